"""Notebook 1: the energy balance. Each energy is for one kilogram of liquid, in J/kg."""

import numpy as np

from pipeflow.units.constants import g
from pipeflow.units.dimensions import (
    Area,
    Density,
    EnergyPerMass,
    GaugePressure,
    Length,
    Number,
    Power,
    PressureDifference,
    Stress,
    Time,
    Velocity,
    Viscosity,
    VolumeFlow,
)
from pipeflow.units.equation import equation, holds_for


@equation
def area(diameter: Length) -> Area:
    """The area of a round bore (equation 1.1).

        A = πD²/4

    Parameters
    ----------
    diameter : The bore D, which is the inside diameter.

    Range: any circle. Source: geometry.

    >>> area("10 cm").to("cm2")
    78.54 cm²
    """
    return np.pi * diameter**2 / 4


@equation
def mean_velocity(flow: VolumeFlow, diameter: Length) -> Velocity:
    """The mean velocity in a round pipe (equation 1.1).

        V = Q/A

    Parameters
    ----------
    flow : The volume flow Q.
    diameter : The bore D.

    Range: a full pipe. Source: the definition of the mean velocity.

    >>> mean_velocity("36 m3/h", "5 cm")
    5.093 m/s
    """
    return flow / area.si(diameter)


@equation
def mechanical_energy(
    pressure: GaugePressure, density: Density, velocity: Velocity, height: Length, alpha: Number = 1
) -> EnergyPerMass:
    """The mechanical energy of each kilogram at one point (equation 1.2).

        e = p/ρ + αV²/2 + gz

    Parameters
    ----------
    pressure : The gauge pressure p. Text such as "2 bar abs" is converted to gauge.
    density : The density ρ.
    velocity : The mean velocity V.
    height : The height z, above any level that you choose.
    alpha : The kinetic-energy factor α: 1 in turbulent flow, and 2 in laminar flow.

    Range: constant density. Source: section 1.1.

    >>> mechanical_energy("200 kPa g", "1000 kg/m3", "2 m/s", "10 m")
    300.07 J/kg
    """
    return pressure / density + alpha * velocity**2 / 2 + g * height


@equation
def pump_work(
    pressure_rise: PressureDifference,
    density: Density,
    inlet_velocity: Velocity,
    outlet_velocity: Velocity,
    rise: Length,
    loss: EnergyPerMass,
    inlet_alpha: Number = 1,
    outlet_alpha: Number = 1,
) -> EnergyPerMass:
    """The mechanical energy balance: the work that each kilogram needs (equation 1.3).

        wp = (p₂ − p₁)/ρ + (α₂V₂² − α₁V₁²)/2 + g(z₂ − z₁) + loss

    It is zero in a line with no pump, and negative in a line with a turbine.

    Parameters
    ----------
    pressure_rise : p₂ − p₁, from point 1 to point 2.
    density : The density ρ.
    inlet_velocity, outlet_velocity : The mean velocities V₁ and V₂. A tank's surface has 0.
    rise : z₂ − z₁, which is negative if point 2 is lower.
    loss : The energy that friction takes on the way.
    inlet_alpha, outlet_alpha : The kinetic-energy factors α₁ and α₂.

    Range: steady flow of constant density. Source: section 1.1.

    >>> pump_work(0, "920 kg/m3", 0, "5 m/s", "5 m", loss="210 J/kg")
    271.53 J/kg
    """
    pressure = pressure_rise / density
    kinetic = (outlet_alpha * outlet_velocity**2 - inlet_alpha * inlet_velocity**2) / 2
    return pressure + kinetic + g * rise + loss


@equation
def reynolds(
    density: Density, velocity: Velocity, diameter: Length, viscosity: Viscosity
) -> Number:
    """The Reynolds number. Flow in a pipe is laminar below 2100 (equation 1.4).

        Re = ρVD/μ

    Parameters
    ----------
    density : The density ρ.
    velocity : The mean velocity V.
    diameter : The bore D, or a duct's hydraulic diameter.
    viscosity : The dynamic viscosity μ. For a kinematic viscosity ν, give ρν.

    Range: a Newtonian fluid. Source: the definition.

    >>> round(reynolds("920 kg/m3", "5 m/s", "5 cm", "45 cP"))
    5111
    """
    return density * velocity * diameter / viscosity


@equation
def darcy_from_stress(wall_stress: Stress, density: Density, velocity: Velocity) -> Number:
    """Darcy's friction factor, which is four times Fanning's (equation 1.5).

        f = 8τw/(ρV²)

    Parameters
    ----------
    wall_stress : The shear stress τw at the wall.
    density : The density ρ.
    velocity : The mean velocity V.

    Range: any fluid. Source: the definition.

    >>> darcy_from_stress("10 Pa", "1000 kg/m3", "2 m/s")
    0.02
    """
    return 8 * wall_stress / (density * velocity**2)


@equation
def wall_loss(darcy: Number, length: Length, diameter: Length, velocity: Velocity) -> EnergyPerMass:
    """The energy that each kilogram loses to the wall of a straight pipe (equation 1.6).

        e = f (L/D) V²/2

    Parameters
    ----------
    darcy : Darcy's friction factor f, which is four times Fanning's.
    length, diameter : The pipe's length L and bore D. Add any equivalent length to L.
    velocity : The mean velocity V.

    Range: fully developed flow. Source: section 1.2.

    >>> wall_loss(0.02, "10 m", "5 cm", "2 m/s")
    8 J/kg
    """
    return darcy * (length / diameter) * velocity**2 / 2


@equation
@holds_for("For turbulent flow, use colebrook.", reynolds=(0, 2100))
def laminar_darcy(reynolds: Number) -> Number:
    """Darcy's friction factor in laminar flow (equation 1.7).

        f = 64/Re

    Parameters
    ----------
    reynolds : The Reynolds number Re.

    Range: a round pipe, below Re 2100. Source: the exact profile, in section 2.2.

    >>> laminar_darcy(1600)
    0.04
    """
    return 64 / reynolds


@equation
def fitting_loss(K: Number, velocity: Velocity) -> EnergyPerMass:
    """The energy that each kilogram loses in fittings (equation 1.8).

        e = K V²/2

    Parameters
    ----------
    K : The loss coefficient. For several fittings, give their sum.
    velocity : The mean velocity V in the pipe.

    Range: turbulent flow, since K grows in slow flow. Source: the definition of K.

    >>> fitting_loss(0.5 + 0.75, "2 m/s")
    2.5 J/kg
    """
    return K * velocity**2 / 2


@equation
def hydraulic_power(density: Density, flow: VolumeFlow, work: EnergyPerMass) -> Power:
    """The power that a pump gives to the liquid (equation 1.9).

        P = ρQ wp

    Parameters
    ----------
    density : The density ρ.
    flow : The volume flow Q.
    work : The work wp on each kilogram. For a head H, give gH.

    Range: steady flow. Source: section 1.2.

    >>> hydraulic_power("1000 kg/m3", "10 L/s", "250 J/kg")
    2500 W
    """
    return density * flow * work


@equation
def shaft_power(hydraulic_power: Power, efficiency: Number) -> Power:
    """The power that a pump's shaft needs (equation 1.10).

        Pshaft = P/η

    Parameters
    ----------
    hydraulic_power : The power P that the liquid gets.
    efficiency : The pump's efficiency η, such as 0.8 or "80 %".

    Range: a pump; for a turbine see `turbine_power`. Source: the definition of η.

    >>> shaft_power("2 kW", 0.8)
    2500 W
    """
    return hydraulic_power / efficiency


@equation
def entrance_length(reynolds: Number, diameter: Length) -> Length:
    """The length of pipe in which the velocity profile forms (equation 1.11).

        laminar: 0.06 Re D        turbulent: 4.4 Re^(1/6) D

    Parameters
    ----------
    reynolds : The Reynolds number Re. Below 2100 the laminar form is used.
    diameter : The bore D.

    Range: an estimate, for a flat profile at the entrance. Source: rules from experiment.

    >>> entrance_length(2000, "0.25 mm").to("mm")
    30 mm
    """
    laminar = 0.06 * reynolds * diameter
    turbulent = 4.4 * reynolds ** (1 / 6) * diameter
    return np.where(reynolds < 2100, laminar, turbulent)


@equation
def turbine_power(efficiency: Number, density: Density, flow: VolumeFlow, head: Length) -> Power:
    """The power that a turbine's shaft delivers (equation 1.12).

        P = η ρgQH

    Parameters
    ----------
    efficiency : The turbine's efficiency η.
    density : The density ρ.
    flow : The volume flow Q.
    head : The head H that the turbine takes from the liquid.

    Range: steady flow. Source: section 1.8.

    >>> turbine_power(0.85, "1000 kg/m3", "0.1 m3/s", "60 m").to("kW")
    50.014 kW
    """
    return efficiency * density * g * flow * head


@equation
def hydraulic_diameter(area: Area, perimeter: Length) -> Length:
    """The diameter to use in Re, L/D and ε/D for a duct that is not round (equation 1.13).

        Dh = 4A/P

    Parameters
    ----------
    area : The area A of the cross-section. Use this true area in V = Q/A.
    perimeter : The length P of wall that the fluid touches.

    Range: turbulent flow, to about 10 %. Source: section 1.8.

    >>> hydraulic_diameter("800 cm2", "120 cm")
    0.26667 m
    """
    return 4 * area / perimeter


@equation
def draining_time(
    tank_area: Area, fall: Length, first_flow: VolumeFlow, last_flow: VolumeFlow
) -> Time:
    """The time for the level in a tank to fall (equation 1.14).

        t = A (h₁ − h₂) / [(Q₁ + Q₂)/2]

    Parameters
    ----------
    tank_area : The area A of the liquid's surface.
    fall : The fall h₁ − h₂ of the level.
    first_flow, last_flow : The flows Q₁ and Q₂, at the start and at the end.

    Range: upright walls and a constant f; otherwise use `pipeflow.integral`. Source: section 1.8.

    >>> draining_time("2 m2", "1 m", "3 L/s", "1 L/s")
    1000 s
    """
    return tank_area * fall / ((first_flow + last_flow) / 2)
