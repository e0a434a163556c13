"""A deck in a browser: the mouse, a remote, a phone and a printer."""

import re
import shutil
import subprocess

import pytest
from nbformat.v4 import new_markdown_cell

from pipeflow.teaching.handouts import pages
from tests.browser import chromium
from tests.teaching.decks import stored

SLIDE = "# Topic {}\n<!-- point: Some words to select -->\n<!-- point: [A link](#{}) -->\n"
PLACE = """() => [parseInt(document.querySelector("footer span").textContent),
    document.querySelectorAll(".current .step:not(.later)").length]"""


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    folder = tmp_path_factory.mktemp("deck")
    cell = new_markdown_cell("".join(SLIDE.format(name, n) for n, name in enumerate("ABC", 1)))
    files, _ = pages([stored(folder / "mine.ipynb", cell)])
    (folder / "deck.html").write_text(files["mine.slides.html"], encoding="utf-8")
    with chromium() as browser:

        def open_at(slide, **options):
            page = browser.new_page(**options)
            page.goto(f"{(folder / 'deck.html').as_uri()}#{slide}")
            return page

        yield open_at


def place(page):
    """The slide's number, and how many of its steps are shown."""
    return tuple(page.evaluate(PLACE))


@pytest.mark.parametrize(
    ("on", "back"),
    [
        ("PageDown", "PageUp"),
        ("ArrowRight", "ArrowLeft"),
        ("ArrowDown", "ArrowUp"),
        ("Enter", "Backspace"),
    ],
)
def test_a_remotes_keys_step_through(opened, on, back):
    page = opened(1)
    for key, then in [(on, (2, 1)), (on, (2, 2)), (on, (3, 1)), (back, (2, 2))]:
        page.keyboard.press(key)
        assert place(page) == then


def test_blanking_and_full_screen_keep_the_place(opened):
    page = opened(1)
    page.keyboard.press("PageDown")
    for key, again in [("b", "b"), (".", "PageDown"), ("B", "Escape")]:
        page.keyboard.press(key)
        assert not page.locator(".current h2").is_visible()
        page.keyboard.press(again)
        assert page.locator(".current h2").is_visible() and place(page) == (2, 1)
    page.evaluate("addEventListener('keydown', e => window.stopped = e.defaultPrevented)")
    for key, is_full in [("F5", True), ("f", False), ("f", True)]:
        page.keyboard.press(key)
        page.wait_for_function("full => !!document.fullscreenElement == full", arg=is_full)
        assert page.evaluate("stopped") and place(page) == (2, 1)
    page.keyboard.press("Control+f")
    assert not page.evaluate("stopped")


def test_a_click_goes_on_unless_it_is_for_a_link_or_a_selection(opened):
    page = opened(1)
    page.locator(".current a").click()
    words = page.locator(".current p").first.bounding_box()
    page.mouse.move(words["x"] + 2, words["y"] + 20)
    page.mouse.down()
    page.mouse.move(words["x"] + 200, words["y"] + 20)
    page.mouse.up()
    assert page.evaluate("String(getSelection())") and place(page) == (1, 2)
    page.mouse.click(600, 600)  # this ends the selection
    assert place(page) == (1, 2)
    page.mouse.dblclick(100, 50)
    assert place(page) == (2, 2)
    page.get_by_role("button", name="Back").click()
    page.keyboard.press("Enter")
    assert place(page) == (2, 1)


def test_a_phone_can_tap_and_swipe(opened):
    page = opened(1, has_touch=True, is_mobile=True, viewport={"width": 390, "height": 800})
    screen = page.context.new_cdp_session(page)

    def swipe(*path):
        for kind, x in zip(("touchStart", "touchMove", "touchMove"), path, strict=True):
            points = [{"x": x, "y": 400}]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    page.touchscreen.tap(200, 500)
    assert place(page) == (2, 1)
    page.get_by_role("button", name="Back").tap()
    assert place(page) == (1, 2)
    swipe(300, 200, 100)
    assert place(page) == (2, 1)
    swipe(100, 200, 300)
    assert place(page) == (1, 2)


def test_it_prints_one_numbered_slide_on_each_page(opened):
    page = opened(1)
    page.keyboard.press("PageDown")
    pdf = page.pdf(prefer_css_page_size=True)
    assert len(re.findall(rb"/Type /Page\b", pdf)) == 3
    if not shutil.which("pdftotext"):
        pytest.skip("Reading the page numbers needs pdftotext.")
    read = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True)
    printed = [" ".join(sheet.split()) for sheet in read.stdout.decode().split("\f")[:-1]]
    assert printed == [
        f"Topic {name} Some words to select A link {n}" for n, name in enumerate("ABC", 1)
    ]
