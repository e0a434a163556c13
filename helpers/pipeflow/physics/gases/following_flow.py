"""A gas pipe whose mass flow follows its unknown.

That is a bore for a given flux or velocity, or an inlet pressure for a given velocity. The inlet's
Mach number is then fixed, and Re rises with the unknown. The pipe's N falls as the unknown rises,
except at Re 2100, where it jumps up. So there may be a laminar answer as well as a turbulent one.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pipeflow.errors import impossible
from pipeflow.physics.core.cases import changed
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.gases.pipe_problem import GasLine
from pipeflow.physics.gases.pipe_unknowns import BLOCKED, supersonic_inlet, with_bore
from pipeflow.physics.pipes.friction import LAMINAR_LIMIT, ROUGHEST
from pipeflow.units.convert import Array, said
from pipeflow.units.doubts import wording

# Where the searches stop. A smooth pipe's f falls without end, so they need a limit.
NARROWEST, WIDEST = 1e-9, 100.0  # m
GREATEST_DROP = 1e9  # Pa

Trial = Callable[[Array, GasLine, Array], GasLine]  # the line, for a value of its unknown


class Found(NamedTuple):
    """The values of the unknown that close the balance. 0 means that there is none."""

    answer: Array  # the turbulent one, if there are two
    laminar_answer: Array  # the other one of two
    at_jump: Array  # whether the answer lies in the jump at Re 2100


def find_with_its_flow(line: GasLine, unknown: str, stated: Array) -> tuple[GasLine, Found]:
    """The solved line, for a flow that was `stated` in the form `line.flow_kind`."""
    if unknown == "diameter":
        return _find_diameter(line, stated)
    return _find_inlet_pressure(line, stated)


def _at_bore(D: Array, line: GasLine, stated: Array) -> GasLine:
    return with_bore(line, D).carrying(stated)


def _at_drop(drop: Array, line: GasLine, V: Array) -> GasLine:
    return changed(line, p_1=line.p_2 + drop).carrying(V)


def _find_diameter(line: GasLine, stated: Array) -> tuple[GasLine, Found]:
    pipe = line.pipe
    impossible(
        (pipe.L == 0) & (pipe.equivalent_diameters == 0) & (not pipe.fittings.listed),
        f"mass_flow is {line.flow_kind.name}, and the pipe has no length, so every bore has the "
        "same pressure drop. Give a mass flow, or the pipe's length.",
    )
    widest = _at_bore(WIDEST, line, stated)
    _refuse_supersonic(widest, stated)
    at_transition = WIDEST * LAMINAR_LIMIT / widest.Re
    low = np.maximum(NARROWEST, pipe.epsilon / ROUGHEST)
    found = _search(_at_bore, line, stated, low, at_transition, WIDEST)

    def too_much(flow: float) -> str:
        return (
            f"A mass_flow of {said(flow, line.flow_kind)} is too much for these pressures, in any "
            f"bore up to {WIDEST:g} m. Lower it, or give a mass flow."
        )

    failed = found.answer == 0
    impossible(failed & ~(widest.imbalance() < 0), too_much, stated)
    impossible(
        failed & (pipe.L == 0),
        f"mass_flow is {line.flow_kind.name}, and at any bore the pipe's fittings lose less than "
        "these pressures allow. Give a mass flow, or the pipe's length.",
    )
    impossible(failed & (low > NARROWEST), BLOCKED)
    impossible(failed, "The bore needed is under a nanometre. Check the mass_flow and its unit.")
    return _at_bore(found.answer, line, stated), found


def _find_inlet_pressure(line: GasLine, V: Array) -> tuple[GasLine, Found]:
    highest = _at_drop(GREATEST_DROP, line, V)
    _refuse_supersonic(highest, V)
    if line.pipe.darcy is not None and not line.pipe.fittings.listed:  # N does not follow p₁
        impossible(
            abs(highest.imbalance()) < 1e-9,
            "mass_flow is the velocity at which this pipe chokes, so every inlet pressure that is "
            "high enough fits it. Give a mass flow or a mass flux.",
        )
    at_transition = highest.p_1 * LAMINAR_LIMIT / highest.Re - line.p_2
    drops = _search(_at_drop, line, V, 1e-17 * line.p_2, at_transition, GREATEST_DROP)
    chokes = (
        "A mass_flow of {:velocity} is too much for this pipe at any inlet pressure up to "
        "{:pressure}. From Mach {} the gas chokes after N = fL/D + K = {}, and the pipe has {}. "
        "Lower the velocity, or shorten or widen the pipe."
    )
    impossible(
        (V > 0) & (drops.answer == 0) & (highest.imbalance() > 0),
        wording(chokes),
        V,
        GREATEST_DROP,
        highest.mach,
        highest.allowed(),
        highest.resistance(),
    )
    # With no velocity, or a drop that is lost in rounding, the two pressures are equal.
    line = _at_drop(np.where(V > 0, drops.answer, 0.0), line, V)
    laminar = np.where(drops.laminar_answer > 0, line.p_2 + drops.laminar_answer, 0.0)
    return line, Found(line.p_1, laminar, drops.at_jump)


def _refuse_supersonic(line: GasLine, stated: Array) -> None:
    def why(flow: float, mach: float, k: float) -> str:
        return supersonic_inlet(said(flow, line.flow_kind), mach, k)

    impossible(line.supersonic, why, stated, line.mach, line.gas.k)
    impossible(
        line.load >= 1,
        lambda flow, most: (
            f"A mass_flow of {said(flow, line.flow_kind)} is too much: the gas chokes as it "
            f"enters, at {said(most, line.flow_kind)}. Lower it."
        ),
        stated,
        stated / np.sqrt(line.load),
    )


def _search(
    trial: Trial, line: GasLine, stated: Array, low: Array, at_transition: Array, high: Array
) -> Found:
    """Search each side of `at_transition`, the value that gives Re 2100."""

    def residual(x: Array, line: GasLine, stated: Array) -> Array:
        return -trial(x, line, stated).imbalance()

    def root_between(low: Array, high: Array) -> Array:
        """The residual only rises here, so there is a root if its ends differ in sign."""
        crosses = (low < high) & (residual(low, line, stated) < 0)
        crosses = crosses & (residual(high, line, stated) >= 0)
        root = find_root(residual, np.sqrt(low * high), line, stated, low=low, high=high)
        return np.where(crosses & (root.closed | root.jump), root.x, 0.0)

    if line.pipe.darcy is not None:  # a fixed f has no jump
        return Found(root_between(low, high), np.float64(0), np.False_)
    before = np.clip(at_transition * (1 - 1e-9), low, high)
    after = np.clip(at_transition * (1 + 1e-9), low, high)
    laminar, turbulent = root_between(low, before), root_between(after, high)
    # In a flat duct, Churchill's f jumps down and not up, so the answer can lie in the jump.
    at_jump = (residual(before, line, stated) < 0) & (residual(after, line, stated) >= 0)
    answer = np.select([at_jump, turbulent > 0], [at_transition, turbulent], laminar)
    return Found(answer, np.where(turbulent > 0, laminar, 0.0), at_jump)
