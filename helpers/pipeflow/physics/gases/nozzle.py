"""A nozzle fed from a vessel: a hole, a relief valve, or a rocket's."""

import numpy as np

from pipeflow.errors import impossible
from pipeflow.physics.core.basics import area
from pipeflow.physics.core.cases import together
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.core.unknown import the_unknown
from pipeflow.physics.gases.ideal_gas import IdealGas, checked_gas, kelvin
from pipeflow.physics.gases.pipe_problem import checked_outlet, end_conditions
from pipeflow.physics.gases.solved_nozzle import NozzleFlow, choking_ratio, solved_nozzle
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.units.calls import helper
from pipeflow.units.convert import (
    UNKNOWN,
    Array,
    Value,
    number,
    require,
)
from pipeflow.units.doubts import wording


def _critical_ratio(k: Array) -> Array:
    return (2 / (k + 1)) ** (k / (k - 1))


def _flux(drop: Array, k: Array) -> Array:
    """ρV√(RT₀/M)/p₀ after a drop of 1 − r, or at Mach 1 if that comes first."""
    log_r = np.log1p(-np.minimum(drop, 1 - _critical_ratio(k)))
    return np.exp(log_r / k) * np.sqrt(2 * k / (k - 1) * -np.expm1((k - 1) / k * log_r))


@helper
def nozzle(
    gas: IdealGas,
    diameter: Value,
    *,
    temperature: Value,
    inlet_pressure: Value,
    outlet_pressure: Value,
    mass_flow: Value,
    discharge_coefficient: Value = 1,
    exit_diameter: Value = None,
) -> NozzleFlow:
    """Isentropic flow from gas at rest, with the diameter, a pressure or the flow UNKNOWN.

    It chokes when the outlet is below [2/(k + 1)]^(k/(k − 1)) of the inlet: 0.528 for air.
    With an `exit_diameter` it widens again after its throat, and chokes sooner.

    >>> air = IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s")
    >>> hole = nozzle(
    ...     air, "1 cm", temperature="300 K", inlet_pressure="10 bar", outlet_pressure="1 atm",
    ...     mass_flow=UNKNOWN,
    ... )
    >>> round(hole.answer.m_as("kg/s"), 4), hole.choked
    (0.1833, True)
    """
    p_0, p_b, w = end_conditions(inlet_pressure, outlet_pressure, mass_flow)
    p_b = checked_outlet(p_0, p_b)
    D = diameter if diameter is UNKNOWN else bore(diameter, "diameter")
    given = {"diameter": D, "inlet_pressure": p_0, "outlet_pressure": p_b, "mass_flow": w}
    unknown = the_unknown(**given)
    D, p_0, p_b, w, T_0, C, D_e = together(
        checked_gas(gas),
        **given | {unknown: 1.0},
        temperature=kelvin(temperature),
        discharge_coefficient=number(
            discharge_coefficient, "discharge_coefficient", above=0, at_most=1
        ),
        exit_diameter=0 if exit_diameter is None else bore(exit_diameter, "exit_diameter"),
    )
    if exit_diameter is not None and unknown != "diameter":
        require(
            D_e >= D * (1 - 1e-12),
            exit_diameter,
            "exit_diameter",
            "is less than the throat's diameter. Swap them",
        )
    gas = gas.at(T_0)
    k, scale = gas.k, C / np.sqrt(gas.p_over_rho(T_0))

    def passed(drop: Array, k: Array, D: Array, D_e: Array) -> Array:
        """What the exit passes at the back pressure, unless the throat chokes first."""
        return np.minimum(area(np.maximum(D, D_e)) * _flux(drop, k), area(D) * _flux(1.0, k))

    def too_much(most: Array, when: str, advice: str) -> None:
        template = (
            f"A mass_flow of {{:mass_flow}} is too much: the maximum is {{:mass_flow}}, {when}. "
            f"{advice}"
        )
        impossible(w > most * (1 + 1e-9), wording(template), w, most)

    if unknown == "mass_flow":
        w = scale * p_0 * passed((p_0 - p_b) / p_0, k, D, D_e)
    elif unknown == "diameter":
        impossible((w == 0) | (p_0 == p_b), "A diameter needs a flow, and a pressure to drive it.")
        drop = (p_0 - p_b) / p_0
        if exit_diameter is not None:  # the throat sets the flow only by choking
            too_much(scale * p_0 * passed(drop, k, D_e, D_e), "through this exit", "Widen it.")
        D = np.sqrt(w / (scale * p_0 * area(1) * _flux(drop if exit_diameter is None else 1.0, k)))
    elif unknown == "inlet_pressure":

        def by_excess(x: Array, wanted: Array, *nozzle: Array) -> Array:  # x is p₀/pb − 1
            return np.log((1 + x) * passed(x / (1 + x), *nozzle) / wanted)

        p_0 = p_b * (1 + find_root(by_excess, 1.0, w / (scale * p_b), k, D, D_e).x)
    else:

        def by_drop(drop: Array, wanted: Array, *nozzle: Array) -> Array:
            return np.log(passed(drop, *nozzle) / wanted)

        most = scale * p_0 * passed(1.0, k, D, D_e)
        too_much(most, "when choked", "Raise the inlet pressure or the diameter.")
        greatest = 1 - choking_ratio(np.maximum(D_e / D, 1) ** 2, k)
        drop = find_root(by_drop, 0.1, w / (scale * p_0), k, D, D_e, high=greatest, slope=0.5).x
        p_b = p_0 * (1 - np.where(w < most * (1 - 1e-12), drop, greatest))
    return solved_nozzle(gas, T_0, p_0, p_b, w, D, np.maximum(D, D_e), C, unknown)
