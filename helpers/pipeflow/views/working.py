"""The working of a solved line: the balance with its numbers put in, and a row per element."""

from typing import Any

import numpy as np

from pipeflow.physics.core.basics import g
from pipeflow.physics.core.result import Result, drawing_of, working_of
from pipeflow.physics.devices.control_volume import MomentumBalance
from pipeflow.physics.devices.manifold import Manifold
from pipeflow.physics.lines.draining import Draining
from pipeflow.physics.lines.grade_lines import Passage
from pipeflow.physics.lines.iteration import Iteration
from pipeflow.physics.lines.solved_line import Balance, Duty, PipeFlow
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.networks.solved_network import Network
from pipeflow.physics.pipes.elements import End
from pipeflow.physics.pipes.equipment import Turbine
from pipeflow.units.convert import Array, out
from pipeflow.units.display import head_unit, text
from pipeflow.units.kinds import LENGTH, PRESSURE
from pipeflow.units.numbers import figures
from pipeflow.views.page import Page, Table, columns, spaced, summary
from pipeflow.views.terms import terms_table

EQUATION = "(p₂ − p₁)/ρg + (α₂V₂² − α₁V₁²)/2g + (z₂ − z₁) + losses = pump head"


def sought_name(balance: Balance) -> str:
    """The unknown in words, for a title or a heading."""
    name, places = balance.sought.name, balance.sought.places
    if name in ("pressure", "level"):
        end = "Inlet" if places[0] == 0 else "Outlet"
        return f"{end} gauge pressure" if name == "pressure" else f"{end} level"
    if not balance.sought.owners(balance.line):
        return name.capitalize()
    if name == "power":
        name = "shaft power"
    owners = " and ".join(balance.passages[i].label for i in places)
    return f"{owners}: {spaced(name)}"


@working_of.register
def _balance(balance: Balance, units: str) -> Page:
    if balance.shape:
        return _many_cases(balance, units)
    facts = [f"Flow {text(balance.flow, system=units)}"]
    if balance.pumps or balance.turbines:
        way = "to" if balance.pumps else "from"
        facts.append(f"power {way} the fluid {text(balance.hydraulic_power, system=units)}")
        facts += [f"{name} {text(eta)}" for name, eta in _efficiencies(balance).items()]
        facts.append(f"shaft power {text(balance.shaft_power, system=units)}")
    parts: list[str | Table] = [EQUATION, terms_table(balance, units), "; ".join(facts) + "."]
    title = f"{sought_name(balance)} = {text(balance.answer, system=units)}"
    return Page(title, [*parts, _elements(balance, units)])


def _many_cases(balance: Balance, units: str) -> Page:
    cases: dict[str, Any] = {sought_name(balance): balance.answer, "Flow": balance.flow}
    if balance.line.fluid.has_viscosity:
        for prefix, pipe in zip(_prefixes(balance), balance.pipes, strict=True):
            cases |= {f"{prefix}Re": pipe.reynolds, f"{prefix}regime": pipe.regime}
    cases |= _efficiencies(balance)
    if balance.pumps or balance.turbines:
        cases["shaft power"] = balance.shaft_power
    return Page(f"{np.prod(balance.shape)} cases", [columns(cases, units)])


def _prefixes(balance: Balance) -> list[str]:
    """What starts the heading of each pipe's column. A single pipe needs no name."""
    if len(balance.pipes) == 1:
        return [""]
    return [f"{pipe.passage.label}: " for pipe in balance.pipes]


def _follows_a_curve(duty: Duty) -> bool:
    curve = duty.passage.element.curve
    return curve is not None and curve.has_efficiency


def _efficiencies(balance: Balance) -> dict[str, Array]:
    """The efficiencies that were read from curves, by name. The user knows the others."""
    found = {}
    for pump in filter(_follows_a_curve, balance.pumps):
        name = "efficiency" if len(balance.pumps) == 1 else f"efficiency of {pump.passage.label}"
        found[name] = pump.efficiency
    return found


def _elements(balance: Balance, system: str) -> Table:
    flows = {id(flow.passage): flow for flow in balance.pipes}
    walk = balance.passages

    def of_pipes(name: str) -> list[Any]:
        return [getattr(flows[id(p)], name) if id(p) in flows else None for p in walk]

    gains = [None if isinstance(p.element, End) else out(p.gain / g, LENGTH) for p in walk]
    table = Table().add("Element", [p.label for p in walk])
    table.add("V", of_pipes("velocity"), system)
    if balance.line.fluid.has_viscosity:
        table.add("Re", of_pipes("reynolds")).add("Regime", of_pipes("regime"))
    table.add("Darcy f", [f or None for f in of_pipes("darcy")])
    table.add("Wall stress", of_pipes("wall_stress"), system)
    table.add("Head gained", gains, unit=head_unit(system))
    return table.add("Gauge p after", [_pressure_after(passage) for passage in walk], system)


def _pressure_after(passage: Passage) -> Any:
    """None, for a blank, where the height is not known."""
    if isinstance(passage.element, End):
        return passage.element.pressure
    return out(passage.outlet.p, PRESSURE) if passage.outlet.known else None


@working_of.register
def _iteration(iteration: Iteration, units: str) -> Page:
    steps, last = iteration.steps, iteration.steps[-1].balance
    table = Table(digits=5).add("Step", range(1, len(steps) + 1))
    labels = _prefixes(last)
    for i, label in enumerate(labels):
        table.add(f"{label}f guessed", [step.guess[i] for step in steps])
    table.add(last.sought.name.capitalize(), [step.balance.answer for step in steps], units)
    for i, label in enumerate(labels):
        table.add(f"{label}V", [step.balance.pipes[i].velocity for step in steps], units)
        if last.line.fluid.has_viscosity:
            table.add(f"{label}Re", [step.reynolds[i] for step in steps])
        table.add(f"{label}new f", [step.new[i] for step in steps])
    table.add("Change (%)", [float(figures(round(100 * step.change, 8), 2)) for step in steps])
    title = "No answer"
    if iteration.converged:
        title = f"{sought_name(last)} = {text(last.answer, system=units)}, after {len(steps)} steps"
    return Page(title, [table])


@working_of.register
def _manifold(header: Manifold, units: str) -> Page:
    ends = {"open end's gauge pressure": header.end_pressure, "spread (%)": 100 * header.spread}
    parts = [summary(ends, units)]
    if np.ndim(header.spread) == 0:
        ports = {"Port": np.arange(1, len(header.port_flows) + 1), "Flow": header.port_flows}
        ports |= {"Gauge pressure": header.port_pressures, "Header V": header.header_velocities}
        parts.append(columns(ports, units))
    return Page("Manifold", parts)


@working_of.register
def _draining(tank: Draining, units: str) -> Page:
    if np.ndim(tank.time.magnitude):
        return Page("Draining", [columns({"time": tank.time}, units)])
    t = tank.times.magnitude
    rows = np.unique(np.searchsorted(t, np.linspace(0, t[-1], 6) * (1 - 1e-12)))
    history = {"Time": tank.times[rows], "Level": tank.levels[rows], "Flow": tank.flows[rows]}
    equation = "t = ∫ A dh/Q, with Q from the energy balance at each level"
    return Page(f"Time = {text(tank.time)}", [equation, columns(history, units)])


def values_page(title: str, result: object, names: str, units: str) -> Page:
    """A page of the named attributes, less any that the result does not have a value for."""
    values = {name: getattr(result, name) for name in names.split()}
    known = {name: value for name, value in values.items() if value is not None}
    return Page(title, [summary(known, units)])


@working_of.register
def _pipe(flow: PipeFlow, units: str) -> Page:
    names = "velocity reynolds regime darcy wall_stress head_loss pressure_drop"
    if not isinstance(flow.fluid, Newtonian):
        names += " critical_reynolds fastest_velocity kinetic_energy_factor"
    if np.any(flow.fluid.tau_y):
        names += " plug_radius start_up_pressure"
    return values_page(flow.passage.label, flow, names, units)


@working_of.register
def _pump(duty: Duty, units: str) -> Page:
    names = "head pressure_rise hydraulic_power shaft_power"
    if _follows_a_curve(duty):
        names += " efficiency"
    if duty.passage.inlet.known:
        names += " inlet_pressure outlet_pressure"
    if isinstance(duty.passage.element, Turbine):
        names = names.replace("rise", "drop")
    return values_page(duty.passage.label, duty, names, units)


@working_of.register
def _any_result(result: Result, units: str) -> Page:
    """A device's result: its docstring gives the title and the equations, its fields the values."""
    title, *equations = (type(result).__doc__ or "").strip().splitlines()
    values = {n: v for n, v in vars(result).items() if n != "notes" and not n.startswith("_")}
    table = summary({name: v for name, v in values.items() if v is not None}, units)
    lines = [line.strip() for line in equations if line.strip()]
    return Page(title.rstrip("."), [*lines, table])


@drawing_of.register(Balance)
@drawing_of.register(MomentumBalance)
@drawing_of.register(Network)
def _drawing(result: Any, **options: Any) -> Any:
    from pipeflow.views.draw import schematic  # matplotlib loads only when it is needed

    return schematic(result, **options)
