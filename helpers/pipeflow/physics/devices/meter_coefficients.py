"""The discharge coefficients that a meter may be given by name, and where each holds."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pipeflow.units.convert import Array
from pipeflow.units.doubts import Note, beyond


class Range(NamedTuple):
    """The least and the greatest of each value."""

    bore: tuple[float, float]  # of the pipe, in metres
    ratio: tuple[float, float]  # the throat's diameter over the pipe's
    reynolds: tuple[float, float]  # in the pipe


RANGES = {
    "handout": Range((0, np.inf), (0, 1), (0, np.inf)),
    "orifice": Range((0.05, 1.0), (0.1, 0.75), (5e3, np.inf)),
    "nozzle": Range((0.05, 0.63), (0.2, 0.8), (1e4, 1e7)),
    "venturi": Range((0.05, 0.25), (0.4, 0.75), (2e5, 1e6)),
}


def is_name(coefficient: object) -> bool:
    """Whether it is a word, and not a number such as 0.62 or "62 %"."""
    return isinstance(coefficient, str) and coefficient[:1].isalpha()


def named_coefficient(name: str, D: Array, d: Array, Re: Array) -> Array:
    """C for a pipe Reynolds number. Far below their range the correlations are held steady."""
    from fluids import flow_meter

    if name == "handout":  # a loss of K V₀²/2, with K = 1.6 [1 − (A₀/A)²]
        return 1 / np.sqrt(1 + 1.6)
    if name == "venturi":
        return np.float64(flow_meter.MACHINED_CONVERGENT_VENTURI_TUBE_C)
    correlation: Callable[..., float]
    if name == "orifice":
        correlation = flow_meter.C_Reader_Harris_Gallagher
    else:
        correlation = flow_meter.C_long_radius_nozzle
    # `fluids` asks for a density, a viscosity and a mass flow. These three give our Re.
    mass_flow = np.maximum(Re, 1e3) * np.pi * D / 4
    return np.vectorize(correlation)(D, d, 1.0, 1.0, mass_flow)


def range_doubts(name: str, D: Array, d: Array, Re: Array | None, drop: Array) -> list[Note]:
    """Where a meter is outside its coefficient's range. Re is None if it is not known."""
    limits, ratio = RANGES[name], d / D
    model, advice = f"the {name} coefficient", "Calibrate the meter, or resize it."
    notes = []
    if Re is not None:
        allowed = (_least_reynolds(name, ratio), limits.reynolds[1])
        notes += beyond(Re, allowed, "The pipe's Re", model, advice, where=Re > 0)
    notes += beyond(D, limits.bore, "The pipe's bore", model, advice, "length")
    notes += beyond(ratio, limits.ratio, "The throat over the bore", model, advice)
    if name == "orifice":
        notes += beyond(d, (0.0125, np.inf), "The throat", model, advice, "length")
        notes += beyond(drop, (0, 250e3), "The pressure drop", model, advice, "pressure")
    return notes


def _least_reynolds(name: str, ratio: Array) -> Array:
    least = RANGES[name].reynolds[0]
    if name == "orifice":
        return np.where(ratio > 0.56, 16_000 * ratio**2, least)
    if name == "handout":
        return 3e4 * ratio  # 3·10⁴ at the throat
    return least
