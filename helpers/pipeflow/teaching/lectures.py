"""Where each lecture starts and ends. A cell tagged `end-of-lecture` is the last of its lecture."""

import re
from dataclasses import dataclass
from html import unescape
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from pipeflow.teaching.slides import prose

END, NO_SLIDES = "end-of-lecture", "no-slides"
_TITLE = re.compile(r"(?s)<!--\s*lecture:\s*(.*?)\s*-->")
_NUMBER = re.compile(r"End of lecture (\d+)")


@dataclass(frozen=True)
class Lecture:
    """One lecture, and the name of the file that has its slides."""

    number: int
    title: str
    notebook: Path
    deck: str
    first_heading: str  # as it is written in the notebook, without the # signs
    cells: range  # their places in `cells_of(notebook)`


def cells_of(path: Path) -> list[NotebookNode]:
    """A notebook's cells, less the empty ones and the raw ones."""
    cells = nbformat.read(path, as_version=4).cells
    return [cell for cell in cells if cell.source.strip() and cell.cell_type != "raw"]


def tags(cell: NotebookNode) -> list[str]:
    return cell.metadata.get("tags", [])


def opens_with(tag: str, cells: list[NotebookNode]) -> bool:
    return bool(cells) and tag in tags(cells[0])


def headings(cells: list[NotebookNode]) -> list[tuple[int, str]]:
    """The level and the words of each heading."""
    found = []
    for cell in cells:
        if cell.cell_type != "markdown":
            continue
        for block in prose.blocks(cell.source):
            if heading := re.match(r"(#+) (.*)", block):
                found.append((len(heading[1]), heading[2].strip()))
    return found


def first_heading(cells: list[NotebookNode]) -> str:
    found = headings(cells)
    return found[0][1] if found else ""


def without_tags(heading: str) -> str:
    """For a place that takes no HTML, such as a page's title."""
    return unescape(re.sub(r"</?(sub|sup|b|i|em|strong|span|font|a)\b[^>]*>", "", heading)).strip()


def whole_deck(path: Path) -> str:
    return f"{path.stem}.slides.html"


def lectures(paths: list[Path]) -> list[Lecture]:
    """The lectures of these notebooks, numbered on from one notebook to the next.

    A notebook that cannot be read has none, and nor has one that is tagged `no-slides`.
    """
    found: list[Lecture] = []
    for path in paths:
        try:
            cells = cells_of(path)
        except Exception:  # nbformat raises many kinds, and `pages` reports them
            continue
        found += lectures_in(path, cells, after=found[-1].number if found else 0)
    return found


def lectures_in(path: Path, cells: list[NotebookNode], after: int) -> list[Lecture]:
    """One notebook's lectures, which follow lecture number `after`.

    What follows the last end is optional, and is in no lecture.
    """
    if opens_with(NO_SLIDES, cells):
        return []
    name = first_heading(cells) or path.stem
    ends = [place for place, cell in enumerate(cells) if END in tags(cell)]
    if not ends:
        everything = range(len(cells))
        return [Lecture(after + 1, name, path, whole_deck(path), first_heading(cells), everything)]

    found, start, number = [], 0, after
    for end in ends:
        number += 1
        if stated := _NUMBER.search(cells[end].source):  # earlier notebooks may not be in the list
            number = max(number, int(stated[1]))
        heading = first_heading(cells[start : end + 1])
        titled = _TITLE.search(cells[end].source)
        title = titled[1] if titled else heading or name
        deck = f"{path.stem}.lecture-{number}.slides.html"
        found.append(Lecture(number, title, path, deck, heading, range(start, end + 1)))
        start = end + 1
    return found
