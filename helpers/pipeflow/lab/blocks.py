"""A sheet as runs of readings, each with the lines of text above it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from pipeflow.lab.cells import is_numeric, is_word
from pipeflow.lab.headings import FAILURE, SAMPLE, SUMMARY, fold, read_heading
from pipeflow.units.kinds import SHEAR_RATE

Row = list[Any]


@dataclass
class Block:
    above: dict[int, Row]  # titles, settings and headings, by their number from 1
    line: int  # of the first reading
    rows: list[Row] = field(default_factory=list)
    summaries: int = 0  # rows such as "Total", which are left out

    @property
    def is_table(self) -> bool:
        """Settings have numbers too, but seldom two to a row on several rows."""
        wide = [row for row in self.rows if sum(map(is_numeric, row)) > 1]
        return len(wide) > 1 or bool(wide and self.headings)

    @property
    def headings(self) -> dict[int, Row]:
        """The last few lines that have words over two or more columns of numbers."""
        numeric = [i for i, cell in enumerate(self.rows[0]) if is_numeric(cell)]
        found = {}
        for line, row in list(self.above.items())[-4:]:
            if sum(is_word(at(row, i)) for i in numeric) < 2:
                continue
            is_setting = str(row[0]).endswith(":")
            names_a_sample = len(filled(row)) == 2 and SAMPLE.fullmatch(fold(str(row[0])))
            if not is_setting and not names_a_sample:
                found[line] = row
        return found


def at(row: Row, index: int) -> Any:
    return row[index] if index < len(row) else ""


def filled(row: Row) -> list[str]:
    return [f"{cell:g}" if isinstance(cell, float) else cell for cell in row if cell != ""]


def rate_and_stress_columns(row: Row) -> list[int]:
    """Where the row first names a shear rate, and a stress or a viscosity, if it names both."""
    rates, others = [], []
    for index, cell in enumerate(row):
        heading = read_heading(cell) if is_word(cell) else None
        if heading and heading.kind is SHEAR_RATE:
            rates.append(index)
        elif heading:
            others.append(index)
    return [rates[0], others[0]] if rates and others else []


def _is_text(row: Row, before: Row, after: Row, first: Row, measured: list[int]) -> bool:
    """A title, a setting or a heading.

    `first` is the first reading of the run, if one is open. `measured` is where the latest header
    has its rate and its stress.
    """
    words = [i for i, cell in enumerate(row) if is_word(cell)]
    if not any(map(is_numeric, row)):  # one word over and over is a failed reading
        return len(words) == 1 or len({row[i] for i in words}) > 1
    words = [i for i in words if not FAILURE.fullmatch(fold(row[i]))]
    if not words:
        return False
    if words[0] == 0 and (row[0].endswith(":") or (first and not is_word(at(first, 0)))):
        return True
    if measured and all(is_numeric(at(row, i)) for i in measured):
        return False  # a reading, with a remark in another column
    # A numbered title has a word where the readings below it have a number.
    heads = any(is_numeric(at(after, i)) for i in words)
    return heads and (not filled(before) or len(filled(row)) > len(filled(after)))


def _is_summary(row: Row, before: Row, after: Row, first: Row) -> bool:
    """Whether it is labelled Total, Mean or the like, and that is not a sample's name."""
    for i, cell in enumerate(row[:3]):
        if not is_word(cell) or not SUMMARY.fullmatch(fold(cell)) or cell == at(first, i):
            continue
        # Totals may follow each other, but any other word that repeats is a name.
        if "total" in fold(cell) or cell not in (at(before, i), at(after, i)):
            return True
    return False


def blocks_in(rows: list[Row]) -> Iterator[Block]:
    """A line of text ends a run. A blank row does not, as it may be a missed reading."""
    block: Block | None = None
    above: dict[int, Row] = {}
    measured: list[int] = []
    for i, row in enumerate(rows):
        before = rows[i - 1] if i > 0 else []
        after = rows[i + 1] if i + 1 < len(rows) else []
        first = block.rows[0] if block and not above else []
        numbers = any(map(is_numeric, row))
        if block and first and numbers and _is_summary(row, before, after, first):
            block.summaries += 1
        elif _is_text(row, before, after, first, measured):
            above[i + 1] = row
            measured = rate_and_stress_columns(row) or measured
        elif block and first:
            block.rows.append(row)
        elif sum(map(is_numeric, row)) > 1 or (numbers and not any(map(is_word, row))):
            if block:
                yield block
            block, above = Block(above, i + 1, [row]), {}
        elif filled(row):
            above[i + 1] = row
    if block:
        yield block


def _is_title(text: str) -> bool:
    return is_word(text) and not re.search(r"=|:$|^\[.*]$", text)


def _is_setting(cells: list[str]) -> bool:
    return len(cells) > 1 and is_word(cells[0]) and is_numeric(cells[1])


def name_in(titles: list[Row]) -> str | None:
    """A sample's name: one that is called so, or the last title, or a [section]."""
    lines = [filled(row) for row in titles]
    return _stated_name(lines) or _last_title(lines) or _last_section(lines)


def _stated_name(lines: list[list[str]]) -> str | None:
    """From the last line such as "Sample: ketchup"."""
    for line in reversed(lines):
        cells = line if len(line) > 1 else re.split("[:=]", line[0], maxsplit=1)
        if len(cells) > 1 and SAMPLE.fullmatch(fold(cells[0])) and cells[1].strip():
            return cells[1].strip()
    return None


def _last_title(lines: list[list[str]]) -> str | None:
    last = lines[-2:]
    if len(last) == 2 and len(last[0]) == 1 and _is_title(last[0][0]) and _is_setting(last[1]):
        return last[0][0]
    for line in reversed(last):
        words = [cell for cell in line if is_word(cell)]
        if len(words) == 1 and _is_title(words[0]):
            return words[0]
    return None


def _last_section(lines: list[list[str]]) -> str | None:
    for line in reversed(lines):
        if len(line) == 1 and re.fullmatch(r"\[.+]", line[0]):
            return line[0][1:-1]
    return None
