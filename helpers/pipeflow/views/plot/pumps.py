"""Pumps against their lines."""

from typing import Any

import numpy as np

from pipeflow.errors import InputError, NoSolutionError
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import changed, shape_of
from pipeflow.physics.lines.line import Line, make_line
from pipeflow.physics.lines.sizing import system_head
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.lines.solver import solve_line
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.physics.pipes.elements import Element
from pipeflow.physics.pipes.equipment import Pump
from pipeflow.units.convert import UNKNOWN, Array, out
from pipeflow.units.display import best_unit, head_unit, text
from pipeflow.units.kinds import LENGTH, VOLUME_FLOW
from pipeflow.units.numbers import figures
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.page import notes_of
from pipeflow.views.style import BLUE, GREEN, GREY, RED, Picture, key, new_picture

OPERATING: dict[str, Any] = {
    "pump": {"color": GREEN},
    "system": {"color": BLUE, "ls": "--"},
    "operating point": {"color": RED, "marker": "o", "ls": "", "ms": 8},
}


def pump_head(line: Line, Q: Array) -> Array:
    work = sum(pump.work(Q, line.fluid.rho) for pump in line.all(Pump))
    return np.broadcast_to(work / g, np.shape(Q))  # a fixed head is one number


@checks_arguments
def operating_point(
    fluid: Fluid, line: list[Element], friction: str = "colebrook", units: str = "SI"
) -> Picture:
    """The pump's curve and the system curve, with every crossing. It draws them even if none.

    Parameters
    ----------
    fluid : The liquid, such as `water()`.
    line : The list of parts, as for `solve`. It needs a `Pump`, and has no UNKNOWN and no arrays.
    friction : The formula for turbulent friction, as for `solve`.
    units : "SI" or "US".

    The result is a matplotlib figure. A crossing that is not the answer of `solve` is hollow.
    """
    problem = make_line(fluid, line, UNKNOWN, friction)
    if not problem.all(Pump) or shape_of(problem):
        raise InputError("line must have a Pump, and single values rather than arrays.")
    spans = [pump.curve.Q[[0, -1]] * pump.speed for pump in problem.all(Pump) if pump.curve]
    try:
        balance = solve_line(problem)
        crossings, chosen = balance.crossings.magnitude, balance.flow
    except NoSolutionError:
        if not spans:
            raise
        crossings, chosen = np.zeros(0), None
    if spans:  # the flows that every pump's curve covers
        low, high = max(span[0] for span in spans), min(span[1] for span in spans)
    else:
        reach = crossings.max(initial=0) or 1e-3
        low, high = 0.3 * reach, 2 * reach
    along, up = best_unit(out(high, VOLUME_FLOW), units), head_unit(units)
    meeting = "never cross" if chosen is None else f"cross at {text(chosen, along)}"
    picture, ax = new_picture(f"Head against flow. The pump and system curves {meeting}.")
    picture.notes, picture.system = notes_of(chosen), units

    def draw(Q: Array, head: Array, name: str, **style: Any) -> None:
        x, y = out(Q, VOLUME_FLOW).m_as(along), out(head, LENGTH).m_as(up)
        ax.plot(x, y, **OPERATING[name] | style)

    on_curve, every = np.linspace(low, high, 150), np.linspace(0, high, 150)
    draw(on_curve, pump_head(problem, on_curve), "pump")
    draw(every, system_head(changed(problem, Q=every)), "system")
    for Q in crossings:  # a crossing that is not the answer is drawn hollow
        fill = RED if chosen is not None and Q == chosen.magnitude else "white"
        draw(Q, system_head(changed(problem, Q=Q)), "operating point", mfc=fill, zorder=5)
    bottom = min(0, ax.get_ylim()[0])
    if chosen is not None:
        head = out(system_head(changed(problem, Q=chosen.magnitude)), LENGTH)
        _drop_to_axes(ax, chosen.m_as(along), head.m_as(up), along, up)
    ax.set(xlabel=f"Flow ({along})", ylabel=f"Head ({up})", xlim=(0, None))
    ax.set_ylim(bottom)
    key(ax, OPERATING, loc="lower left", bbox_to_anchor=(0, 1), ncols=3)
    return picture


def _drop_to_axes(ax: Any, flow: float, head: float, along: str, up: str) -> None:
    """Dotted lines from the operating point to both axes, with its flow and its head."""
    ax.plot([0, flow, flow], [head, head, 0], color=GREY, lw=1, ls=":")
    for words, at in (
        (f"{figures(flow)} {along}", (flow, 0)),
        (f"{figures(head)} {up}", (0, head)),
    ):
        ax.annotate(words, at, (4, 4), textcoords="offset points", color=RED, size=9.5)


@checks_arguments
def flow_and_work(balances: dict[str, Balance]) -> Picture:
    """Flow and pump work against the pump's efficiency, with one panel for each line.

    Parameters
    ----------
    balances : Results of `solve`, by the title of each panel. In each, the first pump's efficiency
        is an array.

    The result is a matplotlib figure.
    """
    alt = f"Flow and pump work against efficiency, for: {', '.join(balances)}."
    picture, axes = new_picture(alt, len(balances), 3.0, squeeze=False)
    for ax, (name, balance) in zip(axes.flat, balances.items(), strict=True):
        duty, right = balance.pumps[0], ax.twinx()
        efficiency = 100 * balance.full(duty.passage.element.eta)
        ax.plot(efficiency, balance.flow.m_as("L/s"), color=BLUE)
        right.plot(efficiency, g * duty.head.magnitude, color=GREEN, ls="--")
        # Left to themselves, the two scales would lay one straight line on top of the other.
        low, high = ax.get_ylim()
        ax.set_ylim(low - (high - low) / 2, high)
        low, high = right.get_ylim()
        right.set_ylim(low, high + (high - low) / 2)
        ax.tick_params(axis="y", colors=BLUE)
        right.tick_params(axis="y", colors=GREEN)
        right.grid(False)
        right.spines["right"].set_visible(True)
        ax.set(title=name, xlabel="Efficiency (%)")
    axes.flat[0].set_ylabel("Flow (L/s), solid", color=BLUE)
    right.set_ylabel("Pump work (J/kg), dashed", color=GREEN)
    return picture
