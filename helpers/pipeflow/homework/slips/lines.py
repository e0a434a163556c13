"""The energy balance and the holding tube, worked by hand."""

import re

import numpy as np

from pipeflow.homework.method import Method, by_hand
from pipeflow.homework.mistakes import LESS_USUAL, RARE, USUAL
from pipeflow.homework.mistakes import Mistake as M
from pipeflow.homework.slips.common import GC, area_of, bore_of, solved
from pipeflow.homework.slips.pipes import loss_in, newtonian_f, velocity_head, velocity_in
from pipeflow.physics.core.basics import g
from pipeflow.physics.core.cases import changed
from pipeflow.physics.lines.holding_tubes import HoldingTube
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.pipes.elements import Pipe, Section, Tank
from pipeflow.physics.pipes.equipment import Loss, Machine, Valve
from pipeflow.units.convert import ATMOSPHERE
from pipeflow.units.kinds import LENGTH, NUMBER, VELOCITY


def _terms(
    m: Method, balance: Balance, line: Line, guess: float | None
) -> tuple[float, dict[str, float]]:
    """What the balance lacks, and the values that can be read from it."""
    rho, right, start, end = line.fluid.rho, balance.terms, line.elements[0], line.elements[-1]
    pipes, found = line.all(Pipe), []
    for pipe, was in zip(pipes, balance.pipes, strict=True):
        name = re.sub(r"\W+", "_", was.passage.label).lower() + "_" if len(pipes) > 1 else ""
        K = was.stream.K - was.pipe.K + pipe.K
        found.append(loss_in(m, line, pipe, K, name, guess))
    friction = sum(loss for _, loss in found) + sum(
        (line.Q / v.area) ** 2 / 2 for v in line.all(Valve)
    )
    friction += m.term(sum(loss.loss(rho) for loss in line.all(Loss)), "the stated loss")

    def kinetic_at(which: int, alpha: float) -> float:
        at = line.elements[which]
        if not isinstance(at, Section):
            return 0.0
        return alpha * velocity_head(
            m, found[which][0] if at.D is None else line.Q / area_of(m, at.D)
        )

    leaving = kinetic_at(-1, right.outlet.alpha)
    kinetic = m.term(
        leaving - kinetic_at(0, right.inlet.alpha), "the kinetic energy, V²/2,", M.KINETIC
    )
    extra = velocity_head(m, found[-1][0]) if found else 0.0
    if right.kinetic > 0 or isinstance(end, Tank):
        kinetic += m.either(0, (extra, M.EXIT, M.EXIT.value[0]))
    else:
        kinetic += m.either(
            0,
            (
                extra,
                M.KINETIC,
                "a velocity head or exit loss was added, though both ends move alike",
                LESS_USUAL,
            ),
        )
    rise = line.lift
    lift = g * m.term(rise, "the change of height (the lift, ρgΔz)", M.LIFT)
    if rise:
        lift = m.either(
            lift,
            (
                rise,
                M.LIFT,
                "g was left out of the lift, so a head was added to an energy",
                LESS_USUAL,
            ),
            (g * rise / rho, M.LIFT, "the density was left out of the lift, ρgΔz", RARE),
            (
                g * rise / 0.3048,
                M.UNITS,
                "g = 32.2 was used with metres, or feet with g = 9.81",
                RARE,
            ),
            (g * rise * GC, M.UNITS, "gc was forgotten in the lift, between lb and lbf", RARE),
        )
    pressure = 0.0
    for sign, at, word in ((-1, start, "inlet"), (1, end, "outlet")):
        p = (
            at.p
            if at in balance.sought.owners(line) and balance.sought.symbol == "p"
            else m.term(at.p, f"the {word}'s pressure", rarity=LESS_USUAL)
        )
        mixed = f"gauge and absolute pressure were mixed up at the {word}"
        if at.p and not (at in balance.sought.owners(line) and balance.sought.symbol == "p"):
            p = m.either(
                p,
                (p + ATMOSPHERE, M.GAUGE, mixed),
                (p - ATMOSPHERE, M.GAUGE, mixed + ", by taking off an atmosphere", LESS_USUAL),
            )
        pressure += sign * p / rho
    work = shaft = 0.0
    for machine in line.all(Machine):
        if machine.eta < 1:
            eta = m.either(
                machine.eta,
                (1 / machine.eta, M.EFFICIENCY, M.EFFICIENCY.value[0]),
                (1.0, M.EFFICIENCY, "the efficiency was left out"),
            )
            machine = changed(machine, eta=eta)
        done = machine.work(line.Q, rho)
        work, shaft = work + done, shaft + abs(done) * rho * line.Q / machine.eta**machine.sign
    for name, energy, formula in (
        ("friction", friction, "(fL/D + ΣK) V²/2g"),
        ("lift", lift, "z₂ − z₁"),
        ("kinetic", kinetic, "(α₂V₂² − α₁V₁²)/2g"),
        ("pump_head" if work > 0 else "turbine_head", work, "the sum of the other terms"),
    ):
        if (
            energy
            or name in m.steps
            or (name == "lift" and rise)
            or (name == "kinetic" and right.kinetic)
        ):
            m.note(name, energy / g, LENGTH, formula, density=rho)
    values = {
        "shaft_power": shaft,
        "hydraulic_power": abs(work) * rho * line.Q,
        "head": abs(work) / g,
        "pressure_rise": work * rho,
    }
    values |= {
        "head_loss": friction / g,
        "lift": lift / g,
        "pressure_drop": friction * rho,
        "flow": line.Q,
        "mass_flow": rho * line.Q,
    }
    values |= {f"velocity {i}": V for i, (V, _) in enumerate(found)}
    return pressure + kinetic + lift + friction - work, values


@by_hand.register
def _balance(balance: Balance, m: Method) -> dict[str, float]:
    sought, values = balance.sought, {}

    def answer(guess: float | None) -> float:
        def residual(x: float) -> float:
            lacking, found = _terms(m, balance, sought.put(x, balance.line), guess)
            values.update(found)
            return lacking

        near = np.float64(balance.x or 1)
        if sought.dependence == "curved":
            return solved(residual, near)
        here, there = residual(near), residual(2 * near)
        residual(x := near * (1 - here / (there - here)))
        return x

    guess = None
    free = [
        flow for flow in balance.pipes if flow.pipe.darcy is None and flow.regime == "turbulent"
    ]
    if free and isinstance(balance.line.fluid, Newtonian):
        curved = sought.dependence == "curved"
        first = (
            "the first guess, f = 0.02, was never updated by iteration"
            if curved
            else "f = 0.02 was assumed, and not worked out"
        )
        guess = m.either(None, (0.02, M.UNFINISHED, first, USUAL if curved else RARE))
        if curved and m.made(M.UNFINISHED, "the iteration was stopped after one step", LESS_USUAL):
            line = sought.put(answer(0.02), balance.line)
            pipe = line.all(Pipe)[0]
            guess = newtonian_f(m, line.fluid, line.Q / pipe.area, pipe.D, pipe, "")
    x = answer(guess)
    if sought.name == "flow" and balance.pipes:
        x = m.either(
            x,
            (
                x / balance.pipes[0].pipe.area,
                M.UNFINISHED,
                "the velocity was not multiplied by the area",
                RARE,
            ),
        )
    if (
        sought.name == "pressure"
        and len(balance.pipes) == 1
        and (tubes := balance.pipes[0].pipe.tubes) > 1
    ):
        others = (tubes - 1) * balance.pipes[0].pressure_drop.m
        added = x + others if sought.places == (0,) else x - others
        x = m.either(x, (added, M.TUBES, "the drops of the parallel tubes were added up"))
    return {"answer": x} | values


@by_hand.register
def _holding_tube(tube: HoldingTube, m: Method) -> dict[str, float]:
    flow = tube._flow
    D = bore_of(m, flow.pipe.D)
    V = m.note(
        "velocity", velocity_in(m, flow.balance.line.Q, flow.pipe, D), VELOCITY, "V = Q/(πD²/4)"
    )
    m.note("reynolds", flow.reynolds, NUMBER, "Re = 8ρV²/τw")
    m.note("darcy", flow.darcy, NUMBER, "f = 8τw/ρV²", listed=False)
    ratio, n = tube.fastest_velocity.m / tube.velocity.m, getattr(flow.fluid, "n", 1)
    fastest = V * m.either(
        ratio,
        (1, M.MEAN, M.MEAN.value[0]),
        (2, M.PARABOLA, M.PARABOLA.value[0]),
        (1 / ratio, M.FORMULA, "the ratio (3n + 1)/(n + 1) was turned upside down", LESS_USUAL),
        (
            (3 * n + 1) / (4 * n),
            M.FORMULA,
            "the shear rate's factor (3n + 1)/4n was used for the velocity's, (3n + 1)/(n + 1)",
            LESS_USUAL,
        ),
    )
    m.note("fastest_velocity", fastest, VELOCITY, "V (3n + 1)/(n + 1)")
    return {"length": fastest * tube.length.m / tube.fastest_velocity.m, "fastest": fastest}
