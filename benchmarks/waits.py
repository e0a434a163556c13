"""The waits that a student notices. No other package does these jobs, so they are in seconds."""

import itertools
import json
import subprocess
import sys
import timeit
from collections.abc import Callable
from typing import Any

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Pump, Section, Tank
from pipeflow.homework.diagnosis import Way, Workings, workings
from pipeflow.homework.problem_sets import TOPICS, problem_set
from tests.released.surface import ready_made

OIL = pf.Newtonian("920 kg/m3", "45 cP")
BORES = ("3 cm", "10 cm")
# As in a notebook: the problem has been shown, and this is the first answer that is checked.
VERDICT = """
import json, sys, time, pipeflow as pf
topic, number, answer, steps = json.loads(sys.argv[1])
homework = pf.Homework(topic, "ab123")
homework.steps(number)
start = time.perf_counter()
assert not homework.check(number, answer, **steps)
print(time.perf_counter() - start)
"""


def unexplained(work: Workings) -> tuple[float, dict[str, str]]:
    """A wrong answer alone, for which every slip must be tried."""
    return 1.37 * work.first.answer, {}


def one_slip(work: Workings) -> tuple[float, dict[str, str]]:
    """The answer and all the steps of the likeliest slip that matters."""
    for slip in work.slips:
        answer, steps = work.outcome(Way((slip,)))
        if 0.1 < abs(answer / work.first.answer - 1) < 1e3:
            break
    return answer, {name: f"{steps[name].value:.4g}" for name in work.listed_steps()}


def first_verdict(sent: Callable[[Workings], tuple[float, dict[str, str]]]) -> float:
    """The slowest problem's time, each being the best of three fresh Pythons."""
    times = []
    for topic in TOPICS:
        for number, problem in enumerate(problem_set(topic).problems, 1):
            answer, steps = sent(workings(problem, "ab123"))
            work = json.dumps([topic, number, f"{answer:.3g} {problem.unit}", steps])
            command = [sys.executable, "-c", VERDICT, work]
            times.append(min(float(subprocess.check_output(command)) for _ in range(3)))
    return max(times)


def tanker(bore: Any = "5 cm", head: Any = UNKNOWN) -> list[Any]:
    return [Tank(), Pump(head=head), Pipe("20 m", bore, rise="5 m", K=1.48), Section()]


def find_times() -> list[float]:
    def for_a_power(Q: Any) -> tuple:
        return pf.solve(OIL, tanker(), Q).shaft_power, "3 kW"

    def for_a_flow(D: Any) -> tuple:
        return pf.solve(OIL, tanker(D, "30 m"), UNKNOWN).flow, "12 L/s"

    def for_a_head(T: Any) -> tuple:
        return pf.solve(pf.water(T), tanker(), "10 L/s").answer, "15.5 m"

    finds = (
        lambda: pf.find(for_a_power, Q="5 L/s"),
        lambda: pf.find(for_a_flow, D="4 cm"),
        lambda: pf.find(for_a_head, T="30 degC"),
    )
    return [min(timeit.repeat(one, number=1, repeat=5)) for one in finds]


def find_around_solve() -> float:
    return max(find_times())


def slider_move() -> float:
    """From the new value to the encoded picture, so without the browser's part."""
    explorers = [getattr(pf.explore, name)() for name in ready_made()]
    explorers.append(pf.explore.line(OIL, tanker(), "36 m3/h", diameter=BORES))
    explorers.append(
        pf.explore.curve(
            lambda flow, bore: pf.solve(OIL, tanker(bore), flow), x=("1 L/s", "9 L/s"), bore=BORES
        )
    )
    return max(_move_time(explorer.set()) for explorer in explorers)


def _move_time(explorer: Any) -> float:
    name, control = next(iter(explorer.controls.items()))
    values = itertools.cycle([(control.start + control.high) / 2, control.start])
    return min(timeit.repeat(lambda: explorer.set(**{name: next(values)}), number=2, repeat=7)) / 2
