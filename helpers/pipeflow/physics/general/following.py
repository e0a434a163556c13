"""Following a known root, after the equations have changed.

The homework's checker solves a problem again for each slip, so this takes few trials and soon
gives up. It is Broyden's method, on the logarithms of the unknowns.
"""

from contextvars import ContextVar
from typing import Any, Protocol

import numpy as np

from pipeflow.errors import NoSolutionError
from pipeflow.physics.general.trials import Equations, Trial

MOST_TRIALS = 25
STEP = 1e-6  # for the first slopes
LONGEST_STEP = 3.0  # a factor of 20


class Follower(Protocol):
    """Something that solves the same problem many times."""

    def earlier_root(self) -> tuple[float, ...] | None:
        """Where this call of `find` ended the first time, or None if this is the first time."""

    def found(self, root: tuple[float, ...], values: dict[str, Any]) -> dict[str, Any]:
        """Hears each unknown's value, and returns those to go on with."""


follower: ContextVar[Follower | None] = ContextVar("follower", default=None)


def followed(equations: Equations, start: tuple[float, ...]) -> Trial:
    """The root that `start` has moved to. No unknown changes its sign."""
    first = equations.at(*start)

    def errors(u: np.ndarray) -> np.ndarray:
        trial = equations.at(*(np.array(start) * np.exp(u)))
        if trial.refused or first.refused:
            return np.full(u.size, np.nan)
        as_ratio = first.left * first.right > 0
        return np.where(as_ratio, np.log(trial.left / trial.right), trial.gaps / first.sizes)

    with np.errstate(all="ignore"):
        u = np.zeros(len(start))
        here = errors(u)
        if not first.refused and np.all(abs(first.gaps) <= 1e-9 * first.sizes):
            return first
        slopes = np.transpose([(errors(step) - here) / STEP for step in STEP * np.eye(u.size)])
        longest = LONGEST_STEP
        for _ in range(MOST_TRIALS):
            if not np.isfinite(slopes).all() or np.linalg.det(slopes) == 0:
                break
            step = -np.linalg.solve(slopes, here)
            if abs(step).max() < 1e-7:
                return equations.at(*(np.array(start) * np.exp(u + step)))
            step *= min(1, longest / abs(step).max())
            there = errors(u + step)
            if not np.isfinite(there).all():
                longest = abs(step).max() / 2
                continue
            slopes += np.outer(there - here - slopes @ step, step) / (step @ step)
            u, here = u + step, there
    raise NoSolutionError("The root could not be followed.")
