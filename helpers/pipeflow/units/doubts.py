"""Doubts: how a result says that it lies outside its model's range.

A note is written once, as a template such as "The exit is at {:pressure}". Each field names the
kind of the SI value that fills it, so that the note can show in whichever units its result does.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from string import Formatter
from types import SimpleNamespace
from typing import Any

import numpy as np

from pipeflow.errors import first_case
from pipeflow.units.convert import Array, out, plain
from pipeflow.units.display import head_unit, text
from pipeflow.units.kinds import (
    DENSITY,
    LENGTH,
    MASS_FLOW,
    POWER,
    PRESSURE,
    SHEAR_RATE,
    TEMPERATURE,
    VELOCITY,
    VISCOSITY,
    VOLUME_FLOW,
    Kind,
)
from pipeflow.units.notes import Note, Remark, Sentence
from pipeflow.units.quantity import Quantity
from pipeflow.units.sweeps import which_cases

_KINDS = {
    "density": DENSITY,
    "flow": VOLUME_FLOW,
    "head": LENGTH,
    "length": LENGTH,
    "mass_flow": MASS_FLOW,
    "power": POWER,
    "pressure": PRESSURE,
    "rate": SHEAR_RATE,
    "temperature": TEMPERATURE,
    "velocity": VELOCITY,
    "viscosity": VISCOSITY,
}


def field_for(kind: Kind) -> str:
    """The field of a template that shows this kind of value."""
    return "{:" + {known: name for name, known in _KINDS.items()}.get(kind, "") + "}"


class _Wording(Formatter):
    def __init__(self, system: str) -> None:
        self.system = system

    def format_field(self, value: Any, kind: str) -> str:
        if kind == "percent":
            return f"{text(100 * value, digits=2)} %"
        if not kind:
            return value if isinstance(value, str) else text(value)
        unit = None  # the one in which it reads most easily
        if kind == "head":
            unit = head_unit(self.system)
        elif kind == "temperature" and self.system == "SI":
            unit = "°C"
        return text(out(value, _KINDS[kind]), unit, self.system)


def wording(template: str, system: str = "SI") -> Callable[..., str]:
    """A function that fills `template` with SI values. Errors are worded with it too."""
    return partial(_filled, template, system)


def _filled(template: str, system: str, *values: Any) -> str:
    return _Wording(system).format(template, *values) if values else template


def doubt(condition: Any, template: str, *values: Any, first: bool = False) -> list[Note]:
    """A note if `condition` holds in any case, filled with that case's `values`; else none."""
    if not np.any(condition):
        return []
    cases, *arrays = np.broadcast_arrays(condition, *values)
    in_si, in_us = wording(template, "SI"), wording(template, "US")
    quoted = [array[first_case(cases)] for array in arrays]
    sentence = Sentence(in_si(*quoted), partial(in_us, *quoted), first=first)
    if not cases.ndim:
        return [Note(sentence)]
    last = [array.flat[np.flatnonzero(cases)[-1]] for array in arrays]
    note = Note(sentence).changed(cases=cases != 0, figures_vary=in_si(*last) != sentence.si)
    return [note.changed(which=which_cases(note.sentence, []))]


def beyond(
    value: Array, limits: Any, name: str, model: str, advice: str, kind: str = "", where: Any = True
) -> list[Note]:
    """A note if `value` is outside the (low, high) `limits` of `model`."""
    low, high = limits
    field = f"{{:{kind}}}"
    start = f"{name} is {field}, so {model} is outside its range, which is {field} or"
    return [
        *doubt(where & (value < low * (1 - 1e-9)), f"{start} more. {advice}", value, low),
        *doubt(where & (value > high * (1 + 1e-9)), f"{start} less. {advice}", value, high),
    ]


def about(label: str, notes: Iterable[Note]) -> list[Note]:
    """The same notes, each saying which part it is about."""
    labelled: list[Note] = []
    for note in notes:
        inner = note.sentence.subject
        if isinstance(note, Remark):  # it is about the input, wherever that is used
            labelled.append(note)
        else:
            labelled.append(note.changed(subject=f"{label}: {inner}" if inner else label))
    return labelled


def about_each(names: Sequence[str], notes: Iterable[Note]) -> list[Note]:
    """Notes on an array of parts, each with the names of the parts that it is about."""
    named = []
    for note in notes:
        where = np.flatnonzero(np.broadcast_to(note.sentence.cases, len(names)))
        label, *others = dict.fromkeys(names[int(i)] for i in where)
        if len(others) > 5:
            label += f" (and likewise {', '.join(others[:5])} and {len(others) - 5} more)"
        elif others:
            label += f" (and likewise {', '.join(others)})"
        named += about(label, [note.changed(cases=True, which="")])
    return named


class _Noted:
    """A bare number or array that is in doubt. In a notebook it shows why."""

    notes: Sequence[Note] = ()

    @property
    def remarks(self) -> tuple[Note, ...]:
        return tuple(note for note in self.notes if isinstance(note, Remark))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text("\nNote: ".join([repr(plain(self)), *self.notes]))


class _NotedNumber(_Noted, float):
    pass


class _NotedArray(_Noted, np.ndarray):
    def __array_wrap__(self, array: Any, *_: Any) -> Any:
        return np.asarray(array)[()]  # what is worked out from it is an ordinary array


def noted(value: Any, notes: list[Note]) -> Any:
    """A value that is a whole result, with its `notes`."""
    if isinstance(value, Quantity):
        remarks = tuple(note for note in notes if isinstance(note, Remark))
        value.source = SimpleNamespace(notes=notes, remarks=remarks)
    elif notes:
        value = value.view(_NotedArray) if np.ndim(value) else _NotedNumber(value)
        value.notes = notes
    return value
