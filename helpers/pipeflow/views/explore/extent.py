"""How far an explorer's picture must reach, to hold every setting of its controls."""

import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np

from pipeflow.errors import NoSolutionError
from pipeflow.units.convert import Array
from pipeflow.views.explore.controls import Choice, Slider

MOST_CORNERS = 256


def tour(controls: dict[str, Slider | Choice]) -> Iterator[dict[str, Any]]:
    """The start, and every mixture of the controls' ends: where the picture reaches furthest."""
    start = [control.start for control in controls.values()]
    corners = itertools.product(*[control.ends for control in controls.values()])
    settings: list[Any] = [start, *itertools.islice(corners, MOST_CORNERS)]
    for values in settings:
        by_name = zip(controls, values, strict=True)
        yield {name: controls[name].argument(value) for name, value in by_name}


def fit_axes(ax: Any, xs: list[Array], ys: list[Array]) -> None:
    """Set the axes to hold all these points."""
    if not any(np.isfinite(y).any() for y in ys):
        raise NoSolutionError("There is no solution at the start, or at any end of the sliders.")
    ax.set_xlim(_with_margins(np.hstack(xs)))
    ax.set_ylim(_with_margins(np.hstack(ys)))


def _with_margins(values: Array) -> tuple[float, float]:
    low, high = np.nanmin(values), np.nanmax(values)
    margin = 0.04 * (high - low) or 0.05 * abs(high) or 1
    return low - margin, high + margin
