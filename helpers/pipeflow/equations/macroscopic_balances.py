"""Notebook 4: the macroscopic balances. The flow is steady, and the density is constant."""

import numpy as np

from pipeflow.units.constants import g
from pipeflow.units.dimensions import (
    AbsolutePressure,
    Angle,
    Area,
    Density,
    EnergyPerMass,
    Force,
    GaugePressure,
    Length,
    MassFlow,
    Number,
    Power,
    PressureDifference,
    Rotation,
    Torque,
    Velocity,
    Volume,
    VolumeFlow,
)
from pipeflow.units.equation import equation


@equation
def expansion_pressure_rise(
    density: Density, inlet_velocity: Velocity, outlet_velocity: Velocity
) -> PressureDifference:
    """The rise in pressure across a sudden expansion (equation 4.1).

        p₂ − p₁ = ρV₂(V₁ − V₂)

    Parameters
    ----------
    density : The density ρ.
    inlet_velocity, outlet_velocity : V₁ in the narrow pipe, and V₂ in the wide one.

    Range: turbulent flow. Source: the momentum balance, in section 4.2.

    >>> expansion_pressure_rise("1000 kg/m3", "4 m/s", "1 m/s")
    3000 Pa
    """
    return density * outlet_velocity * (inlet_velocity - outlet_velocity)


@equation
def expansion_loss(inlet_velocity: Velocity, outlet_velocity: Velocity) -> EnergyPerMass:
    """The energy that each kilogram loses in a sudden expansion (equation 4.2).

        e = (V₁ − V₂)²/2

    Parameters
    ----------
    inlet_velocity, outlet_velocity : V₁ in the narrow pipe, and V₂ in the wide one.

    Range: turbulent flow. Source: Borda and Carnot; section 4.2.

    >>> expansion_loss("4 m/s", "1 m/s")
    4.5 J/kg
    """
    return (inlet_velocity - outlet_velocity) ** 2 / 2


@equation
def ejector_pressure_rise(
    density: Density, diameter_ratio: Number, jet_velocity: Velocity, suction_velocity: Velocity
) -> PressureDifference:
    """The rise in pressure as a jet mixes with the stream around it (equation 4.3).

        p₂ − p₁ = λ²(1 − λ²) ρ (Vj − Vs)²

    Parameters
    ----------
    density : The density ρ.
    diameter_ratio : λ, the jet's diameter over the pipe's.
    jet_velocity, suction_velocity : Vj in the jet, and Vs in the stream around it.

    Range: turbulent flow, with no wall friction. Source: the momentum balance, in section 4.2.

    >>> ejector_pressure_rise("1000 kg/m3", 0.5, "5 m/s", "1 m/s")
    3000 Pa
    """
    share = diameter_ratio**2
    return share * (1 - share) * density * (jet_velocity - suction_velocity) ** 2


@equation
def outlet_pressure(
    inlet_pressure: GaugePressure,
    density: Density,
    inlet_velocity: Velocity,
    outlet_velocity: Velocity,
    K: Number = 0,
    rise: Length = 0,
) -> GaugePressure:
    """The gauge pressure after a bend, a nozzle or a throat (equation 4.4).

        p₂ = p₁ + ½ρ[V₁² − (1 + K)V₂²] − ρg(z₂ − z₁)

    Parameters
    ----------
    inlet_pressure : The gauge pressure p₁. To compare p₂ with a vapour pressure, use `absolute`.
    density : The density ρ.
    inlet_velocity, outlet_velocity : The mean velocities V₁ and V₂.
    K : The loss coefficient, on V₂.
    rise : z₂ − z₁.

    Range: turbulent flow that does not boil. Source: the energy balance, in section 4.3.

    >>> outlet_pressure("200 kPa g", "1000 kg/m3", "2 m/s", "6 m/s", K=0.5)
    175000 Pa
    """
    kinetic = density / 2 * (inlet_velocity**2 - (1 + K) * outlet_velocity**2)
    return inlet_pressure + kinetic - density * g * rise


@equation
def port_force(
    mass_flow: MassFlow,
    velocity: Velocity,
    pressure: GaugePressure = 0,
    area: Area = 0,
    beta: Number = 1,
) -> Force:
    """The force of one port on the solid: along the flow at an inlet, and against it at an outlet.

        F = βwV + pA        (equation 4.5)

    Parameters
    ----------
    mass_flow : The mass flow w = ρQ.
    velocity : The mean velocity V, relative to the solid.
    pressure : The gauge pressure p. A free jet has 0.
    area : The port's area A, which matters only if it has a pressure.
    beta : The momentum factor β: 1 in turbulent flow, and 4/3 in laminar flow.

    Range: steady flow, of a liquid or a gas. Source: the momentum balance, in section 4.3.

    >>> port_force("20 kg/s", "2.5 m/s", "200 kPa g", "80 cm2")
    1650 N
    """
    return beta * mass_flow * velocity + pressure * area


@equation
def bend_force_x(inlet_force: Force, outlet_force: Force, angle: Angle) -> Force:
    """The force of the fluid on a bend, along its inlet (equation 4.6).

        Fx = F₁ − F₂ cos θ

    Parameters
    ----------
    inlet_force, outlet_force : F₁ and F₂, each from `port_force`.
    angle : The angle θ through which the flow turns, towards +y. A nozzle has 0.

    Range: a level bend. Source: the momentum balance, in section 4.3.

    >>> bend_force_x("1600 N", "600 N", "60 deg")
    1300 N
    """
    return inlet_force - outlet_force * np.cos(angle)


@equation
def bend_force_y(outlet_force: Force, angle: Angle) -> Force:
    """The force of the fluid on a bend, across its inlet (equation 4.6).

        Fy = −F₂ sin θ

    Parameters
    ----------
    outlet_force : F₂, from `port_force`.
    angle : The angle θ through which the flow turns, towards +y.

    Range: a level bend. Source: the momentum balance, in section 4.3.

    >>> bend_force_y("600 N", "90 deg")
    -600 N
    """
    return -outlet_force * np.sin(angle)


@equation
def jet_ratio_by_momentum(beta: Number) -> Number:
    """A free jet's diameter over its tube's, if there is no force on it (equation 4.7).

        Dj/D = β^(−1/2)

    Parameters
    ----------
    beta : The momentum factor β in the tube, which is 4/3 for a parabola.

    Range: Re above about 100, and no elasticity. Source: the momentum balance, in section 4.4.

    >>> round(jet_ratio_by_momentum(4 / 3), 3)
    0.866
    """
    return beta ** (-1 / 2)


@equation
def jet_ratio_by_energy(alpha: Number) -> Number:
    """A free jet's diameter over its tube's, if it lost no energy (equation 4.8).

        Dj/D = α^(−1/4)

    Parameters
    ----------
    alpha : The kinetic-energy factor α in the tube, which is 2 for a parabola.

    Range: none, as a real jet does lose energy; use equation 4.7. Source: section 4.4.

    >>> round(jet_ratio_by_energy(2), 3)
    0.841
    """
    return alpha ** (-1 / 4)


@equation
def pitot_velocity(pressure_difference: PressureDifference, density: Density) -> Velocity:
    """The velocity at the tip of a Pitot-static tube (equation 4.9).

        u = √(2Δp/ρ)

    Parameters
    ----------
    pressure_difference : Δp, the stagnation pressure minus the static pressure.
    density : The density ρ.

    Range: the probe's Re above about 100, and Mach under 0.3. Source: section 4.5.

    >>> pitot_velocity("2 kPa", "1000 kg/m3")
    2 m/s
    """
    return np.sqrt(2 * pressure_difference / density)


@equation
def orifice_flow(
    coefficient: Number, area: Area, pressure_drop: PressureDifference, density: Density
) -> VolumeFlow:
    """The flow through a hole, from liquid that is nearly at rest (equation 4.10).

        Q = C A₀ √(2Δp/ρ)

    For a meter in a pipe, multiply by `approach_factor`.

    Parameters
    ----------
    coefficient : The discharge coefficient C: about 0.62 for a sharp hole, and 0.98 for a nozzle.
    area : The area A₀ of the hole.
    pressure_drop : Δp across it. Under a depth h of liquid it is ρgh.
    density : The density ρ.

    Range: Re above 3·10⁴ in the hole, for a constant C. Source: section 4.5.

    >>> orifice_flow(0.62, "10 cm2", "50 kPa", "1000 kg/m3").to("L/s")
    6.2 L/s
    """
    return coefficient * area * np.sqrt(2 * pressure_drop / density)


@equation
def approach_factor(throat_diameter: Length, pipe_diameter: Length) -> Number:
    """How much more a meter passes because the liquid already moves in the pipe (equation 4.10).

        1/√[1 − (A₀/A)²]

    Parameters
    ----------
    throat_diameter, pipe_diameter : The diameters of the hole A₀ and the pipe A.

    Range: a throat narrower than the pipe. Source: section 4.5.

    >>> round(approach_factor("5 cm", "10 cm"), 4)
    1.0328
    """
    area_ratio = (throat_diameter / pipe_diameter) ** 2
    return 1 / np.sqrt(1 - area_ratio**2)


@equation
def manometer_difference(
    manometer_density: Density, density: Density, reading: Length
) -> PressureDifference:
    """The difference in pressure that a U-tube manometer shows (equation 4.11).

        Δp = (ρm − ρ) g h

    Parameters
    ----------
    manometer_density : The density ρm of the manometer's liquid.
    density : The density ρ of the fluid that fills both legs above it.
    reading : The difference h between the two levels.

    Range: fluid at rest in the legs. Source: hydrostatics.

    >>> manometer_difference("13600 kg/m3", "1000 kg/m3", "10 cm")
    12356 Pa
    """
    return (manometer_density - density) * g * reading


@equation
def rotameter_coefficient(tube_area: Area, float_area: Area, K: Number) -> Number:
    """The coefficient of a rotameter (equation 4.12).

        CR = √{(AT/AB) / [1 + KR (AT/AB)²]}

    Parameters
    ----------
    tube_area, float_area : The areas AT of the tube at the float, and AB of the float.
    K : The loss coefficient KR, on the velocity in the gap.

    Range: Re above about 1000 in the gap. Source: both balances, in section 4.5.

    >>> round(rotameter_coefficient("5 cm2", "4 cm2", 0.2), 4)
    0.9759
    """
    ratio = tube_area / float_area
    return np.sqrt(ratio / (1 + K * ratio**2))


@equation
def rotameter_flow(
    coefficient: Number,
    tube_area: Area,
    float_area: Area,
    float_volume: Volume,
    float_density: Density,
    density: Density,
) -> VolumeFlow:
    """The flow that holds up a rotameter's float (equation 4.12).

        Q = CR (AT − AB) √[(2g VB/AB)(ρB/ρ − 1)]

    Parameters
    ----------
    coefficient : CR, from `rotameter_coefficient` or from calibration.
    tube_area, float_area : The areas AT of the tube at the float, and AB of the float.
    float_volume, float_density : The float's volume VB and density ρB.
    density : The fluid's density ρ.

    Range: a float denser than the fluid. Source: both balances, in section 4.5.

    >>> rotameter_flow(1, "5 cm2", "4 cm2", "6 cm3", "7900 kg/m3", "1000 kg/m3").to("L/min")
    8.5486 L/min
    """
    gap = tube_area - float_area
    buoyancy = float_density / density - 1
    return coefficient * gap * np.sqrt(2 * g * float_volume / float_area * buoyancy)


@equation
def manifold_recovery(
    k: Number, density: Density, inlet_velocity: Velocity, outlet_velocity: Velocity
) -> PressureDifference:
    """The rise in a header's pressure past one port (equation 4.13).

        p₂ − p₁ = kρ(V₁² − V₂²)

    Parameters
    ----------
    k : 1 by momentum and ½ by energy. Measured: 0.45 when distributing, and 1 when collecting.
    density : The density ρ.
    inlet_velocity, outlet_velocity : The header's velocities V₁ before the port and V₂ after it.

    Range: turbulent flow. Source: section 4.6.

    >>> manifold_recovery(0.45, "1000 kg/m3", "3 m/s", "2 m/s")
    2250 Pa
    """
    return k * density * (inlet_velocity**2 - outlet_velocity**2)


@equation
def port_velocity(
    coefficient: Number,
    density: Density,
    pressure_drop: PressureDifference,
    pressure_rise: PressureDifference,
) -> Velocity:
    """The velocity through a manifold's port, at the header's mean pressure (equation 4.14).

        Ve = c √{2[(p₁ + p₂)/2 − pe]/ρ}

    Parameters
    ----------
    coefficient : c, which is 0.62 for a sharp hole.
    density : The density ρ.
    pressure_drop : P = p₁ − pe, from the header before the port to the outside.
    pressure_rise : p₂ − p₁, in the header.

    Range: a distributing manifold. Source: equation 4.10; section 4.6.

    >>> port_velocity(0.62, "1000 kg/m3", "7 kPa", "2 kPa")
    2.48 m/s
    """
    return coefficient * np.sqrt(2 * (pressure_drop + pressure_rise / 2) / density)


@equation
def npsh(
    surface_pressure: AbsolutePressure,
    vapour_pressure: AbsolutePressure,
    density: Density,
    lift: Length,
    head_loss: Length,
) -> Length:
    """The net positive suction head that is available to a pump (equation 4.15).

        NPSH = (p − pv)/ρg − lift − loss

    Parameters
    ----------
    surface_pressure : The absolute pressure p on the liquid in the tank.
    vapour_pressure : The liquid's vapour pressure pv.
    density : The density ρ.
    lift : The pump's height above the surface, which is negative if the pump is lower.
    head_loss : The head lost in the suction pipe.

    Range: a tank whose liquid is at rest. Source: the energy balance, in section 4.7.

    >>> npsh("1 atm", "2.3 kPa", "1000 kg/m3", "3 m", "0.5 m")
    6.5977 m
    """
    return (surface_pressure - vapour_pressure) / (density * g) - lift - head_loss


@equation
def manifold_port_rise(
    k: Number,
    coefficient: Number,
    area_ratio: Number,
    density: Density,
    velocity: Velocity,
    pressure_drop: PressureDifference,
) -> PressureDifference:
    """The rise in pressure past one port, with γ = kc d²/D² (equation 4.16).

        p₂ − p₁ = −2γ²P/(k + γ²) + [2ρV₁²k²γ²/(k + γ²)²] {1 + √[1 + 2(k + γ²)P/(ρV₁²kγ²)]}

    Parameters
    ----------
    k, coefficient : k of equation 4.13, and c of equation 4.14.
    area_ratio : d²/D², the port's area over the header's.
    density : The density ρ.
    velocity : The header's velocity V₁ before the port.
    pressure_drop : P = p₁ − pe.

    Range: a port that takes less than the header brings. Source: section 4.8.

    >>> manifold_port_rise(0.45, 0.62, 0.1, "1000 kg/m3", "3 m/s", "10 kPa")
    726.25 Pa
    """
    gamma, P = k * coefficient * area_ratio, pressure_drop
    a, momentum = k + gamma**2, density * velocity**2
    root = np.sqrt(1 + 2 * a * P / (momentum * k * gamma**2))
    return -2 * gamma**2 * P / a + 2 * momentum * (k * gamma / a) ** 2 * (1 + root)


@equation
def vane_power(
    density: Density, area: Area, velocity: Velocity, vane_velocity: Velocity, angle: Angle
) -> Power:
    """The power that a jet gives to one moving vane (equation 4.17).

        P = ρA (V − U)² (1 − cos θ) U

    Parameters
    ----------
    density : The density ρ.
    area, velocity : The jet's area A and velocity V.
    vane_velocity : The vane's velocity U, along the jet.
    angle : The angle θ through which the vane turns the jet.

    Range: one smooth vane, slower than the jet; not a wheel. Source: section 4.11.

    >>> vane_power("1000 kg/m3", "10 cm2", "30 m/s", "10 m/s", "180 deg")
    8000 W
    """
    relative = velocity - vane_velocity
    return density * area * relative**2 * (1 - np.cos(angle)) * vane_velocity


@equation
def sprinkler_torque(
    mass_flow: MassFlow, arm_length: Length, velocity: Velocity, rotation: Rotation = 0
) -> Torque:
    """The torque on a sprinkler whose jets are at right angles to its arms (equation 4.18).

        torque = w R (V − ωR)

    Parameters
    ----------
    mass_flow : The mass flow w of all the jets together.
    arm_length : The distance R from the axis to each jet.
    velocity : The velocity V of each jet, relative to its nozzle.
    rotation : The rate of rotation ω, such as "300 rpm".

    Range: a supply along the axis. Source: section 4.11.

    >>> sprinkler_torque("0.3 kg/s", "20 cm", "12 m/s", "10 rad/s")
    0.6 N·m
    """
    return mass_flow * arm_length * (velocity - rotation * arm_length)
