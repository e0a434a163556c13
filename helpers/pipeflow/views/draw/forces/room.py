"""Keeps track of what has been drawn, and finds a clear place for each label."""

from typing import Any

import numpy as np

from pipeflow.units.convert import Array
from pipeflow.views.draw.channels import evenly, length_of, towards
from pipeflow.views.draw.pen import Pen, Points

AROUND = towards(np.radians(np.arange(0, 360, 22.5)))
GAPS = (0.14, 0.22, 0.34, 0.55, 0.9, 1.4, 2.0, 2.8, 3.8)  # between a label and what it names
FAR = 0.5  # a label that is further away is joined to its point by a line
PAD = 0.1  # between a label and any line
BETWEEN_LABELS = np.array([0.25, 0.08])

Choice = tuple[float, float, Array, Array]  # a cost, a gap, the point named, and the label's middle


class Room:
    """The points and the boxes that are taken, on a sheet whose width and scale are fixed."""

    def __init__(self, pen: Pen, units_per_inch: float) -> None:
        self.pen = pen
        self.units_per_pixel = units_per_inch / pen.picture.dpi
        self.points = np.empty((0, 2))
        self.boxes: list[tuple[Array, Array]] = []  # each label's middle, and half of its size

    def take(self, path: Points) -> None:
        self.points = np.vstack([self.points, evenly(path)])

    def crowding(self, path: Points) -> int:
        """How many of a path's points are close to something that has been drawn."""
        distances = length_of(evenly(path)[:, None] - self.points)
        return int(np.sum(distances.min(axis=1) < 0.18))

    def extent(self) -> tuple[Array, Array]:
        """The lower left and the upper right corner of everything."""
        corners = [self.points]
        for middle, half in self.boxes:
            corners += [middle - half, middle + half]
        every = np.vstack(corners)
        return every.min(axis=0), every.max(axis=0)

    def label(self, near: list[Array], way: Array, words: str, colour: str, **style: Any) -> None:
        """Write beside one of the points `near`: the first, and on the side `way`, if it can."""
        self.pen.label((0, 0), words, colour, parse_math=False, fontsize=9.5, **style)
        label = self.pen.ax.texts[-1]
        half = label.get_window_extent().size * self.units_per_pixel / 2
        half *= (1.03, 1)  # letters are a little wider at some resolutions
        choices = []
        for rank, point in enumerate(near):
            for gap in GAPS:
                for side in [way, *AROUND]:
                    # The box touches the point with an edge or a corner.
                    middle = point + gap * side + half * np.clip(2.5 * side, -1, 1)
                    cost = 1.5 * gap + 0.3 * (1 - side @ way) + 0.1 * rank
                    choices.append((cost, gap, point, middle))
        choices.sort(key=lambda choice: choice[0])
        _, gap, point, middle = self._best(choices, half)
        label.set_position(middle)
        self.boxes.append((middle, half))
        if gap > FAR:
            leader = _leader(point, middle, half)
            self.pen.line(leader[[0, -1]], colour, 0.7, ls=":", zorder=7)
            self.take(leader)

    def _best(self, choices: list[Choice], half: Array) -> Choice:
        """The first clear place. A line to it crosses another label only if it must."""
        clear = []
        for choice in choices:
            _, gap, point, middle = choice
            if self._is_clear(middle, half):
                leader = _leader(point, middle, half)
                if gap <= FAR or not any(_any_within(leader, *box) for box in self.boxes):
                    return choice
                clear.append(choice)
        return (clear or choices)[0]

    def _is_clear(self, middle: Array, half: Array) -> bool:
        left, right = self.pen.ax.get_xlim()
        if middle[0] - half[0] < left or middle[0] + half[0] > right:
            return False
        for other, its_half in self.boxes:
            if np.all(abs(middle - other) < half + its_half + BETWEEN_LABELS):
                return False
        return not _any_within(self.points, middle, half + PAD)


def _leader(point: Array, middle: Array, half: Array) -> Array:
    """The line from a point to the nearest edge of its label."""
    return evenly([point, np.clip(point, middle - half, middle + half)])


def _any_within(points: Array, middle: Array, half: Array) -> bool:
    return bool(np.all(abs(points - middle) < half, axis=1).any())
