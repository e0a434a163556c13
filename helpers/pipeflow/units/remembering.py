"""Knowing that a helper is called again with the same values, so that it need not solve again.

The homework's checker works a problem a hundred times, and most slips change none of its inputs.
"""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import numpy as np

from pipeflow.units.quantity import Quantity

Memory = dict[Hashable, Any]
memory: ContextVar[Memory | None] = ContextVar("memory", default=None)


class Rememberable:
    """An argument that is nothing more than its attributes, such as a pipe or a fluid."""


@contextmanager
def remembering(results: Memory) -> Iterator[None]:
    """Inside the block, helpers keep their results in `results`, and look there first."""
    before = memory.set(results)
    try:
        yield
    finally:
        memory.reset(before)


class _Itself:
    """Equal only for the very same object, which it keeps alive."""

    def __init__(self, value: object) -> None:
        self.value = value

    def __hash__(self) -> int:
        return id(self.value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Itself) and other.value is self.value


def fingerprint(value: Any) -> Hashable:
    """Two arguments have the same fingerprint only if they mean the same."""
    if value is None or isinstance(value, str | int | float | np.generic):
        return value
    if isinstance(value, Quantity):
        return fingerprint(value.magnitude), tuple(value.unit_items()), value.basis
    if isinstance(value, np.ndarray):
        return value.shape, value.dtype.str, value.tobytes()
    if isinstance(value, list | tuple):
        return type(value), *map(fingerprint, value)
    if isinstance(value, dict):
        return dict, *map(fingerprint, value.items())
    if isinstance(value, Rememberable):
        # How it was typed makes no difference.
        values = [x for name, x in vars(value).items() if name not in ("_made_with", "_call")]
        return type(value), *map(fingerprint, values)
    if callable(value):  # a function may give something else next time
        return object()
    return _Itself(value)
