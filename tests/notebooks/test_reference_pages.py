"""The reference pages as they are printed."""

import re

import pytest

from pipeflow import equations as eq
from pipeflow.cli import main
from tests.browser import chromium


@pytest.fixture(scope="module")
def handouts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("handouts")
    assert main(["handouts", str(folder)]) == 0
    return folder


def test_the_reference_and_the_brief_have_handouts_and_no_slides(handouts):
    others = {path.name for path in handouts.glob("*.html") if not re.match("0[1-5]_", path.name)}
    assert others == {"reference.html", "project.html"}
    brief = (handouts / "project.html").read_text(encoding="utf-8")
    assert 'href="reference.html"' in brief and "sauce_plant" not in brief


@pytest.mark.parametrize(("paper", "millimetres"), [("A4", 210), ("Letter", 216)])
def test_the_reference_prints_on_four_pages(handouts, paper, millimetres):
    between_the_margins = round((millimetres - 2 * 11) / 25.4 * 96)
    with chromium() as browser:
        page = browser.new_page(viewport={"width": between_the_margins, "height": 1000})
        page.goto((handouts / "reference.html").as_uri())
        page.emulate_media(media="print")
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 4
        # Chromium would shrink a page that is too wide, and so hide that it does not fit.
        assert page.evaluate("document.documentElement.scrollWidth") <= between_the_margins
        assert sorted(page.locator(".function").all_inner_texts()) == sorted(eq.__all__)
        assert not re.search(r"[$\\^]|pf\.reference", page.locator("main").inner_text())
