"""The site in Chromium. Set PIPEFLOW_PYODIDE to an archive of Pyodide, or these are skipped."""

import csv
import json
import os
import re
from urllib.parse import quote

import nbformat
import pytest
from nbformat.v4 import new_code_cell
from playwright.sync_api import expect

from pipeflow.cli import main
from pipeflow.teaching.site.contents import for_the_browser, in_the_browser
from tests.browser import chromium, has_an_explorer
from tests.homework.test_own_problems import MINE
from tests.support import ROOT
from tests.teaching.hand_in import answers
from tests.teaching.served import (
    KERNEL,
    NOTEBOOK,
    PATIENCE,
    cells_of,
    opened,
    result_of,
    retype,
    run_all,
    served,
)
from tests.teaching.test_own_notebooks import save

ARCHIVE = os.environ.get("PIPEFLOW_PYODIDE")
NOTEBOOKS = [*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("notebooks/homework/*.ipynb")]
NAMES = sorted(path.relative_to(ROOT).as_posix() for path in NOTEBOOKS)
HOMEWORK = "notebooks/homework/01_energy_balance.ipynb"
READS_FILES = """from lib.mine import k
print(k, open("30% run #3.csv", encoding="cp1252").read(), end=" ")
print(open("wide.csv", encoding="utf-16").read())"""
pytestmark = pytest.mark.skipif(not ARCHIVE, reason="PIPEFLOW_PYODIDE names no archive")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("site")
    (scratch / "mine.py").write_text(MINE, encoding="utf-8")
    save(scratch / "own" / "50% glycol #2.ipynb", new_code_cell(READS_FILES))
    (scratch / "own" / "lib").mkdir()
    (scratch / "own" / "lib" / "mine.py").write_text("k = 2")
    (scratch / "own" / "30% run #3.csv").write_bytes("20 °C".encode("cp1252"))
    (scratch / "own" / "wide.csv").write_bytes("5 µm".encode("utf-16"))
    options = ["--pyodide", ARCHIVE, "--homework", str(scratch / "mine.py")]
    options += ["--notebooks", str(scratch / "own")]
    assert main(["site", str(scratch / "course"), *options]) == 0
    with chromium() as browser, served(scratch / "course") as server:
        yield scratch / "course", server, browser


@pytest.fixture
def visit(site):
    """Opens a notebook, in a browser that starts with nothing stored."""
    _, server, browser = site
    server.sent.clear()
    with browser.new_context() as context:
        yield lambda file: opened(context, server, file)


def upload(page, file):
    with page.expect_file_chooser() as chooser:
        page.locator("[data-jp-item-name=uploader]").click()
    chooser.value.set_files(file)


def shown(cell):
    """A cell's outputs as text. An explorer is live here, and is tested by its sliders."""
    words = ""
    for output in cell["outputs"]:
        text = (
            output.get("text") or output.get("data", {}).get("text/plain") or output.get("evalue")
        )
        words += "".join(text or "")
    return words.strip()


@pytest.mark.parametrize("name", NAMES)
def test_a_notebook_gives_its_stored_answers_and_its_sliders_work(visit, name):
    page = visit(name)
    stored = [cell for cell in nbformat.read(ROOT / name, 4).cells if cell.cell_type == "code"]
    cells = run_all(page)
    assert all(cell["execution_count"] for cell in cells), [shown(cell) for cell in cells]
    assert [shown(cell) for cell in cells] == [shown(cell) for cell in stored]

    count = 0
    for place, cell in enumerate(cells_of(page)):
        if cell["cell_type"] == "code" and has_an_explorer(cell["source"]):
            page.evaluate(f"{NOTEBOOK}.content.activeCellIndex = {place}")
            page.evaluate(f"{NOTEBOOK}.content.scrollToItem({place})")
            explorer = page.locator(".jp-Cell.jp-mod-active .pipeflow-explorer")
            readout = explorer.get_by_role("status")
            words = readout.text_content()
            explorer.get_by_role("slider").first.press("ArrowRight")
            expect(readout).not_to_have_text(words, timeout=60_000)
            count += 1
    assert count == sum(has_an_explorer(cell.source) for cell in stored)


def test_a_student_is_told_of_the_wait_and_fetches_only_what_is_needed(site, visit):
    def fetched():
        return " ".join(path for path, _ in site[1].sent)

    page = visit(HOMEWORK)
    expect(page.locator("#course-news")).to_contain_text("Python is starting")
    run_all(page)
    assert "Not yet" in result_of(page, 'homework.check(1, "1.7 kPa")')
    expect(page.locator("#course-news")).to_be_hidden()
    assert not re.search("scipy|pandas", fetched())
    assert result_of(page, 'pf.find(lambda V: (V**2 / 2, "18 J/kg"), V="1 m/s").V') == "6 m/s"
    assert "scipy" in fetched()
    assert "does not run in a browser" in result_of(page, 'pf.liquid("ethanol", "20 degC")')


def test_homework_survives_a_reload_and_its_download_is_marked(visit, tmp_path):
    page = visit(HOMEWORK)
    retype(page, 'student_id = ""', 'student_id = "s7"')
    right = answers("s7")
    for number, answer in enumerate(right[:4], 1):
        retype(page, f"answer_{number} = None", f"answer_{number} = {answer!r}")
    page.wait_for_function(f"!{NOTEBOOK}.context.model.dirty")  # with no click on Save
    page.reload()
    page.wait_for_function(f"window.{KERNEL.replace('.', '?.')}")
    assert "4 of 6 right" in shown(run_all(page)[-1])
    retype(page, "answer_5 = None", f"answer_5 = {right[4]!r}")  # a moment before the click
    with page.expect_download() as download:
        page.get_by_role("button", name="Download this notebook").click()
    assert download.value.suggested_filename == "01_energy_balance.ipynb"
    download.value.save_as(tmp_path / "in" / "s7" / "01_energy_balance.ipynb")
    marks = tmp_path / "marks.csv"
    assert main(["grade", str(tmp_path / "in"), "--homework=1", f"--output={marks}"]) == 0
    (row,) = csv.DictReader(marks.read_text(encoding="utf-8-sig").splitlines())
    assert (row["id"], row["score"]) == ("s7", "5")


def test_an_error_stops_no_other_problem_and_a_second_tab_cannot_overwrite(visit):
    page = visit(HOMEWORK)
    retype(page, "answer_1 = None", "answer_1 = 8.77 kPa")
    cells = run_all(page)
    assert "SyntaxError" in shown(cells[2]) and "0 of 6 right" in shown(cells[-1])

    other = page.context.new_page()
    other.goto(page.url)
    expect(other.get_by_text("is open in another tab")).to_be_visible(timeout=PATIENCE)
    expect(other.locator(".jp-Notebook")).to_have_count(0)
    page.close()
    other.reload()
    expect(other.get_by_text("8.77 kPa").first).to_be_attached(timeout=PATIENCE)


def test_a_new_edition_replaces_a_notebook_only_if_it_was_not_worked_in(site, visit):
    lite, untouched = site[0] / "lite", "notebooks/00_welcome.ipynb"
    for name in (untouched, HOMEWORK):
        page = visit(name)
        retype(page, 'student_id = ""', 'student_id = "s7"')
        page.evaluate(f"{NOTEBOOK}.context.save()")
        page.close()

    later = {n: (ROOT / n).read_bytes().replace(b"Run", b"Execute") for n in (untouched, HOMEWORK)}
    files, editions = for_the_browser(later)
    changed = {lite / "files" / name: data for name, data in files.items()}
    changed[lite / "editions.json"] = json.dumps(editions).encode()
    before = {path: path.read_bytes() for path in changed}
    try:
        for path, data in changed.items():
            path.write_bytes(data)
        expect(visit(untouched).get_by_role("heading", name="Execute a cell")).to_be_visible()
        page = visit(HOMEWORK)
        page.get_by_role("button", name="Open the new one beside it").wait_for()
        assert '"s7"' in "".join(cell["source"] for cell in cells_of(page))
        page.get_by_role("button", name="Open the new one beside it").click()
        page.wait_for_function(f"{NOTEBOOK}.context.path.includes('edition')")
        expect(page.get_by_text("Execute All Cells").last).to_be_visible()
    finally:
        for path, data in before.items():
            path.write_bytes(data)


def test_an_uploaded_file_and_a_lecturers_problems(visit, tmp_path):
    page = visit("notebooks/homework/mine.ipynb")
    assert "0 of 2 right" in shown(run_all(page)[-1])
    text = (
        "Schergeschwindigkeit [1/s];Schubspannung [Pa];°C\r\n1;2,0;20\r\n4;4,0;20\r\n9;6,0;20\r\n"
    )
    for name, encoding in (
        ("utf8.csv", "utf-8-sig"),
        ("utf16.csv", "utf-16"),
        ("old 0.5%.csv", "cp1252"),
    ):
        (tmp_path / name).write_bytes(text.encode(encoding))
        upload(page, tmp_path / name)
        expect(page.locator(".jp-DirListing-item", has_text=name[:5])).to_be_visible(
            timeout=PATIENCE
        )
        assert (
            result_of(page, f"pf.read_flow_curves({name!r})[0].stress.m.tolist()")
            == "[2.0, 4.0, 6.0]"
        )


def test_a_lecturers_notebook_reads_its_files_whatever_their_names_and_encodings(visit):
    page = visit(quote(in_the_browser("extra/50% glycol #2.ipynb")))
    assert shown(run_all(page)[0]) == "2 20 °C 5 µm"


def test_work_from_another_computer_replaces_the_open_notebook(visit, tmp_path):
    home = tmp_path / "01_energy_balance.ipynb"
    home.write_bytes((ROOT / HOMEWORK).read_bytes().replace(b"answer_1 = None", b"answer_1 = 77"))
    page = visit(HOMEWORK)
    retype(page, "answer_3 = None", "answer_3 = 99")
    upload(page, home)
    page.get_by_role("button", name="Overwrite").click()
    page.wait_for_function(f"{NOTEBOOK}.context.model.toString().includes('answer_1 = 77')")
    retype(page, "answer_2 = None", "answer_2 = 88")
    page.wait_for_function(f"!{NOTEBOOK}.context.model.dirty")
    page.reload()
    page.wait_for_function(f"window.{KERNEL.replace('.', '?.')}")
    answers = re.findall(r"answer_\d = (\d+)", "".join(cell["source"] for cell in cells_of(page)))
    assert answers == ["77", "88"]
