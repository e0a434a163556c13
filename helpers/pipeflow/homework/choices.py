"""Answers that are one of a list."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief
from pipeflow.units.convert import read_one


def listed(items: Sequence[str], last: str = "and") -> str:
    """As a sentence has them: "4 cm, 5 cm and 8 cm"."""
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {last} {items[-1]}"


def _plain(words: object) -> str:
    return " ".join(str(words).casefold().split()).rstrip(".")


def checked_choices(choices: Sequence[object]) -> tuple[str, ...]:
    are_plain = all(isinstance(choice, str | int | float) for choice in choices)
    different = {_plain(choice) for choice in choices} - {""}
    if not are_plain or len(different) < max(2, len(choices)):
        raise InputError(
            f"unit={brief(choices)} is no choice. List two or more that differ, as in "
            "['laminar', 'turbulent']."
        )
    return tuple(map(str, choices))


def _is_the_same_amount(answer: Any, choice: str) -> bool:
    try:
        (theirs, _), (ours, _) = read_one(answer), read_one(choice)
    except (InputError, TypeError, ValueError):
        return False
    if np.ndim(theirs.magnitude) or theirs.dimensionality != ours.dimensionality:
        return False
    return math.isclose(theirs.m_as(ours.units), ours.magnitude, rel_tol=1e-6)


def place_of(answer: object, choices: Sequence[str]) -> int | None:
    """Which choice it is, whatever its letter case, or its unit if it is an amount."""
    for place, choice in enumerate(choices):
        if _plain(answer) == _plain(choice):
            return place
    for place, choice in enumerate(choices):
        if _is_the_same_amount(answer, choice):
            return place
    return None
