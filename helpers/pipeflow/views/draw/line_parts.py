"""Each part of a schematic, drawn in its own column."""

from dataclasses import dataclass

import numpy as np

from pipeflow.physics.pipes.elements import Element, End, Pipe, Tank
from pipeflow.physics.pipes.equipment import Pump, Turbine, Valve
from pipeflow.units.convert import UNKNOWN
from pipeflow.views.draw import line_symbols as strokes
from pipeflow.views.draw.line_fittings import Symbol
from pipeflow.views.draw.line_heights import DEPTH, Heights
from pipeflow.views.draw.line_symbols import POINTS_PER_UNIT, TANK_WIDTH, WALL
from pipeflow.views.draw.pen import Pen, Point
from pipeflow.views.style import FAINT, INK, RED

MARGIN = 0.2  # of straight pipe at each side of a column
SLOPE, DIMENSION = 0.7, 0.9  # the least widths of a change of height, and of its arrow
LETTER = 0.115  # the width of one letter of a rise
ROW = 0.23  # the height of a row of words beside a symbol
REACH = {"coil": strokes.COIL_REACH + 0.1, "bundle": strokes.BUNDLE_REACH, "valve": 0.17}


@dataclass
class Column:
    """One part, and its place in the drawing."""

    element: Element
    heights: Heights
    symbols: list[Symbol]
    bore: float  # as drawn, in printer's points
    is_first: bool
    left: float = 0.0
    right: float = 0.0

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def slopes(self) -> bool:
        return bool(self.heights.pipe[0] != self.heights.pipe[1])

    @property
    def floor(self) -> float:
        """A tank's floor, which lies below its surface and below its pipe."""
        at_tank = 0 if self.is_first else 1
        return min(self.heights.level[at_tank] - DEPTH, self.heights.pipe[at_tank]) - 0.27

    @property
    def least_width(self) -> float:
        if isinstance(self.element, Pipe):
            return max(2 * MARGIN + sum(width for _, width in _slots(self)), 1.8)
        width = TANK_WIDTH + 2 * MARGIN if isinstance(self.element, Tank) else 1.6
        return width + 2 * SLOPE if self.slopes else width

    @property
    def extent(self) -> tuple[float, float]:
        """The lowest and the highest point of all that is drawn in it."""
        heights = np.concatenate([self.heights.level, self.heights.pipe])
        low, high = heights.min() - 0.3, heights.max() + 0.3
        if isinstance(self.element, End):
            high = max(high, self.heights.level.max() + 0.8)
        if isinstance(self.element, Tank):
            low = min(low, self.floor)
        for symbol in self.symbols:
            run, reach = self.heights.pipe.max(), REACH.get(symbol.kind, 0.17)
            words = _heights_of_words(self, symbol)
            low = min(low, run - reach - 0.1, *(words - ROW))
            high = max(high, run + reach + 0.1, *(words + ROW))
        return low, high


def draw_tank(pen: Pen, column: Column) -> list[Point]:
    """This and the next three draw a part, and return the path of the pipe through it."""
    tank, heights, middle = column.element, column.heights, column.middle
    assert isinstance(tank, Tank)
    if column.is_first:
        number, inward, edge, surface = "1", 1, column.right, heights.level[0]
        at_tank, at_edge = heights.pipe
    else:
        number, inward, edge, surface = "2", -1, column.left, heights.level[1]
        at_edge, at_tank = heights.pipe
    closed = tank.p is UNKNOWN or bool(np.any(tank.p != 0))
    strokes.tank(pen, middle, column.floor, surface, closed)
    mark = middle - inward * 0.1
    pen.plane((mark, surface), (mark, surface + 0.6), number)
    strokes.surface_mark(pen, (middle - inward * 0.48, surface))

    wall = middle + inward * TANK_WIDTH / 2
    if heights.dips:
        dip = wall - inward * 0.35
        path = [(dip, surface - 0.55), (dip, at_tank), (edge, at_edge)]
    else:
        strokes.port(pen, (wall, at_tank), column.bore)
        path = [(wall, at_tank), (edge, at_edge)]
        if column.slopes:
            path[1:1] = [(wall + inward * 0.25, at_tank), (edge - inward * MARGIN, at_edge)]
        if at_edge == surface:
            strokes.datum(pen, wall, edge, surface)
    return path if column.is_first else path[::-1]


def draw_section(pen: Pen, column: Column) -> list[Point]:
    middle, (inlet, outlet) = column.middle, column.heights.pipe
    if column.is_first:
        number, level, tail, left, right = "1", inlet, middle - 0.72, middle, column.right
    else:
        number, level, tail, left, right = "2", outlet, middle + 0.12, column.left, middle
    pen.plane((middle, level - 0.3), (middle, level + 0.55), number)
    pen.arrow((tail, level), (tail + 0.6, level))
    return [(left, inlet), (left + MARGIN, inlet), (right - MARGIN, outlet), (right, outlet)]


def draw_equipment(pen: Pen, column: Column) -> list[Point]:
    middle, (inlet, outlet) = column.middle, column.heights.pipe
    path = [(column.left, inlet)]
    if isinstance(column.element, Pump):
        pen.pump((middle, inlet))
    elif isinstance(column.element, Turbine):
        pen.turbine((middle, inlet))
    elif isinstance(column.element, Valve):
        pen.valve((middle, inlet))
    else:
        corners = (middle - 0.35, inlet - 0.25), (middle + 0.35, inlet + 0.25)
        pen.box(*corners, FAINT, edge=INK, zorder=4)
        pen.label((middle, inlet), "loss", fontsize=8.5)
        path += [(middle - 0.35, inlet), strokes.GAP, (middle + 0.35, inlet)]
    return [*path, (middle + 0.5, inlet), (column.right - MARGIN, outlet), (column.right, outlet)]


def draw_pipe(pen: Pen, column: Column, reach: tuple[float, float]) -> list[Point]:
    """`reach` is how far a dashed level may run each way: to a tank, or to the column's edge."""
    slots = _slots(column)
    spare = column.right - column.left - 2 * MARGIN - sum(width for _, width in slots)
    share = spare / max(len(slots), 1)
    height, outlet = column.heights.pipe
    x, path = column.left + MARGIN, [(column.left, height)]
    slope, arrow = (column.left, column.right), None
    for slot, least in slots:
        width = least + share
        if isinstance(slot, Symbol):
            path += _draw_symbol(pen, column, slot, (x + width / 2, height))
        elif slot == "slope":
            inset = max(width - 1.6, 0) / 2
            slope = (x + inset, x + width - inset)
            path += [(slope[0], height), (slope[1], outlet)]
            height = outlet
        else:
            arrow = x + width / 2
        x += width
    if arrow is not None:
        _draw_rise(pen, column, arrow, slope, reach)
    elif column.slopes:
        _draw_surface_level(pen, column, slope, reach)
    return [*path, (column.right, outlet)]


def _slots(column: Column) -> list[tuple[Symbol | str, float]]:
    """What stands along a pipe, in order, with the width that each needs.

    The arrow of a rise stands at the pipe's lower end, and its symbols at the higher end.
    """
    heights = column.heights
    change: list[tuple[Symbol | str, float]] = []
    if heights.rise:
        change.append(("arrow", max(DIMENSION, LETTER * len(heights.rise) + 0.45)))
    if column.slopes:
        change.append(("slope", SLOPE))
    symbols: list[tuple[Symbol | str, float]] = [(one, one.width) for one in column.symbols]
    inlet, outlet = heights.pipe if column.slopes else heights.level
    if outlet > inlet:
        return change + symbols
    return symbols + change[::-1]


def _draw_rise(
    pen: Pen, column: Column, x: float, slope: tuple[float, float], reach: tuple[float, float]
) -> None:
    """An arrow between the pipe's two levels, with a dashed line to it from each."""
    heights = column.heights
    at_arrow = heights.pipe[0] if x < slope[0] else heights.pipe[1]
    words_at = x
    if np.ptp(heights.level) < 0.9:  # there is no room between its heads, so it stands aside
        aside = 1 if x < slope[0] else -1
        x += aside * (LETTER * len(heights.rise) / 2 + 0.05)
        words_at -= aside * 0.1
    tips = []
    for side, level in enumerate(heights.level):
        if level == at_arrow:  # the arrow ends on the pipe's wall
            radius = (column.bore / 2 + WALL) / POINTS_PER_UNIT
            tips.append(level + radius * np.sign(heights.level[1 - side] - level))
        else:
            start = slope[side] if level == heights.pipe[side] else reach[side]
            strokes.datum(pen, start, x + 0.15 * np.sign(x - start), level)
            tips.append(level)
    colour = RED if heights.rise == "?" else INK
    style = {"arrowstyle": "<|-|>", "lw": 0.9, "mutation_scale": 8}
    pen.arrow((x, tips[0]), (x, tips[1]), INK, **style)
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 1}
    pen.label((words_at, sum(tips) / 2), heights.rise, colour, fontsize=9, bbox=backing)


def _draw_surface_level(
    pen: Pen, column: Column, slope: tuple[float, float], reach: tuple[float, float]
) -> None:
    """Where a pipe comes back to the level of a tank's surface, a dashed line shows that."""
    level, pipe = column.heights.level, column.heights.pipe
    if level[0] == level[1] == pipe[1]:
        strokes.datum(pen, reach[0], slope[1], level[0])
    elif level[0] == level[1] == pipe[0]:
        strokes.datum(pen, slope[0], reach[1], level[0])


def _draw_symbol(pen: Pen, column: Column, symbol: Symbol, at: Point) -> list[Point]:
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
    for row, y in zip(symbol.rows, _heights_of_words(column, symbol), strict=True):
        colour = RED if row.endswith("?") else INK
        pen.label((at[0], y), row, colour, fontsize=8.5, parse_math=False, bbox=backing)
    if symbol.kind == "coil":
        return strokes.coil_path(at, symbol.count)
    if symbol.kind == "bundle":
        return strokes.bundle(pen, at, symbol.count)
    if symbol.kind == "valve":
        pen.valve(at)
    else:
        pen.fitting(at)
    return []


def _heights_of_words(column: Column, symbol: Symbol) -> np.ndarray:
    """Words stand above their symbol, unless the dashed level of a surface passes there."""
    run = column.heights.pipe.max()
    rows = len(symbol.rows)
    distances = REACH.get(symbol.kind, 0.17) + 0.17 + ROW * np.arange(rows)
    if column.heights.rise and column.heights.level.max() > run:
        return run - distances
    return run + distances[::-1]
