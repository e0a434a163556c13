"""A solved line, and everything that can be read from it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError, refuse
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import map_arrays
from pipeflow.physics.core.result import Result, Solved
from pipeflow.physics.lines.energy_equation import Stream, Terms
from pipeflow.physics.lines.grade_lines import Passage, Station, passages
from pipeflow.physics.lines.heights import assumed_height, height_remarks
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.notes import doubts_about
from pipeflow.physics.lines.unknowns import THE_FLOW, Sought
from pipeflow.physics.liquids.fluid import Fluid, Newtonian, require_viscosity
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.equipment import Pump, Turbine
from pipeflow.physics.pipes.friction import TURBULENT_FROM
from pipeflow.units.convert import Array, Value, out
from pipeflow.units.doubts import Note
from pipeflow.units.kinds import (
    LENGTH,
    MASS_FLOW,
    NUMBER,
    POWER,
    PRESSURE,
    STRESS,
    VELOCITY,
    VOLUME_FLOW,
    Kind,
)
from pipeflow.units.notes import Remark, distinct, remarks_of
from pipeflow.units.quantity import Quantity


@dataclass(repr=False, eq=False)
class Balance(Solved):
    """What `solve` returns. On its own in a cell it shows the working.

    With arrays, every value has the same shape, and `balance[i]` is one case.
    """

    line: Line  # with the answer in place of UNKNOWN
    terms: Terms
    sought: Sought
    x: Array
    shape: tuple[int, ...]
    at_jump: Any = np.False_
    all_x: Array | None = None

    @property
    def answer(self) -> Quantity:
        """The value of the UNKNOWN. A pressure is gauge, and a flow is by volume."""
        answer = out(np.array(np.broadcast_to(self.x, self.shape)), self.sought.kind)
        answer.source = self
        return answer

    @property
    def flow(self) -> Quantity:
        return self.full(self.line.Q, VOLUME_FLOW)

    @property
    def mass_flow(self) -> Quantity:
        return self.full(self.line.Q * self.line.fluid.rho, MASS_FLOW)

    @property
    def hydraulic_power(self) -> Quantity:
        """The power that the pumps give to the fluid, or with no pump, that the turbines take."""
        return self.full(sum(m.hydraulic_power.m for m in self.pumps or self.turbines) + 0.0, POWER)

    @property
    def shaft_power(self) -> Quantity:
        """The power that the pumps take in, or with no pump, that the turbines deliver."""
        return self.full(sum(m.shaft_power.m for m in self.pumps or self.turbines) + 0.0, POWER)

    @property
    def head_loss(self) -> Quantity:
        """The head lost to walls, fittings and equipment."""
        return self.full(sum(self.terms.losses, self.terms.friction) / g, LENGTH)

    @property
    def crossings(self) -> Quantity:
        """Every value of the unknown that closes the balance, in rising order (one case only)."""
        self.require_one_case("crossings")
        every = np.zeros(1) if self.all_x is None else self.all_x
        return out(
            np.union1d(every[every > 0] if self.x > 0 or self.sought is THE_FLOW else [], self.x),
            self.sought.kind,
        )

    @cached_property
    def passages(self) -> list[Passage]:
        return passages(self.line, self.terms)

    @cached_property
    def pipes(self) -> list["PipeFlow"]:
        found = [p for p in self.passages if isinstance(p.element, Pipe)]
        return [PipeFlow(self, p, s) for p, s in zip(found, self.terms.streams, strict=True)]

    @cached_property
    def pumps(self) -> list["Duty"]:
        return [Duty(self, p) for p in self.passages if isinstance(p.element, Pump)]

    @cached_property
    def turbines(self) -> list["Duty"]:
        return [Duty(self, p) for p in self.passages if isinstance(p.element, Turbine)]

    @cached_property
    def notes(self) -> list[Note]:
        """Reasons to doubt the answer."""
        with np.errstate(all="ignore"):
            notes = doubts_about(self.line, self.terms, self.sought, self.at_jump, self.all_x)
        return self.explained([*self.remarks, *notes])

    @cached_property
    def remarks(self) -> tuple[Remark, ...]:
        heights = height_remarks(self.line.elements, self.line.by_levels)
        return distinct([*super().remarks, *remarks_of(self.line.fluid), *heights])

    def require_one_case(self, purpose: str) -> None:
        if self.shape:
            raise InputError(
                f"This balance holds cases of shape {self.shape}, and {purpose} needs one. "
                "Pick it with balance[i]."
            )

    def __getitem__(self, index: Any) -> "Balance":
        def pick(array: Array) -> Array:
            return np.broadcast_to(array, self.shape)[index]

        line, terms, x, jump = map_arrays(pick, [self.line, self.terms, self.x, self.at_jump])
        every = None if self.all_x is None else self.all_x[index]
        return Balance(line, terms, self.sought, x, np.shape(x), jump, every)


@dataclass(repr=False, eq=False)
class _Part(Result):
    balance: Balance
    passage: Passage

    @property
    def notes(self) -> list[Note]:
        return self.balance.notes

    def _pressure_at(self, station: Station) -> Quantity:
        pressure = self.balance.full(station.p, PRESSURE)
        if not station.known:
            pressure.own_remarks = (assumed_height(self.passage.label, station.z),)
        return pressure

    @property
    def inlet_pressure(self) -> Quantity:
        """Gauge pressure in the moving fluid."""
        return self._pressure_at(self.passage.inlet)

    @property
    def outlet_pressure(self) -> Quantity:
        """Gauge pressure in the moving fluid."""
        return self._pressure_at(self.passage.outlet)


class Duty(_Part):
    """What one pump or turbine does in a solved line."""

    @property
    def _work(self) -> Array:
        return self.passage.gain * self.passage.element.sign

    @property
    def head(self) -> Quantity:
        return self.balance.full(self._work / g, LENGTH)

    @property
    def pressure_rise(self) -> Quantity:
        return self.balance.full(self.passage.gain * self.balance.line.fluid.rho, PRESSURE)

    @property
    def pressure_drop(self) -> Quantity:
        return -self.pressure_rise

    @property
    def hydraulic_power(self) -> Quantity:
        line = self.balance.line
        return self.balance.full(eq.hydraulic_power.si(line.fluid.rho, line.Q, self._work), POWER)

    @property
    def efficiency(self) -> Any:
        """The efficiency η at this flow."""
        machine = self.passage.element
        # Only a closed pump whose curve starts above zero flow has none, and it does no work.
        return self.balance.full(machine.eta if machine.efficiency_known else 0.0)

    @property
    def shaft_power(self) -> Quantity:
        line = self.balance.line
        return self.balance.full(self.passage.element.shaft_power(line.Q, line.fluid.rho), POWER)


@dataclass(repr=False, eq=False)
class PipeFlow(_Part):
    """The flow in one pipe (in each tube of a bundle) of a solved line.

    If the fluid has no viscosity, `reynolds` and `regime` are None. So are the friction factors
    and the wall stress, unless the pipe was given its own factor.
    """

    stream: Stream

    @property
    def pipe(self) -> Pipe:
        return self.passage.element

    @property
    def fluid(self) -> Fluid:
        return self.balance.line.fluid

    @property
    def _friction_known(self) -> bool:
        return self.fluid.has_viscosity or self.pipe.darcy is not None

    def _flowing(self, values: Any, kind: Kind = NUMBER) -> Any:
        return self.balance.full(np.where(self.balance.line.Q > 0, values, 0.0), kind)

    @property
    def velocity(self) -> Quantity:
        """The mean velocity V."""
        return self._flowing(self.stream.V, VELOCITY)

    @property
    def reynolds(self) -> Any:
        """ρVD/μ, or Metzner and Reed's 8ρV²/τw(laminar) for any other fluid."""
        if not self.fluid.has_viscosity:
            return None
        return self._flowing(self.stream.shear.Re)

    @property
    def darcy(self) -> Any:
        """Darcy's friction factor 8τw/(ρV²); reported as 0 when nothing flows."""
        if not self._friction_known:
            return None
        stream = self.stream
        return self._flowing(eq.darcy_from_stress.si(stream.shear.tau_w, self.fluid.rho, stream.V))

    @property
    def fanning(self) -> Any:
        """Fanning's friction factor, a quarter of Darcy's."""
        return self.darcy / 4 if self._friction_known else None

    @property
    def wall_stress(self) -> Quantity | None:
        if not self._friction_known:
            return None
        return self.balance.full(self.stream.shear.tau_w, STRESS)

    @property
    def kinetic_energy_factor(self) -> Any:
        return self.balance.full(self.stream.shear.alpha)

    @property
    def critical_reynolds(self) -> Any:
        return self.balance.full(self.fluid.critical_reynolds())

    def velocity_profile(self, radius: Value) -> Quantity:
        """The velocity at `radius` r/R, from 0 on the axis to 1 at the wall.

        Exact in laminar flow. An array of radii runs along the first axis of the result.
        """
        require_viscosity(self.fluid, "a velocity profile")
        refuse(not self.pipe.round, "A duct has no radius. Its fastest_velocity is known.")
        r = self.balance.fractions(radius, "radius")
        u = self.fluid.profile(r, self.stream.V, self.pipe.D, self.stream.shear)
        return out(u * (self.balance.flow.magnitude > 0), VELOCITY)

    @property
    def fastest_velocity(self) -> Quantity:
        """The velocity on the axis."""
        require_viscosity(self.fluid, "the fastest velocity")
        if self.pipe.round:
            return self.velocity_profile(0)
        s = self.stream
        turbulent = self.fluid.profile(0.0, s.V, self.pipe.D, s.shear)
        return self._flowing(
            np.where(s.shear.turbulent, turbulent, s.V * self.pipe.form.fastest), VELOCITY
        )

    @property
    def plug_radius(self) -> Quantity:
        """R τy/τw, inside which a laminar flow is unsheared; zero if the flow is turbulent."""
        shear = self.stream.shear
        tau_w = np.maximum(shear.tau_w, np.maximum(self.fluid.tau_y, 1e-300))  # it is 0 at rest
        radius = eq.plug_radius.si(self.fluid.tau_y, tau_w, self.pipe.D)
        return self.balance.full(np.where(shear.turbulent, 0, radius), LENGTH)

    @property
    def start_up_pressure(self) -> Quantity:
        """4τy L/D, fittings' equivalent length included: the least pressure drop that moves it."""
        return self.balance.full(self.pipe.start_up(self.fluid.tau_y), PRESSURE)

    @property
    def regime(self) -> Any:
        """One of "laminar", "transitional", "turbulent" and "no flow"."""
        if not self.fluid.has_viscosity:
            return None
        shear = self.stream.shear
        unsettled = isinstance(self.fluid, Newtonian) & (shear.Re < TURBULENT_FROM)
        tests = [self.balance.line.Q == 0, ~shear.turbulent, unsettled]
        names = ["no flow", "laminar", "transitional"]
        return self.balance.full(np.select(np.broadcast_arrays(*tests), names, "turbulent"))

    @property
    def head_loss(self) -> Quantity:
        """The head lost to the wall and the fittings."""
        return self.balance.full(self.stream.loss / g, LENGTH)

    @property
    def pressure_drop(self) -> Quantity:
        """The same loss as a pressure. It leaves out the change of elevation."""
        return self.balance.full(self.stream.loss * self.fluid.rho, PRESSURE)
