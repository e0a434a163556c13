"""A solved network, and everything that can be read from it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from pipeflow.errors import InputError, nearest
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import changed, selected
from pipeflow.physics.core.result import Result, Solved
from pipeflow.physics.lines.closing import closing_terms
from pipeflow.physics.lines.energy_equation import net, stream, widenings
from pipeflow.physics.lines.line import make_line
from pipeflow.physics.lines.low_pressure import low_pressure_doubts
from pipeflow.physics.lines.notes import pipe_doubts, valve_doubts
from pipeflow.physics.lines.solved_line import Balance, Duty, PipeFlow
from pipeflow.physics.lines.unknowns import THE_FLOW
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.physics.liquids.limits import boiling_doubts, compression_doubts
from pipeflow.physics.networks.closures import Closures
from pipeflow.physics.networks.links import Links, Pipes
from pipeflow.physics.networks.newton import State
from pipeflow.physics.networks.nodes import Layout, groups
from pipeflow.physics.pipes.elements import Pipe, Tank
from pipeflow.physics.pipes.equipment import Machine, Valve
from pipeflow.physics.pipes.friction import AT_JUMP
from pipeflow.units.convert import ATMOSPHERE, UNKNOWN, Array, out
from pipeflow.units.display import text
from pipeflow.units.doubts import Note, about, about_each, doubt
from pipeflow.units.kinds import LENGTH, MASS_FLOW, PRESSURE, VOLUME_FLOW, Kind
from pipeflow.units.printing import Printable
from pipeflow.units.quantity import Quantity

_END = Tank()


class ByName(Printable, Mapping[Any, Any]):
    """Values by the name of their link or node, each made when it is first asked for."""

    def __init__(self, names: Iterable[Any], what: str, make: Callable[[int], Any]) -> None:
        self._numbers = {name: i for i, name in enumerate(names)}
        self._what, self._make = what, cache(make)

    def __getitem__(self, name: Any) -> Any:
        if name not in self._numbers:
            close = nearest(str(name), map(str, self._numbers), cutoff=0.5) or list(self)[:8]
            raise KeyError(
                f"There is no {self._what} {name!r}. Try {' or '.join(map(repr, close))}."
            )
        return self._make(self._numbers[name])

    def __iter__(self) -> Iterator[Any]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)

    def __repr__(self) -> str:
        return "\n".join(f"{name}: {text(getattr(v, 'flow', v))}" for name, v in self.items())


@dataclass(repr=False, eq=False)
class LinkFlow(Result):
    """One link. `flow` and `mass_flow` have a sign. The other values are taken along the flow.

    If it is `closed`, its `balance` has one more part: the valve or pump that holds the head back.
    """

    flow: Quantity
    mass_flow: Quantity
    head_loss: Quantity
    hydraulic_power: Quantity
    shaft_power: Quantity
    pipes: list[PipeFlow]
    pumps: list[Duty]
    turbines: list[Duty]
    balance: Balance
    notes: list[Note]
    closed: bool = False


@dataclass(repr=False, eq=False)
class Network(Solved):
    """What `network` returns. Alone in a cell it shows the working, and `draw()` draws it."""

    pressure_basis = "gauge"

    fluid: Fluid
    method: str
    layout: Layout
    laws: Links
    state: State
    demand: Array
    shape = ()

    def _by_name(self, what: str, values: Array, kind: Kind) -> ByName:
        names = self.layout.links if what == "link" else self.layout.nodes
        return ByName(names, what, lambda i: self.full(values[i], kind))

    @cached_property
    def flows(self) -> ByName:
        """Each link's flow by volume, which is positive from its first node to its second."""
        return self._by_name("link", self.state.Q, VOLUME_FLOW)

    @cached_property
    def heads(self) -> ByName:
        """Each node's head, z + p/ρg."""
        return self._by_name("node", self.state.H, LENGTH)

    @cached_property
    def p(self) -> Array:
        """The nodes' gauge pressures as an array, in Pa."""
        return self.fluid.rho * g * net(self.state.H, -self.layout.z)

    @cached_property
    def pressures(self) -> ByName:
        """Each node's gauge pressure."""
        return self._by_name("node", self.p, PRESSURE)

    @cached_property
    def links(self) -> ByName:
        """Each link's flow, loss and powers, with its `pipes`, `pumps` and `turbines`."""
        return ByName(self.layout.links, "link", self._link)

    @cached_property
    def closures(self) -> Closures:
        """Which links are closed, and which nodes they cut off."""
        return Closures(self.laws, self.layout, self.state)

    def _as_tank(self, node: int) -> Tank:
        layout = self.layout
        name = str(list(layout.nodes)[node])
        has_depth = bool(layout.fixed[node])
        return changed(_END, p=self.p[node], z=layout.z[node], has_depth=has_depth, name=name)

    def _as_line(self, i: int) -> Balance:
        """The link as a line between two tanks, in the direction of its flow."""
        layout, Q = self.layout, self.state.Q[i]
        first, second = self._as_tank(layout.start[i]), self._as_tank(layout.end[i])
        elements = [first, *self.closures.parts(i), second]
        try:
            line = make_line(self.fluid, elements, UNKNOWN, self.method)
        except InputError as problem:
            raise InputError(f"links[{list(layout.links)[i]!r}]: {problem}") from None
        line.elements = _as_the_flow_meets_them(line.elements, backwards=Q < 0)
        with np.errstate(all="ignore"):
            terms = closing_terms(line, THE_FLOW, abs(Q), (), self.state.at_jump[i])
        return Balance(THE_FLOW.put(abs(Q), line).running(), terms, THE_FLOW, abs(Q), ())

    def _link(self, i: int) -> LinkFlow:
        balance, Q = self._as_line(i), self.state.Q[i]
        balance.remarks = self.remarks
        balance.notes = [*self.remarks, *self._link_notes(i)]
        closed = bool(self.closures.closed[i])
        return LinkFlow(
            flow=out(Q, VOLUME_FLOW),
            mass_flow=out(Q * self.fluid.rho, MASS_FLOW),
            head_loss=out(0.0, LENGTH) if closed else balance.head_loss,
            hydraulic_power=balance.hydraulic_power,
            shaft_power=balance.shaft_power,
            pipes=balance.pipes[::-1] if Q < 0 else balance.pipes,  # in the order that was given
            pumps=balance.pumps,
            turbines=balance.turbines,
            balance=balance,
            notes=balance.notes,
            closed=closed,
        )

    @cached_property
    def _labels(self) -> list[str]:
        return [f"Link {name}" for name in self.layout.links]

    def _about(self, links: Array, notes: list[Note]) -> list[Note]:
        """Notes on an array of cases, each of which is in one of these links."""
        return about_each([self._labels[i] for i in links], notes)

    def _link_notes(self, only: int | None = None) -> list[Note]:
        """The notes on every link, or on `only` that one."""
        links = np.arange(self.laws.size) if only is None else np.array([only])
        held = "Nothing flows until the head across it passes {:head}, which it can hold at rest."
        notes = self.closures.link_notes(only)
        notes += self._about(links, doubt(self.state.at_jump[links], AT_JUMP))
        notes += self._about(links, doubt(self._held[links], held, self._holds[links]))
        notes += self._valve_notes(links)
        for pipes in self.laws.groups:
            notes += self._pipe_notes(pipes, links)
        return notes + self._low_pressure_notes(links)

    def _valve_notes(self, links: Array) -> list[Note]:
        valved = links[self.laws.valves[links] > 0]
        if not valved.size:
            return []
        opening = (2 * g * self.laws.valves[valved]) ** -0.5
        return self._about(valved, valve_doubts(self.fluid, abs(self.state.Q[valved]), opening))

    def _pipe_notes(self, pipes: Pipes, links: Array) -> list[Note]:
        some = np.flatnonzero(np.isin(pipes.link, links))
        if not some.size:
            return []
        link, pipe = pipes.link[some], selected(pipes.pipe, some)
        line = changed(pipes.line, Q=abs(self.state.Q[link]))
        flow = stream(line, pipe)
        p_1, p_2 = self.p[self.layout.start[link]], self.p[self.layout.end[link]]
        highest = np.maximum(p_1, p_2) + ATMOSPHERE
        notes = pipe_doubts(line, pipe, flow)
        notes += compression_doubts(self.fluid, flow.V, p_1 - p_2, highest)
        return self._about(link, notes)

    def _low_pressure_notes(self, links: Array) -> list[Note]:
        parts, notes = list(self.layout.links.values()), []
        for i in links:
            if _has_low_point(parts[i]):
                alone = self._as_line(i)
                low = low_pressure_doubts(alone.line, alone.passages, ends=False)
                notes += about(self._labels[i], low)
        return notes

    @cached_property
    def _holds(self) -> Array:
        can_hold = (self.fluid.tau_y > 0) | (self.laws.stated > 0)
        return np.where(can_hold, self.laws.holds, 0.0)

    @property
    def _held(self) -> Array:
        return (self.state.Q == 0) & (self._holds > 0) & ~self.closures.closed

    @cached_property
    def notes(self) -> list[Note]:
        """Reasons to doubt the answer. Each names its link or its node."""
        cut_off, closed = self.closures.cut_off, self.closures.closed
        plugged = (groups(self.layout, ~self._held & ~closed) >= 0) & ~cut_off
        at_nodes = boiling_doubts(self.fluid, self.p + ATMOSPHERE)
        at_nodes += doubt(
            (self.demand > 0) & (self.p < 0),
            "Its pressure is {:pressure} gauge, so its demand would have to be pumped out.",
            self.p,
        )
        at_nodes += doubt(
            plugged,
            "Every path to it is plugged, so its head is only one of many that would hold.",
        )
        at_nodes += doubt(
            cut_off,
            "Closed links cut it off from every reservoir, so its head is not fixed. The value "
            "shown is only one of many that would hold.",
        )
        with np.errstate(all="ignore"):
            notes = self._link_notes()
        notes += about_each([f"Node {name}" for name in self.layout.nodes], at_nodes)
        return self.explained(notes)


def _has_low_point(parts: list[Any]) -> bool:
    """Whether a link's pressure can be lower inside it than at both its nodes."""
    if any(isinstance(part, Machine | Valve) for part in parts):
        return True
    return len(parts) > 1 and any(isinstance(part, Pipe) and part.dz != 0 for part in parts)


def _as_the_flow_meets_them(elements: list[Any], backwards: bool) -> list[Any]:
    """A link's parts along its flow. A step keeps the K that it has in the link's own direction."""
    steps, parts = iter(widenings(elements)), []
    for part in elements:
        if isinstance(part, Pipe):
            part = changed(
                part,
                dz=-part.dz if backwards else part.dz,
                K=part.K + part.fittings.step_K(next(steps)),
                fittings=changed(part.fittings, contractions=0.0, expansions=0.0),
            )
        parts.append(part)
    return parts[::-1] if backwards else parts
