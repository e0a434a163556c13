"""Why a line cannot work: each function raises `NoSolutionError` with the physical reason."""

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import impossible
from pipeflow.physics.core.basics import g
from pipeflow.physics.lines.energy_equation import terms
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.unknowns import THE_FLOW, Sought
from pipeflow.physics.pipes.equipment import Machine, Pump, Turbine
from pipeflow.units.convert import UNKNOWN, Array
from pipeflow.units.doubts import wording


def check_machines(line: Line) -> None:
    """A stated flow must be one that each pump and turbine can run at."""
    for machine in line.all(Machine):
        if machine.curve is not None:
            least, most = machine.flow_range
            off_the_curve = (line.Q < least * (1 - 1e-12)) | (line.Q > most * (1 + 1e-12))
            template = (
                "A flow of {:flow} is off the pump's curve, which runs from {:flow} to {:flow}."
            )
            impossible(off_the_curve, wording(template), line.Q, least, most)
        elif machine.follows_flow and machine.P is not UNKNOWN:
            impossible(line.Q == 0, "At zero flow a power does not fix its head. Give the head.")
            impossible(
                machine.sign * machine.work(line.Q, line.fluid.rho) < 0,
                "The pump's power is negative at this flow, which is beyond what it can deliver.",
            )


def explain_straight(line: Line, sought: Sought, x: Array, need: Array, slope: Array) -> None:
    """`need` is what the balance lacks when the unknown is zero."""
    name = sought.words
    impossible(
        slope == 0,
        f"With no flow, or no length, there is no friction, so nothing fixes the {name}.",
    )
    if sought.name == "pressure":
        vacuum = (
            "The pressure would have to be {:pressure} gauge, which is below a perfect vacuum. "
            "The liquid would boil first, and the line cannot carry this flow."
        )
        impossible(x < -line.atmosphere, wording(vacuum), x)
    if sought.dependence == "positive":
        spare = (
            "The line needs no pump: it has {:head} of head to spare at this flow. Throttle it "
            "with a valve, or take the pump out and solve for the flow."
        )
        short = (
            f"No {name} works: even with none at all, this flow needs {{:head}} more head than "
            "the line has. Add pressure or a pump, or lower the flow."
        )
        impossible((x < 0) & (need < 0), wording(spare), -need / g)
        impossible(x < 0, wording(short), need / g)


def explain_curved(line: Line, sought: Sought, failed: Array, least: Array, most: Array) -> None:
    """The values from `least` to `most` were tried."""
    low = terms(sought.put(least, line)).lacking / g
    high = terms(sought.put(most, line)).lacking / g
    name = sought.words
    impossible(
        failed & (abs(high - low) <= 1e-9 * abs(low)),
        f"The {name} has no effect on this balance, so nothing fixes it. Is the flow laminar, or "
        "the friction factor fixed?",
    )
    at_best = "however wide the pipe" if name == "diameter" else "even at its best"
    short = (
        f"No {name} works: {at_best}, the line has no head left for its friction (it is "
        "{:head} short). Add a pump or more pressure, or lower the flow."
    )
    best = np.minimum(low, high)
    impossible(failed & (best >= 0), wording(short), np.round(best, 12))
    impossible(
        failed,
        f"No {name} uses up the energy supplied, short of a roughness that would block the bore. "
        "Check the flow, and that no loss is missing.",
    )


def explain_flow(line: Line, failed: Array, lacking: Array, at_peak: Array | None) -> None:
    """`lacking` is the energy missing at rest, and `at_peak` a turbine's best flow."""
    _explain_curves(line, failed)
    for i, turbine in enumerate(line.all(Machine)):
        if isinstance(turbine, Turbine) and turbine.follows_flow:
            t = terms(THE_FLOW.put(at_peak, line))
            head = -(t.lacking + t.works[i]) / g  # what the rest of the line leaves for it
            most = eq.turbine_power.si(turbine.eta, line.fluid.rho, at_peak, head)
            template = (
                "The turbine cannot deliver {:power}: the most is {:power}, at a flow of {:flow}. "
                "Widen the pipe, or ask for less."
            )
            impossible(failed & (most > 0), wording(template), turbine.P, most, at_peak)
            impossible(failed, "The line has no head to spare for the turbine. Raise the inlet.")
    uphill = (
        "The liquid cannot reach the outlet: that takes {:head} more head than the line has, even "
        "before friction. Add a pump or more pressure, or lower the outlet."
    )
    impossible(failed & (lacking > 0), wording(uphill), lacking / g)
    impossible(
        failed,
        "Nothing limits the flow: the listed losses never use up the energy supplied. Add the "
        "losses that are missing, such as K=1 where a pipe discharges into a tank.",
    )


def _explain_curves(line: Line, failed: Array) -> None:
    runs_off = (
        "The pump runs off the end of its curve: at its last point, {:flow}, it still gives "
        "{:length} more head than the line needs. Extend the curve, throttle the line or slow the "
        "pump."
    )
    too_weak = (
        "The pump's curve never reaches the system curve: its greatest head is {:length}, and at "
        "every flow on the curve the line needs more than it gives. Choose a larger or faster "
        "pump, or lower the outlet."
    )
    for pump in line.all(Pump):
        if pump.curve is not None and failed.any():
            _, last = pump.flow_range
            spare = -terms(THE_FLOW.put(last, line)).lacking / g
            impossible(failed & (spare > 0), wording(runs_off), last, spare)
            impossible(failed, wording(too_weak), pump.greatest_head)
