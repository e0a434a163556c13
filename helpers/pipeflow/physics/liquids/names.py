"""What a liquid's name means: a pure liquid, or a solution in water with its share."""

import math
import re
from functools import cache

from pipeflow.errors import InputError, look_up
from pipeflow.physics.liquids.library import coolprop, pure_fluids
from pipeflow.units.convert import ATMOSPHERE
from pipeflow.units.doubts import doubt
from pipeflow.units.notes import Remark, as_remarks

_SOLUTES = {"ethylene glycol": "MEG", "glycol": "MEG", "propylene glycol": "MPG"}
_SOLUTES |= {"glycerol": "MGL", "glycerine": "MGL", "ethanol": "MEA", "methanol": "MMA"}
_SOLUTES |= {"brine": "MNA", "sodium chloride": "MNA", "calcium chloride": "MCA"}
_SOLUTES |= {"seawater": "MITSW", "sea water": "MITSW"}

_SHARE = re.compile(r"(?i)[-, ]*(?:(\d+(?:\.\d*)?) *(?:%|per ?cent)|\[(\d*\.?\d+)\]) *")
_BASES = {
    **dict.fromkeys(["w/w", "m/m", "wt/wt", "wt", "weight", "mass", "w"], "mass"),
    **dict.fromkeys(["v/v", "vol/vol", "vol", "volume", "abv", "v"], "volume"),
    **dict.fromkeys(["w/v", "m/v", "wt/vol", "v/w", "mol", "mole", "molar"], "other"),
}
# One of those as a whole word, with its "by" and its punctuation: "wt.%", "(v/v)", "by mass".
_BASIS = re.compile(rf"(?i)[-,( ]*(?<![a-z/])(?:by +)?({'|'.join(_BASES)})(?![a-z/])[-.)]*")

# The solutes that are liquids when pure. Each has CoolProp's solution of it by mass, and its own
# density at 20 °C in kg/m³, from the CRC Handbook as the `chemicals` package lists it.
_PURE = {
    **dict.fromkeys(["MEG", "MEG2", "AEG"], ("MEG", 1113.5)),  # ethylene glycol
    **dict.fromkeys(["MPG", "MPG2", "APG"], ("MPG", 1036.1)),  # propylene glycol
    **dict.fromkeys(["MGL", "MGL2"], ("MGL", 1261.3)),  # glycerol
    **dict.fromkeys(["MEA", "MEA2"], ("MEA", 789.3)),  # ethanol
    **dict.fromkeys(["MMA", "MMA2", "VMA"], ("MMA", 791.4)),  # methanol
}


def _codes(coolprop_list: str) -> dict[str, str]:
    """Each code in one of CoolProp's lists, written with and without "INCOMP::"."""
    codes = {}
    for code in coolprop().get_global_param_string(coolprop_list).split(","):
        codes[code] = codes[f"INCOMP::{code}"] = code
    return codes


@cache
def _liquids() -> dict[str, str]:
    liquids = pure_fluids() | dict.fromkeys(["seawater", "sea water"], "INCOMP::MITSW[0.035]")
    for spelling, code in _codes("incompressible_list_pure").items():
        liquids.setdefault(spelling, f"INCOMP::{code}")
    return liquids


def coolprop_name(name: str) -> tuple[str, list[Remark]]:
    """A pure liquid, or a solution such as "30 % glycol", with notes on how its share was read."""
    solutes = _SOLUTES | _codes("incompressible_list_solution")
    words = _BASIS.sub(" ", name) if isinstance(name, str) else ""
    shares = _SHARE.findall(words)
    if not shares:
        only_in_solution = set(map(str.lower, solutes)) - set(map(str.lower, _liquids()))
        if str(name).lower() in only_in_solution:
            raise InputError(f"name={name!r} needs its share in water. Write '30 % {name}'.")
        advice = "Try 'water', 'seawater', 'ethanol' or '30 % glycol', or use pipeflow.Newtonian."
        return look_up(name, _liquids(), "name", advice), []
    if len(shares) > 1:
        raise InputError(f"name={name!r} has more than one share. Write one, as in '30 % glycol'.")
    percent, fraction = shares[0]
    share = float(fraction or float(percent) / 100)
    solute = _SHARE.sub(" ", words).strip()
    solute = re.sub(r"(?i)[-/ ]*(in |(?<!sea))water$| solution$", "", solute).strip()
    code = look_up(solute if solute != "sea" else "seawater", solutes, "name")
    own = "volume" if coolprop().AbstractState("INCOMP", code).using_volu_fractions() else "mass"
    stated = _stated_basis(name)
    if stated in (None, own):
        _check_share(name, share, own, *_shares_covered(code))
    else:
        share = _converted(name, code, share, own)
    notes = doubt(
        stated is None and own == "volume",
        "The share in {} was taken by volume, as CoolProp's data for {} are. Write '% by volume' "
        "to confirm it.",
        repr(name),
        code,
    )
    notes += doubt(
        stated is None and solute.lower() == "ethanol",
        "The share in {} was taken by mass, but ethanol is often sold by volume. Write '% by mass' "
        "or '% by volume'.",
        repr(name),
    )
    return f"INCOMP::{code}[{share}]", as_remarks(name, f"{name} taken by {own}", notes)


def _stated_basis(name: str) -> str | None:
    """Whether the name says "mass" or "volume", if it says either."""
    stated = {_BASES[word.lower()] for word in _BASIS.findall(name)}
    if len(stated) > 1 or "other" in stated:
        raise InputError(
            f"name={name!r} must give its share either by mass or by volume. Write '% by mass' or "
            "'% by volume'."
        )
    return stated.pop() if stated else None


def _shares_covered(code: str) -> tuple[float, float]:
    fluid = f"INCOMP::{code}"
    return coolprop().PropsSI("fraction_min", fluid), coolprop().PropsSI("fraction_max", fluid)


def _check_share(name: str, share: float, basis: str, least: float, most: float) -> None:
    if not least <= share <= most:
        # Rounded inwards, so that both ends of the advice are accepted.
        low, high = math.ceil(least * 1000 - 1e-6) / 10, math.floor(most * 1000 + 1e-6) / 10
        raise InputError(
            f"name={name!r} is beyond the data. Give {low:g}% to {high:g}% by {basis}."
        )


def _converted(name: str, code: str, share: float, own: str) -> float:
    """A share that was given on the other basis, on the basis `own` that the data use.

    A share by volume is the pure solute's volume over the solution's, at 20 °C.
    """
    if code not in _PURE:
        raise InputError(
            f"name={name!r} cannot be converted: CoolProp's data for {code} are by {own}, and its "
            f"solute is not a pure liquid of known density. Find its share by {own}, and write "
            f"that with '% by {own}'."
        )
    by_mass, pure_density = _PURE[code]

    def volume_share(mass_share: float) -> float:
        solution = f"INCOMP::{by_mass}[{mass_share}]"
        density = coolprop().PropsSI("D", "T", 293.15, "P", ATMOSPHERE, solution)
        return mass_share * density / pure_density

    def mass_share(wanted: float) -> float:
        from scipy.optimize import brentq  # it loads slowly

        return brentq(lambda x: volume_share(x) - wanted, 0, strongest)

    least, most = _shares_covered(code)
    strongest = _shares_covered(by_mass)[1]
    if own == "mass":
        _check_share(name, share, "volume", volume_share(least), volume_share(min(most, strongest)))
        return min(max(mass_share(share), least), most)
    most = min(most, volume_share(strongest))
    _check_share(name, share, "mass", mass_share(least), mass_share(most))
    return min(max(volume_share(share), least), most)
