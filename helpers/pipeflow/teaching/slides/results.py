"""A cell's output, shortened to fit on a slide."""

import re
import textwrap
from html import escape

from bs4 import BeautifulSoup, Tag
from nbformat import NotebookNode

from pipeflow.teaching.slides.prose import sentences
from pipeflow.teaching.slides.sizes import ROOM, height, is_picture, word_count

SHORT_ENOUGH = 45  # words in a result that is shown whole
SHORTENED_TO = 70  # words
MOST_ROWS = 10
_NOTE = re.compile(r"(?s)<p[^>]*><strong>Note\.</strong>(?P<words>.*?)</p>")
_PYTHON = re.compile(r"[a-z]_[a-z]|pipeflow\.|[a-z]=|, so [a-z]+ is outside its range")
_EXPONENT = re.compile(r"(?<![\w.#])(\d(?:\.\d+)?)e(-?\d+)\b")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_CHECK = re.compile(r"(?s)\S+ .+ and .+ (agree within|differ by more than) \S+ %\.")


def is_a_check(output: NotebookNode) -> bool:
    """Whether it only says that two values agree, or that they do not."""
    words = output.get("text") or output.get("data", {}).get("text/plain", "")
    return bool(_CHECK.match(words)) or output.get("ename") == "AssertionError"


def without_python(html: str) -> str:
    """A result, less any note that names a function or an argument. A hall sees no code."""

    def kept(note: re.Match[str]) -> str:
        return "" if _PYTHON.search(note["words"]) else note[0]

    return _NOTE.sub(kept, html)


def with_powers_of_ten(html: str) -> str:
    """Numbers as they are written by hand.

    >>> with_powers_of_ten("<td>1.66e-5 m</td>")
    '<td>1.66×10⁻⁵ m</td>'
    """
    if is_picture(html) or "<svg" in html:
        return html
    return _EXPONENT.sub(lambda number: f"{number[1]}×10{number[2].translate(_RAISED)}", html)


def shortened(html: str, other_words: int = 0) -> str:
    """A long result's title, the main part of its first table, and the start of its first note.

    `other_words` is the number of words that will stand beside it.
    """
    if is_picture(html) or (word_count(html) <= SHORT_ENOUGH and height(html) <= ROOM):
        return html
    result = BeautifulSoup(html, "html.parser")
    if result.pre:
        printed = " ".join(result.pre.text.splitlines())
        return f'<pre class="output">{escape(textwrap.shorten(printed, 200))}</pre>'

    title, note, table = _title(result), _first_note(result), ""
    if result.table:
        rows = _drop_middle_rows(result.table)
        _drop_columns(result.table, rows, SHORTENED_TO - other_words - word_count(title + note))
        table = str(result.table)
    return f'<div class="output">{title}{table}{note}</div>'


def _title(result: BeautifulSoup) -> str:
    first = result.p
    if first and first.strong and not first.text.startswith("Note."):
        return str(first)
    return ""


def _first_note(result: BeautifulSoup) -> str:
    for paragraph in result.find_all("p"):
        if paragraph.text.startswith("Note."):
            words = paragraph.text.removeprefix("Note.")
            return f"<p>{escape(sentences(words)[0])}</p>"
    return ""


def _drop_middle_rows(table: Tag) -> list[list[Tag]]:
    """Keep the first rows, a row of dots, and the last row. Return the cells of each."""
    rows = list(table.find_all("tr"))
    if len(rows) > MOST_ROWS:
        for cell in rows[MOST_ROWS - 2].find_all(["td", "th"]):
            cell.string = "…"
        for row in rows[MOST_ROWS - 1 : -1]:
            row.decompose()
    return [list(row.find_all(["td", "th"])) for row in table.find_all("tr")]


def _drop_columns(table: Tag, rows: list[list[Tag]], most_words: int) -> None:
    """Drop the columns of sentences, and then others from the right until the table is short."""
    columns = list(zip(*rows, strict=False))[1:]  # the first column names the rows, so it stays
    if len(columns) < 2:
        return
    may_go = []
    for place, column in enumerate(columns):
        if _holds_sentences(column):
            _drop(column)
        elif place > 0:
            may_go.append(column)
    while may_go and word_count(str(table)) > most_words:
        _drop(may_go.pop())


def _holds_sentences(column: tuple[Tag, ...]) -> bool:
    below_heading = column[1:] or column
    return any(len(cell.text.split()) > 4 for cell in below_heading)


def _drop(column: tuple[Tag, ...]) -> None:
    for cell in column:
        cell.decompose()
