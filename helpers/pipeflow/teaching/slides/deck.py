"""Which slide each part of a notebook goes on.

A heading starts a slide. Equations, tables, pictures, results, problems and questions go on it,
one at a time, and all other prose becomes its speaker's notes. Comments in the prose, which a
reader never sees, say the rest: see docs/teaching.md. A cell with none gives its leading sentences.
"""

import re
from dataclasses import dataclass, field
from html import escape, unescape

from nbformat import NotebookNode

from pipeflow.teaching import markup
from pipeflow.teaching.slides import prose
from pipeflow.teaching.slides.results import shortened
from pipeflow.teaching.slides.sizes import MOST_WORDS, ROOM, height, is_picture, word_count

CODE_LINES = 18  # on one slide


@dataclass
class Slide:
    """The title, the items and the speaker's notes are HTML."""

    title: str
    section: str = ""
    items: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def has_room_for(self, item: str) -> bool:
        items = [*self.items, item]
        words = word_count(self.title) + sum(map(word_count, items))
        return words <= MOST_WORDS and sum(map(height, items)) <= ROOM

    @property
    def scale(self) -> float:
        """A slide with little on it has larger type."""
        for scale in (1.4, 1.2):
            needed = sum(height(item, scale) + 20 * scale for item in self.items)
            if needed <= ROOM:
                return scale
        return 1

    def as_html(self) -> str:
        steps = ""
        for item in self.items:
            kind = "step picture" if is_picture(item) else "step"
            steps += f'<div class="{kind}">{item}</div>'
        return (
            f'<section data-section="{escape(self.section)}" style="--scale:{self.scale}">'
            f"<h2>{self.title}</h2>{steps}<aside>{''.join(self.notes)}</aside></section>\n"
        )


class Deck:
    """The slides so far. Whatever is added goes on the last one."""

    def __init__(self, writer: markup.Writer, title: str) -> None:
        self.writer = writer
        self.slides = [Slide(escape(title))]
        self.section = ""
        self.last_picture = ""

    @property
    def current(self) -> Slide:
        return self.slides[-1]

    def start(self, title: str, *items: str) -> None:
        """Begin a slide. It replaces an empty one, and keeps that one's notes."""
        notes = []
        if not self.current.items:
            notes = self.slides.pop().notes
        self.slides.append(Slide(title, self.section, list(items), notes))

    def show(self, item: str) -> None:
        """Put an item on the slide, or on a new one if this one is full."""
        if self.current.items and not self.current.has_room_for(item):
            self._continue_for(item)
        self.current.items.append(item)
        if is_picture(item):
            self.last_picture = item

    def say(self, html: str) -> None:
        """Add to the speaker's notes."""
        self.current.notes.append(
            re.sub("<img[^>]*>", "", html).replace("<details>", "<details open>")
        )

    def _continue_for(self, item: str) -> None:
        """Begin a slide with the same title, and with whatever `item` needs beside it."""
        full, carried = self.current, []
        if len(full.items) > 1 and full.items[-1].rstrip().endswith(":</p>"):
            carried.append(full.items.pop())  # these words introduce the item
        # A derivation that continues keeps its diagram.
        if self.last_picture in full.items and "displayed" in item:
            with_picture = [self.last_picture, *carried]
            if Slide(full.title, items=with_picture).has_room_for(item):
                carried = with_picture
        self.start(full.title, *carried)

    def add_cell(self, cell: NotebookNode, with_code: bool) -> None:
        """Add a cell. Jupyter's own slide type is followed, if the cell has one."""
        slide_type = cell.metadata.get("slideshow", {}).get("slide_type")
        if slide_type == "skip":
            return
        starts_its_own = re.match("#+ |<!-- ?slide", cell.source)
        if slide_type in ("slide", "subslide") and self.current.items and not starts_its_own:
            self.start(self.current.title)

        only_spoken = slide_type == "notes"
        if cell.cell_type == "code":
            if with_code and not only_spoken:
                self._add_code(cell.source)
            for output in cell.outputs:
                self._add_output(output, only_spoken)
        elif only_spoken:
            for block in prose.blocks(cell.source):
                self.say(self.writer.prose(block, cell))
        else:
            self._add_prose(cell)
            if "concept" in cell.metadata.get("tags", []):
                self._add_options(cell)

    def _add_options(self, cell: NotebookNode) -> None:
        """A question's options go on its slide, and the right one's reply on the next."""
        options = list(markup.FOLD.finditer(cell.source))
        self.show("".join(f"<p>{escape(unescape(o['title']))}</p>" for o in options))
        for option in options:
            if option["body"].strip().startswith("**Right"):
                self.start(f"{self.current.title} (the answer)")
                self.show(f"<p>{escape(unescape(option['title']))}</p>")
                self.show(self.writer.prose(option["body"].strip(), cell))

    def _add_prose(self, cell: NotebookNode) -> None:
        previous_marker = ""
        for block in prose.blocks(cell.source):
            marker = prose.MARKER.fullmatch(block)
            if marker:
                self._follow_marker(marker[1], marker[2], cell)
            elif heading := re.match(r"(#+) (.*)", block):
                if heading[1] == "##":
                    self.section = heading[2]
                self.start(self._title(heading[2], cell))
            elif block.startswith((">", "```", "<details>")):
                self.say(self.writer.prose(block, cell))
            elif not block.startswith("<!--"):
                self._add_paragraph(block, cell, asked_for=previous_marker == "show")
            previous_marker = marker[1] if marker else ""

    def _follow_marker(self, kind: str, words: str, cell: NotebookNode) -> None:
        if kind == "slide with figure" and self.last_picture:
            self.start(self._title(words, cell), self.last_picture)
        elif kind.startswith("slide"):
            self.start(self._title(words, cell))
        elif kind == "point":
            self.show(self.writer.prose(words, cell))

    def _title(self, words: str, cell: NotebookNode) -> str:
        not_a_list = re.sub(r"^(\d+)\.(?= )", r"\1\\.", words)  # "1. " would start a list
        return re.sub("</?p>", "", self.writer.prose(not_a_list, cell)).strip()

    def _add_paragraph(self, block: str, cell: NotebookNode, asked_for: bool) -> None:
        if asked_for or prose.is_always_shown(block):
            for piece in prose.pieces(block):
                self.show(self.writer.prose(piece, cell))
            return
        if not prose.MARKER.search(cell.source):  # else the author has chosen what is shown
            for point in prose.main_points(block):
                self.show(self.writer.prose(point, cell))
        self.say(self.writer.prose(block, cell))

    def _add_code(self, source: str) -> None:
        lines = source.splitlines()
        for first in range(0, len(lines), CODE_LINES):
            if html := markup.code("\n".join(lines[first : first + CODE_LINES])):
                self.show(html)

    def _add_output(self, output: NotebookNode, only_spoken: bool) -> None:
        for place, block in enumerate(markup.output(output)):
            is_readout = place > 0  # the words under an explorer's picture
            is_note_on_picture = "Note." in block and 'role="img"' in block
            if only_spoken or is_readout or is_note_on_picture:
                self.say(block)
                continue
            short = shortened(block)
            self.show(short)
            if short != block:
                self.say(block)


def deck(cells: list[NotebookNode], writer: markup.Writer, title: str, with_code: bool) -> str:
    """The slides of a notebook, as HTML."""
    made = Deck(writer, title)
    for cell in cells:
        made.add_cell(cell, with_code)
    return "".join(slide.as_html() for slide in made.slides)
