"""Stored notebooks as HTML handouts and slide shows.

nbconvert's pages fetch their mathematics and their slide engine from the web. These are single
files that need no network.
"""

import re
from collections.abc import Callable
from html import escape
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from pipeflow.errors import brief
from pipeflow.teaching import markup
from pipeflow.teaching.slides.deck import deck

# Tags that shape a handout. Those of the first cell speak for the whole notebook.
NO_SLIDES, SHEET, HIDE_INPUT = "no-slides", "sheet", "hide-input"
WIDTHS = ("half", "third")  # on a printed sheet, such cells stand side by side


def pages(
    paths: list[Path],
    with_code: bool = False,
    writer_for: Callable[[Path], markup.Writer] | None = None,
) -> tuple[dict[str, str], list[str]]:
    """A handout and a slide show for each notebook, by file name, and what went wrong with any.

    Without a `writer_for` each notebook, its links lead only to these handouts.
    """

    def address_of(file: str) -> str | None:
        if not file.endswith(".ipynb"):
            return file
        is_here = file in [path.name for path in paths]
        return f"{file.removesuffix('.ipynb')}.html" if is_here else None

    files, remarks = {}, []
    for path in paths:
        try:
            cells = [c for c in nbformat.read(path, as_version=4).cells if c.source.strip()]
        except Exception as problem:  # nbformat raises many kinds, for a damaged file
            remarks.append(f"{path.name} was left out, as it cannot be read: {brief(problem)}")
            continue
        if not any(cell.get("outputs") for cell in cells):
            remarks.append(f"{path.name} has no outputs. Run it and save it, to have them shown.")
        writer = writer_for(path) if writer_for else markup.Writer(path.parent, address_of)
        title = _first_heading(cells) or path.stem
        files[f"{path.stem}.html"] = _page("handout.html", title, _handout(cells, writer))
        if not _opens_with(NO_SLIDES, cells):
            slides = deck(cells, writer, title, with_code)
            files[f"{path.stem}.slides.html"] = _page("slides.html", title, slides)
    return files, remarks


def _tags(cell: NotebookNode) -> list[str]:
    return cell.metadata.get("tags", [])


def _opens_with(tag: str, cells: list[NotebookNode]) -> bool:
    return bool(cells) and tag in _tags(cells[0])


def _handout(cells: list[NotebookNode], writer: markup.Writer) -> str:
    html = ""
    for cell in cells:
        classes = ["cell", *(width for width in WIDTHS if width in _tags(cell))]
        html += f'<div class="{" ".join(classes)}">{_cell(cell, writer)}</div>\n'
    html += _folded_passages(cells, writer)
    if _opens_with(SHEET, cells):
        return f'<div class="sheet">{html}</div>'
    return html


def _first_heading(cells: list[NotebookNode]) -> str:
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    heading = re.search(r"(?m)^#+ (.*)", prose)
    return heading[1] if heading else ""


def _folded_passages(cells: list[NotebookNode], writer: markup.Writer) -> str:
    """Paper cannot be clicked, so a printed handout has them all again at its end."""
    html, heading = "", ""
    for cell in cells:
        if cell.cell_type != "markdown":
            continue
        if headings := re.findall(r"(?m)^#+ (.*)", markup.FOLD.sub("", cell.source)):
            heading = writer.prose(f"#### {headings[-1]}", cell)
        for fold in markup.FOLD.finditer(cell.source):
            html += heading + writer.prose(fold[0], cell).replace("<details>", "<details open>", 1)
            heading = ""
    if not html:
        return ""
    return f'<div class="on-paper"><h2>Replies, solutions and asides</h2>{html}</div>\n'


def _page(template_name: str, title: str, body: str) -> str:
    template = Path(__file__).with_name(template_name).read_text(encoding="utf-8")
    values = {"title": escape(title), "body": body, "colours": markup.colours()}
    # str.format would fail on the braces of the styles.
    return re.sub(r"\{(title|body|colours)\}", lambda field: values[field[1]], template)


def _cell(cell: NotebookNode, writer: markup.Writer) -> str:
    if cell.cell_type != "code":
        return writer.prose(cell.source, cell)
    blocks = [] if HIDE_INPUT in _tags(cell) else [markup.code(cell.source)]
    for output in cell.outputs:
        blocks += markup.output(output)
    return "".join(blocks)
