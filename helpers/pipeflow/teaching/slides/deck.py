"""Which slide each part of a notebook goes on.

A heading starts a slide. Equations, tables, pictures, results, problems and questions go on it,
one at a time, and all other prose becomes its speaker's notes. Comments in the prose, which a
reader never sees, say the rest: see docs/teaching.md. A cell with none gives its leading sentences.
"""

import re
from dataclasses import dataclass, field
from html import escape, unescape
from urllib.parse import quote

from nbformat import NotebookNode

from pipeflow.errors import InputError
from pipeflow.teaching import markup
from pipeflow.teaching.slides import moves, prose
from pipeflow.teaching.slides.results import (
    is_a_check,
    shortened,
    with_powers_of_ten,
    without_python,
)
from pipeflow.teaching.slides.sizes import (
    MOST_WORDS,
    ROOM,
    givens_height,
    height,
    is_picture,
    word_count,
)
from pipeflow.teaching.slides.values import Values
from pipeflow.teaching.slides.wrapping import unbroken

CODE_LINES = 18  # on one slide
MOST_TOPICS = 8  # on a lecture's title slide
_DRAWS_A_RESULT = re.compile(r"\w\.draw\(|free_body\(|draw\.network\(")


@dataclass
class Slide:
    """The title, the items and the speaker's notes are HTML."""

    title: str
    section: str = ""
    items: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    givens: str = ""  # a band below the title
    borrows: bool = False  # whether its first item is an earlier slide's picture
    reminder: str = ""  # an item that gives up its place if the slide is full

    @property
    def room(self) -> float:
        return ROOM - givens_height(self.givens)

    @property
    def asks(self) -> bool:
        return any("<strong>Problem.</strong>" in item for item in self.items)

    def has_room_for(self, item: str) -> bool:
        items = [*self.items, item]
        words = word_count(self.title) + word_count(self.givens) + sum(map(word_count, items))
        return words <= MOST_WORDS and sum(map(height, items)) <= self.room

    @property
    def scale(self) -> float:
        """A slide with little on it has larger type."""
        for scale in (1.4, 1.2):
            needed = sum(height(item, scale) + 20 * scale for item in self.items)
            if needed <= self.room:
                return scale
        return 1

    def as_html(self) -> str:
        steps = f'<div class="givens">{self.givens}</div>' if self.givens else ""
        for item in self.items:
            kind = "step picture" if is_picture(item) and 'class="moved"' not in item else "step"
            steps += f'<div class="{kind}">{item}</div>'
        return (
            f'<section data-section="{escape(self.section)}" style="--scale:{self.scale}">'
            f"<h2>{self.title}</h2>{unbroken(steps)}<aside>{''.join(self.notes)}</aside></section>\n"
        )


class Deck:
    """The slides so far. Whatever is added goes on the last one."""

    def __init__(self, writer: markup.Writer, title: str) -> None:
        self.writer = writer
        self.slides = [Slide(escape(title))]
        self.section = ""
        self.last_picture = ""
        self.title = title
        self.givens = ""  # of the problem that is being worked
        self.values = Values()
        self.heading = ""
        self.figures: dict[str, str] = {}  # the first picture under each heading
        self.answers: set[str] = set()  # pictures that no problem may stand beside
        self.spare: Slide | None = None  # begun at a lecture's end, and dropped if it stays empty
        self.remarks: list[str] = []  # on comments that could not be followed

    @property
    def current(self) -> Slide:
        return self.slides[-1]

    def start(self, title: str, *items: str) -> None:
        """Begin a slide. It replaces an empty one, and keeps that one's notes."""
        notes = []
        if not self.current.items:
            notes = self.slides.pop().notes
        self.slides.append(Slide(title, self.section, list(items), notes, self.givens))

    def show(self, item: str) -> None:
        """Put an item on the slide, or on a new one if this one is full."""
        if self.current.reminder in self.current.items and not self.current.has_room_for(item):
            self.current.items.remove(self.current.reminder)
        if self.current.items and not self.current.has_room_for(item):
            self._continue_for(item)
        self.current.items.append(item)
        if is_picture(item):
            self.last_picture = item
            self.figures.setdefault(self.heading, item)

    def end_lecture(self) -> int:
        """Let nothing more go on the slides so far, and return their number."""
        self.givens = ""
        if not self.current.items and len(self.slides) > 1:  # its notes stay in this lecture
            self.slides[-2].notes += self.current.notes
            self.current.notes = []
        self.start(self.current.title)
        self.spare = self.current
        return len(self.slides) - 1

    def as_html(self, first: int = 0, stop: int | None = None) -> str:
        slides = self.slides[first:stop]
        return "".join(one.as_html() for one in slides if one.items or one is not self.spare)

    def say(self, html: str) -> None:
        """Add to the speaker's notes."""
        self.current.notes.append(
            re.sub("<img[^>]*>", "", html).replace("<details", "<details open")
        )

    def _continue_for(self, item: str) -> None:
        """Begin a slide with the same title, and with whatever `item` needs beside it."""
        full, carried = self.current, []
        if len(full.items) > 1 and full.items[-1].rstrip().endswith(":</p>"):
            carried.append(full.items.pop())  # these words introduce the item
        # A derivation that continues keeps its diagram.
        if self.last_picture in full.items and "displayed" in item:
            with_picture = [self.last_picture, *carried]
            if Slide(full.title, items=with_picture, givens=self.givens).has_room_for(item):
                carried = with_picture
        self.start(full.title, *carried)

    def add_cell(self, cell: NotebookNode, with_code: bool) -> None:
        """Add a cell. Jupyter's own slide type is followed, if the cell has one."""
        slide_type = cell.metadata.get("slideshow", {}).get("slide_type")
        if cell.cell_type == "code":
            self.values.read(cell.source)
        if slide_type == "skip":
            return
        starts_its_own = re.match("#+ |<!-- ?slide", cell.source)
        if slide_type in ("slide", "subslide") and self.current.items and not starts_its_own:
            self.start(self.current.title)

        only_spoken = slide_type == "notes"
        if cell.cell_type == "code":
            if with_code and not only_spoken:
                self._add_code(cell.source)
            if _shows_the_answer(cell) and not only_spoken:
                self._keep_from_problems(cell)
            for output in cell.outputs:
                self._add_output(output, cell, only_spoken or is_a_check(output))
        elif only_spoken:
            for block in prose.blocks(cell.source):
                self.say(self.writer.prose(block, cell))
        else:
            self._add_prose(cell)
            if "concept" in cell.metadata.get("tags", []):
                self._add_options(cell)

    def _keep_from_problems(self, cell: NotebookNode) -> None:
        for output in cell.outputs:
            self.answers.update(filter(is_picture, self.writer.output(output, cell)))
        if self.current.asks:
            self.start(f"{self.current.title} (the answer)")

    def _add_options(self, cell: NotebookNode) -> None:
        """A question's options go on its slide, and the right one's reply on the next."""
        options = list(markup.FOLD.finditer(cell.source))
        listed = "".join(f"<p>{escape(unescape(o['title']))}</p>" for o in options)
        question = [item for item in self.current.items[-1:] if "<strong>Question." in item]
        if question and not self.current.has_room_for(listed):  # the two must stay together
            self.current.items.pop()
            self._start_without_picture(*question)
        self.show(listed)
        for option in options:
            if option["body"].strip().startswith("**Right"):
                self.start(f"{self.current.title} (the answer)", *question)
                self.current.reminder = "".join(question)
                self.show(f"<p><strong>{escape(unescape(option['title']))}</strong></p>")
                reply = option["body"].strip().removeprefix("**Right.**").strip()
                self.show(self.writer.prose(reply, cell))

    def _start_without_picture(self, *items: str) -> None:
        """Begin a slide with the same title. An earlier picture is not left alone on this one."""
        if self.current.borrows and len(self.current.items) == 1:
            self.current.items.clear()
        self.start(self.current.title, *items)

    def _add_prose(self, cell: NotebookNode) -> None:
        previous_marker = ""
        for block in prose.blocks(cell.source):
            marker = prose.MARKER.fullmatch(block)
            if marker:
                try:
                    self._follow_marker(marker[1], marker[2], cell)
                except Exception as problem:  # a notebook's values can fail in any way
                    self.remarks.append(f"{' '.join(block.split())} was left out: {problem}")
            elif heading := re.match(r"(#+) (.*)", block):
                if heading[1] == "##":
                    self.section = heading[2]
                self.heading, self.givens = heading[2].strip(), ""
                self.start(self.as_title(heading[2], cell))
            elif block.startswith((">", "```", "<details")):
                self.say(self.writer.prose(block, cell))
            elif not block.startswith("<!--"):
                self._add_paragraph(block, cell, asked_for=previous_marker == "show")
            previous_marker = marker[1] if marker else ""

    def _follow_marker(self, kind: str, words: str, cell: NotebookNode) -> None:
        if kind == "slide with figure" and self.last_picture:
            self.start(self.as_title(words, cell), self.last_picture)
            self.current.borrows = True
        elif kind.startswith("slide"):
            self.start(self.as_title(words, cell))
        elif kind == "point":
            self.show(self._with_values(words, cell))
        elif kind == "givens":
            self._set_givens(words, cell)
        elif kind == "figure":
            self._show_again(words)
        elif kind == "move":
            self._add_move(words)

    def _with_values(self, words: str, cell: NotebookNode) -> str:
        return self.writer.prose(self.values.filled(words), cell)

    def _set_givens(self, words: str, cell: NotebookNode) -> None:
        """They stay on each slide from this one to the next heading."""
        self.givens = ""
        if words:
            self.givens = self._with_values(words, cell)
        slide = self.current
        if sum(map(height, slide.items)) + givens_height(self.givens) <= ROOM:
            slide.givens = self.givens

    def _show_again(self, heading: str) -> None:
        if heading not in self.figures:
            raise InputError("no earlier heading with these words has a picture under it.")
        self.show(self.figures[heading])

    def _add_move(self, words: str) -> None:
        """Two slides with the picture in the same place, so that the eye sees what moves."""
        if self.values.explorer is None:
            raise InputError("no earlier cell has an explorer.")
        before, after = moves.before_and_after(self.values.explorer.value(), words)
        self.givens = ""  # the settings take their place
        for view, earlier in ((before, None), (after, before)):
            self.start(self.current.title, moves.as_html(view, earlier, self._live()))
            self.say(f"<p>{escape(view.readout)}</p>")

    def _live(self) -> str:
        """Where the explorer's sliders can be moved."""
        if self.writer.live:
            address = escape(f"{self.writer.live}&section={quote(markup.anchor(self.section))}")
            where = f'<a href="{address}" target="_blank">the live notebook</a>'
        else:
            where = f"notebook “{escape(self.title)}”"
        if self.section:
            where += f", section “{escape(self.section)}”"
        return f"Try it in {where}."

    def as_title(self, words: str, cell: NotebookNode) -> str:
        not_a_list = re.sub(r"^(\d+)\.(?= )", r"\1\\.", words)  # "1. " would start a list
        return re.sub("</?p>", "", self.writer.prose(not_a_list, cell)).strip()

    def _add_paragraph(self, block: str, cell: NotebookNode, asked_for: bool) -> None:
        if block.startswith("**Problem") and self.answers.intersection(self.current.items):
            self._start_without_picture()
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

    def _add_output(self, output: NotebookNode, cell: NotebookNode, only_spoken: bool) -> None:
        for place, block in enumerate(self.writer.output(output, cell)):
            is_readout = place > 0  # the words under an explorer's picture
            is_note_on_picture = "Note." in block and 'role="img"' in block
            if only_spoken or is_readout or is_note_on_picture:
                self.say(block)
                continue
            short = shortened(without_python(block), word_count(self.givens))
            self.show(with_powers_of_ten(short))
            if short != block:
                self.say(block)


def _shows_the_answer(cell: NotebookNode) -> bool:
    """Whether it is tagged so, or draws a result that is solved."""
    return "answer" in cell.metadata.get("tags", []) or bool(_DRAWS_A_RESULT.search(cell.source))


def title_slide(title: str, notebook: str, headings: list[tuple[int, str]]) -> str:
    """A lecture's first slide, which lists its headings. Their words are HTML."""
    topics = [(level, words) for level, words in headings if level in (2, 3)]
    topics = [(level, words) for level, words in topics if not words.startswith("Your turn")]
    lines: list[list[str]] = []  # a section, and then its parts
    for level, words in topics:
        if level == 2 or not lines:
            lines.append([])
        if level == 3 and not lines[-1]:
            lines[-1].append("")  # the lecture starts within a section
        lines[-1].append(words)
    covered = ""
    for section, *parts in lines[:MOST_TOPICS]:
        covered += f"<p>{section or ' · '.join(parts)}</p>"
        if section and parts and len(topics) <= 2 * MOST_TOPICS and len(lines) <= MOST_TOPICS / 2:
            covered += f'<p class="parts">{" · ".join(parts)}</p>'
    return (
        f'<section class="title" data-section="{escape(notebook)}" style="--scale:1">'
        f'<h2>{title}</h2><div class="step">{covered}</div><aside></aside></section>\n'
    )
