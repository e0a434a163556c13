"""The closed links of a solved network: which they are, why, and what they cut off."""

from typing import Any

import numpy as np

from pipeflow.physics.core.cases import changed
from pipeflow.physics.networks.links import Links
from pipeflow.physics.networks.newton import State
from pipeflow.physics.networks.nodes import Layout, groups
from pipeflow.physics.networks.one_way import push_at_rest
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.equipment import Loss, Pump, Turbine
from pipeflow.units.convert import Array
from pipeflow.units.doubts import Note, about, doubt


class Closures:
    """`closed` has a truth value for each link, and `cut_off` has one for each node."""

    def __init__(self, laws: Links, layout: Layout, state: State) -> None:
        self.laws, self.layout, self.state = laws, layout, state
        self.names = list(layout.links)
        self.push = push_at_rest(laws, layout, state)
        stopped = laws.one_way & (state.Q == 0)
        self.pressed_shut = stopped & (self.push < -state.head_noise)
        self.cut_off = np.zeros(len(layout.z), dtype=bool)
        if stopped.any():
            self.cut_off = (groups(layout, ~stopped) >= 0) & ~self._dead_ends()
        # Of two in series, one holds all the head, but both are closed.
        beside_cut_off = self.cut_off[layout.start] | self.cut_off[layout.end]
        self.closed = self.pressed_shut | (stopped & beside_cut_off)

    def _dead_ends(self) -> Array:
        """The nodes that a reservoir fills, with no way back. They have the head that it gives."""
        layout, two_way = self.layout, ~self.laws.one_way
        tails = np.concatenate([layout.start, layout.end[two_way]])
        tips = np.concatenate([layout.end, layout.start[two_way]])
        is_open = np.concatenate([~self.pressed_shut, two_way[two_way]])
        filled = _reached(layout.fixed, tails[is_open], tips[is_open])
        return filled & ~_reached(layout.fixed, tips, tails)

    def parts(self, i: int) -> list[Any]:
        """A link's parts. If it is closed they are at rest, and a new one holds the head back."""
        given = self.layout.links[self.names[i]]
        if not self.closed[i]:
            return given
        parts = []
        for part in given:
            if isinstance(part, Pump):
                part = self._shut_off(i, part)
            elif isinstance(part, Loss):
                part = changed(part, H=np.float64(0), dp=None)
            parts.append(part)
        if self.laws.has_pump[i]:
            place = 1 + max(j for j, part in enumerate(parts) if isinstance(part, Pump))
        else:
            place = min(j for j, part in enumerate(parts) if has_check_valve(part))
        name = "Closed check valve" if self.laws.has_check_valve[i] else "Closed pump"
        parts.insert(place, changed(Loss(head=0, name=name), H=self.push[i]))
        return parts

    def _shut_off(self, i: int, pump: Pump) -> Pump:
        """A pump at zero flow. Unless its curve reaches there, it is given by its head alone."""
        if pump.curve is not None and pump.curve.Q[0] == 0:
            return pump
        head = np.float64(self.laws.head_of(i, pump, 0.0))
        return changed(pump, H=head, dp=None, P=None, power_at=None, curve=None)

    def link_notes(self, only: int | None) -> list[Note]:
        """A note on each closed link, or on `only` that one."""
        notes = []
        for i in np.flatnonzero(self.closed).tolist():
            if only in (None, i):
                notes += about(f"Link {self.names[i]}", self._why(i) + self._curve_doubts(i))
        return notes

    def _machines(self, i: int, kind: type) -> list[Any]:
        return [part for part in self.layout.links[self.names[i]] if isinstance(part, kind)]

    def _why(self, i: int) -> list[Note]:
        against = self.laws.gain_at_rest[i] - self.push[i]
        pumps, turbines = self._machines(i, Pump), self._machines(i, Turbine)
        shut_off = sum(self.laws.head_of(i, pump, 0.0) for pump in pumps)
        taken = -sum(self.laws.head_of(i, turbine, 0.0) for turbine in turbines)
        whose = "its pump's" if len(pumps) == 1 else "its pumps' total"

        if self.laws.has_check_valve[i]:
            words = "Its check valve is closed, so nothing flows. "
        else:
            words = "It is closed, so nothing flows. "
        if not self.pressed_shut[i]:
            words += "No other open path joins node {4} to a reservoir."
            if pumps:
                words += f" The head across it is taken as {whose} shut-off head, {{2:head}}."
        elif pumps:
            words += "The head against it is {0:head}"
            if turbines:
                words += " and its turbine takes {3:head}"
            words += f", which is more than {whose} shut-off head, {{2:head}}."
            if not self.laws.has_check_valve[i]:
                words += " A real pump needs a check valve to stop the flow running backwards."
        elif turbines:
            words += "The head falls by {1:head} along it, and its turbine needs {3:head}."
        else:
            words += "The head against it is {0:head}, which would drive the flow backwards."
        start, end = self.layout.start[i], self.layout.end[i]
        node = list(self.layout.nodes)[end if self.cut_off[end] else start]
        return doubt(True, words, against, -against, shut_off, taken, str(node))

    def _curve_doubts(self, i: int) -> list[Note]:
        notes = []
        for pump in self._machines(i, Pump):
            if pump.curve is None:
                continue
            notes += doubt(
                pump.curve.Q[0] > 0,
                "Its pump's curve starts at {:flow}, so the shut-off head is an estimate, "
                "extrapolated from the first two points. Add the curve's point at zero flow.",
                pump.flow_range[0],
            )
            notes += doubt(
                pump.curve.Q[0] > 0 and pump.curve.has_efficiency,
                "Its pump's shaft power at zero flow is not known, and is given as 0.",
            )
            peak = pump.greatest_head
            above_shut_off = peak - self.laws.head_of(i, pump, 0.0)
            notes += doubt(
                self.pressed_shut[i] and above_shut_off > -self.push[i],
                "Its pump's curve rises to {:head}. It cannot start against this head, but it "
                "might keep running if it had started first.",
                peak,
            )
        return notes


def has_check_valve(part: Any) -> bool:
    return isinstance(part, Pipe) and bool(part.fittings.check_valves)


def _reached(sources: Array, tails: Array, tips: Array) -> Array:
    """The nodes that can be reached from the `sources`, by steps from a tail to its tip."""
    reached = sources.copy()
    while True:
        new = reached[tails] & ~reached[tips]
        if not new.any():
            return reached
        reached[tips[new]] = True
