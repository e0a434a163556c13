"""Speed as a ratio to a peer in the same run, through the public interface with its checks on.

Each pair is timed in turns, and the best time of each is kept. The answers are compared too.
"""

import io
import itertools
import math
import os
import platform
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import Any

import fluids
import fluids.units
import numpy as np
from scipy.optimize import brentq

import pipeflow as pf
from pipeflow.units.numbers import figures
from tests.physics.networks import examples
from tests.released.surface import ready_made

RANDOM = np.random.default_rng(0)
METRE, PASCAL = pf.quantity("1 m"), pf.quantity("1 Pa")
Row = tuple[str, str, str, float, float]  # work, our time, the peer's, ratio, least ratio


OIL = pf.Newtonian("920 kg/m3", "45 cP")


def tanker(diameter: Any = "5 cm") -> list[Any]:
    hose = pf.Pipe("20 m", diameter, rise="5 m", K=1.48)
    return [pf.Tank(), pf.Pump(head=pf.UNKNOWN), hose, pf.Section()]


BORES = ("3 cm", "10 cm")
EXPLORERS = {name: getattr(pf.explore, name) for name in ready_made()} | {
    "line": lambda: pf.explore.line(OIL, tanker(), "36 m3/h", diameter=BORES),
    "curve": lambda: pf.explore.curve(
        lambda flow, bore: pf.solve(OIL, tanker(bore), flow), x=("1 L/s", "9 L/s"), bore=BORES
    ),
}


def race(*runners: Callable[[], Any], rounds: int = 7) -> list[float]:
    best = [np.inf] * len(runners)
    for _ in range(rounds):
        for i, runner in enumerate(runners):
            start = time.perf_counter()
            runner()
            best[i] = min(best[i], time.perf_counter() - start)
    return best


def colebrook() -> Row:
    os.environ["NUMBA_FUNCTION_CACHE_SIZE"] = "0"  # fluids cannot cache its compiled code
    from fluids.numba_vectorized import Clamond

    Re, roughness = 10 ** RANDOM.uniform(3.7, 8, 10**6), 10 ** RANDOM.uniform(-6, -1.5, 10**6)
    runners = lambda: pf.darcy_factor(Re, roughness), lambda: Clamond(Re, roughness, False)
    np.testing.assert_allclose(runners[0](), runners[1](), rtol=1e-13)
    ours, peer = race(*runners, rounds=15)
    return (
        "Colebrook, 1,000,000 points",
        f"{ours * 1e3:.1f} ns",
        f"{peer * 1e3:.1f} ns",
        peer / ours,
        2,
    )


def cases(size: int) -> tuple[Any, Any]:
    """Bores and pressure drops: mostly turbulent, with some laminar and some in the jump."""
    return 10 ** RANDOM.uniform(-2, -0.5, size), 10 ** RANDOM.uniform(3, 6, size)


FITTINGS_K = 0.5 + 4 * 0.75 + 1  # an entrance, four elbows and an exit


def water_main(bore: Any, pressure: Any) -> list[Any]:
    """Two tanks, joined by a steel pipe with fittings."""
    pipe = pf.Pipe("100 m", bore, roughness="0.045 mm", K=FITTINGS_K)
    return [pf.Tank(pressure), pipe, pf.Tank()]


def flows(D: Any, drop: Any) -> Any:
    line = water_main(D * METRE, drop * PASCAL)
    return pf.solve(pf.Newtonian("998 kg/m3", "1 cP"), line, pf.UNKNOWN).answer.magnitude


def many_flows(kind: str, D: Any, drop: Any, least: float) -> Row:
    def error(mass_flow: float, D: float, drop: float) -> float:
        V = mass_flow / (998.0 * math.pi * D**2 / 4)
        wall = fluids.one_phase_dP(mass_flow, 998.0, 1e-3, D, 4.5e-5, 100.0)
        return wall + fluids.dP_from_K(FITTINGS_K, 998.0, V) - drop

    def loop() -> list[float]:
        bores = np.broadcast_to(D, drop.shape).tolist()
        every_case = zip(bores, drop.tolist(), strict=True)
        return [brentq(error, 1e-6, 1e4, case) / 998 for case in every_case]

    # fluids ends laminar flow at Re 2040, so the two may differ by 3 % at the jump.
    difference = abs(flows(D, drop) / loop() - 1)
    assert np.quantile(difference, 0.9) < 1e-8 and difference.max() < 0.03
    ours, peer = race(lambda: flows(D, drop), loop, rounds=5)
    return (
        f"Unknown flow, 100,000 {kind} cases",
        f"{ours * 10:.2f} µs",
        f"{peer * 10:.1f} µs",
        peer / ours,
        least,
    )


def one_flow() -> Row:
    u = fluids.units.u

    def peer_flow() -> float:
        density, bore = 998 * u("kg/m^3"), 5 * u.cm
        given = density, 1 * u.cP, bore, 0.045 * u.mm, 100 * u.m
        per_second, drop = u("kg/s"), 100 * u.kPa
        mass_per_length = density * math.pi * bore**2 / 4

        def error(m: float) -> float:
            mass_flow = m * per_second
            wall = fluids.units.one_phase_dP(mass_flow, *given)
            fittings = fluids.units.dP_from_K(FITTINGS_K, density, mass_flow / mass_per_length)
            return (wall + fittings - drop).m_as("Pa")

        return brentq(error, 0.01, 100) / 998

    def our_flow() -> float:
        line = water_main("5 cm", "100 kPa")
        return pf.solve(pf.Newtonian("998 kg/m3", "1 cP"), line, pf.UNKNOWN).answer.m_as("m3/s")

    np.testing.assert_allclose(our_flow(), peer_flow(), rtol=1e-9)
    ours, peer = race(our_flow, peer_flow, rounds=200)
    return (
        "One unknown flow, with units",
        f"{ours * 1e3:.2f} ms",
        f"{peer * 1e3:.2f} ms",
        peer / ours,
        1,
    )


def turbulent_flows() -> Row:
    return many_flows("turbulent", 0.05, np.geomspace(1e4, 1e6, 100_000), 25)


def mixed_flows() -> Row:
    return many_flows("mixed", *cases(100_000), 25)


FIRST_ANSWERS = """
import pipeflow as pf
pipe = pf.Pipe("100 m", "5 cm", roughness="0.045 mm")
pf.solve(pf.water("20 degC"), [pf.Section("1 bar"), pipe, pf.Section()], pf.UNKNOWN).answer
pf.isothermal_pipe(pf.gas("air"), pipe, temperature="20 degC", inlet_pressure="5 bar",
    outlet_pressure="4 bar", mass_flow=pf.UNKNOWN).answer
"""


def cold_start() -> Row:
    def started(script: str) -> Callable[[], Any]:
        return lambda: subprocess.run([sys.executable, "-c", script], check=True)

    ours, peer = race(started(FIRST_ANSWERS), started("import fluids.units"))
    return "First answers, with water and air", f"{ours:.2f} s", f"{peer:.2f} s", peer / ours, 1


def grid_of_pipes() -> Row:
    """Each side's time includes setting the network up from plain numbers."""
    net = examples.grid(30)
    with tempfile.TemporaryDirectory() as folder:
        ours, peer = race(lambda: examples.ours(*net), lambda: examples.epanet(*net, Path(folder)))
    times = f"{ours * 1e3:.0f} ms", f"{peer * 1e3:.0f} ms"
    return "A network of 30 × 30 junctions", *times, peer / ours, 1 / 3


def slider(name: str) -> Row:
    make = EXPLORERS[name]
    explorer = make().set()
    key, control = next(iter(explorer.controls.items()))
    values = itertools.cycle([(control.start + control.high) / 2, control.start])

    def anew() -> None:
        fresh = make()
        fresh.draw(**fresh.arguments())
        fresh.picture.savefig(io.BytesIO(), format="png")

    ours, peer = race(lambda: [explorer.set(**{key: next(values)}) for _ in range(2)], anew)
    ours /= 2
    return f"Slider move, `{name}`", f"{ours * 1e3:.1f} ms", f"{peer * 1e3:.0f} ms", peer / ours, 8


def main() -> int:
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {os.cpu_count()} cores\n")
    print("| Work | Ours | Peer | Times as fast | Target |\n|---|--:|--:|--:|--:|")
    met = True
    works = (cold_start, colebrook, turbulent_flows, mixed_flows, one_flow, grid_of_pipes)
    rows = (work() for work in works)
    for work, ours, peer, ratio, least in itertools.chain(rows, map(slider, EXPLORERS)):
        verdict = "" if ratio >= least else ", missed"
        print(f"| {work} | {ours} | {peer} | {figures(ratio, 3)} | {least:.3g}{verdict} |")
        met &= ratio >= least

    few, many = cases(100_000), cases(1_000_000)
    # Ten small runs last as long as one large, so a busy machine slows both alike.
    ten_small, large = race(lambda: [flows(*few).size for _ in range(10)], lambda: flows(*many))
    small = ten_small / 10
    tracemalloc.start()
    flows(*many)
    peak = tracemalloc.get_traced_memory()[1]
    print(
        f"\nA million unknown flows take {large / small:.1f} times as long as 100,000 (at most 12),"
    )
    print(f"and allocate {peak / 1e6:.0f} MB at their peak (at most 1000).")
    nets = examples.grid(30), examples.grid(94)
    town, city = race(*(lambda net=net: examples.ours(*net) for net in nets), rounds=3)
    print(f"A network with ten times the pipes takes {city / town:.1f} times as long (at most 20).")
    return 0 if met and city / town <= 20 and large / small <= 12 and peak <= 1e9 else 1


if __name__ == "__main__":
    sys.exit(main())
