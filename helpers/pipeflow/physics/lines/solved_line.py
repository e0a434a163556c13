"""A solved line, and everything that can be read from it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pipeflow import equations as eq
from pipeflow.errors import InputError, refuse
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import map_arrays
from pipeflow.physics.core.result import Result, Solved
from pipeflow.physics.lines.energy_equation import Stream, Terms
from pipeflow.physics.lines.flow_search import for_showing
from pipeflow.physics.lines.grade_lines import Passage, Station, passages
from pipeflow.physics.lines.heights import assumed_height, height_remarks
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.notes import doubts_about
from pipeflow.physics.lines.unknowns import THE_FLOW, Sought
from pipeflow.physics.liquids.fluid import Fluid, Newtonian, require_viscosity
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.equipment import Pump, Turbine
from pipeflow.physics.pipes.friction import TURBULENT_FROM
from pipeflow.units.convert import Array, out
from pipeflow.units.dimensions import (
    AnyQuantity,
    Number,
    Stress,
)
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
from pipeflow.units.signatures import checks_arguments


@dataclass(repr=False, eq=False)
class Balance(Solved):
    """What `solve` returns. On its own in a cell it shows the working.

    With arrays, every value has the same shape, and `balance[i]` is one case.
    """

    pressure_basis = "gauge"

    line: Line  # with the answer in place of UNKNOWN
    terms: Terms
    sought: Sought
    x: Array
    shape: tuple[int, ...]
    at_jump: Array = np.False_
    all_x: Array | None = None

    @property
    def answer(self) -> Quantity:
        """The value of the UNKNOWN. A pressure is gauge, and a flow is by volume."""
        answer = out(np.array(np.broadcast_to(self.x, self.shape)), self.sought.kind)
        answer.source = self
        return answer

    @property
    def flow(self) -> Quantity:
        """The flow by volume."""
        return self.full(self.line.Q, VOLUME_FLOW)

    @property
    def mass_flow(self) -> Quantity:
        """The flow by mass."""
        return self.full(self.line.Q * self.line.fluid.rho, MASS_FLOW)

    @property
    def hydraulic_power(self) -> Quantity:
        """The power that the pumps give to the fluid, or with no pump, that the turbines take."""
        powers = [duty.hydraulic_power.m for duty in self.pumps or self.turbines]
        return self.full(sum(powers, 0.0), POWER)

    @property
    def shaft_power(self) -> Quantity:
        """The power that the pumps take in, or with no pump, that the turbines deliver."""
        powers = [duty.shaft_power.m for duty in self.pumps or self.turbines]
        return self.full(sum(powers, 0.0), POWER)

    @property
    def head_loss(self) -> Quantity:
        """The head lost to walls, fittings and equipment."""
        return self.full(sum(self.terms.losses, self.terms.friction) / g, LENGTH)

    @property
    def crossings(self) -> Quantity:
        """Every value of the unknown that closes the balance, in rising order (one case only)."""
        self.require_one_case("crossings")
        every = np.array([self.x])
        others = for_showing(self.line, self.all_x)
        if others is not None and (self.x > 0 or self.sought is THE_FLOW):
            every = np.union1d(every, others[others > 0])  # zeros only pad that array
        return out(every, self.sought.kind)

    @cached_property
    def passages(self) -> list[Passage]:
        """The way through each part, with the heights and pressures at its two ends."""
        return passages(self.line, self.terms)

    @cached_property
    def pipes(self) -> list["PipeFlow"]:
        """The flow in each `Pipe`, in the order of the line."""
        found = [p for p in self.passages if isinstance(p.element, Pipe)]
        return [PipeFlow(self, p, s) for p, s in zip(found, self.terms.streams, strict=True)]

    @cached_property
    def pumps(self) -> list["Duty"]:
        """What each `Pump` does, in the order of the line."""
        return [Duty(self, p) for p in self.passages if isinstance(p.element, Pump)]

    @cached_property
    def turbines(self) -> list["Duty"]:
        """What each `Turbine` does, in the order of the line."""
        return [Duty(self, p) for p in self.passages if isinstance(p.element, Turbine)]

    @cached_property
    def notes(self) -> list[Note]:
        """Reasons to doubt the answer."""
        with np.errstate(all="ignore"):
            crossings = for_showing(self.line, self.all_x)
            notes = doubts_about(self.line, self.terms, self.sought, self.at_jump, crossings)
        return self.explained([*self.remarks, *notes])

    @cached_property
    def remarks(self) -> tuple[Remark, ...]:
        """Those of its notes that say how an input was read."""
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
        """The notes of the whole line."""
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

    pressure_basis = "gauge"

    @property
    def _work(self) -> Array:
        return self.passage.gain * self.passage.element.sign

    @property
    def head(self) -> Quantity:
        """The head that a pump gives, or that a turbine takes."""
        return self.balance.full(self._work / g, LENGTH)

    @property
    def pressure_rise(self) -> Quantity:
        """The work on the liquid as a pressure, ρgH. It is negative in a turbine."""
        return self.balance.full(self.passage.gain * self.balance.line.fluid.rho, PRESSURE)

    @property
    def pressure_drop(self) -> Quantity:
        """The work from the liquid as a pressure, ρgH. It is negative in a pump."""
        return -self.pressure_rise

    @property
    def hydraulic_power(self) -> Quantity:
        """The power ρgQH that the liquid gains in a pump, or loses in a turbine."""
        line = self.balance.line
        return self.balance.full(eq.hydraulic_power.si(line.fluid.rho, line.Q, self._work), POWER)

    @property
    def efficiency(self) -> Number:
        """The efficiency η at this flow."""
        machine = self.passage.element
        # Only a closed pump whose curve starts above zero flow has none, and it does no work.
        return self.balance.full(machine.eta if machine.efficiency_known else 0.0)

    @property
    def shaft_power(self) -> Quantity:
        """The power that a pump's shaft takes in, or that a turbine's delivers."""
        line = self.balance.line
        return self.balance.full(self.passage.element.shaft_power(line.Q, line.fluid.rho), POWER)


@dataclass(repr=False, eq=False)
class PipeFlow(_Part):
    """The flow in one pipe (in each tube of a bundle) of a solved line.

    If the fluid has no viscosity, `reynolds` and `regime` are None. So are the friction factors
    and the wall stress, unless the pipe was given its own factor.
    """

    pressure_basis = "gauge"

    stream: Stream

    @property
    def pipe(self) -> Pipe:
        """The `Pipe`, with the answer in place of any UNKNOWN."""
        return self.passage.element

    @property
    def fluid(self) -> Fluid:
        """The fluid, with the answer in place of an UNKNOWN viscosity."""
        return self.balance.line.fluid

    @property
    def _friction_known(self) -> bool:
        return self.fluid.has_viscosity or self.pipe.darcy is not None

    def _flowing(self, values: Array, kind: Kind = NUMBER) -> AnyQuantity:
        """The values with their unit, and zero wherever nothing flows."""
        return self.balance.full(np.where(self.balance.line.Q > 0, values, 0.0), kind)

    @property
    def velocity(self) -> Quantity:
        """The mean velocity V."""
        return self._flowing(self.stream.V, VELOCITY)

    @property
    def reynolds(self) -> Number:
        """ρVD/μ, or Metzner and Reed's 8ρV²/τw(laminar) for any other fluid."""
        if not self.fluid.has_viscosity:
            return None
        return self._flowing(self.stream.shear.Re)

    @property
    def darcy(self) -> Number:
        """Darcy's friction factor 8τw/(ρV²); reported as 0 when nothing flows."""
        if not self._friction_known:
            return None
        stream = self.stream
        return self._flowing(eq.darcy_from_stress.si(stream.shear.tau_w, self.fluid.rho, stream.V))

    @property
    def fanning(self) -> Number:
        """Fanning's friction factor, a quarter of Darcy's."""
        darcy = self.darcy
        return None if darcy is None else darcy / 4

    @property
    def wall_stress(self) -> Stress:
        """The shear stress τw at the wall."""
        if not self._friction_known:
            return None
        return self.balance.full(self.stream.shear.tau_w, STRESS)

    @property
    def kinetic_energy_factor(self) -> Number:
        """α, the mean of (u/V)³: 1 in turbulent flow, and 2 in laminar Newtonian flow."""
        return self.balance.full(self.stream.shear.alpha)

    @property
    def critical_reynolds(self) -> Number:
        """The Reynolds number at which this fluid's laminar flow ends."""
        return self.balance.full(self.fluid.critical_reynolds())

    @checks_arguments
    def velocity_profile(self, radius: Number) -> Quantity:
        """The velocity at a radius. It is exact in laminar flow, and an estimate in turbulent.

        Parameters
        ----------
        radius : r/R, from 0 on the axis to 1 at the wall. An array of radii runs along the first
            axis of the result.
        """
        require_viscosity(self.fluid, "a velocity profile")
        refuse(not self.pipe.round, "A duct has no radius. Its fastest_velocity is known.")
        r = self.balance.fractions(radius, "radius")
        u = self.fluid.profile(r, self.stream.V, self.pipe.D, self.stream.shear)
        return out(np.where(self.balance.flow.magnitude > 0, u, 0.0), VELOCITY)

    @property
    def fastest_velocity(self) -> Quantity:
        """The velocity on the axis."""
        require_viscosity(self.fluid, "the fastest velocity")
        if self.pipe.round:
            return self.velocity_profile(0)
        V, shear = self.stream.V, self.stream.shear
        if_turbulent = self.fluid.profile(0.0, V, self.pipe.D, shear)
        if_laminar = V * self.pipe.form.fastest
        return self._flowing(np.where(shear.turbulent, if_turbulent, if_laminar), VELOCITY)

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
    def regime(self) -> str | NDArray[np.str_] | None:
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
