"""Finding the tables of shear rate and stress on a sheet, by their content."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from pipeflow.errors import InputError
from pipeflow.lab.cells import is_numeric, is_word
from pipeflow.lab.files import Sheet
from pipeflow.lab.headings import OSCILLATION, SAMPLE, fold, read_heading, unit_in
from pipeflow.units.convert import SHEAR_RATE, STRESS, VISCOSITY, Kind

Row = list[Any]
Chosen = dict[Kind, str | int | None]
ARGUMENT = {SHEAR_RATE: "rate", STRESS: "stress", VISCOSITY: "stress"}


@dataclass
class Column:
    index: int
    kind: Kind
    to_si: float | None


@dataclass
class Table:
    """A header, the pairs of columns that it names, and the rows of readings below it."""

    name: str
    line: int
    header: Row
    pairs: list[tuple[Column, Column]]
    rows: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def is_oscillation(self) -> bool:
        """Such a test has a rate and a stress too, but they are not a flow curve."""
        marked = [i for i, cell in enumerate(self.header) if OSCILLATION.match(str(cell))]
        return any(is_numeric(at(row, i)) for i in marked for row in self.rows)


def at(row: Row, index: int) -> Any:
    return row[index] if index < len(row) else ""


def tables_on(sheet: Sheet, chosen: Chosen) -> Iterator[Table]:
    """Every run of readings under a header. A title between two runs starts a new table."""
    rows = _with_numbered_header(sheet.rows, chosen)
    headers = {i: pairs for i in range(len(rows)) if (pairs := _pairs(rows, i, chosen))}
    starts = [i for i in headers if i - 1 not in headers]  # symbols may repeat the names below
    name, titles = sheet.name, rows[: starts[0]] if starts else []
    for start, end in zip(starts, [*starts[1:], len(rows)], strict=False):
        used = [column.index for pair in headers[start] for column in pair]
        first = next((i for i in range(start + 1, end) if any(map(is_numeric, rows[i]))), end)
        numbered = first < end and 0 not in used and not is_word(rows[first][0])
        table: Table | None = None
        foreign = False  # under the header of some other kind of table
        for i in range(first, end):
            row = rows[i]
            if _is_label(row, numbered):
                titles.append(row)
                heads_columns = all(is_word(at(row, j)) for j in used[:2])
                if table and heads_columns and _numbers_follow(rows[i + 1 : min(i + 4, end)], used):
                    table.notes += [f"The rows under row {i + 1} were not read."] * (not foreign)
                    foreign = True
                continue
            if any(is_numeric(at(row, j)) for j in used):
                if not foreign and (titles or table is None):
                    yield from filter(None, [table])
                    name = _name(titles) or name
                    table = Table(name, start + 1, rows[start], headers[start])
                titles = []
            if table and not titles and not foreign:
                table.rows.append(row)
        yield from filter(None, [table])


def _is_label(row: Row, numbered: bool) -> bool:
    """A title, a setting or a summary. `numbered` says that readings never start with a word."""
    words = [cell for cell in row if is_word(cell)]
    if not any(map(is_numeric, row)):  # one word over and over is a failed reading
        return len(words) == 1 or len(set(words)) > 1
    return is_word(row[0]) and (numbered or row[0].endswith(":"))


def _numbers_follow(rows: list[Row], used: list[int]) -> bool:
    return any(all(is_numeric(at(row, i)) for i in used[:2]) for row in rows)


def _name(titles: list[Row]) -> str | None:
    """A sample's name from the rows above its table."""
    filled = [[f"{c:g}" if isinstance(c, float) else c for c in row if c != ""] for row in titles]
    named = [row[1] for row in filled if len(row) > 1 and SAMPLE.fullmatch(fold(row[0]))]
    parted = [row[0].split(":", 1) for row in filled if len(row) == 1]
    named += [p[1].strip() for p in parted if len(p) == 2 and p[1] and SAMPLE.fullmatch(fold(p[0]))]
    alone = [row[0] for row in filled[-2:] if len(row) == 1 and not re.search("^sep=|:$", row[0])]
    return (named or alone or [None])[-1]


def _with_numbered_header(rows: list[Row], chosen: Chosen) -> list[Row]:
    """Columns chosen by number need no header, so one is supplied above the first readings."""
    used = [choice - 1 for choice in chosen.values() if isinstance(choice, int)]
    first = next((i for i, row in enumerate(rows) if _numbers_follow([row], used)), None)
    if len(used) < 2 or first is None:
        return rows
    top = first
    while top > max(first - 2, 0) and not any(map(is_numeric, rows[top - 1])):
        top -= 1
    return [*rows[:top], [f"column {i + 1}" for i in range(max(map(len, rows)))], *rows[top:]]


def _pairs(rows: list[Row], i: int, chosen: Chosen) -> list[tuple[Column, Column]]:
    """The (rate, stress) columns that row i is the header of, if it is a header."""
    row = rows[i]
    if sum(map(is_word, row)) < 2:
        return []
    under: list[Row] = []
    for below in rows[i + 1 : i + 5]:
        if any(map(is_numeric, below)):
            break
        under.append(below)
    numbered = all(isinstance(choice, int) for choice in chosen.values())
    if numbered and row[0] != "column 1":
        return []
    rates, stresses = (_columns(row, under, kind, chosen[kind]) for kind in (SHEAR_RATE, STRESS))
    if not stresses and chosen[STRESS] is None:
        stresses = _columns(row, under, VISCOSITY, None)
    if not rates or not stresses:
        return []
    pairs = list(zip(rates, stresses, strict=False))
    spans = [sorted((rate.index, stress.index)) for rate, stress in pairs]
    side_by_side = all(a[1] < b[0] for a, b in zip(spans, spans[1:], strict=False))
    if len(rates) != len(stresses) or not side_by_side:
        several = rates if len(rates) > len(stresses) else stresses
        options = " and ".join(f"{row[c.index]!r} (column {c.index + 1})" for c in several)
        raise InputError(
            f"row {i + 1} has {options}, each of which could be {several[0].kind.name}. "
            f"Choose one with {ARGUMENT[several[0].kind]}_column=, by heading or number."
        )
    return pairs


def _columns(row: Row, under: list[Row], kind: Kind, choice: str | int | None) -> list[Column]:
    found = []
    for index, cell in enumerate(row):
        if not is_word(cell):
            continue
        heading = read_heading(cell)
        named = heading is not None and heading.kind is kind
        if choice is None:
            wanted = named
        elif isinstance(choice, int):
            wanted = index + 1 == choice
        else:
            wanted = fold(choice) in (fold(cell), fold(cell.replace("[", "(").split("(")[0]))
        if wanted:
            sizes = [heading.to_si if heading and named else unit_in(cell, kind)]
            sizes += [unit_in(str(at(below, index)), kind) for below in under]
            found.append(Column(index, kind, next(filter(None, sizes), None)))
    # A bare symbol can mean other things (γ is also strain), so a column with the unit wins.
    with_unit = [column for column in found if column.to_si]
    return with_unit or found
