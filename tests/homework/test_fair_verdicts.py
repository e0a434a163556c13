"""Sound work is not blamed, and each step is judged on the student's own earlier values."""

import math
import re

import pytest

import pipeflow as pf
from pipeflow import equations as eq
from pipeflow.homework.diagnosis import workings
from pipeflow.homework.marking import mark
from pipeflow.homework.mistakes import Mistake
from pipeflow.homework.problem_sets import problem_set
from tests.homework import simulated_class

COLEBROOK, CHART = simulated_class.HABITS[0], simulated_class.HABITS[3]


def worked(topic, number, *slips, habits=COLEBROOK):
    """A simulated student's answer, and those of their steps that the problem asks for."""
    problem = problem_set(topic).problems[number - 1]
    numbers = problem.numbers("ab1")
    values = numbers | {name: words.format(**numbers) for name, words in problem.fixed.items()}
    answer, steps = simulated_class.work(problem.name, values, problem.unit, habits, slips)
    listed = workings(problem, "ab1").listed_steps()
    return answer, {name: value for name, value in steps.items() if name in listed}


def check(topic, number, *slips, habits=COLEBROOK):
    answer, steps = worked(topic, number, *slips, habits=habits)
    return pf.Homework(topic, "ab1").check(number, answer, **steps)


def test_a_reading_from_the_chart_is_right():
    assert pf.Homework(1, "ak 5521").check(5, "148.9 mi")  # with f = 0.018


@pytest.mark.parametrize(("topic", "number"), [(1, 3), (1, 5), (3, 1), (5, 5), (5, 7), (5, 8)])
def test_a_chart_or_the_nearest_row_of_a_table_is_right_with_its_steps(topic, number):
    assert check(topic, number, habits=CHART)


def test_the_shear_rate_may_be_the_walls_and_its_correction_is_still_needed():
    assert check(2, 1) and check(2, 6)
    verdict = check(2, 1, "no_rabinowitsch")
    assert verdict.step == "wall_stress" and "without the correction" in verdict.message


def test_a_rounded_answer_is_close_and_is_blamed_on_nothing():
    verdict = pf.Homework(1, "jsmith4").check(1, "30 kPa")
    assert not verdict and verdict.close and not verdict.slips
    assert "Give three figures" in verdict.message


@pytest.mark.parametrize(
    ("factor", "words"),
    [
        (10, "a power of ten"),
        (0.001, "a power of ten"),
        (math.pi, "π was lost"),
        (60, "minutes and seconds"),
    ],
)
def test_no_more_is_claimed_than_the_number_shows(factor, words):
    right = pf.quantity(worked(1, 1)[0])
    message = pf.Homework(1, "ab1").check(1, right * factor).message
    assert words in message and "divided by 100" not in message
    assert re.search(r"homework\.check\(1, \w+=\.\.\.\)", message)


@pytest.mark.parametrize(
    ("topic", "number", "slip", "step", "mistake"),
    [
        (3, 1, "re_radius", "reynolds", Mistake.REYNOLDS),
        (3, 1, "fanning", "darcy", Mistake.FANNING),
        (3, 2, "smooth", "relative_roughness", Mistake.SMOOTH),
        (3, 2, "fanning", "darcy", Mistake.FANNING),
        (3, 3, "poiseuille_radius", "velocity", None),
        (3, 4, "re_radius", "reynolds", Mistake.REYNOLDS),
        (3, 5, "fanning", "darcy", Mistake.FANNING),
        (5, 5, "no_k", "speed_of_sound", Mistake.SOUND),
        (5, 4, "not_absolute_t", "temperature", Mistake.CELSIUS),
    ],
)
def test_the_step_with_the_slip_is_blamed_and_the_rest_follow(topic, number, slip, step, mistake):
    verdict = check(topic, number, slip)
    assert verdict.step == step, verdict
    assert verdict.message.count("✗") == 1 and "that working is sound" in verdict.message
    assert mistake is None or mistake in verdict.mistakes


@pytest.mark.parametrize(("topic", "number"), [(1, 3), (3, 1)])
def test_two_slips_are_both_named(topic, number):
    verdict = check(topic, number, "re_radius", "fanning")
    assert verdict.step == "reynolds" and "darcy does not follow" in verdict.message
    assert {Mistake.REYNOLDS, Mistake.FANNING} <= set(verdict.mistakes)


def test_an_unfinished_iteration_is_told_that_its_method_is_right():
    homework = pf.Homework(3, "ab1")
    given = homework.given(1)
    D, L = given.bore.m_as("m"), given.length.m_as("m")
    energy = given.pressure.m_as("Pa") / 998 - 9.81 * given.rise.m_as("m")
    V = math.sqrt(2 * energy / (0.02 * L / D + given.K))
    steps = {"velocity": f"{V:.3g} m/s", "reynolds": round(998 * V * D / 1e-3), "darcy": 0.02}
    verdict = homework.check(1, f"{V * math.pi * D**2 / 4:.3g} m3/s", **steps)
    assert verdict.mistakes == (Mistake.UNFINISHED,) and "the method is right" in verdict.message


def test_a_lift_with_the_wrong_sign_is_not_ticked():
    homework = pf.Homework(1, "20231187")
    assert homework.check(4, lift="6 m").step is None
    verdict = homework.check(4, lift="-6 m")
    assert verdict.step == "lift" and "wrong sign" in verdict.message


def test_a_slip_within_the_margin_keeps_its_mark_and_is_told():
    verdict = pf.Homework(1, "20231187").check(3, "262.2 kPa")
    assert verdict and re.search("nearer to .*lift.* was left out", verdict.message)


def test_a_turbine_is_not_told_about_a_pump():
    message = pf.Homework(1, "ab1").check(7, worked(1, 7, "efficiency_inverted")[0]).message
    assert "a turbine's shaft gives less" in message and "pump" not in message


# A lecturer's problems, written with the equations


@pf.problem("L/s", flow=pf.Range(40, 60, 10, "L/s"))
def two_branches(given):
    """Pipes of 10 cm by 100 m and 15 cm by 200 m, with f = 0.02, share {flow}. Find the first's."""

    def equal_losses(Q):
        first = eq.wall_loss(0.02, "100 m", "10 cm", eq.mean_velocity(Q, "10 cm"))
        second = eq.wall_loss(0.02, "200 m", "15 cm", eq.mean_velocity(given.flow - Q, "15 cm"))
        return first, second

    return pf.find(equal_losses, Q="10 L/s")


@pf.problem("kPa", velocity=pf.Range(600, 800, 50, "m/s"))
def behind_a_shock(given):
    """Air at 50 kPa absolute and 15 °C meets a shock at {velocity}. Find the pressure behind it."""
    mach = given.velocity / eq.speed_of_sound("15 degC", "29 g/mol", 1.4)
    return pf.quantity("50 kPa") * eq.shock_pressure_ratio(mach, 1.4)


def test_a_network_that_is_solved_by_find_has_steps_and_slips():
    total = two_branches.given(two_branches.numbers("x")).flow.m_as("L/s")

    def share(power):
        return total / (1 + (1.5**power / 2) ** 0.5)

    assert mark(two_branches, "x", 1, f"{share(5):.3g} L/s", {})
    V = share(5) / 1000 / (math.pi * 0.1**2 / 4)
    assert "velocity is right" in mark(two_branches, "x", 1, None, {"velocity": f"{V} m/s"}).message
    not_squared = total / (1 + 1.5**3 / 2)
    verdict = mark(two_branches, "x", 1, f"{not_squared:.3g} L/s", {})
    assert "velocity was not squared" in verdict.message


def test_a_shock_has_steps_and_slips():
    V = behind_a_shock.given(behind_a_shock.numbers("x")).velocity.m_as("m/s")
    sound = math.sqrt(8.314 * 288.15 / 0.029)  # without its k
    answer = f"{50 * (7 * (V / sound) ** 2 - 1) / 6:.3g} kPa"
    assert Mistake.SOUND in mark(behind_a_shock, "x", 1, answer, {}).mistakes
    verdict = mark(behind_a_shock, "x", 1, answer, {"speed_of_sound": f"{sound:.4g} m/s"})
    assert verdict.step == "speed_of_sound" and "answer follows" in verdict.message


@pf.problem("m/s", ratio=pf.Range(3, 8, 0.1))
def ahead_of_a_shock(given):
    """A shock in air at 15 °C has a pressure ratio of {ratio}. Find the speed ahead of it."""
    mach = pf.find(lambda M: (eq.shock_pressure_ratio(M, 1.4), given.ratio), M=2).M
    return mach * eq.speed_of_sound("15 degC", "29 g/mol", 1.4)


def test_the_unknown_of_find_is_a_step_and_a_given_is_not():
    homework = pf.Homework(__file__, "x")
    assert homework.steps(3) == ["M", "speed_of_sound"]
    M, sound = (
        math.sqrt((6 * homework.given(3).ratio + 1) / 7),
        math.sqrt(1.4 * 8.314 * 288.15 / 0.029),
    )
    assert "Your M is right" in homework.check(3, M=M).message
    verdict = homework.check(3, f"{1.2 * M * sound} m/s", M=1.2 * M)
    assert verdict.step == "M" and "answer follows" in verdict.message


def test_a_slip_is_followed_from_the_right_root_in_a_few_trials():
    trials = []

    @pf.problem("L/s", flow="10 L/s")
    def shared(given):
        def sides(Q1, Q2):
            trials.append(Q1)
            losses = [
                eq.wall_loss(0.02, L, "5 cm", eq.mean_velocity(Q, "5 cm"))
                for Q, L in ((Q1, "20 m"), (Q2, "80 m"))
            ]
            return [(Q1 + Q2, given.flow), losses]

        return pf.find(sides, Q1="5 L/s", Q2="4 L/s").Q1

    assert mark(shared, "x", 1, "6.667 L/s", {})
    assert "velocity was not squared" in mark(shared, "x", 1, "8 L/s", {}).message
    assert len(trials) < 8 * len(workings(shared, "x").slips)


def test_their_worked_examples_show_the_equations():
    homework = pf.Homework(__file__, "x")  # the problems of this file
    assert re.search("velocity.*wall.loss.*velocity.2", repr(homework.hint(1, 9)), re.DOTALL)
    assert re.search("speed.of.sound.*shock.pressure", repr(homework.hint(2, 9)), re.DOTALL)
