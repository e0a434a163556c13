"""The gas tables: ratios of the flow at a Mach number. Each can be entered by any of its ratios."""

from dataclasses import dataclass

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.core.result import Result
from pipeflow.physics.gases.table_rows import row_of
from pipeflow.units.calls import helper
from pipeflow.units.convert import Array, number, require
from pipeflow.units.dimensions import Number
from pipeflow.units.doubts import Note


@dataclass(frozen=True, repr=False, eq=False)
class Isentropic(Result):
    """Isentropic flow.

    Each is over its stagnation value. The area is A/A*, and the throat area its inverse.
    """

    mach: Number
    pressure: Number
    temperature: Number
    density: Number
    throat_area: Number
    area: Number
    notes: list[Note]


def isentropic_ratios(Ma: Array, k: Array) -> dict[str, Array]:
    T = eq.temperature_ratio.si(Ma, k)
    p = eq.isentropic_pressure_ratio.si(T, k)
    A = eq.area_ratio.si(Ma, k)
    return {
        "pressure": p,
        "temperature": T,
        "density": T ** (1 / (k - 1)),
        "throat_area": 1 / A,
        "area": A,
    }


@helper
def isentropic(
    mach: Number | None = None,
    heat_capacity_ratio: Number = 1.4,
    *,
    supersonic: bool | None = None,
    **ratio: Number,
) -> Isentropic:
    """Ratios in flow without friction or heat: T₀/T = 1 + (k − 1)Ma²/2, and p ∝ T^(k/(k − 1)).

    Parameters
    ----------
    mach : The Mach number Ma. Give this, or one ratio.
    heat_capacity_ratio : k = cp/cv, which is 1.4 for air.
    supersonic : Which row to take, where a ratio is in two. If it is left out, the subsonic one
        is taken, and a note says so.
    **ratio : One of `pressure`, `temperature` and `density`, each over its value at rest; or
        `area`, which is A/A*; or `throat_area`, which is A*/A.

    The result has `mach` and all the ratios.

    >>> round(isentropic(1).pressure, 4), round(isentropic(area=2, supersonic=True).mach, 4)
    (0.5283, 2.1972)
    """
    return Isentropic(
        **row_of(isentropic_ratios, mach, heat_capacity_ratio, supersonic, ratio, at_least=0)
    )


@dataclass(frozen=True, repr=False, eq=False)
class Fanno(Result):
    """Fanno flow.

    Each value is over its value at Mach 1. The friction length is the fL/D that remains to there.
    """

    mach: Number
    friction_length: Number
    pressure: Number
    temperature: Number
    density: Number
    velocity: Number
    stagnation_pressure: Number
    notes: list[Note]


def _fanno_ratios(Ma: Array, k: Array) -> dict[str, Array]:
    T = (k + 1) / (2 + (k - 1) * Ma**2)
    V = Ma * np.sqrt(T)
    return {
        "friction_length": np.maximum(eq.fanno_length.si(Ma, k), 0),
        "pressure": T / V,
        "temperature": T,
        "density": 1 / V,
        "velocity": V,
        "stagnation_pressure": T ** (-(k + 1) / (2 * (k - 1))) / Ma,
    }


@helper
def fanno(
    mach: Number | None = None,
    heat_capacity_ratio: Number = 1.4,
    *,
    supersonic: bool | None = None,
    **ratio: Number,
) -> Fanno:
    """Ratios in adiabatic flow with friction: T/T* = (k + 1)/[2 + (k − 1)Ma²], and

        fL*/D = (1 − Ma²)/(k Ma²) + [(k + 1)/2k] ln(Ma² T/T*)

    Parameters
    ----------
    mach : The Mach number Ma. Give this, or one ratio.
    heat_capacity_ratio : k = cp/cv, which is 1.4 for air.
    supersonic : Which row to take, where a ratio is in two. If it is left out, the subsonic one
        is taken, and a note says so.
    **ratio : `friction_length`, which is fL*/D; or one of `pressure`, `temperature`, `density`,
        `velocity` and `stagnation_pressure`, each over its value at Mach 1.

    The result has `mach` and all the ratios.

    >>> round(fanno(0.5).friction_length, 4), round(fanno(friction_length=3).mach, 4)
    (1.0691, 0.3672)
    """
    return Fanno(**row_of(_fanno_ratios, mach, heat_capacity_ratio, supersonic, ratio, above=0))


@dataclass(frozen=True, repr=False, eq=False)
class Rayleigh(Result):
    """Rayleigh flow.

    Each value is over its value at Mach 1.
    """

    mach: Number
    pressure: Number
    temperature: Number
    velocity: Number
    stagnation_temperature: Number
    stagnation_pressure: Number
    notes: list[Note]


def _rayleigh_ratios(Ma: Array, k: Array) -> dict[str, Array]:
    p = (1 + k) / (1 + k * Ma**2)
    stopped = (2 + (k - 1) * Ma**2) / (k + 1)  # T₀/T, over its value at Mach 1
    return {
        "pressure": p,
        "temperature": (Ma * p) ** 2,
        "velocity": Ma**2 * p,
        "stagnation_temperature": (Ma * p) ** 2 * stopped,
        "stagnation_pressure": p * stopped ** (k / (k - 1)),
    }


@helper
def rayleigh(
    mach: Number | None = None,
    heat_capacity_ratio: Number = 1.4,
    *,
    supersonic: bool | None = None,
    **ratio: Number,
) -> Rayleigh:
    """Ratios in flow with heat but no friction: p/p* = (1 + k)/(1 + k Ma²), and T/T* = (Ma p/p*)².

    Parameters
    ----------
    mach : The Mach number Ma. Give this, or one ratio.
    heat_capacity_ratio : k = cp/cv, which is 1.4 for air.
    supersonic : Which row to take, where a ratio is in two. If it is left out, the subsonic one
        is taken, and a note says so.
    **ratio : One of `pressure`, `temperature`, `velocity`, `stagnation_temperature` and
        `stagnation_pressure`, each over its value at Mach 1.

    The result has `mach` and all the ratios.

    >>> round(rayleigh(0.5).stagnation_temperature, 4)
    0.6914
    """
    return Rayleigh(
        **row_of(_rayleigh_ratios, mach, heat_capacity_ratio, supersonic, ratio, at_least=0)
    )


@dataclass(frozen=True, repr=False, eq=False)
class NormalShock(Result):
    """Normal shock.

    Each ratio is the value after the shock over the value before it.
    """

    mach: Number
    downstream_mach: Number
    pressure: Number
    temperature: Number
    density: Number
    stagnation_pressure: Number
    notes: list[Note]


def shock_ratios(Ma: Array, k: Array) -> dict[str, Array]:
    p = eq.shock_pressure_ratio.si(Ma, k)
    rho = eq.shock_density_ratio.si(Ma, k)
    return {
        "downstream_mach": Ma / np.sqrt(p * rho),
        "pressure": p,
        "temperature": p / rho,
        "density": rho,
        "stagnation_pressure": np.exp((k * np.log(rho) - np.log(p)) / (k - 1)),
    }


@helper
def normal_shock(
    mach: Number | None = None, heat_capacity_ratio: Number = 1.4, **ratio: Number
) -> NormalShock:
    """Ratios across a shock that gas enters at `mach`: p₂/p₁ = 1 + 2k(Ma² − 1)/(k + 1).

    Parameters
    ----------
    mach : The Mach number Ma before the shock, which is 1 or more. Give this, or one ratio.
    heat_capacity_ratio : k = cp/cv, which is 1.4 for air.
    **ratio : `downstream_mach`; or one of `pressure`, `temperature`, `density` and
        `stagnation_pressure`, each after the shock over its value before it.

    The result has `mach`, `downstream_mach` and all the ratios.

    >>> round(normal_shock(pressure=4.5).mach, 4)
    2.0
    """
    if mach is not None:
        subsonic = "is subsonic. A shock there would be an expansion, and would lower the entropy"
        require(number(mach, "mach") >= 1, mach, "mach", f"{subsonic}. Give 1 or more")
    return NormalShock(**row_of(shock_ratios, mach, heat_capacity_ratio, True, ratio, at_least=1))
