"""The gas tables: ratios of the flow at a Mach number. Each can be entered by any of its ratios."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, one_of, refuse
from pipeflow.physics.core.cases import together
from pipeflow.physics.core.result import Result
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.gases.ideal_gas import ratio_of_heats
from pipeflow.units.calls import helper
from pipeflow.units.convert import Array, Value, number, plain, require
from pipeflow.units.doubts import Note, doubt, noted, wording

Ratios = Callable[[Array, Array], dict[str, Array]]
_FASTEST = 1e4  # the Mach number at which a table ends


@dataclass(frozen=True, repr=False, eq=False)
class Isentropic(Result):
    """Isentropic flow.

    Each value is over the reservoir's. The area is A/A*, and the throat area its inverse.
    """

    mach: Any
    pressure: Any
    temperature: Any
    density: Any
    throat_area: Any
    area: Any
    notes: list[Note]


def isentropic_ratios(Ma: Array, k: Array) -> dict[str, Array]:
    T = 1 / (1 + (k - 1) / 2 * Ma**2)
    throat = Ma * ((k + 1) / 2 * T) ** ((k + 1) / (2 * (k - 1)))
    state = {"pressure": T ** (k / (k - 1)), "temperature": T, "density": T ** (1 / (k - 1))}
    return state | {"throat_area": throat, "area": 1 / throat}


@helper
def isentropic(
    mach: Value = None,
    heat_capacity_ratio: Value = 1.4,
    *,
    supersonic: bool | None = None,
    **ratio: Value,
) -> Isentropic:
    """Ratios in flow without friction or heat: T₀/T = 1 + (k − 1)Ma²/2, and p ∝ T^(k/(k − 1)).

    Give the Mach number, or any one ratio. The flow is subsonic, unless `supersonic` or the ratio
    says otherwise. If a ratio has both rows and `supersonic` is left out, a note says so.

    >>> round(isentropic(1).pressure, 4), round(isentropic(area=2, supersonic=True).mach, 4)
    (0.5283, 2.1972)
    """
    return Isentropic(
        **_row(isentropic_ratios, mach, heat_capacity_ratio, supersonic, ratio, at_least=0)
    )


@dataclass(frozen=True, repr=False, eq=False)
class Fanno(Result):
    """Fanno flow.

    Each value is over its value at Mach 1. The friction length is the fL/D that remains to there.
    """

    mach: Any
    friction_length: Any
    pressure: Any
    temperature: Any
    density: Any
    velocity: Any
    stagnation_pressure: Any
    notes: list[Note]


def _fanno_ratios(Ma: Array, k: Array) -> dict[str, Array]:
    T = (k + 1) / (2 + (k - 1) * Ma**2)
    V = Ma * np.sqrt(T)
    return {
        "friction_length": np.maximum((1 - Ma**2) / (k * Ma**2) + (k + 1) / k * np.log(V), 0),
        "pressure": T / V,
        "temperature": T,
        "density": 1 / V,
        "velocity": V,
        "stagnation_pressure": T ** (-(k + 1) / (2 * (k - 1))) / Ma,
    }


@helper
def fanno(
    mach: Value = None,
    heat_capacity_ratio: Value = 1.4,
    *,
    supersonic: bool | None = None,
    **ratio: Value,
) -> Fanno:
    """Ratios in adiabatic flow with friction: T/T* = (k + 1)/[2 + (k − 1)Ma²], and

        fL*/D = (1 − Ma²)/(k Ma²) + [(k + 1)/2k] ln(Ma² T/T*)

    >>> round(fanno(0.5).friction_length, 4), round(fanno(friction_length=3).mach, 4)
    (1.0691, 0.3672)
    """
    return Fanno(**_row(_fanno_ratios, mach, heat_capacity_ratio, supersonic, ratio, above=0))


@dataclass(frozen=True, repr=False, eq=False)
class Rayleigh(Result):
    """Rayleigh flow.

    Each value is over its value at Mach 1.
    """

    mach: Any
    pressure: Any
    temperature: Any
    velocity: Any
    stagnation_temperature: Any
    stagnation_pressure: Any
    notes: list[Note]


def _rayleigh_ratios(Ma: Array, k: Array) -> dict[str, Array]:
    p, stopped = (1 + k) / (1 + k * Ma**2), (2 + (k - 1) * Ma**2) / (k + 1)
    return {
        "pressure": p,
        "temperature": (Ma * p) ** 2,
        "velocity": Ma**2 * p,
        "stagnation_temperature": (Ma * p) ** 2 * stopped,
        "stagnation_pressure": p * stopped ** (k / (k - 1)),
    }


@helper
def rayleigh(
    mach: Value = None,
    heat_capacity_ratio: Value = 1.4,
    *,
    supersonic: bool | None = None,
    **ratio: Value,
) -> Rayleigh:
    """Ratios in flow with heat but no friction: p/p* = (1 + k)/(1 + k Ma²), and T/T* = (Ma p/p*)².

    >>> round(rayleigh(0.5).stagnation_temperature, 4)
    0.6914
    """
    return Rayleigh(
        **_row(_rayleigh_ratios, mach, heat_capacity_ratio, supersonic, ratio, at_least=0)
    )


@dataclass(frozen=True, repr=False, eq=False)
class NormalShock(Result):
    """Normal shock.

    Each ratio is the value after the shock over the value before it.
    """

    mach: Any
    downstream_mach: Any
    pressure: Any
    temperature: Any
    density: Any
    stagnation_pressure: Any
    notes: list[Note]


def shock_ratios(Ma: Array, k: Array) -> dict[str, Array]:
    p, rho = 1 + 2 * k / (k + 1) * (Ma**2 - 1), (k + 1) * Ma**2 / (2 + (k - 1) * Ma**2)
    return {
        "downstream_mach": Ma / np.sqrt(p * rho),
        "pressure": p,
        "temperature": p / rho,
        "density": rho,
        "stagnation_pressure": np.exp((k * np.log(rho) - np.log(p)) / (k - 1)),
    }


@helper
def normal_shock(
    mach: Value = None, heat_capacity_ratio: Value = 1.4, **ratio: Value
) -> NormalShock:
    """Ratios across a shock that gas enters at `mach`: p₂/p₁ = 1 + 2k(Ma² − 1)/(k + 1).

    >>> round(normal_shock(pressure=4.5).mach, 4)
    2.0
    """
    if mach is not None:
        subsonic = "is subsonic. A shock there would be an expansion, and would lower the entropy"
        require(number(mach, "mach") >= 1, mach, "mach", f"{subsonic}. Give 1 or more")
    return NormalShock(**_row(shock_ratios, mach, heat_capacity_ratio, True, ratio, at_least=1))


def _row(
    ratios: Ratios,
    mach: Value,
    k: Value,
    supersonic: bool | None,
    given: dict[str, Value],
    **limits: float,
) -> dict[str, Any]:
    if np.asarray(supersonic).ndim or supersonic not in (None, True, False):
        raise InputError(
            f"supersonic={brief(supersonic)} cannot be used here. Write True or False."
        )
    names = list(ratios(np.float64(1), np.float64(1.4)))
    given = {one_of(name, names, "ratio"): value for name, value in given.items()}
    if len(given) + (mach is not None) != 1:
        raise InputError(f"Give exactly one of mach, {', '.join(names)}.")
    ((name, typed),) = given.items() or [("mach", mach)]
    value = number(typed, name, **({"at_least": 0} if given else limits))
    value, k = together((), **{name: value}, heat_capacity_ratio=ratio_of_heats(k))
    with np.errstate(all="ignore"):
        if given:
            Ma, notes = _entered(ratios, name, value, k, supersonic)
        else:
            Ma, notes = value, _branch_doubts(value, supersonic)
        row = {"mach": Ma} | ratios(Ma, k)
    # Gas at rest fills an endless area, as the printed tables say.
    row = {n: np.array(v)[()] if n == "area" and not Ma.all() else plain(v) for n, v in row.items()}
    # Most often one value is read and the row is never shown, so each carries the notes.
    return {n: noted(v, notes) for n, v in row.items()} | {"notes": notes}


def _branch_doubts(Ma: Array, supersonic: bool | None) -> list[Note]:
    if supersonic is None:
        return []
    return doubt(
        Ma < 1 if supersonic else Ma > 1,
        "supersonic={} is not used, because mach={} says the opposite. It only chooses the row "
        "when the table is entered by a ratio.",
        *(str(bool(supersonic)), Ma),
    )


def mach_between(
    ratios: Ratios, name: str, value: Array, k: Array, low: Array, high: Array
) -> Array:
    """The Mach number with this ratio, on a stretch where it only rises or falls; else NaN."""

    def residual(Ma: Array, value: Array, k: Array, sign: Array) -> Array:
        return sign * np.log((ratios(Ma, k)[name] + 1e-300) / value)

    first, last = (ratios(np.maximum(Ma, 1e-30), k)[name] for Ma in (low, high))
    inside = (np.minimum(first, last) < value) & (value < np.maximum(first, last))
    sign = np.where(last > first, 1.0, -1.0)
    Ma = find_root(
        residual, 1.0 + 0 * value, value, k, sign, low=np.maximum(low, 1e-30), high=high
    ).x
    ends = [
        abs(value - first) <= 1e-14 * first + 1e-50,
        (abs(value - last) <= 1e-14 * last + 1e-15) & (high < _FASTEST),
    ]
    return np.select([ends[0] & np.isfinite(first), ends[1], inside], [low, high, Ma], np.nan)


def _entered(
    ratios: Ratios, name: str, value: Array, k: Array, supersonic: bool | None
) -> tuple[Array, list[Note]]:
    # Rayleigh flow is hottest at Mach 1/√k, so the subsonic branch is searched in two parts.
    slow, quick, fast = (
        mach_between(ratios, name, value, k, low, high) if supersonic in allowed else np.nan * value
        for low, high, allowed in (
            (0.0, k**-0.5, (None, False)),
            (k**-0.5, 1.0, (None, False)),
            (1.0, _FASTEST, (None, True)),
        )
    )
    shared = (
        f"{name}={{}} belongs to two subsonic flows, at Mach {{}} and {{}}. Give the mach instead."
    )
    refuse(quick - slow > 1e-6, wording(shared), value, slow, quick)
    Ma = np.where(np.isnan(subsonic := np.fmin(slow, quick)), fast, subsonic)
    branch = {None: "", True: " supersonic", False: " subsonic"}[supersonic]
    absent = (
        f"{name}={{}} is in no{branch} row of this table, where Mach 1 has {{}}. Check which way "
        "up it is."
    )
    refuse(np.isnan(Ma), wording(absent), value, ratios(1.0 + 0 * k, k)[name])
    return Ma, doubt(
        fast - subsonic > 1e-6,
        f"{name}={{}} is in two rows. The subsonic one, at Mach {{}}, was taken. Add "
        "supersonic=True for the one at Mach {}, or supersonic=False to keep this one.",
        *(value, subsonic, fast),
    )
