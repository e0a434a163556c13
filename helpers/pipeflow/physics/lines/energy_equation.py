"""The mechanical energy balance between the two ends of a line, in J/kg:

(p₂ − p₁)/ρ + (α₂V₂² − α₁V₁²)/2 + g(z₂ − z₁) + losses = pump work
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.physics.core.basics import area, g
from pipeflow.physics.core.cases import Cases
from pipeflow.physics.lines.line import Line
from pipeflow.physics.liquids.fluid import CREEP, Shear
from pipeflow.physics.pipes.elements import End, Pipe, Section, Tank
from pipeflow.physics.pipes.equipment import Loss, Machine, Valve
from pipeflow.physics.pipes.friction import METHODS, ROUGHEST
from pipeflow.units.convert import Array

ZERO = np.float64(0)
ROUNDING = 1e-13  # the share of a sum's terms that rounding error can leave behind


def net(*energies: Any) -> Array:
    """Their sum, which is exactly zero where they cancel to within rounding error."""
    total = sum(energies, ZERO)
    return np.where(abs(total) <= ROUNDING * sum(map(abs, energies)), 0.0, total)


@dataclass
class Stream(Cases):
    """The flow in one pipe, and what each kilogram loses there."""

    V: Array
    shear: Shear
    K: Array  # all the fittings' loss coefficients together
    wall_loss: Array
    fitting_loss: Array

    @property
    def loss(self) -> Array:
        return self.wall_loss + self.fitting_loss


def stream(line: Line, pipe: Pipe, step_K: Array = 0.0) -> Stream:
    V = np.maximum(line.Q / pipe.area, CREEP)
    rho, velocity_head = line.fluid.rho, V * V / 2
    shear = shear_in(line, V, pipe.D, pipe.epsilon)
    if not pipe.round:
        shear.tau_w = shear.tau_w * np.where(shear.turbulent, 1.0, pipe.form.friction)
        shear.alpha = np.where(shear.turbulent, 1.0, pipe.form.alpha)
    if not np.all(pipe.developed):
        shear.alpha = np.where(pipe.developed, shear.alpha, 1.0)
    if pipe.darcy is not None:
        shear.tau_w = pipe.darcy * rho * velocity_head / 4
    loss_per_diameter = shear.tau_w * (4 / rho)  # this is f V²/2
    K = pipe.K + step_K + pipe.fittings.K(shear.Re, pipe.D, shear.alpha)
    fitting_loss = K * velocity_head + pipe.equivalent_diameters * loss_per_diameter
    wall_loss = loss_per_diameter * (pipe.L / pipe.D)
    shear.tau_w = _zero_at_rest(shear.tau_w, V)
    return Stream(V, shear, K, _zero_at_rest(wall_loss, V), _zero_at_rest(fitting_loss, V))


def widenings(elements: list[Any]) -> list[Array]:
    """For each pipe with a step into it, its area over the one before; 1 for the rest."""
    start, found = elements[0], []
    before: Any = np.inf if isinstance(start, Tank) else None if start.D is None else area(start.D)
    for pipe in (e for e in elements if isinstance(e, Pipe)):
        stepped = pipe.fittings.listed and before is not None
        found.append(
            pipe.area / (before.area if isinstance(before, Pipe) else before) if stepped else 1.0
        )
        before = pipe
    return found


def _zero_at_rest(values: Array, V: Array) -> Array:
    """Remove the trace that CREEP leaves in still fluid, but keep what a yield stress holds."""
    still = V <= CREEP
    return np.where(still & (values < 1e-12), 0.0, values) if still.any() else values


def shear_in(line: Line, V: Array, D: Array, epsilon: Any) -> Shear:
    return line.fluid.shear(V, D, np.minimum(epsilon / D, ROUGHEST), METHODS[line.method])


@dataclass
class Motion(Cases):
    """The mean velocity and kinetic-energy factor at one end."""

    V: Any
    alpha: Any

    @property
    def energy(self) -> Array:
        return _zero_at_rest(self.alpha * self.V * self.V / 2, self.V)


_STILL = Motion(ZERO, ZERO + 1)


def motion(line: Line, end: End, adjoining: list[Stream]) -> Motion:
    if not isinstance(end, Section):
        return _STILL
    if end.D is None:
        return Motion(adjoining[0].V, adjoining[0].shear.alpha)
    V = np.maximum(line.Q / area(end.D), CREEP)
    if not np.any(end.developed):
        return Motion(V, ZERO + 1)
    return Motion(V, np.where(end.developed, shear_in(line, V, end.D, 0.0).alpha, 1.0))


@dataclass
class Terms(Cases):
    """The terms of the balance, each in J/kg."""

    pressure: Array
    kinetic: Array
    elevation: Array
    streams: list[Stream]  # one for each pipe
    losses: list[Array]  # one for each Loss
    valves: list[Array]  # the loss in each Valve
    works: list[Array]  # one for each pump, and a negative one for each turbine
    inlet: Motion
    outlet: Motion

    @property
    def friction(self) -> Array:
        return sum([*(s.loss for s in self.streams), *self.valves], ZERO)

    def needs(self) -> list[Array]:
        """Every term moved to the left-hand side. They add up to zero in a solved line."""
        static = [self.pressure, self.elevation, *self.losses]
        return [*static, self.kinetic, self.friction, *(-work for work in self.works)]


def static_terms(line: Line) -> Terms:
    """The terms that need no velocity. The rest are zero."""
    rho, start, end = line.fluid.rho, line.elements[0], line.elements[-1]
    return Terms(
        pressure=(end.p - start.p) / rho,
        kinetic=ZERO,
        elevation=g * line.lift,
        streams=[],
        losses=[loss.loss(rho) for loss in line.all(Loss)],
        valves=[],
        works=[machine.work(line.Q, rho) for machine in line.all(Machine)],
        inlet=_STILL,
        outlet=_STILL,
    )


def terms(line: Line) -> Terms:
    t = static_terms(line)
    steps = zip(line.all(Pipe), widenings(line.elements), strict=True)
    t.streams = [stream(line, pipe, pipe.fittings.step_K(ratio)) for pipe, ratio in steps]
    t.inlet = motion(line, line.elements[0], t.streams[:1])
    t.outlet = motion(line, line.elements[-1], t.streams[-1:])
    t.kinetic = ZERO if t.inlet.V is t.outlet.V else t.outlet.energy - t.inlet.energy
    t.valves = [(line.Q / valve.area) ** 2 / 2 for valve in line.all(Valve)]
    return t
