"""A plot of any quantities, so that a notebook needs no plotting code of its own."""

from typing import Any

import numpy as np
from matplotlib import colormaps

from pipeflow.errors import InputError, expect
from pipeflow.units.display import best_unit, magnitude_in
from pipeflow.units.notes import remarks_of
from pipeflow.units.registry import is_quantity
from pipeflow.views.page import notes_of, pair
from pipeflow.views.style import CYCLE, DASHES, Picture, new_picture, plain_log_ticks


def curves(x: Any, ys: dict[str, Any], x_label: str, y_label: str, log: str = "") -> Picture:
    """Each of `ys`, by name, against `x`. `log` is "x", "y" or "xy".

    The labels get their units. Write a pair, such as `(Q, "m3/h")`, to choose one.
    """
    if not expect(ys, dict, "ys", "curves by name, such as {'pump': heads}"):
        raise InputError("ys is empty. Give at least one curve, such as {'pump': heads}.")
    picture, ax = new_picture(f"{y_label} against {x_label.lower()}: {', '.join(map(str, ys))}.")
    picture.notes = [*remarks_of(x), *notes_of(list(ys.values()))]
    (across,), x_unit = _in_one_unit([x])
    heights, y_unit = _in_one_unit(list(ys.values()))
    many = len(ys) > len(CYCLE)  # a family, whose colours then run in order
    shades = colormaps["viridis"](np.linspace(0, 0.9, len(ys)))
    for i, (name, y) in enumerate(zip(ys, heights, strict=True)):
        style: Any = (
            {"color": shades[i], "lw": 1.5} if many else {"color": CYCLE[i], "ls": DASHES[i]}
        )
        if np.shape(y) != np.shape(across):
            raise InputError(f"{name!r} has {np.size(y)} values, but x has {np.size(across)}.")
        ax.plot(across, y, label=str(name), **style)
    for axis, label, unit in ((ax.xaxis, x_label, x_unit), (ax.yaxis, y_label, y_unit)):
        axis.set_label_text(f"{label} ({unit})" if unit else label, parse_math=False)
        if axis.axis_name in log:
            ax.set(**{f"{axis.axis_name}scale": "log"})
            plain_log_ticks(axis)
    if np.asarray(across).dtype.kind == "i" and "x" not in log:
        ax.xaxis.get_major_locator().set_params(integer=True)
    if len(ys) > 1:
        beside = {"loc": "center left", "bbox_to_anchor": (1, 0.5), "reverse": True} if many else {}
        for label in ax.legend(**beside).get_texts():
            label.set_parse_math(False)
    return picture


def _in_one_unit(series: list[Any]) -> tuple[list[Any], str]:
    values, units = zip(*map(pair, series), strict=True)
    if not is_quantity(values[0]):
        return list(values), ""
    unit = units[0] or best_unit(max(np.max(abs(value)) for value in values))
    return [magnitude_in(value, unit) for value in values], unit


_LEVELS = [-8, -4, -2, -1, -0.5, 0.5, 1, 2, 4, 8]


def error_bands(ax: Any, x: Any, y: Any, percent: Any) -> Any:
    """A map of an error: blue where too low, red where too high, and white within 0.5 %."""
    shades = colormaps["RdBu_r"](np.linspace(0.08, 0.92, len(_LEVELS) + 1))
    shades[len(_LEVELS) // 2] = 1
    ax.grid(False)
    return ax.contourf(x, y, percent, _LEVELS, colors=shades, extend="both")


def error_key(picture: Picture, bands: Any, label: str) -> None:
    picture.colorbar(bands, ax=picture.axes, ticks=_LEVELS, format="%g", label=label)
