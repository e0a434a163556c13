"""The header of each run of readings, and the units of its shear rate and stress."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from pipeflow.errors import InputError
from pipeflow.lab.blocks import Block, Row, at, blocks_in, filled, name_in, rate_and_stress_columns
from pipeflow.lab.cells import is_word
from pipeflow.lab.columns import Column, Pair, columns_of, paired, stress_or_viscosity
from pipeflow.lab.files import Sheet
from pipeflow.lab.headings import factor, units_stated
from pipeflow.units.kinds import SHEAR_RATE, STRESS, VISCOSITY, Kind

Chosen = dict[Kind, str | int | None]


@dataclass
class Table:
    """Readings, their header, and the pairs of columns that it names or else the doubt."""

    sheet: Sheet
    block: Block
    name: str
    line: int
    header: Row = field(default_factory=list)
    pairs: list[Pair] = field(default_factory=list)
    doubt: str = ""

    @property
    def form(self) -> tuple[object, ...]:
        """What tables have in common, if a column's number means the same in each."""
        return tuple(filled(self.header)) or (max(len(filled(row)) for row in self.block.rows),)


def tables_on(sheet: Sheet, chosen: Chosen, stress_unit: str | None) -> Iterator[Table]:
    """Every table of numbers. One with just a title above it has the header of the one before."""
    last: Table | None = None
    titles: list[Row] = []
    opening: dict[int, Row] = {}
    for block in blocks_in(sheet.rows):
        opening = opening or block.above
        table = Table(sheet, block, last.name if last else sheet.name, block.line)
        for line in block.headings | block.above:
            if _read_header(table, line, chosen, stress_unit, opening):
                break
        else:
            if block.headings:
                table.line, table.header = next(iter(block.headings.items()))
            elif last and abs(len(filled(block.rows[0])) - len(filled(last.block.rows[0]))) < 2:
                table.header, table.pairs, table.doubt = last.header, last.pairs, last.doubt
            elif all(isinstance(choice, int) for choice in chosen.values()):
                table.pairs = _pairs([], [], block.rows, chosen, stress_unit)
        titles += [row for line, row in block.above.items() if line < table.line]
        if block.is_table or (table.pairs and table.line < block.line):
            table.name = name_in(titles) or table.name
            last, titles = table, []
            yield table
        else:
            titles += filter(filled, block.rows)


def _read_header(
    table: Table, line: int, chosen: Chosen, stress_unit: str | None, opening: dict[int, Row]
) -> bool:
    """Take that line for the header, if it names both columns."""
    block = table.block
    row = block.above[line]
    under = [other for number, other in block.above.items() if line < number <= line + 4]
    numbered = all(isinstance(choice, int) for choice in chosen.values())
    if sum(map(is_word, row)) < 2 or (numbered and line not in block.headings):
        return False
    try:
        pairs = _pairs(row, under, block.rows, chosen, stress_unit)
    except InputError as doubt:
        pairs, table.doubt = [], str(doubt)
    columns = [column for pair in pairs for column in pair]
    if not table.doubt and all(column.empty for column in columns):
        return False
    for column in columns:
        if column.to_si is None:
            _unit_from_above(column, row, line, block, opening)
        if column.unclear and column.to_si and chosen.get(column.kind) is None:
            column.notes.append(
                f"{row[column.index]!r} was taken as {column.kind.name}. "
                "Check what its brackets mean."
            )
    table.line, table.header, table.pairs = line, row, pairs
    return True


def _unit_from_above(
    column: Column, row: Row, line: int, block: Block, opening: dict[int, Row]
) -> None:
    """Give the column the unit that the lines above state, if they state just one."""
    just_above = at(block.above.get(line - 1, []), column.index)
    size = factor(str(just_above), column.kind)
    if size is not None:
        sizes = {size}
    else:
        sizes = _stated_before(line, block.above, column) or _stated_before(line, opening, column)
    if len(sizes) == 1:
        column.to_si = sizes.pop()
        column.notes.append(f"The unit of {at(row, column.index)!r} is from the lines above it.")


def _stated_before(line: int, lines: dict[int, Row], column: Column) -> set[float]:
    """The size of each unit that the lines before this one give for the column's quantity."""
    sizes: set[float] = set()
    for number, row in lines.items():
        # An unclear column may have a unit of its own, so another table's is no guide.
        if number >= line or (column.unclear and rate_and_stress_columns(row)):
            continue
        sizes |= units_stated("\t".join(filled(row)), column.kind)
    return sizes


def _pairs(
    row: Row, under: list[Row], readings: list[Row], chosen: Chosen, stress_unit: str | None
) -> list[Pair]:
    """The columns that the header names, with its units in the rows `under` it."""
    rates = columns_of(SHEAR_RATE, row, under, readings, chosen[SHEAR_RATE])
    stresses = columns_of(STRESS, row, under, readings, chosen[STRESS])
    if chosen[STRESS] is None:
        viscosities = columns_of(VISCOSITY, row, under, readings, None)
        stresses = stress_or_viscosity(stresses, viscosities, row, stress_unit)
    return paired(rates, stresses, row)
