"""Design questions about a line: what it asks of a pump, and which standard pipe to buy."""

from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from pipeflow.errors import InputError, expect, impossible
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import changed, shape_of
from pipeflow.physics.core.result import Result
from pipeflow.physics.lines.energy_equation import terms
from pipeflow.physics.lines.grade_lines import labels
from pipeflow.physics.lines.heights import height_remarks
from pipeflow.physics.lines.line import Line, make_line
from pipeflow.physics.lines.notes import pipe_doubts
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.lines.solver import solve_line
from pipeflow.physics.lines.unknowns import unknowns_in
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.physics.liquids.limits import compression_doubts
from pipeflow.physics.pipes.catalogue import standard_sizes
from pipeflow.physics.pipes.elements import Element, Pipe
from pipeflow.physics.pipes.equipment import Pump
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, out
from pipeflow.units.dimensions import (
    MassFlow,
    Velocity,
    VolumeFlow,
)
from pipeflow.units.doubts import Note, about, noted, wording
from pipeflow.units.kinds import LENGTH
from pipeflow.units.numbers import figures
from pipeflow.units.quantity import Quantity


def _without_pumps(line: Line) -> Line:
    return changed(line, elements=[e for e in line.elements if not isinstance(e, Pump)])


def system_head(line: Line) -> Array:
    """The head that the line needs from its pumps, in metres."""
    bare = _without_pumps(line)
    if unknowns_in(bare):
        raise InputError(
            "A system curve needs the flows and every size: only a pump may be UNKNOWN."
        )
    with np.errstate(all="ignore"):
        return np.broadcast_to(terms(bare).lacking / g, shape_of(bare))


@helper
def system_curve(
    fluid: Fluid,
    line: list[Element],
    flow: VolumeFlow | MassFlow | Velocity,
    friction: str = "colebrook",
) -> Quantity:
    """The head that a line needs at each flow. Its pumps, if it has any, are left out.

    Parameters
    ----------
    fluid : The liquid, such as `water()` or `Newtonian(density, viscosity)`.
    line : A list: a `Tank` or a `Section`, then pipes and equipment in the order of the flow, then
        a `Tank` or a `Section`. Only a pump may have an UNKNOWN.
    flow : The flows, by volume or by mass, or as mean velocities in the first pipe.
    friction : The formula for the friction factor: any `method` of `darcy_factor`.

    >>> import pipeflow as pf
    >>> line = [pf.Tank(), pf.Pipe("50 m", "5 cm", rise="8 m"), pf.Section()]
    >>> system_curve(pf.Newtonian("1 kg/L", "1 cP"), line, ["0 L/s", "4 L/s"]).magnitude.round(2)
    array([ 8., 12.])
    """
    bare = _without_pumps(make_line(fluid, line, flow, friction))
    head = out(system_head(bare), LENGTH)
    pipes, notes = bare.all(Pipe), []
    with np.errstate(all="ignore"):
        streams = terms(bare).streams
        for label, pipe, stream in zip(labels(pipes), pipes, streams, strict=True):
            notes += about(label, pipe_doubts(bare, pipe, stream))
    fastest = reduce(np.maximum, [stream.V for stream in streams], 0.0)
    notes += height_remarks(bare.elements, bare.by_levels)
    return noted(head, notes + compression_doubts(fluid, fastest, fluid.rho * g * head.magnitude))


@dataclass(frozen=True, repr=False, eq=False)
class PipeSize(Result):
    """The next standard pipe size up.

    The line now carries more than its design flow, unless a valve takes the spare head.
    """

    nominal: str | NDArray[np.str_]
    schedule: str
    bore: Quantity
    required_bore: Quantity
    design_flow: Quantity
    flow: Quantity
    velocity: Quantity
    spare_head: Quantity
    notes: list[Note]
    _balance: Balance

    @property
    def balance(self) -> Balance:
        """The line with the standard pipe, solved for its flow."""
        return self._balance


@helper
def next_pipe_size(balance: Balance, schedule: str | int = "40") -> PipeSize:
    """The smallest standard steel pipe that is wide enough, for a line solved for its diameter.

    Parameters
    ----------
    balance : What `solve` gave for a line with a round pipe's diameter UNKNOWN.
    schedule : The wall's schedule, such as 40, "80" or "10S".

    The result has the `nominal` size and its `bore`, the `flow` and `velocity` that it gives, the
    `spare_head` at the design flow, and the new `balance`.

    >>> import pipeflow as pf
    >>> line = [pf.Section("1 bar"), pf.Pipe("50 m", pf.UNKNOWN), pf.Section()]
    >>> next_pipe_size(pf.solve(pf.Newtonian("1 kg/L", "1 cP"), line, "5 L/s")).nominal
    '2 in'
    """
    expect(balance, Balance, "balance", "the result of pipeflow.solve(...)")
    pipes = balance.sought.owners(balance.line)
    if balance.sought.name != "diameter" or not getattr(pipes[0], "round", False):
        raise InputError(
            f"balance was solved for a {balance.sought.name}. Make a round pipe's diameter UNKNOWN."
        )
    sizes, bores = standard_sizes(schedule)
    index = np.searchsorted(bores, balance.x * (1 - 1e-9))
    too_wide = wording(
        "The line needs a bore of {:length}, and schedule {} stops at {:length}. Share the flow "
        "between pipes, with tubes=2."
    )
    impossible(index == len(bores), too_wide, balance.x, str(schedule), bores[-1])
    line = balance.sought.put(bores[index], changed(balance.line, V=None))
    freed = solve_line(changed(line, Q=UNKNOWN, V=None))
    pipes_before = sum(isinstance(e, Pipe) for e in line.elements[: balance.sought.places[0]])
    return PipeSize(
        nominal=balance.full(np.array([f"{figures(size)} in" for size in sizes])[index]),
        schedule=str(schedule),
        bore=out(bores[index], LENGTH),
        required_bore=balance.answer,
        design_flow=balance.flow,
        flow=freed.flow,
        velocity=freed.pipes[pipes_before].velocity,
        spare_head=balance.full(-terms(line).lacking / g, LENGTH),
        notes=freed.notes,
        _balance=freed,
    )
