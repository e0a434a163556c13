"""The pages to read: the handouts and slides, and the helpers' reference, linked to each other."""

import posixpath
import re
from html import escape
from pathlib import Path, PurePosixPath
from urllib.parse import quote

from pipeflow.teaching import handouts, markup
from pipeflow.teaching.site.contents import EXTRA, in_the_browser

MANUAL = ("reference", "recipes", "units", "models", "rheometer-files", "corrections")
BAR = """\
<style>.course-bar {{ display: flex; flex-wrap: wrap; gap: 0.2em 1.4em; padding: 0.6em 1em;
background: #00507d; }} .course-bar a {{ color: white; }}
@media print {{ .course-bar {{ display: none; }} }}</style>
<link rel="icon" href="data:,">
<nav class="course-bar">{links}<a href="#print" onclick="print(); return false">Print</a></nav>
<script>addEventListener("load", () => location.hash === "#print" && print());</script>
"""


def run_address(file: str) -> str:
    """Where a notebook runs, from the top of the site."""
    return f"lite/lab/index.html?path={quote(in_the_browser(file))}"


def page_of(file: str) -> str | None:
    """The book's page for a file of the workbook, if it has one."""
    path = PurePosixPath(file)
    folder = path.parent.as_posix()
    if folder == "docs" and path.stem in MANUAL:
        return f"book/helpers/{path.stem}.html"
    if path.suffix == ".ipynb" and folder == "notebooks":
        return f"book/{path.stem}.html"
    if path.suffix == ".ipynb" and path.parts[0] == EXTRA:
        return f"book/{folder}/{path.stem}.html"
    return None


class Book:
    """It reads the workbook from `folder`, which holds `files` and the manual."""

    def __init__(self, folder: Path, files: set[str]) -> None:
        self.folder, self.files = folder, files
        self.pages: dict[str, str] = {}
        self.remarks: list[str] = []

    def _address(self, file: str) -> str | None:
        """From the top of the site."""
        page = page_of(file)
        if page and (self.folder / file).is_file():
            return quote(page)
        if file not in self.files:
            return None
        return (
            run_address(file)
            if file.endswith(".ipynb")
            else f"lite/files/{quote(in_the_browser(file))}"
        )

    def _writer(self, path: Path) -> markup.Writer:
        file = path.relative_to(self.folder).as_posix()
        top = "../" * (page_of(file) or "").count("/")

        def address_of(link: str) -> str | None:
            address = self._address(posixpath.normpath(f"{posixpath.dirname(file)}/{link}"))
            return top + address if address else None

        return markup.Writer(path.parent, address_of, top + run_address(file))

    def add_notebooks(self, folder: str) -> None:
        paths = sorted((self.folder / folder).glob("*.ipynb"))
        made, remarks = handouts.pages(paths, writer_for=self._writer)
        self.remarks += remarks
        for path in paths:
            file = f"{folder}/{path.name}"
            page = page_of(file) or ""
            place, deck = posixpath.dirname(page), f"{path.stem}.slides.html"
            links = {"Run": run_address(file)}
            if deck in made:
                links["Slides"] = quote(f"{place}/{deck}")
            self.pages[page] = _with_a_bar(made.pop(f"{path.stem}.html"), page, links)
        for deck in made:
            self.pages[f"{place}/{deck}"] = made[deck]

    def add_manual(self) -> None:
        for name in MANUAL:
            path, page = self.folder / "docs" / f"{name}.md", f"book/helpers/{name}.html"
            self.pages[page] = _with_a_bar(handouts.document(path, self._writer(path)), page, {})


def _with_a_bar(html: str, page: str, links: dict[str, str]) -> str:
    top, anchors = "../" * page.count("/"), ""
    for words, address in {"Course page": "index.html", **links}.items():
        anchors += f'<a href="{escape(top + address)}">{words}</a>'
    return re.sub("<body[^>]*>", lambda body: body[0] + BAR.format(links=anchors), html, count=1)
