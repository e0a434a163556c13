"""Sliders for anyone's own function, in one line of code."""

import inspect
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from pipeflow.errors import InputError, NoSolutionError, brief, refuse
from pipeflow.units.by_hand import quantity
from pipeflow.units.dimensions import AnyQuantity
from pipeflow.units.display import best_unit, magnitude_in
from pipeflow.units.numbers import figures
from pipeflow.units.quantity import Quantity, adopt
from pipeflow.units.registry import is_quantity, unit
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.explore.controls import Choice, Slider, control_for
from pipeflow.views.explore.explorer import Explorer
from pipeflow.views.explore.extent import fit_axes, tour
from pipeflow.views.page import notes_of, spaced
from pipeflow.views.plot.general import label_axis
from pipeflow.views.style import BLUE, new_picture, plain_log_ticks

POINTS = 80  # along a curve


@checks_arguments
def curve(
    function: Callable[..., AnyQuantity], x: tuple | Slider, **sliders: tuple | Slider | Choice
) -> Explorer:
    """Plot `function(x, **settings)` against x, with a slider for each setting.

    Parameters
    ----------
    function : It takes x first, and then each slider by name. It returns a number, a quantity, or
        a result that has an `answer`. Where it has no solution, the curve has a gap.
    x : The range of the horizontal axis, `(low, high)`, in the unit of `low`.
    **sliders : Each is `name=(low, high)`, in the unit of `low`. A slider starts at a third value
        if it has one, or else at the function's own default. A range of pressure may name its
        basis, as in `("1 bar abs", "5 bar abs")`. The function then gets pressures on that basis.

    The result is an `Explorer`.

    >>> def height(x, slope=2):
    ...     return slope * x
    >>> curve(height, x=(0, 5), slope=(1, 4)).set(slope=3).readout
    'The height runs from 0 to 15.'
    """
    refuse(not callable(function), f"function={brief(function)} is not a function. Use def.")
    signature = inspect.signature(function)
    across: Any = control_for("x", x)
    controls = _controls(signature, sliders)
    spacing = np.geomspace if across.log else np.linspace
    points = spacing(across.low, across.high, POINTS)
    xs: Any = Quantity(points, unit(across.unit)) if across.unit else points
    if across.basis:
        xs.basis = across.basis
    try:
        signature.bind(xs, **controls)
    except TypeError as problem:
        raise InputError(f"The sliders {list(controls)} do not fit function: {problem}.") from None

    toured = []
    for settings in tour(controls):
        with suppress(NoSolutionError):
            y, _ = _values(function, xs, settings)
            toured.append(_as_quantity(y))
    y_unit = best_unit(max(np.nanmax(abs(y)) for y in toured)) if toured else ""
    x_name = spaced(next(iter(signature.parameters), "x"))
    y_name = spaced(getattr(function, "__name__", "value")).replace("<lambda>", "value")
    picture, ax = new_picture(f"The {y_name} against {x_name}, which moves with the sliders.")
    fit_axes(ax, [points], [magnitude_in(y, y_unit) for y in toured])
    label_axis(ax.xaxis, x_name[0].upper() + x_name[1:], across.full_unit)
    label_axis(ax.yaxis, y_name[0].upper() + y_name[1:], y_unit)
    if across.log:
        ax.set(xscale="log", xlim=across.ends)
        plain_log_ticks(ax.xaxis)

    def draw(**settings: Any) -> str:
        y, notes = _values(function, xs, settings)
        heights = magnitude_in(_as_quantity(y), y_unit)
        ax.plot(points, heights, color=BLUE)
        span = f"{figures(np.nanmin(heights))} to {figures(np.nanmax(heights))} {y_unit}".strip()
        return "\n".join([f"The {y_name} runs from {span}.", *notes])

    explorer = Explorer(picture, draw, **controls)
    explorer.grows = True
    return explorer


def _controls(signature: inspect.Signature, sliders: dict[str, Any]) -> dict[str, Slider | Choice]:
    defaults = {}
    for name, parameter in signature.parameters.items():
        if parameter.default is not parameter.empty:
            defaults[name] = parameter.default
    return {name: control_for(name, sliders[name], defaults.get(name)) for name in sliders}


def _values(
    function: Callable[..., Any], x: Any, settings: dict[str, Any]
) -> tuple[Any, list[str]]:
    """The function at each x, and its notes. NaN marks a gap where it has no solution."""

    def call(x: Any) -> Any:
        value = function(x, **settings)
        return getattr(value, "answer", value)

    with suppress(TypeError, ValueError):  # else it takes only one value at a time
        y = call(x)
        if np.ndim(y) == 0:
            return y * np.ones(POINTS), notes_of(y)
        return y, notes_of(y)
    found = {}
    for i, one in enumerate(x):
        if is_quantity(x):
            one.basis = x.basis
        with suppress(NoSolutionError):
            found[i] = call(one)
    if not found:
        raise NoSolutionError("The function has none anywhere along the curve.")
    known, y = quantity(list(found.values())), np.full(POINTS, np.nan)
    y[list(found)] = known.magnitude
    return Quantity(y, known.units), notes_of(list(found.values()))[:1]


def _as_quantity(y: Any) -> Quantity:
    return adopt(y) if is_quantity(y) else Quantity(np.asarray(y, dtype=float))
