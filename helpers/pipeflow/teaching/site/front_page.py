"""The site's first page, which leads to all the others."""

import posixpath
import re
from html import escape
from pathlib import Path
from urllib.parse import quote

import nbformat

from pipeflow.teaching import handouts, markup
from pipeflow.teaching.lectures import without_tags
from pipeflow.teaching.site.book import MANUAL, Book, page_of, run_address
from pipeflow.teaching.site.contents import EXTRA, HOMEWORK

WELCOME = "notebooks/00_welcome.ipynb"


def _title(path: Path) -> str:
    prose = path.read_text(encoding="utf-8")
    if path.suffix == ".ipynb":
        cells = nbformat.reads(prose, as_version=4).cells
        prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    heading = re.search(r"(?m)^#+ (.*)", prose)
    return without_tags(heading[1]) if heading else path.stem


def _link(words: str, address: str, about: str = "", kind: str = "") -> str:
    """`about` tells a screen reader which of many "Slides" this is."""
    label = f' aria-label="{escape(f"{words}: {about}")}"' if about else ""
    return f'<a class="{kind}" href="{escape(address)}"{label}>{escape(words)}</a>'


def _buttons(book: Book, file: str) -> str:
    page, title = page_of(file) or "", _title(book.folder / file)
    deck = page.removesuffix(".html") + ".slides.html"
    buttons = _link("Run", run_address(file), title, "button main")
    buttons += _link("Read", quote(page), title, "button")
    if deck in book.pages:
        buttons += _link("Slides", quote(deck), title, "button")
    buttons += _link("Print", f"{quote(page)}#print", title, "button")
    return f'<p class="buttons">{buttons}</p>'


def _card(book: Book, file: str, more: str = "") -> str:
    title = escape(_title(book.folder / file))
    return f"<article><h3>{title}</h3>{_buttons(book, file)}{more}</article>\n"


def _topics(book: Book) -> str:
    paths = sorted((book.folder / "notebooks").glob("0[1-9]_*.ipynb"))
    lectures, html = handouts.lectures(paths), ""
    for path in paths:
        file, rows = f"notebooks/{path.name}", ""
        page = page_of(file) or ""
        for lecture in lectures:
            if lecture.notebook == path:
                start = f"{quote(page)}#{quote(markup.anchor(lecture.first_heading))}"
                deck = quote(f"{posixpath.dirname(page)}/{lecture.deck}")
                links = _link(lecture.title, start) + _link("slides", deck, lecture.title, "deck")
                rows += f'<li value="{lecture.number}"><span>{links}</span></li>'
        html += _card(book, file, f"<ol>{rows}</ol>")
    return html


def _homework(book: Book) -> str:
    files = sorted(f for f in book.files if f.startswith(HOMEWORK) and f.endswith(".ipynb"))
    return "".join(f"<li>{_link(_title(book.folder / f), run_address(f))}</li>" for f in files)


def _extra(book: Book) -> str:
    files = sorted(f for f in book.files if f.startswith(f"{EXTRA}/") and f.endswith(".ipynb"))
    if not files:
        return ""
    cards = "".join(_card(book, file) for file in files)
    return f'<h2>From your lecturer</h2><div class="cards">{cards}</div>'


def front_page(book: Book) -> str:
    manual = ""
    for name in MANUAL:
        file = f"docs/{name}.md"
        manual += f"<li>{_link(_title(book.folder / file), page_of(file) or '')}</li>"
    parts = {
        "start": _link(
            "Start here: ten minutes of Python", run_address(WELCOME), kind="button main"
        ),
        "welcome": _link("or just read it", page_of(WELCOME) or ""),
        "topics": _topics(book),
        "homework": _homework(book),
        "extra": _extra(book),
        "also": _card(book, "notebooks/reference.ipynb") + _card(book, "notebooks/project.ipynb"),
        "manual": manual,
    }
    template = Path(__file__).with_name("front_page.html").read_text(encoding="utf-8")
    return re.sub(r"\{(\w+)\}", lambda field: parts[field[1]], template)
