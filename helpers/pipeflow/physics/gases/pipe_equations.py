"""The integrated balances for a gas in a level pipe.

With m = V₁²ρ₁/(k p₁), the inlet Mach number squared, and v = V₂/V₁ = ρ₁/ρ₂:

    energy:    T₂/T₁ = 1 − (k − 1) m (v² − 1)/2,   so that   p₂/p₁ = (T₂/T₁)/v
    momentum:  N = fL/D = [1/(km) + (k − 1)/2k] (1 − 1/v²) − [(k + 1)/k] ln v

This is Fanno flow. Setting k = 1 holds the temperature steady, and with x = (p₂/p₁)² it gives the
isothermal equation, w² = A²ρ₁p₁(1 − x)/(N − ln x). The functions use the gain v − 1, which stays
accurate when the pressure drop is tiny. The plain forms are `equations.fanno_length` and
`equations.isothermal_mass_flow`.
"""

import numpy as np

from pipeflow.physics.core.roots import find_root
from pipeflow.units.convert import Array


def friction_length(gain: Array, m: Array, k: Array) -> Array:
    """The N that speeds the gas up by `gain`."""
    expansion = gain * (2 + gain) / (1 + gain) ** 2
    return (1 / m + (k - 1) / 2) * expansion / k - (k + 1) / k * np.log1p(gain)


def temperature_ratio(gain: Array, m: Array, k: Array) -> Array:
    """T₂/T₁, once the gas has sped up by `gain`."""
    return 1 - (k - 1) / 2 * m * gain * (2 + gain)


def outlet_pressure(p_1: Array, gain: Array, m: Array, k: Array) -> Array:
    """p₂, once the gas has sped up by `gain`."""
    return p_1 * temperature_ratio(gain, m, k) / (1 + gain)


def choking_gain(m: Array, k: Array) -> Array:
    """The gain at which N is greatest, and the pipe chokes."""
    h = (k - 1) / 2 * m
    return np.maximum(np.sqrt((1 + h) / (m + h)) - 1, 0)


def gain_at_pressure(p_1: Array, p_2: Array, m: Array, k: Array) -> Array:
    """The gain if the gas expanded to p₂: the root of a quadratic, in its stable form."""
    h, drop = (k - 1) / 2 * m, (p_1 - p_2) / p_1
    b = 2 * h + p_2 / p_1
    return 2 * drop / (b + np.sqrt(b**2 + 4 * h * drop))


def gain_at_length(N: Array, m: Array, k: Array) -> Array:
    """The gain after the friction length N, or the choking gain if that comes first."""

    def residual(gain: Array, N: Array, m: Array, k: Array) -> Array:
        return np.log(friction_length(gain, m, k) / N)

    most = choking_gain(m, k)
    limit = friction_length(most, m, k)
    inside = (N > 0) & (limit * (1 - 1e-12) > N)
    wanted = np.where(inside, N, limit / 2)
    root = find_root(residual, k * m * wanted / 2, wanted, m, k, low=1e-200, high=most + 1e-199)
    return np.where(inside, root.x, np.where(N > 0, most, 0.0))


def from_rest(m: Array, k: Array) -> tuple[Array, Array, Array]:
    """For gas drawn from rest without loss: m as the vessel's state gives it, p/p₀ and T/T₀."""
    h = np.maximum((k - 1) / 2 * m, 1e-300)
    half = m / 2 * np.log1p(h) / h  # this is ln(T₀/T)/(k − 1), which stays finite at k = 1
    return m * np.exp(-(k + 1) * half), np.exp(-k * half), 1 / (1 + h)


def on_entry(m_0: Array, k: Array) -> Array:
    """The m just inside a pipe fed from a vessel: `from_rest` undone, or 1 beyond its reach.

    It is inside every step of another search, so it is Newton's method on ln m. The curve bends
    down, so from a start below the root every step stays below it.
    """
    most = from_rest(1.0, k)[0]
    wanted = np.clip(m_0, 1e-280, most)
    short = np.log(most / wanted)
    m = np.exp(-np.sqrt((k + 1) * short)) * wanted / most
    for _ in range(6):
        slope = np.maximum((1 - m) / (1 + (k - 1) / 2 * m), 1e-7)
        m = m * (wanted / from_rest(m, k)[0]) ** (1 / slope)
    return np.minimum(m, 1.0)
