"""Finding a row of a gas table, by its Mach number or by any one of its ratios."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, one_of, refuse
from pipeflow.physics.core.cases import together
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.gases.ideal_gas import ratio_of_heats
from pipeflow.units.convert import Array, Value, number, plain
from pipeflow.units.doubts import Note, doubt, noted, wording

Ratios = Callable[[Array, Array], dict[str, Array]]  # a table: its ratios at Ma and k
FASTEST = 1e4  # the Mach number at which a table ends


def row_of(
    ratios: Ratios,
    mach: Value,
    k: Value,
    supersonic: bool | None,
    given: dict[str, Value],
    **limits: float,
) -> dict[str, Any]:
    """The fields of a table's result. The `limits` are on a Mach number that is given."""
    if np.asarray(supersonic).ndim or supersonic not in (None, True, False):
        raise InputError(
            f"supersonic={brief(supersonic)} cannot be used here. Write True or False."
        )
    names = list(ratios(np.float64(1), np.float64(1.4)))
    given = {one_of(name, names, "ratio"): value for name, value in given.items()}
    if len(given) + (mach is not None) != 1:
        raise InputError(f"Give exactly one of mach, {', '.join(names)}.")
    if given:
        ((name, typed),) = given.items()
        value = number(typed, name, at_least=0)
    else:
        name, value = "mach", number(mach, "mach", **limits)
    value, k = together((), **{name: value}, heat_capacity_ratio=ratio_of_heats(k))
    with np.errstate(all="ignore"):
        if given:
            Ma, notes = _entered(ratios, name, value, k, supersonic)
        else:
            Ma, notes = value, _branch_doubts(value, supersonic)
        row = {"mach": Ma} | ratios(Ma, k)

    fields: dict[str, Any] = {}
    for column, values in row.items():
        if column == "area" and np.any(Ma == 0):
            values = np.array(values)[()]  # gas at rest fills an endless area, as the tables say
        else:
            values = plain(values)
        # Most often one value is read and the row is never shown, so each carries the notes.
        fields[column] = noted(values, notes)
    return fields | {"notes": notes}


def _branch_doubts(Ma: Array, supersonic: bool | None) -> list[Note]:
    if supersonic is None:
        return []
    return doubt(
        Ma < 1 if supersonic else Ma > 1,
        "supersonic={} is not used, because mach={} says the opposite. It only chooses the row "
        "when the table is entered by a ratio.",
        str(bool(supersonic)),
        Ma,
    )


def mach_between(
    ratios: Ratios, name: str, value: Array, k: Array, low: Array, high: Array
) -> Array:
    """The Mach number with this ratio, on a stretch where it only rises or falls; else NaN."""

    def residual(Ma: Array, value: Array, k: Array, sign: Array) -> Array:
        return sign * np.log((ratios(Ma, k)[name] + 1e-300) / value)

    start = np.maximum(low, 1e-30)  # some ratios are infinite at Mach 0
    first, last = ratios(start, k)[name], ratios(high, k)[name]
    sign = np.where(last > first, 1.0, -1.0)
    Ma = find_root(residual, np.ones_like(value), value, k, sign, low=start, high=high).x
    at_low = (abs(value - first) <= 1e-14 * first + 1e-50) & np.isfinite(first)
    at_high = (abs(value - last) <= 1e-14 * last + 1e-15) & (high < FASTEST)
    inside = (np.minimum(first, last) < value) & (value < np.maximum(first, last))
    return np.select([at_low, at_high, inside], [low, high, Ma], np.nan)


def _entered(
    ratios: Ratios, name: str, value: Array, k: Array, supersonic: bool | None
) -> tuple[Array, list[Note]]:
    """The Mach number of the row that has this ratio, and a note if another row has it too."""
    slow = quick = fast = np.full_like(value, np.nan)
    if not supersonic:
        # Rayleigh flow is hottest at Mach 1/√k, so the subsonic branch is searched in two parts.
        slow = mach_between(ratios, name, value, k, 0.0, k**-0.5)
        quick = mach_between(ratios, name, value, k, k**-0.5, 1.0)
    if supersonic or supersonic is None:
        fast = mach_between(ratios, name, value, k, 1.0, FASTEST)
    shared = (
        f"{name}={{}} belongs to two subsonic flows, at Mach {{}} and {{}}. Give the mach instead."
    )
    refuse(quick - slow > 1e-6, wording(shared), value, slow, quick)
    subsonic = np.fmin(slow, quick)
    Ma = np.where(np.isnan(subsonic), fast, subsonic)
    branch = {None: "", True: " supersonic", False: " subsonic"}[supersonic]
    absent = (
        f"{name}={{}} is in no{branch} row of this table, where Mach 1 has {{}}. Check which way "
        "up it is."
    )
    refuse(np.isnan(Ma), wording(absent), value, ratios(np.ones_like(k), k)[name])
    return Ma, doubt(
        fast - subsonic > 1e-6,
        f"{name}={{}} is in two rows. The subsonic one, at Mach {{}}, was taken. Add "
        "supersonic=True for the one at Mach {}, or supersonic=False to keep this one.",
        value,
        subsonic,
        fast,
    )
