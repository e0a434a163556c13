"""The path of each link, and the places of its symbols and its arrow."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from pipeflow.physics.networks.nodes import Layout
from pipeflow.units.convert import Array

STEP = 2.5  # between the points of a path
MARK = 8.0  # the radius of a symbol or an arrowhead at full size
_PITCH = 2 * MARK + 3


@dataclass
class Mark:
    """A symbol or an arrowhead. `along` is a unit vector in its link's own direction."""

    kind: str
    at: Array
    along: Array
    radius: float


@dataclass
class Route:
    """A link's path, from its first node to its second."""

    points: Array
    marks: list[Mark] = field(default_factory=list)

    @property
    def length(self) -> float:
        return float(np.linalg.norm(np.diff(self.points, axis=0), axis=1).sum())

    def at(self, shares: Array) -> tuple[Array, Array]:
        """The points at these shares of its length, and its direction at each."""
        place = np.clip(shares, 0, 1) * (len(self.points) - 1)
        i = np.minimum(place.astype(int), len(self.points) - 2)
        step = self.points[i + 1] - self.points[i]
        along = step / np.maximum(np.linalg.norm(step, axis=-1, keepdims=True), 1e-9)
        return self.points[i] + (place - i)[..., None] * step, along


def routes(layout: Layout, xy: Array, halves: Array, label_sizes: Array) -> list[Route]:
    """Each link's route. `halves` is half the width and height of what is drawn at each node."""
    parallel = defaultdict(list)
    for i, ends in enumerate(zip(layout.start, layout.end, strict=True)):
        parallel[min(ends), max(ends)].append(i)
    found = {}
    for (a, b), links in parallel.items():
        length = float(np.linalg.norm(xy[b] - xy[a]))
        across = (xy[b] - xy[a])[::-1] * (-1, 1) / length
        spacing = 2 * MARK + 6
        if len(links) > 2:  # the inner links need room for their labels
            spacing += np.max(label_sizes[links] @ abs(across))
        spacing = max(spacing, min(0.3 * length, 50))
        bows = spacing * (np.arange(len(links)) - (len(links) - 1) / 2)
        paths = _round_other_nodes(a, b, xy, halves, across, bows)
        for i, path in zip(links, paths, strict=True):
            found[i] = Route(path if layout.start[i] == a else path[::-1])
    return [found[i] for i in range(len(found))]


def _round_other_nodes(
    a: int, b: int, xy: Array, halves: Array, across: Array, bows: Array
) -> list[Array]:
    """Paths from node a to node b, bent aside if they would seem to join another node."""
    others = np.ones(len(xy), dtype=bool)
    others[[a, b]] = False
    length = np.linalg.norm(xy[b] - xy[a])
    others &= np.linalg.norm(xy - (xy[a] + xy[b]) / 2, axis=1) < length + abs(bows).max()
    for shift in (0, 15, -15, 30, -30, 45, -45, 60, -60):
        paths = [_bowed(xy[a], xy[b], across * (bow + shift)) for bow in bows]
        offsets = abs(np.concatenate(paths)[:, None] - xy[others])
        if not np.any(np.all(offsets < 1.2 * halves[others] + 2, axis=-1)):
            return paths
        if abs(shift) > length / 3:
            break
    return [_bowed(xy[a], xy[b], across * bow) for bow in bows]


def _bowed(start: Array, end: Array, bow: Array) -> Array:
    """Evenly spaced points on a curve whose middle is moved by `bow`."""
    t = np.linspace(0, 1, 41)[:, None]
    curve = start + (end - start) * t + bow * (1 - abs(2 * t - 1) ** 3)
    distance = np.r_[0, np.cumsum(np.linalg.norm(np.diff(curve, axis=0), axis=1))]
    even = np.linspace(0, distance[-1], 2 + int(distance[-1] / STEP))
    return np.column_stack([np.interp(even, distance, values) for values in curve.T])


def trim(route: Route, centres: Array, halves: Array) -> None:
    """Make a route stop at the edges of its two nodes."""
    outside = np.max(abs(route.points[:, None] - centres) - halves, axis=-1)
    kept = np.flatnonzero(np.all(outside > 0, axis=1))
    if kept.size < 2 or kept[0] == 0 or kept[-1] == len(outside) - 1:
        return
    points = route.points[kept[0] - 1 : kept[-1] + 2].copy()
    depth = outside[kept[0] - 1 : kept[-1] + 2].min(axis=1)
    for end, inner in ((0, 1), (-1, -2)):
        points[end] += (points[inner] - points[end]) * depth[end] / (depth[end] - depth[inner])
    route.points = points


def room_for(kinds: list[str]) -> float:
    """The length of link that shows these marks at full size."""
    return _PITCH * len(kinds) + 6


def add_marks(every: list[Route], kinds: list[list[str]], largest: float) -> None:
    """Put each link's marks in a row near its middle, away from the links that cross it."""
    from scipy.spatial import KDTree

    owners = np.repeat(np.arange(len(every)), [len(route.points) for route in every])
    tree = KDTree(np.concatenate([route.points for route in every]))
    middles = np.array([0.5, 0.58, 0.42, 0.66, 0.34, 0.74, 0.26])
    for i, (route, names) in enumerate(zip(every, kinds, strict=True)):
        if not names:
            continue
        length = route.length
        size = min(length / room_for(names), 1.0)
        offsets = (np.arange(len(names)) - (len(names) - 1) / 2) * _PITCH * size / length
        margin = min(room_for(names) * size / length / 2, 0.5)
        at, along = route.at(np.clip(middles, margin, 1 - margin)[:, None] + offsets)
        radii = [min(MARK * size, largest if name == "arrow" else MARK) for name in names]
        near = tree.query_ball_point(at, 1.6 * max(radii))
        best = np.argmin([sum(np.sum(owners[found] != i) for found in row) for row in near])
        route.marks = [
            Mark(*mark) for mark in zip(names, at[best], along[best], radii, strict=True)
        ]
