"""Many cases at once: objects whose arrays are broadcast, indexed and blended together."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from pipeflow.units.convert import Array, common_shape
from pipeflow.units.remembering import Rememberable

T = TypeVar("T")
BLOCK = 32_768  # cases at a time, so that the work stays in the processor's cache


class Cases(Rememberable):
    """An object each of whose NumPy attributes holds one value for each case."""


# What may hold several cases, and what may also be one value for them all.
_SEVERAL = (np.ndarray, list, Cases)
_ANY_NUMBER = (np.generic, *_SEVERAL)


def changed(original: T, **attributes: Any) -> T:
    """A copy with some SI attributes replaced, unchecked."""
    twin = object.__new__(type(original))
    vars(twin).update(vars(original), **attributes)
    return twin


def map_arrays(function: Callable[..., Any], first: T, *others: T, scalars: bool = True) -> T:
    """`first` with `function` applied to each array in it, and to its match in `others`."""
    kinds = _ANY_NUMBER if scalars else _SEVERAL

    def mapped(thing: Any, *matches: Any) -> Any:
        if not isinstance(thing, kinds):
            return thing
        if isinstance(thing, list):
            return [mapped(*items) for items in zip(thing, *matches, strict=True)]
        if not isinstance(thing, Cases):
            return function(thing, *matches) if scalars or thing.ndim else thing
        twin = changed(thing)
        for name, value in vars(thing).items():
            if isinstance(value, kinds):
                vars(twin)[name] = mapped(value, *[vars(match)[name] for match in matches])
        return twin

    return mapped(first, *others)


def shape_of(thing: object) -> tuple[int, ...]:
    """The shape that all the arrays in `thing` broadcast to."""
    by_shape: dict[tuple[int, ...], Array] = {}
    map_arrays(lambda array: by_shape.setdefault(array.shape, array), thing, scalars=False)
    if len(by_shape) < 2:
        return next(iter(by_shape), ())
    return common_shape(**{f"input {i}": array for i, array in enumerate(by_shape.values(), 1)})


def flattened(thing: T, shape: tuple[int, ...]) -> T:
    """`thing` with its cases in one row. Scalars stay scalars."""

    def in_a_row(array: Array) -> Array:
        return (array if array.shape == shape else np.broadcast_to(array, shape)).reshape(-1)

    return map_arrays(in_a_row, thing, scalars=False)


def selected(thing: T, index: Array | slice) -> T:
    """Some of the cases of a flattened `thing`."""
    return map_arrays(lambda array: array[index], thing, scalars=False)


def only_where(mask: Array, function: Callable[..., Array], otherwise: Array, *given: Any) -> Array:
    """`function(*given)` for the cases in `mask`, without ever evaluating it for the rest."""
    if not np.any(mask):
        return otherwise
    shape = shape_of([np.asarray(mask), *given])
    index = np.flatnonzero(np.broadcast_to(mask, shape))
    values = np.array(np.broadcast_to(otherwise, shape)).reshape(-1)
    those_cases = selected(flattened(list(given), shape), index)
    values[index] = function(*those_cases)
    return values.reshape(shape)


def together(others: object, **arguments: Array) -> list[Array]:
    """The arguments, broadcast to the shape that they share with the arrays in `others`."""
    shape = common_shape(**arguments, **{"the rest": np.broadcast_to(0, shape_of(others))})
    return [np.broadcast_to(np.asarray(a, dtype=float), shape) for a in arguments.values()]
