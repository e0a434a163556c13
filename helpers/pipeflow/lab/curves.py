"""Flow curves from the files that rheometers and spreadsheets write."""

import os
from collections import Counter

from pipeflow.errors import InputError, brief
from pipeflow.lab.cells import is_word
from pipeflow.lab.columns import ARGUMENT
from pipeflow.lab.files import Sheet, readings
from pipeflow.lab.headings import fold
from pipeflow.lab.readings import FlowCurve, Units, curves_in
from pipeflow.lab.tables import Chosen, Table, tables_on
from pipeflow.physics.core.result import Result
from pipeflow.units.convert import is_whole
from pipeflow.units.kinds import SHEAR_RATE, STRESS


class FlowCurves(Result, list[FlowCurve]):
    """A list of curves that shows itself as a table."""

    @property
    def notes(self) -> list[str]:
        return [f"{curve.name}: {note}" for curve in self for note in curve.notes]


def read_flow_curves(
    path: str | os.PathLike[str],
    *,
    rate_column: str | int | None = None,
    stress_column: str | int | None = None,
    rate_unit: str | None = None,
    stress_unit: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
) -> FlowCurves:
    """Every flow curve in a CSV, TSV, text, xls or xlsx file of up to 50 MB.

    A table is found by its headings for shear rate and stress (or viscosity), with units in
    them or in the rows below. Nothing is guessed: where the file leaves a doubt, the error names
    the argument that settles it. A column or a sheet is given by name, or by number from 1.
    The curves' `notes` count the rows that were dropped, and name each table that was left out.

    >>> from pipeflow.paths import DATA
    >>> read_flow_curves(DATA / "synthetic_sauce.csv")[0].name
    'Tomato sauce (synthetic)'
    """
    if decimal not in (None, ".", ","):
        raise InputError(f"decimal={brief(decimal)} is not a decimal mark. Give '.' or ','.")
    for name, choice in (
        ("rate_column", rate_column),
        ("stress_column", stress_column),
        ("sheet", sheet),
    ):
        if not (choice is None or isinstance(choice, str) or (is_whole(choice) and choice > 0)):
            raise InputError(f"{name}={brief(choice)} must be a name, or a number from 1.")
    chosen: Chosen = {
        kind: int(choice) if choice and is_whole(choice) else choice
        for kind, choice in ((SHEAR_RATE, rate_column), (STRESS, stress_column))
    }
    units = {"rate": rate_unit, "stress": stress_unit}
    refusals = []
    for sheets in readings(path, encoding):  # another separator or code page may yet make sense
        tables: list[Table] = []
        for one in _chosen(sheets, sheet):
            tables += tables_on(one, chosen, stress_unit)
        curves, left_out = _curves(tables, chosen, units, decimal, len(sheets) > 1)
        if curves:
            curves[0].notes += [f"Left out: {'; '.join(left_out)}."] * bool(left_out)
            return curves
        # Cutting a sound table's headings at their spaces raises only false doubts.
        sound = bool(tables) and sheets[0].separator != " "
        refusals.append(((sound, any(t.pairs or t.doubt for t in tables), bool(tables)), left_out))
    (_, named, _), left_out = max(refusals, key=lambda refusal: refusal[0])
    advice = (
        " No table has columns for shear rate and stress. If they have other names, give "
        "rate_column= and stress_column=, by heading or number."
    )
    more = f"; and {len(left_out) - 6} more tables" * (len(left_out) > 6)
    reasons = f": {'; '.join(left_out[:6])}{more}" * bool(left_out)
    raise InputError(f"{os.path.basename(path)} has no flow curve{reasons}." + advice * (not named))


def _chosen(sheets: list[Sheet], choice: str | int | None) -> list[Sheet]:
    if choice is None:
        return sheets
    found = [s for n, s in enumerate(sheets, 1) if choice == n or fold(str(choice)) == fold(s.name)]
    if not found:
        names = ", ".join(repr(sheet.name) for sheet in sheets)
        raise InputError(f"sheet={brief(choice)} is not in this file. Give one of {names}.")
    return found[:1]


def _meant(tables: list[Table]) -> tuple[object, ...] | None:
    """The form of table that a column's number is taken to mean: by its units, then its size."""
    merits: dict[tuple[object, ...], tuple[int, int]] = {}
    for table in (table for table in tables if table.pairs):
        rows = merits.get(table.form, (0, 0))[1] + len(table.block.rows)
        merits[table.form] = sum(bool(column.to_si) for column in table.pairs[0]), rows
    return max(merits, key=merits.__getitem__, default=None)


def _curves(
    tables: list[Table], chosen: Chosen, units: Units, decimal: str | None, several: bool
) -> tuple[FlowCurves, list[str]]:
    """The curves, and why each other table gave none."""
    curves, left_out = FlowCurves(), []
    form = _meant(tables) if any(isinstance(choice, int) for choice in chosen.values()) else None
    columns = [column for table in tables for pair in table.pairs for column in pair]
    lacking = {ARGUMENT[column.kind] for column in columns if column.to_si is None}
    for table in tables:
        headings = [f"{i} {cell!r}" for i, cell in enumerate(table.header, 1) if is_word(cell)]
        has = f"has the columns {', '.join(headings)}" if headings else "has no headings"
        try:
            if table.doubt:
                raise InputError(table.doubt)
            if not table.pairs:
                why = has
            elif form not in (None, table.form):
                why = f"{has}, unlike the one that was read" + ". Choose it with sheet=" * several
            else:
                found, why = curves_in(table, units, lacking, decimal)
                curves += found
        except InputError as doubt:
            why = f"is in doubt, as {str(doubt).rstrip('.')}"
        title = f" {table.name!r}" * (table.name != table.sheet.name)
        where = f"the table{title} at row {table.line}" + f" of {table.sheet.name!r}" * several
        left_out += [f"{where} {why}"] * bool(why)
    total, counted = Counter(curve.name for curve in curves), Counter[str]()
    for curve in curves:
        counted[curve.name] += 1
        curve.name += f" ({counted[curve.name]})" * (total[curve.name] > 1)
    return curves, left_out
