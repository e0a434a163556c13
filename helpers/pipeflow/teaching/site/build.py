"""Putting the site together."""

import json
import posixpath
import shutil
from pathlib import Path

from pipeflow.paths import WORKBOOK, students_workbook
from pipeflow.teaching.site import contents
from pipeflow.teaching.site.book import Book, page_of
from pipeflow.teaching.site.front_page import front_page
from pipeflow.teaching.site.lite import build_lite, write_files
from pipeflow.teaching.site.own_notebooks import own_notebooks


def build(
    scratch: Path,
    pyodide: Path | None,
    notebooks: Path | None,
    homework: list[Path],
    also: list[Path],
) -> tuple[dict[str, Path], list[str]]:
    """Build it in an empty folder. Return its files by name, and what the lecturer is told."""
    files = students_workbook()
    own: dict[str, bytes] = {}
    remarks: list[str] = []
    if notebooks:
        own, remarks = own_notebooks(notebooks, also)
    for file in homework:
        own |= contents.own_homework(file, files | own)
    if own:
        remarks.append("\n  ".join(["These files of yours are public on the site:", *sorted(own)]))
    files |= own

    served, editions = contents.for_the_browser(files)
    site = scratch / "site"
    build_lite(scratch / "source", site / "lite", served, pyodide)

    workbook = scratch / "workbook"
    write_files(workbook, files)
    shutil.copytree(WORKBOOK / "docs", workbook / "docs")
    book = Book(workbook, set(files))
    for folder in sorted({posixpath.dirname(name) for name in files if page_of(name)}):
        book.add_notebooks(folder)
    book.add_manual()

    pages = book.pages | {
        "index.html": front_page(book),
        "lite/editions.json": json.dumps(editions),
    }
    write_files(site, {name: page.encode() for name, page in pages.items()})
    write_files(site, {".nojekyll": b""})  # or GitHub Pages drops the files that start with _
    shutil.copyfile(WORKBOOK / "docs" / "explorer.png", site / "book" / "explorer.png")
    made = sorted(path for path in site.rglob("*") if path.is_file())
    return {path.relative_to(site).as_posix(): path for path in made}, remarks + book.remarks
