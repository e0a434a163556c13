"""Where a line's pressure is too low for its liquid: it boils, or it chokes a valve."""

import numpy as np

from pipeflow.physics.core.basics import g
from pipeflow.physics.lines.grade_lines import Passage, Station
from pipeflow.physics.lines.heights import GIVE_RISES
from pipeflow.physics.lines.line import Line
from pipeflow.physics.liquids.limits import boiling_doubts, is_gas
from pipeflow.physics.pipes.equipment import Valve
from pipeflow.units.convert import Array
from pipeflow.units.doubts import Note, about, doubt

WATERS_CRITICAL_PRESSURE = 22.064e6  # Pa; other liquids' are lower, so they choke a little later


def low_pressure_doubts(line: Line, walk: list[Passage], ends: bool = True) -> list[Note]:
    """The first place where the liquid boils, `ends` included, and each valve that is choked."""
    notes = _boiling(line, walk if ends else walk[1:-1])
    if not notes:
        notes = _boiling_unless_lower(line, walk)
    for passage in walk:
        if isinstance(passage.element, Valve):
            notes += about(passage.label, _choking(line, walk, passage))
    return notes


def _vapour_pressure(line: Line) -> Array:
    return 0.0 if line.fluid.p_v is None else line.fluid.p_v


def _boiling(line: Line, walk: list[Passage]) -> list[Note]:
    for passage in walk:
        pressures = [s.p for s in (passage.inlet, passage.outlet) if s.known]
        if pressures:
            lowest = np.minimum(pressures[0], pressures[-1]) + line.atmosphere
            if notes := boiling_doubts(line.fluid, lowest):
                return about(passage.label, notes)
    return []


def _pressure_if_low(line: Line, walk: list[Passage], station: Station) -> Array:
    """The absolute pressure that it would have at the lower end's level, or where it is assumed."""
    lowest = np.minimum(station.z, np.minimum(0, walk[-1].outlet.z))
    return station.p + line.atmosphere + line.fluid.rho * g * (station.z - lowest)


def _boiling_unless_lower(line: Line, walk: list[Passage]) -> list[Note]:
    """Where the height is not known, only the height that would be needed can be said."""
    weight, p_v = line.fluid.rho * g, _vapour_pressure(line)
    for passage in walk[1:-1]:
        for station in (passage.inlet, passage.outlet):
            if station.known:
                continue
            highest = station.z + (station.p + line.atmosphere - p_v) / weight
            if notes := doubt(
                _pressure_if_low(line, walk, station) < p_v,
                "Its height is not known. The line stays full only if this part is at least "
                f"{{:head}} below point 1. {GIVE_RISES}",
                -highest,
            ):
                return about(passage.label, notes)
    return []


def _choking(line: Line, walk: list[Passage], passage: Passage) -> list[Note]:
    """IEC 60534: a drop of more than FL² (p₁ − FF pv) passes no more liquid."""
    valve, p_v, inlet = passage.element, _vapour_pressure(line), passage.inlet
    p_1 = inlet.p + line.atmosphere if inlet.known else _pressure_if_low(line, walk, inlet)
    FF = 0.96 - 0.28 * np.sqrt(p_v / WATERS_CRITICAL_PRESSURE)
    most, drop = valve.FL**2 * (p_1 - FF * p_v), -passage.gain * line.fluid.rho
    choked = (drop > most) & (most > 0) & ~is_gas(line.fluid)
    if not inlet.known:
        return doubt(
            choked,
            "Its height is not known, and it may be choked: its drop of {:pressure} needs "
            f"{{:pressure}} absolute at its inlet. {GIVE_RISES}",
            drop,
            drop / valve.FL**2 + FF * p_v,
        )
    # The share of the flow that it really passes.
    passes = np.sqrt(np.where(choked, most, 1) / np.where(choked, drop, 1))
    name, size = ("Kv", valve.Kv) if valve.Cv is None else ("Cv", valve.Cv)
    return doubt(
        choked,
        "It is choked. Its drop is {:pressure}, but with FL = {} the liquid boils inside it at a "
        "drop of {:pressure}, and the flow then stops rising. The answer does not allow for that: "
        f"at these pressures {name} {{}} passes only {{:flow}}, and {{:flow}} needs {name} {{}}. "
        "Raise its outlet pressure, or use two valves in series.",
        drop,
        valve.FL,
        most,
        size,
        line.Q * passes,
        line.Q,
        size / passes,
    )
