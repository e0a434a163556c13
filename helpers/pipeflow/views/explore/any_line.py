"""Sliders for anyone's own line or function, in one line of code."""

import inspect
import itertools
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from pipeflow.errors import InputError, NoSolutionError, brief, expect, look_up, refuse
from pipeflow.physics.core.result import Described
from pipeflow.physics.lines.grade_lines import labels
from pipeflow.physics.lines.line import checked_elements
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.lines.solver import solve
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.units.by_hand import quantity
from pipeflow.units.convert import UNKNOWN, Value, out
from pipeflow.units.display import best_unit, head_unit, magnitude_in, text
from pipeflow.units.kinds import LENGTH
from pipeflow.units.numbers import figures
from pipeflow.units.quantity import Quantity, adopt
from pipeflow.units.registry import is_quantity, unit
from pipeflow.views.explore.controls import Choice, Slider, control_for
from pipeflow.views.explore.explorer import Explorer
from pipeflow.views.page import notes_of, spaced
from pipeflow.views.plot.lines import draw_grades, grade_key, grades, heights_known, one_case
from pipeflow.views.style import BLUE, new_picture, plain_log_ticks
from pipeflow.views.working import sought_name

POINTS = 80  # along a curve


def _tour(controls: dict[str, Slider | Choice]) -> Iterator[dict[str, Any]]:
    """The start, and every mixture of the controls' ends: where the picture reaches furthest."""
    corners = itertools.islice(itertools.product(*(c.ends for c in controls.values())), 256)
    for values in ([c.start for c in controls.values()], *corners):
        yield {name: c.argument(v) for (name, c), v in zip(controls.items(), values, strict=True)}


def _hold(ax: Any, x: list[Any], y: list[Any]) -> None:
    """Set the axes to hold all these points."""
    if not np.isfinite(np.r_[np.nan, *y]).any():
        raise NoSolutionError("There is no solution at the start, or at any end of the sliders.")
    for set_limits, values in ((ax.set_xlim, np.r_[*x]), (ax.set_ylim, np.r_[*y])):
        low, high = np.nanmin(values), np.nanmax(values)
        margin = 0.04 * (high - low) or 0.05 * abs(high) or 1
        set_limits(low - margin, high + margin)


def _owners(name: str, fluid: Any, line: list[Any]) -> tuple[str, list[Any]]:
    """The argument that a slider stands for, and the parts that it changes."""
    words = [re.sub(r"\W+", "_", label).lower() for label in labels(line)]
    named = [*zip(words, line, strict=True), ("inlet", line[0]), ("outlet", line[-1])]
    choices: dict[str, tuple[str, list[Any]]] = {}
    for prefix, part in [*(("", part) for part in (fluid, *line)), *named]:
        for argument, value in part.arguments().items():
            if argument not in ("name", "fittings", "curve") and value is not None:
                found = choices.setdefault(f"{prefix}_{argument}".lstrip("_"), (argument, []))
                found[1].extend([part] * (value is not UNKNOWN))
    argument, parts = look_up(name, choices, "slider")
    if not parts:
        raise InputError(
            f"{name} is the UNKNOWN, so it cannot have a slider. Slide something else."
        )
    if argument not in ("diameter", "roughness", "efficiency") and len(parts) > 1:
        given = [part for part in parts if np.any(part.arguments()[argument] != 0)]
        parts = given if len(given) == 1 else parts
        if len(parts) > 1 or not given:
            options = [f"{p}_{argument}" for p, part in named[:-2] if part in parts]
            raise InputError(f"slider={name!r} fits several parts. Write {' or '.join(options)}.")
    return argument, parts


def line(
    fluid: Fluid,
    line: Any,
    own_flow: Value = None,
    /,
    friction: str = "colebrook",
    units: str = "SI",
    **sliders: Any,
) -> Explorer:
    """Sliders, grade lines and the answer, for any line that `solve` takes.

    Each slider is `name=(low, high)`, in the unit of `low`. Its name is `flow`, or an argument of
    the fluid or of a part. Where parts share it, put the part's name first: `hose_length`,
    `inlet_pressure`. `line` may also be a function that makes the line from the sliders.
    """
    flow = own_flow
    if flow is None and not isinstance(sliders.get("flow"), tuple | list | Slider):
        flow = sliders.pop("flow", None)  # it was named, as in solve
    if not sliders:
        raise InputError("There is no slider. Add one, such as diameter=('3 cm', '10 cm').")
    refuse("flow" in sliders and flow is UNKNOWN, "flow is the UNKNOWN, so it cannot be a slider.")
    expect(fluid, Described, "fluid", "a liquid, such as pipeflow.water()")
    parts = [] if callable(line) else checked_elements(line)
    own = [name for name in sliders if name != "flow"]
    owners = {name: _owners(name, fluid, parts) for name in own if parts}
    starts = {n: getattr(some[0], argument, None) for n, (argument, some) in owners.items()}
    controls = {
        n: control_for(n, s, starts.get(n, flow if n == "flow" else None))
        for n, s in sliders.items()
    }

    def solved(settings: dict[str, Any]) -> Balance:
        def remade(part: Any) -> Any:
            changes = {a: settings[n] for n, (a, some) in owners.items() if part in some}
            return part.remade(**changes) if changes else part

        made = [remade(part) for part in parts] or line(**{name: settings[name] for name in own})
        return one_case(solve(remade(fluid), made, settings.get("flow", flow), friction))

    toured = []
    for settings in _tour(controls):
        with suppress(NoSolutionError):
            toured.append(solved(settings))
    tables = [grades(balance) for balance in toured]
    distances = [out(table[0], LENGTH) for table in tables]
    along, up = best_unit(out(np.r_[0, *(d.m for d in distances)], LENGTH), units), head_unit(units)
    picture, ax = new_picture("The grade lines of a line, which move with the sliders.")
    heads = [out(table[1:].ravel(), LENGTH).m_as(up) for table in tables]
    _hold(ax, [d.m_as(along) for d in distances], heads)
    ax.set(xlabel=f"Distance along the line ({along})", ylabel=f"Head above point 1 ({up})")
    grade_key(ax, toured[0])

    def draw(**settings: Any) -> str:
        balance = solved(settings)
        draw_grades(ax, balance, along, up)
        return "\n".join([_facts(balance, units), *(note.worded(units) for note in balance.notes)])

    explorer = Explorer(picture, draw, **controls)
    explorer.grows = True
    return explorer


def _facts(balance: Balance, units: str) -> str:
    say = partial(text, system=units)
    facts = [f"{sought_name(balance)} = {say(balance.answer)}"]
    facts += [f"shaft power {say(balance.shaft_power)}"] * bool(balance.pumps or balance.turbines)
    if balance.pipes:
        fastest = max(balance.pipes, key=lambda pipe: pipe.stream.V)
        facts += [
            f"velocity {say(fastest.velocity)}",
            f"Re {say(fastest.reynolds)}, {fastest.regime}",
        ]
    if len(balance.pipes) > 1 and heights_known(balance):
        top = max(balance.pipes, key=lambda pipe: pipe.passage.outlet.z)
        facts.append(f"at the highest joint, {say(top.outlet_pressure)} gauge")
    return "; ".join(facts) + "."


def _values(
    function: Callable[..., Any], x: Any, settings: dict[str, Any]
) -> tuple[Any, list[str]]:
    """The function at each x, and its notes. NaN marks a gap where it has no solution."""

    def call(x: Any) -> Any:
        value = function(x, **settings)
        return getattr(value, "answer", value)

    with suppress(TypeError, ValueError):  # else it takes only one value at a time
        y = call(x)
        return y * np.ones(POINTS) if np.ndim(y) == 0 else y, notes_of(y)
    found = {}
    for i, one in enumerate(x):
        with suppress(NoSolutionError):
            found[i] = call(one)
    if not found:
        raise NoSolutionError("The function has none anywhere along the curve.")
    known, y = quantity(list(found.values())), np.full(POINTS, np.nan)
    y[list(found)] = known.magnitude
    return Quantity(y, known.units), notes_of(list(found.values()))[:1]


def curve(function: Callable[..., Any], x: Any, **sliders: Any) -> Explorer:
    """Plot `function(x, **settings)` against x, with a slider for each setting.

    `x` and each slider are `(low, high)`, in the unit of `low`. A slider starts at a third value
    if it has one, or else at the function's own default.
    """
    refuse(not callable(function), f"function={brief(function)} is not a function. Use def.")
    parameters = inspect.signature(function).parameters
    across: Any = control_for("x", x)
    across = replace(across, label=spaced(next(iter(parameters), "x")))
    defaults = {n: p.default for n, p in parameters.items() if p.default is not p.empty}
    controls = {
        name: control_for(name, limits, defaults.get(name)) for name, limits in sliders.items()
    }
    points = (np.geomspace if across.log else np.linspace)(across.low, across.high, POINTS)
    xs = Quantity(points, unit(across.unit)) if across.unit else points
    try:
        inspect.signature(function).bind(xs, **controls)
    except TypeError as problem:
        raise InputError(f"The sliders {list(controls)} do not fit function: {problem}.") from None
    seen = []
    for settings in _tour(controls):
        with suppress(NoSolutionError):
            seen.append(_as_quantity(_values(function, xs, settings)[0]))
    symbol = best_unit(max(np.nanmax(abs(y)) for y in seen)) if seen else ""
    name = spaced(getattr(function, "__name__", "value")).replace("<lambda>", "value")
    picture, ax = new_picture(f"The {name} against {across.label}, which moves with the sliders.")
    _hold(ax, [points], [magnitude_in(y, symbol) for y in seen])
    for axis, label, its_unit in ((ax.xaxis, across.label, across.unit), (ax.yaxis, name, symbol)):
        axis.set_label_text(
            label[0].upper() + label[1:] + f" ({its_unit})" * bool(its_unit), parse_math=False
        )
    if across.log:
        ax.set(xscale="log", xlim=across.ends)
        plain_log_ticks(ax.xaxis)

    def draw(**settings: Any) -> str:
        y, notes = _values(function, xs, settings)
        heights = magnitude_in(_as_quantity(y), symbol)
        ax.plot(points, heights, color=BLUE)
        low, high = (figures(end(heights)) for end in (np.nanmin, np.nanmax))
        return "\n".join([f"The {name} runs from {low} to {high} {symbol}".strip() + ".", *notes])

    explorer = Explorer(picture, draw, **controls)
    explorer.grows = True
    return explorer


def _as_quantity(y: Any) -> Quantity:
    return adopt(y) if is_quantity(y) else Quantity(np.asarray(y, dtype=float))
