"""Which check valves and pumps close.

Solve with every link open. Close the one-way links that run backwards, reopen the closed ones that
the new heads push forwards, and solve again until nothing changes. A link that is a junction's last
path to a reservoir stays open, so that every head has a value.
"""

from typing import Any

import numpy as np

from pipeflow.errors import NoSolutionError
from pipeflow.physics.networks.links import Links
from pipeflow.physics.networks.newton import RAMP, State, newton, settle
from pipeflow.physics.networks.nodes import Layout, groups
from pipeflow.units.convert import Array, said
from pipeflow.units.kinds import VOLUME_FLOW


def steady_state(laws: Links, layout: Layout, H: Array, demand: Array) -> State:
    """The flows and heads at which no one-way link runs backwards."""
    closed = np.zeros(laws.size, dtype=bool)
    tried: set[bytes] = set()
    one_at_a_time = False
    for _ in range(50 + 10 * laws.one_way.sum()):
        state = newton(laws, layout, H, demand, closed)
        settle(laws, layout, state, closed)
        push = push_at_rest(laws, layout, state)
        flow_noise = 1e-11 * abs(state.Q).max() + 10 * RAMP * laws.scale.min()
        backwards = laws.one_way & (state.Q < -flow_noise)
        pushed_open = closed & (push > laws.holds + state.head_noise)
        wrong = np.flatnonzero(backwards | pushed_open)
        if not wrong.size:
            state.Q[laws.one_way & (state.Q < 0)] = 0.0  # rounding error
            return state

        # Changing many links at once is fast, but can repeat itself. Changing the first cannot.
        one_at_a_time = one_at_a_time or closed.tobytes() in tried
        tried.add(closed.tobytes())
        if one_at_a_time:
            wrong = wrong[:1]
        changed = _switched(laws, layout, state, closed, wrong)
        if np.array_equal(changed, closed):
            changed = _exchanged(layout, demand, push, closed, wrong[0])
        closed = changed
    raise NoSolutionError(
        f"No steady flows were found: {_listed(layout.links, wrong)} kept opening and closing. "
        "Check for a pump whose head rises with its flow."
    )


def push_at_rest(laws: Links, layout: Layout, state: State) -> Array:
    """The head that would drive each link forwards, if nothing flowed in it."""
    return state.H[layout.start] - state.H[layout.end] + laws.gain_at_rest


def _switched(laws: Links, layout: Layout, state: State, closed: Array, wrong: Array) -> Array:
    """The closed links, once the `wrong` ones have opened or closed as far as they may."""
    to_close = wrong[~closed[wrong]]
    closed = closed.copy()
    closed[wrong] = False
    # Of a pump and a check valve in series, it is the valve that holds the head back.
    for i in sorted(to_close, key=lambda i: (laws.has_pump[i], state.Q[i])):
        closed[i] = True
        if np.any(groups(layout, ~closed) >= 0):
            closed[i] = False
    return closed


def _exchanged(layout: Layout, demand: Array, push: Array, closed: Array, last: int) -> Array:
    """Close the `last` link to some junctions, and open one that can carry their flow instead."""
    closed = closed.copy()
    closed[last] = True
    inside = groups(layout, ~closed) >= 0
    inwards = ~inside[layout.start] & inside[layout.end]
    outwards = inside[layout.start] & ~inside[layout.end]
    needs_supply = outwards[last]  # as that link ran backwards
    useful = np.flatnonzero(inwards if needs_supply else outwards)
    if useful.size:
        closed[useful[np.argmax(push[useful])]] = False
        return closed

    flow = said(abs(demand[inside].sum()), VOLUME_FLOW)
    if needs_supply:
        nodes = _listed(layout.nodes, np.flatnonzero(inside & (demand > 0)))
        problem = f"Nothing can meet the net demand of {flow} at {nodes}"
    else:
        nodes = _listed(layout.nodes, np.flatnonzero(inside & (demand < 0)))
        problem = f"Nothing can carry away the net supply of {flow} at {nodes}"
    links = _listed(layout.links, np.flatnonzero(inwards | outwards))
    raise NoSolutionError(
        f"{problem}: the flow would have to run backwards through the check valve or pump in "
        f"{links}. These pass flow only from a link's first node to its second. Swap the link's "
        "two nodes, or add another link."
    )


def _listed(named: dict[Any, Any], numbers: Array) -> str:
    names = list(named)
    words = ", ".join(repr(names[i]) for i in numbers[:8])
    if len(numbers) > 8:
        words += f" and {len(numbers) - 8} more"
    return words
