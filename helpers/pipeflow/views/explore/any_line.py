"""Sliders for anyone's own line, in one line of code."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from pipeflow.errors import InputError, NoSolutionError, expect, look_up, refuse
from pipeflow.physics.core.result import Described
from pipeflow.physics.lines.grade_lines import labels
from pipeflow.physics.lines.line import checked_elements
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.lines.solver import solve
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.physics.pipes.elements import Element
from pipeflow.units.convert import UNKNOWN, out
from pipeflow.units.dimensions import MassFlow, Velocity, VolumeFlow
from pipeflow.units.display import best_unit, head_unit, text
from pipeflow.units.kinds import LENGTH
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.explore.controls import Choice, Slider, control_for
from pipeflow.views.explore.explorer import Explorer
from pipeflow.views.explore.extent import fit_axes, tour
from pipeflow.views.plot.lines import draw_grades, grade_key, grades, heights_known, one_case
from pipeflow.views.style import new_picture
from pipeflow.views.working import sought_name

_NOT_NUMBERS = ("name", "fittings", "curve")  # arguments that no slider can change
_SHARED = ("diameter", "roughness", "efficiency")  # one slider changes these in every part
_BASES = {"pressure": "gauge", "vapour_pressure": "absolute"}  # any other is a difference


@checks_arguments
def line(
    fluid: Fluid,
    line: list[Element] | Callable[..., list[Element]],
    own_flow: VolumeFlow | MassFlow | Velocity | None = None,
    /,
    friction: str = "colebrook",
    units: str = "SI",
    **sliders: tuple | Slider | Choice,
) -> Explorer:
    """Sliders, grade lines and the answer, for any line that `solve` takes.

    Parameters
    ----------
    fluid : The liquid, such as `water()`.
    line : The list of parts, as for `solve`. It may also be a function that takes the sliders by
        name, and returns that list.
    own_flow : The flow, as for `solve`, so it may be UNKNOWN. It may also be written `flow=`.
        If the flow has a slider, this is where it starts.
    friction : The formula for turbulent friction, as for `solve`.
    units : "SI" or "US".
    **sliders : Each is `name=(low, high)`, in the unit of `low`. A third value is its start. Its
        name is `flow`, or an argument of the fluid or of a part. Where parts share an argument,
        put the part's name first: `hose_length`, `inlet_pressure`. An end's pressure is gauge,
        unless `low` says "abs".

    The result is an `Explorer`.
    """
    flow = own_flow
    if flow is None and not isinstance(sliders.get("flow"), tuple | list | Slider):
        flow = sliders.pop("flow", None)  # it was named, as in solve
    if not sliders:
        raise InputError("There is no slider. Add one, such as diameter=('3 cm', '10 cm').")
    refuse("flow" in sliders and flow is UNKNOWN, "flow is the UNKNOWN, so it cannot be a slider.")
    expect(fluid, Described, "fluid", "a liquid, such as pipeflow.water()")

    line_sliders = [name for name in sliders if name != "flow"]
    targets = {}
    if not callable(line):
        line = checked_elements(line)
        targets = {name: _target(name, fluid, line) for name in line_sliders}
    starts, bases = {"flow": flow}, {}
    for name, target in targets.items():
        starts[name] = getattr(target.parts[0], target.argument, None)
        bases[name] = _BASES.get(target.argument, "")
    controls = {}
    for name, limits in sliders.items():
        controls[name] = control_for(name, limits, starts.get(name), bases.get(name, ""))

    def solved(settings: dict[str, Any]) -> Balance:
        if callable(line):
            parts = line(**{name: settings[name] for name in line_sliders})
        else:
            parts = [_remade(part, targets, settings) for part in line]
        liquid = _remade(fluid, targets, settings)
        return one_case(solve(liquid, parts, settings.get("flow", flow), friction))

    toured = []
    for settings in tour(controls):
        with suppress(NoSolutionError):
            toured.append(solved(settings))
    picture, ax = new_picture("The grade lines of a line, which move with the sliders.")
    along, up = _prepare_axes(ax, toured, units)

    def draw(**settings: Any) -> str:
        balance = solved(settings)
        draw_grades(ax, balance, along, up)
        notes = [note.worded(units) for note in balance.notes]
        return "\n".join([_facts(balance, units), *notes])

    explorer = Explorer(picture, draw, **controls)
    explorer.grows = True
    return explorer


@dataclass
class Target:
    """What a slider changes: one argument, in one or more parts."""

    argument: str
    parts: list[Described]


def _target(name: str, fluid: Described, line: list[Element]) -> Target:
    prefixes = [re.sub(r"\W+", "_", label).lower() for label in labels(line)]
    named = list(zip(prefixes, line, strict=True))
    target = look_up(name, _every_target(fluid, named), "slider")
    argument, parts = target.argument, target.parts
    if not parts:
        raise InputError(
            f"{name} is the UNKNOWN, so it cannot have a slider. Slide something else."
        )
    if len(parts) == 1 or argument in _SHARED:
        return target
    not_zero = [part for part in parts if np.any(part.arguments()[argument] != 0)]
    if len(not_zero) == 1:
        return Target(argument, not_zero)
    options = [f"{prefix}_{argument}" for prefix, part in named if part in parts]
    raise InputError(f"slider={name!r} fits several parts. Write {' or '.join(options)}.")


def _every_target(fluid: Described, named: list[tuple[str, Element]]) -> dict[str, Target]:
    """Each name that a slider could have, with and without the name of a part before it."""
    line = [part for _, part in named]
    owners: list[tuple[str, Described]] = [("", part) for part in [fluid, *line]]
    owners += [*named, ("inlet", line[0]), ("outlet", line[-1])]
    targets: dict[str, Target] = {}
    for prefix, part in owners:
        for argument, value in part.arguments().items():
            if argument in _NOT_NUMBERS or value is None:
                continue
            target = targets.setdefault(f"{prefix}_{argument}".lstrip("_"), Target(argument, []))
            if value is not UNKNOWN:
                target.parts.append(part)
    return targets


def _remade(part: Described, targets: dict[str, Target], settings: dict[str, Any]) -> Any:
    """The part, or the fluid, with the values of its sliders."""
    changes = {}
    for name, target in targets.items():
        if part in target.parts:
            changes[target.argument] = settings[name]
    return part.remade(**changes) if changes else part


def _prepare_axes(ax: Any, balances: list[Balance], units: str) -> tuple[str, str]:
    """Make room for the grade lines of all these. Return the units of distance and of head."""
    tables = [grades(balance) for balance in balances]
    longest = max((table[0].max() for table in tables), default=0.0)
    along, up = best_unit(out(longest, LENGTH), units), head_unit(units)
    distances = [out(table[0], LENGTH).m_as(along) for table in tables]
    heads = [out(table[1:].ravel(), LENGTH).m_as(up) for table in tables]
    fit_axes(ax, distances, heads)
    ax.set(xlabel=f"Distance along the line ({along})", ylabel=f"Head above point 1 ({up})")
    grade_key(ax, balances[0])
    return along, up


def _facts(balance: Balance, units: str) -> str:
    say = partial(text, system=units)
    facts = [f"{sought_name(balance)} = {say(balance.answer)}"]
    if balance.pumps or balance.turbines:
        facts.append(f"shaft power {say(balance.shaft_power)}")
    if balance.pipes:
        fastest = max(balance.pipes, key=lambda pipe: pipe.stream.V)
        facts.append(f"velocity {say(fastest.velocity)}")
        if fastest.reynolds is not None:
            facts.append(f"Re {say(fastest.reynolds)}, {fastest.regime}")
    if len(balance.pipes) > 1 and heights_known(balance):
        top = max(balance.pipes, key=lambda pipe: pipe.passage.outlet.z)
        facts.append(f"at the highest joint, {say(top.outlet_pressure)} gauge")
    return "; ".join(facts) + "."
