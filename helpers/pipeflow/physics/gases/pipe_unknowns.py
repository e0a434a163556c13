"""The search for each unknown of a gas pipe.

Each returns the line with its unknown put in, and whether it lies in the jump at Re 2100.
"""

import numpy as np

from pipeflow.errors import impossible
from pipeflow.physics.core.cases import changed
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.gases import pipe_equations as relations
from pipeflow.physics.gases.pipe_problem import VACUUM, GasLine
from pipeflow.physics.pipes.friction import ROUGHEST
from pipeflow.units.convert import Array, said
from pipeflow.units.doubts import wording
from pipeflow.units.kinds import MASS_FLUX, VELOCITY

BLOCKED = "The bore needed is so small that its roughness would block it. Check the roughness."


def supersonic_inlet(flow: str, mach: float, k: float) -> str:
    """The error for a flow that is too fast to enter. `flow` is in the user's own form."""
    template = (
        "A mass_flow of {} would enter at Mach {}, but pipes are subsonic here. For "
        "supersonic flow (adiabatic), use the table pipeflow.fanno({}, heat_capacity_ratio={})."
    )
    return wording(template)(flow, mach, mach, k)


def with_bore(line: GasLine, D: Array) -> GasLine:
    return changed(line, pipe=changed(line.pipe, D=D))


def _with_length(line: GasLine, L: Array) -> GasLine:
    return changed(line, pipe=changed(line.pipe, L=L))


def _find_flow(line: GasLine) -> tuple[GasLine, Array]:
    root = line.flow_root()
    line = changed(line, w=np.where(line.p_1 > line.p_2, root.x, 0.0))
    return line, line.at_jump(root)


def _find_inlet_pressure(line: GasLine) -> tuple[GasLine, Array]:
    def residual(drop: Array, line: GasLine) -> Array:
        return -changed(line, p_1=line.p_2 + drop).imbalance()

    root = find_root(residual, line.p_2 / 2, line, low=1e-17 * line.p_2)
    drop = np.where(line.w > 0, root.x, 0.0)
    return changed(line, p_1=line.p_2 + drop), np.False_


def _find_diameter(line: GasLine) -> tuple[GasLine, Array]:
    def residual(D: Array, line: GasLine) -> Array:
        return -with_bore(line, D).imbalance()

    sonic = with_bore(line, 1.0).load ** 0.25  # the bore at which the inlet would be sonic
    low = np.maximum(sonic, line.pipe.epsilon / ROUGHEST)
    root = find_root(residual, 3 * low, line, low=low, slope=5)
    impossible(~(root.closed | root.jump) & (low > sonic), BLOCKED)
    line = with_bore(line, root.x)
    return line, line.at_jump(root)


def _find_length(line: GasLine) -> tuple[GasLine, Array]:
    bare, inside = _with_length(line, np.float64(0)), line.entered()
    spare = inside.allowed() - bare.resistance()
    too_much = (spare < 0) | (line.load >= 1) | (inside.p_1 < line.p_2)
    _refuse_too_much(too_much, bare, "even with no length of pipe")
    return _with_length(line, spare * line.pipe.D / line.darcy()), np.False_


def _find_outlet_pressure(line: GasLine) -> tuple[GasLine, Array]:
    flowing, to_vacuum = line.w > 0, changed(line, p_2=VACUUM)
    chokes_inside = to_vacuum.resistance() > to_vacuum.entered().allowed() * (1 + 1e-9)
    chokes_on_entry = line.load > 1 + 1e-9
    _refuse_too_much(flowing & (chokes_inside | chokes_on_entry), to_vacuum, "before it chokes")
    inside = line.entered()
    N = np.where(flowing, line.resistance(), 0.0)
    gain = relations.gain_at_length(N, inside.m, line.k)
    p_2 = relations.outlet_pressure(inside.p_1, gain, inside.m, line.k)
    return changed(line, p_2=p_2), np.False_


def _refuse_too_much(too_much: Array, line: GasLine, when: str) -> None:
    """The error gives the greatest flow, in the form in which the flow was stated."""
    kind = line.flow_kind
    advice = "Raise the inlet pressure or widen the pipe."
    if kind is VELOCITY:  # neither of those would lower the Mach number
        advice = "Lower the velocity."
    elif kind is MASS_FLUX:
        advice = "Raise the inlet pressure or lower the flux."

    def why(flow: float, most: float, supersonic: bool, mach: float, k: float) -> str:
        limit = f"the maximum is {said(most, kind)}, {when}. {advice}"
        if supersonic:
            return f"{supersonic_inlet(said(flow, kind), mach, k)} In subsonic flow {limit}"
        return f"A mass_flow of {said(flow, kind)} is too much: {limit}"

    if np.any(too_much):
        flow = line.w / line.mass_flow_per_unit()
        most = line.flow_root().x / line.mass_flow_per_unit()
        impossible(too_much, why, flow, most, line.supersonic, line.mach, line.gas.k)


FINDERS = {
    "mass_flow": _find_flow,
    "inlet_pressure": _find_inlet_pressure,
    "outlet_pressure": _find_outlet_pressure,
    "length": _find_length,
    "diameter": _find_diameter,
}
