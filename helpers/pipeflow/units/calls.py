"""What every public helper does besides its physics: it tells its result how it was called.

The result's notes can then name cases in the user's own terms, and pass on the inputs' remarks.
"""

import inspect
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, cached_property, wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np

from pipeflow.errors import InputError, NoSolutionError
from pipeflow.units.doubts import noted
from pipeflow.units.notes import Note, Notes, Remark, add_remarks, distinct, remarks_of
from pipeflow.units.quantity import Quantity
from pipeflow.units.remembering import fingerprint, memory
from pipeflow.units.signatures import checks_arguments
from pipeflow.units.sweeps import Sweep, which_cases

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")
AnyNote = TypeVar("AnyNote", bound=Note)

# These arguments are lists that make no cases.
_WHOLE_LISTS = {"at", "curve", "fittings", "profile", "radius", "weight_at"}
_IN_WORDS = {"darcy": "Darcy factor", "fanning": "Fanning factor", "ratio": "speed ratio"}
_IN_WORDS |= {"reynolds": "Reynolds number", "tubes": "number of tubes", "mach": "Mach number"}
_signature = cache(inspect.signature)


class Call:
    """The arguments of one call, as the user typed them."""

    def __init__(self, function: Callable[..., Any], given: tuple, named: dict[str, Any]) -> None:
        self._function = function
        # A list is copied, since the user may change it before the notes are read.
        self._given = [list(value) if isinstance(value, list) else value for value in given]
        self._named = named

    def inputs(self) -> Iterator[tuple[str, Any]]:
        """Every argument with its name, and then the arguments that each was made with."""
        bound = _signature(self._function).bind(*self._given, **self._named)
        for name, value in bound.arguments.items():
            if name == "ratio" and isinstance(value, dict):  # the gas tables' **ratio
                yield from value.items()
            yield from _opened(name, value)

    @cached_property
    def remarks(self) -> tuple[Remark, ...]:
        return remarks_of(*_parts_of([*self._given, *self._named.values()]))

    @cached_property
    def sweeps(self) -> list[Sweep]:
        return [
            Sweep(_IN_WORDS.get(name, name.replace("_", " ")), value)
            for name, value in self.inputs()
            if name not in _WHOLE_LISTS and _has_cases(value)
        ]

    def with_cases_named(self, note: AnyNote) -> AnyNote:
        if not (np.ndim(note.sentence.cases) and self.sweeps):
            return note
        return note.changed(which=which_cases(note.sentence, self.sweeps))

    def explained(self, notes: list[Note]) -> list[Note]:
        """The remarks on the input, and then `notes` with their cases named."""
        notes = [self.with_cases_named(note) for note in notes]
        remarks = distinct([*self.remarks, *(note for note in notes if isinstance(note, Remark))])
        return Notes([*remarks, *(note for note in notes if not isinstance(note, Remark))])


def _parts_of(values: Any) -> Iterator[Any]:
    """The values, with lists and dictionaries opened."""
    for value in values:
        if isinstance(value, dict):
            yield from _parts_of(value.values())
        elif isinstance(value, list | tuple):
            yield from _parts_of(value)
        elif not isinstance(value, str | int | float):
            yield value


def _opened(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        return
    parts = value if isinstance(value, list | tuple) else [value]
    # Asking a quantity for what it lacks is slow, as pint prints the whole array in its error.
    objects = [part for part in parts if not isinstance(part, Quantity)]
    made = [part for part in objects if isinstance(getattr(part, "call", None), Call)]
    if not made:
        yield name, value
    for part in made:
        for its_name, its_value in part.call.inputs():
            if its_name not in getattr(part, "measurements", ()):
                yield its_name, its_value


def _has_cases(value: Any) -> bool:
    if isinstance(value, list | tuple | range):
        return len(value) > 1
    numbers = getattr(value, "magnitude", value)
    return math.prod(getattr(numbers, "shape", ())) > 1


_results: ContextVar[list[Any] | None] = ContextVar("results", default=None)


@contextmanager
def results_of_helpers() -> Iterator[list[Any]]:
    """Collects what each helper returns inside the block, but not what helpers ask of each other.

    Arithmetic on a value loses its notes, so this is how `find` and `integral` come by them.
    """
    results: list[Any] = []
    before = _results.set(results)
    try:
        yield results
    finally:
        _results.reset(before)


def helper(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Mark a public function, so that its result knows how it was called."""
    checked = checks_arguments(function)

    @wraps(function)
    def called(*given: Arguments.args, **named: Arguments.kwargs) -> Returned:
        known = memory.get()
        if known is None or hasattr(called, "si"):  # an equation must be seen at every call
            result = worked_out(given, named)
        else:
            key = function, fingerprint([given, named])
            if key not in known:
                known[key] = worked_out(given, named)
            result = known[key]
        collected = _results.get()
        if collected is not None:
            collected.append(result)
        return result

    def worked_out(given: tuple, named: dict[str, Any]) -> Any:
        call = Call(called, given, named)
        before = _results.set(None)
        try:
            result: Any = checked(*given, **named)
        except (InputError, NoSolutionError) as problem:
            add_remarks(problem, call.remarks)  # a meaning that was not intended may be the cause
            raise
        finally:
            _results.reset(before)
        source = result.source if isinstance(result, Quantity) else result
        if hasattr(source, "take_call"):
            source.take_call(call)
            return result
        return noted(result, call.explained(getattr(result, "notes", [])))

    return called
