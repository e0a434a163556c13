"""Typed text, and quantities from other registries, as our own quantities."""

import math
import re
from functools import lru_cache
from typing import Any

from pipeflow.errors import InputError
from pipeflow.units.numbers import read_number
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import unit
from pipeflow.units.spelling import split_basis, tidy

LONGEST_TEXT = 200


@lru_cache(maxsize=4096)
def _read(text: str, n: float | None) -> tuple[float, Any, str | None]:
    if len(text) > LONGEST_TEXT:
        raise InputError(f"the text is {len(text)} characters long; the limit is {LONGEST_TEXT}.")
    text = tidy(text)
    sign = -1 if text.startswith("-") else 1
    first = read_number(re.sub(r"^[-+] ?", "", text))
    if first is None:
        raise InputError("it does not start with a number.")
    number, rest = first
    # Mixed units, as in 3 ft 4 in or 5'3": a second number with a smaller unit of the same kind.
    mixed = re.fullmatch(r"([a-zA-Z]+\.? |[a-zA-Z]+(?=\d+ ?in)|['′’] ?-?)(\d(?!/[^\d]).*)", rest)
    if mixed:
        large = unit(mixed[1].strip(" -"))
        part, small, _ = _read(mixed[2], n)
        if small.dimensionality != large.dimensionality or not 1 * small < 1 * large:
            raise InputError("it holds two values. Give one, or mixed units such as 3 ft 4 in.")
        number, units, basis = (number * large).m_as(small) + part, small, None
    else:
        name, basis = split_basis(rest)
        units = unit(name, n)
    if not math.isfinite(number):
        raise InputError("the number is too large.")
    return sign * number, units, basis


def read_text(text: str, n: float | None = None) -> tuple[Quantity, str | None]:
    """The quantity in `text`, and the pressure basis that it names, if any."""
    number, units, basis = _read(text, n)
    if basis and units.dimensionality != unit("Pa").dimensionality:
        raise InputError(f"only a pressure can be {basis}.")
    return Quantity(number, units), basis
