"""Pipe materials, standard sizes and fittings, by name."""

import csv
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache, wraps
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, expect, look_up, one_of
from pipeflow.paths import DATA
from pipeflow.physics.core.basics import diameter_of
from pipeflow.physics.core.cases import Cases
from pipeflow.units.convert import Array, Value, count, out, si, si_either, single
from pipeflow.units.dimensions import (
    Area,
    Length,
)
from pipeflow.units.display import text
from pipeflow.units.kinds import AREA, LENGTH
from pipeflow.units.numbers import figures
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import is_quantity
from pipeflow.units.signatures import checks_arguments

INCH = 0.0254

FittingNames = dict[str, int] | list[str] | tuple[str, ...] | str

# Our short names for the entries of Darby's 3-K table in `fluids`, whose own names work too.
_SHORT_NAMES = {
    "elbow 90": "Elbow, 90°, threaded, standard, (r/D = 1)",
    "elbow 90 long radius": "Elbow, 90°, threaded, long radius, (r/D = 1.5)",
    "elbow 90 flanged": "Elbow, 90°, flanged, welded, bends, (r/D = 1)",
    "elbow 90 mitred": "Elbow, 90°, mitered, 1 weld, (90°)",
    "elbow 45": "Elbow, 45°, threaded standard, (r/D = 1)",
    "return bend": "Elbow, 180°, threaded, close-return bend, (r/D = 1)",
    "return bend flanged": "Elbow, 180°, flanged, (r/D = 1)",
    "tee branch": "Tee, Through-branch, (as elbow), threaded, (r/D = 1)",
    "tee run": "Tee, Run-through, threaded, (r/D = 1)",
    "angle valve": "Valve, Angle valve, 90°, full line size, β = 1",
    "globe valve": "Valve, Globe valve, standard, β = 1",
    "gate valve": "Valve, Gate valve, standard, β = 1",
    "ball valve": "Valve, Ball valve, standard, β = 1",
    "plug valve": "Valve, Plug valve, straight through",
    "diaphragm valve": "Valve, Diaphragm, dam type",
    "swing check valve": "Valve, Swing check",
    "lift check valve": "Valve, Lift check",
}


@cache
def _roughness_table() -> dict[str, float]:
    with (DATA / "roughness.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    materials = {row["material"]: float(row["roughness (mm)"]) / 1e3 for row in rows}
    return materials | {"smooth": 0.0}


@checks_arguments
def roughness(material: str) -> Quantity:
    """The roughness ε of new, clean pipe, from data/roughness.csv.

    Parameters
    ----------
    material : A name such as "commercial steel", "cast iron" or "smooth". An unknown name gets
        suggestions.

    >>> round(roughness("cast iron").m_as("mm"), 3)
    0.259
    """
    return out(look_up(material, _roughness_table(), "material"), LENGTH)


def standard_sizes(schedule: str | int) -> tuple[Array, Array]:
    """A schedule's nominal sizes in inches, and their bores in metres."""
    from fluids.piping import schedule_lookup

    # The other tables there give sizes in millimetres, or are for plastics.
    steel = {name: table for name, table in schedule_lookup.items() if len(name) <= 3}
    sizes, bores, *_ = look_up(str(schedule), steel, "schedule")
    return np.array(sizes, dtype=float), np.array(bores) / 1e3


# The metric sizes that are not 25 times their size in inches.
_INCHES_OF_DN = {6: 1 / 8, 8: 1 / 4, 10: 3 / 8, 15: 1 / 2, 20: 3 / 4, 32: 5 / 4, 40: 3 / 2}
_INCHES_OF_DN |= {65: 5 / 2, 80: 3, 90: 7 / 2, 115: 9 / 2}


@checks_arguments
def pipe_bore(nominal: Length | str, schedule: str | int = "40") -> Quantity:
    """The inside diameter of a nominal size of steel pipe, from the tables in `fluids`.

    Parameters
    ----------
    nominal : One nominal size, such as "1 1/2 in" or "DN 40".
    schedule : The wall's schedule, such as 40, "80", "10S" or "XS".

    >>> round(pipe_bore("1 1/2 in").m_as("mm"), 2)
    40.94
    """
    sizes, bores = standard_sizes(schedule)
    if metric := re.fullmatch(r"(?i)\s*DN ?(\d+)\s*", str(nominal)):
        DN = int(metric[1])
        nominal = f"{_INCHES_OF_DN.get(DN, DN / 25)} in"
    wanted = single(si(nominal, LENGTH, "nominal", above=0), "nominal") / INCH
    order = np.argsort(abs(sizes - wanted))
    if abs(sizes[order[0]] - wanted) > 1e-6:
        close = " or ".join(f"'{figures(size)} in'" for size in sorted(sizes[order[:2]]))
        raise InputError(
            f"nominal={brief(nominal)} is not made in schedule {schedule}. Try {close}."
        )
    return out(bores[order[0]], LENGTH)


_SCHEDULED = re.compile(r"(?i)(?:NPS ?)?(.*?)[ ,-]*(?:sch(?:edule|ed)?\.? ?(\w+)|\b(STD|XX?S))\s*")


def _holds_text(value: Any) -> bool:
    if isinstance(value, str | int) or is_quantity(value):
        return False
    return np.ndim(value) > 0 and np.asarray(value).dtype.kind in "OU"


def _looked_up(value: Value, name: str, find: Callable[[str], Value]) -> Value:
    """`value`, with each text in it replaced by what the catalogue finds for it."""
    if isinstance(value, list | tuple) or _holds_text(value):
        items: Any = value
        return [_looked_up(item, f"{name}[{i}]", find) for i, item in enumerate(items)]
    try:
        return find(value) if isinstance(value, str) else value
    except InputError as problem:
        raise InputError(f"{name}={brief(value)}: {problem}") from None


def _remembers_text(read: Callable[..., Array]) -> Callable[..., Array]:
    """A network has thousands of pipes, but only a few bores and materials."""
    remembered = lru_cache(maxsize=64)(read)

    @wraps(read)
    def either(value: Any, *more: str) -> Array:
        return remembered(value, *more) if type(value) is str else read(value, *more)

    return either


@_remembers_text
def bore(value: Length | Area, name: str) -> Array:
    """A bore in metres, given as a diameter, an area, or a size such as "2 in sch 40"."""

    def standard(words: str) -> Quantity | str:
        if words.endswith((" m", "mm", "cm")) and words[0].isdigit():  # the usual, told quickly
            return words
        if match := _SCHEDULED.fullmatch(words[:200].strip()):
            size = match[1]
            if not re.search('[a-zA-Z"″”]', size):  # a size with no unit is in inches
                size += " in"
            return pipe_bore(size, match[2] or match[3])
        if re.match(r"(?i)\s*(DN|NPS)", words):
            raise InputError(f"a nominal size needs its schedule. Write '{words} sch 40'.")
        return words

    values, kind = si_either(_looked_up(value, name, standard), (LENGTH, AREA), name, above=0)
    return values if kind is LENGTH else diameter_of(values)


@_remembers_text
def wall_roughness(value: Length | str) -> Array:
    """A roughness in metres, given as a length or as a material."""

    def material(words: str) -> Quantity | str:
        return roughness(words) if words.strip()[:1].isalpha() else words

    return si(_looked_up(value, "roughness", material), LENGTH, "roughness", at_least=0)


@cache
def _fitting_table() -> dict[str, tuple[float, float, float, float]]:
    """For each name: K₁, K∞, Kd, and how many exits it is."""
    from fluids import fittings

    darby: dict[str, Any] = {name: (*constants, 0.0) for name, constants in fittings.Darby.items()}
    ends = {
        "entrance": (0.0, fittings.entrance_sharp(method="Crane"), 0.0, 0.0),
        "rounded entrance": (0.0, fittings.entrance_rounded(1, 0.2, method="Crane"), 0.0, 0.0),
        "exit": (0.0, 0.0, 0.0, 1.0),
    }
    by_short_name = {short: darby[name] for short, name in _SHORT_NAMES.items()}
    return by_short_name | ends | darby


_STEPS = ("sudden contraction", "sudden expansion")  # into a pipe, from whatever is before it
_CHECK_VALVES = ("Valve, Swing check", "Valve, Lift check")


@checks_arguments
def fitting_names() -> list[str]:
    """The names that `Pipe(fittings=...)` knows."""
    return [*_fitting_table(), *_STEPS]


@dataclass
class Fittings(Cases):
    """The named fittings of one pipe, with their constants summed."""

    listed: tuple[str, ...] = ()
    viscous: Array = 0.0  # ΣK₁
    inertial: Array = 0.0  # ΣK∞
    size: Array = 0.0  # ΣK∞Kd
    exits: Array = 0.0
    contractions: Array = 0.0
    expansions: Array = 0.0
    check_valves: Array = 0.0

    @classmethod
    def named(cls, fittings: FittingNames | None) -> "Fittings":
        if fittings is None or (isinstance(fittings, tuple) and not fittings):
            return cls()
        if isinstance(fittings, str):
            fittings = [fittings]
        if isinstance(fittings, list | tuple):
            fittings = {str(name): fittings.count(name) for name in fittings}
        example = "names with counts, such as {'elbow 90': 2, 'gate valve': 1}"
        counts = expect(fittings, Mapping, "fittings", example)  # type: ignore[type-abstract]
        total = cls()
        for name, how_many in counts.items():
            known = one_of(name, fitting_names(), "fittings")
            K_1, K_inf, K_d, exits = _fitting_table().get(known, (0.0, 0.0, 0.0, 0.0))
            n = count(how_many, f"fittings[{name!r}]", at_least=0)
            total.listed += (f"{text(n)} × {name}",)
            total.viscous = total.viscous + n * K_1
            total.inertial = total.inertial + n * K_inf
            total.size = total.size + n * K_inf * K_d
            total.exits = total.exits + n * exits
            if known == "sudden contraction":
                total.contractions = total.contractions + n
            elif known == "sudden expansion":
                total.expansions = total.expansions + n
            elif _SHORT_NAMES.get(known, known) in _CHECK_VALVES:
                total.check_valves = total.check_valves + n
        return total

    def K(self, Re: Array, D: Array, alpha: Array) -> Array:
        """Darby's K = K₁/Re + K∞(1 + Kd/D^0.3), with D in inches. An exit loses all of αV²/2."""
        if not self.listed:
            return 0.0
        darby = self.viscous / Re + self.inertial + self.size / (D / INCH) ** 0.3
        return darby + self.exits * alpha

    def step_K(self, widening: Array) -> Array:
        """K of a step into this pipe, whose area is `widening` times the one before.

        A contraction loses ½(1 − A₂/A₁) velocity heads (Crane), and an expansion (A₂/A₁ − 1)².
        """
        if not self.listed:
            return 0.0
        narrower, wider = np.maximum(1 - widening, 0), np.maximum(widening - 1, 0)
        return self.contractions * narrower / 2 + self.expansions * wider**2
