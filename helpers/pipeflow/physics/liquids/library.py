"""The way to CoolProp. It loads slowly, so only when it is needed."""

from functools import cache
from importlib.util import find_spec
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief
from pipeflow.units.convert import Array, out
from pipeflow.units.display import text
from pipeflow.units.kinds import TEMPERATURE


def has_coolprop() -> bool:
    """It does not run in a browser."""
    return find_spec("CoolProp") is not None


def require_coolprop(name: object, T: Array, tabulated: str, instead: str) -> None:
    if not has_coolprop():
        raise InputError(
            f"name={brief(name)} at {text(out(T, TEMPERATURE), '°C')} needs the CoolProp library, "
            f"which does not run in a browser. The built-in tables have {tabulated}. For anything "
            f"else, look up the properties and use {instead}."
        )


@cache
def coolprop() -> Any:
    from CoolProp import CoolProp

    return CoolProp


@cache
def pure_fluids() -> dict[str, str]:
    """CoolProp's name for each pure fluid, under every name that people use for it."""
    names = coolprop().get_global_param_string("FluidsList").split(",")
    table = {"water": "Water", "air": "Air", "steam": "Water"}
    table |= {"carbon dioxide": "CarbonDioxide", "carbon monoxide": "CarbonMonoxide"}
    for name in names:
        table |= {alias: name for alias in coolprop().get_aliases(name) if alias}
    return table | {name: name for name in names}


def property_of(fluid: str, wanted: str, T: Array, other: str, value: Any) -> Array:
    """One CoolProp property at each state; infinite wherever CoolProp has none."""

    def one(T: float, value: float) -> float:
        try:
            return coolprop().PropsSI(wanted, "T", T, other, value, fluid)
        except ValueError:
            return np.inf

    with np.errstate(all="ignore"):
        return np.vectorize(one, otypes=[float])(T, value)[()]
