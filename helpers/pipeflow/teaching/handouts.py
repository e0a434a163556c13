"""Stored notebooks as HTML handouts and slide shows.

nbconvert's pages fetch their mathematics and their slide engine from the web. These are single
files that need no network.
"""

import re
from collections.abc import Callable
from html import escape
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from pipeflow.errors import brief
from pipeflow.teaching import markup
from pipeflow.teaching.lectures import (
    NO_SLIDES,
    Lecture,
    cells_of,
    first_heading,
    headings,
    lectures,
    lectures_in,
    opens_with,
    tags,
    whole_deck,
    without_tags,
)
from pipeflow.teaching.slides.deck import Deck, title_slide

__all__ = ["Lecture", "document", "lectures", "pages"]

# Tags that shape a handout. Those of the first cell speak for the whole notebook.
SHEET, HIDE_INPUT = "sheet", "hide-input"
WIDTHS = ("half", "third")  # on a printed sheet, such cells stand side by side


def pages(
    paths: list[Path],
    with_code: bool = False,
    writer_for: Callable[[Path], markup.Writer] | None = None,
) -> tuple[dict[str, str], list[str]]:
    """A handout and a slide show for each notebook, by file name, and what went wrong with any.

    A notebook that marks the ends of its lectures also has a slide show for each of those.
    Without a `writer_for` each notebook, its links lead only to these handouts.
    """

    def address_of(file: str) -> str | None:
        if not file.endswith(".ipynb"):
            return file
        is_here = file in [path.name for path in paths]
        return f"{file.removesuffix('.ipynb')}.html" if is_here else None

    files, remarks = {}, []
    last_number = 0
    for path in paths:
        try:
            cells = cells_of(path)
        except Exception as problem:  # nbformat raises many kinds, for a damaged file
            remarks.append(f"{path.name} was left out, as it cannot be read: {brief(problem)}")
            continue
        if not any(cell.get("outputs") for cell in cells):
            remarks.append(f"{path.name} has no outputs. Run it and save it, to have them shown.")
        writer = writer_for(path) if writer_for else markup.Writer(path.parent, address_of)
        writer.read_ahead(cells)
        title = first_heading(cells) or path.stem
        handout = markup.share_glyphs(_handout(cells, writer))
        files[f"{path.stem}.html"] = _page("handout.html", title, handout)
        if not opens_with(NO_SLIDES, cells):
            deck, its_lectures = Deck(writer, title), lectures_in(path, cells, last_number)
            files |= _slide_shows(deck, cells, its_lectures, with_code)
            remarks += [f"{path.name}: {remark}" for remark in deck.remarks]
            last_number = its_lectures[-1].number
    return files, remarks


def document(path: Path, writer: markup.Writer) -> str:
    """A Markdown file, as a page that looks like a handout."""
    cell = new_markdown_cell(path.read_text(encoding="utf-8"))
    html = markup.share_glyphs(writer.prose(cell.source, cell))
    return _page("handout.html", first_heading([cell]) or path.stem, html)


def _slide_shows(
    deck: Deck, cells: list[NotebookNode], its_lectures: list[Lecture], with_code: bool
) -> dict[str, str]:
    """The lectures are cut from one deck, so each can use the pictures and values before it."""
    whole = whole_deck(its_lectures[0].notebook)
    ends = {lecture.cells.stop - 1: lecture for lecture in its_lectures if lecture.deck != whole}
    files, first = {}, 0
    for place, cell in enumerate(cells):
        deck.add_cell(cell, with_code)
        if lecture := ends.get(place):
            stop = deck.end_lecture()
            title = f"Lecture {lecture.number}: {lecture.title}"
            topics = headings([cells[i] for i in lecture.cells])
            topics = [(level, deck.as_title(words, cell)) for level, words in topics]
            opening = title_slide(deck.as_title(title, cell), deck.title, topics)
            slides = opening + deck.as_html(first, stop)
            files[lecture.deck] = _page("slides.html", title, slides)
            first = stop
    return {whole: _page("slides.html", deck.title, deck.as_html())} | files


def _handout(cells: list[NotebookNode], writer: markup.Writer) -> str:
    html = ""
    for cell in cells:
        classes = ["cell", *(width for width in WIDTHS if width in tags(cell))]
        html += f'<div class="{" ".join(classes)}">{_cell(cell, writer)}</div>\n'
    html += _folded_passages(cells, writer)
    if opens_with(SHEET, cells):
        return f'<div class="sheet">{html}</div>'
    return html


def _folded_passages(cells: list[NotebookNode], writer: markup.Writer) -> str:
    """Paper cannot be clicked, so a printed handout has them all again at its end."""
    html, heading = "", ""
    for cell in cells:
        if cell.cell_type != "markdown":
            continue
        if headings := re.findall(r"(?m)^#+ (.*)", markup.FOLD.sub("", cell.source)):
            heading = writer.prose(f"#### {headings[-1]}", cell)
        for fold in markup.FOLD.finditer(cell.source):
            html += heading + writer.prose(fold[0], cell).replace("<details", "<details open")
            heading = ""
    if not html:
        return ""
    return f'<div class="on-paper"><h2>Replies, solutions and asides</h2>{html}</div>\n'


def _page(template_name: str, title: str, body: str) -> str:
    template = Path(__file__).with_name(template_name).read_text(encoding="utf-8")
    values = {"title": escape(without_tags(title)), "body": body, "styles": markup.styles()}
    # str.format would fail on the braces of the styles.
    return re.sub(r"\{(title|body|styles)\}", lambda field: values[field[1]], template)


def _cell(cell: NotebookNode, writer: markup.Writer) -> str:
    if cell.cell_type != "code":
        return writer.prose(cell.source, cell)
    blocks = [] if HIDE_INPUT in tags(cell) else [markup.code(cell.source)]
    for output in cell.outputs:
        blocks += writer.output(output, cell)
    return "".join(blocks)
