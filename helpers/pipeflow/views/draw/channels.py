"""The shape of a stream or a duct: a centre line, and a width at each of its points."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pipeflow.units.convert import Array
from pipeflow.views.draw.pen import Points

POINTS = 90  # along each centre line


def towards(angle: float | Array) -> Array:
    """The unit vector at this angle from +x, or one row for each angle."""
    return np.stack([np.cos(angle), np.sin(angle)], axis=-1)


def left_of(vector: Array) -> Array:
    """The vector, or each row, turned anticlockwise through a right angle."""
    return vector[..., ::-1] * (-1, 1)


def length_of(vector: Array) -> Array:
    return np.hypot(vector[..., 0], vector[..., 1])


def eased(fraction: Array) -> Array:
    """A smooth step, which is 0 up to a fraction of 0, and 1 from a fraction of 1."""
    within = np.clip(fraction, 0, 1)
    return within**2 * (3 - 2 * within)


def distances_along(points: Array) -> Array:
    return np.r_[0, np.cumsum(length_of(np.diff(points, axis=0)))]


def evenly(points: Points) -> Array:
    """The same path, as points that are equally far apart."""
    x, y = np.transpose(points)
    along = distances_along(np.array(points))
    wanted = np.linspace(0, along[-1], POINTS)
    return np.transpose([np.interp(wanted, along, x), np.interp(wanted, along, y)])


def rounded(corners: Points, reach: float) -> Array:
    """A path by way of the corners, which starts to turn up to `reach` before each."""
    apart = [np.array(corners[0])]
    for before, corner in pairwise(np.array(corners)):
        if length_of(corner - before) > 1e-6:
            apart.append(corner)
    points = [apart[0]]
    t = np.linspace(0, 1, 16)[:, None]
    for before, corner, after in zip(apart, apart[1:], apart[2:], strict=False):
        back, on = before - corner, after - corner
        cut = min(reach, length_of(back) / 2, length_of(on) / 2)
        curve = (1 - t) ** 2 * back / length_of(back) + t**2 * on / length_of(on)
        points.extend(corner + cut * curve)
    return evenly([*points, apart[-1]])


def turning(heading: float, turn: float, lead: float, curve: float, tail: float) -> Array:
    """A path of three lengths: straight up to the origin, round an arc, and straight again."""
    steps = 60
    angles = heading + turn * (np.arange(steps) + 0.5) / steps
    arc = np.cumsum(towards(angles) * curve / steps, axis=0)
    end = arc[-1] + tail * towards(heading + turn)
    return evenly([-lead * towards(heading), (0, 0), *arc, end])


@dataclass
class Channel:
    """A stream, or the inside of a duct."""

    centre: Array  # a row of (x, y) for each point
    half: Array  # half of the width there

    @property
    def headings(self) -> Array:
        steps = np.gradient(self.centre, axis=0)
        return steps / np.maximum(length_of(steps), 1e-12)[:, None]

    def edge(self, side: float, gap: float = 0) -> Array:
        """The left edge if `side` is 1, and the right if it is −1, or a line `gap` outside it."""
        return self.centre + side * (self.half + gap)[:, None] * left_of(self.headings)

    def outline(self, gap: float = 0) -> Array:
        return np.vstack([self.edge(1, gap), self.edge(-1, gap)[::-1]])

    def clearance(self, points: Array) -> Array:
        """How far outside the channel each point is, as if its ends were round."""
        return np.min(length_of(points[:, None] - self.centre) - self.half, axis=1)


def tapered(centre: Array, first: float, last: float, start: float, end: float) -> Channel:
    """Its half-width goes from `first` to `last`, between two fractions of its length."""
    change = eased((np.linspace(0, 1, POINTS) - start) / (end - start))
    return Channel(centre, first + (last - first) * change)


def bend(turn: float, inlet: float, outlet: float, heading: float = 0) -> Channel:
    """A bend between two half-widths, which starts to turn at the origin. A nozzle has no turn."""
    lead, tail = 0.8, 0.6
    curve = max(2.2 * max(inlet, outlet) * abs(turn), 1.6)
    whole = lead + curve + tail
    centre = turning(heading, turn, lead, curve, tail)
    return tapered(centre, inlet, outlet, lead / whole, (lead + curve) / whole)
