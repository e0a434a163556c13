"""The height of every joint of a line, from its ends' levels and its pipes' rises.

With no level, the rises give every height, and a pipe with no rise is level. With levels, whatever
part of their difference no rise accounts for lies somewhere in the pipes that have none. A joint
between two such places has a height that is not known.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError, first_case, refuse
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.units.convert import UNKNOWN, Array
from pipeflow.units.doubts import wording
from pipeflow.units.notes import Remark, remark

ZERO = np.float64(0)
GIVE_RISES = (
    "Give the rise of each pipe before it, measured from the tank's surface: rise='-3 m' for a "
    "pipe that ends 3 m below it."
)


@dataclass
class Joint:
    """Where two parts meet. If its height is not `known`, z is only the one that we assume."""

    z: Array  # above the first end
    known: bool


def _pipes(elements: list[Any]) -> list[Pipe]:
    return [element for element in elements if isinstance(element, Pipe)]


def _climbs(pipe: Pipe) -> bool:
    return pipe.dz is UNKNOWN or bool(np.any(pipe.dz))


def _has_length(pipe: Pipe) -> bool:
    return pipe.L is UNKNOWN or bool(np.any(pipe.L))


def uses_levels(elements: list[Any]) -> bool:
    """Whether the ends' levels give z₂ − z₁. A single level does so only if nothing rises."""
    given = [end.z is not None for end in (elements[0], elements[-1])]
    if any(map(_climbs, _pipes(elements))):
        return all(given)
    return any(given)


def lift(elements: list[Any], by_levels: bool) -> Array:
    """z₂ − z₁. Beside an end that has a level, one that has none is at level zero."""
    if not by_levels:
        return sum((pipe.dz for pipe in _pipes(elements)), ZERO)
    first, last = (ZERO if end.z is None else end.z for end in (elements[0], elements[-1]))
    return last - first


def _unmeasured(elements: list[Any]) -> list[int]:
    """The places of the parts whose rise was not given, and which could have one."""
    pipes = _pipes(elements)
    places = [
        i
        for i, element in enumerate(elements)
        if isinstance(element, Pipe) and not element.rise_given and _has_length(element)
    ]
    rises_say_enough = any(map(_climbs, pipes)) or (places and any(p.rise_given for p in pipes))
    if not rises_say_enough:  # a line may leave a tank at any depth
        places += [i for i in (0, len(elements) - 1) if elements[i].has_depth]
    return sorted(places)


def is_settled(elements: list[Any]) -> bool:
    """Whether no level or rise is UNKNOWN."""
    rises = [pipe.dz for pipe in _pipes(elements)]
    return not any(value is UNKNOWN for value in (elements[0].z, elements[-1].z, *rises))


def _unaccounted(elements: list[Any]) -> Array:
    """The part of the levels' difference that the rises leave out."""
    total = lift(elements, by_levels=True)
    rest = total - lift(elements, by_levels=False)
    return np.where(abs(rest) > 1e-6 * (1 + abs(total)), rest, 0.0)


def check_heights(elements: list[Any]) -> None:
    """Levels and rises must not contradict each other, or leave the unknown with no meaning."""
    pipes, levels = _pipes(elements), (elements[0].z, elements[-1].z)
    if not any(map(_climbs, pipes)):
        return
    has_room = uses_levels(elements) and bool(_unmeasured(elements))
    unknown_level = any(level is UNKNOWN for level in levels)
    unknown_rise = any(pipe.dz is UNKNOWN for pipe in pipes)
    if (unknown_level and not has_room) or (unknown_rise and uses_levels(elements)):
        raise InputError(
            "The line has both levels and rises, and one of them is UNKNOWN. Give its heights in "
            "just one way."
        )
    if uses_levels(elements) and not has_room:
        disagree = wording(
            "The ends' levels differ by {:length}, but the pipes' rises add up to {:length}. Make "
            "them agree, or leave the rises out."
        )
        refuse(_unaccounted(elements) != 0, disagree, lift(elements, True), lift(elements, False))


def joints(elements: list[Any], by_levels: bool) -> list[Joint]:
    """The joint before each part, and then the far end. A Tank's surface counts as a joint.

    Where the heights are not known, the line is taken to run as low as its ends allow.
    """
    rises = [ZERO] * len(elements)
    for i, element in enumerate(elements):
        if isinstance(element, Pipe) and element.dz is not UNKNOWN:
            rises[i] = element.dz
    unmeasured: list[int] = []
    if by_levels and not is_settled(elements):
        unmeasured = _unmeasured(elements)
    elif by_levels and np.any(_unaccounted(elements)):
        rest = _unaccounted(elements)
        unmeasured = _unmeasured(elements) or [0, len(elements) - 1]
        span = range(unmeasured[0], unmeasured[-1] + 1)
        free = [i for i in span if isinstance(elements[i], Pipe) and not elements[i].rise_given]
        if not free:
            free = unmeasured
        falls_in, climbs_in = free[0], free[-1]
        rises[falls_in] = rises[falls_in] + np.minimum(rest, 0)
        rises[climbs_in] = rises[climbs_in] + np.maximum(rest, 0)

    found = [Joint(ZERO, known=True)]
    for i, rise in enumerate(rises):
        between = bool(unmeasured) and unmeasured[0] <= i < unmeasured[-1]
        found.append(Joint(found[-1].z + rise, known=not between))
    return found


def height_remarks(elements: list[Any], by_levels: bool) -> list[Remark]:
    """Says so if a level or a rise that was given plays no part in the balance."""
    start, end, pipes = elements[0], elements[-1], _pipes(elements)
    if by_levels:
        some_rises = any(pipe.rise_given for pipe in pipes)
        every_rise = all(pipe.rise_given for pipe in pipes if _has_length(pipe))
        if not (some_rises and every_rise) or _unmeasured(elements):
            return []
        return _remark_where(
            _unaccounted(elements) != 0,
            "the levels were used",
            "The pipes were given no rise, but the ends' levels differ by {:length}. The levels "
            "were used. If the line is level, give its ends the same level.",
            lift(elements, by_levels),
        )
    if start.z is None and end.z is None:
        return []
    rise = lift(elements, by_levels)
    if end.z is None:
        has, lacks, given, found = "first", "last", start.z, start.z + rise
    else:
        has, lacks, given, found = "last", "first", end.z, end.z - rise
    return _remark_where(
        (given != 0) & (abs(found) > 1e-6 * abs(given)),
        "the rises were used, and not the level",
        f"Only the {has} end has a level, {{:length}}. The rises were used, which put the {lacks} "
        "end at {:length}, so that level has no effect on the answer. If it should, give both ends "
        "a level and leave the rises out. A rise is measured from a Tank's surface.",
        given,
        found,
    )


def assumed_height(label: str, z: Array) -> Remark:
    """The remark on a pressure at a joint whose height is not known."""
    first = np.ravel(z)[0]
    if first > 0:
        place = "{:head} above"
    elif first < 0:
        place = "{:head} below"
    else:
        place = "level with"
    start = f"{label}: Its height is not known, so this value takes it to be "
    rest = f"{place} point 1. {GIVE_RISES}"
    si, us = (start + wording(rest, system)(abs(first)) for system in ("SI", "US"))
    return remark(f"height of {label}", "at an assumed height", si, us)


def _remark_where(condition: Array, tag: str, template: str, *values: Array) -> list[Remark]:
    if not np.any(condition):
        return []
    condition, *arrays = np.broadcast_arrays(condition, *values)
    quoted = [array[first_case(condition)] for array in arrays]
    return [remark("heights", tag, wording(template)(*quoted), wording(template, "US")(*quoted))]
