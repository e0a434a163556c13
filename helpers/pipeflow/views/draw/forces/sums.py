"""The lines under a free-body diagram: its arrows added up, and what the solid feels."""

import textwrap

from pipeflow.physics.devices.control_volume import MomentumBalance, X, Y
from pipeflow.units.convert import out
from pipeflow.units.display import best_unit, text
from pipeflow.units.kinds import FORCE, TORQUE, Kind

NEGLIGIBLE = 1e-9  # of the largest term. Rounding leaves about 1e-16 of it where terms cancel


def largest_force(balance: MomentumBalance) -> float:
    """The size of the largest term, even if a solid's rotation cancels it."""
    sizes = [balance.W, balance.size.m]
    for port in [*balance.inlets, *balance.outlets]:
        sizes.append(port.beta * port.mass_flow.m * port.velocity.m)
        if port.p:
            sizes.append(abs(port.p * port.area.m))
    return float(max(sizes))


def force_unit(balance: MomentumBalance, units: str) -> str:
    """One unit for every arrow, so that they can be added as they stand."""
    return best_unit(out(largest_force(balance), FORCE), units)


def sums(balance: MomentumBalance, units: str) -> list[str]:
    """A sum for each direction in which anything pushes, and one for any torques."""
    lines = []
    smallest = NEGLIGIBLE * largest_force(balance)
    for axis, name, on_solid in ((X, "x", balance.x), (Y, "y", balance.y)):
        terms = []
        for push in balance.pushes:
            terms += [(push.pressure[axis], ""), (push.momentum[axis], "")]
        if axis == Y:
            terms.append((-balance.W, " (weight)"))
        terms.append((-on_solid.m, " (anchor)"))
        terms = [term for term in terms if abs(term[0]) > smallest]
        lines += _sum(f"Along {name}", terms, FORCE, force_unit(balance, units))
    if balance.torque.m:
        terms = [(push.torque, "") for push in balance.pushes]
        terms.append((-balance.W * balance.W_at[X], " (weight)"))
        terms.append((-balance.torque.m, " (anchor)"))
        terms = [term for term in terms if term[0]]
        lines += _sum("Anticlockwise about O", terms, TORQUE, best_unit(balance.torque, units))
    return lines


def _sum(title: str, terms: list[tuple[float, str]], kind: Kind, unit: str) -> list[str]:
    if not terms:
        return []
    parts = []
    for value, name in terms:
        sign = "−" if value < 0 else "+"
        size = text(out(abs(value), kind), unit).removesuffix(f" {unit}")
        parts.append(f"{sign} {size}{name}")
    written = " ".join(parts).removeprefix("+ ")
    if written.startswith("− "):
        written = "−" + written.removeprefix("− ")
    return textwrap.wrap(f"{title}, in {unit}:  {written} = 0", 92, subsequent_indent="    ")


def on_the_solid(balance: MomentumBalance, units: str) -> list[str]:
    """The answer, which is the opposite of what the anchor supplies."""
    unit = force_unit(balance, units)
    if balance.size.m:
        force = f"Fx = {text(balance.x, unit)}, Fy = {text(balance.y, unit)}"
        lines = [f"Force on the solid: {force}. The anchor supplies the opposite."]
    else:
        lines = ["There is no net force on the solid."]
    if balance.torque.m:
        torque = text(abs(balance.torque), system=units)
        lines.append(f"Torque on the solid: {torque}, {sense(balance.torque.m)}.")
    elif balance.spins_freely:
        lines.append("It spins freely, so there is no torque.")
    return [line.replace(" -", " −") for line in lines]


def sense(turn: float) -> str:
    return "anticlockwise" if turn > 0 else "clockwise"
