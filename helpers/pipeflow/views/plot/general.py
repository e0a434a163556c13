"""A plot of any quantities, so that a notebook needs no plotting code of its own."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.patches import Rectangle

from pipeflow.errors import InputError, brief, expect
from pipeflow.units.by_hand import quantity
from pipeflow.units.convert import Array, each, number, single
from pipeflow.units.dimensions import AnyQuantity
from pipeflow.units.display import best_unit, magnitude_in
from pipeflow.units.notes import remarks_of
from pipeflow.units.registry import is_quantity, unit
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.page import notes_of, pair
from pipeflow.views.style import (
    CYCLE,
    GREY,
    INK,
    ORANGE,
    Picture,
    line_style,
    new_picture,
    plain_log_ticks,
)

MARKERS = "osD^v<"


@checks_arguments
def curves(
    x: AnyQuantity,
    ys: dict[str, AnyQuantity],
    x_label: str,
    y_label: str,
    log: str = "",
    *,
    points: bool | str | list[str] = False,
    marks: dict[str, AnyQuantity] | None = None,
    zoom: tuple | None = None,
) -> Picture:
    """Plot one or more curves against `x`. If a curve changes sign, the line of zero is drawn.

    Parameters
    ----------
    x : An array of quantities or of plain numbers. Write a pair, such as `(Q, "m3/h")`, to choose
        its unit.
    ys : An array as long as `x` for each curve, by the name that the legend shows. If the first is
        a pair, its unit serves for all.
    x_label, y_label : The names of the axes. Their units are added.
    log : The axes that are logarithmic: "x", "y" or "xy".
    points : True to draw points and not lines, or the names of the curves to draw as points.
    marks : Values of x to mark with an upright line, by name: `{"design": "5 L/s"}`.
    zoom : A range of x, `(low, high)`, which is shown enlarged in a second panel.

    The result is a matplotlib figure.

    >>> curves([1, 2, 3], {"square": [1, 4, 9]}, "Side", "Area", points=True)
    Figure: Area against side: square.
    """
    if not expect(ys, dict, "ys", "curves by name, such as {'pump': heads}"):
        raise InputError("ys is empty. Give at least one curve, such as {'pump': heads}.")
    (across,), x_unit = _in_one_unit([x])
    heights, y_unit = _in_one_unit(list(ys.values()))
    for name, y in zip(ys, heights, strict=True):
        if np.shape(y) != np.shape(across):
            raise InputError(f"{name!r} has {np.size(y)} values, but x has {np.size(across)}.")
    styles = _styles(list(ys), points)
    places = _places(marks, x_unit)

    alt = f"{y_label} against {x_label.lower()}: {', '.join(map(str, ys))}."
    widths = [1] if zoom is None else [3, 2]
    picture, (axes,) = new_picture(alt, len(widths), squeeze=False, width_ratios=widths)
    picture.notes = [*remarks_of(x), *notes_of(list(ys.values()))]
    for ax in axes:
        for name, y, style in zip(ys, heights, styles, strict=True):
            ax.plot(across, y, label=str(name), **style)
        if "y" not in log and any(map(_changes_sign, heights)):
            ax.axhline(0, color=INK, lw=0.9, zorder=1.8)
        if "x" in log:
            ax.set_xscale("log")
        if "y" in log:
            ax.set_yscale("log")
        label_axis(ax.xaxis, x_label, x_unit)
    label_axis(axes[0].yaxis, y_label, y_unit)
    if zoom is not None:
        _enlarge(axes[0], axes[1], _range(zoom, x_unit, across), across, heights)
    for ax in axes:
        _draw_marks(ax, places, may_widen=ax is axes[0])
        _choose_ticks(ax, log, whole_x=np.asarray(across).dtype.kind == "i")
    if len(ys) > len(CYCLE):
        _add_legend(axes[-1], loc="center left", bbox_to_anchor=(1, 0.5), reverse=True)
    elif len(ys) > 1:
        _add_legend(axes[0])
    return picture


def label_axis(axis: Any, name: str, symbol: str) -> None:
    axis.set_label_text(f"{name} ({symbol})" if symbol else name, parse_math=False)


def _styles(names: list[str], points: bool | str | list[str]) -> list[dict[str, Any]]:
    """Many curves are taken to be a family, whose colours run in order."""
    if len(names) <= len(CYCLE):
        styles = [line_style(i) for i in range(len(names))]
    else:
        shades = colormaps["viridis"](np.linspace(0, 0.9, len(names)))
        styles = [{"color": shade, "lw": 1.5} for shade in shades]
    for name in _drawn_as_points(names, points):
        i = names.index(name)
        styles[i] |= {"ls": "", "marker": MARKERS[i % len(MARKERS)], "ms": 5, "zorder": 3}
    return styles


def _drawn_as_points(names: list[str], points: bool | str | list[str]) -> list[str]:
    if isinstance(points, bool):
        return names if points else []
    chosen = list(points) if isinstance(points, list | tuple | set) else [points]
    for name in chosen:
        if name not in names:
            raise InputError(f"points={brief(points)} must be True, or names from {brief(names)}.")
    return chosen


def _changes_sign(y: Array) -> bool:
    values = np.asarray(y)
    if values.dtype.kind not in "fi":
        return False
    rounding = 1e-9 * np.max(abs(values), initial=0, where=np.isfinite(values))
    return bool(np.any(values < -rounding) and np.any(values > rounding))


def _on_x_axis(value: AnyQuantity, x_unit: str, name: str) -> float:
    """One value in the unit of the axis. A bare number is in that unit already."""

    def convert(one: AnyQuantity) -> float:
        amount = quantity(one)
        if not amount.unit_items():
            return amount.magnitude
        if amount.dimensionality != unit(x_unit).dimensionality:
            raise InputError(f"this cannot be converted to x's unit, {x_unit or 'a plain number'}.")
        return magnitude_in(amount, x_unit)

    return number(single(each(value, name, convert), name), name)


def _places(marks: dict[str, AnyQuantity] | None, x_unit: str) -> dict[str, float]:
    if marks is None:
        return {}
    expect(marks, dict, "marks", "values of x by name, such as {'design': '5 L/s'}")
    return {str(name): _on_x_axis(x, x_unit, f"marks[{name!r}]") for name, x in marks.items()}


def _draw_marks(ax: Any, places: dict[str, float], may_widen: bool) -> None:
    low, high = ax.get_xlim()
    for name, x in places.items():
        if may_widen or low <= x <= high:
            ax.axvline(x, color=GREY, lw=1.2, ls=":")
            where = {"xycoords": ("data", "axes fraction"), "textcoords": "offset points"}
            ax.annotate(name, (x, 1), (0, 3), ha="center", size=9.5, parse_math=False, **where)


def _range(zoom: tuple, x_unit: str, across: Array) -> tuple[float, float]:
    if not isinstance(zoom, tuple | list) or len(zoom) != 2:
        raise InputError(f"zoom={brief(zoom)} is no range. Write it as (low, high).")
    low, high = (_on_x_axis(end, x_unit, "zoom") for end in zoom)
    if np.count_nonzero((low <= np.asarray(across)) & (np.asarray(across) <= high)) < 2:
        raise InputError(
            f"zoom={brief(zoom)} holds fewer than two values of x. Write the lower end first, and "
            "widen it or give more values."
        )
    return low, high


def _enlarge(
    whole: Any, part: Any, ends: tuple[float, float], across: Array, heights: list[Array]
) -> None:
    """Narrow the second panel to `ends`, and draw its frame on the first."""
    inside = (ends[0] <= np.asarray(across)) & (np.asarray(across) <= ends[1])
    shown = np.asarray(heights, dtype=float)[:, inside]
    part.ignore_existing_data_limits = True
    part.update_datalim([(ends[0], y) for y in shown.flat])
    part.autoscale_view()
    part.set_xlim(ends)
    part.spines[:].set(visible=True, color=ORANGE, linewidth=1.4)
    bottom, top = part.get_ylim()
    frame = Rectangle((ends[0], bottom), ends[1] - ends[0], top - bottom, zorder=4)
    frame.set(fill=False, edgecolor=ORANGE, linewidth=1.4)
    whole.add_artist(frame)


def _choose_ticks(ax: Any, log: str, whole_x: bool) -> None:
    if "x" in log:
        plain_log_ticks(ax.xaxis)
    elif whole_x:
        ax.xaxis.get_major_locator().set_params(integer=True)
    if "y" in log:
        plain_log_ticks(ax.yaxis)


def _add_legend(ax: Any, **place: Any) -> None:
    for label in ax.legend(**place).get_texts():
        label.set_parse_math(False)


def _in_one_unit(series: list[AnyQuantity]) -> tuple[list[Array], str]:
    values, units = zip(*map(pair, series), strict=True)
    if not is_quantity(values[0]):
        return list(values), ""
    symbol = units[0] or best_unit(max(np.max(abs(value)) for value in values))
    return [magnitude_in(value, symbol) for value in values], symbol


_LEVELS = [-8, -4, -2, -1, -0.5, 0.5, 1, 2, 4, 8]


def error_bands(ax: Any, x: Array, y: Array, percent: Array) -> Any:
    """A map of an error: blue where too low, red where too high, and white within 0.5 %."""
    shades = colormaps["RdBu_r"](np.linspace(0.08, 0.92, len(_LEVELS) + 1))
    shades[len(_LEVELS) // 2] = 1
    ax.grid(False)
    return ax.contourf(x, y, percent, _LEVELS, colors=shades, extend="both")


def error_key(picture: Picture, bands: Any, label: str) -> None:
    bar = picture.colorbar(bands, ax=picture.axes, label=label)
    bar.set_ticks(_LEVELS, labels=[f"{level:+g}".replace("-", "−") for level in _LEVELS])
