"""PIPEFLOW_STUDENTS=4 checks the whole simulated class; -s prints its figures."""

import os
import re
from collections import Counter

import numpy as np
import pytest

import pipeflow as pf
from pipeflow.homework.diagnosis import Way, Workings, workings
from pipeflow.homework.problem_sets import TOPICS, problem_set
from tests.homework import class_labels, simulated_class

IDS = ["c00104729", "c00209458"]
CLASS = [("tlopez7", 2), ("m 4417", 0), ("20240912", 1), ("k0093311", 3)]
CLASS = CLASS[: int(os.environ.get("PIPEFLOW_STUDENTS", 1))]
EVERY = [(t, n, p) for t in TOPICS for n, p in enumerate(problem_set(t).problems, 1)]


def outcomes(topic, number, problem, student_id, habits):
    """How each wrong answer of one student is diagnosed, for one slip at a time."""
    homework = pf.Homework(topic, student_id)
    numbers = problem.numbers(student_id.replace(" ", ""))
    values = numbers | {name: words.format(**numbers) for name, words in problem.fixed.items()}
    sheet = (problem.name, values, problem.unit, simulated_class.HABITS[habits])
    answer, steps = simulated_class.work(*sheet)
    listed = workings(problem, student_id.replace(" ", "")).listed_steps()
    sound = homework.check(number, answer, **{name: steps.get(name) for name in listed})
    assert sound and homework.check(number, answer), (problem.name, sound)
    for key, (_, story) in simulated_class.slips_for(*sheet).items():
        if (worked := simulated_class.work(*sheet, [key])) is None:
            continue
        verdict = homework.check(number, worked[0])
        assert len(verdict.slips) <= 3
        if re.search(class_labels.pattern(key, story), verdict.message.partition("It seems")[2]):
            yield "named"
        elif not verdict:
            yield "misnamed" if verdict.slips else "unexplained"


def test_a_class_that_slips_is_told_how():
    tally = Counter()
    for student in CLASS:
        own = Counter(outcome for entry in EVERY for outcome in outcomes(*entry, *student))
        print(student[0], own)
        tally += own
    assert tally.total() > 750 * len(CLASS)
    assert tally["named"] >= 0.8 * tally.total()
    assert tally["misnamed"] <= 0.02 * tally.total()


@pytest.mark.parametrize(("topic", "number", "problem"), EVERY, ids=[e[2].name for e in EVERY])
def test_a_wild_guess_is_seldom_blamed_and_gets_a_way_on(topic, number, problem):
    homework, right = pf.Homework(topic, IDS[0]), problem.answer(problem.numbers(IDS[0]))
    factors = 4 ** np.random.default_rng(number).uniform(-1, 1, 150)
    verdicts = {x: homework.check(number, f"{x * right} {problem.unit}") for x in factors}
    wrong = {x: verdict for x, verdict in verdicts.items() if not verdict}
    assert np.mean([bool(verdict.mistakes) for verdict in wrong.values()]) <= 1 / 3
    for x, verdict in wrong.items():
        assert all(int(n) <= topic for n in re.findall(r"notebook (\d)", verdict.message))
        if not verdict.mistakes and "practice" not in verdict.message:
            assert f"too {'high' if x > 1 else 'low'}" in verdict.message
            assert f"homework.check({number}, " in verdict.message


def by_hand(homework, number):
    given = homework.given(number)
    V = given.flow / (np.pi * given.bore**2 / 4)
    return given, V, given.density * V * given.bore / given.viscosity


def test_steps_are_confirmed_and_the_first_wrong_one_is_named_without_its_value():
    homework = pf.Homework(1, "ab123")
    _, V, Re = by_hand(homework, 4)
    sound = homework.check(4, reynolds=Re, velocity=V.to("ft/s"))
    assert not sound and sound.step is None and "velocity and reynolds are right" in sound.message
    f = 0.3164 * float(Re) ** -0.25
    verdict = homework.check(4, "1 kW", darcy=f / 4, velocity=V, reynolds=Re)
    assert verdict.step == "darcy" and "Fanning" in verdict.message
    assert not re.search(r"0\.0\d", verdict.message)
    assert homework.check(4, darcy=f / 4, velocity=V / 4).step == "velocity"
    assert "It has velocity, reynolds" in homework.check(4, speed=V).message
    assert "no unit" in homework.check(4, velocity=2.0).message


@pytest.mark.parametrize("student_id", ["", *IDS, "ab123"])
def test_steps_catch_what_hides_inside_the_answers_tolerance(student_id):
    homework = pf.Homework(1, student_id)
    rise = homework.given(3).rise
    assert homework.check(3, lift=rise).step is None
    assert homework.check(3, lift="0 m").step == homework.check(3, lift=rise / 9.81).step == "lift"
    given, _, Re = by_hand(homework, 5)
    assert homework.check(5, darcy=pf.darcy_factor(Re, given.roughness / given.bore)).step is None
    verdict = homework.check(5, darcy=pf.darcy_factor(Re))
    assert verdict.step == "darcy" and "smooth" in verdict.message


@pytest.mark.parametrize(("topic", "number", "problem"), EVERY)
def test_a_working_that_stops_at_a_step_gives_what_the_whole_one_does(topic, number, problem):
    work = Workings(problem, problem.numbers(IDS[0]))
    sent = work.listed_steps()[number % 2 :: 2]
    theirs = tuple((name, 1.2 * work.steps[name].size) for name in sent)
    for slip in list(work.method.met)[::3]:
        way = Way((slip,), theirs)
        in_part = {name: work.value(name, way) for name in sent}
        for name, value in in_part.items():
            if np.isfinite(whole := work.outcome(way).value(name)):
                assert value == pytest.approx(whole, rel=1e-6), (slip, name)
