"""One table's cells as flow curves, with a note for whatever was dropped."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief
from pipeflow.lab.blocks import Row, at
from pipeflow.lab.cells import decimal_mark, is_numeric, value_of
from pipeflow.lab.columns import ARGUMENT, Column
from pipeflow.lab.files import ALIGNED
from pipeflow.lab.headings import OSCILLATION, SAMPLE, factor, fold
from pipeflow.lab.tables import Table
from pipeflow.physics.core.result import Result
from pipeflow.units.convert import out
from pipeflow.units.kinds import SHEAR_RATE, STRESS, VISCOSITY
from pipeflow.units.quantity import Quantity

Units = dict[str, str | None]  # those given for the rate and the stress


@dataclass(repr=False, eq=False)
class FlowCurve(Result):
    """Measured stress against shear rate, in the order of the file."""

    name: str
    shear_rate: Quantity
    stress: Quantity
    notes: list[str] = field(default_factory=list)


def curves_in(
    table: Table, units: Units, lacking: set[str], decimal: str | None
) -> tuple[list[FlowCurve], str]:
    """Its curves, or why it has none."""
    sheet, rows, width = table.sheet, table.block.rows, len(table.header or table.block.rows[0])
    if sheet.separator == "," and any(is_numeric(c) for row in rows for c in row[width:]):
        raise InputError(
            "a row has more cells than the header, so commas may be both separators and decimal "
            "marks. Save the file with semicolons or tabs between its columns."
        )
    if sheet.separator in (ALIGNED, " "):  # where a cell is missing, the rest have shifted
        rows = [row if len(row) == width or not any(row) else ["?"] * width for row in rows]
    sample = next((i for i, c in enumerate(table.header) if SAMPLE.fullmatch(fold(str(c)))), None)
    curves, why = [], "has no row with a positive rate and stress"
    for rate, stress in table.pairs:
        steady = _steady(rows, table.header, rate.index)
        if len(steady) < len(rows) and not any(is_numeric(at(row, rate.index)) for row in steady):
            why = "is an oscillation test, not a flow curve"
            continue
        scale = [_scale(column, table, units, lacking) for column in (rate, stress)]
        cells = [at(row, column.index) for row in steady for column in (rate, stress)]
        point = decimal or decimal_mark(cells, (c for row in rows for c in row), sheet.separator)
        shared = [*rate.notes, *stress.notes]
        if oscillating := len(rows) - len(steady):
            shared.append(f"Left out {oscillating} rows of an oscillation test.")
        shared += ["Left out a total, or some other summary."] * bool(table.block.summaries)
        for name, group in _samples(steady, sample, table.name).items():
            pairs = [(at(row, rate.index), at(row, stress.index)) for row in group]
            values, notes = _usable(pairs, point)
            if not values:
                shared += [f"{name!r} has no usable row."] * (name != table.name)
                continue
            x, y = (np.array(values) * scale).T
            if stress.kind is VISCOSITY:
                y = x * y
                notes.append("There is no stress column: the stress is viscosity × shear rate.")
            if sheet.code_page and not name.isascii() and name != sheet.name:
                notes.append(f"The name was read as {sheet.code_page}; if garbled, give encoding=.")
            notes += [*_no_curve(x, y), *shared]
            curves.append(FlowCurve(name, out(x, SHEAR_RATE), out(y, STRESS), notes))
    return curves, "" if curves else why


def _steady(rows: list[Row], header: Row, column: int) -> list[Row]:
    """An oscillation test has a rate and a stress too, but also a modulus or a frequency."""
    gaps = [-1, *(i for i, cell in enumerate(header) if cell == ""), max(len(header), column + 1)]
    beside = range(max(g for g in gaps if g < column) + 1, min(g for g in gaps if g > column))
    marked = [i for i in beside if OSCILLATION.match(str(at(header, i)))]
    return [row for row in rows if not any(value_of(at(row, i), p) for i in marked for p in ".,")]


def _no_curve(rate: Any, stress: Any) -> Iterator[str]:
    def held(values: Any) -> bool:  # but for a start-up
        return len(values) > 1 and np.mean(abs(values / np.median(values) - 1) < 0.02) >= 0.8

    if held(rate):
        yield "The shear rate hardly changes: this is a log at one shear rate, not a flow curve."
    elif held(stress) and np.ptp(stress[len(stress) // 5 :]) < 0.01 * stress.max():
        yield "The stress hardly changes: this seems to be a creep test, not a flow curve."


def _samples(rows: list[Row], column: int | None, name: str) -> dict[str, list[Row]]:
    """The rows of each sample, where a column names them. A blank continues the one above."""
    groups: dict[str, list[Row]] = {}
    names = set() if column is None else {at(row, column) for row in rows}
    if len(names) > len(rows) / 2 + 1:
        column = None  # it numbers the readings
    for row in rows:
        cell = "" if column is None else at(row, column)
        name = (
            f"{cell:g}" if isinstance(cell, float) else unicodedata.normalize("NFC", cell) or name
        )
        groups.setdefault(name, []).append(row)
    return groups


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
    reasons = ", ".join(f"{count} {reason}" for reason, count in sorted(dropped.items()))
    return kept, [f"Dropped {dropped.total()} of {len(pairs)} rows: {reasons}."] * bool(dropped)
