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


def changed(original: T, **attributes: Any) -> T:
    """A copy with some SI attributes replaced, unchecked."""
    twin = object.__new__(type(original))
    vars(twin).update(vars(original), **attributes)
    return twin


def map_arrays(function: Callable[..., Any], first: T, *others: T) -> T:
    """`first` with `function` applied to each array in it, and to its match in `others`."""
    mapped: Any = first
    if isinstance(first, np.ndarray | np.generic):
        mapped = function(first, *others)
    elif isinstance(first, list):
        mapped = [map_arrays(function, *items) for items in zip(first, *others, strict=True)]
    elif isinstance(first, Cases):
        mapped = changed(first)
        for name, value in vars(first).items():
            if isinstance(value, np.ndarray | np.generic | list | Cases):
                matches = [vars(other)[name] for other in others]
                vars(mapped)[name] = map_arrays(function, value, *matches)
    return mapped


def shape_of(thing: object) -> tuple[int, ...]:
    """The shape that all the arrays in `thing` broadcast to."""
    shapes: list[tuple[int, ...]] = []
    map_arrays(lambda array: shapes.append(array.shape), thing)
    distinct = [shape for shape in dict.fromkeys(shapes) if shape]
    examples = {f"input {i}": np.broadcast_to(0, shape) for i, shape in enumerate(distinct, 1)}
    return common_shape(**examples)


def flattened(thing: T, shape: tuple[int, ...]) -> T:
    """`thing` with its cases in one row. Scalars stay scalars."""
    return map_arrays(lambda a: np.broadcast_to(a, shape).reshape(-1) if a.ndim else a, thing)


def selected(thing: T, index: Array | slice) -> T:
    """Some of the cases of a flattened `thing`."""
    return map_arrays(lambda a: a[index] if a.ndim else a, thing)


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
