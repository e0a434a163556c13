"""A free-body diagram, drawn from the ports of a momentum balance."""

from dataclasses import dataclass

import numpy as np

from pipeflow.errors import expect, refuse
from pipeflow.physics.devices.control_volume import MomentumBalance
from pipeflow.units.convert import Array, out
from pipeflow.units.display import text
from pipeflow.units.kinds import FORCE
from pipeflow.units.quantity import Quantity
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.pen import Pen, sheet
from pipeflow.views.momentum import port_names
from pipeflow.views.style import BLUE, GREY, RED, Picture


@dataclass
class Stub:
    """Where a port is drawn."""

    end: Array  # its (x, y)
    outward: Array  # the unit vector that leaves the volume there
    is_inlet: bool


@checks_arguments
def free_body(balance: MomentumBalance, units: str = "SI") -> Picture:
    """The control volume with each port's velocity and pressure, and the force on the solid.

    Parameters
    ----------
    balance : The result of `momentum_balance`, for one case.
    units : "SI" or "US".

    The result is a matplotlib figure.
    """
    expect(balance, MomentumBalance, "balance", "the result of pipeflow.momentum_balance(...)")
    refuse(bool(balance.shape), "balance holds several cases, and a drawing needs one.")
    stubs = _stubs(balance)
    tips = [stub.end[1] + stub.outward[1] for stub in stubs]
    low, high = min(min(tips) - 0.6, -1.5), max(max(tips) + 0.4, 1.0)
    size = _short(balance.size, units)
    alt = f"A control volume with {len(stubs)} ports. The force on it is {size}."
    pen = sheet(alt, (-4.6, 4.9), (low, high))

    ends = np.array([stub.end for stub in stubs])
    corner, opposite = np.minimum(ends.min(0), -0.55), np.maximum(ends.max(0), 0.55)
    pen.box(corner, opposite, "none", edge=RED, ls="--", zorder=3)
    ports = [*balance.inlets, *balance.outlets]
    for name, port, stub in zip(port_names(balance), ports, stubs, strict=True):
        words = [name, f"{_short(port.mass_flow, units)} at {_short(port.velocity, units)}"]
        if port.p:
            words.append(f"{_short(port.pressure, units)} gauge")
        _draw_port(pen, stub, "\n".join(words))
    _draw_force_and_torque(pen, balance)
    pen.label((4.85, low + 0.1), _key(balance, units), RED, ha="right", va="bottom", weight="bold")
    for (dx, dy), name in (((0.6, 0), "$x$"), ((0, 0.6), "$y$")):
        pen.arrow((-4.4, low + 0.2), (-4.4 + dx, low + 0.2 + dy), GREY, lw=1)
        pen.label((-4.4 + 1.3 * dx, low + 0.2 + 1.3 * dy), name, GREY)
    return pen.picture


def _short(value: Quantity, units: str) -> str:
    return text(value, system=units, digits=3)


def _stubs(balance: MomentumBalance) -> list[Stub]:
    """One for each inlet, and then one for each outlet."""
    ports = [*balance.inlets, *balance.outlets]
    places = np.array([(port.x, port.y) for port in ports], dtype=float)
    places *= 1.3 / (abs(places).max() or 1)
    stubs: list[Stub] = []
    for i, port in enumerate(ports):
        is_inlet = i < len(balance.inlets)
        outward = -np.array(port.heading) if is_inlet else np.array(port.heading)
        if places.any():
            end = places[i] + 0.5 * outward
        else:
            end = _clear_of(stubs, outward)
        stubs.append(Stub(end, outward, is_inlet))
    return stubs


def _clear_of(others: list[Stub], outward: Array) -> Array:
    """The end of a port that was given no place. Ports that would coincide stand side by side."""
    end = 1.15 * outward
    sideways = outward[::-1] * (-0.5, 0.5)
    if outward[0] < 0:
        sideways = -sideways
    while any(np.hypot(*(end - other.end)) < 0.9 for other in others):
        end = end + sideways
    return end


def _draw_port(pen: Pen, stub: Stub, words: str) -> None:
    end, outward = stub.end, stub.outward
    pen.pipe([(0, 0), end - 0.45 * outward, end], 13)
    near, far = end + 0.1 * outward, end + 0.95 * outward
    if stub.is_inlet:
        pen.arrow(far, near)
    else:
        pen.arrow(near, far)
    if abs(outward[0]) < 0.3:  # the arrow is upright, so the words go beside it
        pen.label(end + 0.7 * outward + (0.25, 0), words, BLUE, ha="left", parse_math=False)
    else:
        side = "left" if outward[0] > 0 else "right"
        pen.label(end + 1.1 * outward, words, BLUE, ha=side, parse_math=False)


def _draw_force_and_torque(pen: Pen, balance: MomentumBalance) -> None:
    if balance.size.m:
        angle = balance.direction.m
        pen.arrow((0, 0), (1.1 * np.cos(angle), 1.1 * np.sin(angle)), RED, lw=3, mutation_scale=18)
    if turning := balance.torque.m or balance.omega:
        angles = np.linspace(0.3, 4.6, 30)
        if turning < 0:
            angles = angles[::-1]
        arc = 0.42 * np.transpose([np.cos(angles), np.sin(angles)])
        pen.line(arc[:-2], RED, zorder=7)
        pen.arrow(arc[-4], arc[-1], RED)


def _key(balance: MomentumBalance, units: str) -> str:
    lines = []
    if balance.size.m:
        lines.append("Force on the solid")
        lines.append(f"Fx = {_short(balance.x, units)}")
        lines.append(f"Fy = {_short(balance.y, units)}")
    if balance.W:
        lines.append(f"with a weight of {_short(out(balance.W, FORCE), units)}")
    if balance.torque.m or balance.omega:
        lines.append(f"Torque = {_short(balance.torque, units)}")
    if balance.omega:
        lines.append(f"at {_short(balance.rotation, units)}")
    return "\n".join(lines)
