"""The ideal gas. Pressures here are absolute."""

import numpy as np

from pipeflow.errors import expect
from pipeflow.physics.core.cases import Cases, shape_of, together
from pipeflow.physics.core.result import Described
from pipeflow.units.by_hand import absolute_pressure
from pipeflow.units.calls import helper
from pipeflow.units.constants import R
from pipeflow.units.convert import Array, Value, WithUnits, number, out, si, si_either
from pipeflow.units.doubts import Note, doubt, noted
from pipeflow.units.kinds import DENSITY, MOLAR_MASS, NUMBER, TEMPERATURE, VELOCITY, VISCOSITY, Kind
from pipeflow.units.quantity import Quantity

GAS_CONSTANT = R

State = tuple[Array, Array]  # T and p


def ratio_of_heats(value: Value) -> Array:
    return number(value, "heat_capacity_ratio", above=1, at_most=1.7)


def kelvin(temperature: Value) -> Array:
    return si(temperature, TEMPERATURE, "temperature", above=0)


_PER_KILOGRAM = Kind("a gas constant", "J/(kg*K)", "287 J/(kg K)")


class IdealGas(Cases, Described):
    """A gas with ρ = pM/RT, whose heat capacities and viscosity are constant.

    Its own gas constant, such as "287 J/(kg K)", may stand for the molar mass. Only friction needs
    the viscosity; without one, it has air's.

    >>> air = IdealGas("28.97 g/mol", heat_capacity_ratio=1.4, viscosity="18.5 uPa.s")
    >>> round(air.speed_of_sound("300 K").m_as("m/s"), 1)
    347.2
    """

    molar_mass = WithUnits("M", MOLAR_MASS)
    heat_capacity_ratio = WithUnits("k", NUMBER)
    viscosity = WithUnits("mu", VISCOSITY)
    viscosity_assumed = False

    def __init__(
        self, molar_mass: Value, heat_capacity_ratio: Value, viscosity: Value = None
    ) -> None:
        value, kind = si_either(molar_mass, (MOLAR_MASS, _PER_KILOGRAM), "molar_mass", above=0)
        self.M = value if kind is MOLAR_MASS else GAS_CONSTANT / value
        self.k = ratio_of_heats(heat_capacity_ratio)
        self.viscosity_assumed = viscosity is None
        self.mu = si(
            "18 uPa.s" if viscosity is None else viscosity, VISCOSITY, "viscosity", above=0
        )
        shape_of(self)

    def at(self, T: Array) -> "IdealGas":
        """The gas as it is in a problem at the temperature T."""
        return self

    def doubts(self, T: Array, p: Array) -> list[Note]:
        """Reasons to think that it is no ideal gas in this state."""
        return []

    def temperature_doubts(self, T: Array) -> list[Note]:
        """Reasons to think that its k and viscosity are not those at T."""
        return []

    def doubts_between(self, inlet: State, outlet: State) -> list[Note]:
        """Reasons to think that it is no ideal gas at either end, or on the way."""
        return []

    def flow_doubts(self, inlet: State, outlet: State, D: Array) -> list[Note]:
        """All its doubts, on the way between two states. D is the bore at the second."""
        notes = self.temperature_doubts(inlet[0]) + self.doubts_between(inlet, outlet)
        return notes + self._continuum_doubts(*outlet, D)

    def _continuum_doubts(self, T: Array, p: Array, D: Array) -> list[Note]:
        free_path = self.mu / p * np.sqrt(np.pi / 2 * self.p_over_rho(T))
        return doubt(
            free_path > 0.01 * D,
            "At {:pressure} the molecules' mean free path is {:percent} of the bore, and a gas is "
            "a continuum only below 1 %. It slips at the wall: use a vacuum conductance formula.",
            *(p, free_path / D),
        )

    def p_over_rho(self, T: Array) -> Array:
        return GAS_CONSTANT * T / self.M

    @helper
    def density(self, temperature: Value, pressure: Value) -> Quantity:
        """pM/RT"""
        T, p = together(
            self, temperature=kelvin(temperature), pressure=absolute_pressure(pressure, "pressure")
        )
        return noted(out(p / self.p_over_rho(T), DENSITY), self.doubts(T, p))

    @helper
    def speed_of_sound(self, temperature: Value) -> Quantity:
        """√(kRT/M): the speed of real sound, and the limit of adiabatic flow in a pipe."""
        (T,) = together(self, temperature=kelvin(temperature))
        gas = self.at(T)
        speed = np.sqrt(gas.k * gas.p_over_rho(T))
        return noted(out(speed, VELOCITY), gas.temperature_doubts(T))

    @helper
    def isothermal_speed_of_sound(self, temperature: Value) -> Quantity:
        """√(RT/M) = √(p/ρ): the limit of isothermal flow in a pipe."""
        (T,) = together(self, temperature=kelvin(temperature))
        return out(np.sqrt(self.p_over_rho(T)), VELOCITY)


def checked_gas(gas: object) -> IdealGas:
    return expect(gas, IdealGas, "gas", "a gas, such as pipeflow.gas('air')")
