"""Notebook 5: compressible flow of an ideal gas. Pressures and temperatures are absolute.

k is the ratio of the heat capacities, cp/cv, which is 1.4 for air. M is the molar mass.
"""

import numpy as np

from pipeflow.units.constants import R
from pipeflow.units.dimensions import (
    AbsolutePressure,
    Area,
    Density,
    HeatCapacity,
    MassFlow,
    MolarMass,
    Number,
    Temperature,
    Velocity,
)
from pipeflow.units.equation import equation, holds_for


@equation
def gas_density(
    pressure: AbsolutePressure, temperature: Temperature, molar_mass: MolarMass
) -> Density:
    """The density of an ideal gas (equation 5.1).

        ρ = pM/(RT)

    Parameters
    ----------
    pressure : The absolute pressure p. Text such as "2 bar g" is converted.
    temperature : The temperature T, in any unit.
    molar_mass : M, such as "28.97 g/mol" for air.

    Range: a gas that is far from condensing. Source: the ideal-gas law.

    >>> gas_density("1 atm", "20 C", "28.97 g/mol")
    1.2043 kg/m³
    """
    return pressure * molar_mass / (R * temperature)


@equation
def isothermal_mass_flow(
    area: Area,
    inlet_density: Density,
    inlet_pressure: AbsolutePressure,
    outlet_pressure: AbsolutePressure,
    resistance: Number,
) -> MassFlow:
    """The flow of a gas through a level pipe, at one temperature (equation 5.2).

        w² = A²ρ₁p₁ (1 − x)/(N − ln x),  where x = (p₂/p₁)²

    Parameters
    ----------
    area : The area A of the bore.
    inlet_density, inlet_pressure : ρ₁ and the absolute pressure p₁.
    outlet_pressure : The absolute pressure p₂ at the exit.
    resistance : N = fL/D + ΣK.

    Range: p₂ no lower than the choking pressure of equation 5.3. Source: section 5.1.

    >>> isothermal_mass_flow("19.635 cm2", "11.614 kg/m3", "10 bar", "5 bar", 40)
    0.90079 kg/s
    """
    x = (outlet_pressure / inlet_pressure) ** 2
    return area * np.sqrt(inlet_density * inlet_pressure * (1 - x) / (resistance - np.log(x)))


@equation
def choking_resistance(pressure_ratio: Number) -> Number:
    """The N = fL/D + ΣK of the isothermal pipe that chokes at this pressure ratio (equation 5.3).

        N = 1/x − 1 + ln x,  where x = (p₂/p₁)²

    For the ratio at a known N, use `pipeflow.find`.

    Parameters
    ----------
    pressure_ratio : p₂/p₁, both absolute.

    Range: a ratio from 0 to 1. Source: the peak of equation 5.2, in section 5.2.

    >>> round(choking_resistance(0.271055), 3)
    10.0
    """
    x = pressure_ratio**2
    return 1 / x - 1 + np.log(x)


@equation
def isothermal_limit(temperature: Temperature, molar_mass: MolarMass) -> Velocity:
    """The exit velocity of a choked isothermal pipe (equation 5.4).

        V₂ = √(p₂/ρ₂) = √(RT/M)

    It is that model's limit, where the heat needed per metre has no bound. It is not the speed
    of sound.

    Parameters
    ----------
    temperature : The temperature T.
    molar_mass : M.

    Range: the isothermal model. Source: section 5.2.

    >>> isothermal_limit("300 K", "28.97 g/mol")
    293.43 m/s
    """
    return np.sqrt(R * temperature / molar_mass)


@equation
def heat_capacity(molar_mass: MolarMass, heat_capacity_ratio: Number) -> HeatCapacity:
    """The heat capacity of an ideal gas at constant pressure (equation 5.5).

        cp = kR/[(k − 1)M]

    Parameters
    ----------
    molar_mass : M.
    heat_capacity_ratio : k.

    Range: an ideal gas. Source: cp − cv = R/M, and k = cp/cv.

    >>> heat_capacity("28.97 g/mol", 1.4)
    1004.5 J/(kg·K)
    """
    k = heat_capacity_ratio
    return k * R / ((k - 1) * molar_mass)


@equation
def isentropic_pressure_ratio(temperature_ratio: Number, heat_capacity_ratio: Number) -> Number:
    """The ratio of two pressures, for a change with no friction and no heat (equation 5.6).

        p₂/p₁ = (T₂/T₁)^(k/(k − 1))

    Parameters
    ----------
    temperature_ratio : T₂/T₁, both absolute.
    heat_capacity_ratio : k.

    Range: a nozzle with no shock, or an ideal compressor. Source: section 5.3.

    >>> round(isentropic_pressure_ratio(temperature_ratio(2, 1.4), 1.4), 4)
    0.1278
    """
    k = heat_capacity_ratio
    return temperature_ratio ** (k / (k - 1))


@equation
def speed_of_sound(
    temperature: Temperature, molar_mass: MolarMass, heat_capacity_ratio: Number
) -> Velocity:
    """The speed of sound in an ideal gas. The Mach number is V/a (equation 5.7).

        a = √(kRT/M)

    Parameters
    ----------
    temperature : The gas's own temperature T, where it flows.
    molar_mass : M.
    heat_capacity_ratio : k.

    Range: an ideal gas. Source: section 5.3.

    >>> speed_of_sound("300 K", "28.97 g/mol", 1.4)
    347.19 m/s
    """
    return np.sqrt(heat_capacity_ratio * R * temperature / molar_mass)


@equation
def temperature_ratio(mach: Number, heat_capacity_ratio: Number) -> Number:
    """A moving gas's temperature, over its stagnation temperature T₀ at rest (equation 5.8).

        T/T₀ = 1/[1 + (k − 1) Ma²/2]

    Parameters
    ----------
    mach : The Mach number Ma.
    heat_capacity_ratio : k.

    Range: no heat and no work, with or without friction. Source: the first law, in section 5.3.

    >>> round(temperature_ratio(1, 1.4), 4)
    0.8333
    """
    return 1 / (1 + (heat_capacity_ratio - 1) * mach**2 / 2)


@equation
def critical_pressure_ratio(heat_capacity_ratio: Number) -> Number:
    """The back pressure at which a converging nozzle chokes, over the vessel's (equation 5.9).

        p₂/p₀ = [2/(k + 1)]^(k/(k − 1))

    Parameters
    ----------
    heat_capacity_ratio : k.

    Range: a nozzle, and not a pipe. Source: equations 5.6 and 5.8, at Mach 1.

    >>> round(critical_pressure_ratio(1.4), 4)
    0.5283
    """
    k = heat_capacity_ratio
    return (2 / (k + 1)) ** (k / (k - 1))


@equation
def choked_mass_flow(
    area: Area,
    pressure: AbsolutePressure,
    temperature: Temperature,
    molar_mass: MolarMass,
    heat_capacity_ratio: Number,
    coefficient: Number = 1,
) -> MassFlow:
    """The flow through a choked nozzle (equation 5.10).

        w = C A p₀ √[kM/(RT₀)] [2/(k + 1)]^((k + 1)/(2(k − 1)))

    Parameters
    ----------
    area : The area A of the throat.
    pressure, temperature : The absolute pressure p₀ and the temperature T₀, of the gas at rest.
    molar_mass : M.
    heat_capacity_ratio : k.
    coefficient : The discharge coefficient C.

    Range: a back pressure below that of equation 5.9. Source: section 5.3.

    >>> choked_mass_flow("1 cm2", "10 bar", "300 K", "28.97 g/mol", 1.4)
    0.23335 kg/s
    """
    k = heat_capacity_ratio
    at_the_throat = (2 / (k + 1)) ** ((k + 1) / (2 * (k - 1)))
    return (
        coefficient * area * pressure * np.sqrt(k * molar_mass / (R * temperature)) * at_the_throat
    )


@equation
def fanno_length(mach: Number, heat_capacity_ratio: Number) -> Number:
    """fL*/D, where an adiabatic pipe of length L* brings the gas to Mach 1 (equation 5.11).

        fL*/D = (1 − Ma²)/(k Ma²) + [(k + 1)/2k] ln{(k + 1) Ma²/[2 + (k − 1) Ma²]}

    A pipe's fL/D is the value at its inlet less the value at its exit. f is Darcy's factor.

    Parameters
    ----------
    mach : The Mach number Ma, below or above 1.
    heat_capacity_ratio : k.

    Range: constant f and k, and no shock. Source: section 5.3.

    >>> round(fanno_length(0.5, 1.4), 4)
    1.0691
    """
    k = heat_capacity_ratio
    logarithm = np.log((k + 1) * mach**2 / (2 + (k - 1) * mach**2))
    return (1 - mach**2) / (k * mach**2) + (k + 1) / (2 * k) * logarithm


@equation
def area_ratio(mach: Number, heat_capacity_ratio: Number) -> Number:
    """A nozzle's area, over the area A* at which the same flow has Mach 1 (equation 5.12).

        A/A* = (1/Ma) {[2 + (k − 1) Ma²]/(k + 1)}^((k + 1)/(2(k − 1)))

    Parameters
    ----------
    mach : The Mach number Ma. Each ratio has one below 1, and one above.
    heat_capacity_ratio : k.

    Range: no friction, no heat and no shock. Source: section 5.9.

    >>> round(area_ratio(2, 1.4), 4)
    1.6875
    """
    k = heat_capacity_ratio
    return ((2 + (k - 1) * mach**2) / (k + 1)) ** ((k + 1) / (2 * (k - 1))) / mach


supersonic = holds_for("A shock there would lower the entropy, so there is none.", mach=(1, np.inf))


@equation
@supersonic
def shock_pressure_ratio(mach: Number, heat_capacity_ratio: Number) -> Number:
    """The pressure after a normal shock, over the pressure before it (equation 5.13).

        p₂/p₁ = 1 + [2k/(k + 1)] (Ma₁² − 1)

    Parameters
    ----------
    mach : The Mach number Ma₁ before the shock.
    heat_capacity_ratio : k.

    Range: Ma₁ of 1 or more. Source: section 5.9.

    >>> round(shock_pressure_ratio(2, 1.4), 4)
    4.5
    """
    k = heat_capacity_ratio
    return 1 + 2 * k / (k + 1) * (mach**2 - 1)


@equation
@supersonic
def shock_density_ratio(mach: Number, heat_capacity_ratio: Number) -> Number:
    """The density after a normal shock, over the density before it (equation 5.13).

        ρ₂/ρ₁ = (k + 1) Ma₁² / [2 + (k − 1) Ma₁²]

    Parameters
    ----------
    mach : The Mach number Ma₁ before the shock.
    heat_capacity_ratio : k.

    Range: Ma₁ of 1 or more. Source: section 5.9.

    >>> round(shock_density_ratio(2, 1.4), 4)
    2.6667
    """
    k = heat_capacity_ratio
    return (k + 1) * mach**2 / (2 + (k - 1) * mach**2)
