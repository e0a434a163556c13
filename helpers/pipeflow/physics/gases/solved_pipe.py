"""A solved gas pipe, and everything that can be read from it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import impossible
from pipeflow.physics.core.cases import changed
from pipeflow.physics.core.result import Result, Solved
from pipeflow.physics.gases import pipe_equations as relations
from pipeflow.physics.gases.ideal_gas import flow_doubts
from pipeflow.physics.gases.pipe_problem import VACUUM, GasLine
from pipeflow.physics.pipes.friction import (
    AT_JUMP,
    LAMINAR_LIMIT,
    fixed_factor_doubts,
    friction_doubts,
    unused_doubts,
)
from pipeflow.units.convert import Array, out, plain
from pipeflow.units.dimensions import Number
from pipeflow.units.doubts import Note, doubt, field_for
from pipeflow.units.kinds import LENGTH, MASS_FLOW, PRESSURE, TEMPERATURE, VELOCITY
from pipeflow.units.quantity import Quantity
from pipeflow.units.signatures import checks_arguments


@dataclass(frozen=True, repr=False, eq=False)
class GasProfile(Result):
    """Along the pipe.

    Pressures are absolute. The Mach number is on the speed of sound, √(kRT/M).
    """

    distance: Quantity
    pressure: Quantity
    temperature: Quantity
    velocity: Quantity
    mach: Number


@dataclass(repr=False, eq=False)
class GasFlow(Solved):
    """A solved gas pipe. On its own in a cell it shows the working. Pressures are absolute."""

    pressure_basis = "absolute"

    line: GasLine  # from just inside the pipe
    given: GasLine
    unknown: str
    shape: tuple[int, ...]
    at_jump: Array
    laminar_answer: Array = 0.0  # a second answer, where there is one

    @property
    def answer(self) -> Quantity:
        """The value that was UNKNOWN."""
        return getattr(self, self.unknown)

    @property
    def mass_flow(self) -> Quantity:
        """The mass flow w, in whichever form the flow was given."""
        return self.full(self.line.w, MASS_FLOW)

    @property
    def inlet_pressure(self) -> Quantity:
        """The absolute pressure at the inlet: the vessel's, if the pipe is fed from one."""
        return self.full(self.given.p_1, PRESSURE)

    @property
    def outlet_pressure(self) -> Quantity:
        """The back pressure, beyond the exit."""
        return self.full(self.line.p_2, PRESSURE)

    @property
    def length(self) -> Quantity:
        """The pipe's length L."""
        return self.full(self.line.pipe.L, LENGTH)

    @property
    def diameter(self) -> Quantity:
        """The pipe's bore D."""
        return self.full(self.line.pipe.D, LENGTH)

    @property
    def choked(self) -> bool | np.ndarray:
        """Whether a lower back pressure would leave the flow as it is."""
        wanted, most = self.line.gains()
        return self.full((wanted >= most * (1 - 1e-9)) & (self.line.w > 0))

    @property
    def exit_pressure(self) -> Quantity:
        """The pressure at the exit plane: above the back pressure when choked."""
        line, gain = self.line, self.line.gains()[1]
        sonic = relations.outlet_pressure(line.p_1, gain, line.m, line.k)
        return self.full(np.maximum(sonic, line.p_2), PRESSURE)

    def _if_flowing(self, values: Array) -> Array:
        """The solver puts a trickle in place of no flow. What comes from that is shown as 0."""
        return np.where(self.line.w > 0, values, 0.0)

    @property
    def reynolds(self) -> Number:
        """Re = ρVD/μ, which is the same all along the pipe."""
        return self.full(self._if_flowing(self.line.Re))

    @property
    def darcy(self) -> Number:
        """Darcy's friction factor; reported as 0 when nothing flows."""
        line = self.line
        with np.errstate(all="ignore"):  # in the jump at Re 2100, f is what closes the balance
            closing = (line.allowed() - line.fittings()) / line.pipe.slenderness
        return self.full(self._if_flowing(np.where(self.at_jump, closing, line.darcy())))

    @property
    def resistance(self) -> Number:
        """N = fL/D + K."""
        line = self.line
        return self.full(self._if_flowing(self.darcy * line.pipe.slenderness + line.fittings()))

    @cached_property
    def choking_pressure(self) -> Quantity:
        """The back pressure at which this pipe chokes, from this inlet pressure."""
        to_vacuum = changed(self.given, p_2=VACUUM)
        most = changed(to_vacuum, w=to_vacuum.flow_root().x)
        return GasFlow(most.entered(), most, "mass_flow", self.shape, np.False_).exit_pressure

    @property
    def choking_length(self) -> Quantity:
        """The length of this pipe, with its fittings, at which this flow would choke."""
        line = self.line
        impossible(line.w == 0, "With no flow, no length of pipe chokes.")
        spare = np.maximum(changed(line, p_2=VACUUM).allowed() - self.resistance, 0)
        return self.full(line.pipe.L + spare * line.pipe.D / self.darcy, LENGTH)

    @checks_arguments
    def along(self, fraction: Number = (0, 0.25, 0.5, 0.75, 0.9, 1)) -> GasProfile:
        """The state along the pipe, with the fittings spread evenly.

        Parameters
        ----------
        fraction : A share of the length, from 0 at the inlet to 1 at the exit. An array of them
            runs along the first axis of the result.

        The result has `distance`, the absolute `pressure`, `temperature`, `velocity` and `mach`.
        """
        line, share = self.line, self.fractions(fraction, "fraction")
        with np.errstate(all="ignore"):
            gain: Array = relations.gain_at_length(share * self.resistance, line.m, line.k)
        gain = np.where(share < 1, gain, np.maximum(np.minimum(*line.gains()), 0))
        T = line.T * relations.temperature_ratio(gain, line.m, line.k)
        rho_1 = eq.gas_density.si(line.p_1, line.T, line.gas.M)
        V = self._if_flowing(line.flux) / rho_1 * (1 + gain)
        return GasProfile(
            distance=out(share * self.length.magnitude, LENGTH),
            pressure=out(line.p_1 * T / line.T / (1 + gain), PRESSURE),
            temperature=out(T, TEMPERATURE),
            velocity=out(V, VELOCITY),
            mach=plain(V / eq.speed_of_sound.si(T, line.gas.M, line.gas.k)),
        )

    @cached_property
    def notes(self) -> list[Note]:
        """The reasons to doubt this result."""
        line, pipe, ends = self.line, self.line.pipe, self.along([0, 1])
        T, p = ends.temperature.magnitude, ends.pressure.magnitude
        notes = doubt(
            self.choked,
            "The flow is choked. The exit plane stays at {:pressure}, and a lower back pressure "
            "would change nothing in the pipe.",
            p[1],
        )
        notes += self._friction_doubts()
        notes += _input_doubts(line)
        notes += doubt(
            (line.k == 1) & (self.resistance < 20) & (p[1] < 0.7 * self.given.p_1),
            "With N = {}, under 20, the pipe is too short and fast to take in the heat that would "
            "keep it isothermal. Use adiabatic_pipe.",
            self.resistance,
        )
        notes += doubt(
            (ends.mach[0] > 0.3) & line.inlet_assumed,
            "The gas enters at Mach {}, over 0.3, so the inlet's pressure and temperature cannot "
            "be those of a vessel. If they are, the flow is overstated: add inlet='vessel'.",
            np.round(ends.mach[0], 2),
        )
        notes += flow_doubts(line.gas, (self.given.T, self.given.p_1), (T[1], p[1]), pipe.D)
        return self.explained(notes)

    def _friction_doubts(self) -> list[Note]:
        line, pipe = self.line, self.line.pipe
        notes = doubt(self.at_jump, AT_JUMP)
        Re = np.where(self.at_jump, line.Re * (1 + 1e-9), line.Re)  # the jump counts as turbulent
        if pipe.darcy is not None:
            laminar = (line.w > 0) & (Re < LAMINAR_LIMIT)
            return notes + fixed_factor_doubts(pipe.darcy, Re, laminar, pipe.form.friction)
        field = field_for(LENGTH if self.unknown == "diameter" else PRESSURE)
        notes += doubt(
            self.laminar_answer > 0,
            "There are two answers, and this is the turbulent one. The flow is laminar, and the "
            f"balance also closes, if the {self.unknown.replace('_', ' ')} is {field}.",
            self.laminar_answer,
        )
        notes += friction_doubts(Re, pipe.epsilon / pipe.D, line.method)
        notes += doubt(
            line.gas.viscosity_assumed,
            "The gas was given no viscosity, so the friction is for air's. Give its own.",
        )
        return notes


def _input_doubts(line: GasLine) -> list[Note]:
    """What was given, but has no effect on a gas pipe or does not belong on one."""
    pipe, notes = line.pipe, []
    if pipe.darcy is not None:
        notes += unused_doubts(pipe.epsilon, line.method if line.method_chosen else None)
    notes += doubt(
        pipe.fittings.contractions + pipe.fittings.expansions > 0,
        "A sudden contraction or expansion is listed, but it adds no loss here, because a gas pipe "
        "has no bore before it. Give its loss as K=, or list 'entrance' for the way in from a "
        "vessel.",
    )
    return notes + doubt(
        pipe.fittings.exits > 0,
        "An exit loss is listed, but the jet's energy is lost beyond the pipe. Drop the exit.",
    )
