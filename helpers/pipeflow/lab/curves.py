"""Flow curves from the files that rheometers and spreadsheets write."""

import os
from collections import Counter
from dataclasses import dataclass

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
from pipeflow.units.signatures import checks_arguments

MOST_REASONS = 6  # in one error


class FlowCurves(Result, list[FlowCurve]):
    """A list of curves that shows itself as a table."""

    @property
    def notes(self) -> list[str]:
        """The notes of every curve, each after its curve's name."""
        return [f"{curve.name}: {note}" for curve in self for note in curve.notes]


@checks_arguments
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
    the argument that settles it.

    Parameters
    ----------
    path : The file's name, or its full path.
    rate_column, stress_column : The columns of shear rate and of stress, by heading or by number
        from 1.
    rate_unit, stress_unit : The unit of such a column, if the file gives none: "1/s", "Pa".
    decimal : The file's decimal mark, "." or ",".
    encoding : A text file's encoding, such as "cp1252".
    sheet : The one sheet of a workbook to read, by name or by number from 1.

    The result is a list of curves, each with `name`, `shear_rate`, `stress` and `notes`. The notes
    count the rows that were dropped, and name each table that was left out.

    >>> from pipeflow.paths import DATA
    >>> read_flow_curves(DATA / "synthetic_sauce.csv")[0].name
    'Tomato sauce (synthetic)'
    """
    if decimal not in (None, ".", ","):
        raise InputError(f"decimal={brief(decimal)} is not a decimal mark. Give '.' or ','.")
    chosen: Chosen = {
        SHEAR_RATE: _name_or_number(rate_column, "rate_column"),
        STRESS: _name_or_number(stress_column, "stress_column"),
    }
    _name_or_number(sheet, "sheet")
    units = {"rate": rate_unit, "stress": stress_unit}
    refusals = []
    for sheets in readings(path, encoding):  # another separator or code page may yet make sense
        tables: list[Table] = []
        for one in _chosen(sheets, sheet):
            tables += tables_on(one, chosen, stress_unit)
        curves, left_out = _curves(tables, chosen, units, decimal, len(sheets) > 1)
        if curves:
            if left_out:
                curves[0].notes.append(f"Left out: {'; '.join(left_out)}.")
            return curves
        refusals.append(_Refusal(tables, sheets[0].separator, left_out))
    likeliest = max(refusals, key=_Refusal.merit)
    raise InputError(likeliest.message(os.path.basename(path)))


@dataclass
class _Refusal:
    """Why one way of splitting the file gave no curve."""

    tables: list[Table]
    separator: str | None
    left_out: list[str]

    @property
    def names_columns(self) -> bool:
        return any(table.pairs or table.doubt for table in self.tables)

    def merit(self) -> tuple[bool, bool, bool]:
        # Cutting a sound table's headings at their spaces raises only false doubts.
        is_sound = bool(self.tables) and self.separator != " "
        return is_sound, self.names_columns, bool(self.tables)

    def message(self, file_name: str) -> str:
        message = f"{file_name} has no flow curve"
        if self.left_out:
            message += f": {'; '.join(self.left_out[:MOST_REASONS])}"
        if len(self.left_out) > MOST_REASONS:
            message += f"; and {len(self.left_out) - MOST_REASONS} more tables"
        if self.names_columns:
            return f"{message}."
        return (
            f"{message}. No table has columns for shear rate and stress. If they have other names, "
            "give rate_column= and stress_column=, by heading or number."
        )


def _name_or_number(choice: str | int | None, argument: str) -> str | int | None:
    if choice is None or isinstance(choice, str):
        return choice
    if is_whole(choice) and choice > 0:
        return int(choice)
    raise InputError(f"{argument}={brief(choice)} must be a name, or a number from 1.")


def _chosen(sheets: list[Sheet], choice: str | int | None) -> list[Sheet]:
    if choice is None:
        return sheets
    for number, sheet in enumerate(sheets, 1):
        if choice == number or fold(str(choice)) == fold(sheet.name):
            return [sheet]
    names = ", ".join(repr(sheet.name) for sheet in sheets)
    raise InputError(f"sheet={brief(choice)} is not in this file. Give one of {names}.")


def _meant(tables: list[Table]) -> tuple[object, ...] | None:
    """The form of table that a column's number is taken to mean: by its units, then its size."""
    merits: dict[tuple[object, ...], tuple[int, int]] = {}
    for table in tables:
        if table.pairs:
            _, rows_so_far = merits.get(table.form, (0, 0))
            with_units = sum(bool(column.to_si) for column in table.pairs[0])
            merits[table.form] = with_units, rows_so_far + len(table.block.rows)
    return max(merits, key=merits.__getitem__, default=None)


def _curves(
    tables: list[Table], chosen: Chosen, units: Units, decimal: str | None, several_sheets: bool
) -> tuple[FlowCurves, list[str]]:
    """The curves, and why each other table gave none."""
    curves, left_out = FlowCurves(), []
    form = _meant(tables) if any(isinstance(choice, int) for choice in chosen.values()) else None
    lacking = _lacking_units(tables)
    for table in tables:
        if table.doubt:
            why = _in_doubt(table.doubt)
        elif not table.pairs:
            why = _its_columns(table)
        elif form not in (None, table.form):
            why = f"{_its_columns(table)}, unlike the one that was read"
            if several_sheets:
                why += ". Choose it with sheet="
        else:
            try:
                found, why = curves_in(table, units, lacking, decimal)
                curves += found
            except InputError as doubt:
                why = _in_doubt(str(doubt))
        if why:
            left_out.append(f"{_where(table, several_sheets)} {why}")
    _number_repeated_names(curves)
    return curves, left_out


def _lacking_units(tables: list[Table]) -> set[str]:
    """Which of "rate" and "stress" has a column with no unit, in any table."""
    lacking = set()
    for table in tables:
        for pair in table.pairs:
            lacking |= {ARGUMENT[column.kind] for column in pair if column.to_si is None}
    return lacking


def _in_doubt(reason: str) -> str:
    return f"is in doubt, as {reason.rstrip('.')}"


def _its_columns(table: Table) -> str:
    headings = [f"{i} {cell!r}" for i, cell in enumerate(table.header, 1) if is_word(cell)]
    return f"has the columns {', '.join(headings)}" if headings else "has no headings"


def _where(table: Table, several_sheets: bool) -> str:
    words = "the table"
    if table.name != table.sheet.name:
        words += f" {table.name!r}"
    words += f" at row {table.line}"
    if several_sheets:
        words += f" of {table.sheet.name!r}"
    return words


def _number_repeated_names(curves: FlowCurves) -> None:
    total, so_far = Counter(curve.name for curve in curves), Counter[str]()
    for curve in curves:
        so_far[curve.name] += 1
        if total[curve.name] > 1:
            curve.name += f" ({so_far[curve.name]})"
