"""The strokes that only a schematic needs: pipework, tanks, coils and bundles of tubes."""

from itertools import groupby, pairwise

import numpy as np

from pipeflow.views.draw.pen import Pen, Point, Points
from pipeflow.views.style import BLUE, GREY, INK, LIQUID

POINTS_PER_UNIT = 48.6  # printer's points in one unit of the drawing
WALL = 1.3  # a pipe's wall, in printer's points
TANK_WIDTH, FREEBOARD = 1.5, 0.28
PITCH, COIL_REACH = 0.3, 0.43  # from one run of a coil to the next, and from its axis to a bend
BUNDLE_WIDTH, BUNDLE_REACH = 1.7, 0.46
MOST_TUBES = 5

Run = tuple[list[Point], float]  # a path, and its bore in printer's points


def tube(pen: Pen, points: Points, bore: float) -> None:
    """A pipe with open ends. Walls lie under all the liquid, so pipes that meet are joined."""
    style = {"solid_capstyle": "butt", "solid_joinstyle": "round", "snap": False}
    points = [point for point, _ in groupby(np.round(points, 6).tolist())]  # a repeat leaves a mark
    pen.line(points, INK, bore + 2 * WALL, zorder=2, **style)
    pen.line(points, LIQUID, bore, zorder=2.1, **style)


def vessel(pen: Pen, corners: Points) -> None:
    """A hollow shape, which is open to any tube that reaches into it."""
    pen.line([*corners, *corners[:2]], INK, 2 * WALL, zorder=2, snap=False)
    pen.shape(corners, LIQUID, zorder=2.1, snap=False)


def pipework(pen: Pen, runs: list[Run]) -> None:
    """Runs that follow one another, with a reducer wherever the bore changes."""
    joined: list[Run] = []
    for bore, alike in groupby(runs, key=lambda run: run[1]):
        joined.append(([point for path, _ in alike for point in path], bore))
    for path, bore in joined:
        for piece in _between_gaps(path):
            tube(pen, piece, bore)
    for (path, before), (_, after) in pairwise(joined):
        _reducer(pen, path[-1], before, after)


GAP = (np.nan, np.nan)  # in a path, where a symbol stands in place of the pipe


def _between_gaps(path: list[Point]) -> list[list[Point]]:
    pieces = groupby(path, key=lambda point: point is GAP)
    return [list(points) for is_gap, points in pieces if not is_gap]


def _reducer(pen: Pen, at: Point, before: float, after: float) -> None:
    """A cone that starts at the end of the wider pipe."""
    x, y = at
    toward = 1 if before > after else -1
    wide, narrow = max(before, after), min(before, after)
    for colour, wall, overlap, layer in ((INK, WALL, 0.01, 2.0), (LIQUID, 0, 0.03, 2.1)):
        big, small = (np.array([wide, narrow]) / 2 + wall) / POINTS_PER_UNIT
        side = [(x - toward * overlap, big), (x, big), (x + toward * 0.18, small)]
        upper = [(along, y + half) for along, half in side]
        lower = [(along, y - half) for along, half in reversed(side)]
        pen.shape(upper + lower, colour, zorder=layer, snap=False)


def tank(pen: Pen, middle: float, floor: float, surface: float, closed: bool) -> None:
    left, right = middle - TANK_WIDTH / 2, middle + TANK_WIDTH / 2
    rim = surface + FREEBOARD
    pen.box((left, floor), (right, surface), LIQUID, zorder=1)
    pen.line([(left, surface), (right, surface)], BLUE, 1.2, zorder=1.1)
    walls = [(left, rim), (left, floor), (right, floor), (right, rim)]
    if closed:
        walls += walls[:2]
    pen.line(walls, INK, 1.6, zorder=1.2)


def surface_mark(pen: Pen, at: Point) -> None:
    """The triangle that marks a free surface."""
    pen.shape(np.add(at, [(0, 0.01), (-0.08, 0.15), (0.08, 0.15)]), BLUE, zorder=1.3)


def port(pen: Pen, at: Point, bore: float) -> None:
    """The hole in a tank's wall through which a pipe leaves."""
    half = np.array([0.05, bore / 2 / POINTS_PER_UNIT])
    pen.box(tuple(at - half), tuple(at + half), LIQUID, zorder=2.2, snap=False)


def coil_width(bends: int) -> float:
    return (bends + 1) * PITCH


def coil_path(centre: Point, bends: int) -> list[Point]:
    """A path that winds from side to side through `bends` return bends."""
    radius = PITCH / 2
    x, y = centre[0] - bends * radius, centre[1]  # the first straight run
    quarter, half = np.linspace(0, np.pi / 2, 8), np.linspace(0, np.pi, 15)
    path = [(x - radius + radius * np.sin(a), y + radius - radius * np.cos(a)) for a in quarter]
    side = 1
    for _ in range(bends):
        for a in half:
            reach = COIL_REACH - radius + radius * np.sin(a)
            path.append((x + radius - radius * np.cos(a), y + side * reach))
        x, side = x + PITCH, -side
    for a in quarter:
        path.append((x + radius - radius * np.cos(a), y - side * radius * (1 - np.sin(a))))
    return path


def bundle(pen: Pen, centre: Point, tubes: int) -> list[Point]:
    """Tubes side by side between two headers. Return the path of the pipe, which ends in them."""
    x, y = centre
    half = BUNDLE_WIDTH / 2
    shown = min(tubes, MOST_TUBES)
    for offset in np.linspace(-0.36, 0.36, shown):
        tube(pen, [(x - half + 0.25, y + offset), (x + half - 0.25, y + offset)], 3)
    for side in (-1, 1):
        dome = []
        for angle in np.linspace(-np.pi / 2, np.pi / 2, 21):
            out = half - 0.3 + 0.3 * np.cos(angle) ** 0.6
            dome.append((x + side * out, y + BUNDLE_REACH * np.sin(angle)))
        vessel(pen, dome)
    return [(x - half + 0.1, y), GAP, (x + half - 0.1, y)]


def datum(pen: Pen, left: float, right: float, level: float) -> None:
    """A dashed line that carries a level across the drawing."""
    pen.line([(left, level), (right, level)], GREY, 0.8, ls=(0, (5, 3)), zorder=0.5)
