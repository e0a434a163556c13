"""The symbols on a link, each turned to point along it."""

from typing import Any

import numpy as np
from matplotlib.patches import Circle

from pipeflow.physics.networks.closures import has_check_valve
from pipeflow.physics.pipes.equipment import Pump, Turbine, Valve
from pipeflow.units.convert import Array
from pipeflow.views.draw.networks.routes import Mark
from pipeflow.views.draw.pen import Pen
from pipeflow.views.style import GREEN, INK, LIQUID, ORANGE, RED

_NAMES = {Pump: "pump", Turbine: "turbine", Valve: "valve"}


def symbols_of(parts: list[Any]) -> list[str]:
    """The symbols for a link's parts, in order."""
    names = []
    for part in parts:
        if has_check_valve(part):
            names.append("check valve")
        elif type(part) in _NAMES:
            names.append(_NAMES[type(part)])
    return names


def _turned(mark: Mark, corners: Any) -> Array:
    """Corners that were given for a mark of radius 1 that points to the right."""
    x, y = mark.along
    return mark.at + mark.radius * np.array(corners) @ np.array([(x, y), (-y, x)])


def arrowhead(mark: Mark, forwards: bool) -> Array:
    corners = np.array([(-0.7, 0.7), (-0.7, -0.7), (1, 0)])
    return _turned(mark, corners if forwards else -corners)


def draw_symbol(pen: Pen, mark: Mark) -> None:
    at = tuple(mark.at)
    if mark.kind == "pump":
        pen.ax.add_artist(Circle(at, 0.92 * mark.radius, fc="white", ec=GREEN, lw=1.5, zorder=4))
        pen.shape(_turned(mark, [(-0.4, 0.55), (-0.4, -0.55), (0.7, 0)]), GREEN, zorder=5)
    elif mark.kind == "turbine":
        pen.turbine(at, 0.9 * mark.radius)
    elif mark.kind == "valve":
        bow_tie = [(-0.7, 0.6), (-0.7, -0.6), (0.7, 0.6), (0.7, -0.6)]
        pen.shape(_turned(mark, bow_tie), ORANGE, INK, zorder=5)
    elif mark.kind == "check valve":
        pen.shape(_turned(mark, [(-0.65, 0.6), (-0.65, -0.6), (0.55, 0)]), ORANGE, INK, zorder=5)
        pen.line(_turned(mark, [(0.6, 0.65), (0.6, -0.65)]), INK, 1.8, zorder=5)
    elif mark.kind == "closed":
        for side in (0.55, -0.55):
            pen.line(_turned(mark, [(-0.55, side), (0.55, -side)]), RED, 2.2, zorder=5)
    elif mark.kind == "reservoir":
        corner = 0.62 * mark.radius
        pen.box(mark.at - corner, mark.at + corner, LIQUID, edge=INK, zorder=5)
