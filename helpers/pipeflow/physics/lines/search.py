"""Finding the value of the unknown at which the terms of the energy equation add up to zero.

There are three kinds of unknown:
- The balance is a straight line in a pressure, a head or a length. Two trials give the answer.
- It is curved in a bore, a roughness, a viscosity or a valve's size. A root is searched for.
- The flow is searched for too, in `flow_search`. It may also be zero.
"""

from dataclasses import replace
from functools import reduce

import numpy as np

from pipeflow.errors import impossible
from pipeflow.physics.core.cases import only_where
from pipeflow.physics.core.roots import Residual, find_root
from pipeflow.physics.core.scanning import scan
from pipeflow.physics.lines import guesses
from pipeflow.physics.lines.closing import Found, closing_terms, imbalance
from pipeflow.physics.lines.energy_equation import ZERO, net, terms
from pipeflow.physics.lines.flow_search import search_flow
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.no_solution import check_machines, explain_curved, explain_straight
from pipeflow.physics.lines.one_crossing import SIDES, has_one_root
from pipeflow.physics.lines.unknowns import THE_FLOW, Sought
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.friction import LAMINAR_LIMIT, ROUGHEST
from pipeflow.units.convert import Array


def search(line: Line, sought: Sought, shape: tuple[int, ...]) -> Found:
    """The unknown's value, for each of the cases in `shape`."""
    if sought is THE_FLOW:
        return search_flow(line, shape)
    check_machines(line)
    if sought.dependence == "curved":
        return _search_curved(line, sought, shape)
    if sought.name == "power":
        return _solve_power(line, sought)
    return _solve_straight(line, sought)


def _solve_straight(line: Line, sought: Sought) -> Found:
    """The balance is a straight line in this unknown, so two trial values fix it."""
    trial = np.float64(1e6)
    at_zero = terms(sought.put(ZERO, line)).needs()
    at_trial = terms(sought.put(trial, line)).needs()
    # Term by term, so that the terms which do not change leave no rounding error.
    change = sum(after - before for before, after in zip(at_zero, at_trial, strict=True))
    slope, need = change / trial, net(*at_zero)
    x = -need / slope + 0.0  # adding zero turns −0 into 0
    explain_straight(line, sought, x, need, slope)
    return Found(x, terms(sought.put(x, line)))


def _solve_power(line: Line, sought: Sought) -> Found:
    """Find the machine's head, which stays finite at zero flow, and then its power."""
    by_head = replace(sought, symbol="H")
    head = _solve_straight(line, by_head)
    (machine,) = sought.owners(by_head.put(head.x, line))
    return Found(machine.shaft_power(line.Q, line.fluid.rho), head.terms)


def _search_curved(line: Line, sought: Sought, shape: tuple[int, ...]) -> Found:
    """Go straight to the root if there can be only one. Else try every size that makes sense."""
    impossible(line.Q == 0, f"With no flow, any {sought.words} would do. Give a flow above zero.")

    def residual(x: Array, line: Line) -> Array:
        """It rises with x, as the root finder expects."""
        if sought.name in ("diameter", "Kv", "Cv"):  # a larger one needs less energy
            return -imbalance(sought.put(x, line))
        return imbalance(sought.put(x, line))

    low, high = _range_of(line, sought)
    has_jumps = sought.name in ("diameter", "viscosity")  # Re goes as one over either
    every_Re = guesses.reynolds_at_one(line, sought) if has_jumps else []
    jumps = [np.clip(Re / LAMINAR_LIMIT, low, high) for Re in every_Re]
    root, crossings = None, None
    if has_one_root(line, sought):
        guess, slope = guesses.of_a_size(line, sought, high)
        root = find_root(residual, guess, line, low=low, high=high, slope=slope, jumps=jumps)
    if root is None or any(_falls_through_zero(residual, line, root.x, jump) for jump in jumps):
        prefer = "last" if sought.name == "viscosity" else "stable"  # the last is the laminar one
        root, crossings = scan(residual, line, shape, [low, high, jumps], _trial_values, prefer)

    x, found = root.x, root.closed | root.jump
    if sought.name in ("roughness", "relative_roughness"):
        # Zero is an answer too, which a logarithmic search misses.
        matters = abs(residual(high, line)) > 1e-9
        smooth = matters & (abs(residual(ZERO, line)) < 1e-9)
        x = np.where(smooth, 0.0, x)
        found = matters & (found | smooth)
    if not np.all(found):
        explain_curved(line, sought, ~found, low, high)
    return Found(x, closing_terms(line, sought, x, shape, root.jump), root.jump, crossings)


def _falls_through_zero(residual: Residual, line: Line, x: Array, jump: Array) -> bool:
    """Whether a short pipe has a second bore in any case: one just wide enough for α to be 2."""

    def falls(line: Line, jump: Array) -> Array:
        below, above = (residual(jump * side, line) for side in SIDES)
        return (below >= 0) & (above < 0)

    is_near = (jump > x / 1.3) & (jump < x * 1.3)  # the two differ by the fourth root of α at most
    return bool(np.any(only_where(is_near, falls, np.False_, line, jump)))


def _range_of(line: Line, sought: Sought) -> tuple[Array, Array]:
    """The least and greatest values that are worth trying."""
    pipes = [part for part in sought.owners(line) if isinstance(part, Pipe)]
    if sought.name == "roughness":
        bore = reduce(np.minimum, [pipe.D for pipe in pipes])
        return 1e-14 * bore, ROUGHEST * bore
    if sought.name == "relative_roughness":
        return np.float64(1e-14), np.float64(ROUGHEST)
    if sought.name == "viscosity":
        return 1e-13 * line.fluid.rho, 1e7 * line.fluid.rho
    least = np.float64(1e-12)
    for pipe in pipes:  # any narrower, and its roughness would block it
        least = np.maximum(least, pipe.epsilon / ROUGHEST)
    return least, np.float64(1e8)


def _trial_values(low: Array, high: Array, jumps: list[Array]) -> Array:
    """Equal ratios from `low` to `high`, and a value on each side of every jump in friction."""
    trials = list(np.geomspace(np.atleast_1d(low), np.atleast_1d(high), 240))
    for jump in jumps:
        trials += [jump * side for side in SIDES]
    return np.array(np.broadcast_arrays(*trials))
