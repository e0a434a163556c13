"""Newton's method on every flow and head at once.

Each step makes every link's loss a straight line about its present flow, and solves the sparse
system that continuity then gives for the heads. Two places on a link's curve are vertical: at rest
under a yield stress, and at the jump where laminar flow ends. Each becomes a very steep ramp, and
the method also carries how far up that ramp the link is thought to be, which stops it from leaping
to and fro across it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pipeflow.errors import NoSolutionError
from pipeflow.physics.networks.continuity import Continuity
from pipeflow.physics.networks.links import Links
from pipeflow.physics.networks.nodes import Layout
from pipeflow.units.convert import Array

RAMP = 1e-10  # the width of a ramp, as a share of the flow
MOST_STEPS = 400


@dataclass
class State:
    Q: Array
    H: Array
    at_rest: Array  # the links that are on the ramp through zero
    at_jump: Array
    errors: list[float]  # the greatest error in any link's head, before each step

    @property
    def head_noise(self) -> float:
        """A difference of heads that is too small to trust."""
        return 1e-10 * max(abs(self.H).max(), 1e-3)


class _Slopes(NamedTuple):
    loss: Array
    slope: Array
    resistance: Array
    resistance_slope: Array
    side: Array  # of each jump, from −1 to 1
    side_slope: Array


def _linearised(links: Links, Q: Array, narrow: float, held: Array, side: Array) -> _Slopes:
    """`held` is the resistance that the last step expected, and `side` the same for each jump."""
    size = np.maximum(abs(Q), narrow)
    head, tangent = links.resistance(size)
    chord = head / size
    # A curve that flattens sends Newton's step past zero, unless the last step saw it coming.
    agreed = np.clip(held * np.sign(Q) / (head + 1e-300), -1, 1)
    slope = np.where(tangent < chord, chord - (chord - tangent) * agreed, tangent)
    slope = np.where(abs(Q) <= narrow, chord, slope)

    q = Q[links.jump_link]
    past = abs(q) - links.critical
    width = np.maximum(abs(past), RAMP * links.critical)
    side_slope = (1 - side * np.sign(past) * (abs(past) >= width)) / width
    jumps = links.total(links.jump_link, links.jump * np.sign(q) * (1 + past / width) / 2)
    steep = links.total(links.jump_link, links.jump / 2 * side_slope)

    gain, gain_slope = links.gain(Q)
    total = slope + steep + np.maximum(-gain_slope, -0.9 * slope)
    return _Slopes(chord * Q + jumps - gain, total, chord * Q, slope, past / width, side_slope)


def newton(links: Links, layout: Layout, H: Array, demand: Array, closed: Array) -> State:
    """H holds the reservoirs' heads, and anything at the junctions.

    The `closed` links carry nothing. The others must join every junction to a reservoir.
    """
    start, end, free = layout.start, layout.end, ~layout.fixed
    continuity = Continuity(layout)
    scale = links.scale
    Q, narrow = np.where(closed, 0.0, scale), RAMP * scale.min()
    held, side = links.resistance(scale)[0], np.sign(Q[links.jump_link] - links.critical)
    errors: list[float] = []
    for step in range(MOST_STEPS):
        now = _linearised(links, Q, narrow, held, side)
        error, unmet = now.loss - (H[start] - H[end]), continuity.outflow(Q) + demand * free
        error[closed] = 0.0
        errors.append(abs(error).max())
        heads, flows = max(abs(H).max(), abs(now.loss).max(), 1e-6), max(abs(Q).max(), narrow)
        slack = 1e-11 * heads + now.slope * (1e-14 * abs(Q) + 1e-15 * flows)
        if (
            step
            and np.all(abs(error) <= slack)
            and abs(unmet).max(initial=0) <= 1e-11 * flows + 10 * narrow
        ):
            band = abs(now.side) < 1
            return State(Q, H, abs(Q) <= narrow, links.total(links.jump_link, band) > 0, errors)
        # The first flows are arbitrary. A chord through zero, unlike a tangent, forgets them.
        slope = now.slope if step else now.slope - now.resistance_slope + now.resistance / Q
        conductance = 1 / np.maximum(slope, 1e-7 * heads / max(flows, scale.max()))
        conductance[closed] = 0.0
        try:
            dH = continuity.heads(conductance, continuity.outflow(conductance * error) - unmet)
        except RuntimeError:  # the matrix is singular: nothing resists the flow
            break
        H = H + dH
        dQ = conductance * (dH[start] - dH[end] - error)
        held = now.resistance + now.resistance_slope * dQ
        growth = (dQ * np.sign(Q))[links.jump_link]
        side = np.clip(now.side + now.side_slope * growth, -1, 1)
        if step > 25:  # it is going round in circles, so go only as far as helps
            dQ = dQ * _downhill(
                lambda q, H=H: _linearised(links, q, narrow, q, 0.0).loss - (H[start] - H[end]),
                Q,
                dQ,
            )
        Q = Q + dQ
    raise NoSolutionError(
        "No steady flows balance this network. Check that every loop and every path between "
        "reservoirs has a pipe or a valve to limit its flow."
    )


def settle(laws: Links, layout: Layout, state: State, closed: Array) -> None:
    """Take links off their ramps: to the jump, to exactly zero, or to the creep that they allow."""
    drive = state.H[layout.start] - state.H[layout.end] + laws.gain(state.Q)[0]
    noise = state.head_noise
    state.at_rest |= (abs(drive) <= noise) & (abs(state.Q) < 1e-11 * abs(state.Q).max())
    q = state.Q[laws.jump_link]
    on_ramp = abs(abs(q) - laws.critical) < RAMP * laws.critical
    state.Q[laws.jump_link[on_ramp]] = (np.sign(q) * laws.critical)[on_ramp]
    creeps = state.at_rest & ~closed & (abs(drive) > laws.holds + noise)
    low, high = np.full(laws.size, 1e-60), np.maximum(abs(state.Q).max(), 1.0) * np.ones(laws.size)
    for _ in range(50 * creeps.any()):
        middle = np.sqrt(low * high)
        short = laws.resistance(middle)[0] < abs(drive)
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    state.Q = np.where(state.at_rest, np.sign(drive) * low * creeps + 0.0, state.Q)


def _downhill(error_at: Callable[..., Array], Q: Array, dQ: Array) -> float:
    """The share of a step at which the errors stop pulling along it."""
    low, high = 0.0, 1.0
    if error_at(Q + dQ) @ dQ <= 0:
        return high
    for _ in range(12):
        middle = (low + high) / 2
        low, high = (middle, high) if error_at(Q + middle * dQ) @ dQ < 0 else (low, middle)
    return high
