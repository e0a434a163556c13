"""The terms of a solved line's balance as a table, each with its numbers put in."""

from typing import NamedTuple

from pipeflow.physics.core.basics import g
from pipeflow.physics.lines.energy_equation import Motion
from pipeflow.physics.lines.solved_line import Balance, PipeFlow
from pipeflow.physics.pipes.equipment import Loss, Turbine, Valve
from pipeflow.units.convert import out
from pipeflow.units.display import head_unit, text
from pipeflow.units.kinds import DENSITY, LENGTH, PRESSURE, VELOCITY, Kind
from pipeflow.units.numbers import figures
from pipeflow.units.registry import unit
from pipeflow.views.page import Table


class Row(NamedTuple):
    term: str
    numbers: str
    energy: float  # J/kg


def terms_table(balance: Balance, system: str) -> Table:
    rows = _between_the_ends(balance, system)
    for flow in balance.pipes:
        rows += _in_a_pipe(flow, system)
    rows += _in_equipment(balance)
    rows.append(_sum_of(rows, balance, system))

    energies = [float(row.energy) * unit("J/kg") for row in rows]
    table = Table().add("Term", [row.term for row in rows])
    table.add("With the numbers in", [row.numbers for row in rows])
    table.add("Head", [energy / (g * unit("m/s^2")) for energy in energies], unit=head_unit(system))
    table.add("Pressure", [energy * balance.line.fluid.density for energy in energies], system)
    return table.add("Energy", energies, system)


def _said(value: float, kind: Kind, system: str) -> str:
    """An SI value with its unit, in brackets if it is negative."""
    words = text(out(value, kind), system=system)
    return f"({words})" if value < 0 else words


def _between_the_ends(balance: Balance, system: str) -> list[Row]:
    line, terms = balance.line, balance.terms
    start, end = line.elements[0], line.elements[-1]

    def moving(motion: Motion) -> str:
        if motion.V == 0 or line.Q == 0:
            return "0"
        return f"{figures(motion.alpha)} × ({_said(motion.V, VELOCITY, system)})²"

    p_1, p_2 = _said(start.p, PRESSURE, system), _said(end.p, PRESSURE, system)
    rho = _said(line.fluid.rho, DENSITY, system)
    elevation = "z₂ − z₁"
    if line.by_levels:
        elevation += f" = {_said(end.z, LENGTH, system)} − {_said(start.z, LENGTH, system)}"
    rows = [
        Row("Pressure", f"({p_2} − {p_1}) / ({rho} × g)", terms.pressure),
        Row("Kinetic", f"[{moving(terms.outlet)} − {moving(terms.inlet)}] / 2g", terms.kinetic),
        Row("Elevation", elevation, terms.elevation),
    ]
    if line.Q == 0:  # rounding error may then be all that there is
        return [row if abs(row.energy) > 1e-9 else row._replace(energy=0.0) for row in rows]
    return rows


def _in_a_pipe(flow: PipeFlow, system: str) -> list[Row]:
    pipe, stream, label = flow.pipe, flow.stream, flow.passage.label
    f = figures(flow.darcy or 0)  # it is None only where it plays no part
    velocity_head = f"({_said(stream.V, VELOCITY, system)})² / 2g"
    rows = []
    if pipe.L:
        slenderness = f"({_said(pipe.L, LENGTH, system)} / {_said(pipe.D, LENGTH, system)})"
        rows.append(
            Row(f"{label}, wall", f"{f} × {slenderness} × {velocity_head}", stream.wall_loss)
        )

    coefficients = []
    if stream.K:
        coefficients.append(figures(stream.K))
    if pipe.equivalent_diameters:
        coefficients.append(f"{f} × {figures(pipe.equivalent_diameters)}")
    if coefficients:
        K = " + ".join(coefficients)
        if len(coefficients) > 1:
            K = f"({K})"
        rows.append(Row(f"{label}, fittings", f"{K} × {velocity_head}", stream.fitting_loss))

    if flow.balance.line.Q == 0:  # f V² is then infinity times zero
        return [row._replace(numbers="at rest") for row in rows]
    return rows


def _in_equipment(balance: Balance) -> list[Row]:
    stated, others = [], []
    for passage in balance.passages:
        part, label, lost = passage.element, passage.label, -passage.gain
        if isinstance(part, Loss):
            stated.append(Row(label, "stated loss", lost))
        elif isinstance(part, Valve):
            size = f"Kv {text(part.Kv)}" if part.Cv is None else f"Cv {text(part.Cv)}"
            others.append(Row(label, f"Q²/Kv², for {size}", lost))
        elif isinstance(part, Turbine):
            others.append(Row(label, "work taken out", lost))
    return stated + others


def _sum_of(rows: list[Row], balance: Balance, system: str) -> Row:
    total = sum(row.energy for row in rows)
    if abs(total) <= 1e-9 * sum(abs(row.energy) for row in rows):  # only rounding error
        total = 0.0
    heads = [_said(pump.passage.gain / g, LENGTH, system) for pump in balance.pumps]
    supplied = " + ".join(heads) if heads else "0 (no pump)"
    return Row("Sum", f"= pump head, {supplied}", total)
