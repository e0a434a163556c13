"""The energy balance and the holding tube, worked by hand."""

from typing import NamedTuple

import numpy as np

from pipeflow import equations as eq
from pipeflow.homework.method import Method, by_hand
from pipeflow.homework.mistakes import LESS_USUAL, Mistake
from pipeflow.homework.slips.common import FOOT, GC, area_of, closed, on_a_straight_line, step_name
from pipeflow.homework.slips.pipes import (
    FIRST_GUESS,
    Stream,
    in_velocity_head,
    loss_in,
    newtonian_darcy,
    stream_in,
)
from pipeflow.physics.core.cases import changed
from pipeflow.physics.lines.holding_tubes import HoldingTube
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.solved_line import Balance, Duty, PipeFlow
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.pipes.elements import Pipe, Section, Tank
from pipeflow.physics.pipes.equipment import Loss, Machine, Pump, Valve
from pipeflow.units.constants import g
from pipeflow.units.convert import ATMOSPHERE
from pipeflow.units.kinds import LENGTH, NUMBER, VELOCITY

INLET, OUTLET = 0, -1  # their places in a line
WATER_DENSITY = 1000.0  # kg/m³


class Working(NamedTuple):
    """A student's energy balance, for one value of the unknown. Energies are in J/kg."""

    line: Line
    velocities: list[float]  # in each pipe
    losses: list[float]  # in each pipe
    friction: float  # all the losses, with those of the equipment
    rise: float
    machines: list[Machine]  # with the efficiencies that the student used
    lacking: float  # zero when the balance closes


def _working(m: Method, balance: Balance, x: float, guess: float | None) -> Working:
    """The balance with `x` for its unknown. A `guess` takes the place of Darcy's factor."""
    line = balance.sought.put(x, balance.line)
    rho = line.fluid.rho

    velocities, losses = _pipes(m, balance, line, guess)
    friction = sum(losses) + _equipment_loss(m, line)
    V_2 = _end_velocity(m, line, OUTLET, velocities)
    V_1 = _end_velocity(m, line, INLET, velocities)
    alpha_1, alpha_2 = _alphas(m, balance, V_1, V_2)
    exit_loss = _needless_exit_loss(m, balance, velocities)
    rise = _rise(m, line)
    p_1, p_2 = _end_pressures(m, balance, line)
    machines = [_with_its_efficiency(m, machine) for machine in line.all(Machine)]

    def term(name: str, energy: float, formula: str, expected: bool = False, **more: bool) -> float:
        if energy or expected or name in m.steps:
            return g * m.note(name, energy / g, LENGTH, formula, density=rho, **more)
        return energy

    kinetic = eq.pump_work.si(0, rho, V_1, V_2, 0, exit_loss, alpha_1, alpha_2)
    work = sum(machine.work(line.Q, rho) for machine in machines)
    friction = term("friction", friction, "(fL/D + ΣK) V²/2g", signed=False)
    rise = term("lift", g * rise, "z₂ − z₁", expected=bool(line.lift)) / g
    kinetic = term("kinetic", kinetic, "(α₂V₂² − α₁V₁²)/2g", expected=bool(balance.terms.kinetic))
    machine = "pump_head" if isinstance(next(iter(machines), None), Pump) else "turbine_head"
    work = term(machine, work, "the sum of the other terms", signed=False)

    dp = p_2 - p_1
    if dp and balance.sought.name != "pressure":
        dp = m.slip(dp, pressure_without_g=g * dp, pressure_without_bracket=g**2 * dp)
        if _is_unlike_water(rho):
            dp = m.slip(dp, pressure_as_water_head=dp * rho / WATER_DENSITY)
    needed = eq.pump_work.si(dp, rho, 0, 0, rise, friction) + kinetic
    return Working(line, velocities, losses, friction, rise, machines, needed - work)


# The terms of the balance


def _is_unlike_water(rho: float) -> bool:
    return abs(rho / WATER_DENSITY - 1) > 0.015


def _pipes(
    m: Method, balance: Balance, line: Line, guess: float | None
) -> tuple[list[float], list[float]]:
    """The velocity and the loss in each pipe."""
    velocities, losses = [], []
    for pipe, right in zip(line.all(Pipe), balance.pipes, strict=True):
        prefix = step_name(right.passage.label) + "_" if len(balance.pipes) > 1 else ""
        named_fittings = right.stream.K - right.pipe.K
        stream = stream_in(m, pipe, line.Q, prefix)
        velocities.append(stream.V)
        losses.append(loss_in(m, line, stream, named_fittings + pipe.K, guess))
        if pipe.tubes > 1 and len(balance.pipes) > 1:
            losses[-1] = m.slip(losses[-1], tube_drops_added=pipe.tubes * losses[-1])
    return velocities, losses


def _equipment_loss(m: Method, line: Line) -> float:
    valves = sum(eq.fitting_loss.si(1, line.Q / valve.area) for valve in line.all(Valve))
    stated = sum(loss.loss(line.fluid.rho) for loss in line.all(Loss))
    return valves + m.term(stated, "the stated loss")


def _end_velocity(m: Method, line: Line, place: int, velocities: list[float]) -> float:
    end = line.elements[place]
    if not isinstance(end, Section):
        return 0.0
    V = velocities[place] if end.D is None else line.Q / area_of(m, end.D)
    return in_velocity_head(m, V)


def _alphas(m: Method, balance: Balance, V_1: float, V_2: float) -> tuple[float, float]:
    """α at each end. Both are zero for someone who leaves the kinetic energy out."""
    alpha_1, alpha_2 = balance.terms.inlet.alpha, balance.terms.outlet.alpha
    if alpha_1 * V_1**2 == alpha_2 * V_2**2:
        return alpha_1, alpha_2
    counted = m.term(1, "the kinetic energy, V²/2,", Mistake.KINETIC)
    return counted * alpha_1, counted * alpha_2


def _needless_exit_loss(m: Method, balance: Balance, velocities: list[float]) -> float:
    V = in_velocity_head(m, velocities[-1]) if velocities else 0.0
    one_head = eq.fitting_loss.si(1, V)
    if balance.terms.kinetic > 0 or isinstance(balance.line.elements[OUTLET], Tank):
        return m.slip(0.0, exit_twice=one_head)
    return m.slip(0.0, needless_velocity_head=one_head)


def _rise(m: Method, line: Line) -> float:
    """The z₂ − z₁ that, put in gΔz, gives the student's lift."""
    if not line.lift:
        return 0.0
    rise = m.term(line.lift, "the change of height (the lift, ρgΔz)", Mistake.LIFT)
    return m.slip(
        rise,
        lift_without_g=rise / g,
        lift_without_density=rise / line.fluid.rho,
        lift_in_mixed_units=rise / FOOT,
        lift_without_gc=rise * GC,
        lift_with_metric_g=rise * FOOT,
        lift_in_feet_without_g=rise / GC,
    )


def _end_pressures(m: Method, balance: Balance, line: Line) -> tuple[float, float]:
    """Only a pressure that was given can be misused."""
    p_1, p_2 = line.elements[INLET].p, line.elements[OUTLET].p
    if p_1 and not _seeks_pressure(balance, INLET):
        p_1 = m.term(p_1, "the inlet's pressure", rarity=LESS_USUAL)
        p_1 = m.slip(
            p_1, inlet_plus_atmosphere=p_1 + ATMOSPHERE, inlet_less_atmosphere=p_1 - ATMOSPHERE
        )
    if p_2 and not _seeks_pressure(balance, OUTLET):
        p_2 = m.term(p_2, "the outlet's pressure", rarity=LESS_USUAL)
        p_2 = m.slip(
            p_2, outlet_plus_atmosphere=p_2 + ATMOSPHERE, outlet_less_atmosphere=p_2 - ATMOSPHERE
        )
    return p_1, p_2


def _seeks_pressure(balance: Balance, place: int) -> bool:
    sought, line = balance.sought, balance.line
    return sought.name == "pressure" and line.elements[place] in sought.owners(line)


def _with_its_efficiency(m: Method, machine: Machine) -> Machine:
    if machine.eta >= 1:
        return machine
    if isinstance(machine, Pump):
        eta = m.slip(machine.eta, efficiency_inverted=1 / machine.eta, no_efficiency=1.0)
    else:
        eta = m.slip(machine.eta, turbine_efficiency_inverted=1 / machine.eta, no_efficiency=1.0)
    return changed(machine, eta=eta)


# Closing the balance


def _closing_value(m: Method, balance: Balance, guess: float | None) -> float:
    """The value of the unknown at which nothing is lacking, or NaN."""

    def lacking(x: float) -> float:
        return _working(m, balance, x, guess).lacking

    near = np.float64(balance.x or 1)
    if balance.sought.dependence == "curved":
        return closed(m, lacking, near)
    return closed(m, lacking, near, root=on_a_straight_line)


def _guessed_darcy(m: Method, balance: Balance) -> float | None:
    """The factor of someone who does not finish working it out. It is None for anyone else."""
    fluid = balance.line.fluid
    if not (isinstance(fluid, Newtonian) and fluid.has_viscosity):
        return None
    if not any(flow.pipe.darcy is None and flow.stream.shear.turbulent for flow in balance.pipes):
        return None
    if balance.sought.dependence != "curved":
        return m.slip(None, darcy_assumed=FIRST_GUESS)
    m.iterates = True
    if m.makes("first_guess_kept"):
        return FIRST_GUESS
    if m.makes("other_guess_kept"):
        return 0.03
    if m.makes("one_iteration"):
        careful = Method(m.friction)
        line = balance.sought.put(_closing_value(careful, balance, FIRST_GUESS), balance.line)
        pipe = line.all(Pipe)[0]
        return newtonian_darcy(careful, fluid, Stream(pipe, pipe.D, line.Q / pipe.area))
    return None


def closed_balance(m: Method, balance: Balance) -> tuple[float, Working | None]:
    """The student's answer and working. There is no working if their balance never closes."""
    guess = _guessed_darcy(m, balance)
    x = _closing_value(m, balance, guess)
    if np.isnan(x):
        return x, None
    working = _working(m, balance, x, guess)

    pipes = working.line.all(Pipe)
    if balance.sought.name == "flow" and pipes:
        x = m.slip(x, velocity_for_flow=x / pipes[0].area)
    if balance.sought.name == "power" and _is_unlike_water(rho := working.line.fluid.rho):
        x = m.slip(x, power_with_water=x * WATER_DENSITY / rho)
    if balance.sought.name == "pressure" and len(pipes) == 1 and pipes[0].tubes > 1:
        others = (pipes[0].tubes - 1) * working.losses[0] * working.line.fluid.rho
        x = m.slip(
            x, tube_drops_added=x + others if _seeks_pressure(balance, INLET) else x - others
        )
    return x, working


# What can be read from it


def _duty_values(machine: Machine, line: Line) -> dict[str, float]:
    rho, work = line.fluid.rho, machine.work(line.Q, line.fluid.rho)
    head = machine.sign * work / g
    power = eq.hydraulic_power.si(rho, line.Q, g * head)
    if isinstance(machine, Pump):
        shaft = eq.shaft_power.si(power, machine.eta)
    else:
        shaft = eq.turbine_power.si(machine.eta, rho, line.Q, head)
    return {
        "head": head,
        "pressure_rise": rho * work,
        "hydraulic_power": power,
        "shaft_power": shaft,
    }


@by_hand.register
def _balance(balance: Balance, m: Method) -> dict[str, float]:
    answer, working = closed_balance(m, balance)
    if working is None:
        return {}
    line = working.line
    pumps = [machine for machine in working.machines if isinstance(machine, Pump)]
    duties = [_duty_values(machine, line) for machine in pumps or working.machines]
    return {
        "answer": answer,
        "flow": answer if balance.sought.name == "flow" else line.Q,
        "mass_flow": line.fluid.rho * line.Q,
        "head_loss": working.friction / g,
        "hydraulic_power": sum(duty["hydraulic_power"] for duty in duties),
        "shaft_power": sum(duty["shaft_power"] for duty in duties),
    }


@by_hand.register
def _pipe_flow(flow: PipeFlow, m: Method) -> dict[str, float]:
    balance = flow.balance
    answer, working = closed_balance(m, balance)
    if working is None:
        return {}
    i = balance.pipes.index(flow)
    V, loss = working.velocities[i], working.losses[i]
    if flow.pipe.tubes > 1 and len(balance.pipes) == 1:
        loss = m.slip(loss, tube_drops_added=flow.pipe.tubes * loss)
    values = {"velocity": V, "head_loss": loss / g, "pressure_drop": working.line.fluid.rho * loss}
    if _seeks_pressure(balance, INLET) and flow.pipe is balance.line.elements[INLET + 1]:
        values["inlet_pressure"] = answer
    if _seeks_pressure(balance, OUTLET) and flow.pipe is balance.line.elements[OUTLET - 1]:
        values["outlet_pressure"] = answer
    return values


@by_hand.register
def _duty(duty: Duty, m: Method) -> dict[str, float]:
    _, working = closed_balance(m, duty.balance)
    if working is None:
        return {}
    i = duty.balance.line.all(Machine).index(duty.passage.element)
    return _duty_values(working.machines[i], working.line)


@by_hand.register
def _holding_tube(tube: HoldingTube, m: Method) -> dict[str, float]:
    flow = tube._flow
    V = stream_in(m, flow.pipe, flow.balance.line.Q).V
    m.note("reynolds", flow.reynolds, NUMBER, "Re = 8ρV²/τw")
    m.note("darcy", flow.darcy, NUMBER, "f = 8τw/ρV²", listed=False)
    ratio = tube.fastest_velocity.m / tube.velocity.m  # the helper's, which holds for any fluid
    n = getattr(flow.fluid, "n", 1)
    fastest = m.slip(
        V * ratio,
        mean_for_fastest=V,
        twice_the_mean=eq.power_law_fastest_velocity.si(1, V),
        turbulent_fastest=1.2 * V,
        fastest_ratio_inverted=V / ratio,
        rate_factor_for_fastest=eq.wall_shear_rate.si(V, n),
        fastest_without_bracket=V * ((3 * n + 1) / n + 1),
    )
    fastest = m.note("fastest_velocity", fastest, VELOCITY, "V (3n + 1)/(n + 1)")
    time = tube.length.m / tube.fastest_velocity.m
    return {"length": fastest * time, "velocity": V, "fastest_velocity": fastest}
