"""PIPEFLOW_STUDENTS=1000 tries a whole cohort; by default it is a sample."""

import hashlib
import os
import re

import nbformat
import numpy as np
import pint
import pytest

import pipeflow as pf
from pipeflow.homework.diagnosis import Workings
from pipeflow.homework.method import Method
from pipeflow.homework.mistakes import Mistake
from pipeflow.homework.problem_sets import TOPICS, problem_set
from pipeflow.homework.slip_table import SLIPS
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.teaching.assignments import for_students, solution_paths
from tests.running import code_of, run_cells
from tests.support import ROOT

IDS = [f"s{7919 * i:07d}" for i in range(int(os.environ.get("PIPEFLOW_STUDENTS", 6)))]
PROBLEMS = {p.name: p for topic in TOPICS for p in problem_set(topic).problems}
# What an engineer would believe, in each problem's own unit.
SENSIBLE = {
    "vaccine_needle": (1, 200),
    "chiller_coil": (0.3, 20),
    "pressure_vessel": (150, 500),
    "barge_pump": (0.5, 20),
    "diesel_pipeline": (20, 400),
    "route_over_a_ridge": (10, 50),
    "mustard_line": (30, 1000),
    "soup_holding_tube": (5, 200),
    "yoghurt_cooler": (5, 400),
    "restarting_a_slurry": (5, 70),
    "scaling_up": (50, 600),
    "baby_food_steriliser": (100, 5000),
    "upstairs_tap": (0.1, 1.5),
    "draining_a_tank": (50, 500),
    "lubricating_oil": (0.5, 100),
    "village_main": (50, 300),
    "solar_pump": (1, 8),
    "choosing_a_speed": (900, 1750),
    "step_in_a_main": (1, 30),
    "return_bend": (100, 1000),
    "orifice_and_manometer": (5, 40),
    "borrowed_rotameter": (8, 45),
    "hot_venturi": (50, 400),
    "placing_a_pump": (1, 7),
    "workshop_air": (0.03, 1),
    "blowdown_line": (0.3, 4),
    "town_gas_main": (60, 210),
    "leaking_receiver": (2, 70),
    "insulated_pipe": (5, 150),
    "sizing_a_relief_valve": (0.5, 2.5),
    "farm_turbine": (3, 60),
    "emptying_a_vat": (3, 120),
    "doubling_a_main": (10, 100),
    "three_reservoirs": (20, 80),
    "moving_vane": (100, 4000),
    "rocket_on_a_stand": (5, 50),
    "venting_a_vessel": (0.1, 3),
    "shock_at_the_exit": (1, 12),
}


def cohort(problem):
    """The students' numbers, and every range at its low end and at its high end."""
    ends = [{name: r.choices()[end] for name, r in problem.ranges.items()} for end in (0, -1)]
    return [*map(problem.numbers, IDS), *ends]


def regimes(result):
    if isinstance(result, Balance):
        assert all(pipe.velocity.m < 12 for pipe in result.pipes)
        return {pipe.regime for pipe in result.pipes}
    if hasattr(result, "choked"):
        return {"choked" if result.choked else "not choked"}
    assert getattr(result, "notes", []) == []
    return {result.regime} if hasattr(result, "regime") else set()


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_students_problem_is_sound(name):
    problem, (low, high) = PROBLEMS[name], SENSIBLE[name]
    for numbers in cohort(problem):
        assert low < problem.answer(numbers, method := Method()) < high, numbers
        found = set().union(*map(regimes, method.results))
        assert found == {problem.regime} or problem.regime is None, numbers
        haaland = problem.answer(numbers, Method("haaland")) * 9.81 / 9.80665
        assert Workings(problem, numbers).is_right(float(f"{haaland:.3g}"))
        assert not re.search("[{}]", problem.statement(numbers))


def test_an_ids_numbers_never_change():
    """Students already have these. If this fails, undo the change; do not update the test."""
    released = [p for topic in TOPICS for p in problem_set(topic).problems[:6]]
    every = [
        sorted(p.numbers(id_).items())
        for id_ in ["", "007", *map(str, range(200))]
        for p in released
    ]
    assert hashlib.sha256(repr(every).encode()).hexdigest()[:16] == "de49d5a273bdf410"
    digest = hashlib.sha256(b"ab123|vaccine_needle|length").digest()
    assert pf.Homework(1, "ab123").given(1).length.m_as("mm") == 30 + 2 * (
        int.from_bytes(digest[:8]) % 16
    )


def test_case_and_spaces_do_not_matter_but_leading_zeros_do():
    def statements(student_id):
        return [pf.Homework(1, student_id).statement(n) for n in range(1, 7)]

    assert statements(" AB 123\u00a0") == statements("ab123") != statements("ab124")
    assert statements(123) == statements("123") != statements("0123")


def needle(homework):
    """Hagen and Poiseuille's answer to the first problem."""
    given = homework.given(1)
    return (128 * given.viscosity * given.length * given.flow / (np.pi * given.bore**4)).to("Pa")


def test_an_answer_in_any_unit_and_mistakes_made_by_hand():
    homework = pf.Homework(1, "ab123")
    drop = needle(homework)
    for answer in (drop, f"{drop.m_as('psi'):.3g} psi", drop.m_as("bar") * pint.UnitRegistry().bar):
        assert homework.check(1, answer)
    assert homework.check(1, drop / 4).mistakes == (Mistake.FANNING, Mistake.AREA)
    assert homework.check(1, drop * 16).mistakes[0] is Mistake.RADIUS
    assert "section 1.2 in notebook 1" in repr(homework.check(1, drop / 4))
    assert "wrong dimension" in repr(homework.check(1, "3 kW"))
    assert not homework.check(1, drop * 1.03)


def test_a_pressure_that_names_its_basis_is_converted():
    problem = PROBLEMS["pressure_vessel"]
    gauge = problem.answer(problem.numbers("x")) - 101.325
    assert pf.Homework(1, "x").check(3, f"{gauge} kPa g")
    assert pf.Homework(1, "x").check(3, f"{gauge} kPa").mistakes[0] is Mistake.GAUGE


ODD = [
    None,
    "",
    ...,
    0,
    3.2,
    10**400,
    True,
    1j,
    "?",
    "1,500 kPa",
    "x" * 999,
    [1],
    {},
    len,
    pf.UNKNOWN,
]
ODD += [pf.quantity("1 Pa") * factor for factor in (np.nan, np.inf, 1e308, 1j, np.ones(2), 0)]


@pytest.mark.parametrize("answer", ODD, ids=lambda answer: type(answer).__name__)
def test_a_check_never_raises_or_tells_and_a_grade_always_raises(answer, capsys):
    homework = pf.Homework(1, "ab123")
    verdict = homework.check(1, answer)
    assert not verdict and f"{needle(homework).m_as('kPa'):.3g}" not in repr(verdict)
    with pytest.raises(AssertionError):
        homework.grade(1, answer)
    assert capsys.readouterr().err == ""


def test_every_mistake_is_tried_somewhere_and_points_to_a_real_section():
    tried = {s.mistake for p in PROBLEMS.values() for s in Workings(p, p.numbers("")).slips}
    assert tried | {Mistake.OTHER} == set(Mistake)
    for section in {one.section for one in (*Mistake, *SLIPS.values())} - {""}:
        (lecture,) = ROOT.glob(f"notebooks/0{section[0]}_*.ipynb")
        assert f"## {section} " in lecture.read_text(encoding="utf-8")
    assert "(see section 2.2 " in SLIPS["diameter_for_radius_in_drop"].advice()


def test_hints_come_one_at_a_time():
    homework = pf.Homework(2, "x")
    assert "Hint 2" not in repr(homework.hint(1)) and "Hint 2" in repr(homework.hint(1, 2))


@pytest.mark.parametrize(("topic", "path"), list(enumerate(solution_paths(), 1)), ids=TOPICS)
def test_the_students_notebook_is_in_step_with_its_solution(topic, path):
    problems = problem_set(topic)
    stored = nbformat.read(ROOT / "notebooks" / "homework" / path.name, 4)
    assert [c.source for c in stored.cells] == [c.source for c in for_students(problems).cells]
    assert not re.search("SOLUTION|Right", nbformat.writes(stored))
    for cell in (c for c in stored.cells if c.cell_type == "code" and "answer_" in c.source):
        assert cell.metadata.tags == ["raises-exception"]
    checks = [c for c in nbformat.read(path, 4).cells if c.source.startswith("homework.check")]
    verdicts = [cell.outputs[0].data["text/plain"][:7] for cell in checks]
    assert verdicts == ["✓ Right"] * len(problems.problems)


@pytest.mark.parametrize("topic", TOPICS)
def test_the_working_by_hand_is_right_for_other_ids(topic):
    path = solution_paths()[topic - 1]
    working = [source for source in code_of(path) if "homework.show" not in source]
    for id_ in IDS[:3]:
        cells = [source.replace('student_id = ""', f"student_id = {id_!r}") for source in working]
        progress = repr(run_cells(cells, path.parent)["homework"].progress())
        assert f"6 of 6 right, for ID {id_}" in progress and "not" not in progress


@pytest.mark.parametrize("topic", TOPICS)
def test_after_the_hints_comes_the_problem_worked_with_other_numbers(topic):
    homework = pf.Homework(topic, "ab123")
    for number in range(1, len(problem_set(topic).problems) + 1):
        words = repr(homework.hint(number, 9))
        answer = re.search(r"The answer is (.*)\.", words)[1]
        assert homework.statement(number) not in words and not homework.check(number, answer)


def test_verdicts_and_progress_say_whose_numbers_they_are():
    homework, practice = pf.Homework(1, "AB123"), pf.Homework(1)
    assert re.fullmatch(
        r"✓ Right: [\d.]+ kPa, for ID ab123\.", repr(homework.check(1, needle(homework)))
    )
    assert "practice numbers" in repr(homework.check(1, needle(practice)))
    assert "0 of 6" in repr(homework.progress()) and "✗ not yet" in repr(homework.progress())
    assert "no ID was typed" in repr(practice.check(1, needle(practice)))
    with pytest.raises(AttributeError, match="no diameter. It has viscosity, flow, length, bore"):
        _ = homework.given(1).diameter
