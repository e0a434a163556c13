"""Gas in a level pipe, for any one unknown. Choking is an answer, not an error."""

import numpy as np

from pipeflow.errors import InputError, expect, impossible, look_up, one_of, refuse
from pipeflow.physics.core.cases import changed, shape_of
from pipeflow.physics.core.unknown import the_unknown
from pipeflow.physics.gases.defaults import COLEBROOK, STATIC
from pipeflow.physics.gases.end_conditions import Ends, checked_outlet, end_conditions, rises
from pipeflow.physics.gases.following_flow import find_with_its_flow
from pipeflow.physics.gases.ideal_gas import IdealGas, checked_gas, gas_at, kelvin
from pipeflow.physics.gases.pipe_problem import GasLine
from pipeflow.physics.gases.pipe_unknowns import FINDERS, supersonic_inlet
from pipeflow.physics.gases.solved_pipe import GasFlow
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.friction import METHODS
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Value, said
from pipeflow.units.dimensions import (
    AbsolutePressure,
    MassFlow,
    MassFlux,
    MolarFlow,
    Temperature,
    Velocity,
)
from pipeflow.units.kinds import MASS_FLOW, MASS_FLUX, MOLAR_FLOW, VELOCITY, Kind

_FLOW_KINDS = (MASS_FLOW, MOLAR_FLOW, MASS_FLUX, VELOCITY)
_RISING = (
    "The pressure does rise in supersonic flow, but pipes are subsonic here: for that, use the "
    "table pipeflow.fanno."
)


@helper
def isothermal_pipe(
    gas: IdealGas,
    pipe: Pipe,
    *,
    temperature: Temperature,
    inlet_pressure: AbsolutePressure,
    outlet_pressure: AbsolutePressure,
    mass_flow: MassFlow | MolarFlow | MassFlux | Velocity,
    friction: str = COLEBROOK,
    inlet: str = STATIC,
) -> GasFlow:
    """Gas at one temperature: w² = A²ρ₁p₁(1 − x)/(N − ln x), with x = (p₂/p₁)² and N = fL/D + K.

    One of the pressures, the flow, or the pipe's length or diameter is UNKNOWN. Below the choking
    pressure the flow stops rising, and `choked` is true.

    Parameters
    ----------
    gas : The gas, such as `pipeflow.gas("air")`.
    pipe : One level Pipe. Its length or its diameter may be UNKNOWN.
    temperature : The temperature T, which is the same all along the pipe.
    inlet_pressure : The absolute pressure p₁, or UNKNOWN. Text such as "2 bar g" is converted.
    outlet_pressure : The absolute back pressure beyond the exit, or UNKNOWN.
    mass_flow : The mass flow w, or UNKNOWN. It may also be a molar flow, a mass flux ρV, or the
        velocity V₁ at a static inlet.
    friction : Any method of `darcy_factor`.
    inlet : "static" if the inlet's pressure and temperature are those of the moving gas, or
        "vessel" if they are those of the gas at rest. If it is left out, a note says when the two
        would differ.

    The result has `answer`, each value that may be UNKNOWN, `choked`, `exit_pressure`,
    `choking_pressure`, `choking_length`, `reynolds`, `darcy`, `resistance` and `along`.

    >>> air, pipe = IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s"), Pipe("100 m", "50 mm", darcy=0.02)
    >>> flow = isothermal_pipe(
    ...     air, pipe, temperature="300 K", inlet_pressure="10 bar", outlet_pressure="1 bar",
    ...     mass_flow=UNKNOWN,
    ... )
    >>> round(flow.answer.m_as("kg/s"), 4), flow.choked
    (0.9997, True)
    """
    _check_pipe(pipe)
    ends = end_conditions(inlet_pressure, outlet_pressure, mass_flow, _FLOW_KINDS)
    return _solve(gas, pipe, temperature, ends, friction, inlet, isothermal=True)


@helper
def adiabatic_pipe(
    gas: IdealGas,
    pipe: Pipe,
    *,
    temperature: Temperature,
    inlet_pressure: AbsolutePressure,
    outlet_pressure: AbsolutePressure,
    mass_flow: MassFlow | MolarFlow | MassFlux | Velocity,
    friction: str = COLEBROOK,
    inlet: str = STATIC,
) -> GasFlow:
    """Subsonic flow with no heat transfer (Fanno flow). The viscosity, and so f, is held steady.

    One of the pressures, the flow, or the pipe's length or diameter is UNKNOWN. Below the choking
    pressure the flow stops rising, and `choked` is true.

    Parameters
    ----------
    gas : The gas, such as `pipeflow.gas("air")`.
    pipe : One level Pipe. Its length or its diameter may be UNKNOWN.
    temperature : The temperature T₁ at the inlet.
    inlet_pressure : The absolute pressure p₁, or UNKNOWN. Text such as "2 bar g" is converted.
    outlet_pressure : The absolute back pressure beyond the exit, or UNKNOWN.
    mass_flow : The mass flow w, or UNKNOWN. It may also be a molar flow, a mass flux ρV, or the
        velocity V₁ at a static inlet.
    friction : Any method of `darcy_factor`.
    inlet : "static" if the inlet's pressure and temperature are those of the moving gas, or
        "vessel" if they are those of the gas at rest. If it is left out, a note says when the two
        would differ.

    The result has `answer`, each value that may be UNKNOWN, `choked`, `exit_pressure`,
    `choking_pressure`, `choking_length`, `reynolds`, `darcy`, `resistance` and `along`.

    >>> air, pipe = IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s"), Pipe("100 m", "50 mm", darcy=0.02)
    >>> flow = adiabatic_pipe(
    ...     air, pipe, temperature="300 K", inlet_pressure="10 bar", outlet_pressure="1 bar",
    ...     mass_flow=UNKNOWN,
    ... )
    >>> round(flow.answer.m_as("kg/s"), 4), flow.choked
    (1.0077, True)
    """
    _check_pipe(pipe)
    ends = end_conditions(inlet_pressure, outlet_pressure, mass_flow, _FLOW_KINDS)
    return _solve(gas, pipe, temperature, ends, friction, inlet, isothermal=False)


def _check_pipe(pipe: Pipe) -> None:
    expect(pipe, Pipe, "pipe", "one pipeflow.Pipe(...)")
    if pipe.dz is UNKNOWN or np.any(pipe.dz):
        raise InputError("pipe has a rise, but the gas models are for level pipe. Leave it out.")
    if any(value is UNKNOWN for name, value in vars(pipe).items() if name not in ("L", "D")):
        raise InputError(
            "pipe has an UNKNOWN that a gas pipe cannot find. Only its length or diameter can be."
        )


def _solve(
    gas: IdealGas,
    pipe: Pipe,
    temperature: Value,
    ends: Ends,
    friction: str,
    inlet: str,
    *,
    isothermal: bool,
) -> GasFlow:
    p_1, p_2, stated, kind = ends
    unknown = the_unknown(
        mass_flow=stated, inlet_pressure=p_1, outlet_pressure=p_2, length=pipe.L, diameter=pipe.D
    )
    method = one_of(friction, METHODS, "friction")
    vessel = look_up(inlet, {"static": False, "vessel": True}, "inlet")
    refuse(
        vessel and kind is VELOCITY,
        "mass_flow is a velocity, but with inlet='vessel' the inlet's gas is at rest. Give a mass "
        "flow or a mass flux, or give the state of the moving gas with inlet='static'.",
    )
    checked_gas(gas)
    T = kelvin(temperature)
    gas = gas_at(gas, T)
    k = np.float64(1) if isothermal else gas.k
    line = GasLine(gas, pipe, k, T, p_1, p_2, stated, method, vessel, flow_kind=kind)
    line.inlet_assumed = inlet is STATIC and kind is not VELOCITY  # a vessel has no velocity
    line.method_chosen = friction is not COLEBROOK
    shape = shape_of(line)

    follows = _flow_follows(unknown, kind)
    if unknown != "mass_flow" and not follows:
        line = line.carrying(stated)
    line = _checked_ends(line, unknown)
    if not follows:
        return solve_gas_line(line, unknown)
    with np.errstate(all="ignore"):
        line, found = find_with_its_flow(line, unknown, stated)
        return GasFlow(line.entered(), line, unknown, shape, found.at_jump, found.laminar_answer)


def _flow_follows(unknown: str, kind: Kind) -> bool:
    """Whether the mass flow is known only once the unknown is."""
    if unknown == "diameter":
        return kind in (MASS_FLUX, VELOCITY)
    return unknown == "inlet_pressure" and kind is VELOCITY


def _checked_ends(line: GasLine, unknown: str) -> GasLine:
    """Refuse the problems that no search could answer."""
    if unknown == "length":  # the only unknown that leaves both pressures and the Mach number known
        refuse(
            rises(line.p_1, line.p_2) & line.supersonic,
            lambda flow, mach, k: (
                f"{supersonic_inlet(said(flow, line.flow_kind), mach, k)} In subsonic flow, "
                "outlet_pressure is below inlet_pressure."
            ),
            line.w / line.mass_flow_per_unit(),
            line.mach,
            line.gas.k,
        )
    line = changed(line, p_2=checked_outlet(line.p_1, line.p_2, _RISING))
    pipe = line.pipe
    if unknown != "length" and not line.vessel and not pipe.fittings.listed:
        refuse(
            pipe.L + pipe.K + pipe.equivalent_diameters == 0,
            "pipe has no length and no K. For an opening without friction, use pipeflow.nozzle.",
        )
    if unknown in ("length", "diameter"):
        impossible(line.w == 0, f"With no flow, nothing fixes the {unknown}. Give a mass_flow.")
        impossible(
            line.p_1 == line.p_2, "With equal pressures nothing flows. Lower the outlet_pressure."
        )
    return line


def solve_gas_line(line: GasLine, unknown: str) -> GasFlow:
    """Find the unknown of a line whose mass flow is known, or is that unknown."""
    shape = shape_of(line)
    with np.errstate(all="ignore"):
        line, at_jump = FINDERS[unknown](line)
        return GasFlow(line.entered(), line, unknown, shape, at_jump)
