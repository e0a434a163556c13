"""The pieces of working that every topic shares."""

import re
from collections.abc import Callable

import numpy as np

from pipeflow import equations as eq
from pipeflow.homework.method import Method, Step, WorkedFarEnough

GC = 32.174  # lb·ft/(lbf·s²)
FOOT = 0.3048  # m


def bore_of(m: Method, D: float) -> float:
    return m.slip(D, radius_for_bore=D / 2, bore_for_radius=2 * D)


def area_of(m: Method, D: float) -> float:
    A = eq.area.si(D)
    return m.slip(
        A,
        area_without_quarter=4 * A,
        area_of_a_square=D**2,
        area_with_half=2 * A,
        bore_not_squared=np.pi * D / 4,
        bore_in_feet_not_squared=np.pi * D * FOOT / 4,
        area_without_pi=A / np.pi,
    )


def length_over_bore(m: Method, L: float) -> float:
    """The length that, divided by the bore, gives the student's L/D."""
    return m.slip(
        L,
        radius_in_length_ratio=2 * L,
        mm_in_length_ratio=L / 1000,
        inches_in_length_ratio=L / 12,
    )


def darcy_of(m: Method, f: float) -> float:
    return m.slip(f, fanning_for_darcy=f / 4, darcy_for_fanning=4 * f)


def rooted(m: Method, root: float) -> float:
    """A value that its formula gives as a square root."""
    return m.slip(root, no_square_root=root**2)


def step_name(label: str) -> str:
    """The label of a pipe or a port, as it can be typed in the name of a step."""
    return re.sub(r"\W+", "_", label).lower()


Residual = Callable[[float], float]


def solved(residual: Residual, near: float) -> float:
    """The positive root nearest to `near`, or NaN. SciPy would take longer to load than to solve.

    `residual` is last called at that root, so the steps that it records are the root's.
    """
    here = residual(near)
    sides = [1, -1]
    for ratio in (1.3, 3, 30, 1e3, 1e6):
        for side in list(sides):
            far = near * ratio**side
            there = residual(far)
            if here * there <= 0:
                return _between(residual, near, here, far, there)
            if abs(there) < abs(here):  # the root is probably on this side, so try it first
                sides = [side, -side]
    return np.nan


def _between(residual: Residual, a: float, at_a: float, b: float, at_b: float) -> float:
    """False position on a logarithmic scale. Anderson and Björck's weight moves both ends."""
    has_stalled = False
    for _ in range(100):
        width = np.log(a / b)
        step = width / 2 if has_stalled else width * at_b / (at_b - at_a)
        x = b * np.exp(np.copysign(max(abs(step), 1e-10), width))
        at_x = residual(x)
        if np.isnan(at_x):
            break
        remaining = at_x / at_b if at_b else 0.0
        has_stalled = remaining > 0.9
        if at_x == 0 or abs(width) < 1e-9 or (abs(step) < 1e-5 and remaining < 0.1):
            return x
        if remaining < 0:
            a, at_a = b, at_b
        else:
            at_a *= 0.5 if has_stalled else 1 - remaining
        b, at_b = x, at_x
    return np.nan


def on_a_straight_line(residual: Residual, near: float) -> float:
    """The root of a residual that two points fix."""
    here, there = residual(near), residual(2 * near)
    return near * (1 - here / (there - here))


def closed(m: Method, residual: Residual, near: float, root: Callable = solved) -> float:
    """The unknown that makes `residual` zero, with the student's own steps carried forward.

    Steps that depend on the unknown form a circle: V gives Re, Re gives f, and f gives V. We cut it
    at the first such step that was sent. That one should follow from their f, and the rest from it.
    """
    theirs = m.theirs
    if not theirs:
        return root(residual, near)

    def steps_at(x: float) -> dict[str, Step]:
        residual(x)
        return dict(m.steps)

    if m.wanted:
        step = steps_at(near).get(m.wanted)
        if step and step.size == steps_at(1.1 * near)[m.wanted].size:
            raise WorkedFarEnough  # their earlier values fix it, whatever the unknown is

    m.theirs = {}
    here, there = steps_at(near), steps_at(1.1 * near)
    circle = [name for name in here if name in theirs and here[name].size != there[name].size]
    circle = [name for name in circle if not name.endswith("darcy")]
    m.theirs = {name: value for name, value in theirs.items() if name not in circle}
    x = root(residual, near)
    if circle:
        first, expected = circle[0], steps_at(x)[circle[0]]
        if first == m.wanted:
            raise WorkedFarEnough

        def from_theirs(x: float) -> float:
            return steps_at(x)[first].compared - theirs[first]

        x = root(from_theirs, near)
        m.settled[first] = expected
    m.theirs = theirs
    residual(x)
    return x
