"""The strokes that every drawing is made of."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.patches import Circle, FancyArrowPatch, Polygon

from pipeflow.views.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    LIQUID,
    ORANGE,
    PURPLE,
    RED,
    Picture,
    new_picture,
)

Point = tuple[float, float]
Points = Sequence[Point] | Any


class Pen:
    """Draws on axes whose units are the same both ways."""

    def __init__(self, ax: Any, x: Point, y: Point) -> None:
        self.ax = ax
        ax.set(xlim=x, ylim=y, aspect="equal")
        ax.set_axis_off()

    @property
    def picture(self) -> Picture:
        return self.ax.figure

    def line(self, points: Points, colour: str = INK, width: float = 1.8, **style: Any) -> None:
        self.ax.plot(*np.transpose(points), color=colour, lw=width, **style)

    def shape(self, points: Points, fill: str = LIQUID, edge: str = "none", **style: Any) -> None:
        self.ax.add_artist(Polygon(points, facecolor=fill, edgecolor=edge, lw=1.5, **style))

    def box(self, corner: Point, opposite: Point, fill: str = LIQUID, **style: Any) -> None:
        (x_1, y_1), (x_2, y_2) = corner, opposite
        self.shape([(x_1, y_1), (x_2, y_1), (x_2, y_2), (x_1, y_2)], fill, **style)

    def disc(self, centre: Point, radius: float, fill: str = "white", edge: str = INK) -> None:
        self.ax.add_artist(Circle(centre, radius, facecolor=fill, edgecolor=edge, lw=1.8, zorder=4))

    def label(self, at: Point, words: str, colour: str = INK, **style: Any) -> None:
        style = {"ha": "center", "va": "center", "zorder": 9} | style
        self.ax.text(*at, words, color=colour, **style)

    def arrow(self, start: Point, end: Point, colour: str = BLUE, **style: Any) -> None:
        self.arrow_on(self.ax, start, end, colour, **style)

    @staticmethod
    def arrow_on(ax: Any, start: Point, end: Point, colour: str, **style: Any) -> None:
        style = {"arrowstyle": "-|>", "lw": 1.8, "mutation_scale": 13, "zorder": 8, **style}
        ax.add_artist(FancyArrowPatch(start, end, color=colour, shrinkA=0, shrinkB=0, **style))

    def dimension(self, start: Point, end: Point, words: str, **style: Any) -> None:
        self.arrow(start, end, GREY, arrowstyle="<|-|>", lw=1, mutation_scale=9)
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
        self.label(tuple(np.add(start, end) / 2), words, GREY, bbox=backing, **style)

    def pipe(self, points: Points, bore: float = 6, fill: str = LIQUID) -> None:
        """A pipe along `points`, `bore` printer's points wide."""
        self.line(points, INK, bore + 2.6, solid_capstyle="butt", zorder=2)
        self.line(points, fill, bore, solid_capstyle="butt", zorder=2.1)

    def tank(self, left: float, right: float, floor: float, surface: float, closed: bool) -> None:
        top = surface + 0.22 * (right - left)
        self.box((left, floor), (right, surface), zorder=1)
        walls = [(left, top), (left, floor), (right, floor), (right, top)]
        if closed:
            walls.append((left, top))
        self.line(walls, zorder=1.2)
        self.line([(left, surface), (right, surface)], BLUE, 1.2, zorder=1.1)

    def pump(self, at: Point, radius: float = 0.28) -> None:
        self.disc(at, radius, edge=GREEN)
        corners = np.array([(-0.45, 0.6), (-0.45, -0.6), (0.75, 0)])
        self.shape(at + radius * corners, GREEN, zorder=5)

    def turbine(self, at: Point, radius: float = 0.28) -> None:
        self.disc(at, radius, edge=PURPLE)
        for turn in np.arange(6) * np.pi / 3:
            blade = np.array([(np.cos(a), np.sin(a)) for a in (turn, turn + 0.55)])
            self.shape([at, *(at + 0.85 * radius * blade)], PURPLE, zorder=5)

    def valve(self, at: Point, size: float = 0.16) -> None:
        bow_tie = np.array([(-1, 1), (-1, -1), (1, 1), (1, -1)])
        self.shape(at + size * bow_tie, ORANGE, INK, zorder=5)

    def fitting(self, at: Point, size: float = 0.15) -> None:
        """Losses of no stated kind: a collar on the pipe."""
        corner: Any = np.array([0.55, 1.1]) * size
        self.box(at - corner, at + corner, ORANGE, edge=INK, zorder=5)

    def plane(self, start: Point, end: Point, name: str) -> None:
        """A numbered cross-section, with its number just beyond `end`."""
        self.line([start, end], RED, 1.2, ls=":", zorder=6)
        ring = {"boxstyle": "circle,pad=0.22", "facecolor": "white", "edgecolor": RED}
        self.label(end, name, RED, bbox=ring, fontsize=9)


def sheet(alt: str, x: Point, y: Point) -> Pen:
    """A blank drawing, as tall as its limits ask for."""
    _, ax = new_picture(alt, height=8.1 * (y[1] - y[0]) / (x[1] - x[0]) + 0.1)
    return Pen(ax, x, y)
