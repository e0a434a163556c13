"""The working of a momentum balance: the table of ports that a student should write."""

from functools import partial

import numpy as np

from pipeflow.physics.core.result import working_of
from pipeflow.physics.devices.control_volume import MomentumBalance
from pipeflow.physics.lines.energy_equation import net
from pipeflow.units.convert import out
from pipeflow.units.display import best_unit, text
from pipeflow.units.kinds import FORCE, TORQUE, Kind
from pipeflow.units.quantity import Quantity
from pipeflow.views.page import Page, Table, columns

EQUATION = (
    "Each inlet pushes the solid along its flow with wV + pA, and each outlet pushes it back."
)


def port_names(balance: MomentumBalance) -> list[str]:
    names = []
    for side, ports in (("Inlet", balance.inlets), ("Outlet", balance.outlets)):
        for number, port in enumerate(ports, 1):
            usual = f"{side} {number}" if len(ports) > 1 else side
            names.append(str(port.name or usual))
    return names


@working_of.register
def _momentum(balance: MomentumBalance, units: str) -> Page:
    totals = _totals(balance)
    if balance.shape:
        return Page(f"{np.prod(balance.shape)} cases", [columns(totals, units)])
    say = partial(text, system=units)
    if balance.spins_freely:
        title = f"Free rotation = {say(balance.rotation)}"
    elif balance.size.m:
        title = f"Force on the solid = {say(balance.size)} at {say(balance.direction)}"
    else:
        title = f"Force on the solid = {say(balance.size)}"
    del totals["size"], totals["direction"]  # the title has them
    sums = "; ".join(f"{name} = {say(value)}" for name, value in totals.items())
    table = _table_of_ports(balance, units)
    return Page(title, [EQUATION, table, f"{sums}. The anchor supplies the opposite."])


def _has_lever_arms(balance: MomentumBalance) -> bool:
    ports = [*balance.inlets, *balance.outlets]
    has_places = any(np.any(port.x) or np.any(port.y) for port in ports)
    return has_places or bool(np.any(balance.W_at[0]))


def _totals(balance: MomentumBalance) -> dict[str, Quantity]:
    totals = {"Fx": balance.x, "Fy": balance.y}
    totals |= {"size": balance.size, "direction": balance.direction}
    if _has_lever_arms(balance):
        totals["torque"] = balance.torque
    if np.any(balance.omega):
        totals |= {"rotation": balance.rotation, "power": balance.power}
    return totals


def _table_of_ports(balance: MomentumBalance, units: str) -> Table:
    """A row for each port, one for the weight if there is any, and one for the sums."""
    ports, pushes = [*balance.inlets, *balance.outlets], balance.pushes
    last_rows = ["Weight", "Sum"] if balance.W else ["Sum"]
    blanks = [None] * len(last_rows)
    table = Table().add("Port", port_names(balance) + last_rows)
    table.add("Mass flow", [port.mass_flow for port in ports] + blanks, units)
    table.add("V", [port.velocity for port in ports] + blanks, units)
    table.add("Gauge p", [port.pressure for port in ports] + blanks, units)

    def summed(values: list[float], kind: Kind, weight: float | None) -> list[Quantity | None]:
        """A column: the ports' values, the weight's part in it, and their sum."""
        rows: list[float | None] = [*values]
        if balance.W:
            rows.append(weight)
        rows.append(net(*values, weight or 0))
        # Adding 0.0 turns −0 into 0.
        return [None if value is None else out(value + 0.0, kind) for value in rows]

    forces = [balance.W]
    for push in pushes:
        forces += [*push.momentum, *push.pressure]
    unit = best_unit(out(max(map(abs, forces)), FORCE), units)
    for axis, name, weight in ((0, "x", None), (1, "y", -balance.W)):
        momentum = [push.momentum[axis] for push in pushes]
        pressure = [push.pressure[axis] for push in pushes]
        table.add(f"wV, {name}", summed(momentum, FORCE, None), units, unit)
        table.add(f"pA, {name}", summed(pressure, FORCE, weight), units, unit)
    if _has_lever_arms(balance):
        torques = [push.torque for push in pushes]
        table.add("Torque", summed(torques, TORQUE, -balance.W * balance.W_at[0]), units)
    return table
