"""A plot of any quantities, so that a notebook needs no plotting code of its own."""

from typing import Any

import numpy as np
from matplotlib import colormaps

from pipeflow.errors import InputError, expect
from pipeflow.units.convert import Array
from pipeflow.units.dimensions import AnyQuantity
from pipeflow.units.display import best_unit, magnitude_in
from pipeflow.units.notes import remarks_of
from pipeflow.units.registry import is_quantity
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.page import notes_of, pair
from pipeflow.views.style import CYCLE, Picture, line_style, new_picture, plain_log_ticks


@checks_arguments
def curves(
    x: AnyQuantity, ys: dict[str, AnyQuantity], x_label: str, y_label: str, log: str = ""
) -> Picture:
    """Plot one or more curves against `x`.

    Parameters
    ----------
    x : An array of quantities or of plain numbers. Write a pair, such as `(Q, "m3/h")`, to choose
        its unit.
    ys : An array as long as `x` for each curve, by the name that the legend shows. If the first is
        a pair, its unit serves for all.
    x_label, y_label : The names of the axes. Their units are added.
    log : The axes that are logarithmic: "x", "y" or "xy".

    The result is a matplotlib figure.

    >>> curves([1, 2, 3], {"square": [1, 4, 9]}, "Side", "Area")
    Figure: Area against side: square.
    """
    if not expect(ys, dict, "ys", "curves by name, such as {'pump': heads}"):
        raise InputError("ys is empty. Give at least one curve, such as {'pump': heads}.")
    picture, ax = new_picture(f"{y_label} against {x_label.lower()}: {', '.join(map(str, ys))}.")
    picture.notes = [*remarks_of(x), *notes_of(list(ys.values()))]
    (across,), x_unit = _in_one_unit([x])
    heights, y_unit = _in_one_unit(list(ys.values()))
    for name, y, style in zip(ys, heights, _styles(len(ys)), strict=True):
        if np.shape(y) != np.shape(across):
            raise InputError(f"{name!r} has {np.size(y)} values, but x has {np.size(across)}.")
        ax.plot(across, y, label=str(name), **style)

    label_axis(ax.xaxis, x_label, x_unit)
    label_axis(ax.yaxis, y_label, y_unit)
    if "x" in log:
        ax.set_xscale("log")
        plain_log_ticks(ax.xaxis)
    elif np.asarray(across).dtype.kind == "i":
        ax.xaxis.get_major_locator().set_params(integer=True)
    if "y" in log:
        ax.set_yscale("log")
        plain_log_ticks(ax.yaxis)
    if len(ys) > 1:
        _add_legend(ax, beside=len(ys) > len(CYCLE))
    return picture


def label_axis(axis: Any, name: str, unit: str) -> None:
    axis.set_label_text(f"{name} ({unit})" if unit else name, parse_math=False)


def _styles(count: int) -> list[dict[str, Any]]:
    """Many curves are taken to be a family, whose colours run in order."""
    if count <= len(CYCLE):
        return [line_style(i) for i in range(count)]
    shades = colormaps["viridis"](np.linspace(0, 0.9, count))
    return [{"color": shade, "lw": 1.5} for shade in shades]


def _add_legend(ax: Any, beside: bool) -> None:
    if beside:
        legend = ax.legend(loc="center left", bbox_to_anchor=(1, 0.5), reverse=True)
    else:
        legend = ax.legend()
    for label in legend.get_texts():
        label.set_parse_math(False)


def _in_one_unit(series: list[AnyQuantity]) -> tuple[list[Array], str]:
    values, units = zip(*map(pair, series), strict=True)
    if not is_quantity(values[0]):
        return list(values), ""
    unit = units[0] or best_unit(max(np.max(abs(value)) for value in values))
    return [magnitude_in(value, unit) for value in values], unit


_LEVELS = [-8, -4, -2, -1, -0.5, 0.5, 1, 2, 4, 8]


def error_bands(ax: Any, x: Array, y: Array, percent: Array) -> Any:
    """A map of an error: blue where too low, red where too high, and white within 0.5 %."""
    shades = colormaps["RdBu_r"](np.linspace(0.08, 0.92, len(_LEVELS) + 1))
    shades[len(_LEVELS) // 2] = 1
    ax.grid(False)
    return ax.contourf(x, y, percent, _LEVELS, colors=shades, extend="both")


def error_key(picture: Picture, bands: Any, label: str) -> None:
    picture.colorbar(bands, ax=picture.axes, ticks=_LEVELS, format="%g", label=label)
