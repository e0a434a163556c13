"""Where a search starts. A poor guess costs only time.

Each guess at a flow takes friction to be R Q²/2. It comes with a slope: the power of the unknown
that the energy needed, over the energy supplied, goes as.
"""

from functools import reduce
from typing import NamedTuple

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.lines.energy_equation import ONE, terms
from pipeflow.physics.lines.line import Line
from pipeflow.physics.lines.one_crossing import end_area, resistance
from pipeflow.physics.lines.unknowns import THE_FLOW, Sought
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.liquids.non_newtonian_flow import NonNewtonian
from pipeflow.physics.pipes.elements import Pipe
from pipeflow.physics.pipes.equipment import Machine, Pump
from pipeflow.units.constants import g
from pipeflow.units.convert import Array

SLOPE = 1.9  # friction goes as about this power of the flow


def reynolds_at_one(line: Line, sought: Sought) -> list[Array]:
    """Each pipe's Re if the unknown were 1. From that follows where a Newtonian friction jumps."""
    line = sought.put(ONE, line)
    if not isinstance(line.fluid, Newtonian):
        return []
    rho, mu = line.fluid.rho, line.fluid.mu + 1e-200  # an ideal fluid has none
    return [eq.reynolds.si(rho, line.Q / pipe.area, pipe.D, mu) for pipe in line.all(Pipe)]


def of_a_size(line: Line, sought: Sought, most: Array) -> tuple[Array, float]:
    """A bore or a valve's coefficient, with the slope turned round; or a roughness up to `most`."""
    if sought.name == "diameter":
        return np.sqrt(line.Q), 4.8
    if sought.name in ("Kv", "Cv"):
        return 3600 * line.Q, 1.0  # it loses about a bar
    return most / 300, 0.2


def _typical_resistance(line: Line, narrowest: Array) -> Array:
    return resistance(line, [0.02] * len(line.all(Pipe))) + 1e-3 / narrowest**2


def without_curves(line: Line, lacking: Array, narrowest: Array) -> tuple[Array, Array]:
    """`lacking` is the energy that is missing at rest, and `narrowest` the least area."""
    R = _typical_resistance(line, narrowest)
    if any(machine.follows_flow for machine in line.all(Machine)):
        return _at_fixed_power(line, R)
    pipes, energy = line.all(Pipe), np.clip(abs(lacking), 1e-6, 1e3)
    net = np.maximum(R - 1 / end_area(line, 0) ** 2, R / 10)  # less what the inlet brings
    turbulent, slope = np.sqrt(2 * energy / net), SLOPE * net / R
    if isinstance(line.fluid, NonNewtonian) and pipes:
        return _by_the_flow_curve(line.fluid, pipes, energy, turbulent)
    if not isinstance(line.fluid, Newtonian):
        return turbulent, slope

    every_Re = zip(pipes, reynolds_at_one(line, THE_FLOW), strict=True)
    viscous = sum((32 / Re * pipe.slenderness / pipe.area**2 for pipe, Re in every_Re), 1e-200)
    is_viscous = viscous * turbulent > energy  # a laminar wall loses viscous·Q
    if not is_viscous.any():
        return turbulent, slope
    return np.where(is_viscous, energy / viscous, turbulent), np.where(is_viscous, 1.1, slope)


def _by_the_flow_curve(
    fluid: NonNewtonian, pipes: list[Pipe], energy: Array, turbulent: Array
) -> tuple[Array, Array]:
    """As if one laminar wall stress used all the energy, unless that beats turbulent flow."""
    stress = fluid.rho * energy / (4 * sum((pipe.slenderness for pipe in pipes), 1e-9))
    e = np.maximum(stress - fluid.tau_y, stress / 1000)
    rate = fluid.tube_rate(e)  # 8V/D
    slope = e / stress * np.log(1.1) / np.log(fluid.tube_rate(1.1 * e) / rate)
    laminar = rate / 8 * reduce(np.minimum, [pipe.D * pipe.area for pipe in pipes])
    is_laminar = (laminar < turbulent) & (slope > 0)
    return np.where(is_laminar, laminar, turbulent), np.where(is_laminar, slope, SLOPE)


def _at_fixed_power(line: Line, R: Array) -> tuple[Array, Array]:
    """The pumps give W/Q to each kilogram, so R Q³/2 + static·Q = W."""
    t = terms(THE_FLOW.put(ONE, line))
    works = list(zip(line.all(Machine), t.works, strict=True))
    W = sum((work for machine, work in works if machine.follows_flow), 1e-90)
    static = sum(t.losses, t.pressure + t.elevation)
    static = static - sum(work for machine, work in works if not machine.follows_flow)
    Q = np.cbrt(2 * W / R) + np.sqrt(2 * np.maximum(-static, 0) / R)  # too high
    for _ in range(3):  # by Newton's method
        twice_friction = R * Q**2
        Q = (twice_friction * Q + W) / (1.5 * twice_friction + static)
    friction, work = R * Q**2 / 2, W / Q
    return Q, (SLOPE * friction + work) / (friction + np.maximum(static, 0))


def on_curves(line: Line, lacking: Array, narrowest: Array, most: Array) -> tuple[Array, Array]:
    """As if each curve were a parabola, from its first point to the flow `most`."""
    pumps = [pump for pump in line.all(Pump) if pump.curve]
    highest = sum(g * pump.greatest_head for pump in pumps)
    drop = sum(g * np.ptp(pump.curve.H) * pump.speed**2 for pump in pumps) / most**2
    energy = np.clip(abs(lacking), 1e-6, 1e3)
    squared = energy / (_typical_resistance(line, narrowest) / 2 + drop)
    supplied = np.maximum(highest - drop * squared, energy / 10)
    return np.sqrt(squared), SLOPE * energy / supplied


class Peak(NamedTuple):
    """Flows through a turbine of stated power."""

    least: Array  # that could give the power, with no friction
    lower: Array
    peak: Array  # that gives the most power
    most: Array  # at which friction leaves no power
    slope: Array  # at the lower flow, where the ratio falls
    is_usual: Array  # whether the line has energy to spare for it


def around_the_peak(line: Line, narrowest: Array) -> Peak:
    usual = 4 * narrowest  # the flow at 4 m/s
    t = terms(THE_FLOW.put(usual, line))
    taken = -sum(w for m, w in zip(line.all(Machine), t.works, strict=True) if m.follows_flow)
    used = t.friction + t.kinetic
    spare = taken + used - t.lacking

    # The power peaks where friction uses a third of the spare energy.
    least, most = usual * taken / spare, usual * np.sqrt(spare / used)
    is_usual = (least > 0) & (most > least)
    least, most = np.where(is_usual, least, 1.0), np.where(is_usual, most, 2.0)
    peak = most / np.sqrt(3)

    lower = least  # both flows solve Q³ = most² (Q − least)
    for _ in range(2):  # by Newton's method
        share = np.minimum((lower / most) ** 2, 0.3)  # of the spare energy, that friction uses
        lower = (least - 2 * share * lower) / (1 - 3 * share)
    lower = np.clip(lower, least, peak)
    slope = 1 - (1 + SLOPE) * np.minimum((lower / most) ** 2, 0.3)
    return Peak(least, lower, peak, most, slope, is_usual)


def beyond_the_peak(line: Line, narrowest: Array) -> tuple[Array, Array]:
    """A turbine's higher flow."""
    about = around_the_peak(line, narrowest)
    higher = np.sqrt(about.most**2 - 0.75 * about.lower**2) - about.lower / 2
    higher = np.maximum(higher, about.peak)
    share = np.maximum((higher / about.most) ** 2, 0.4)
    return higher, (1 + SLOPE) * share - 1
