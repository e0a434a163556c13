"""Solving the energy balance for its one unknown."""

import numpy as np

from pipeflow.errors import NoSolutionError
from pipeflow.physics.core.cases import shape_of
from pipeflow.physics.lines.heights import height_remarks, is_settled
from pipeflow.physics.lines.line import Line, make_line
from pipeflow.physics.lines.search import search
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.lines.unknowns import find_unknown
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.physics.pipes.elements import Element
from pipeflow.units.calls import helper
from pipeflow.units.dimensions import MassFlow, Velocity, VolumeFlow
from pipeflow.units.notes import add_remarks


@helper
def solve(
    fluid: Fluid,
    line: list[Element],
    flow: VolumeFlow | MassFlow | Velocity,
    friction: str = "colebrook",
) -> Balance:
    """Solve the energy balance between a line's two ends for the one value marked UNKNOWN.

        (p₂ − p₁)/ρ + (α₂V₂² − α₁V₁²)/2 + g(z₂ − z₁) + losses = pump work

    The flow must be steady and incompressible, and fill the pipes. Arrays broadcast.

    Parameters
    ----------
    fluid : The liquid, such as `water()` or `Newtonian(density, viscosity)`. A Newtonian viscosity
        may be UNKNOWN.
    line : A list: a `Tank` or a `Section`, then pipes and equipment in the order of the flow, then
        a `Tank` or a `Section`. Several pipes may share one UNKNOWN.
    flow : The flow by volume or by mass, or the mean velocity in the first pipe. It may be UNKNOWN.
    friction : The formula for the friction factor: any `method` of `darcy_factor`.

    The result shows its working. It has the `answer`, `flow`, `mass_flow`, `head_loss`,
    `hydraulic_power`, `shaft_power` and `notes`, and lists of its `pipes`, `pumps` and `turbines`.

    >>> import pipeflow as pf
    >>> oil = pf.Newtonian(density="920 kg/m3", viscosity="45 cP")
    >>> hose = pf.Pipe(length="20 m", diameter="5 cm", rise="5 m", K=1.48)
    >>> line = [pf.Tank(), pf.Pump(pressure_rise=pf.UNKNOWN), hose, pf.Section()]
    >>> round(pf.solve(oil, line, flow="36 m3/h").answer.m_as("kPa"), 1)
    251.1
    """
    return solve_line(make_line(fluid, line, flow, friction))


def solve_line(line: Line) -> Balance:
    sought, shape = find_unknown(line), shape_of(line)
    try:
        with np.errstate(all="ignore"):
            x, its_terms, at_jump, crossings = search(line, sought, shape)
    except NoSolutionError as problem:
        if is_settled(line.elements):
            add_remarks(problem, height_remarks(line.elements, line.by_levels))
        raise
    return Balance(sought.put(x, line).running(), its_terms, sought, x, shape, at_jump, crossings)
