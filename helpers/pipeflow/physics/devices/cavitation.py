"""Where a liquid's pressure falls to its vapour pressure: throats, siphons and pump inlets."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief, refuse
from pipeflow.physics.core.basics import area, g
from pipeflow.physics.core.cases import changed, together
from pipeflow.physics.core.result import Result
from pipeflow.physics.lines.heights import (
    assumed_height,
    check_heights,
    is_settled,
    joints,
    uses_levels,
)
from pipeflow.physics.lines.line import checked_elements, make_line
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.lines.solver import solve_line
from pipeflow.physics.liquids.fluid import Fluid, checked_fluid, volume_flow
from pipeflow.physics.liquids.limits import boiling_doubts, compression_doubts, laminar_doubts
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.physics.pipes.elements import End, Pipe, Section, Tank
from pipeflow.physics.pipes.equipment import Pump
from pipeflow.units import convert
from pipeflow.units.by_hand import absolute_pressure
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, Value, out, plain, require, si
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.kinds import LENGTH, PRESSURE, VELOCITY, VOLUME_FLOW
from pipeflow.units.notes import as_remarks
from pipeflow.units.quantity import Quantity


def _vapour_pressure(fluid: Fluid) -> Array:
    if checked_fluid(fluid).p_v is None:
        raise InputError(
            "fluid has no vapour pressure. Use pipeflow.water('20 degC'), or give it one with "
            "vapour_pressure='2.3 kPa'."
        )
    return fluid.p_v


@dataclass(frozen=True, repr=False, eq=False)
class Throat(Result):
    """Cavitation at a throat.

    p₂ = p₁ + ½ρ(V₁² − V₂²) + ρg(z₁ − z₂), here absolute. The margin is p₂ − pv.
    """

    velocity: Quantity
    absolute_pressure: Quantity
    margin: Quantity
    cavitates: Any
    flow_at_onset: Quantity
    notes: list[Note]
    _given: tuple[Array, ...]


@helper
def throat_cavitation(
    fluid: Fluid,
    flow: Value,
    pipe_diameter: Value,
    throat_diameter: Value,
    inlet_pressure: Value,
    rise: Value = 0,
    atmosphere: Value = "1 atm",
) -> Throat:
    """Whether a throat, `rise` above an inlet at a gauge pressure, cavitates. There is no loss.

    >>> import pipeflow as pf
    >>> water = pf.Newtonian("1 kg/L", "1 cP", vapour_pressure="2.3 kPa")
    >>> throat_cavitation(water, ["5 L/s", "7 L/s"], "5 cm", "2 cm", "1 barg").cavitates
    array([False,  True])
    """
    p_v, p_a = _vapour_pressure(fluid), absolute_pressure(atmosphere, "atmosphere")
    D = bore(pipe_diameter, "pipe_diameter")
    Q, D, d, p_1, dz = together(
        fluid,
        flow=volume_flow(flow, fluid, inlet=area(D)),
        pipe_diameter=D,
        throat_diameter=bore(throat_diameter, "throat_diameter"),
        inlet_pressure=convert.pressure(inlet_pressure, "absolute", "inlet_pressure", p_a, "gauge"),
        rise=si(rise, LENGTH, "rise"),
    )
    require(d < D, throat_diameter, "throat_diameter", "must be less than pipe_diameter")
    at_rest, per_flow = p_1 - fluid.rho * g * dz, fluid.rho / 2 * (area(d) ** -2 - area(D) ** -2)
    p_2 = at_rest - per_flow * Q**2
    return Throat(
        _given=(fluid.rho, p_v, p_a, p_1, Q, D, d, dz),
        velocity=out(Q / area(d), VELOCITY),
        absolute_pressure=out(p_2, PRESSURE),
        margin=out(p_2 - p_v, PRESSURE),
        cavitates=plain(p_2 <= p_v),
        flow_at_onset=out(np.sqrt(np.maximum(at_rest - p_v, 0) / per_flow), VOLUME_FLOW),
        notes=laminar_doubts(fluid, Q / area(D), D)
        + boiling_doubts(fluid, np.minimum(p_1, p_2))
        + compression_doubts(fluid, Q / area(d), p_1 - p_2, p_1),
    )


@dataclass(frozen=True, repr=False, eq=False)
class Siphon(Result):
    """Siphon.

    The crest's pressure is absolute, and its height is above the tank's surface.
    """

    flow: Quantity
    velocity: Quantity
    crest_pressure: Quantity
    cavitates: Any
    highest_crest: Quantity
    notes: list[Note]


@helper
def siphon(fluid: Fluid, up: Pipe, down: Pipe, atmosphere: Value = "1 atm") -> Siphon:
    """A siphon from an open tank, through the pipe `up` to its crest, and `down` to open air.

    `highest_crest` is where it would cavitate, with the same pipes and the same outlet.

    >>> import pipeflow as pf
    >>> water = pf.Newtonian("1 kg/L", "1 cP", vapour_pressure="2.3 kPa")
    >>> ideal = siphon(water, Pipe(0, "5 cm", rise="2 m"), Pipe(0, "5 cm", rise="-5 m"))
    >>> round(ideal.highest_crest.m_as("m"), 1)
    7.1
    """
    p_v, p_a = _vapour_pressure(fluid), absolute_pressure(atmosphere, "atmosphere")
    if not (isinstance(up, Pipe) and isinstance(down, Pipe)):
        raise InputError(
            f"up={brief(up)} and down={brief(down)} must each be a pipeflow.Pipe(...)."
        )
    if any(value is UNKNOWN for pipe in (up, down) for value in vars(pipe).values()):
        raise InputError("up or down has an UNKNOWN, but a siphon is solved for its flow. Give it.")
    line = make_line(fluid, [Tank(), up, down, Section()], UNKNOWN, "colebrook", p_a)
    balance = solve_line(line)
    rising, falling = balance.pipes
    crest = np.minimum(rising.passage.outlet.p, falling.passage.inlet.p) + p_a
    reach = (p_a - p_v) / (fluid.rho * g)
    runs = balance.full(up.dz < reach)
    stops = doubt(
        np.logical_not(runs),
        "Nothing flows. The crest is {:head} above the surface, and the atmosphere can lift this "
        "liquid only {:head} before it boils. Lower the crest.",
        *(up.dz, reach),
        first=True,
    )
    return Siphon(
        flow=balance.flow * (1.0 * runs),
        velocity=falling.velocity * (1.0 * runs),
        crest_pressure=out(np.where(runs, crest, p_v), PRESSURE),
        cavitates=plain(crest <= p_v),
        highest_crest=out(up.dz + (crest - p_v) / (fluid.rho * g), LENGTH),
        notes=stops + (balance.notes if np.any(runs) else []),
    )


@dataclass(frozen=True, repr=False, eq=False)
class Suction(Result):
    """Net positive suction head (NPSH).

    Available: (p − pv)/ρg + αV²/2g at the pump's inlet, with p absolute.
    """

    available: Quantity
    absolute_pressure: Quantity
    friction_head: Quantity
    notes: list[Note]
    _balance: Balance

    @property
    def answer(self) -> Quantity:
        return self.available


@helper
def npsh_available(
    fluid: Fluid, line: list[Any], flow: Value, atmosphere: Value = "1 atm"
) -> Suction:
    """The NPSH at the first Pump of `line`, or at its end if it is just the suction side.

    It must exceed the NPSH that the pump's maker requires at this flow. The `rise` of the pipes
    before the pump gives its height above the first end.

    >>> import pipeflow as pf
    >>> water = pf.Newtonian("1 kg/L", "1 cP", vapour_pressure="2.3 kPa")
    >>> suction = [Tank(), Pipe(0, "8 cm", rise="3 m")]
    >>> round(npsh_available(water, suction, "5 L/s").available.m_as("m"), 1)
    7.1
    """
    p_v, p_a = _vapour_pressure(fluid), absolute_pressure(atmosphere, "atmosphere")
    if not isinstance(line, list | tuple) or not line:
        raise InputError(f"line={brief(line)} is not a list. Write [Tank(), Pipe(...)].")
    ends = [i for i, e in enumerate(line) if i and isinstance(e, Pump | Section | Tank)]
    place = min(ends, default=len(line))
    for i, element in enumerate(line[:place]):
        if any(value is UNKNOWN for value in getattr(element, "__dict__", {}).values()):
            raise InputError(f"line[{i}] has an UNKNOWN. Give every value before the pump.")
    refuse(flow is UNKNOWN, "flow=UNKNOWN cannot be solved for here. Find it with pipeflow.solve.")
    suction, remarks = _suction_side(list(line), place)
    ours = make_line(fluid, suction, flow, "colebrook", p_a)
    balance = solve_line(ours)
    p = balance.x + p_a
    head = ((p - p_v) / fluid.rho + balance.terms.outlet.energy) / g
    return Suction(
        _balance=balance,
        available=out(head, LENGTH),
        absolute_pressure=out(p, PRESSURE),
        friction_head=balance.head_loss,
        notes=remarks + balance.notes,
    )


def _suction_side(line: list[Any], place: int) -> tuple[list[Any], list[Note]]:
    """The line up to the pump at `place`, at the height that the whole line gives the pump."""
    start, before, after = line[0], line[1:place], line[place:]
    has_pipe = any(isinstance(element, Pipe) for element in before)
    inlet = Section(UNKNOWN, name="Pump inlet") if has_pipe else Tank(UNKNOWN, name="Pump inlet")
    suction = checked_elements([start, *before, inlet])
    if not after or not isinstance(after[-1], End):
        after = [inlet]
    if isinstance(after[0], End):  # there is no pump, so this end stands for its inlet
        inlet.z = None if after[0].z is UNKNOWN else after[0].z
        if has_pipe and after[0].D is not UNKNOWN:
            inlet.D = after[0].D
        if uses_levels(suction) and inlet.z is None and np.any(start.z):
            at_zero = doubt(
                True,
                "The pump has no level, so it was taken to be at level 0, and the first end at "
                "{:head}. If it is elsewhere, end the line with Section(level=...) for its inlet.",
                start.z.flat[0],
            )
            return suction, [*as_remarks("pump's level", "with the pump at level 0", at_zero)]
        return suction, []

    whole = [start, *before, *after]
    if not uses_levels(whole):
        return suction, []
    if is_settled(whole):
        check_heights(whole)
    pump = joints(whole, by_levels=True)[place]
    suction[0], inlet.z = changed(start, z=np.float64(0)), pump.z
    return suction, [] if pump.known else [assumed_height("Pump", pump.z)]
