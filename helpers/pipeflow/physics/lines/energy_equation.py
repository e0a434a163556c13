"""The mechanical energy balance between the two ends of a line, in J/kg. Start at `terms`."""

from dataclasses import dataclass

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.core.cases import Cases
from pipeflow.physics.lines.line import Line
from pipeflow.physics.liquids.fluid import CREEP, Shear
from pipeflow.physics.pipes.elements import Element, End, Pipe, Section, Tank
from pipeflow.physics.pipes.equipment import Loss, Machine, Valve
from pipeflow.physics.pipes.friction import METHODS, ROUGHEST, stress_from_darcy
from pipeflow.units.convert import Array

ZERO, ONE = np.float64(0), np.float64(1)
ROUNDING = 1e-13  # the share of a sum's terms that rounding error can leave behind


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


@dataclass
class Motion(Cases):
    """The mean velocity and kinetic-energy factor at one place."""

    V: Array
    alpha: Array

    @property
    def energy(self) -> Array:
        """αV²/2, which is all the mechanical energy at no pressure and no height."""
        kinetic = eq.mechanical_energy.si(0, density=1, velocity=self.V, height=0, alpha=self.alpha)
        return _zero_at_rest(kinetic, self.V)


@dataclass
class Terms(Cases):
    """The terms of the balance, each in J/kg."""

    pressure: Array
    kinetic: Array
    elevation: Array
    streams: list[Stream]  # one for each Pipe
    valves: list[Array]  # the loss in each Valve
    losses: list[Array]  # one for each Loss
    works: list[Array]  # one for each Pump, and a negative one for each Turbine
    inlet: Motion
    outlet: Motion

    @property
    def friction(self) -> Array:
        """The losses that depend on the flow."""
        in_pipes = [stream.loss for stream in self.streams]
        return sum(in_pipes + self.valves, ZERO)

    def needs(self) -> list[Array]:
        """Every term moved to the left-hand side. They add up to zero in a solved line."""
        left_side = [self.pressure, self.elevation, *self.losses, self.kinetic, self.friction]
        return left_side + [-work for work in self.works]

    @property
    def lacking(self) -> Array:
        """The energy that the line needs, less the energy that it has."""
        return sum(self.needs(), ZERO)


def terms(line: Line) -> Terms:
    """Each term of the boxed equation of notebook 1, which is `equations.pump_work`:

    (p₂ − p₁)/ρ + (α₂V₂² − α₁V₁²)/2 + g(z₂ − z₁) + losses = pump work
    """
    rho, Q = line.fluid.rho, line.Q
    start, end = line.elements[0], line.elements[-1]
    streams = _streams(line)
    inlet, outlet = _motion(line, start, streams[:1]), _motion(line, end, streams[-1:])
    return Terms(
        # The change in mechanical energy, one part at a time.
        pressure=eq.mechanical_energy.si(end.p - start.p, rho, velocity=0, height=0),
        kinetic=outlet.energy - inlet.energy,
        elevation=eq.mechanical_energy.si(0, rho, velocity=0, height=line.lift),
        # The losses.
        streams=streams,
        valves=[valve.loss(Q) for valve in line.all(Valve)],
        losses=[loss.loss(rho) for loss in line.all(Loss)],
        # The right-hand side.
        works=[machine.work(Q, rho) for machine in line.all(Machine)],
        inlet=inlet,
        outlet=outlet,
    )


def stream(line: Line, pipe: Pipe, step_K: Array = 0.0) -> Stream:
    """The losses in one pipe. `step_K` is for a sudden change of bore at its inlet."""
    V = np.maximum(line.Q / pipe.area, CREEP)
    shear = _shear_in(line, pipe, V)
    f = eq.darcy_from_stress.si(shear.tau_w, line.fluid.rho, V)
    K = pipe.K + step_K + pipe.fittings.K(shear.Re, pipe.D, shear.alpha)

    wall_loss = eq.wall_loss.si(f, pipe.L, pipe.D, V)
    fitting_loss = eq.fitting_loss.si(K + f * pipe.equivalent_diameters, V)

    shear.tau_w = _zero_at_rest(shear.tau_w, V)
    return Stream(V, shear, K, _zero_at_rest(wall_loss, V), _zero_at_rest(fitting_loss, V))


def _streams(line: Line) -> list[Stream]:
    steps = zip(line.all(Pipe), widenings(line.elements), strict=True)
    return [stream(line, pipe, pipe.fittings.step_K(widening)) for pipe, widening in steps]


def _shear_in(line: Line, pipe: Pipe, V: Array) -> Shear:
    """What the fluid would do in a long round pipe, corrected for how this one differs."""
    roughness = np.minimum(pipe.epsilon / pipe.D, ROUGHEST)
    shear = line.fluid.shear(V, pipe.D, roughness, METHODS[line.method])
    if not pipe.round:
        shear.tau_w = shear.tau_w * np.where(shear.turbulent, 1.0, pipe.form.friction)
        shear.alpha = np.where(shear.turbulent, 1.0, pipe.form.alpha)
    if not np.all(pipe.developed):
        shear.alpha = np.where(pipe.developed, shear.alpha, 1.0)
    if pipe.darcy is not None:
        shear.tau_w = stress_from_darcy(pipe.darcy, line.fluid.rho, V)
    return shear


def _motion(line: Line, end: End, adjoining: list[Stream]) -> Motion:
    """How the liquid moves at one end. `adjoining` holds the nearest pipe's stream, if any."""
    if isinstance(end, Tank):
        return Motion(ZERO, ONE)
    if end.D is None:
        return Motion(adjoining[0].V, adjoining[0].shear.alpha)
    V = np.maximum(eq.mean_velocity.si(line.Q, end.D), CREEP)
    if not np.any(end.developed):
        return Motion(V, ONE)
    shear = line.fluid.shear(V, end.D, 0.0, METHODS[line.method])
    return Motion(V, np.where(end.developed, shear.alpha, 1.0))


def widenings(elements: list[Element]) -> list[Array]:
    """For each pipe that may have a step into it, its area over the one before; 1 for the rest."""
    found, before = [], elements[0]
    for pipe in elements:
        if isinstance(pipe, Pipe):
            found.append(_widening(before, pipe))
            before = pipe
    return found


def _widening(before: Element, pipe: Pipe) -> Array:
    if not pipe.fittings.listed:
        return 1.0
    if isinstance(before, Tank):
        return 0.0
    if isinstance(before, Pipe):
        return pipe.area / before.area
    if isinstance(before, Section) and before.D is not None:
        return pipe.area / eq.area.si(before.D)
    return 1.0


def _zero_at_rest(values: Array, V: Array) -> Array:
    """Remove the trace that CREEP leaves in still fluid, but keep what a yield stress holds."""
    if V.min() > CREEP:
        return values
    return np.where((V <= CREEP) & (values < 1e-12), 0.0, values)


def net(*energies: Array, rounding: float = ROUNDING) -> Array:
    """Their sum, which is exactly zero where they cancel to within rounding error."""
    total = sum(energies, ZERO)
    return np.where(abs(total) <= rounding * sum(map(abs, energies)), 0.0, total)
