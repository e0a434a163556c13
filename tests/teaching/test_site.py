"""The site's files. `test_site_in_a_browser` runs them."""

import json
import tarfile
import zipfile
from urllib.parse import parse_qs, unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell

from pipeflow.cli import main
from pipeflow.cli.folders import lay_out
from tests.browser import chromium
from tests.homework.test_own_problems import MINE
from tests.support import ROOT
from tests.teaching.served import served
from tests.teaching.test_own_notebooks import save


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("site")
    own, folder = scratch / "own", scratch / "mécanique des fluides"
    prose = "# Week <3> & more\n\nSee [the data](<my rig.csv>), [none](gone.csv), [two](b.ipynb)."
    save(own / "week 3.ipynb", new_markdown_cell(prose), new_code_cell("import tools"))
    on = new_markdown_cell("[On](lib/50%25%20glycol%20%232.ipynb)")
    save(own / "b.ipynb", new_code_cell("open('../data/roughness.csv')"), on)
    save(own / "lib" / "50% glycol #2.ipynb", new_markdown_cell("[Back](../b.ipynb)"))
    save(own / "worked.ipynb", new_code_cell("### BEGIN SOLUTION\nsecret = 1\n### END SOLUTION"))
    for name, words in {"my rig.csv": "1,2", "tools.py": "", "marks.csv": "id,score"}.items():
        (own / name).write_text(words)
    (scratch / "mine.py").write_text(MINE, encoding="utf-8")
    folder.mkdir()
    (folder / "CNAME").write_text("the lecturer's")
    options = ["--notebooks", str(own), "--homework", str(scratch / "mine.py")]
    assert main(["site", str(folder), *options]) == 0
    return folder


def read(page):
    return BeautifulSoup(page.read_bytes(), "html.parser")


def test_no_link_is_dead_and_every_page_can_be_reached(site):
    pages = {path: read(path) for path in [site / "index.html", *site.glob("book/**/*.html")]}
    ids = {path: {tag["id"] for tag in page.select("[id]")} for path, page in pages.items()}
    reached, run = {site / "index.html"}, set()
    for path, page in pages.items():
        for tag in page.select("a[href], img[src]"):
            link = urlsplit(tag.get("href") or tag["src"])
            if link.scheme:
                continue
            assert not link.path.startswith("/"), "it would fail in a subfolder"
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            assert target.is_file() and target.is_relative_to(site), (path.name, link)
            assert unquote(link.fragment) in {"", "print", *ids.get(target, ())}, (path.name, link)
            for file in parse_qs(link.query).get("path", []):
                run.add(site / "lite" / "files" / file)
            reached.add(target)
    assert set(pages) <= reached
    assert run == set(site.glob("lite/files/**/*.ipynb"))


def test_the_front_page_leads_to_every_lecture(site):
    page = read(site / "index.html")
    assert [int(item["value"]) for item in page.select("ol li")] == list(range(1, 16))
    assert len({link["href"] for link in page.select("ol a")}) == 30
    assert "Week <3> & more" in [title.text for title in page.select("h3")]


@pytest.mark.parametrize("name", ["index", "book/03_iterative_friction", "book/helpers/reference"])
def test_a_page_fits_a_phone_and_needs_no_other_server(site, name):
    with chromium() as browser, served(site) as server:
        page, asked = browser.new_page(viewport={"width": 360, "height": 740}), []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(f"{server.address}/{name}.html")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        assert all(url.startswith(("data:", "http://127.0.0.1")) for url in asked)


def test_only_what_students_need_is_published(site):
    own = {path.name for path in site.glob("lite/files/extra/*")}
    assert own == {"week 3.ipynb", "b.ipynb", "my rig.csv", "tools.py", "lib"}
    assert (site / "lite/files/notebooks/homework/mine.py").is_file()
    for notebook in site.rglob("*.ipynb"):
        assert b"BEGIN SOLUTION" not in notebook.read_bytes()
    assert not [path for path in site.rglob("*") if "solution" in path.name]
    (wheel,) = site.glob("lite/wheels/pipeflow-*.whl")
    assert not [name for name in zipfile.ZipFile(wheel).namelist() if name.endswith(".ipynb")]
    assert (site / "CNAME").read_text() == "the lecturer's"


def test_the_notebooks_are_unchanged_but_for_a_notice(site):
    for path in ROOT.glob("notebooks/**/*.ipynb"):
        if ".ipynb_checkpoints" in path.parts:
            continue
        there = nbformat.read(site / "lite" / "files" / path.relative_to(ROOT), 4)
        nbformat.validate(there)
        ours = [cell for cell in there.cells if "only in this browser" not in cell.source]
        assert ours == nbformat.read(path, 4).cells
        assert len(ours) < len(there.cells) or path.parent.name != "homework"


def test_without_an_archive_pyodide_is_the_same_version(site):
    settings = json.loads((site / "lite" / "jupyter-lite.json").read_bytes())["jupyter-config-data"]
    (kernel,) = settings["litePluginSettings"].values()
    assert "/v0.27.7/" in kernel["pyodideUrl"]
    assert len(settings["federated_extensions"]) == 2


def test_a_new_version_withdraws_only_its_own_unchanged_files(tmp_path, capsys):
    first = {"book/old.html": b"1", "book/edited.html": b"2", "notebooks/a.ipynb": b"3"}
    lay_out(tmp_path, first)
    (tmp_path / "book" / "edited.html").write_text("mine")
    (tmp_path / "index.html").write_text("mine")
    lay_out(tmp_path, {"index.html": b"4"}, replacing=("book/",))
    left = {path.name: path.read_text() for path in tmp_path.rglob("[!.]*.*")}
    assert left == {"edited.html": "mine", "index.html": "mine", "a.ipynb": "3"}
    assert "book/edited.html" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("lock", "said"),
    [(None, "is not an archive"), ("0.29.0", "is version 0.29.0"), ("0.27.7", "without NumPy")],
)
def test_a_wrong_archive_is_refused(tmp_path, capsys, lock, said):
    archive = tmp_path / "pyodide.tar.bz2"
    if lock:
        (tmp_path / "lock").write_text(json.dumps({"info": {"version": lock}}))
        with tarfile.open(archive, "w:bz2") as packed:
            packed.add(tmp_path / "lock", "pyodide/pyodide-lock.json")
    assert main(["site", str(tmp_path / "site"), "--pyodide", str(archive)]) == 1
    assert said in capsys.readouterr().err and not (tmp_path / "site").exists()
