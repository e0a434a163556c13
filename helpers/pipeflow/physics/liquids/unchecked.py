"""What CoolProp cannot tell of a named liquid. It gets a remark only where that could matter."""

import numpy as np

from pipeflow.physics.liquids.library import coolprop, property_of
from pipeflow.units.convert import ATMOSPHERE, Array
from pipeflow.units.doubts import Note, doubt

# The solutes that boil more easily than water, by the codes of their solutions.
_VOLATILE = {
    **dict.fromkeys(["MEA", "MEA2", "IceEA"], "Ethanol"),
    **dict.fromkeys(["MMA", "MMA2", "VMA"], "Methanol"),
    **dict.fromkeys(["MAM", "MAM2"], "Ammonia"),
}
_WARM = 313.15  # K; a liquid that is sold for use in open air is far from boiling below this
_MELTING_RISE = 6e-7  # K/Pa: a little more than cyclohexane's, which is unusually large


def _vapour_pressure_at_most(fluid: str, T: Array) -> Array:
    """An upper limit on the vapour pressure; infinite where there is none."""
    if not fluid.startswith("INCOMP::"):
        return np.full(np.shape(T), coolprop().PropsSI("pcrit", fluid))
    code, _, share = fluid.removeprefix("INCOMP::").partition("[")
    if share:  # in water, each part gives less than it would alone
        most = property_of("Water", "P", np.maximum(T, 273.16), "Q", 0)
        if code in _VOLATILE:
            most = most + property_of(_VOLATILE[code], "P", T, "Q", 0)
        return most
    # Many oils have data only when they are hot, and a colder liquid has less.
    hotter = np.linspace(T, coolprop().PropsSI("Tmax", fluid), 30)
    return np.min(property_of(fluid, "P", hotter, "Q", 0), axis=0)


def boiling_remarks(name: str, fluid: str, T: Array, p: Array, p_v: Array) -> list[Note]:
    """For a liquid that lacks its vapour pressure p_v in some case, and so carries none."""
    most = np.where(np.isfinite(p_v), p_v, _vapour_pressure_at_most(fluid, T))
    known = np.isfinite(most)
    advice = "Look it up, and use pipeflow.Newtonian(density, viscosity, vapour_pressure=...)."
    # A line may be open to the air, whatever the pressure at which its liquid was looked up.
    return doubt(
        known & (most > 0.5 * np.minimum(p, ATMOSPHERE)),
        "Boiling is not checked, because CoolProp lacks a vapour pressure for {}. At "
        "{:temperature} it could be as high as {:pressure}. " + advice,
        repr(name),
        T,
        most,
    ) + doubt(
        ~known & ((T > _WARM) | (p < 0.5 * ATMOSPHERE)),
        "Boiling is not checked, because CoolProp has no vapour pressure for {} at "
        "{:temperature}. " + advice,
        repr(name),
        T,
    )


def pressure_remarks(name: str, fluid: str, T: Array, p: Array) -> list[Note]:
    """For a high pressure, whose effect the data leave out."""
    if fluid.startswith("INCOMP::"):
        return doubt(
            p > 1e7,
            "CoolProp's density and viscosity for {} are for low pressure, so pressure={:pressure} "
            "has no effect on them. Above {:pressure}, look them up if they matter.",
            repr(name),
            p,
            1e7,
        )
    state = coolprop().AbstractState("HEOS", fluid)
    if state.has_melting_line():
        return []
    return doubt(
        (p > 1e6) & (T < state.Tmin() + _MELTING_RISE * p),
        "Freezing is not checked, because CoolProp has no melting point for {} at {:pressure}. "
        "Its data start at {:temperature}, and pressure raises the melting point. Look it up.",
        repr(name),
        p,
        state.Tmin(),
    )
