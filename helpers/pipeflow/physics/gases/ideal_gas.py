"""The ideal gas. Pressures here are absolute."""

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import expect
from pipeflow.physics.core.cases import Cases, shape_of, together
from pipeflow.physics.core.result import Described
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.liquids.gas_as_fluid import GasAsFluid
from pipeflow.units.by_hand import absolute_pressure
from pipeflow.units.calls import helper
from pipeflow.units.constants import R
from pipeflow.units.convert import Array, Value, WithUnits, number, out, si, si_either
from pipeflow.units.dimensions import (
    AbsolutePressure,
    HeatCapacity,
    MolarMass,
    Number,
    Temperature,
    Viscosity,
)
from pipeflow.units.doubts import Note, doubt, noted
from pipeflow.units.kinds import DENSITY, MOLAR_MASS, NUMBER, TEMPERATURE, VELOCITY, VISCOSITY, Kind
from pipeflow.units.notes import as_remarks
from pipeflow.units.quantity import Quantity
from pipeflow.units.signatures import checks_arguments

GAS_CONSTANT = R

State = tuple[Array, Array]  # T and p


def ratio_of_heats(value: Value) -> Array:
    return number(value, "heat_capacity_ratio", above=1, at_most=1.7)


def kelvin(temperature: Value) -> Array:
    return si(temperature, TEMPERATURE, "temperature", above=0)


_PER_KILOGRAM = Kind("a gas constant", "J/(kg*K)", "287 J/(kg K)")


class IdealGas(Cases, Described):
    """A gas with ρ = pM/RT, whose heat capacities and viscosity are constant.

    Parameters
    ----------
    molar_mass : M, such as "28.97 g/mol". The gas's own constant R/M, such as "287 J/(kg K)", may
        stand for it.
    heat_capacity_ratio : k = cp/cv, which is 1.4 for air.
    viscosity : The dynamic viscosity μ, which only friction needs. Without one, a gas pipe takes
        air's, and a note says so.

    It has those three, and `density`, `speed_of_sound`, `isothermal_speed_of_sound` and `as_fluid`.

    >>> air = IdealGas("28.97 g/mol", heat_capacity_ratio=1.4, viscosity="18.5 uPa.s")
    >>> round(air.speed_of_sound("300 K").m_as("m/s"), 1)
    347.2
    """

    molar_mass = WithUnits("M", MOLAR_MASS)
    heat_capacity_ratio = WithUnits("k", NUMBER)
    viscosity = WithUnits("mu", VISCOSITY)
    viscosity_assumed = False

    def __init__(
        self,
        molar_mass: MolarMass | HeatCapacity,
        heat_capacity_ratio: Number,
        viscosity: Viscosity | None = None,
    ) -> None:
        value, kind = si_either(molar_mass, (MOLAR_MASS, _PER_KILOGRAM), "molar_mass", above=0)
        self.M = value if kind is MOLAR_MASS else GAS_CONSTANT / value
        self.k = ratio_of_heats(heat_capacity_ratio)
        self.viscosity_assumed = viscosity is None
        if viscosity is None:
            viscosity = "18 uPa.s"
        self.mu = si(viscosity, VISCOSITY, "viscosity", above=0)
        shape_of(self)

    @helper
    def density(self, temperature: Temperature, pressure: AbsolutePressure) -> Quantity:
        """The density, ρ = pM/RT. For a named gas, a note says when it is not ideal.

        Parameters
        ----------
        temperature : The temperature T, in any unit.
        pressure : The absolute pressure p. Text such as "2 bar g" is converted.

        >>> IdealGas("28.97 g/mol", 1.4).density("20 degC", "1 atm")
        1.2043 kg/m³
        """
        T, p = self._state(temperature, pressure)
        return noted(out(eq.gas_density.si(p, T, self.M), DENSITY), self.doubts(T, p))

    @helper
    def speed_of_sound(self, temperature: Temperature) -> Quantity:
        """√(kRT/M): the speed of real sound, and the limit of adiabatic flow in a pipe.

        Parameters
        ----------
        temperature : The gas's own temperature T, where it flows.
        """
        (T,) = together(self, temperature=kelvin(temperature))
        gas = self._at(T)
        speed = eq.speed_of_sound.si(T, gas.M, gas.k)
        return noted(out(speed, VELOCITY), gas._temperature_doubts(T))

    @helper
    def isothermal_speed_of_sound(self, temperature: Temperature) -> Quantity:
        """√(RT/M) = √(p/ρ): the limit of isothermal flow in a pipe. Sound itself travels faster.

        Parameters
        ----------
        temperature : The temperature T, in any unit.
        """
        (T,) = together(self, temperature=kelvin(temperature))
        return out(eq.isothermal_limit.si(T, self.M), VELOCITY)

    @helper
    def as_fluid(self, temperature: Temperature, pressure: AbsolutePressure) -> Newtonian:
        """The gas as a Newtonian fluid of one density, for a duct, a meter or a manometer.

        Parameters
        ----------
        temperature : The temperature T, in any unit.
        pressure : The absolute pressure p. Text such as "2 bar g" is converted.

        The fluid has the gas's viscosity, or none if the gas has none. A result that uses it has
        a note above Mach 0.3, or if its pressure changes by over a tenth of this one.

        >>> IdealGas("28.97 g/mol", 1.4).as_fluid("20 degC", "8 bar").density
        9.5086 kg/m³
        """
        T, p = self._state(temperature, pressure)
        gas = self._at(T)
        density = out(eq.gas_density.si(p, T, gas.M), DENSITY)
        viscosity = None if gas.viscosity_assumed else gas.viscosity
        fluid = GasAsFluid(density, viscosity)
        fluid.p_absolute, fluid.k = p, gas.k
        doubts = gas._temperature_doubts(T) + gas.doubts(T, p)
        # Each remark has its own words for a topic, so that a second gas cannot hide it.
        for note in doubts:
            fluid.own_remarks += tuple(as_remarks(note, "for a gas in a doubtful state", [note]))
        return fluid

    @checks_arguments
    def p_over_rho(self, T: Number) -> Number:
        """p/ρ = RT/M, as a plain number in J/kg. It is `equations.gas_density`, rearranged.

        Parameters
        ----------
        T : The temperature, as a plain number in kelvin.
        """
        return GAS_CONSTANT * T / self.M

    @checks_arguments
    def doubts(self, T: Number, p: Number) -> list[Note]:
        """Reasons to think that it is no ideal gas in this state. Only a named gas has any.

        Parameters
        ----------
        T, p : The temperature in kelvin and the absolute pressure in pascals, as plain numbers.
        """
        return []

    def _state(self, temperature: Value, pressure: Value) -> list[Array]:
        T, p = kelvin(temperature), absolute_pressure(pressure, "pressure")
        return together(self, temperature=T, pressure=p)

    # The rest is for the package's own use, in SI. A named gas has the data to say more.

    def _at(self, T: Array) -> "IdealGas":
        """The gas as it is in a problem at the temperature T."""
        return self

    def _temperature_doubts(self, T: Array) -> list[Note]:
        """Reasons to think that its k and viscosity are not those at T."""
        return []

    def _doubts_between(self, inlet: State, outlet: State) -> list[Note]:
        """Reasons to think that it is no ideal gas at either end, or on the way."""
        return []


def gas_at(gas: IdealGas, T: Array) -> IdealGas:
    """The gas with the k and the viscosity that it has in a problem at the temperature T."""
    return gas._at(T)


def flow_doubts(gas: IdealGas, inlet: State, outlet: State, D: Array) -> list[Note]:
    """All the doubts about a gas on its way between two states. D is the bore at the second."""
    notes = gas._temperature_doubts(inlet[0]) + gas._doubts_between(inlet, outlet)
    T, p = outlet
    free_path = gas.mu / p * np.sqrt(np.pi / 2 * gas.p_over_rho(T))
    return notes + doubt(
        free_path > 0.01 * D,
        "At {:pressure} the molecules' mean free path is {:percent} of the bore, and a gas is "
        "a continuum only below 1 %. It slips at the wall: use a vacuum conductance formula.",
        p,
        free_path / D,
    )


def checked_gas(gas: object) -> IdealGas:
    return expect(gas, IdealGas, "gas", "a gas, such as pipeflow.gas('air')")
