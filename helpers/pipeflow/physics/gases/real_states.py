"""Where a real gas is not ideal: it condenses, its Z is far from 1, or nothing is known of it."""

from functools import cache

import numpy as np

from pipeflow.physics.core.cases import only_where
from pipeflow.physics.gases.ideal_gas import GAS_CONSTANT, State
from pipeflow.physics.liquids.library import coolprop, has_coolprop, property_of
from pipeflow.physics.liquids.tabulated import surely_ideal
from pipeflow.units.convert import Array
from pipeflow.units.doubts import Note, doubt

# J/mol, from the CRC Handbook as the `chemicals` package lists it. CoolProp has no solids.
_HEAT_OF_FUSION = {
    "Air": 0.79 * 710 + 0.21 * 440,  # as nitrogen and oxygen
    "Ammonia": 5660,
    "Argon": 1180,
    "CarbonDioxide": 9020,
    "CarbonMonoxide": 833,
    "Hydrogen": 120,
    "Krypton": 1640,
    "Methane": 940,
    "Neon": 328,
    "Nitrogen": 710,
    "NitrousOxide": 6540,
    "Oxygen": 440,
    "SulfurHexafluoride": 5020,
    "Water": 6010,
    "Xenon": 2270,
}


@cache
def _constant(fluid: str, name: str) -> float:
    return coolprop().PropsSI(name, fluid)


@cache
def _triple_point(fluid: str) -> tuple[float, float]:
    """The pressure there, and the slope −d ln p/d(1/T) of the solid's vapour pressure.

    The slope is Clapeyron's. It is NaN if the heat of fusion is not known.
    """
    T = _constant(fluid, "Tmin")
    p, Z, h = (property_of(fluid, key, T, "Q", 1) for key in ("P", "Z", "Hmolar"))
    to_boil = h - property_of(fluid, "Hmolar", T, "Q", 0)
    return p, (to_boil + _HEAT_OF_FUSION.get(fluid, np.nan)) / (Z * GAS_CONSTANT)


def _condenses_at(fluid: str, T: float) -> float:
    """The pressure at which it turns liquid or solid: infinite if never, and NaN if not known."""
    coldest = _constant(fluid, "Tmin")
    if T > _constant(fluid, "Tcrit"):
        return np.inf
    if T < coldest:
        p, slope = _triple_point(fluid)
        return p * np.exp(slope * (1 / coldest - 1 / T))
    p = property_of(fluid, "P", T, "Q", 1)
    return p if np.isfinite(p) else np.nan


def _compressibility(fluid: str, T: float, p: float) -> float:
    """Z of a gas that has not condensed; infinite where CoolProp has none."""
    if T > _constant(fluid, "Tmax") or p > _constant(fluid, "pmax"):
        return np.inf  # CoolProp would give a value, but no data support it
    # Unless it is told the phase, CoolProp refuses a gas below its triple point.
    return property_of(fluid, "Z", T, "P|gas" if T < _constant(fluid, "Tcrit") else "P", p)


def _worst(score: Array, *values: Array) -> list[Array]:
    """For each case, the `values` at the first of the states with the highest `score`."""
    index = np.argmax(score, axis=0)[np.newaxis]
    return [np.take_along_axis(value, index, axis=0)[0] for value in values]


def state_doubts(name: str, fluid: str, states: list[State], where: Array = True) -> list[Note]:
    """One note for each kind of doubt that any of the `states` raises, in the cases `where`."""
    temperatures, pressures = zip(*states, strict=True)
    where, *values = np.broadcast_arrays(where, *temperatures, *pressures)
    T, p = np.split(np.array(values), 2)  # the states lie along the first axis
    unsure = where & ~surely_ideal(fluid, T, p)
    if not np.any(unsure):
        return []
    if not has_coolprop():
        return doubt(
            np.any(unsure, axis=0),
            "At {:temperature} and {:pressure}, {} may not be an ideal gas, or may condense. That "
            "cannot be checked in a browser. Look up its Z and its vapour pressure.",
            *_worst(unsure, T, p),
            name,
        )
    condenses_at = np.vectorize(lambda T: _condenses_at(fluid, T), otypes=[float])
    compressibility = np.vectorize(lambda T, p: _compressibility(fluid, T, p), otypes=[float])
    with np.errstate(all="ignore"):
        p_sat = only_where(unsure, condenses_at, np.full(T.shape, np.inf), T)
        Z = only_where(unsure & (p < p_sat), compressibility, np.ones(T.shape), T, p)
    condenses, unknown = p >= p_sat, np.isnan(p_sat) | ~np.isfinite(Z)
    error = np.where(unknown, 0.0, abs(Z - 1))
    return [
        *_condensing_doubts(name, fluid, *_worst(condenses, T, p, p_sat)),
        *_density_doubts(name, *_worst(error, T, p, Z, error)),
        *_unchecked_doubts(name, fluid, *_worst(unknown, T, p, unknown)),
    ]


def way_doubts(name: str, fluid: str, inlet: State, outlet: State) -> list[Note]:
    """The doubts at both ends of a flow, and between them where the ends do not settle it."""
    if np.all(surely_ideal(fluid, *inlet) & surely_ideal(fluid, *outlet)):
        return []
    notes = state_doubts(name, fluid, [inlet, outlet])
    if not has_coolprop():
        return notes
    # Above the critical pressure Z rises again, so it can be 1 at both ends and far less between.
    (T_1, p_1), (T_2, p_2) = inlet, outlet
    hidden = p_1 > _constant(fluid, "pcrit")
    for note in notes:
        hidden = hidden & ~note.sentence.cases
    # T is taken as a power of p. That is exact for a nozzle and for an isothermal pipe.
    between = []
    for share in np.linspace(0.05, 0.95, 19):
        p = p_1 + share * (p_2 - p_1)
        way = np.log(p_1 / p) / np.maximum(np.log(p_1 / p_2), 1e-12)
        between.append((T_1 * (T_2 / T_1) ** way, p))
    return notes + state_doubts(name, fluid, between, hidden)


def _condensing_doubts(name: str, fluid: str, T: Array, p: Array, p_sat: Array) -> list[Note]:
    solid = T < _constant(fluid, "Tmin")
    return doubt(
        (p >= p_sat) & ~solid,
        "At {:temperature}, {} is a liquid above {:pressure}, and here it is at {:pressure}. "
        "It would condense. Start hotter or at a lower pressure; or, for the liquid, use "
        "pipeflow.liquid with pipeflow.solve.",
        T,
        name,
        p_sat,
        p,
    ) + doubt(
        (p >= p_sat) & solid,
        "At {:temperature}, below its triple point, {} is a solid above about {:pressure}, and "
        "here it is at {:pressure}. It would condense, and this result is for a gas that does "
        "not. Start from a higher temperature or a lower pressure.",
        T,
        name,
        p_sat,
        p,
    )


def _density_doubts(name: str, T: Array, p: Array, Z: Array, error: Array) -> list[Note]:
    return doubt(
        error > 0.05,
        "At {:pressure} and {:temperature}, {} has Z = {}, and a gas is ideal only while Z is "
        "within 5 % of 1. For an estimate, use an IdealGas with its molar mass divided by Z.",
        p,
        T,
        name,
        np.round(Z, 2),
    )


def _unchecked_doubts(name: str, fluid: str, T: Array, p: Array, unknown: Array) -> list[Note]:
    coldest, hottest, highest = (_constant(fluid, limit) for limit in ("Tmin", "Tmax", "pmax"))
    start = "At {:temperature} and {:pressure}, it could not be checked that {} is an ideal gas"
    return doubt(
        unknown & (T < coldest),
        start + ": the data stop at {:temperature}, and below that it may condense. Look up its "
        "vapour pressure at this temperature.",
        T,
        p,
        name,
        coldest,
    ) + doubt(
        unknown & (T >= coldest),
        start + ": CoolProp has no Z there. Its data are for the fluid up to {:temperature} and "
        "{:pressure}. Check the units, or look up its Z.",
        T,
        p,
        name,
        hottest,
        highest,
    )
