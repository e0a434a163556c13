"""Where a liquid's pressure falls to its vapour pressure: throats, siphons and pump inlets."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow import equations as eq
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
from pipeflow.physics.liquids.fluid import Fluid, checked_fluid, require_viscosity, volume_flow
from pipeflow.physics.liquids.limits import boiling_doubts, compression_doubts, laminar_doubts
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.physics.pipes.elements import Element, End, Pipe, Section, Tank
from pipeflow.physics.pipes.equipment import Pump
from pipeflow.units import convert
from pipeflow.units.by_hand import absolute_pressure
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN, Array, out, plain, require, si
from pipeflow.units.dimensions import (
    AbsolutePressure,
    GaugePressure,
    Length,
    MassFlow,
    Velocity,
    VolumeFlow,
)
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


def _check_wall_friction(fluid: Fluid, parts: list[Element]) -> None:
    for part in parts:
        if isinstance(part, Pipe) and part.darcy is None and np.any(part.slenderness > 0):
            require_viscosity(fluid, "a pipe's wall friction", "give each Pipe its darcy=")


@dataclass(frozen=True, repr=False, eq=False)
class Throat(Result):
    """Cavitation at a throat.

    p₂ = p₁ + ½ρ(V₁² − V₂²) + ρg(z₁ − z₂), here absolute. The margin is p₂ − pv.
    """

    velocity: Quantity
    absolute_pressure: Quantity
    margin: Quantity
    cavitates: bool | np.ndarray
    flow_at_onset: Quantity
    notes: list[Note]
    _given: tuple[Array, ...]


@helper
def throat_cavitation(
    fluid: Fluid,
    flow: VolumeFlow | MassFlow | Velocity,
    pipe_diameter: Length,
    throat_diameter: Length,
    inlet_pressure: GaugePressure,
    rise: Length = 0,
    atmosphere: AbsolutePressure = "1 atm",
) -> Throat:
    """Whether a liquid cavitates in a throat, such as a venturi's. There is no loss.

    Parameters
    ----------
    fluid : A liquid that has a vapour pressure. It needs no viscosity.
    flow : The flow by volume or by mass, or the mean velocity in the pipe.
    pipe_diameter, throat_diameter : The bores D of the pipe and d of the throat.
    inlet_pressure : The gauge pressure p₁ in the pipe. Text such as "2 bar abs" is converted.
    rise : The throat's height above the inlet, z₂ − z₁.
    atmosphere : The absolute pressure of the air outside.

    The result has the throat's `velocity` and `absolute_pressure`, its `margin` above the vapour
    pressure, `cavitates`, and the `flow_at_onset` of cavitation.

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

    V_1, V_2 = eq.mean_velocity.si(Q, D), eq.mean_velocity.si(Q, d)
    p_2 = eq.outlet_pressure.si(p_1, fluid.rho, V_1, V_2, rise=dz)
    at_rest = eq.outlet_pressure.si(p_1, fluid.rho, 0, 0, rise=dz)
    drop_to_boil = np.maximum(at_rest - p_v, 0)
    onset = eq.orifice_flow.si(1, area(d), drop_to_boil, fluid.rho) * eq.approach_factor.si(d, D)

    notes = laminar_doubts(fluid, V_1, D)
    notes += boiling_doubts(fluid, np.minimum(p_1, p_2))
    notes += compression_doubts(fluid, V_2, p_1 - p_2, p_1)
    return Throat(
        _given=(fluid.rho, p_v, p_a, p_1, Q, D, d, dz),
        velocity=out(V_2, VELOCITY),
        absolute_pressure=out(p_2, PRESSURE),
        margin=out(p_2 - p_v, PRESSURE),
        cavitates=plain(p_2 <= p_v),
        flow_at_onset=out(onset, VOLUME_FLOW),
        notes=notes,
    )


@dataclass(frozen=True, repr=False, eq=False)
class Siphon(Result):
    """Siphon.

    The crest's pressure is absolute, and its height is above the tank's surface.
    """

    flow: Quantity
    velocity: Quantity
    crest_pressure: Quantity
    cavitates: bool | np.ndarray
    highest_crest: Quantity
    notes: list[Note]


@helper
def siphon(fluid: Fluid, up: Pipe, down: Pipe, atmosphere: AbsolutePressure = "1 atm") -> Siphon:
    """A siphon from an open tank, through the pipe `up` to its crest, and `down` to open air.

    Parameters
    ----------
    fluid : A liquid that has a vapour pressure.
    up : The Pipe to the crest. Its `rise` is the crest's height above the tank's surface.
    down : The Pipe from the crest to the outlet. Its `rise` is negative.
    atmosphere : The absolute pressure of the air outside.

    The result has the `flow`, the outlet's `velocity`, the absolute `crest_pressure` and
    `cavitates`. `highest_crest` is where it would cavitate, with the same pipes and outlet.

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
    _check_wall_friction(fluid, [up, down])
    line = make_line(fluid, [Tank(), up, down, Section()], UNKNOWN, "colebrook", p_a)
    balance = solve_line(line)
    rising, falling = balance.pipes
    crest = np.minimum(rising.passage.outlet.p, falling.passage.inlet.p) + p_a
    reach = (p_a - p_v) / (fluid.rho * g)
    runs = balance.full(up.dz < reach)
    notes = doubt(
        np.logical_not(runs),
        "Nothing flows. The crest is {:head} above the surface, and the atmosphere can lift this "
        "liquid only {:head} before it boils. Lower the crest.",
        up.dz,
        reach,
        first=True,
    )
    if np.any(runs):
        notes += balance.notes
    share = np.where(runs, 1.0, 0.0)[()]  # of the balance's flow
    return Siphon(
        flow=balance.flow * share,
        velocity=falling.velocity * share,
        crest_pressure=out(np.where(runs, crest, p_v), PRESSURE),
        cavitates=plain(crest <= p_v),
        highest_crest=out(up.dz + (crest - p_v) / (fluid.rho * g), LENGTH),
        notes=notes,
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
        """The NPSH available."""
        return self.available


@helper
def npsh_available(
    fluid: Fluid,
    line: list[Element],
    flow: VolumeFlow | MassFlow | Velocity,
    atmosphere: AbsolutePressure = "1 atm",
) -> Suction:
    """The NPSH at the first Pump of `line`, or at its end if it is just the suction side.

    It must exceed the NPSH that the pump's maker requires at this flow.

    Parameters
    ----------
    fluid : A liquid that has a vapour pressure.
    line : The parts in order, as for `solve`. Nothing before the pump may be UNKNOWN. The `rise`
        of the pipes before the pump gives its height above the first end.
    flow : The flow by volume or by mass, or the mean velocity in the first pipe.
    atmosphere : The absolute pressure of the air outside.

    The result has the NPSH `available`, the `absolute_pressure` at the pump's inlet, and the
    `friction_head` that is lost before it.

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
    _check_wall_friction(fluid, line[:place])
    balance = solve_line(ours)
    p = balance.x + p_a
    # p is at the pump's inlet, so the balance has already taken off the lift and the loss.
    pressure_head = eq.npsh.si(p, p_v, fluid.rho, lift=0, head_loss=0)
    head = pressure_head + balance.terms.outlet.energy / g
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
