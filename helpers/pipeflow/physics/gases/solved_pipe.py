"""A solved gas pipe, and everything that can be read from it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from pipeflow.errors import impossible
from pipeflow.physics.core.cases import changed
from pipeflow.physics.core.result import Result, Solved
from pipeflow.physics.gases import pipe_equations as relations
from pipeflow.physics.gases.pipe_problem import VACUUM, GasLine
from pipeflow.physics.pipes.friction import (
    AT_JUMP,
    LAMINAR_LIMIT,
    fixed_factor_doubts,
    friction_doubts,
    unused_doubts,
)
from pipeflow.units.convert import Array, Value, out, plain
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.kinds import LENGTH, MASS_FLOW, PRESSURE, TEMPERATURE, VELOCITY
from pipeflow.units.quantity import Quantity


@dataclass(frozen=True, repr=False, eq=False)
class GasProfile(Result):
    """Along the pipe.

    Pressures are absolute. The Mach number is on the real speed of sound, √(kRT/M).
    """

    distance: Quantity
    pressure: Quantity
    temperature: Quantity
    velocity: Quantity
    mach: Any


@dataclass(repr=False, eq=False)
class GasFlow(Solved):
    """A solved gas pipe. On its own in a cell it shows the working. Pressures are absolute."""

    line: GasLine  # from just inside the pipe
    given: GasLine
    unknown: str
    shape: tuple[int, ...]
    at_jump: Array

    @property
    def answer(self) -> Quantity:
        return getattr(self, self.unknown)

    @property
    def mass_flow(self) -> Quantity:
        return self.full(self.line.w, MASS_FLOW)

    @property
    def inlet_pressure(self) -> Quantity:
        """The vessel's, if the pipe is fed from one."""
        return self.full(self.given.p_1, PRESSURE)

    @property
    def outlet_pressure(self) -> Quantity:
        """The back pressure, beyond the exit."""
        return self.full(self.line.p_2, PRESSURE)

    @property
    def length(self) -> Quantity:
        return self.full(self.line.pipe.L, LENGTH)

    @property
    def diameter(self) -> Quantity:
        return self.full(self.line.pipe.D, LENGTH)

    @property
    def choked(self) -> Any:
        wanted, most = self.line.gains()
        return self.full((wanted >= most * (1 - 1e-9)) & (self.line.w > 0))

    @property
    def exit_pressure(self) -> Quantity:
        """The pressure at the exit plane: above the back pressure when choked."""
        line, gain = self.line, self.line.gains()[1]
        sonic = line.p_1 * relations.temperature_ratio(gain, line.m, line.k) / (1 + gain)
        return self.full(np.maximum(sonic, line.p_2), PRESSURE)

    @property
    def reynolds(self) -> Any:
        return self.full(self.line.Re * (self.line.w > 0))

    @property
    def darcy(self) -> Any:
        """Darcy's friction factor; reported as 0 when nothing flows."""
        line = self.line
        with np.errstate(all="ignore"):
            closing = (line.allowed() - line.fittings()) / line.pipe.slenderness
        return self.full(np.where(self.at_jump, closing, line.darcy()) * (line.w > 0))

    @property
    def resistance(self) -> Any:
        """N = fL/D + K."""
        line = self.line
        return self.full((self.darcy * line.pipe.slenderness + line.fittings()) * (line.w > 0))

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

    def along(self, fraction: Value = (0, 0.25, 0.5, 0.75, 0.9, 1)) -> GasProfile:
        """The state at each `fraction` of the length, with the fittings spread evenly.

        An array of fractions runs along the first axis of the result.
        """
        line, share = self.line, self.fractions(fraction, "fraction")
        with np.errstate(all="ignore"):
            gain: Array = relations.gain_at_length(share * self.resistance, line.m, line.k)
        gain = np.where(share < 1, gain, np.maximum(np.minimum(*line.gains()), 0))
        T = line.T * relations.temperature_ratio(gain, line.m, line.k)
        V = line.flux * (line.w > 0) * line.gas.p_over_rho(line.T) / line.p_1 * (1 + gain)
        return GasProfile(
            distance=out(share * self.length.magnitude, LENGTH),
            pressure=out(line.p_1 * T / line.T / (1 + gain), PRESSURE),
            temperature=out(T, TEMPERATURE),
            velocity=out(V, VELOCITY),
            mach=plain(V / np.sqrt(line.gas.k * line.gas.p_over_rho(T))),
        )

    @cached_property
    def notes(self) -> list[Note]:
        line, pipe, ends = self.line, self.line.pipe, self.along([0, 1])
        T, p = ends.temperature.magnitude, ends.pressure.magnitude
        notes = doubt(
            self.choked,
            "The flow is choked. The exit plane stays at {:pressure}, and a lower back pressure "
            "would change nothing in the pipe.",
            p[1],
        )
        notes += doubt(self.at_jump, AT_JUMP)
        Re = line.Re * (1 + 1e-9 * self.at_jump)
        if pipe.darcy is None:
            notes += friction_doubts(Re, pipe.epsilon / pipe.D, line.method)
            notes += doubt(
                line.gas.viscosity_assumed,
                "The gas was given no viscosity, so the friction is for air's. Give its own.",
            )
        else:
            notes += fixed_factor_doubts(
                pipe.darcy, Re, (line.w > 0) & (Re < LAMINAR_LIMIT), pipe.form.friction
            )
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
        notes += line.gas.flow_doubts((self.given.T, self.given.p_1), (T[1], p[1]), pipe.D)
        return self.explained(notes)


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
