"""A labelled schematic of any line."""

import textwrap
from typing import Any

import numpy as np

from pipeflow.errors import InputError
from pipeflow.physics.devices.control_volume import MomentumBalance
from pipeflow.physics.lines.grade_lines import labels
from pipeflow.physics.lines.heights import check_heights, joints, uses_levels
from pipeflow.physics.lines.line import checked_elements
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.networks.solved_network import Network
from pipeflow.physics.pipes.elements import Element, End, Pipe, Tank
from pipeflow.physics.pipes.equipment import Pump, Turbine, Valve
from pipeflow.units.convert import UNKNOWN
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.captions import facts_of, loss_facts
from pipeflow.views.draw.forces import free_body
from pipeflow.views.draw.line_fittings import symbols_on
from pipeflow.views.draw.line_heights import drawn_heights
from pipeflow.views.draw.line_parts import (
    Column,
    draw_equipment,
    draw_pipe,
    draw_section,
    draw_tank,
)
from pipeflow.views.draw.line_symbols import GAP, POINTS_PER_UNIT, TANK_WIDTH, pipework
from pipeflow.views.draw.networks import network
from pipeflow.views.draw.pen import Pen, Point
from pipeflow.views.style import FAINT, GREY, INK, RED, Picture, new_picture

WIDTH = 12  # of the drawing, in its own units. A crowded line is drawn wider
TYPE_SIZE, ROW, LETTER = 9.5, 0.26, 0.115  # of the captions: in points, and in those units
ASSUMED = "height assumed"


@checks_arguments
def schematic(
    line: list[Element] | Balance | Network | MomentumBalance,
    units: str = "SI",
    **options: dict[str, tuple[float, float]] | bool,
) -> Picture:
    """Draw a line, solved or not, with its sizes and elevations. It is not to scale.

    Heights keep their order. A pipe joins a tank below the surface, from which its rise is
    measured. A pump, a turbine or a valve whose height does not follow from the levels and the
    rises is marked "height assumed".

    A pipe is drawn as a coil if it has return bends among its `fittings`, or if its `name` says
    "coil". A name such as "Coil, 7 return bends" also sets how many are drawn. In the same way,
    its fittings or its name may give it a valve.

    Parameters
    ----------
    line : The list of parts, as for `solve`, or the result of `solve`. An UNKNOWN is drawn as "?".
        It may also be a solved network or momentum balance.
    units : "SI" or "US".
    **options : For a network, `positions` and `answers`, as in `pipeflow.draw.network`.

    The result is a matplotlib figure.
    """
    if isinstance(line, Network):
        chosen: dict[str, Any] = options  # `network` checks each one
        return network(line, units, **chosen)
    if isinstance(line, MomentumBalance):
        picture = free_body(line, units, **options)
        picture.notes, picture.system = line.notes, units
        return picture
    if options:
        raise InputError(
            f"schematic has no argument {next(iter(options))} for a line. It takes line, units."
        )
    if isinstance(line, Balance):
        return _line(line.line.elements, units)
    elements = checked_elements(line)
    check_heights(elements)
    return _line(elements, units)


def _line(elements: list[Element], units: str) -> Picture:
    columns = _columns(elements, units)
    names = labels(elements)
    facts = [facts_of(element, units) for element in elements]
    alt = _in_words(elements, names, units)
    for i in _at_assumed_heights(columns):
        facts[i].append(ASSUMED)

    # Each part has a column, with its name and its facts at the bottom.
    for i, column in enumerate(columns):
        letters = int((column.right - column.left) / LETTER)
        names[i] = textwrap.fill(names[i], int(0.93 * letters))  # bold type is wider
        facts[i] = [textwrap.fill(fact, letters) for fact in facts[i]]
    name_rows = max(map(_rows_in, names))
    fact_rows = max(_rows_in("\n".join(its)) for its in facts)
    names_at = min(column.extent[0] for column in columns) - 0.25
    bottom = names_at - ROW * (name_rows + fact_rows) - 0.1
    top = max(column.extent[1] for column in columns) + 0.05
    pen = _sheet(alt, max(columns[-1].right, WIDTH), bottom, top)

    _draw_parts(pen, columns, names_at)
    style: dict[str, Any] = {"va": "top", "fontsize": TYPE_SIZE, "parse_math": False}
    for column, name, its_facts in zip(columns, names, facts, strict=True):
        pen.label((column.middle, names_at), name, weight="bold", **style)
        y = names_at - ROW * name_rows
        for fact in its_facts:
            pen.label((column.middle, y), fact, **_look_of(fact), **style)
            y -= ROW * _rows_in(fact)
    return pen.picture


def _columns(elements: list[Element], units: str) -> list[Column]:
    """A column for each part, side by side. The pipes take most of any spare width."""
    columns: list[Column] = []
    heights, bores = drawn_heights(elements, units), _bores(elements)
    for element, its_heights, bore in zip(elements, heights, bores, strict=True):
        symbols = symbols_on(element, units) if isinstance(element, Pipe) else []
        columns.append(Column(element, its_heights, symbols, bore, is_first=not columns))
    least = np.array([column.least_width for column in columns])
    shares = np.array([4 if isinstance(element, Pipe) else 1 for element in elements])
    spare = max(WIDTH - least.sum(), 0)
    if not any(isinstance(element, Pipe) for element in elements):
        spare = min(spare, 0.3 * len(elements))  # it must not look like a pipe
    widths = least + spare * shares / shares.sum()
    margin = max(WIDTH - widths.sum(), 0) / 2
    for column, right, width in zip(columns, margin + np.cumsum(widths), widths, strict=True):
        column.left, column.right = right - width, right
    return columns


def _sheet(alt: str, width: float, bottom: float, top: float) -> Pen:
    """A blank drawing at a fixed scale, so that words and symbols always have the same room."""
    picture, ax = new_picture(alt)
    picture.set_layout_engine("none")
    margin, inches = 0.075, POINTS_PER_UNIT / 72
    picture.set_size_inches((width + 2 * margin) * inches, (top - bottom) * inches)
    ax.set_position((0, 0, 1, 1))
    return Pen(ax, (-margin, width + margin), (bottom, top))


def _draw_parts(pen: Pen, columns: list[Column], names_at: float) -> None:
    """The parts, the pipework through them, and a faint line from each to its name."""
    runs = []
    for i, column in enumerate(columns):
        if isinstance(column.element, Tank):
            path = draw_tank(pen, column)
        elif isinstance(column.element, End):
            path = draw_section(pen, column)
        elif isinstance(column.element, Pipe):
            path = draw_pipe(pen, column, _reach(columns[i - 1], columns[i + 1]))
        else:
            path = draw_equipment(pen, column)
        runs.append((path, column.bore))
        leader = [
            (column.middle, names_at + 0.08),
            (column.middle, _height_at_middle(column, path)),
        ]
        pen.line(leader, FAINT, 1, zorder=0)
    pipework(pen, runs)


def _height_at_middle(column: Column, path: list[Point]) -> float:
    if isinstance(column.element, Tank):
        return column.floor
    x, y = np.transpose([point for point in path if point is not GAP])
    return float(np.interp(column.middle, x, y))


def _reach(before: Column, after: Column) -> tuple[float, float]:
    """From the wall of the tank before a pipe to that of the tank after it, if there are any."""
    left, right = before.right, after.left
    if isinstance(before.element, Tank):
        left = before.middle + TANK_WIDTH / 2
    if isinstance(after.element, Tank):
        right = after.middle - TANK_WIDTH / 2
    return left, right


def _in_words(elements: list[Element], names: list[str], units: str) -> str:
    parts = []
    for element, name in zip(elements, names, strict=True):
        facts = facts_of(element, units)
        if isinstance(element, Pipe):
            facts += [*loss_facts(element, units), *element.fittings.listed]
        parts.append(f"{name} ({', '.join(facts)})")
    return f"A line from 1 to 2: {', then '.join(parts)}."


def _at_assumed_heights(columns: list[Column]) -> list[int]:
    """The places of the pumps, turbines and valves whose height is not known."""
    elements = [column.element for column in columns]
    before_each = joints(elements, uses_levels(elements))
    places = []
    for i, element in enumerate(elements):
        if isinstance(element, Pipe):  # one with no length may stand for a valve
            has_valve = any(symbol.kind == "valve" for symbol in columns[i].symbols)
            counts = has_valve and element.L is not UNKNOWN and not np.any(element.L)
        else:
            counts = isinstance(element, Pump | Turbine | Valve)
        if counts and not before_each[i].known:
            places.append(i)
    return places


def _look_of(fact: str) -> dict[str, str]:
    if fact.split() == ASSUMED.split():  # it may have been wrapped
        return {"colour": GREY, "style": "italic"}
    return {"colour": RED if fact.endswith("?") else INK}


def _rows_in(words: str) -> int:
    return words.count("\n") + 1


def _bores(elements: list[Element]) -> list[float]:
    """Drawn widths, in points. A part with no single known bore takes the nearest pipe's."""
    pipes, ends = {}, {}
    for i, element in enumerate(elements):
        if isinstance(element, Pipe) and element.D is not UNKNOWN and np.all(element.tubes == 1):
            pipes[i] = float(np.mean(element.D))
        elif isinstance(element, End) and element.D is not None and element.D is not UNKNOWN:
            ends[i] = float(np.mean(element.D))
    known = pipes or ends or {0: 1.0}
    bores = []
    for i in range(len(elements)):
        nearest = min(known, key=lambda j: abs(j - i))
        bores.append(ends.get(i, known[nearest]))
    return [round(1.5 + 5.5 * bore / max(bores), 2) for bore in bores]
