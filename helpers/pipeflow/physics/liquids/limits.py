"""Where a fluid stops acting as a liquid that fills its pipe: it compresses, or it boils."""

import numpy as np

from pipeflow.physics.liquids.fluid import CREEP, Fluid
from pipeflow.physics.liquids.gas_as_fluid import GasAsFluid
from pipeflow.physics.pipes.friction import colebrook
from pipeflow.units.convert import ATMOSPHERE, Array
from pipeflow.units.doubts import Note, doubt

DENSEST_GAS = 60.0  # kg/m³: air at 50 bar. The lightest liquid, hydrogen, has 71
_P_OVER_RHO_OF_AIR = 84_000.0  # J/kg at 20 °C


def is_gas(fluid: Fluid) -> Array:
    """Whether it was made from a gas, or is too light to be anything else."""
    return isinstance(fluid, GasAsFluid) | (fluid.rho < DENSEST_GAS)


def compression_doubts(fluid: Fluid, V: Array, change: Array, p: Array | None = None) -> list[Note]:
    """For a gas at its fastest velocity V, whose absolute pressure falls from p by `change`.

    A gas that knows its own pressure uses that, since a duct's may be typed as differences.
    """
    gas = is_gas(fluid)
    if not np.any(gas):
        return []
    if isinstance(fluid, GasAsFluid):
        opening, p, k = "The fluid is a gas", fluid.p_absolute, fluid.k
    else:
        opening, k = "So light a fluid is a gas", 1.4
    if p is None:  # the density is the only clue to it
        p = np.maximum(ATMOSPHERE, fluid.rho * _P_OVER_RHO_OF_AIR)
    # This is `equations.speed_of_sound`, with p/ρ for RT/M.
    mach = V / np.sqrt(k * np.maximum(p, 1e-9) / fluid.rho)
    advice = "Use pipeflow.gas(...) with isothermal_pipe, adiabatic_pipe or nozzle."
    notes = doubt(
        gas & (mach > 0.3),
        f"{opening}, and at {{:velocity}} its Mach number is about {{}}. Its density is constant "
        f"only below Mach 0.3. {advice}",
        V,
        np.round(mach, 2),
    )
    notes += doubt(
        gas & (abs(change) > 0.1 * p),
        f"{opening}, and its pressure changes by {{:pressure}}, over a tenth of the absolute "
        f"{{:pressure}}. Its density is not constant. {advice}",
        abs(change),
        p,
    )
    return notes


def boiling_doubts(fluid: Fluid, p: Array) -> list[Note]:
    """For the lowest absolute pressure p."""
    if isinstance(fluid, GasAsFluid):  # it cannot boil; `compression_doubts` watches its pressure
        return []
    if fluid.p_v is None:
        limit, p_v = "a perfect vacuum", 0.0
    else:
        limit, p_v = "the vapour pressure of {:pressure}", fluid.p_v
    return doubt(
        p < p_v,
        f"The balance gives {{:pressure}} absolute, under {limit}. The liquid would boil "
        "(cavitate) here, and the flow would be less than stated. Raise the pressure or lower "
        "the flow.",
        p,
        p_v,
    )


def laminar_doubts(fluid: Fluid, V: Array, D: Array) -> list[Note]:
    """For a result that takes the incoming profile as flat."""
    if not fluid.has_viscosity:
        return []
    shear = fluid.shear(np.maximum(V, CREEP), D, 0.0, colebrook)
    return doubt(
        (V > 0) & ~shear.turbulent,
        "The incoming flow is laminar (Re {}), but this result assumes the flat profile of "
        "turbulent flow. Take it as an estimate.",
        shear.Re,
    )
