"""What a student sees: each notebook in a real JupyterLab."""

import json
import re

import nbformat
import numpy as np
import pytest
from playwright.sync_api import expect

from pipeflow.cli import main
from pipeflow.teaching.handouts import lectures
from tests.browser import chromium, has_an_explorer, jupyterlab, run_all
from tests.notebooks.test_stored import LECTURES
from tests.support import ROOT

NAMES = [path.name for path in sorted(ROOT.glob("notebooks/*.ipynb"))]
NAMES.append("homework/01_energy_balance.ipynb")


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("lab")
    with chromium() as browser, jupyterlab(scratch / "mécanique des fluides", scratch) as address:
        yield browser, address


@pytest.mark.parametrize("name", NAMES)
def test_a_notebook_runs_and_its_sliders_work(lab, name):
    cells = nbformat.read(ROOT / "notebooks" / name, 4).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    browser, address = lab
    page = run_all(browser, address(name))
    prompts = page.locator(".jp-CodeCell .jp-InputPrompt")
    expect(prompts.nth(len(code) - 1)).to_have_text(f"[{len(code)}]:")

    explorers = page.locator(".pipeflow-explorer")
    expect(explorers).to_have_count(sum(map(has_an_explorer, code)))
    for explorer in explorers.all():
        picture, readout = explorer.locator("img"), explorer.get_by_role("status")
        explorer.scroll_into_view_if_needed()
        source, words = picture.get_attribute("src"), readout.text_content()
        assert explorer.locator(".noUi-base").first.bounding_box()["width"] >= 224
        explorer.get_by_role("slider").first.press("ArrowRight")
        expect(readout).not_to_have_text(words)
        expect(picture).not_to_have_attribute("src", source)
        assert picture.get_attribute("title")

    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    expect(page.locator(".jupyter-widgets-error-widget")).to_have_count(0)
    expect(page.locator(".pipeflow-still:visible")).to_have_count(0)
    figures = page.locator(".jp-RenderedImage img").count()
    expect(page.locator(".jp-OutputArea-output [role=img][aria-label]")).to_have_count(figures)
    prose = page.locator(".jp-MarkdownCell .jp-RenderedMarkdown")
    expect(prose.filter(has_text="$")).to_have_count(0)
    expect(page.locator("mjx-merror, mjx-mtext[style*='red']")).to_have_count(0)
    if any("$" in cell.source for cell in cells):
        expect(page.locator("mjx-container").first).to_be_attached()
    for link in prose.locator("a:not(.jp-InternalAnchorLink)").evaluate_all(
        "all => all.map(a => a.href)"
    ):
        assert page.request.get(link).ok, link
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
    page.close()


def test_typing_resetting_and_coming_back_after_a_restart(lab):
    browser, address = lab
    page = browser.new_page()
    cells = [nbformat.v4.new_code_cell("import pipeflow as pf\npf.explore.steriliser()")]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    content = {
        "type": "notebook",
        "content": nbformat.v4.new_notebook(cells=cells, metadata=kernel),
    }
    store = address("mine.ipynb").replace("lab/tree", "api/contents")
    assert page.request.put(store, data=json.dumps(content)).ok
    page = run_all(browser, address("mine.ipynb"))
    box, readout = (
        page.locator(".pipeflow-explorer input").first,
        page.locator(".pipeflow-explorer [role=status]"),
    )
    for typed, shown, said in [
        ("2.1 m3/h", "2100 L/h", "7.059 m"),
        ("2 kg", "2100 L/h", "cannot be converted"),
    ]:
        box.fill(typed)
        box.press("Enter")
        expect(readout).to_contain_text(said)
        expect(box).to_have_value(shown)
    expect(page.locator(".pipeflow-explorer code")).to_contain_text('flow="2100 L/h"')
    page.get_by_role("button", name="Reset", exact=True).click()
    expect(box).to_have_value("4000 L/h")

    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel().then(() => null)")
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    page.goto(address("mine.ipynb"))
    expect(page.locator(".pipeflow-still img")).to_be_visible()
    expect(page.get_by_text("model not found")).to_be_attached()
    expect(page.get_by_text("model not found")).to_be_hidden()
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
    page.close()


def test_it_opens_on_the_welcome_page_and_needs_its_token(lab):
    browser, address = lab
    start, token = address("").split("lab/tree/?reset&")
    assert start.startswith("http://127.0.0.1:")
    page = browser.new_page()
    assert page.request.get(f"{start}api/contents").status == 403
    assert "/lab/tree/00_welcome.ipynb" in page.request.get(f"{start}?{token}").url
    page.close()


def test_no_slide_overflows_and_handouts_need_no_network(lab, tmp_path):
    assert main(["handouts", str(tmp_path)]) == 0
    page = lab[0].new_page(viewport={"width": 1280, "height": 720})
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    for lecture in LECTURES:
        outputs = [o for cell in nbformat.read(lecture, 4).cells for o in cell.get("outputs", [])]
        for ending in (".html", ".slides.html"):
            page.goto((tmp_path / f"{lecture.stem}{ending}").as_uri())
            assert not re.search(r"[$\\]", page.locator("main").text_content())
            shown = page.locator("img[alt]:not(.moved img)").evaluate_all(
                "all => all.map(image => image.src)"
            )
            assert {src.split(",")[1] for src in shown} == {
                o.data["image/png"].strip() for o in outputs if "image/png" in o.get("data", {})
            }
            links = page.locator("a").evaluate_all("all => all.map(a => a.getAttribute('href'))")
            assert all((tmp_path / link).is_file() for link in links)
        page.keyboard.press("ArrowRight")
        expect(page.locator("footer")).to_contain_text("2 /")
        expect(page.locator("section.current .step").nth(1)).to_be_hidden()  # it builds
        page.keyboard.press("ArrowRight")
        expect(page.locator("section.current .step").nth(1)).to_be_visible()
        page.emulate_media(media="print")  # every slide at once
        too_large = "s => s.scrollHeight > s.clientHeight || s.scrollWidth > s.clientWidth"
        assert (
            page.locator("section").evaluate_all(
                f"all => all.filter({too_large}).map(s => s.innerText)"
            )
            == []
        )
        slides = page.locator("section")
        words = [len(text.split()) for text in slides.all_inner_texts()]
        assert np.median(words) <= 45 and max(words) <= 90
        assert all(page.locator("section > h2").all_inner_texts())
        assert page.locator("section > h2").count() == slides.count()
        assert page.locator(".highlight").count() == 0
        page.emulate_media(media="screen")
    page.emulate_media(media="print")
    for lecture in lectures(LECTURES):
        page.goto((tmp_path / lecture.deck).as_uri())
        expect(page.locator("h2").first).to_have_text(f"Lecture {lecture.number}: {lecture.title}")
        assert page.locator("section, .moved").evaluate_all(f"all => all.filter({too_large})") == []
    assert all(url.startswith(("file:", "data:")) for url in requests)
    page.close()
