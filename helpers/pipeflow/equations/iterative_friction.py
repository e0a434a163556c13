"""Notebook 3: iterative friction. f is Darcy's factor, and ε/D is the relative roughness."""

import numpy as np

from pipeflow.units.constants import g
from pipeflow.units.dimensions import (
    EnergyPerMass,
    Length,
    Number,
    Resistance,
    Velocity,
    VolumeFlow,
)
from pipeflow.units.equation import equation, holds_for

on_the_chart = holds_for(
    "Below Re 2100 use laminar_darcy. Otherwise take it as an estimate.",
    reynolds=(4000, 1e8),
    relative_roughness=(0, 0.05),
)


@equation
@on_the_chart
def colebrook(reynolds: Number, relative_roughness: Number) -> Number:
    """Darcy's friction factor in turbulent flow. The Moody chart is drawn from it (equation 3.1).

        1/√f = −2 log₁₀[ε/(3.7D) + 2.51/(Re √f)]

    f is on both sides, so we put a guess on the right, and repeat until it stops changing.

    Parameters
    ----------
    reynolds : The Reynolds number Re.
    relative_roughness : ε/D. A smooth pipe has 0.

    Range: Re from 4000 to 10⁸, and ε/D up to 0.05. Source: Colebrook (1939).

    >>> round(colebrook(100_000, 1e-4), 5)
    0.01851
    """
    f = 0.02
    for _ in range(500):
        guess = f
        right_side = -2 * np.log10(relative_roughness / 3.7 + 2.51 / (reynolds * np.sqrt(guess)))
        f = 1 / right_side**2
        if np.all((abs(f / guess - 1) < 2e-15) & (right_side > 0)):
            return f
    return np.nan  # it never settled, which is reported as an error


@equation
@on_the_chart
def haaland(reynolds: Number, relative_roughness: Number) -> Number:
    """Darcy's friction factor with no iteration, within 1.5 % of Colebrook's (equation 3.2).

        1/√f = −1.8 log₁₀{[ε/(3.7D)]^1.11 + 6.9/Re}

    Parameters
    ----------
    reynolds : The Reynolds number Re.
    relative_roughness : ε/D.

    Range: Re from 4000 to 10⁸, and ε/D up to 0.05. Source: Haaland (1983).

    >>> round(haaland(100_000, 1e-4), 5)
    0.01827
    """
    right_side = -1.8 * np.log10((relative_roughness / 3.7) ** 1.11 + 6.9 / reynolds)
    return 1 / right_side**2


@equation
@on_the_chart
def swamee_jain(reynolds: Number, relative_roughness: Number) -> Number:
    """Darcy's friction factor with no iteration (equation 3.3).

        f = 0.25 / {log₁₀[ε/(3.7D) + (6.97/Re)^0.9]}²,  often printed with 5.74 for 6.97^0.9

    Parameters
    ----------
    reynolds : The Reynolds number Re.
    relative_roughness : ε/D.

    Range: Re from 4000 to 10⁸, and ε/D up to 0.05. Source: Swamee and Jain (1976).

    >>> round(swamee_jain(100_000, 1e-4), 5)
    0.01845
    """
    return 0.25 / np.log10(relative_roughness / 3.7 + (6.97 / reynolds) ** 0.9) ** 2


@equation
@on_the_chart
def moody(reynolds: Number, relative_roughness: Number) -> Number:
    """Darcy's friction factor by Moody's formula, which is low for rough pipes (equation 3.4).

        f = 0.0055 [1 + (2·10⁴ ε/D + 10⁶/Re)^(1/3)]

    Parameters
    ----------
    reynolds : The Reynolds number Re.
    relative_roughness : ε/D.

    Range: Re from 4000 to 10⁸; section 3.2 maps its error. Source: Moody (1947).

    >>> round(moody(100_000, 1e-4), 5)
    0.01809
    """
    return 0.0055 * (1 + np.cbrt(2e4 * relative_roughness + 1e6 / reynolds))


@equation
@holds_for("Use colebrook, or laminar_darcy below Re 2100.", reynolds=(4000, 1e5))
def blasius(reynolds: Number) -> Number:
    """Darcy's friction factor in a smooth pipe (equation 3.5).

        f = 0.3164 Re^(−1/4)

    Parameters
    ----------
    reynolds : The Reynolds number Re.

    Range: smooth pipe, and Re from 4000 to 10⁵. Source: Blasius (1913).

    >>> round(blasius(10_000), 5)
    0.03164
    """
    return 0.3164 * reynolds**-0.25


@equation
def velocity_for(
    available: EnergyPerMass, darcy: Number, length: Length, diameter: Length, K: Number = 0
) -> Velocity:
    """The velocity at which friction uses all the available energy, for a guessed f (equation 3.6).

        V = √[2e / (fL/D + ΣK)]

    Parameters
    ----------
    available : The energy e from pressure, height and pumps.
    darcy : The guess of Darcy's factor f.
    length, diameter : The pipe's length L and bore D.
    K : ΣK. Add 1 for the jet, if the liquid starts at rest.

    Range: one bore. Source: section 3.3.

    >>> velocity_for("10 J/kg", 0.02, "10 m", "5 cm", K=1)
    2 m/s
    """
    return np.sqrt(2 * available / (darcy * length / diameter + K))


@equation
def diameter_for(
    available: EnergyPerMass,
    darcy: Number,
    length: Length,
    flow: VolumeFlow,
    K: Number,
    last_diameter: Length,
) -> Length:
    """The next guess of the bore in which friction uses all the available energy (equation 3.7).

        D⁵ = [8Q²/(π²e)] (fL + ΣK D)

    Parameters
    ----------
    available : The energy e from pressure, height and pumps.
    darcy : The guess of Darcy's factor f.
    length : The pipe's length L.
    flow : The volume flow Q.
    K : ΣK. Add 1 for the jet, if the liquid starts at rest.
    last_diameter : The last guess of D, for the right side.

    Range: one bore. Source: section 3.4.

    >>> diameter_for("147 J/kg", 0.02, "250 m", "12 L/s", 5, "8 cm").to("cm")
    8.442 cm
    """
    fifth_power = 8 * flow**2 / (np.pi**2 * available) * (darcy * length + K * last_diameter)
    return fifth_power ** (1 / 5)


@equation
def affinity_flow(flow: VolumeFlow, speed_ratio: Number, size_ratio: Number = 1) -> VolumeFlow:
    """The flow at the matching point of a pump with another speed or size (equation 3.8).

        Q₂ = Q₁ (N₂/N₁) (D₂/D₁)³

    Parameters
    ----------
    flow : The flow Q₁ at one point of the known pump's curve.
    speed_ratio : N₂/N₁.
    size_ratio : D₂/D₁, for a pump of the same shape in every part.

    Range: points on the pump's curve, not the operating point. Source: dimensional analysis.

    >>> affinity_flow("10 L/s", 0.8).to("L/s")
    8 L/s
    """
    return flow * speed_ratio * size_ratio**3


@equation
def affinity_head(head: Length, speed_ratio: Number, size_ratio: Number = 1) -> Length:
    """The head at the matching point of a pump with another speed or size (equation 3.8).

        H₂ = H₁ (N₂/N₁)² (D₂/D₁)²

    Parameters
    ----------
    head : The head H₁ at one point of the known pump's curve.
    speed_ratio : N₂/N₁.
    size_ratio : D₂/D₁, for a pump of the same shape in every part.

    Range: points on the pump's curve, not the operating point. Source: dimensional analysis.

    >>> affinity_head("25 m", 0.8)
    16 m
    """
    return head * speed_ratio**2 * size_ratio**2


@equation
def pipe_resistance(darcy: Number, length: Length, diameter: Length) -> Resistance:
    """The r of a pipe in a network, which loses the head r Q |Q| (equation 3.9).

        r = 8fL/(π²gD⁵)

    Parameters
    ----------
    darcy : Darcy's factor f.
    length, diameter : The pipe's length L and bore D.

    Range: a constant f. Source: equation 1.6, with V = 4Q/(πD²).

    >>> pipe_resistance(0.02, "1000 m", "25 cm")
    1692.8 s²/m⁵
    """
    return 8 * darcy * length / (np.pi**2 * g * diameter**5)
