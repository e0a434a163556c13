"""What a student sees: each notebook in a real JupyterLab."""

import shutil

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser import chromium, jupyterlab, run_all
from tests.support import ROOT

NAMES = [path.name for path in sorted(ROOT.glob("notebooks/*.ipynb"))]


@pytest.fixture(scope="module")
def open_notebook(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("lab")
    for folder in ("notebooks", "data"):
        shutil.copytree(ROOT / folder, scratch / folder)
    with chromium() as browser, jupyterlab(scratch / "notebooks", scratch) as address:
        yield lambda name: run_all(browser, address(name))


@pytest.mark.parametrize("name", NAMES)
def test_a_notebook_runs_and_its_sliders_work(open_notebook, name):
    cells = nbformat.read(ROOT / "notebooks" / name, 4).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    page = open_notebook(name)
    prompts = page.locator(".jp-CodeCell .jp-InputPrompt")
    expect(prompts.nth(len(code) - 1)).to_have_text(f"[{len(code)}]:")

    explorers = page.locator(".pipeflow-explorer")
    expect(explorers).to_have_count(sum("pf.explore." in source for source in code))
    for explorer in explorers.all():
        picture, readout = explorer.locator("img"), explorer.get_by_role("status")
        explorer.scroll_into_view_if_needed()
        source, words = picture.get_attribute("src"), readout.text_content()
        explorer.get_by_role("slider").first.press("ArrowRight")
        expect(readout).not_to_have_text(words)
        expect(picture).not_to_have_attribute("src", source)
        assert picture.get_attribute("title")

    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    expect(page.locator(".jupyter-widgets-error-widget")).to_have_count(0)
    figures = page.locator(".jp-RenderedImage img").count()
    expect(page.locator(".jp-OutputArea-output [role=img][aria-label]")).to_have_count(figures)
    prose = page.locator(".jp-MarkdownCell .jp-RenderedMarkdown")
    expect(prose.filter(has_text="$")).to_have_count(0)
    expect(page.locator("mjx-merror, mjx-mtext[style*='red']")).to_have_count(0)
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
    page.close()
