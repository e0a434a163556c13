"""The head that every link loses at a given flow, all at once, by the same law as `solve`."""

from functools import cached_property
from typing import Any

import numpy as np

from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import changed
from pipeflow.physics.core.roots import find_root
from pipeflow.physics.lines.energy_equation import Stream, stream, widenings
from pipeflow.physics.lines.line import Line, is_developed
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.physics.networks.nodes import Layout
from pipeflow.physics.pipes.elements import Pipe, Tank
from pipeflow.physics.pipes.equipment import Loss, Machine, Pump, Valve
from pipeflow.physics.pipes.friction import colebrook
from pipeflow.units.convert import Array

_NUDGE = 1e-6  # for slopes by finite differences


def _stacked(things: list[Any], names: str, **others: Any) -> Any:
    """One object whose attributes are arrays over `things`."""
    values = {n: np.array([getattr(t, n) for t in things], dtype=float) for n in names.split()}
    return changed(things[0], **values, **others)


def _one_pipe(pipes: list[Pipe], developed: list[Any]) -> Pipe:
    pipe = _stacked(pipes, "L D K equivalent_diameters tubes", fanning=None, dz=0.0)
    pipe.stated_epsilon, pipe.epsilon_over_D = np.array([p.epsilon for p in pipes]), None
    pipe.f = None if pipes[0].darcy is None else np.array([p.darcy for p in pipes], dtype=float)
    pipe.round, pipe.developed = all(p.round for p in pipes), np.array(developed)
    pipe.form = _stacked([p.form for p in pipes], "area friction alpha fastest")
    fittings = [p.fittings for p in pipes]
    listed = next((f.listed for f in fittings if f.listed), ())
    pipe.fittings = _stacked(fittings, "viscous inertial size exits", listed=listed)
    return pipe


class Pipes:
    """Many pipes as one array of cases, with the link that each is in."""

    def __init__(self, line: Line, members: list[tuple[int, Pipe, Any, float]]) -> None:
        link, pipes, developed, step_K = map(list, zip(*members, strict=True))
        self.line, self.link, self.pipe = line, np.array(link), _one_pipe(pipes, developed)
        self.pipe.K = self.pipe.K + np.array(step_K, dtype=float)

        def reynolds(V: Array, fluid: Fluid, D: Array) -> Array:
            return np.log(fluid.shear(V, D, 0.0, colebrook).Re / fluid.critical_reynolds())

        # Where laminar flow ends, the loss jumps.
        fluid, D = line.fluid, self.pipe.D
        self.critical = find_root(reynolds, 1.0, fluid, D, low=1e-12, high=1e12).x * self.pipe.area
        below, above = (
            self.stream(self.critical * (1 + side)).loss / g for side in (-1e-12, 1e-12)
        )
        self.jump = np.where(above - below > 1e-9 * below, above - below, 0.0)

    def stream(self, Q: Array) -> Stream:
        return stream(changed(self.line, Q=Q), self.pipe)

    def loss(self, Q: Array) -> tuple[Array, Array]:
        """The head lost at flows Q ≥ 0 without its jump, and the slope of that."""
        past = self.critical < Q
        Q = np.where(
            past,
            np.maximum(Q, self.critical * (1 + 1e-12)),
            np.minimum(Q, self.critical * (1 - 1e-12)),
        )
        step = Q * np.where(past, _NUDGE, -_NUDGE)  # away from the jump
        here, there = self.stream(np.array([Q, Q + step])).loss / g
        return here - self.jump * past, (there - here) / step


class Links:
    """A link's loss has three parts: a resistance that is odd in Q, its jumps, and its machines."""

    def __init__(self, fluid: Fluid, layout: Layout, method: str) -> None:
        self.fluid, self.size = fluid, len(layout.links)
        self.stated, self.valves = np.zeros(self.size), np.zeros(self.size)  # m, and m/(m³/s)²
        self.machines: list[tuple[int, Any]] = []
        self.has_check_valve = np.zeros(self.size, dtype=bool)
        self.has_pump = np.zeros(self.size, dtype=bool)
        members: dict[bool, list[Any]] = {True: [], False: []}
        for i, elements in enumerate(layout.links.values()):
            pipes = [e for e in elements if isinstance(e, Pipe)]
            ratios: list[Any] = [1.0] * len(pipes)
            if any(p.fittings.listed for p in pipes):
                ratios = widenings([_TANK, *pipes])
                self.has_check_valve[i] = any(p.fittings.check_valves for p in pipes)
            for pipe, ratio in zip(pipes, ratios, strict=True):
                developed = pipe.L > 0 or is_developed(pipe, pipes)
                members[pipe.darcy is None].append(
                    (i, pipe, developed, pipe.fittings.step_K(ratio))
                )
            for element in elements if len(pipes) < len(elements) else ():
                if isinstance(element, Loss):
                    self.stated[i] += element.loss(fluid.rho) / g
                elif isinstance(element, Valve):
                    self.valves[i] += element.loss(Q=1.0) / g
                elif isinstance(element, Machine):
                    self.machines.append((i, element))
                    self.has_pump[i] |= isinstance(element, Pump)
        self.one_way = self.has_check_valve | self.has_pump
        self.groups = [Pipes(Line(fluid, [], None, method), m) for m in members.values() if m]
        self.jump_link, self.critical, self.jump = (
            np.concatenate(
                [np.zeros(0, dtype=int), *(getattr(p, name)[p.jump > 0] for p in self.groups)]
            )
            for name in ("link", "critical", "jump")
        )

        self.scale = self._typical_flows()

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
        return np.bincount(link, values, self.size)

    def resistance(self, Q: Array) -> tuple[Array, Array]:
        """The head lost at flows Q > 0 apart from the jumps, and its slope."""
        head, slope = self.stated + self.valves * Q * Q, 2 * self.valves * Q
        for pipes in self.groups:
            lost, steepness = pipes.loss(Q[pipes.link])
            head, slope = (
                head + self.total(pipes.link, lost),
                slope + self.total(pipes.link, steepness),
            )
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
            step = (
                _NUDGE
                * (abs(q) if machine.curve is None else high - low)
                * (1 if q < 0.5 * high else -1)
                or 1.0
            )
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
    return (1e-5 * scale if machine.follows_flow else -np.inf), np.inf


_TANK = Tank()
