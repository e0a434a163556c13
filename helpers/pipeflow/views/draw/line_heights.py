"""How high each part of a schematic is drawn. Heights keep their order, but not their scale."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.physics.core.cases import changed
from pipeflow.physics.lines.heights import is_settled, joints, uses_levels
from pipeflow.physics.pipes.elements import Element, Pipe, Tank
from pipeflow.physics.pipes.equipment import Machine, Pump, Valve
from pipeflow.units.convert import UNKNOWN, Array, out
from pipeflow.units.display import text
from pipeflow.units.kinds import LENGTH

HIGHEST = 1.35  # the drawn difference between the highest and the lowest point, if there is room
DEPTH = 0.6  # of a pipe below a tank's surface. No two heights are drawn closer than this


@dataclass
class Heights:
    """Where one part is drawn. Each pair is for its inlet and its outlet."""

    level: Array  # what its rise is measured between. At a tank, that is the surface
    pipe: Array  # where the pipe itself runs. At a tank, that is where it enters
    rise: str = ""  # what is written between the two levels
    dips: bool = False  # whether the part is a tank that the pipe enters from above


def drawn_heights(elements: list[Element], units: str) -> list[Heights]:
    """The heights of each part."""
    likely = _with_likely_heights(elements)
    z = np.array([np.mean(joint.z) for joint in joints(likely, uses_levels(likely))])
    known = [joint.known for joint in joints(elements, uses_levels(elements))]
    level = _spread(z)
    pipe = level.copy()
    if _only_joins_level_tanks(elements, z):
        pipe -= DEPTH

    # Views of the same arrays, from each end inwards.
    first_dips = _join_tank(elements, known, level, pipe, _lifts_from_surface(elements, z))
    last_dips = _join_tank(
        elements[::-1], known[::-1], level[::-1], pipe[::-1], _falls_from_crest(elements, z)
    )
    heights = [Heights(level[i : i + 2], pipe[i : i + 2]) for i in range(len(elements))]
    heights[0].dips, heights[-1].dips = first_dips, last_dips
    for i, element in enumerate(elements):
        if isinstance(element, Pipe) and level[i] != level[i + 1]:
            heights[i].rise = _rise_in_words(elements, i, units)
    return heights


def _with_likely_heights(elements: list[Any]) -> list[Any]:
    """An UNKNOWN rise or level goes uphill if something drives the flow, and else downhill."""
    rises = [abs(np.mean(e.dz)) for e in elements if isinstance(e, Pipe) and e.dz is not UNKNOWN]
    size = 2 * sum(rises) or np.float64(1)
    rise = size if _is_driven(elements) else -size
    likely = list(elements)
    for i, element in enumerate(elements):
        if isinstance(element, Pipe) and element.dz is UNKNOWN:
            likely[i] = changed(element, dz=rise)
    for end, other, above_other in ((0, -1, -rise), (-1, 0, rise)):
        if likely[end].z is UNKNOWN:
            other_level = likely[other].z
            if other_level is None or other_level is UNKNOWN:
                other_level = 0
            likely[end] = changed(likely[end], z=other_level + above_other)
    return likely


def _is_driven(elements: list[Any]) -> bool:
    if any(isinstance(element, Pump) for element in elements):
        return True
    p_1, p_2 = elements[0].p, elements[-1].p
    return p_1 is not UNKNOWN and p_2 is not UNKNOWN and np.mean(p_1) > np.mean(p_2)


def _spread(z: Array) -> Array:
    """Drawn heights in the order of the true ones, far enough apart to be told apart."""
    shares = np.round((z - z.min()) / (np.ptp(z) or 1), 9)
    distinct, place = np.unique(shares, return_inverse=True)
    steps = np.maximum(HIGHEST * np.diff(distinct), DEPTH)
    return np.concatenate([[0], np.cumsum(steps)])[place]


def _only_joins_level_tanks(elements: list[Element], z: Array) -> bool:
    """Whether the whole line may run below the surface, having no part whose height matters."""
    first, *parts, last = elements
    between_tanks = isinstance(first, Tank) and isinstance(last, Tank)
    has_equipment = any(isinstance(part, Machine | Valve) for part in parts)
    return between_tanks and not has_equipment and np.ptp(z) == 0


def _has_own_rise(element: Element) -> bool:
    return isinstance(element, Pipe) and (element.dz is UNKNOWN or bool(np.any(element.dz)))


def _lifts_from_surface(elements: list[Element], z: Array) -> bool:
    """Whether the first pipe is a suction lift, or the rising leg of a siphon."""
    return _has_own_rise(elements[1]) and z[2] > z[0] and not isinstance(elements[2], Tank)


def _falls_from_crest(elements: list[Element], z: Array) -> bool:
    """Whether the last pipe comes down from above both ends, as a siphon's does."""
    return _has_own_rise(elements[-2]) and z[-3] > max(z[0], z[-1])


def _join_tank(
    elements: list[Element], known: list[bool], level: Array, pipe: Array, dips: bool
) -> bool:
    """If the first part is a tank, move `pipe` to where it enters. Return whether it dips."""
    if not isinstance(elements[0], Tank):
        return False
    if dips:
        pipe[:2] = level[2]
        return True
    surface = level[0]
    pipe[0] = min(surface - DEPTH, level[1])  # a fall that is in no pipe is the tank's own depth
    neighbour = elements[1]
    if isinstance(neighbour, Pipe) and level[1] == surface:
        is_only_a_fitting = neighbour.L is not UNKNOWN and not np.any(neighbour.L)
        if _has_own_rise(neighbour) or not is_only_a_fitting:
            pipe[1] = pipe[0]
    # A joint whose height nobody gave need not come back up to the surface.
    for i in range(1, len(elements)):
        if level[i] != surface or (known[i] and pipe[i] == surface):
            break
        pipe[i] = pipe[0]
        is_measured_from_surface = i == 1 and isinstance(neighbour, Pipe)
        if not known[i] and not is_measured_from_surface:
            level[i] = pipe[0]
    return False


def _rise_in_words(elements: list[Any], i: int, units: str) -> str:
    """The size of a pipe's rise or fall, if it was given or follows from the levels."""
    if _has_own_rise(elements[i]):
        rise = elements[i].dz
    else:
        every = joints(elements, uses_levels(elements))
        inlet = every[0] if isinstance(elements[i - 1], Tank) else every[i]
        outlet = every[-1] if isinstance(elements[i + 1], Tank) else every[i + 1]
        if not (inlet.known and outlet.known):
            return ""
        rise = outlet.z - inlet.z if is_settled(elements) else UNKNOWN
    if rise is UNKNOWN:
        return "?"
    if np.ptp(rise) > 0:
        return "varies"
    return text(out(abs(np.ravel(rise)[0]), LENGTH), system=units)
