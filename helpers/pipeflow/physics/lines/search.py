"""Finding the value of the unknown at which the terms of the energy equation add up to zero."""

from dataclasses import replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from pipeflow.errors import impossible
from pipeflow.physics.core.basics import area, g
from pipeflow.physics.core.cases import changed, flattened, map_arrays, selected
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.core.scanning import peak_of, scan
from pipeflow.physics.lines.energy_equation import ROUNDING, ZERO, Terms, net, static_terms, terms
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.no_solution import (
    check_machines,
    explain_curved,
    explain_flow,
    explain_straight,
)
from pipeflow.physics.lines.unknowns import THE_FLOW, Sought
from pipeflow.physics.pipes.elements import Pipe, Section
from pipeflow.physics.pipes.equipment import Machine, Pump, Turbine, Valve
from pipeflow.physics.pipes.friction import LAMINAR_LIMIT, ROUGHEST
from pipeflow.units.convert import Array

NO_FLOW = np.float64(1e-70)  # m³/s; a pump of fixed power has no head at exactly zero

# Velocities in m/s at which to look for crossings: twelve to a decade, after a few far below.
SCAN = np.r_[1e-30, 1e-20, 1e-10, np.geomspace(1e-6, 1e4, 121)][:, None]


class Found(NamedTuple):
    x: Array
    terms: Terms
    at_jump: Any = np.False_
    crossings: Array | None = None


def search(line: Line, sought: Sought, shape: tuple[int, ...]) -> Found:
    if sought is THE_FLOW:
        return _search_flow(line, shape)
    check_machines(line)
    if sought.dependence == "curved":
        return _search_curved(line, sought, shape)
    if sought.name != "power":
        x = _solve_straight(line, sought)
        return Found(x, terms(sought.put(x, line)))
    by_head = replace(sought, symbol="H")  # which stays finite at zero flow
    H, (machine,) = _solve_straight(line, by_head), sought.owners(line)
    power = line.fluid.rho * g * H * line.Q / machine.eta**machine.sign
    return Found(power, terms(by_head.put(H, line)))


def _solve_straight(line: Line, sought: Sought) -> Array:
    """The balance is a straight line in this unknown, so two trial values fix it."""
    trial = np.float64(1e6)
    at_zero, at_trial = (terms(sought.put(x, line)).needs() for x in (ZERO, trial))
    slope = sum(b - a for a, b in zip(at_zero, at_trial, strict=True)) / trial
    need = net(*at_zero)
    x = -need / slope + 0.0
    explain_straight(line, sought, x, need, slope)
    return x


def _imbalance(line: Line) -> Array:
    """ln(energy needed / energy supplied), which is nearly a straight line in ln Q and ln D."""
    t = terms(line)
    machines = list(zip(line.all(Machine), t.works, strict=True))
    fixed = [-work for machine, work in machines if not machine.follows_flow]
    static = sum([t.elevation, *t.losses, *fixed], t.pressure)
    parts = [static, t.kinetic, *(-work for machine, work in machines if machine.follows_flow)]
    needed = sum(np.maximum(part, 0) for part in parts) + t.friction
    supplied = sum(np.maximum(-part, 0) for part in parts)
    return np.log((needed + 1e-200) / (supplied + 1e-200))


def _search_curved(line: Line, sought: Sought, shape: tuple[int, ...]) -> Found:
    """Try every size that makes sense, and close in wherever the balance changes sign."""
    impossible(line.Q == 0, f"With no flow, any {sought.name} would do. Give a flow above zero.")
    eases = sought.name in ("diameter", "Kv", "Cv")  # more of it needs less energy

    def residual(x: Array, line: Line) -> Array:
        return _imbalance(sought.put(x, line)) * (-1 if eases else 1)

    def grid(low: Array, high: Array, jumps: list[Array]) -> Array:
        sides = [jump * side for jump in jumps for side in (1 - 1e-9, 1 + 1e-9)]
        return np.array(np.broadcast_arrays(*np.geomspace(*np.atleast_1d(low, high), 240), *sides))

    low, high, jumps = _range_of(line, sought)
    crossings = None
    if _only_eases(line, sought):
        root = find_root(residual, np.sqrt(line.Q), line, low=low, high=high, slope=4.8)
    else:
        prefer = "last" if sought.name == "viscosity" else "stable"  # the last is the laminar one
        root, crossings = scan(residual, line, shape, [low, high, jumps], grid, prefer)
    x, found = root.x, root.closed | root.jump
    if sought.name == "roughness":
        smooth = (abs(residual(ZERO, line)) < 1e-9) & (abs(residual(high, line)) > 1e-9)
        x, found = np.where(smooth, 0.0, x), (found | smooth) & (abs(residual(high, line)) > 1e-9)
    if not np.all(found):
        explain_curved(line, sought, ~found, [low, high])
    return Found(x, closing_terms(line, sought, x, shape, root.jump), root.jump, crossings)


def _range_of(line: Line, sought: Sought) -> tuple[Array, Array, list[Array]]:
    """The least and greatest values worth trying, and any at which laminar flow ends."""
    pipes = [e for e in sought.owners(line) if isinstance(e, Pipe)]
    if sought.name == "roughness":
        bore = reduce(np.minimum, [pipe.D for pipe in pipes])
        return 1e-14 * bore, ROUGHEST * bore, []
    if sought.name == "viscosity":
        rho = line.fluid.rho
        jumps = [rho * line.Q / pipe.area * pipe.D / LAMINAR_LIMIT for pipe in line.all(Pipe)]
        return 1e-13 * rho, 1e7 * rho, jumps
    blocked = reduce(np.maximum, [pipe.epsilon / ROUGHEST for pipe in pipes], np.float64(1e-12))
    return blocked, np.float64(1e8), []


def _only_eases(line: Line, sought: Sought) -> bool:
    """Whether the unknown is a pipe's bore, and a wider one always needs less energy."""
    pipes, every = sought.owners(line), line.all(Pipe)
    if sought.name != "diameter" or not isinstance(pipes[0], Pipe) or line.V is not None:
        return False
    # An inlet that moves with the pipe brings more kinetic energy as the pipe narrows.
    inlet, outlet = (
        isinstance(line.elements[i], Section) and line.elements[i].D is None and every[i] in pipes
        for i in (0, -1)
    )
    cancels = outlet and np.all(pipes[0].tubes >= pipes[-1].tubes)
    steps = any(np.any(p.fittings.contractions + p.fittings.expansions) for p in every)
    return (cancels or not inlet) and not steps


def at_rest(line: Line) -> tuple[Array, Array, Array]:
    """With no flow: the energy lacking, what a yield stress can hold, and their rounding error."""
    still = THE_FLOW.put(NO_FLOW, line)
    t = static_terms(still)
    parts = [t.pressure, t.elevation, *t.losses, *(-work for work in t.works)]
    holds = line.fluid.tau_y > 0
    start_up = np.where(holds, terms(still).friction, 0.0) if np.any(holds) else ZERO
    return sum(parts, ZERO), start_up, ROUNDING * sum(map(abs, parts))


def _search_flow(line: Line, shape: tuple[int, ...]) -> Found:
    def residual(Q: Array, line: Line) -> Array:
        return _imbalance(THE_FLOW.put(Q, line))

    lacking, start_up, slack = at_rest(line)
    still = np.broadcast_to(abs(lacking) <= start_up + slack, shape)
    narrowest = reduce(np.minimum, [_area(element) for element in line.elements], np.float64(10))
    pumps = [pump for pump in line.all(Pump) if pump.curve or pump.power_at]
    crossings, peaks = None, _turbine_peaks(line, narrowest, shape)
    if pumps or peaks or np.any(_end_area(line, 0) < _end_area(line, -1)):
        prefer = "first" if peaks else "stable"  # a turbine's lower flow wastes less water
        root, crossings = scan(residual, line, shape, [narrowest, pumps, peaks], _flow_grid, prefer)
        found = root.closed | root.jump
        still = still & ~(found & (abs(lacking) < start_up - slack) & (lacking > 0))
    else:
        guess = narrowest * np.sqrt(np.clip(abs(lacking), 1e-6, 1e3) / 5)
        root = find_root(residual, guess, line, low=1e-55 * narrowest, high=1e6, slope=1.85)
        found = root.closed | root.jump
    if not np.all(found | still):  # a strongly thinning fluid can creep too slowly to represent
        with_a_trickle = residual(SCAN[0, 0] * narrowest, line)
        still = still | (~found & (lacking < 0) & (with_a_trickle > 0) & (not pumps))
        explain_flow(line, ~found & ~still, lacking, peaks[0] if peaks else None)
    x, jump = np.where(still, 0.0, root.x), root.jump & ~still
    return Found(x, closing_terms(line, THE_FLOW, x, shape, jump), jump, crossings)


def _turbine_peaks(line: Line, narrowest: Array, shape: tuple[int, ...]) -> list[Array]:
    """The flow that gives most power, if a turbine's is stated. One answer lies on each side."""
    if not any(turbine.follows_flow for turbine in line.all(Turbine)):
        return []

    def spare_power(Q: Array) -> Array:
        return -Q * sum(terms(THE_FLOW.put(Q, line)).needs())

    return [peak_of(spare_power, *(np.broadcast_to(V * narrowest, shape) for V in (1e-6, 1e4)))]


def _area(element: Any) -> Any:
    if isinstance(element, Pipe | Valve):
        return element.area
    return np.inf if vars(element).get("D") is None else area(element.D)


def _end_area(line: Line, which: int) -> Any:
    end = line.elements[which]
    return _area(line.all(Pipe)[which] if isinstance(end, Section) and end.D is None else end)


def _flow_grid(narrowest: Array, pumps: list[Pump], peaks: list[Array]) -> Array:
    curves = [(pump.curve.Q, pump.speed) for pump in pumps if pump.curve]
    if not curves:
        return np.array(np.broadcast_arrays(*(SCAN * narrowest), *peaks))
    least = np.maximum.reduce(np.broadcast_arrays(*(Q[0] * speed for Q, speed in curves)))
    most = np.minimum.reduce(np.broadcast_arrays(*(Q[-1] * speed for Q, speed in curves)))
    impossible(np.any(least >= most), "The pumps' curves have no flow in common.")
    steps = np.concatenate([np.geomspace(1e-15, 1e-3, 13), np.linspace(0, 1, 400)[1:]])[:, None]
    return (least + (most - least) * steps) * (1 + 1e-12 * (2 * steps - 1))


def closing_terms(
    line: Line, sought: Sought, x: Array, shape: tuple[int, ...], jump: Array
) -> Terms:
    """The terms at x. Where no formula's friction closes the balance, they have one that does."""
    solved = sought.put(x, line)
    still = solved.Q == 0
    t = terms(changed(solved, Q=np.where(still, NO_FLOW, solved.Q)) if np.any(still) else solved)
    if jump.any():
        cases = np.flatnonzero(jump)
        at_jump = _in_the_jump(sought, *selected(flattened([line, x], shape), cases))

        def merged(every: Array, some: Array) -> Array:
            if not every.ndim and np.all(every == some):
                return every
            if not (every.shape == shape and every.ndim and every.flags.owndata):  # else it is new
                every = np.array(np.broadcast_to(every, shape))
            every.flat[cases] = some
            return every[()]

        t = map_arrays(merged, t, at_jump)
    if np.any(still) and np.any(line.fluid.tau_y):  # the wall carries only the stress it needs to
        lacking, start_up, _ = at_rest(line)
        share = np.where(still & (start_up > 0), -lacking / start_up, 1.0)
        for s in t.streams:
            s.shear.tau_w, s.wall_loss = share * s.shear.tau_w, share * s.wall_loss
            s.fitting_loss = share * s.fitting_loss
    return t


def _in_the_jump(sought: Sought, line: Line, x: Array) -> Terms:
    """The blend of the laminar and turbulent terms, either side of x, that closes the balance."""
    below, above = (terms(sought.put(x * side, line)) for side in (1 - 1e-12, 1 + 1e-12))
    short, over = sum(below.needs(), ZERO), sum(above.needs(), ZERO)
    share = short / (short - over)
    return map_arrays(lambda a, b: a | b if a.dtype == bool else a + share * (b - a), below, above)
