"""Gases by name, whose real properties also tell when they are not ideal."""

import numpy as np

from pipeflow.errors import InputError, look_up, refuse
from pipeflow.physics.gases.defaults import ROOM
from pipeflow.physics.gases.ideal_gas import GAS_CONSTANT, IdealGas, State, kelvin
from pipeflow.physics.gases.real_states import state_doubts, way_doubts
from pipeflow.physics.liquids.library import coolprop, property_of, pure_fluids, require_coolprop
from pipeflow.physics.liquids.tabulated import table_for, tabulated
from pipeflow.units.calls import helper
from pipeflow.units.convert import Array
from pipeflow.units.dimensions import Number, Temperature
from pipeflow.units.doubts import Note, doubt, wording

_TRY = "Try 'air', 'nitrogen', 'methane' or 'steam', or use pipeflow.IdealGas."
TABULATED = (
    "air, nitrogen, oxygen, argon, helium, hydrogen, methane, carbon dioxide and steam, at "
    "ordinary temperatures"
)


def _from_coolprop(name: str, fluid: str, T: Array) -> tuple[float, Array, Array]:
    coldest, hottest = (coolprop().PropsSI(limit, fluid) for limit in ("Tmin", "Tmax"))
    outside = "temperature={} K is outside the data for {}. Choose from {} to {} K."
    refuse((coldest > T) | (hottest < T), wording(outside), T, name, coldest, hottest)
    c_p, mu = (property_of(fluid, key, T, "Dmolar", 1e-3) for key in ("Cp0molar", "V"))
    if not np.all(np.isfinite(c_p) & np.isfinite(mu)):
        raise InputError(
            f"CoolProp has no viscosity for name={name!r} as a gas at this temperature. Look "
            "it up, and use pipeflow.IdealGas(molar_mass, heat_capacity_ratio, viscosity)."
        )
    return coolprop().PropsSI("molar_mass", fluid), c_p, mu


class NamedGas(IdealGas):
    """What `gas` returns: an ideal gas whose M, k and viscosity were looked up at T."""

    def __init__(self, name: str, T: Array, own: bool) -> None:
        self.name, self.T, self.own = name, T, own  # `own` if the user chose the temperature
        if table := table_for(name, T, "gas"):
            self.fluid, M = table["fluid"], table["molar_mass"]
            c_p = tabulated(table, "molar_heat_capacity", T)
            self.mu = tabulated(table, "viscosity", T)
        else:
            instead = "pipeflow.IdealGas(molar_mass, heat_capacity_ratio, viscosity)"
            require_coolprop(name, T, TABULATED, instead)
            self.fluid = look_up(name, pure_fluids(), "name", _TRY)
            M, c_p, self.mu = _from_coolprop(name, self.fluid, T)
        self.M, self.k = np.float64(M), c_p / (c_p - GAS_CONSTANT)

    def _at(self, T: Array) -> IdealGas:
        return self if self.own else NamedGas(self.name, T, own=False)

    def _temperature_doubts(self, T: Array) -> list[Note]:
        return doubt(
            abs(np.log(T / self.T)) > 0.1,
            "The gas was given its properties at {:temperature}, but flows at {:temperature}. "
            "Write pipeflow.gas({}) with no temperature, and it will take the problem's.",
            self.T,
            T,
            repr(self.name),
        )

    def doubts(self, T: Number, p: Number) -> list[Note]:
        return state_doubts(self.name, self.fluid, [(T, p)])

    def _doubts_between(self, inlet: State, outlet: State) -> list[Note]:
        return way_doubts(self.name, self.fluid, inlet, outlet)


@helper
def gas(name: str, temperature: Temperature = ROOM) -> IdealGas:
    """A gas by name, with its k and viscosity at low pressure.

    Parameters
    ----------
    name : Such as "air", "methane" or "steam", or any pure fluid that CoolProp knows.
    temperature : The temperature at which to take k and the viscosity. If it is left out, they are
        taken at the temperature of each problem.

    The result is an `IdealGas`. Whatever uses it has a note where the real gas is not ideal.

    >>> round(gas("argon").heat_capacity_ratio, 3)
    1.667
    """
    return NamedGas(name, kelvin(temperature), own=temperature is not ROOM)
