"""Liquids by name and temperature, from the tables or from CoolProp."""

import numpy as np

from pipeflow.errors import InputError, refuse
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.liquids.library import coolprop, property_of, pure_fluids
from pipeflow.physics.liquids.names import coolprop_name
from pipeflow.physics.liquids.tabulated import covers, table_for, tabulated
from pipeflow.physics.liquids.unchecked import boiling_remarks, pressure_remarks
from pipeflow.units.by_hand import absolute_pressure
from pipeflow.units.calls import helper
from pipeflow.units.convert import ATMOSPHERE, Array, Value, common_shape, out, si
from pipeflow.units.doubts import wording
from pipeflow.units.kinds import DENSITY, PRESSURE, TEMPERATURE, VISCOSITY
from pipeflow.units.notes import as_remarks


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
def liquid(name: str, temperature: Value, pressure: Value = "1 atm") -> Newtonian:
    """A liquid by name, such as "water", "seawater", "30 % glycol" or the oil "INCOMP::PHE".

    A solution's share may say "by mass" or "by volume". If it does not, it is by mass, unless
    the result's `remarks` say otherwise. The pressure is absolute. The result carries its vapour
    pressure where CoolProp has one.

    >>> liquid("water", "20 degC")
    Newtonian: density 998.2 kg/m³, vapour pressure 2.339 kPa, viscosity 1.002 mPa·s
    """
    T = si(temperature, TEMPERATURE, "temperature", above=0)
    p = absolute_pressure(pressure, "pressure")
    common_shape(temperature=T, pressure=p)
    thawed = np.where(T > 273.14, np.maximum(T, 273.16), T)  # 0 °C counts as the triple point
    if (table := table_for(name, thawed, "liquid")) and covers(table["p"], p):
        if np.all((p_v := tabulated(table, "vapour_pressure", thawed)) < 0.9999 * p):
            rho, mu = (tabulated(table, key, thawed, p) for key in ("density", "viscosity"))
            return Newtonian(
                out(rho, DENSITY), out(mu, VISCOSITY), vapour_pressure=out(p_v, PRESSURE)
            )
    fluid, about_its_share = coolprop_name(name)
    fitted = fluid.startswith("INCOMP::")
    coldest, hottest = _range(fluid, p)
    outside = (
        "temperature={:temperature} is outside the range of liquid {} at this pressure: below it "
        "the liquid freezes, and above it the data stop. Choose from {:temperature} to "
        "{:temperature}."
    )
    refuse((coldest - 0.02 > T) | (hottest < T), wording(outside), T, name, coldest, hottest)
    T = np.maximum(T, coldest)  # so that water at 0 °C counts as at its triple point
    p_v = property_of(fluid, "P", T, "Q", 0)
    if not np.all(np.isfinite(p_v)) and (twin := pure_fluids().get(fluid[8:]) if fitted else None):
        p_v = np.minimum(property_of(twin, "P", T, "Q", 0), 1e9)  # with none, it is supercritical
    boils = (
        "At temperature={:temperature} and pressure={:pressure}, {} boils. Lower the temperature, "
        "or give an absolute pressure of at least {:pressure}."
    )
    # A little over the vapour pressure, so that the advice still holds once it is rounded.
    refuse(np.isfinite(p_v) & (p_v >= p), wording(boils), T, p, name, 1.002 * p_v)
    rho, mu = (property_of(fluid, key, T, "P" if fitted else "P|liquid", p) for key in "DV")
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
def water(temperature: Value = "20 degC", pressure: Value = "1 atm") -> Newtonian:
    """Liquid water; short for `liquid("water", temperature, pressure)`."""
    return liquid("water", temperature, pressure)
