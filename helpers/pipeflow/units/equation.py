"""The decorator that gives a plain equation its units.

It converts each argument to SI by its annotation, runs the body on plain numbers, and gives the
result its unit. `wall_loss.si` is the body alone, which the ready helpers call.
"""

import inspect
from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief
from pipeflow.units.by_hand import absolute_pressure
from pipeflow.units.calls import helper
from pipeflow.units.consistency import consistency_in_si, consistency_out
from pipeflow.units.constants import R
from pipeflow.units.convert import Array, common_shape, number, out, plain, pressure, si, si_either
from pipeflow.units.dimensions import (
    AbsolutePressure,
    Consistency,
    GaugePressure,
    MolarMass,
    Number,
)
from pipeflow.units.doubts import beyond, noted
from pipeflow.units.kinds import HEAT_CAPACITY, MOLAR_MASS
from pipeflow.units.notes import Note
from pipeflow.units.signatures import arguments_of

# The values that make sense, by the end of an argument's name.
_LIMITS: dict[tuple[str, ...], dict[str, float]] = {
    ("diameter", "perimeter", "volume", "temperature_ratio"): {"above": 0},
    ("density", "viscosity", "temperature", "molar_mass", "heat_capacity"): {"above": 0},
    ("reynolds", "index", "slope", "alpha", "beta", "speed_ratio", "size_ratio"): {"above": 0},
    ("length", "area", "darcy", "K", "stress", "rate", "mach", "resistance"): {"at_least": 0},
    ("pressure_drop", "pressure_difference", "available", "coefficient"): {"at_least": 0},
    ("pressure_ratio", "diameter_ratio", "area_ratio"): {"above": 0, "at_most": 1},
    ("efficiency",): {"above": 0, "at_most": 1},
    ("radius",): {"at_least": 0, "at_most": 1},
    ("relative_roughness",): {"at_least": 0, "below": 0.5},
    ("heat_capacity_ratio",): {"at_least": 1, "at_most": 1.7},
}
_SYMBOLS = {"reynolds": "Re", "relative_roughness": "ε/D", "index": "n", "mach": "The Mach number"}


# The homework's checker sets this, to see each step of a problem and to try its slips there.
watcher: ContextVar[Callable[..., Any] | None] = ContextVar("watcher", default=None)


def holds_for(advice: str, **ranges: tuple[float, float]) -> Callable[[Any], Any]:
    """Give an equation the range of each argument. Outside it, the value has a note."""

    def marked(body: Any) -> Any:
        body.ranges, body.advice = ranges, advice
        return body

    return marked


def equation(body: Callable[..., Any]) -> Any:
    """Make `body` take text, quantities and arrays, and return a quantity."""
    signature = inspect.signature(body)

    @wraps(body)
    def with_units(*given: Any, **named: Any) -> Any:
        typed = arguments_of(body, given, named)
        values = _in_si(typed, signature)
        with np.errstate(all="ignore"):
            watch = watcher.get()
            result = watch(body, dict(values)) if watch else body(**values)
        if not np.all(np.isfinite(result)):
            listed = ", ".join(f"{name}={brief(value)}" for name, value in typed.items())
            raise InputError(
                f"{body.__name__} has no real value for {listed}. Check those against its range: "
                f"run pf.equations.{body.__name__}?"
            )
        dimension = signature.return_annotation
        if dimension is Consistency:
            return consistency_out(result, values["index"])
        result = plain(result) if dimension is Number else out(result, dimension.kind)
        return noted(result, _outside_range(body, values))

    public: Any = helper(with_units)
    public.si = body
    return public


def _in_si(typed: dict[str, Any], signature: inspect.Signature) -> dict[str, Array]:
    values = {}
    for name, value in typed.items():
        dimension = signature.parameters[name].annotation
        limits = next((limits for ends, limits in _LIMITS.items() if name.endswith(ends)), {})
        if dimension is Consistency:  # its unit depends on the index
            values[name] = consistency_in_si(value, number(typed["index"], "index", above=0))
        elif dimension is AbsolutePressure:
            values[name] = absolute_pressure(value, name)
        elif dimension is GaugePressure:
            values[name] = pressure(value, "gauge", name)
        elif dimension is MolarMass:  # many books give a gas's own constant R/M instead
            size, kind = si_either(value, (MOLAR_MASS, HEAT_CAPACITY), name, above=0)
            values[name] = size if kind is MOLAR_MASS else R / size
        elif dimension is Number:
            values[name] = number(value, name, **limits)
        else:
            values[name] = si(value, dimension.kind, name, **limits)
    common_shape(**values)
    return values


def _outside_range(body: Any, values: dict[str, Array]) -> list[Note]:
    notes = []
    for name, limits in getattr(body, "ranges", {}).items():
        symbol = _SYMBOLS.get(name, f"The {name.replace('_', ' ')}")
        notes += beyond(values[name], limits, symbol, body.__name__, body.advice)
    return notes
