"""The devices of lecture 4, worked by hand."""

import re
from typing import Any

import numpy as np

from pipeflow.homework.method import Method, by_hand
from pipeflow.homework.mistakes import LESS_USUAL, RARE
from pipeflow.homework.mistakes import Mistake as M
from pipeflow.homework.slips.common import GC, area_of, bore_of, root_of, solved
from pipeflow.physics.core.basics import area, g
from pipeflow.physics.devices.cavitation import Suction, Throat
from pipeflow.physics.devices.control_volume import MomentumBalance
from pipeflow.physics.devices.meters import Meter
from pipeflow.physics.devices.momentum import SuddenExpansion
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.units.convert import ATMOSPHERE
from pipeflow.units.kinds import AREA, FORCE, LENGTH, PRESSURE, VELOCITY
from pipeflow.views.momentum import port_names


def _bores_of(step: SuddenExpansion) -> tuple[float, float]:
    typed = dict(step.call.inputs()) if step.call else {}
    return bore(typed["inlet_diameter"], "bore"), bore(typed["outlet_diameter"], "bore")


@by_hand.register
def _expansion(step: SuddenExpansion, m: Method) -> dict[str, float]:
    V_1, V_2 = step.inlet_velocity.m, step.outlet_velocity.m
    if V_1 == V_2:
        return {}
    rho = step.pressure_rise.m / (V_2 * (V_1 - V_2))
    D_1, D_2 = _bores_of(step)
    Q = V_1 * area(D_1)
    V_1 = m.note("inlet_velocity", Q / area_of(m, bore_of(m, D_1)), VELOCITY, "V₁ = Q/A₁")
    V_2 = m.either(
        Q / area_of(m, bore_of(m, D_2)),
        (V_1 * D_1 / D_2, M.AREA, "the ratio of the bores was not squared", LESS_USUAL),
    )
    m.note("outlet_velocity", V_2, VELOCITY, "V₂ = Q/A₂")
    ideal, loss = (V_1**2 - V_2**2) / 2, (V_1 - V_2) ** 2 / 2
    rise = m.either(
        ideal - loss,
        (ideal, M.NO_LOSS, M.NO_LOSS.value[0]),
        (loss, M.FORMULA, "the loss (V₁ − V₂)²/2 was given for the rise in pressure"),
        (ideal + loss, M.SIGN, "the loss was added, and not taken away", LESS_USUAL),
        (V_1 * (V_1 - V_2), M.FORMULA, "V₁ was used for V₂ in ρV₂(V₁ − V₂)", LESS_USUAL),
        (V_2 * (V_1 + V_2), M.SIGN, "the sign of V₂ in ρV₂(V₁ − V₂) is reversed", RARE),
        ((ideal - loss) / 2, M.HALF, "a ½ was put in the momentum balance", LESS_USUAL),
        (2 * ideal, M.FORMULA, "ρV² was used at each end, as though their areas were alike", RARE),
    )
    lost = m.either(
        loss, (ideal, M.FORMULA, "the whole change in kinetic energy was taken as lost")
    )
    return {"pressure_rise": rho * rise, "head_loss": lost / g}


@by_hand.register
def _meter(meter: Meter, m: Method) -> dict[str, float]:
    Q, d, drop, C = (
        meter.flow.m,
        meter.throat_diameter.m,
        meter.pressure_drop.m,
        meter.discharge_coefficient,
    )
    D, rho = meter._pipe
    C = m.either(
        C,
        (1, M.FACTOR, "the discharge coefficient C was forgotten"),
        (1 / C, M.FACTOR, "the discharge coefficient divides, and should multiply", RARE),
    )

    def flow(d: float, drop: float) -> float:
        beta = d / D
        approach = m.either(
            1 - beta**4,
            (1, M.APPROACH, M.APPROACH.value[0]),
            (
                1 - beta**2,
                M.APPROACH,
                "the ratio of areas was not squared: it is 1 − (d/D)⁴, and not 1 − (d/D)²",
            ),
            (1 + beta**4, M.SIGN, "the sign in 1 − (A₀/A)² is reversed", RARE),
        )
        hole = m.either(
            area_of(m, bore_of(m, d)),
            (area(D), M.AREA, "the pipe's area was used for the throat's"),
        )
        m.note("throat_area", hole, AREA, "A₀ = πd²/4")
        two = m.either(2, (1, M.HALF, "the 2 of 2Δp/ρ was forgotten"))
        return hole * m.note(
            "throat_velocity",
            C * root_of(m, two * drop / rho / approach),
            VELOCITY,
            "C √{2Δp/ρ[1 − (A₀/A)²]}",
        )

    if meter._unknown == "flow":
        return {"answer": flow(d, drop)}
    if meter._unknown == "pressure_drop":
        return {"answer": solved(lambda x: flow(d, x) - Q, drop)}
    return {"answer": solved(lambda x: np.nan_to_num(flow(x, drop), nan=1e9) - Q, d)}


def _streams(m: Method, sides: list[tuple[Any, int]]) -> list[tuple[float, float, float]]:
    """Each port's w, V and A. What was given stays as it is, and the rest follows the areas."""
    areas, flows = [], []
    for port, _ in sides:
        typed = port.arguments()
        A = None if typed["area"] is None else port.A
        if typed["diameter"] is not None:
            A = area_of(m, bore_of(m, port.diameter.m))
        areas.append(A)
        if typed["flow"] is not None:
            flows.append(port.w)
        elif typed["velocity"] is not None and A is not None:
            flows.append(port.rho * port.V * A)
        else:
            flows.append(None)
    surplus = sum(sign * w for (_, sign), w in zip(sides, flows, strict=True) if w is not None)

    streams = []
    for (port, sign), w, A in zip(sides, flows, areas, strict=True):
        if w is None:  # continuity gives it
            w = -sign * surplus
        V = w / (port.rho * A) if port.arguments()["velocity"] is None else port.V
        if A is None:
            A = w / (port.rho * V) if port.p else 0.0
        streams.append((w, V, A))
    return streams


@by_hand.register
def _momentum(balance: MomentumBalance, m: Method) -> dict[str, float]:
    sides = [(port, 1) for port in balance.inlets] + [(port, -1) for port in balance.outlets]
    omega, force, torque, drag = balance.omega * (not balance.spins_freely), 0j, 0.0, 0.0
    streams = _streams(m, sides)
    for (port, sign), (w, V, A), label in zip(sides, streams, port_names(balance), strict=True):
        name = re.sub(r"\W+", "_", label).lower()
        m.note(f"{name}_velocity", V, VELOCITY, "V = Q/A")
        momentum = (
            port.beta
            * w
            * V
            * m.either(
                1,
                (0, M.MOMENTUM, M.MOMENTUM.value[0]),
                (-1, M.SIGN, "the momentum flux, wV, has the wrong sign", LESS_USUAL),
                (0.5, M.HALF, "a ½ was put in the momentum flux, wV", LESS_USUAL),
                (
                    GC,
                    M.UNITS,
                    "gc was forgotten in the momentum flux, between lb and lbf",
                    LESS_USUAL,
                ),
            )
        )
        p = port.p
        if p:
            p = m.either(
                p,
                (0, M.TERM, "the pressure forces, pA, were left out"),
                (
                    p + ATMOSPHERE,
                    M.GAUGE,
                    "absolute pressure was used, where gauge pressure belongs",
                ),
                (
                    p - ATMOSPHERE,
                    M.GAUGE,
                    "the atmosphere was taken off a pressure that was gauge",
                    RARE,
                ),
            )
        pushing = p * A
        m.note(f"{name}_momentum", momentum, FORCE, "wV")
        if port.p:
            m.note(f"{name}_pressure_force", pushing, FORCE, "pA, with p gauge")
        if sign < 0 and balance.inlets:
            momentum = m.either(
                momentum,
                (-momentum, M.SIGN, "the outlet's momentum has the wrong sign", LESS_USUAL),
            )
            sign = m.either(
                sign,
                (0, M.TERM, "only one end was counted, and the outlet left out"),
                (1, M.SIGN, "the outlet's push has the wrong sign"),
            )
        nx, ny = port.heading
        heading = m.either(
            nx + 1j * ny,
            *[(ny + 1j * nx, M.FORMULA, "a sine and a cosine were swapped", LESS_USUAL)]
            * bool(nx * ny),
        )
        place = complex(port.x, port.y)
        push = sign * ((momentum + pushing) * heading + 1j * omega * w * place)
        force, torque = force + push, torque + (place.conjugate() * push).imag
        drag -= sign * w * abs(place) ** 2
    W = m.term(balance.W, "the weight")
    force, torque = force - 1j * W, torque - W * balance.W_at[0]
    spin = torque / drag if drag else 0.0
    return {
        "size": abs(force),
        "x": force.real,
        "y": force.imag,
        "torque": torque,
        "rotation": spin,
        "power": torque * omega,
    }


@by_hand.register
def _throat(throat: Throat, m: Method) -> dict[str, float]:
    rho, p_v, p_a, p_1, Q, D, d, rise = throat._given
    p_1 = m.either(p_1, (p_1 - p_a, M.GAUGE, "the gauge pressure was not made absolute"))
    spare = p_1 - m.term(rho * g * rise, "the change of height", M.LIFT)
    p_v = m.either(
        p_v,
        (0, M.VAPOUR, M.VAPOUR.value[0]),
        (-p_v, M.VAPOUR, "the vapour pressure was added, and not taken away", LESS_USUAL),
    )
    spare -= p_v
    m.note("pressure_drop", spare, PRESSURE, "p₁ − pv, both absolute")
    beta, hole = d / D, area_of(m, bore_of(m, d))
    approach = m.either(
        1 - beta**4,
        (1, M.APPROACH, M.APPROACH.value[0]),
        (
            1 - beta**2,
            M.APPROACH,
            "the ratio of areas was not squared: it is 1 − (d/D)⁴, and not 1 − (d/D)²",
            LESS_USUAL,
        ),
    )
    half = m.either(0.5, (1, M.HALF, "the 2 of V²/2 was forgotten"))
    V = m.note(
        "throat_velocity",
        root_of(m, spare / (half * rho * approach)),
        VELOCITY,
        "√{2Δp/ρ[1 − (A₀/A)²]}",
    )
    onset = V * m.either(
        hole, (area(D), M.AREA, "the pipe's area was used with the throat's velocity", LESS_USUAL)
    )
    margin = spare - half * rho * approach * (Q / hole) ** 2
    return {"flow_at_onset": onset, "margin": margin, "absolute_pressure": margin + p_v}


@by_hand.register
def _suction(suction: Suction, m: Method) -> dict[str, float]:
    line = suction._balance.line
    weight, start = line.fluid.rho * g, line.elements[0]
    worked = by_hand(suction._balance, m)
    lost, lift = worked["head_loss"], worked["lift"]
    m.steps.pop("kinetic", None)
    surface = m.either(
        start.p + line.atmosphere,
        (start.p, M.GAUGE, "the surface's gauge pressure was used, where its absolute one belongs"),
    )
    p_v = m.either(
        p_v := line.fluid.p_v or 0.0,
        (0, M.VAPOUR, M.VAPOUR.value[0]),
        (
            -p_v,
            M.VAPOUR,
            "the vapour pressure was added, and not taken away",
            LESS_USUAL,
        ),
    )
    static = m.note(
        "head_above_boiling", (surface - p_v) / weight, LENGTH, "(p − pv)/ρg, with p absolute"
    )
    terms, V = suction._balance.terms, suction._balance.terms.outlet.V
    head = static + terms.inlet.energy / g - lift - m.term(lost, "the loss in the suction pipe")
    head -= m.either(
        0,
        (
            V * V / (2 * g),
            M.KINETIC,
            "the velocity head was taken off, though NPSH includes it",
            LESS_USUAL,
        ),
    )
    return {"available": head}
