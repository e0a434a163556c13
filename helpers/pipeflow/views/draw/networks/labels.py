"""Finding a place for each label, where it covers nothing.

A rectangle is its centre and its `half`, which is half of its width and of its height.
"""

from dataclasses import dataclass

import numpy as np

from pipeflow.units.convert import Array
from pipeflow.views.draw.networks.routes import MARK, Route

_CLEAR_OF_PIPES = 4.0  # from a pipe's centre line
_CLEAR_OF_LABELS = 3.0
_TIMES_NEARER = 2  # a node's label is this much nearer to its own dot than to any other


@dataclass
class Label:
    """Words, and the centres that they could have, best first."""

    words: str
    colour: str
    half: Array
    centres: Array
    anchors: Array  # the points that a leader could start from
    link: int | None = None
    at: Array | None = None
    leader: Array | None = None  # a line to what it names, if it had to go far from that

    @property
    def alignment(self) -> str:
        """A node's lines of words line up on the side that faces its dot."""
        if self.link is not None or self.at is None:
            return "center"
        offset = self.at[0] - self.anchors[0, 0]
        if offset > self.half[0]:
            return "left"
        if offset < -self.half[0]:
            return "right"
        return "center"


@dataclass
class Obstacles:
    """The points of the pipes, with the link of each, and rectangles round everything else."""

    points: Array
    links: Array
    centres: Array
    halves: Array

    def add(self, centres: Array, half: Array) -> None:
        centres = np.atleast_2d(centres)
        self.centres = np.concatenate([self.centres, centres])
        self.halves = np.concatenate([self.halves, np.broadcast_to(half, centres.shape)])

    def free(self, centres: Array, half: Array) -> Array:
        """Whether a rectangle at each of `centres` would cover nothing."""
        on_pipe = overlap(centres, half, self.points, _CLEAR_OF_PIPES)
        return ~on_pipe & ~overlap(centres, half, self.centres, self.halves)


def overlap(centres: Array, half: Array, others: Array, halves: Array) -> Array:
    """Whether a rectangle at each of `centres` would overlap any of the `others`."""
    reach = np.broadcast_to(half + halves, others.shape)
    low, high = centres.min(0, initial=np.inf), centres.max(0, initial=-np.inf)
    near = np.all((others + reach > low) & (others - reach < high), axis=1)
    (x, y), (reach_x, reach_y) = others[near].T, reach[near].T
    return np.any((abs(centres[:, :1] - x) < reach_x) & (abs(centres[:, 1:] - y) < reach_y), axis=1)


def _directions(count: int) -> Array:
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _round(point: Array, half: Array, directions: Array) -> Array:
    """The points where these directions leave a rectangle that is centred on `point`."""
    return point + directions / np.max(abs(directions) / half, axis=1, keepdims=True)


def beside_node(words: str, colour: str, size: Array, nodes: Array, i: int, radius: float) -> Label:
    """A label that would best go squarely above, below or beside node i, or else at a corner."""
    squarely = [(0, 1), (0, -1), (1, 0), (-1, 0)]
    corners = [(1, 1), (-1, 1), (1, -1), (-1, -1)]
    between = []
    for x, y in corners:
        between += [(x / 2, y), (x, y / 2)]
    sides = np.array(squarely + corners + between)
    centres = np.concatenate([nodes[i] + sides * (size / 2 + radius + gap) for gap in (2, 4)])
    # Beside the middle of a link, it would seem to belong to the node at either end.
    distances = np.linalg.norm(centres[:, None] - nodes, axis=-1)
    to_nearest_other = np.delete(distances, i, axis=1).min(axis=1)
    clear = _TIMES_NEARER * distances[:, i] < to_nearest_other
    return Label(words, colour, size / 2, centres[clear], nodes[i][None])


def beside_link(words: str, colour: str, size: Array, route: Route, link: int) -> Label:
    """A label that would best go beside the middle of its link, above it or to its right."""
    at, along = route.at(0.5 + 0.06 * np.array(sorted(range(-7, 8), key=abs)))
    across = along[:, ::-1] * (-1, 1)
    across *= np.where(across @ (0.1, 1) < 0, -1, 1)[:, None]
    centres = []
    for point, normal in zip(at, across, strict=True):
        for gap in (_CLEAR_OF_PIPES + 0.5, MARK + 0.5):
            for side in (1, -1):
                centres.append(point + side * normal * ((size / 2 + gap) @ abs(normal)))
    anchors = route.at(np.array([0.35, 0.65, 0.2, 0.8]))[0]  # the middle has the arrow
    return Label(words, colour, size / 2, np.array(centres), anchors, link)


def _is_clear_whose(label: Label, obstacles: Obstacles) -> Array:
    """Whether each place for a link's label is clearly nearer to that link than to any other."""
    reach = label.half + 3 * MARK
    low, high = label.centres.min(0) - reach, label.centres.max(0) + reach
    near = np.all((obstacles.points > low) & (obstacles.points < high), axis=1)
    outside = np.maximum(abs(label.centres[:, None] - obstacles.points[near]) - label.half, 0)
    gaps, own = np.hypot(outside[..., 0], outside[..., 1]), obstacles.links[near] == label.link
    return gaps[:, own].min(1) + 5 < gaps[:, ~own].min(1, initial=np.inf)


def place_beside(labels: list[Label], obstacles: Obstacles) -> None:
    """Give a place to each label that has one. The label with the fewest choices goes first."""
    labels = [label for label in labels if label.at is None]
    if not labels:
        return
    choices = []
    for label in labels:
        usable = obstacles.free(label.centres, label.half)
        if label.link is not None:
            usable &= _is_clear_whose(label, obstacles)
        choices.append(label.centres[usable])
    owner = np.repeat(np.arange(len(labels)), [len(centres) for centres in choices])
    centres = np.concatenate(choices)
    halves = np.array([label.half for label in labels])[owner]
    while owner.size:
        counts = np.bincount(owner)
        i = np.argmin(np.where(counts > 0, counts, np.inf))
        label, mine = labels[i], owner == i
        reach = halves + label.half + _CLEAR_OF_LABELS
        blocks = np.all(abs(centres[mine][:, None] - centres) < reach, axis=-1) & ~mine
        harm = blocks @ (1 / counts[owner])  # the share of other labels' choices that it takes
        best = np.argmin(harm + 0.02 * np.arange(len(harm)))
        label.at = centres[mine][best]
        obstacles.add(label.at, label.half + _CLEAR_OF_LABELS)
        kept = ~mine & ~blocks[best]
        owner, centres, halves = owner[kept], centres[kept], halves[kept]


def place_with_leader(label: Label, others: list[Label], obstacles: Obstacles) -> None:
    """Put a label in the nearest free place that a line can reach without crossing the `others`."""
    placed = [other for other in others if other.at is not None]
    taken = np.reshape(np.array([other.at for other in placed]), (-1, 2))
    halves = np.reshape([other.half + 1.5 for other in placed], (-1, 2))
    directions = _directions(72)
    for gap in np.geomspace(12, 500, 24):
        for anchor in label.anchors:
            centres = _round(anchor, label.half + gap, directions)
            for centre in centres[obstacles.free(centres, label.half + 1)]:
                edge = _round(centre, label.half + 1, (anchor - centre)[None])[0]
                line = np.linspace(anchor, edge, int(gap))
                if not overlap(line, np.zeros(2), taken, halves).any():
                    label.at, label.leader = centre, np.array([anchor, edge])
                    obstacles.add(centre, label.half + _CLEAR_OF_LABELS)
                    obstacles.add(line, np.full(2, 1.5))
                    return
