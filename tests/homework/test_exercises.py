"""What a student is told in a "Your turn"."""

import fluids
import pytest

import pipeflow as pf
from pipeflow import equations as eq
from tests.support import G

TURN = pf.YourTurn(1)


def by_fluids(Q, D, L, rho, mu):
    values = (x.to_base_units().magnitude for x in (rho * Q, rho, mu, D))
    return f"{fluids.one_phase_dP(*values, L=L.m_as('m'))} Pa"


def always_turbulent(Q, D, L, rho, mu):
    V = eq.mean_velocity(Q, D)
    return rho * eq.wall_loss(eq.haaland(eq.reynolds(rho, V, D, mu), 0), L, D, V)


def test_a_value_is_judged_with_the_homeworks_slips():
    assert TURN.check(1, f"{340e3 / 998 / G} m")
    assert TURN.check(1, f"{441.3e3 / 998 / G} m").mistakes == (pf.Mistake.GAUGE,)
    assert TURN.check(2, ..., darcy=0.0057).step == "darcy"
    assert "your_turn.check(2, velocity=...)" in TURN.check(2, "1234.5 kPa").message


def test_a_blank_says_how_to_start():
    words = TURN.check(2, ..., darcy=...).message
    assert "given(2) has: density, viscosity" in words and "check: velocity, reynolds" in words
    assert "your_turn.hint(2, 2)" in str(TURN.hint(2)) and "solution" in str(TURN.hint(2, 2))


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (by_fluids, "✓ Right, for all 4 inputs"),
        (always_turbulent, "right for 1 of the inputs, but with flow = 2 L/s"),
        (always_turbulent, "but the flow is laminar"),
        (lambda Q, D, L, rho, mu: ..., "No answer yet"),
        (lambda Q, D, L, rho, mu: Q * ..., "No answer yet"),
        (lambda Q, D, L, rho, mu: None, "returns nothing"),
        (lambda Q, D, L, rho, mu: 1 / 0, "your function stops: ZeroDivisionError"),
        (lambda Q, D, L, rho, mu: Q, "gives 2 L/s. The answer has the wrong dimension"),
        (lambda Q, D: Q, "a function of (flow, bore, length, density, viscosity)"),
        (pf.quantity("20 kPa"), "no brackets after it"),
    ],
)
def test_a_function_is_tried_on_several_inputs(function, words):
    verdict = TURN.check(3, function)
    assert words in verdict.message and verdict.right == (function is by_fluids)


def test_a_lecturers_own_with_a_tolerance(tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(
        "import pipeflow as pf\n"
        "@pf.exercise('', tolerance=1e-4, x=[2, 3])\n"
        "def root(given):\n    return given.x**0.5\n"
    )
    turn = pf.YourTurn(str(file))
    assert turn.check(1, lambda x: x**0.5) and not turn.check(1, lambda x: 1.001 * x**0.5)
    with pytest.raises(pf.InputError, match="Give 1 to 1"):
        turn.check(2, 1)
    with pytest.raises(pf.InputError, match="differ in length"):
        pf.exercise("", x=[1], y=[1, 2])


WITH_PARTS = """import pipeflow as pf
REGIMES = ["laminar", "turbulent"]

@pf.exercise({"velocity": "m/s", "regime": REGIMES}, flow="2 L/s", bore="5 cm")
def both(given):
    return {"velocity": pf.equations.mean_velocity(given.flow, given.bore), "regime": "turbulent"}

@pf.exercise(REGIMES, reynolds=[500, 3000, 1e5])
def regime(given):
    return "laminar" if given.reynolds < 2100 else "turbulent"

@pf.exercise({"area": "m2", "edge": "m"}, side=["3 m", "50 cm"])
def square(given):
    return {"area": given.side**2, "edge": 4 * given.side}
"""


def test_an_exercise_may_have_parts_and_choices(tmp_path):
    (tmp_path / "mine.py").write_text(WITH_PARTS)
    turn = pf.YourTurn(str(tmp_path / "mine.py"))
    assert turn.check(1, {"velocity": "1.019 m/s", "regime": "Turbulent"})
    verdict = turn.check(1, {"velocity": "4.074 m/s", "regime": "laminar"})
    assert not verdict and pf.Mistake.RADIUS in verdict.mistakes
    assert "your_turn.hint(1)" in verdict.message and "homework" not in verdict.message
    blank = turn.check(1, {"velocity": ..., "regime": ...}).message
    assert blank.startswith("No answer yet") and "choose 'laminar' or 'turbulent'" in blank

    assert turn.check(2, lambda Re: "laminar" if Re < 2100 else "turbulent")
    verdict = turn.check(2, lambda Re: "laminar" if Re < 4000 else "turbulent")
    assert "reynolds = 3000, your function gives 'laminar'. It is not laminar" in verdict.message

    assert turn.check(3, lambda side: {"area": side * side, "edge": 4 * side})
    lines = turn.check(3, lambda side: {"area": side * side, "edge": side}).message.splitlines()
    assert lines[0].endswith("gives area = 9 m², edge = 3 m.")
    assert lines[1].startswith("area: ✓") and lines[2].startswith("edge: ✗")
