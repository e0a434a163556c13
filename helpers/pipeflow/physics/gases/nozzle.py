"""A nozzle fed from a vessel: a hole, a relief valve, or a rocket's."""

from dataclasses import dataclass

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import impossible
from pipeflow.physics.core.basics import area
from pipeflow.physics.core.cases import Cases, changed, together
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.core.unknown import the_unknown
from pipeflow.physics.gases.end_conditions import checked_outlet, end_conditions
from pipeflow.physics.gases.ideal_gas import IdealGas, checked_gas, gas_at, kelvin
from pipeflow.physics.gases.solved_nozzle import NozzleFlow, choking_ratio, solved_nozzle
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, number, require, said
from pipeflow.units.dimensions import (
    AbsolutePressure,
    Length,
    MassFlow,
    MolarFlow,
    Number,
    Temperature,
)
from pipeflow.units.kinds import MASS_FLOW, MOLAR_FLOW, Kind


@helper
def nozzle(
    gas: IdealGas,
    diameter: Length,
    *,
    temperature: Temperature,
    inlet_pressure: AbsolutePressure,
    outlet_pressure: AbsolutePressure,
    mass_flow: MassFlow | MolarFlow,
    discharge_coefficient: Number = 1,
    exit_diameter: Length | None = None,
) -> NozzleFlow:
    """Isentropic flow from gas at rest, with the diameter, a pressure or the flow UNKNOWN.

    It chokes when the outlet is below [2/(k + 1)]^(k/(k − 1)) of the inlet: 0.528 for air.

    Parameters
    ----------
    gas : The gas, such as `pipeflow.gas("air")`.
    diameter : The diameter of the throat, or UNKNOWN.
    temperature : The temperature T₀ of the gas at rest.
    inlet_pressure : The absolute pressure p₀ of the gas at rest, or UNKNOWN. Text such as
        "2 bar g" is converted.
    outlet_pressure : The absolute back pressure beyond the exit, or UNKNOWN.
    mass_flow : The mass flow w or the molar flow, or UNKNOWN.
    discharge_coefficient : C, the real flow over the ideal one.
    exit_diameter : If it is given, the nozzle widens to this after its throat, and chokes sooner.

    The result has `answer`, each value that may be UNKNOWN, `choked`, `choking_pressure`, `regime`,
    `thrust`, `shock_area`, `exit_pressure`, `exit_temperature`, `exit_velocity`, `exit_mach` and
    `along`.

    >>> air = IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s")
    >>> hole = nozzle(
    ...     air, "1 cm", temperature="300 K", inlet_pressure="10 bar", outlet_pressure="1 atm",
    ...     mass_flow=UNKNOWN,
    ... )
    >>> round(hole.answer.m_as("kg/s"), 4), hole.choked
    (0.1833, True)
    """
    p_0, p_b, flow, kind = end_conditions(
        inlet_pressure, outlet_pressure, mass_flow, (MASS_FLOW, MOLAR_FLOW)
    )
    p_b = checked_outlet(p_0, p_b)
    D = diameter if diameter is UNKNOWN else bore(diameter, "diameter")
    given = {"diameter": D, "inlet_pressure": p_0, "outlet_pressure": p_b, "mass_flow": flow}
    unknown = the_unknown(**given)
    given[unknown] = 1.0  # it stands in until it is found
    D, p_0, p_b, flow, T_0, C, D_e = together(
        checked_gas(gas),
        **given,
        temperature=kelvin(temperature),
        discharge_coefficient=number(
            discharge_coefficient, "discharge_coefficient", above=0, at_most=1
        ),
        exit_diameter=0 if exit_diameter is None else bore(exit_diameter, "exit_diameter"),
    )
    if exit_diameter is not None and unknown != "diameter":
        narrower = "is less than the throat's diameter. Swap them"
        require(D_e >= D * (1 - 1e-12), exit_diameter, "exit_diameter", narrower)

    gas = gas_at(gas, T_0)
    per_unit = gas.M if kind is MOLAR_FLOW else 1.0
    scale = C / np.sqrt(gas.p_over_rho(T_0))
    problem = _Problem(gas.k, scale, D, D_e, p_0, p_b, flow * per_unit, kind, per_unit)
    found = _FINDERS[unknown](problem)
    D_e = np.maximum(found.D, D_e)
    return solved_nozzle(gas, T_0, found.p_0, found.p_b, found.w, found.D, D_e, C, unknown)


def _flux(drop: Array, k: Array) -> Array:
    """ρV√(RT₀/M)/p₀ after a drop of 1 − r, or at Mach 1 if that comes first.

    It stays accurate when the drop is tiny. At Mach 1 it is `equations.choked_mass_flow`.
    """
    log_r = np.log1p(-np.minimum(drop, 1 - eq.critical_pressure_ratio.si(k)))
    return np.exp(log_r / k) * np.sqrt(2 * k / (k - 1) * -np.expm1((k - 1) / k * log_r))


@dataclass
class _Problem(Cases):
    """A nozzle in SI. A drop is a share of p₀, so a drop of 1 chokes any nozzle."""

    k: Array
    scale: Array  # C/√(RT₀/M)
    D: Array
    D_e: Array  # zero if it does not widen
    p_0: Array
    p_b: Array
    w: Array
    flow_kind: Kind  # how the user stated the flow
    per_unit: Array  # the w that one SI unit of that stands for

    @property
    def drop(self) -> Array:
        return (self.p_0 - self.p_b) / self.p_0

    def flow_at(self, drop: Array) -> Array:
        """What the exit passes after this drop, unless the throat chokes first."""
        by_exit = area(np.maximum(self.D, self.D_e)) * _flux(drop, self.k)
        by_throat = area(self.D) * _flux(1.0, self.k)
        return self.scale * self.p_0 * np.minimum(by_exit, by_throat)

    def refuse_over(self, most: Array, when: str, advice: str) -> None:
        def why(flow: float, most: float) -> str:
            return (
                f"A mass_flow of {said(flow, self.flow_kind)} is too much: the maximum is "
                f"{said(most, self.flow_kind)}, {when}. {advice}"
            )

        impossible(self.w > most * (1 + 1e-9), why, self.w / self.per_unit, most / self.per_unit)


def _find_flow(problem: _Problem) -> _Problem:
    return changed(problem, w=problem.flow_at(problem.drop))


def _find_diameter(problem: _Problem) -> _Problem:
    no_flow = (problem.w == 0) | (problem.drop == 0)
    impossible(no_flow, "A diameter needs a flow, and a pressure to drive it.")
    drop = problem.drop
    if np.any(problem.D_e):
        widest = changed(problem, D=problem.D_e)
        problem.refuse_over(widest.flow_at(drop), "through this exit", "Widen it.")
        drop = 1.0  # before a wider exit, the throat sets the flow only by choking
    one_metre = changed(problem, D=1.0, D_e=0.0)  # the flow goes as D², so scale from this
    return changed(problem, D=np.sqrt(problem.w / one_metre.flow_at(drop)))


def _find_inlet_pressure(problem: _Problem) -> _Problem:
    def residual(excess: Array, problem: _Problem) -> Array:  # the excess is p₀/pb − 1
        trial = changed(problem, p_0=problem.p_b * (1 + excess))
        return np.log(trial.flow_at(excess / (1 + excess)) / problem.w)

    excess = find_root(residual, 1.0, problem).x
    return changed(problem, p_0=problem.p_b * (1 + excess))


def _find_outlet_pressure(problem: _Problem) -> _Problem:
    def residual(drop: Array, problem: _Problem) -> Array:
        return np.log(problem.flow_at(drop) / problem.w)

    most = problem.flow_at(1.0)
    problem.refuse_over(most, "when choked", "Raise the inlet pressure or the diameter.")
    widening = np.maximum(problem.D_e / problem.D, 1) ** 2
    choking_drop = 1 - choking_ratio(widening, problem.k)
    drop = find_root(residual, 0.1, problem, high=choking_drop, slope=0.5).x
    drop = np.where(problem.w < most * (1 - 1e-12), drop, choking_drop)
    return changed(problem, p_b=problem.p_0 * (1 - drop))


_FINDERS = {
    "mass_flow": _find_flow,
    "diameter": _find_diameter,
    "inlet_pressure": _find_inlet_pressure,
    "outlet_pressure": _find_outlet_pressure,
}
