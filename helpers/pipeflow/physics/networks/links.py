"""The head that every link loses at a given flow, all at once, by the same law as `solve`."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import changed
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.lines.energy_equation import Stream, stream, widenings
from pipeflow.physics.lines.line import Line, is_developed
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.physics.networks.nodes import Layout
from pipeflow.physics.pipes.elements import Element, Pipe, Tank
from pipeflow.physics.pipes.equipment import Loss, Machine, Pump, Valve
from pipeflow.physics.pipes.friction import colebrook
from pipeflow.units.convert import Array

_NUDGE = 1e-6  # for slopes by finite differences
_TANK = Tank()


class Member(NamedTuple):
    """One pipe of a link."""

    link: int
    pipe: Pipe
    developed: bool
    step_K: float  # for a sudden change of bore at its inlet


def _stacked(things: list[Any], names: str, **others: Any) -> Any:
    """One object whose attributes are arrays over `things`."""
    values = {n: np.array([getattr(t, n) for t in things], dtype=float) for n in names.split()}
    return changed(things[0], **values, **others)


def _one_pipe(members: list[Member]) -> Pipe:
    """A pipe with one case for each member. Either all of them have a fixed f, or none has."""
    pipes = [member.pipe for member in members]
    whole = _stacked(pipes, "L D K equivalent_diameters tubes", fanning=None, dz=0.0)
    whole.K = whole.K + np.array([member.step_K for member in members], dtype=float)
    whole.stated_epsilon = np.array([pipe.epsilon for pipe in pipes])
    whole.epsilon_over_D = None
    if pipes[0].darcy is not None:
        whole.f = np.array([pipe.darcy for pipe in pipes], dtype=float)
    whole.round = all(pipe.round for pipe in pipes)
    whole.developed = np.array([member.developed for member in members])
    whole.form = _stacked([pipe.form for pipe in pipes], "area friction alpha fastest")
    fittings = [pipe.fittings for pipe in pipes]
    any_listed = next((each.listed for each in fittings if each.listed), ())
    whole.fittings = _stacked(fittings, "viscous inertial size exits", listed=any_listed)
    return whole


class Pipes:
    """Many pipes as one array of cases, with the link that each is in."""

    def __init__(self, line: Line, members: list[Member]) -> None:
        self.line, self.pipe = line, _one_pipe(members)
        self.link = np.array([member.link for member in members])

        def reynolds(V: Array, fluid: Fluid, D: Array) -> Array:
            return np.log(fluid.shear(V, D, 0.0, colebrook).Re / fluid.critical_reynolds())

        # Where laminar flow ends, the loss jumps.
        fluid, D = line.fluid, self.pipe.D
        self.critical = find_root(reynolds, 1.0, fluid, D, low=1e-12, high=1e12).x * self.pipe.area
        self.just_laminar = self.critical * (1 - 1e-12)
        self.just_turbulent = self.critical * (1 + 1e-12)
        below = self.stream(self.just_laminar).loss / g
        above = self.stream(self.just_turbulent).loss / g
        self.jump = np.where(above - below > 1e-9 * below, above - below, 0.0)

    def stream(self, Q: Array) -> Stream:
        return stream(changed(self.line, Q=Q), self.pipe)

    def loss(self, Q: Array) -> tuple[Array, Array]:
        """The head lost at flows Q ≥ 0 without its jump, and the slope of that."""
        past = self.critical < Q
        Q = np.where(past, np.maximum(Q, self.just_turbulent), np.minimum(Q, self.just_laminar))
        step = Q * np.where(past, _NUDGE, -_NUDGE)  # away from the jump
        here, there = self.stream(np.array([Q, Q + step])).loss / g
        jumped = np.where(past, self.jump, 0.0)
        return here - jumped, (there - here) / step


class Links:
    """A link's loss has three parts: a resistance that is odd in Q, its jumps, and its machines."""

    def __init__(self, fluid: Fluid, layout: Layout, method: str) -> None:
        self.fluid, self.size = fluid, len(layout.links)
        self.stated, self.valves = np.zeros(self.size), np.zeros(self.size)  # m, and m/(m³/s)²
        self.machines: list[tuple[int, Any]] = []
        self.has_check_valve = np.zeros(self.size, dtype=bool)
        self.has_pump = np.zeros(self.size, dtype=bool)
        members = []
        for i, elements in enumerate(layout.links.values()):
            members += self._add_link(i, elements)
        self.one_way = self.has_check_valve | self.has_pump

        worked_out = [member for member in members if member.pipe.darcy is None]
        fixed = [member for member in members if member.pipe.darcy is not None]
        line = Line(fluid, [], None, method)
        self.groups = [Pipes(line, group) for group in (worked_out, fixed) if group]

        # Each jump in friction: its link, the flow at which it comes, and its height.
        self.jump_link, self.critical, self.jump = np.zeros(0, dtype=int), np.zeros(0), np.zeros(0)
        for pipes in self.groups:
            jumps = pipes.jump > 0
            self.jump_link = np.append(self.jump_link, pipes.link[jumps])
            self.critical = np.append(self.critical, pipes.critical[jumps])
            self.jump = np.append(self.jump, pipes.jump[jumps])
        self.scale = self._typical_flows()

    def _add_link(self, i: int, elements: list[Element]) -> list[Member]:
        """Record the equipment of link i, and return its pipes."""
        pipes = []
        for element in elements:
            if isinstance(element, Pipe):
                pipes.append(element)
                if element.fittings.check_valves:
                    self.has_check_valve[i] = True
            elif isinstance(element, Loss):
                self.stated[i] += element.loss(self.fluid.rho) / g
            elif isinstance(element, Valve):
                self.valves[i] += element.loss(Q=1.0) / g
            elif isinstance(element, Machine):
                self.machines.append((i, element))
                self.has_pump[i] |= isinstance(element, Pump)

        members = []
        for pipe, widening in zip(pipes, widenings([_TANK, *pipes]), strict=True):
            developed = pipe.L > 0 or is_developed(pipe, pipes)
            members.append(Member(i, pipe, developed, pipe.fittings.step_K(widening)))
        return members

    def _typical_flows(self) -> Array:
        """About 1 m/s in each link's narrowest pipe."""
        flows = np.where(self.valves > 0, self.valves**-0.5, np.inf)
        for pipes in self.groups:
            np.minimum.at(flows, pipes.link, pipes.pipe.area)
        for i, machine in self.machines:
            if machine.curve is not None:
                flows[i] = np.mean(flow_range(machine, 0))
        known = np.isfinite(flows)
        return np.where(known, flows, np.median(flows[known]) if known.any() else 0.01)

    def total(self, link: Array, values: Array) -> Array:
        """The sum of the values for each link, where `link` says whose each value is."""
        return np.bincount(link, values, self.size)

    def resistance(self, Q: Array) -> tuple[Array, Array]:
        """The head lost at flows Q > 0 apart from the jumps, and its slope."""
        head, slope = self.stated + self.valves * Q * Q, 2 * self.valves * Q
        for pipes in self.groups:
            lost, steepness = pipes.loss(Q[pipes.link])
            head = head + self.total(pipes.link, lost)
            slope = slope + self.total(pipes.link, steepness)
        return head, slope

    @cached_property
    def holds(self) -> Array:
        """The head that each link can hold at rest, by a yield stress or a stated loss."""
        with np.errstate(all="ignore"):
            return self.resistance(np.full(self.size, 1e-60))[0]

    @cached_property
    def gain_at_rest(self) -> Array:
        """The shut-off head of each link's pumps, less the head of its turbines."""
        head = np.zeros(self.size)
        for i, machine in self.machines:
            head[i] += self.head_of(i, machine, 0.0)
        return head

    def head_of(self, i: int, machine: Any, Q: float) -> float:
        """The head that a machine in link i gives at a flow Q ≥ 0.

        Before a curve's first point this is an estimate, so the solver never accepts a flow there.
        """
        low = flow_range(machine, self.scale[i])[0]
        head = machine.work(np.float64(max(Q, low)), self.fluid.rho) / g
        if machine.curve is not None and Q < low:
            # A pump's curve flattens towards zero flow, so this straight line lies above it.
            flows, heads = machine.curve.Q, machine.curve.H
            fall = max(heads[0] - heads[1], 0) / (flows[1] - flows[0])
            head += machine.speed * fall * (low - Q)
        return head

    def gain(self, Q: Array) -> tuple[Array, Array]:
        """The machines' head and its slope. Beyond their ranges it falls steeply, to be caught."""
        head, slope = np.zeros(self.size), np.zeros(self.size)
        for i, machine in self.machines:
            low, high = flow_range(machine, self.scale[i])
            if isinstance(machine, Pump) and machine.P is None:
                low = 0.0  # it has a shut-off head, and resists a flow backwards
            q = np.clip(Q[i], low, high)
            size = abs(q) if machine.curve is None else high - low
            step = _NUDGE * size if size else 1.0
            if q >= high / 2:  # so that it stays on the curve
                step = -step
            here, there = self.head_of(i, machine, q), self.head_of(i, machine, q + step)
            steepness = (there - here) / step
            if q != Q[i]:
                steepness = -max(abs(steepness), (abs(here) + 1) / self.scale[i])
            head[i] += here + steepness * (Q[i] - q)
            slope[i] += steepness
        return head, slope


def flow_range(machine: Any, scale: float) -> tuple[float, float]:
    """The flows at which a machine's head is known."""
    if machine.curve is not None:
        return machine.flow_range
    if machine.follows_flow:  # a power gives no head at zero flow
        return 1e-5 * scale, np.inf
    return -np.inf, np.inf
