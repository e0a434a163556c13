"""Where a fluid stops acting as a liquid that fills its pipe: it compresses, or it boils."""

from typing import Any

import numpy as np

from pipeflow.physics.liquids.fluid import CREEP, Fluid
from pipeflow.physics.pipes.friction import colebrook
from pipeflow.units.convert import ATMOSPHERE, Array
from pipeflow.units.doubts import Note, doubt

DENSEST_GAS = 60.0  # kg/m³: air at 50 bar. The lightest liquid, hydrogen, has 71
_P_OVER_RHO_OF_AIR = 84_000.0  # J/kg at 20 °C


def compression_doubts(fluid: Any, V: Array, change: Array, p: Array = None) -> list[Note]:
    """For a gas at its fastest velocity V, whose absolute pressure falls from p by `change`."""
    gas = fluid.rho < DENSEST_GAS
    if not np.any(gas):
        return []
    if p is None:  # the density is the only clue to it
        p = np.maximum(ATMOSPHERE, fluid.rho * _P_OVER_RHO_OF_AIR)
    mach = V / np.sqrt(1.4 * np.maximum(p, 1e-9) / fluid.rho)
    advice = "Use pipeflow.gas(...) with isothermal_pipe, adiabatic_pipe or nozzle."
    return doubt(
        gas & (mach > 0.3),
        "So light a fluid is a gas, and at {:velocity} its Mach number is about {}. Its density "
        f"is constant only below Mach 0.3. {advice}",
        *(V, np.round(mach, 2)),
    ) + doubt(
        gas & (abs(change) > 0.1 * p),
        "So light a fluid is a gas, and its pressure changes by {:pressure}, over a tenth of the "
        f"absolute {{:pressure}}. Its density is not constant. {advice}",
        *(abs(change), p),
    )


def boiling_doubts(fluid: Fluid, p: Array) -> list[Note]:
    """For the lowest absolute pressure p."""
    limit = "a perfect vacuum" if fluid.p_v is None else "the vapour pressure of {:pressure}"
    p_v = 0.0 if fluid.p_v is None else fluid.p_v
    return doubt(
        p < p_v,
        f"The balance gives {{:pressure}} absolute, under {limit}. The liquid would boil "
        "(cavitate) here, and the flow would be less than stated. Raise the pressure or lower "
        "the flow.",
        *(p, p_v),
    )


def laminar_doubts(fluid: Fluid, V: Array, D: Array) -> list[Note]:
    """For a result that takes the incoming profile as flat."""
    shear = fluid.shear(np.maximum(V, CREEP), D, 0.0, colebrook)
    return doubt(
        (V > 0) & ~shear.turbulent,
        "The incoming flow is laminar (Re {}), but this result assumes the flat profile of "
        "turbulent flow. Take it as an estimate.",
        shear.Re,
    )
