"""Liquids by name and temperature, from the tables or from CoolProp."""

import numpy as np

from pipeflow.errors import InputError, refuse
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.liquids.library import coolprop, property_of, pure_fluids, require_coolprop
from pipeflow.physics.liquids.names import coolprop_name
from pipeflow.physics.liquids.tabulated import covers, table_for, tabulated
from pipeflow.physics.liquids.unchecked import boiling_remarks, pressure_remarks
from pipeflow.units.by_hand import absolute_pressure
from pipeflow.units.calls import helper
from pipeflow.units.convert import ATMOSPHERE, Array, common_shape, out, si
from pipeflow.units.dimensions import (
    AbsolutePressure,
    Temperature,
)
from pipeflow.units.doubts import wording
from pipeflow.units.kinds import DENSITY, PRESSURE, TEMPERATURE, VISCOSITY
from pipeflow.units.notes import as_remarks

TABULATED = "water from 0 °C until it boils, up to 10 bar, and the oil 'INCOMP::PHE' up to 250 °C"


def _range(fluid: str, p: Array) -> tuple[Array, float]:
    """The coldest and hottest that it can be as a liquid, at the pressure p."""
    library = coolprop()
    coldest = library.PropsSI("Tmin", fluid)
    if fluid.startswith("INCOMP::"):
        freezing = property_of(fluid, "T_freeze", coldest + 1, "P", ATMOSPHERE)
        return max(coldest, freezing if freezing < 400 else 0), library.PropsSI("Tmax", fluid)
    state = library.AbstractState("HEOS", fluid)
    too_high = "pressure={:pressure} is beyond the data, which stop at {:pressure}. Check its unit."
    refuse(p > state.pmax(), wording(too_high), p, state.pmax())

    def melting(p: float) -> float:
        try:
            return state.melting_line(library.iT, library.iP, p)
        except ValueError:  # there is none for this fluid, or this pressure
            return coldest

    return np.maximum(np.vectorize(melting)(p), coldest), state.T_critical()


@helper
def liquid(name: str, temperature: Temperature, pressure: AbsolutePressure = "1 atm") -> Newtonian:
    """A liquid by name, with its density and viscosity, and its vapour pressure if that is known.

    Parameters
    ----------
    name : Such as "water", "seawater", "ethanol", "30 % glycol" or the oil "INCOMP::PHE". A
        solution's share may say "by mass" or "by volume". If it does not, it is by mass, unless the
        result's `remarks` say otherwise.
    temperature : Its temperature, such as "20 degC".
    pressure : The absolute pressure. Text such as "2 bar g" is converted.

    >>> liquid("water", "20 degC")
    Newtonian: density 998.2 kg/m³, vapour pressure 2.339 kPa, viscosity 1.002 mPa·s
    """
    T = si(temperature, TEMPERATURE, "temperature", above=0)
    p = absolute_pressure(pressure, "pressure")
    common_shape(temperature=T, pressure=p)
    return _from_the_tables(name, T, p) or _from_coolprop(name, T, p)


def _from_the_tables(name: str, T: Array, p: Array) -> Newtonian | None:
    """None if the tables lack this liquid or this state, or if it is close to boiling."""
    table = table_for(name, np.where(T > 273.14, np.maximum(T, 273.16), T), "liquid")
    if table is None or not covers(table["p"], p):
        return None
    T = np.maximum(T, table["T"][0])  # so that water at 0 °C counts as at its triple point
    vapour = None
    if "vapour_pressure" in table:
        p_v = tabulated(table, "vapour_pressure", T)
        if np.any(p_v >= 0.9999 * p):
            return None
        vapour = out(p_v, PRESSURE)
    rho, mu = tabulated(table, "density", T, p), tabulated(table, "viscosity", T, p)
    return Newtonian(out(rho, DENSITY), out(mu, VISCOSITY), vapour_pressure=vapour)


def _vapour_pressure(fluid: str, T: Array) -> Array:
    """Infinite where CoolProp has none. A fitted liquid may borrow that of the pure one."""
    p_v = property_of(fluid, "P", T, "Q", 0)
    if np.all(np.isfinite(p_v)) or not fluid.startswith("INCOMP::"):
        return p_v
    pure = pure_fluids().get(fluid.removeprefix("INCOMP::"))
    if pure is None:
        return p_v
    return np.minimum(property_of(pure, "P", T, "Q", 0), 1e9)  # with none, it is supercritical


def _from_coolprop(name: str, T: Array, p: Array) -> Newtonian:
    instead = "pipeflow.Newtonian(density, viscosity)"
    require_coolprop(name, T, TABULATED, instead)
    fluid, about_its_share = coolprop_name(name)
    coldest, hottest = _range(fluid, p)
    outside = (
        "temperature={:temperature} is outside the range of liquid {} at this pressure: below it "
        "the liquid freezes, and above it the data stop. Choose from {:temperature} to "
        "{:temperature}."
    )
    refuse((coldest - 0.02 > T) | (hottest < T), wording(outside), T, name, coldest, hottest)
    T = np.maximum(T, coldest)  # so that water at 0 °C counts as at its triple point
    p_v = _vapour_pressure(fluid, T)
    boils = (
        "At temperature={:temperature} and pressure={:pressure}, {} boils. Lower the temperature, "
        "or give an absolute pressure of at least {:pressure}."
    )
    # A little over the vapour pressure, so that the advice still holds once it is rounded.
    refuse(np.isfinite(p_v) & (p_v >= p), wording(boils), T, p, name, 1.002 * p_v)
    given = "P" if fluid.startswith("INCOMP::") else "P|liquid"
    rho, mu = property_of(fluid, "D", T, given, p), property_of(fluid, "V", T, given, p)
    if not np.all(np.isfinite(rho) & np.isfinite(mu)):
        raise InputError(
            f"CoolProp has no density or viscosity for name={name!r} at this state. "
            "Look them up, and use pipeflow.Newtonian(density, viscosity)."
        )
    vapour, unchecked = None, []
    if np.all(np.isfinite(p_v)):
        vapour = out(p_v, PRESSURE)
    else:
        unchecked += boiling_remarks(name, fluid, T, p, p_v)
    unchecked += pressure_remarks(name, fluid, T, p)
    found = Newtonian(out(rho, DENSITY), out(mu, VISCOSITY), vapour_pressure=vapour)
    found.own_remarks = (
        *about_its_share,
        *as_remarks(f"limits of {name}", "for a liquid whose limits were not checked", unchecked),
    )
    return found


@helper
def water(temperature: Temperature = "20 degC", pressure: AbsolutePressure = "1 atm") -> Newtonian:
    """Liquid water; short for `liquid("water", temperature, pressure)`.

    Parameters
    ----------
    temperature : Its temperature, such as "20 degC".
    pressure : The absolute pressure. Text such as "2 bar g" is converted.

    >>> water("60 degC").density
    983.2 kg/m³
    """
    return liquid("water", temperature, pressure)
