"""Which columns under a header are the shear rate and the stress, where several could be."""

from dataclasses import dataclass, field

from pipeflow.errors import InputError
from pipeflow.lab.blocks import Row, at
from pipeflow.lab.cells import is_numeric, is_word
from pipeflow.lab.headings import Heading, factor, fold, read_heading, unit_in
from pipeflow.units.kinds import SHEAR_RATE, STRESS, VISCOSITY, Kind

ARGUMENT = {SHEAR_RATE: "rate", STRESS: "stress", VISCOSITY: "stress"}


@dataclass
class Column:
    index: int
    kind: Kind
    to_si: float | None
    empty: bool  # every reading in it is blank or failed
    bare_symbol: bool  # its heading is only a symbol, and it has no unit
    unclear: bool  # its heading has brackets that were not understood
    notes: list[str] = field(default_factory=list)


Pair = tuple[Column, Column]  # a shear rate, and a stress or a viscosity


def columns_of(
    kind: Kind, header: Row, under: list[Row], readings: list[Row], choice: str | int | None
) -> list[Column]:
    """Every column that `choice` names, or else every one whose heading names this kind."""
    if isinstance(choice, int):  # it needs no heading
        header = [*header, *[""] * min(choice - len(header), 20_000)]
    found = []
    for index, cell in enumerate(header):
        cell = cell if is_word(cell) else ""
        heading = read_heading(cell)
        if heading and heading.kind is not kind:
            heading = None
        if choice is None:
            wanted = heading is not None
        elif isinstance(choice, int):
            wanted = index + 1 == choice
        else:
            wanted = fold(choice) in (fold(cell), fold(cell.replace("[", "(").split("(")[0]))
        if not wanted:
            continue
        heading = heading or Heading(kind, unit_in(cell, kind))
        sizes = [heading.to_si, *(unit_in(str(at(below, index)), kind) for below in under)]
        to_si = next(filter(None, sizes), None)
        empty = not any(is_numeric(at(row, index)) for row in readings)
        bare_symbol = heading.bare_symbol and to_si is None
        found.append(Column(index, kind, to_si, empty, bare_symbol, heading.unclear))
    # A bare symbol can mean other things (γ is also strain), so a column with the unit wins.
    if any(column.to_si for column in found):
        return [column for column in found if not column.bare_symbol]
    return found


def stress_or_viscosity(
    stresses: list[Column], viscosities: list[Column], header: Row, stress_unit: str | None
) -> list[Column]:
    """The viscosity serves where there is no stress, or none that is clear and has readings."""
    if not stresses:
        return viscosities
    filled = [column for column in stresses if not column.empty]
    sound = [
        column for column in viscosities if column.to_si and not (column.empty or column.unclear)
    ]
    if not sound or any(not column.unclear for column in filled):
        return stresses
    if filled and stress_unit and factor(str(stress_unit), STRESS):
        return stresses  # the unit that was given shows which is meant
    for column in filled:
        sound[0].notes.append(
            f"{header[column.index]!r} was not used, as its brackets hold no known unit. To use "
            f"it, give stress_column={column.index + 1} and stress_unit=."
        )
    return sound


def paired(rates: list[Column], stresses: list[Column], header: Row) -> list[Pair]:
    """One pair for each curve, or an `InputError` that names the rival columns."""
    if not rates or not stresses:
        return []
    # Curves side by side are paired first, so that an empty column cannot shift the pairs.
    pairs = _side_by_side(_clearest(rates), _clearest(stresses))
    if len(pairs) > 1:
        return pairs
    rates, stresses = _with_readings(rates), _with_readings(stresses)
    best_rates, best_stresses = _clearest(rates), _clearest(stresses)
    pairs = _side_by_side(best_rates, best_stresses) or _side_by_side(rates, stresses)
    if pairs:
        return pairs
    rivals = best_rates if len(best_rates) > len(best_stresses) else best_stresses
    options = " and ".join(f"{header[one.index]!r} (column {one.index + 1})" for one in rivals)
    raise InputError(
        f"it has {options}, each of which could be {rivals[0].kind.name}. "
        f"Choose one with {ARGUMENT[rivals[0].kind]}_column=, by heading or number."
    )


def _with_readings(columns: list[Column]) -> list[Column]:
    return [column for column in columns if not column.empty] or columns


def _clearest(columns: list[Column]) -> list[Column]:
    """A plain heading wins over one with unclear brackets, and then one with a unit wins."""
    if any(not column.unclear and not column.bare_symbol for column in columns):
        columns = [column for column in columns if not column.unclear]
    return [column for column in columns if column.to_si] or columns


def _side_by_side(rates: list[Column], stresses: list[Column]) -> list[Pair]:
    """The pairs, if each rate has a stress and each pair ends before the next begins."""
    if len(rates) != len(stresses):
        return []
    pairs = list(zip(rates, stresses, strict=True))
    spans = [sorted((rate.index, stress.index)) for rate, stress in pairs]
    if all(left[1] < right[0] for left, right in zip(spans, spans[1:], strict=False)):
        return pairs
    return []
