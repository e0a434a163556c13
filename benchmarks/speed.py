"""Speed as a ratio to a peer in the same run, through the public interface with its checks on.

Each pair is timed in turns, and the best time of each is kept. The answers are compared too.
"""

import compileall
import os
import platform
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import pipeflow as pf
from benchmarks import waits
from benchmarks.lines import RACES, Race, one_flow_by_fluids, one_flow_by_us
from pipeflow.paths import PACKAGE
from pipeflow.units.numbers import figures
from tests.physics.networks import examples

RANDOM = np.random.default_rng(0)
CASES = 10_000


class Row(NamedTuple):
    work: str
    ours: float  # seconds
    peer: float
    target: float | None  # the least ratio. A row that we lose by design has none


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
    return Row("Colebrook, 1,000,000 points", *race(*runners, rounds=15), 2)


def one_colebrook() -> Row:
    from fluids import friction_factor

    ours, peer = race(
        lambda: [pf.darcy_factor(1e5, 1e-4) for _ in range(100)],
        lambda: [friction_factor(1e5, 1e-4) for _ in range(100)],
    )
    return Row("Colebrook, one point", ours / 100, peer / 100, None)


def some_cases(line: Race, count: int) -> Any:
    """In no order, so that nothing is gained from one case being like the next."""
    return np.exp(RANDOM.uniform(*np.log(line.span), count))


def solved(line: Race, cases: Any) -> tuple[Any, list[str]]:
    result = line.ours(cases)
    return result.answer.magnitude, [str(note) for note in result.notes]


def many_cases(line: Race) -> Row:
    cases = some_cases(line, CASES)
    floats = cases.tolist()
    ours, loop = lambda: solved(line, cases), lambda: [line.peer(x) for x in floats]
    np.testing.assert_allclose(ours()[0], loop(), rtol=1e-7)
    # Ours runs twice a round, so that it too can start with the processor's cache warm.
    first, second, peer = race(ours, ours, loop)
    return Row(line.name, min(first, second), peer, line.target)


def one_flow() -> Row:
    np.testing.assert_allclose(one_flow_by_us(), one_flow_by_fluids(), rtol=1e-9)
    return Row("One flow, with units", *race(one_flow_by_us, one_flow_by_fluids, rounds=200), None)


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

    compileall.compile_dir(PACKAGE, quiet=1)  # as pip has done for the peer
    times = race(started(FIRST_ANSWERS), started("import fluids.units"))
    return Row("First answers, with water and air", *times, 1)


def grid_of_pipes() -> Row:
    """Each side's time includes setting the network up from plain numbers."""
    net = examples.grid(30)
    with tempfile.TemporaryDirectory() as folder:
        times = race(
            lambda: examples.ours(*net), lambda: examples.epanet(*net, Path(folder)), rounds=15
        )
    return Row("A network of 30 × 30 junctions", *times, 1 / 3)


def rows() -> Iterator[Row]:
    yield cold_start()
    yield from map(many_cases, RACES)  # before any larger array has warmed the allocator
    yield colebrook()
    yield one_colebrook()
    yield one_flow()
    yield grid_of_pipes()


def limits() -> Iterator[tuple[str, float, float]]:
    """What has no peer: its name, its size, and the most that it may be."""
    alone, with_steps = map(waits.first_verdict, (waits.unexplained, waits.one_slip))
    yield "The first wrong verdict, in the slowest problem (s)", alone, 0.4
    yield "The same, for one slip sent with all its steps (s)", with_steps, 0.6
    yield "`find` around `solve`, in the slowest of three (s)", waits.find_around_solve(), 0.1
    yield "A slider's move, in the slowest explorer (ms)", 1e3 * waits.slider_move(), 25

    line = RACES[0]
    few, many = some_cases(line, 100_000), some_cases(line, 1_000_000)
    # Ten small runs last as long as one large, so a busy machine slows both alike.
    ten_small, large = race(
        lambda: [line.ours(few).shape for _ in range(10)], lambda: line.ours(many)
    )
    yield "A million flows, over the time of 100,000", 10 * large / ten_small, 12
    tracemalloc.start()
    line.ours(many)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    yield "Their peak memory, by `tracemalloc` (MB)", peak / 1e6, 1000

    nets = examples.grid(30), examples.grid(94)
    town, city = race(*(lambda net=net: examples.ours(*net) for net in nets), rounds=3)
    yield "A network of ten times the pipes, over the time of one", city / town, 20


def main() -> int:
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {os.cpu_count()} cores\n")
    missed = []
    print("| Work | Ours (ms) | Peer (ms) | Times as fast | Target |")
    print("|---|--:|--:|--:|--:|")
    for work, ours, peer, target in rows():
        sizes = 1e3 * ours, 1e3 * peer, peer / ours, target
        print(f"| {work} | {' | '.join(figures(x, 3) if x else '' for x in sizes)} |", flush=True)
        if target and peer / ours < target:
            missed.append(work)
    print("\n| Measure | Size | At most |\n|---|--:|--:|")
    for name, size, most in limits():
        print(f"| {name} | {figures(size, 3)} | {most} |", flush=True)
        if size > most:
            missed.append(name)
    for name in missed:
        print(f"Missed: {name}")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
