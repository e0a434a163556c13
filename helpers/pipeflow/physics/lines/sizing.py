"""Design questions about a line: what it asks of a pump, and which standard pipe to buy."""

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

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
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.equipment import Pump
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, Value, out, said
from pipeflow.units.doubts import Note, about, noted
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
        return np.broadcast_to(sum(terms(bare).needs()) / g, shape_of(bare))


@helper
def system_curve(
    fluid: Fluid, line: list[Any], flow: Value, friction: str = "colebrook"
) -> Quantity:
    """The head that a line needs at each flow. Its pumps, if it has any, are left out.

    >>> import pipeflow as pf
    >>> line = [pf.Tank(), pf.Pipe("50 m", "5 cm", rise="8 m"), pf.Section()]
    >>> system_curve(pf.Newtonian("1 kg/L", "1 cP"), line, ["0 L/s", "4 L/s"]).magnitude.round(2)
    array([ 8., 12.])
    """
    bare = _without_pumps(make_line(fluid, line, flow, friction))
    head = out(system_head(bare), LENGTH)
    with np.errstate(all="ignore"):
        pipes = zip(labels(bare.all(Pipe)), bare.all(Pipe), terms(bare).streams, strict=True)
        notes = [n for label, *flow_in in pipes for n in about(label, pipe_doubts(bare, *flow_in))]
        fastest = reduce(np.maximum, [s.V for s in terms(bare).streams], 0.0)
    notes += height_remarks(bare.elements, bare.by_levels)
    return noted(head, notes + compression_doubts(fluid, fastest, fluid.rho * g * head.magnitude))


@dataclass(frozen=True, repr=False, eq=False)
class PipeSize(Result):
    """The next standard pipe size up.

    The line now carries more than its design flow, unless a valve takes the spare head.
    """

    nominal: Any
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
    impossible(
        index == len(bores),
        lambda D: (
            f"The line needs a bore of {said(D, LENGTH)}, and schedule {schedule} stops at "
            f"{said(bores[-1], LENGTH)}. Share the flow between pipes, with tubes=2."
        ),
        balance.x,
    )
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
        spare_head=balance.full(-sum(terms(line).needs()) / g, LENGTH),
        notes=freed.notes,
        _balance=freed,
    )
