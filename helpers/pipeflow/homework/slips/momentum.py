"""The momentum balances of lecture 4, worked by hand."""

from typing import NamedTuple

from pipeflow import equations as eq
from pipeflow.homework.method import Method, by_hand
from pipeflow.homework.slips.common import GC, area_of, bore_of, step_name
from pipeflow.physics.devices.control_volume import MomentumBalance
from pipeflow.physics.devices.momentum import SuddenExpansion
from pipeflow.physics.devices.ports import Port
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.units.constants import g
from pipeflow.units.convert import ATMOSPHERE
from pipeflow.units.kinds import FORCE, VELOCITY
from pipeflow.views.momentum import port_names


@by_hand.register
def _expansion(step: SuddenExpansion, m: Method) -> dict[str, float]:
    V_1, V_2 = step.inlet_velocity.m, step.outlet_velocity.m
    if V_1 == V_2 or step.call is None:
        return {}
    typed = dict(step.call.inputs())
    D_1 = bore(typed["inlet_diameter"], "inlet_diameter")
    D_2 = bore(typed["outlet_diameter"], "outlet_diameter")
    Q = V_1 * eq.area.si(D_1)
    rho = step.pressure_rise.m / eq.expansion_pressure_rise.si(1, V_1, V_2)

    V_1 = m.note("inlet_velocity", Q / area_of(m, bore_of(m, D_1)), VELOCITY, "V₁ = Q/A₁")
    V_2 = m.slip(Q / area_of(m, bore_of(m, D_2)), bore_ratio_not_squared=V_1 * D_1 / D_2)
    V_2 = m.note("outlet_velocity", V_2, VELOCITY, "V₂ = Q/A₂")

    rise = eq.expansion_pressure_rise.si(rho, V_1, V_2)
    ideal = eq.outlet_pressure.si(0, rho, V_1, V_2)  # the rise by Bernoulli's equation
    loss = eq.expansion_loss.si(V_1, V_2)
    rise = m.slip(
        rise,
        no_loss=ideal,
        loss_for_rise=rho * loss,
        loss_added=ideal + rho * loss,
        inlet_for_outlet_velocity=rho * V_1 * (V_1 - V_2),
        outlet_velocity_reversed=rho * V_2 * (V_1 + V_2),
        half_in_momentum_balance=rise / 2,
        expansion_K_not_squared=ideal - rho * eq.fitting_loss.si(1 - V_2 / V_1, V_1),
        expansion_K_downstream=ideal - rho * loss * (V_2 / V_1) ** 2,
        expansion_as_exit=ideal - rho * eq.fitting_loss.si(1, V_1),
        areas_alike=rho * (V_1**2 - V_2**2),
    )
    loss = m.slip(loss, all_kinetic_energy_lost=ideal / rho)
    return {"pressure_rise": rise, "head_loss": loss / g}


class Crossing(NamedTuple):
    """The flow through a port, as the student has it."""

    port: Port
    sign: int  # 1 at an inlet, and −1 at an outlet
    w: float
    V: float
    A: float


def _stated(m: Method, port: Port) -> tuple[float | None, float | None]:
    """The mass flow and the area that a port gives by itself, where it does."""
    typed, w, A = port.arguments(), None, None
    if typed["diameter"] is not None and port.diameter is not None:
        A = area_of(m, bore_of(m, port.diameter.m))
    elif typed["area"] is not None:
        A = port.area.m
    if typed["flow"] is not None:
        w = port.mass_flow.m
    elif typed["velocity"] is not None and A is not None:
        w = port.density.m * port.velocity.m * A
    return w, A


def _crossings(m: Method, balance: MomentumBalance) -> list[Crossing]:
    """What was given stays as it is, and the rest follows the student's areas."""
    ports = [*balance.inlets, *balance.outlets]
    signs = [1] * len(balance.inlets) + [-1] * len(balance.outlets)
    stated = [_stated(m, port) for port in ports]
    surplus = sum(sign * w for sign, (w, _) in zip(signs, stated, strict=True) if w is not None)

    crossings = []
    for port, sign, (w, A) in zip(ports, signs, stated, strict=True):
        if w is None:  # continuity gives it
            w = -sign * surplus
        V = w / (port.density.m * A) if port.arguments()["velocity"] is None else port.velocity.m
        if A is None:  # it matters only for a pressure to act on
            A = w / (port.density.m * V) if port.p else 0.0
        crossings.append(Crossing(port, sign, w, V, A))
    return crossings


def _forces_at(m: Method, crossing: Crossing, name: str) -> tuple[float, float]:
    """wV and pA."""
    port, _, w, V, A = crossing
    V = m.note(f"{name}_velocity", V, VELOCITY, "V = Q/A", signed=False)
    momentum = eq.port_force.si(w, V, beta=port.beta)
    momentum = m.slip(
        momentum,
        no_momentum=0,
        momentum_reversed=-momentum,
        half_in_momentum=momentum / 2,
        momentum_without_gc=momentum * GC,
    )
    momentum = m.note(f"{name}_momentum", momentum, FORCE, "wV", signed=False)
    if not port.p:
        return momentum, 0.0
    p = m.slip(
        port.p,
        no_pressure_force=0,
        pressure_force_reversed=-port.p,
        absolute_for_gauge=port.p + ATMOSPHERE,
        gauge_less_atmosphere=port.p - ATMOSPHERE,
    )
    return momentum, m.note(
        f"{name}_pressure_force", p * A, FORCE, "pA, with p gauge", signed=False
    )


@by_hand.register
def _control_volume(balance: MomentumBalance, m: Method) -> dict[str, float]:
    omega = 0.0 if balance.spins_freely else balance.omega
    F_x = F_y = torque = drag = 0.0  # the drag is the torque that each rad/s takes away
    for crossing, label in zip(_crossings(m, balance), port_names(balance), strict=True):
        port, sign, w = crossing.port, crossing.sign, crossing.w
        momentum, pressure_force = _forces_at(m, crossing, step_name(label))
        if sign < 0 and balance.inlets:
            momentum = m.slip(momentum, outlet_momentum_reversed=-momentum)
            sign = m.slip(sign, no_outlet=0, outlet_reversed=1)
        cos, sin = port.heading
        if cos and sin and m.makes("sine_for_cosine"):
            cos, sin = sin, cos

        # On a solid that turns, the fluid also has the solid's velocity.
        push_x = sign * ((momentum + pressure_force) * cos - w * omega * port.y)
        push_y = sign * ((momentum + pressure_force) * sin + w * omega * port.x)
        F_x, F_y = F_x + push_x, F_y + push_y
        torque += port.x * push_y - port.y * push_x
        drag -= sign * w * (port.x**2 + port.y**2)

    W = m.term(balance.W, "the weight")
    F_y, torque = F_y - W, torque - W * balance.W_at[0]
    values = {"x": F_x, "y": F_y, "size": (F_x**2 + F_y**2) ** 0.5}
    if balance.spins_freely:
        return values | {"rotation": torque / drag if drag else 0.0}
    return values | {"torque": torque, "power": torque * omega}
