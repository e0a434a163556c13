"""Newton's method on every flow and head at once.

Each step makes every link's loss a straight line about its present flow, and solves the sparse
system that continuity then gives for the heads. Two places on a link's curve are vertical: at rest
under a yield stress, and at the jump where laminar flow ends. Each becomes a very steep ramp, and
the method also carries how far up that ramp the link is thought to be, which stops it from leaping
to and fro across it.
"""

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
    """Each link's loss of head about its present flow, with slopes against that flow."""

    loss: Array  # in all, with its jumps and less its pumps' head
    slope: Array
    resistance: Array  # the part that is odd in the flow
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
    off_the_ramp = abs(past) >= width
    side_slope = (1 - np.where(off_the_ramp, side * np.sign(past), 0)) / width
    jumps = links.total(links.jump_link, links.jump * np.sign(q) * (1 + past / width) / 2)
    jumps_slope = links.total(links.jump_link, links.jump / 2 * side_slope)

    gain, gain_slope = links.gain(Q)
    return _Slopes(
        loss=chord * Q + jumps - gain,
        slope=slope + jumps_slope + np.maximum(-gain_slope, -0.9 * slope),  # it must stay positive
        resistance=chord * Q,
        resistance_slope=slope,
        side=past / width,
        side_slope=side_slope,
    )


def newton(links: Links, layout: Layout, H: Array, demand: Array, closed: Array) -> State:
    """H holds the reservoirs' heads, and anything at the junctions.

    The `closed` links carry nothing. The others must join every junction to a reservoir.
    """
    start, end, free = layout.start, layout.end, ~layout.fixed
    continuity = Continuity(layout)
    scale = links.scale
    Q = np.where(closed, 0.0, scale)
    narrow = RAMP * scale.min()  # the width of the ramp through zero flow
    held, _ = links.resistance(scale)
    side = np.sign(Q[links.jump_link] - links.critical)
    errors: list[float] = []
    for step in range(MOST_STEPS):
        # How far is each link from its balance of energy, and each junction from continuity?
        now = _linearised(links, Q, narrow, held, side)
        error = np.where(closed, 0.0, now.loss - (H[start] - H[end]))
        unmet = continuity.outflow(Q) + np.where(free, demand, 0.0)
        errors.append(abs(error).max())

        heads = max(abs(H).max(), abs(now.loss).max(), 1e-6)
        flows = max(abs(Q).max(), narrow)
        slack = 1e-11 * heads + now.slope * (1e-14 * abs(Q) + 1e-15 * flows)
        links_balance = np.all(abs(error) <= slack)
        junctions_balance = abs(unmet).max(initial=0) <= 1e-11 * flows + 10 * narrow
        if step > 0 and links_balance and junctions_balance:
            at_jump = links.total(links.jump_link, abs(now.side) < 1) > 0
            return State(Q, H, at_rest=abs(Q) <= narrow, at_jump=at_jump, errors=errors)

        # Correct the heads, and then the flows.
        slope = now.slope
        if step == 0:  # the first flows are arbitrary. A chord through zero forgets them
            slope = slope - now.resistance_slope + now.resistance / Q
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
            dQ = dQ * _downhill(links, H[start] - H[end], narrow, Q, dQ)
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
    state.Q = np.where(state.at_rest, 0.0, state.Q)
    if creeps.any():
        creep = _flow_for(laws, abs(drive), most=max(abs(state.Q).max(), 1.0))
        state.Q = np.where(creeps, np.sign(drive) * creep, state.Q)


def _flow_for(laws: Links, head: Array, most: float) -> Array:
    """The flow at which each link's resistance uses this head, by bisection on a log scale."""
    low, high = np.full(laws.size, 1e-60), np.full(laws.size, most)
    for _ in range(50):
        middle = np.sqrt(low * high)
        too_slow = laws.resistance(middle)[0] < head
        low, high = np.where(too_slow, middle, low), np.where(too_slow, high, middle)
    return low


def _downhill(links: Links, fall: Array, narrow: float, Q: Array, dQ: Array) -> float:
    """The share of the step dQ at which the errors in head stop pulling along it."""

    def resists(share: float) -> float:
        flows = Q + share * dQ
        error = _linearised(links, flows, narrow, held=flows, side=0.0).loss - fall
        return error @ dQ

    low, high = 0.0, 1.0
    if resists(high) <= 0:
        return high
    for _ in range(12):
        middle = (low + high) / 2
        if resists(middle) < 0:
            low = middle
        else:
            high = middle
    return high
