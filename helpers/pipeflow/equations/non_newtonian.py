"""Notebook 2: non-Newtonian pipe flow. Here K is a consistency, in Pa·sⁿ, and n is its index."""

import numpy as np

from pipeflow.units.dimensions import (
    Consistency,
    Density,
    Length,
    Number,
    PressureDifference,
    ShearRate,
    Stress,
    Velocity,
    Viscosity,
)
from pipeflow.units.equation import equation, holds_for


@equation
def power_law_stress(consistency: Consistency, index: Number, shear_rate: ShearRate) -> Stress:
    """The flow curve of a power-law fluid (equation 2.1).

        τ = K γ̇ⁿ

    Parameters
    ----------
    consistency : K, such as "12 Pa*s^n".
    index : n. Below 1, the fluid gets thinner when it is sheared.
    shear_rate : The true shear rate γ̇.

    Range: the rates at which K and n were measured. Source: a model, fitted to measurements.

    >>> power_law_stress("5 Pa*s^n", 0.5, "100 1/s")
    50 Pa
    """
    return consistency * shear_rate**index


@equation
def bingham_stress(
    yield_stress: Stress, plastic_viscosity: Viscosity, shear_rate: ShearRate
) -> Stress:
    """The flow curve of a Bingham fluid (equation 2.2).

        τ = τy + μp γ̇

    Parameters
    ----------
    yield_stress : The stress τy below which it does not flow.
    plastic_viscosity : The slope μp of the curve.
    shear_rate : The true shear rate γ̇.

    Range: the rates that were measured. Source: a model, fitted to measurements.

    >>> bingham_stress("20 Pa", "0.1 Pa.s", "100 1/s")
    30 Pa
    """
    return yield_stress + plastic_viscosity * shear_rate


@equation
def herschel_bulkley_stress(
    yield_stress: Stress, consistency: Consistency, index: Number, shear_rate: ShearRate
) -> Stress:
    """The flow curve of a Herschel–Bulkley fluid (equation 2.3).

        τ = τy + K γ̇ⁿ

    Parameters
    ----------
    yield_stress : The stress τy below which it does not flow.
    consistency, index : K and n.
    shear_rate : The true shear rate γ̇.

    Range: the rates that were measured. Source: a model, fitted to measurements.

    >>> herschel_bulkley_stress("20 Pa", "5 Pa*s^n", 0.5, "100 1/s")
    70 Pa
    """
    return yield_stress + consistency * shear_rate**index


@equation
def casson_stress(
    yield_stress: Stress, plastic_viscosity: Viscosity, shear_rate: ShearRate
) -> Stress:
    """The flow curve of a Casson fluid (equation 2.4).

        √τ = √τy + √(μp γ̇)

    Parameters
    ----------
    yield_stress : The stress τy below which it does not flow.
    plastic_viscosity : The slope μp of the curve at high rates.
    shear_rate : The true shear rate γ̇.

    Range: the rates that were measured. Source: a model, fitted to measurements.

    >>> casson_stress("16 Pa", "0.09 Pa.s", "100 1/s")
    49 Pa
    """
    return (np.sqrt(yield_stress) + np.sqrt(plastic_viscosity * shear_rate)) ** 2


@equation
def apparent_viscosity(stress: Stress, shear_rate: ShearRate) -> Viscosity:
    """The viscosity of the Newtonian fluid that has the same stress at this rate (equation 2.5).

        μa = τ/γ̇

    Parameters
    ----------
    stress : The shear stress τ.
    shear_rate : The true shear rate γ̇.

    Range: any fluid, at this one rate. Source: the definition.

    >>> apparent_viscosity("50 Pa", "100 1/s")
    0.5 Pa·s
    """
    return stress / shear_rate


@equation
def pressure_drop(wall_stress: Stress, length: Length, diameter: Length) -> PressureDifference:
    """The pressure drop that balances the stress on a pipe's wall (equation 2.6).

        Δp = 4 L τw/D

    Parameters
    ----------
    wall_stress : The shear stress τw at the wall.
    length, diameter : The pipe's length L and bore D. Add any equivalent length to L.

    Range: any fluid, in fully developed flow. Source: section 2.2, step 1.

    >>> pressure_drop("25 Pa", "10 m", "5 cm")
    20000 Pa
    """
    return 4 * length * wall_stress / diameter


@equation
def power_law_profile(
    wall_stress: Stress, consistency: Consistency, index: Number, diameter: Length, radius: Number
) -> Velocity:
    """The velocity of a power-law fluid at one radius (equation 2.7).

        u = [nR/(n + 1)] (τw/K)^(1/n) [1 − (r/R)^((n + 1)/n)]

    Parameters
    ----------
    wall_stress : The shear stress τw at the wall.
    consistency, index : K and n.
    diameter : The bore D = 2R.
    radius : r/R, from 0 on the axis to 1 at the wall.

    Range: laminar, fully developed flow with no slip. Source: section 2.2, step 2.

    >>> power_law_profile("50 Pa", "5 Pa*s^n", 0.5, "6 cm", radius=0)
    1 m/s
    """
    n, R = index, diameter / 2
    on_the_axis = n * R / (n + 1) * (wall_stress / consistency) ** (1 / n)
    return on_the_axis * (1 - radius ** ((n + 1) / n))


@equation
def power_law_fastest_velocity(index: Number, velocity: Velocity) -> Velocity:
    """The velocity of a power-law fluid on the pipe's axis (equation 2.8).

        umax = V (3n + 1)/(n + 1)

    Parameters
    ----------
    index : n. A Newtonian fluid has 1.
    velocity : The mean velocity V.

    Range: laminar, fully developed flow. Source: section 2.2, step 3.

    >>> power_law_fastest_velocity(0.5, "3 m/s")
    5 m/s
    """
    return velocity * (3 * index + 1) / (index + 1)


@equation
def tube_rate(velocity: Velocity, diameter: Length) -> ShearRate:
    """The tube rate: the shear rate that a Newtonian fluid has at the wall (equation 2.9).

        8V/D

    Parameters
    ----------
    velocity : The mean velocity V.
    diameter : The bore D.

    Range: laminar flow. Source: section 2.2, step 3.

    >>> tube_rate("0.5 m/s", "4 cm")
    100 1/s
    """
    return 8 * velocity / diameter


@equation
def tube_consistency(consistency: Consistency, index: Number) -> Consistency:
    """The consistency K′ that goes with 8V/D (equation 2.9).

        K′ = K [(3n + 1)/4n]ⁿ

    Parameters
    ----------
    consistency, index : K and n, of the true flow curve.

    Range: a power-law fluid. Source: section 2.2, step 3.

    >>> tube_consistency("5 Pa*s^n", 0.5)
    5.5902 Pa·s^0.5
    """
    return consistency * ((3 * index + 1) / (4 * index)) ** index


@equation
def power_law_wall_stress(
    consistency: Consistency, index: Number, velocity: Velocity, diameter: Length
) -> Stress:
    """The stress of a power-law fluid on a pipe's wall (equation 2.9).

        τw = K [(3n + 1)/4n]ⁿ (8V/D)ⁿ = K′ (8V/D)ⁿ

    Parameters
    ----------
    consistency, index : K and n, of the true flow curve.
    velocity : The mean velocity V.
    diameter : The bore D.

    Range: laminar, fully developed flow with no slip. Source: section 2.2, step 3.

    >>> power_law_wall_stress("5 Pa*s^n", 0.5, "0.4 m/s", "4 cm")
    50 Pa
    """
    K_prime = tube_consistency.si(consistency, index)
    return K_prime * tube_rate.si(velocity, diameter) ** index


@equation
def metzner_reed_reynolds(density: Density, velocity: Velocity, wall_stress: Stress) -> Number:
    """The Reynolds number that keeps f = 64/Re true for any fluid (equation 2.10).

        Re = 8ρV²/τw,  which for a power law is  Dⁿ V²⁻ⁿ ρ/(K′ 8ⁿ⁻¹)

    Parameters
    ----------
    density : The density ρ.
    velocity : The mean velocity V.
    wall_stress : The wall stress τw that laminar flow would have at this velocity.

    Range: any fluid in a round pipe. Source: Metzner and Reed; section 2.2, step 4.

    >>> metzner_reed_reynolds("1000 kg/m3", "0.5 m/s", "50 Pa")
    40.0
    """
    return 8 * density * velocity**2 / wall_stress


@equation
def power_law_alpha(index: Number) -> Number:
    """The kinetic-energy factor of a power-law fluid (equation 2.11).

        α = 3 (3n + 1)² / [(2n + 1)(5n + 3)]

    Parameters
    ----------
    index : n.

    Range: laminar, fully developed flow. Source: the mean of (u/V)³, from equation 2.7.

    >>> power_law_alpha(1)
    2.0
    """
    n = index
    return 3 * (3 * n + 1) ** 2 / ((2 * n + 1) * (5 * n + 3))


@equation
def critical_reynolds(index: Number) -> Number:
    """The Reynolds number at which a power-law fluid's laminar flow ends (equation 2.12).

        Rec = 4200/α = 2100 (4n + 2)(5n + 3) / [3 (1 + 3n)²]

    Parameters
    ----------
    index : n.

    Range: an estimate. Source: the Newtonian 2100, scaled by kinetic energy; not a measurement.

    >>> round(critical_reynolds(0.28))
    2838
    """
    return 4200 / power_law_alpha.si(index)


@equation
def wall_shear_rate(tube_rate: ShearRate, slope: Number) -> ShearRate:
    """The true shear rate at the wall, from measurements in a tube (equation 2.13).

        γ̇w = [(3n′ + 1)/4n′] 8V/D

    Parameters
    ----------
    tube_rate : 8V/D.
    slope : n′, the slope of ln τw against ln 8V/D at this point.

    Range: any fluid in laminar flow, with no slip. Source: Rabinowitsch and Mooney; section 2.4.

    >>> wall_shear_rate("80 1/s", 0.5)
    100 1/s
    """
    return (3 * slope + 1) / (4 * slope) * tube_rate


@equation
def plug_radius(yield_stress: Stress, wall_stress: Stress, diameter: Length) -> Length:
    """The radius of the core that is not sheared (equation 2.14).

        r = R τy/τw

    Parameters
    ----------
    yield_stress : The yield stress τy.
    wall_stress : The wall stress τw. If it is below τy, the plug fills the pipe.
    diameter : The bore D = 2R.

    Range: laminar, fully developed flow. Source: section 2.5.

    >>> plug_radius("20 Pa", "50 Pa", "5 cm").to("cm")
    1 cm
    """
    return diameter / 2 * np.minimum(yield_stress / wall_stress, 1)


@equation
def start_up_pressure(yield_stress: Stress, length: Length, diameter: Length) -> PressureDifference:
    """The least pressure drop that moves a fluid with a yield stress (equation 2.14).

        Δp = 4 L τy/D

    Parameters
    ----------
    yield_stress : The yield stress τy.
    length, diameter : The pipe's length L and bore D.

    Range: a yield stress that does not grow at rest. Source: section 2.5.

    >>> start_up_pressure("20 Pa", "10 m", "5 cm")
    16000 Pa
    """
    return pressure_drop.si(yield_stress, length, diameter)


@equation
def bingham_tube_rate(
    wall_stress: Stress, yield_stress: Stress, plastic_viscosity: Viscosity
) -> ShearRate:
    """The tube rate 8V/D of a Bingham fluid (equation 2.15).

        8V/D = (τw/μp)(1 − 4ξ/3 + ξ⁴/3),  where ξ = τy/τw

    For τw at a known flow, try several values, or use `pipeflow.find` (notebook 3).

    Parameters
    ----------
    wall_stress : The wall stress τw. If it is below τy, nothing flows.
    yield_stress, plastic_viscosity : τy and μp.

    Range: laminar, fully developed flow with no slip. Source: section 2.5.

    >>> bingham_tube_rate("40 Pa", "20 Pa", "0.1 Pa.s")
    141.67 1/s
    """
    xi = yield_stress / wall_stress
    flowing = wall_stress / plastic_viscosity * (1 - 4 * xi / 3 + xi**4 / 3)
    return np.where(wall_stress > yield_stress, flowing, 0.0)


@equation
@holds_for(
    "Check that the flow is turbulent, and leave a margin.",
    reynolds=(4000, np.inf),
    index=(0.36, 1),
)
def dodge_metzner(reynolds: Number, index: Number) -> Number:
    """Darcy's factor f for a power-law fluid in turbulent flow (equation 2.16).

        1/√φ = (4/n^0.75) log₁₀(Re φ^(1 − n/2)) − 0.4/n^1.2,  where φ = f/4 is Fanning's factor

    φ is on both sides, so we put a guess on the right, and repeat until it stops changing.

    Parameters
    ----------
    reynolds : Metzner and Reed's Re.
    index : n.

    Range: smooth pipe, Re above 4000 and n from 0.36 to 1. Source: Dodge and Metzner.

    >>> round(dodge_metzner(9503.5, 0.5), 4)
    0.0198
    """
    n, fanning = index, 0.005
    for _ in range(500):
        guess = fanning
        right_side = 4 / n**0.75 * np.log10(reynolds * guess ** (1 - n / 2)) - 0.4 / n**1.2
        fanning = np.sqrt(guess) / right_side  # halfway to 1/right_side², so that it settles
        if np.all(abs(fanning / guess - 1) < 2e-15):
            return 4 * fanning
    return np.nan  # it never settled, which is reported as an error
