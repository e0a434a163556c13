"""Gas in a level pipe, for any one unknown. Choking is an answer, not an error."""

from typing import Any

import numpy as np

from pipeflow.errors import InputError, expect, impossible, look_up, one_of, refuse
from pipeflow.physics.core.cases import changed, shape_of
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.core.unknown import the_unknown
from pipeflow.physics.gases import pipe_equations as relations
from pipeflow.physics.gases.defaults import COLEBROOK, STATIC
from pipeflow.physics.gases.ideal_gas import IdealGas, checked_gas, kelvin
from pipeflow.physics.gases.pipe_problem import (
    VACUUM,
    GasLine,
    checked_outlet,
    end_conditions,
    rises,
)
from pipeflow.physics.gases.solved_pipe import GasFlow
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.friction import METHODS, ROUGHEST
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, Value, said
from pipeflow.units.doubts import wording
from pipeflow.units.kinds import MASS_FLOW

_SUPERSONIC = (
    "A mass_flow of {:mass_flow} would enter at Mach {}, but pipes are subsonic here. For "
    "supersonic flow (adiabatic), use the table pipeflow.fanno({}, heat_capacity_ratio={})."
)
_RISING = (
    "The pressure does rise in supersonic flow, but pipes are subsonic here: for that, use the "
    "table pipeflow.fanno."
)


@helper
def isothermal_pipe(
    gas: IdealGas,
    pipe: Pipe,
    *,
    temperature: Value,
    inlet_pressure: Value,
    outlet_pressure: Value,
    mass_flow: Value,
    friction: str = COLEBROOK,
    inlet: str = STATIC,
) -> GasFlow:
    """Gas at one temperature: w² = A²ρ₁p₁(1 − x)/(N − ln x), with x = (p₂/p₁)² and N = fL/D + K.

    One of the pressures (absolute, static), the mass flow, or the pipe's length or diameter is
    UNKNOWN. Below the choking pressure the flow stops rising, and `choked` is true.
    With `inlet="vessel"`, the inlet's pressure and temperature are those of the gas at rest.
    If `inlet` is left out, a note says when the two would differ.

    >>> air, pipe = IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s"), Pipe("100 m", "50 mm", darcy=0.02)
    >>> flow = isothermal_pipe(
    ...     air, pipe, temperature="300 K", inlet_pressure="10 bar", outlet_pressure="1 bar",
    ...     mass_flow=UNKNOWN,
    ... )
    >>> round(flow.answer.m_as("kg/s"), 4), flow.choked
    (0.9997, True)
    """
    ends = (inlet_pressure, outlet_pressure, mass_flow)
    return _solve(gas, pipe, True, temperature, ends, friction, inlet)


@helper
def adiabatic_pipe(
    gas: IdealGas,
    pipe: Pipe,
    *,
    temperature: Value,
    inlet_pressure: Value,
    outlet_pressure: Value,
    mass_flow: Value,
    friction: str = COLEBROOK,
    inlet: str = STATIC,
) -> GasFlow:
    """Subsonic flow with no heat transfer (Fanno flow); otherwise as `isothermal_pipe`.

    `temperature` is that at the inlet. The viscosity, and so f, is held steady.
    """
    ends = (inlet_pressure, outlet_pressure, mass_flow)
    return _solve(gas, pipe, False, temperature, ends, friction, inlet)


def _solve(
    gas: IdealGas, pipe: Pipe, isothermal: bool, T: Value, ends: Any, friction: str, inlet: str
) -> GasFlow:
    expect(pipe, Pipe, "pipe", "one pipeflow.Pipe(...)")
    if pipe.dz is UNKNOWN or np.any(pipe.dz):
        raise InputError("pipe has a rise, but the gas models are for level pipe. Leave it out.")
    if any(value is UNKNOWN for name, value in vars(pipe).items() if name not in ("L", "D")):
        raise InputError(
            "pipe has an UNKNOWN that a gas pipe cannot find. Only its length or diameter can be."
        )
    p_1, p_2, w = end_conditions(*ends)
    unknown = the_unknown(
        mass_flow=w, inlet_pressure=p_1, outlet_pressure=p_2, length=pipe.L, diameter=pipe.D
    )
    method = one_of(friction, METHODS, "friction")
    vessel = look_up(inlet, {"static": False, "vessel": True}, "inlet")
    gas = checked_gas(gas).at(kelvin(T))
    line = GasLine(
        gas, pipe, np.float64(1) if isothermal else gas.k, kelvin(T), p_1, p_2, w, method, vessel
    )
    line.inlet_assumed = inlet is STATIC
    line.method_chosen = friction is not COLEBROOK
    shape_of(line)
    if unknown == "length":  # the only unknown that leaves both pressures and the Mach number known
        refuse(
            rises(p_1, p_2) & line.supersonic,
            wording(_SUPERSONIC + " In subsonic flow, outlet_pressure is below inlet_pressure."),
            *(w, line.mach, line.mach, gas.k),
        )
    line.p_2 = checked_outlet(p_1, p_2, _RISING)
    if unknown != "length" and not vessel:
        refuse(
            (pipe.L + pipe.K + pipe.equivalent_diameters == 0) & (not pipe.fittings.listed),
            "pipe has no length and no K. For an opening without friction, use pipeflow.nozzle.",
        )
    if unknown in ("length", "diameter"):
        impossible(w == 0, f"With no flow, nothing fixes the {unknown}. Give a mass_flow.")
        impossible(
            p_1 == line.p_2, "With equal pressures nothing flows. Lower the outlet_pressure."
        )
    return solve_gas_line(line, unknown)


def solve_gas_line(line: GasLine, unknown: str) -> GasFlow:
    shape = shape_of(line)
    with np.errstate(all="ignore"):
        line, at_jump = _FINDERS[unknown](line)
        return GasFlow(line.entered(), line, unknown, shape, at_jump)


def _find_flow(line: GasLine) -> tuple[GasLine, Array]:
    root = line.flow_root()
    line = changed(line, w=np.where(line.p_1 > line.p_2, root.x, 0.0))
    return line, line.at_jump(root)


def _find_inlet_pressure(line: GasLine) -> tuple[GasLine, Array]:
    def residual(drop: Array, line: GasLine) -> Array:
        return -changed(line, p_1=line.p_2 + drop).imbalance()

    root = find_root(residual, line.p_2 / 2, line, low=1e-17 * line.p_2)
    return changed(line, p_1=line.p_2 + root.x * (line.w > 0)), np.False_


def _find_diameter(line: GasLine) -> tuple[GasLine, Array]:
    def with_bore(line: GasLine, D: Array) -> GasLine:
        return changed(line, pipe=changed(line.pipe, D=D))

    sonic = with_bore(line, 1.0).load ** 0.25  # the bore at which the inlet would be sonic
    low = np.maximum(sonic, line.pipe.epsilon / ROUGHEST)
    root = find_root(
        lambda D, line: -with_bore(line, D).imbalance(), 3 * low, line, low=low, slope=5
    )
    impossible(
        ~(root.closed | root.jump) & (low > sonic),
        "The bore needed is so small that its roughness would block it. Check the roughness.",
    )
    return with_bore(line, root.x), with_bore(line, root.x).at_jump(root)


def _find_length(line: GasLine) -> tuple[GasLine, Array]:
    bare = changed(line, pipe=changed(line.pipe, L=np.float64(0)))
    inside = line.entered()
    spare = inside.allowed() - bare.resistance()
    _refuse_too_much(
        (spare < 0) | (line.load >= 1) | (inside.p_1 < line.p_2),
        bare,
        "even with no length of pipe",
    )
    return changed(line, pipe=changed(line.pipe, L=spare * line.pipe.D / line.darcy())), np.False_


def _find_outlet_pressure(line: GasLine) -> tuple[GasLine, Array]:
    to_vacuum = changed(line, p_2=VACUUM)
    too_much = (line.w > 0) & (
        (to_vacuum.resistance() > to_vacuum.entered().allowed() * (1 + 1e-9))
        | (line.load > 1 + 1e-9)
    )
    _refuse_too_much(too_much, to_vacuum, "before it chokes")
    inside = line.entered()
    gain = relations.gain_at_length(line.resistance() * (line.w > 0), inside.m, line.k)
    p_2 = inside.p_1 * relations.temperature_ratio(gain, inside.m, line.k) / (1 + gain)
    return changed(line, p_2=p_2), np.False_


def _refuse_too_much(too_much: Array, line: GasLine, when: str) -> None:
    def why(w: float, most: float, supersonic: bool, mach: float, k: float) -> str:
        limit = (
            f"the maximum is {said(most, MASS_FLOW)}, {when}. "
            "Raise the inlet pressure or widen the pipe."
        )
        if supersonic:
            return f"{wording(_SUPERSONIC)(w, mach, mach, k)} In subsonic flow {limit}"
        return f"A mass_flow of {said(w, MASS_FLOW)} is too much: {limit}"

    if np.any(too_much):
        most = line.flow_root().x
        impossible(too_much, why, line.w, most, line.supersonic, line.mach, line.gas.k)


_FINDERS = {
    "mass_flow": _find_flow,
    "inlet_pressure": _find_inlet_pressure,
    "outlet_pressure": _find_outlet_pressure,
    "length": _find_length,
    "diameter": _find_diameter,
}
