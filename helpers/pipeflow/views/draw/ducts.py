"""The strokes that the control volumes share."""

from typing import Any

import numpy as np

from pipeflow.units.convert import Array
from pipeflow.views.draw.channels import Channel
from pipeflow.views.draw.pen import Pen, Point, Points
from pipeflow.views.style import BLUE, GREY, LIQUID, RED

WALL = 2.4  # printer's points


def mirrored(points: Points) -> Array:
    """The same points, on the other side of the x axis."""
    return np.multiply(points, (1, -1))


def both_sides(top: Points) -> Array:
    """The outline of a shape that is the same above and below the x axis."""
    return np.vstack([top, mirrored(top)[::-1]])


def duct(pen: Pen, x: Points, radius: Points, fill: str = LIQUID) -> None:
    """A duct along the x axis."""
    top = np.transpose([x, radius])
    pen.shape(both_sides(top), fill)
    pen.line(top, width=WALL)
    pen.line(mirrored(top), width=WALL)


def walled(pen: Pen, channel: Channel) -> None:
    pen.shape(channel.outline())
    for side in (1, -1):
        pen.line(channel.edge(side), width=WALL)


def volume(pen: Pen, points: Points) -> None:
    pen.shape(points, "none", RED, ls="--", zorder=6)


def volume_between(pen: Pen, left: float, right: float, half: float) -> None:
    volume(pen, both_sides([(left, half), (right, half)]))


def planes(pen: Pen, top: float, low: float, *xs: float) -> None:
    for number, x in enumerate(xs, 1):
        pen.plane((x, low), (x, top), str(number))


def vector(pen: Pen, x: float, y: float, dx: float, words: str, colour: str = BLUE) -> None:
    """A level arrow, with its name above it."""
    pen.arrow((x, y), (x + dx, y), colour)
    pen.label((x + dx / 2, y + 0.23), words, colour)


def bore(pen: Pen, x: float, half: float, words: str) -> None:
    """A width across the x axis, with its name on the right."""
    pen.arrow((x, -half), (x, half), GREY, arrowstyle="<|-|>", lw=1, mutation_scale=9)
    pen.label((x + 0.08, 0), words, GREY, ha="left")


def pointer(pen: Pen, words: str, at: Point, to: Point, colour: str = GREY, **style: Any) -> None:
    """Words, and a thin line from them to what they name."""
    line = {"arrowstyle": "-", "color": colour, "lw": 0.8, "shrinkA": 1, "shrinkB": 0}
    pen.ax.annotate(
        words, to, at, color=colour, ha="center", va="center", arrowprops=line, zorder=9, **style
    )


def streamline(pen: Pen, points: Points, head: float = 0.5, colour: str = BLUE) -> None:
    """A thin line, with an arrowhead at the fraction `head` of its points."""
    pen.line(points, colour, 0.9)
    i = int(head * (len(points) - 2))
    pen.arrow(points[i], points[i + 1], colour, lw=0.5, mutation_scale=9)


def eddies(pen: Pen, x: float, y: float, width: float, height: float) -> None:
    """One on each side of a stream. Each moves with the stream where it is nearest to it."""
    turn = np.linspace(0, 2 * np.pi, 81)
    loop = np.transpose([x + width * np.cos(turn), y + height * np.sin(turn)])
    for points in (loop, mirrored(loop)):
        streamline(pen, points, 0.27, GREY)
        streamline(pen, points, 0.78, GREY)
