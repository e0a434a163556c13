"""`equations.colebrook`, made fast. Read that one first: it is the equation.

It needs some twenty rounds of substitution, and Newton's method needs three steps. They take least
arithmetic with natural logarithms. So let x = c/√f, where c = ln(10)/2, and the equation becomes

    x + ln(rough + viscous·x) = 0,    where rough = ε/3.7D and viscous = 2.51/(c Re)
"""

import math

import numpy as np

from pipeflow.units.convert import Array

C = math.log(10) / 2


def colebrook(Re: Array, roughness: Array) -> Array:
    """Darcy's factor of `equations.colebrook`, to rounding error. `roughness` is ε/D."""
    rough, viscous = roughness * (1 / 3.7), (2.51 / C) / Re
    if np.min(Re) < 2000:  # only a mistaken solution uses it in laminar flow. It needs more steps
        x = np.minimum(Re / 5, 1)
        for _ in range(8):
            x = _newton_step(x, rough, viscous)
    elif np.size(Re) > 100 and np.max(Re) < 1e30:
        # Single precision holds seven figures, and takes half the time on a long array.
        x = np.float64(_to_seven_figures(np.float32(rough), np.float32(viscous)))
    else:
        x = _to_seven_figures(rough, viscous)
    x = _newton_step(x, rough, viscous)  # each step doubles the number of right figures
    return C**2 / x**2


def _to_seven_figures(rough: Array, viscous: Array) -> Array:
    x = -np.log(rough + viscous * 7)  # from a first guess of x = 7, which is f = 0.027
    x = _newton_step(x, rough, viscous)
    return _newton_step(x, rough, viscous)


def _newton_step(x: Array, rough: Array, viscous: Array) -> Array:
    inside = rough + viscous * x
    error = x + np.log(inside)
    slope = 1 + viscous / inside
    return x - error / slope
