"""One table's cells as flow curves, with a note for whatever was dropped."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief
from pipeflow.lab.blocks import Row, at
from pipeflow.lab.cells import decimal_mark, is_numeric, value_of
from pipeflow.lab.columns import ARGUMENT, Column, Pair
from pipeflow.lab.files import ALIGNED, Sheet
from pipeflow.lab.headings import OSCILLATION, SAMPLE, factor, fold
from pipeflow.lab.tables import Table
from pipeflow.physics.core.result import Result
from pipeflow.units.convert import Array, out
from pipeflow.units.kinds import SHEAR_RATE, STRESS, VISCOSITY
from pipeflow.units.quantity import Quantity

Units = dict[str, str | None]  # those given for the rate and the stress


@dataclass(repr=False, eq=False)
class FlowCurve(Result):
    """Measured `stress` against `shear_rate`, in the file's order, with a `name` and `notes`."""

    name: str
    shear_rate: Quantity
    stress: Quantity
    notes: list[str] = field(default_factory=list)


def curves_in(
    table: Table, units: Units, lacking: set[str], decimal: str | None
) -> tuple[list[FlowCurve], str]:
    """Its curves, or why it has none."""
    rows = _trusted_rows(table)
    curves, why = [], "has no row with a positive rate and stress"
    for rate, stress in table.pairs:
        steady = _steady(rows, table.header, rate.index)
        oscillating = len(rows) - len(steady)
        if oscillating and not any(is_numeric(at(row, rate.index)) for row in steady):
            why = "is an oscillation test, not a flow curve"
            continue
        scale = [_scale(column, table, units, lacking) for column in (rate, stress)]
        cells = [at(row, column.index) for row in steady for column in (rate, stress)]
        point = decimal or decimal_mark(cells, chain(*rows), table.sheet.separator)
        notes = [*rate.notes, *stress.notes]
        if oscillating:
            notes.append(f"Left out {oscillating} rows of an oscillation test.")
        if table.block.summaries:
            notes.append("Left out a total, or some other summary.")
        for name, group in _samples(steady, table).items():
            if curve := _curve(name, group, (rate, stress), point, scale, table.sheet):
                curve.notes += notes
                curves.append(curve)
            elif name != table.name:
                notes.append(f"{name!r} has no usable row.")
    if curves:
        return curves, ""
    return [], why


def _trusted_rows(table: Table) -> list[Row]:
    """The table's rows, if their cells are surely in the right columns."""
    rows, separator = table.block.rows, table.sheet.separator
    width = len(table.header or rows[0])
    if separator == "," and any(is_numeric(cell) for row in rows for cell in row[width:]):
        raise InputError(
            "a row has more cells than the header, so commas may be both separators and decimal "
            "marks. Save the file with semicolons or tabs between its columns."
        )
    if separator in (ALIGNED, " "):  # where a cell is missing, the rest have shifted
        return [row if len(row) == width or not any(row) else ["?"] * width for row in rows]
    return rows


def _curve(
    name: str, rows: list[Row], pair: Pair, point: str, scale: list[float], sheet: Sheet
) -> FlowCurve | None:
    """One sample's curve, unless none of its rows can be used."""
    rate_column, stress_column = pair
    cells = [(at(row, rate_column.index), at(row, stress_column.index)) for row in rows]
    values, notes = _usable(cells, point)
    if not values:
        return None
    rate, stress = (np.array(values) * scale).T
    if stress_column.kind is VISCOSITY:
        stress = rate * stress
        notes.append("There is no stress column: the stress is viscosity × shear rate.")
    if sheet.code_page and not name.isascii() and name != sheet.name:
        notes.append(f"The name was read as {sheet.code_page}; if garbled, give encoding=.")
    notes += _no_curve(rate, stress)
    return FlowCurve(name, out(rate, SHEAR_RATE), out(stress, STRESS), notes)


def _steady(rows: list[Row], header: Row, column: int) -> list[Row]:
    """An oscillation test has a rate and a stress too, but also a modulus or a frequency."""
    # Tables that stand side by side have a blank heading between them.
    blanks = [i for i, cell in enumerate(header) if cell == ""]
    first = max((i + 1 for i in blanks if i < column), default=0)
    end = min((i for i in blanks if i > column), default=max(len(header), column + 1))
    signs = [i for i in range(first, end) if OSCILLATION.match(str(at(header, i)))]

    def oscillates(row: Row) -> bool:
        return any(value_of(at(row, i), ".") or value_of(at(row, i), ",") for i in signs)

    return [row for row in rows if not oscillates(row)]


def _no_curve(rate: Array, stress: Array) -> Iterator[str]:
    def held(values: Array) -> bool:  # but for a start-up
        return len(values) > 1 and np.mean(abs(values / np.median(values) - 1) < 0.02) >= 0.8

    if held(rate):
        yield "The shear rate hardly changes: this is a log at one shear rate, not a flow curve."
    elif held(stress) and np.ptp(stress[len(stress) // 5 :]) < 0.01 * stress.max():
        yield "The stress hardly changes: this seems to be a creep test, not a flow curve."


def _samples(rows: list[Row], table: Table) -> dict[str, list[Row]]:
    """The rows of each sample, where a column names them. A blank continues the one above."""
    column = _column_of_names(rows, table.header)
    groups: dict[str, list[Row]] = {}
    name = table.name
    for row in rows:
        cell = "" if column is None else at(row, column)
        if isinstance(cell, float):
            name = f"{cell:g}"
        elif cell:
            name = unicodedata.normalize("NFC", cell)
        groups.setdefault(name, []).append(row)
    return groups


def _column_of_names(rows: list[Row], header: Row) -> int | None:
    for column, heading in enumerate(header):
        if SAMPLE.fullmatch(fold(str(heading))):
            names = {at(row, column) for row in rows}
            numbers_the_readings = len(names) > len(rows) / 2 + 1
            return None if numbers_the_readings else column
    return None


def _scale(column: Column, table: Table, units: Units, lacking: set[str]) -> float:
    """A unit that is given serves the columns that lack one."""
    argument, heading = ARGUMENT[column.kind], at(table.header, column.index)
    label = repr(heading) if heading else f"column {column.index + 1}"
    given, example = units[argument], column.kind.example.split()[1]
    if column.to_si and (given is None or argument in lacking):
        return column.to_si
    if given is None:
        raise InputError(
            f"{label} has no known unit of {column.kind.name[2:]} in, under or above it. "
            f"Give it with {argument}_unit=, such as {argument}_unit={example!r}."
        )
    size = factor(str(given), column.kind)
    if size is None:
        raise InputError(f"{argument}_unit={brief(given)} does not fit. Write, say, {example!r}.")
    if column.to_si is not None and not np.isclose(size, column.to_si, atol=0):
        raise InputError(f"{label} has another unit than {given!r}. Leave {argument}_unit out.")
    return size


def _usable(pairs: list[tuple[Any, Any]], point: str) -> tuple[list[list[Any]], list[str]]:
    while pairs and pairs[-1] == ("", ""):
        pairs.pop()
    kept, dropped = [], Counter[str]()
    for pair in pairs:
        values: list[Any] = [value_of(cell, point) for cell in pair]
        if None in values:
            dropped["blank" if "" in pair else "invalid"] += 1
        elif min(values) <= 0:
            dropped["not positive"] += 1
        else:
            kept.append(values)
    if not dropped:
        return kept, []
    reasons = ", ".join(f"{count} {reason}" for reason, count in sorted(dropped.items()))
    return kept, [f"Dropped {dropped.total()} of {len(pairs)} rows: {reasons}."]
