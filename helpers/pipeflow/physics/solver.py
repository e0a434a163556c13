"""Solving the energy balance for its one unknown."""

from typing import Any

import numpy as np

from pipeflow.errors import impossible, one_of
from pipeflow.physics.balance import Balance
from pipeflow.physics.cases import changed, shape_of
from pipeflow.physics.elements import Pump, g
from pipeflow.physics.energy import ZERO, Line, checked_elements, net, terms
from pipeflow.physics.fluid import Fluid, checked_fluid, volume_flow
from pipeflow.physics.friction import METHODS
from pipeflow.physics.search import search_diameter, search_flow
from pipeflow.physics.unknowns import Sought, find_unknown
from pipeflow.units.convert import (
    ATMOSPHERE,
    LENGTH,
    PRESSURE,
    UNKNOWN,
    VOLUME_FLOW,
    Array,
    Value,
    common_shape,
)
from pipeflow.units.display import said


def solve(fluid: Fluid, line: list[Any], flow: Value, friction: str = "colebrook") -> Balance:
    """Solve the energy balance between a line's two ends for the one value marked UNKNOWN.

        (p₂ − p₁)/ρ + (α₂V₂² − α₁V₁²)/2 + g(z₂ − z₁) + losses = pump work

    The flow is by volume or by mass. It must be steady and incompressible, and fill the pipes.
    `friction` is any method of `darcy_factor`. Arrays broadcast.

    >>> import pipeflow as pf
    >>> oil = pf.Newtonian(density="920 kg/m3", viscosity="45 cP")
    >>> hose = pf.Pipe(length="20 m", diameter="5 cm", rise="5 m", K=1.48)
    >>> line = [pf.Tank(), pf.Pump(pressure_rise=pf.UNKNOWN), hose, pf.Section()]
    >>> round(pf.solve(oil, line, flow="36 m3/h").answer.m_as("kPa"), 1)
    251.1
    """
    return solve_line(make_line(fluid, line, flow, friction))


def make_line(fluid: Fluid, line: list[Any], flow: Value, friction: str) -> Line:
    method = one_of(friction, METHODS, "friction")
    Q = flow if flow is UNKNOWN else volume_flow(flow, fluid)
    elements = checked_elements(line)
    parts = {"fluid": checked_fluid(fluid), "flow": Q} | {
        f"line[{i}]": e for i, e in enumerate(elements)
    }
    common_shape(**{name: np.broadcast_to(0, shape_of(part)) for name, part in parts.items()})
    return Line(fluid, elements, Q, method)


def solve_line(line: Line) -> Balance:
    sought, shape = find_unknown(line), shape_of(line)
    with np.errstate(all="ignore"):
        if sought.name == "flow":
            return search_flow(line, sought, shape)
        _check_pumps(line)
        if sought.name == "diameter":
            return search_diameter(line, sought, shape)
        if sought.name == "power":  # by way of the head, which stays finite at zero flow
            return _solve_power(line, sought, shape)
        x = _solve_linear(line, sought)
        solved = sought.put(x, line)
        return Balance(solved, terms(solved), sought, x, shape)


def _solve_power(line: Line, sought: Sought, shape: tuple[int, ...]) -> Balance:
    by_head = Sought("head", "H", LENGTH, sought.places)
    H = _solve_linear(line, by_head)
    x = line.fluid.rho * g * H * line.Q / line.elements[sought.places[0]].eta
    return Balance(sought.put(x, line), terms(by_head.put(H, line)), sought, x, shape)


def _solve_linear(line: Line, sought: Sought) -> Array:
    """The balance is a straight line in these unknowns, so two trial values fix it."""
    trial = np.float64(1e6)
    at_zero, at_trial = (terms(sought.put(x, line)).needs() for x in (ZERO, trial))
    slope = sum(b - a for a, b in zip(at_zero, at_trial, strict=True)) / trial
    need = net(*at_zero)
    if sought.name == "length":
        impossible(
            (line.Q == 0) & (line.fluid.tau_y == 0),
            "With no flow there is no friction, so nothing fixes the length. Give a flow.",
        )
        impossible(
            need > 0,
            lambda head: (
                f"No length works: even with no pipe at all, this flow needs {said(head, LENGTH)} "
                "more head than the line has. Add pressure or a pump, or lower the flow."
            ),
            need / g,
        )
    x = -need / slope + 0.0
    if sought.name == "pressure":
        impossible(
            x < -ATMOSPHERE,
            lambda p: (
                f"The pressure would have to be {said(p, PRESSURE)} gauge, which is below a "
                "perfect vacuum. The liquid would boil first, and the line cannot carry this flow."
            ),
            x,
        )
    if sought.name in ("head", "pressure_rise"):
        impossible(
            need < 0,
            lambda head: (
                f"The line needs no pump: it has {said(head, LENGTH)} of head to spare at this "
                "flow. Throttle it with a valve, or take the pump out and solve for the flow."
            ),
            -need / g,
        )
    return x


def _check_pumps(line: Line) -> None:
    """A stated flow must be one that each pump can run at."""
    for pump in line.all(Pump):
        if pump.curve is not None:
            least, most = pump.speed * pump.curve.Q[0], pump.speed * pump.curve.Q[-1]
            impossible(
                (least * (1 - 1e-12) > line.Q) | (most * (1 + 1e-12) < line.Q),
                lambda *flows: (
                    "A flow of {} is off the pump's curve, which runs from {} to {}.".format(
                        *(said(Q, VOLUME_FLOW) for Q in flows)
                    )
                ),
                *(line.Q, least, most),
            )
        elif pump.follows_flow and pump.P is not UNKNOWN:
            impossible(
                line.Q == 0, "At zero flow a pump's power does not fix its head. Give the head."
            )
            impossible(
                changed(pump, eta=1.0).work(line.Q, line.fluid.rho) < 0,
                "The pump's power is negative at this flow, which is beyond what it can deliver.",
            )
