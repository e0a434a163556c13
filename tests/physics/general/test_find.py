"""`find`: its answers against closed forms and `fluids`, and what it says when there is none."""

import math

import fluids
import numpy as np
import pint
import pytest

import pipeflow as pf
from pipeflow import equations as eq
from tests.support import G, exactly

q = pf.quantity
WATER = pf.Newtonian("1000 kg/m3", "1 cP")


def wall_loss(V):
    f = eq.colebrook(eq.reynolds("1000 kg/m3", V, "2 cm", "1 cP"), 1e-4)
    return eq.wall_loss(f, "20 m", "2 cm", V)


def drop(flow, diameter):
    line = [pf.Section(pf.UNKNOWN), pf.Pipe("50 m", diameter, roughness=0), pf.Section()]
    return pf.solve(WATER, line, flow).answer


@pytest.mark.parametrize("guess", ["1 m/s", "1 mm/h", "5000 ft/s", "0 m/s", "-3 m/s"])
def test_any_guess_finds_the_velocity(guess):
    f = fluids.Colebrook(4e4, 1e-4)  # at 2 m/s
    found = pf.find(lambda V: (wall_loss(V), f"{f * 1000 * 2} J/kg"), V=guess)
    assert found.V.m_as("m/s") == exactly(2) and found.V.units == q(guess).units
    assert found.answer is found.V and found.notes == []


@pytest.mark.parametrize(
    ("sides", "guess", "root"),
    [
        (lambda x: (x + 50, 20), 1, -30),
        (lambda x: (x**2, 4), -7, -2),
        (lambda x: (x + 1e5, 1e5), 1, 0),
        (lambda x: (x**3, 0), 1, 0),
        (lambda x: (x, 1e-7), 1, 1e-7),
        (lambda x: (np.cbrt(x - 2.1234), 0), 1, 2.1234),
        (lambda x: (math.sqrt(x - 2.1234), 0), 10, 2.1234),
        (lambda x: ((x - 2) ** 0.5, 1e-3), 10, 2.000001),
        (lambda x: (np.log(x - 5), 0), 1, 6),
        (lambda x: (math.asin(x - 7), 0.5), 1, 7 + math.sin(0.5)),
        (lambda x: (1 / (x - 2), 1), 1, 3),
        (lambda x: [x, 3], 1, 3),
        (lambda x: [(x, "3")], "1", 3),
    ],
)
def test_awkward_roots(sides, guess, root):
    found = pf.find(sides, x=guess)
    assert isinstance(found.x, float) and found.x == exactly(root)


def test_sides_that_only_touch():
    assert pf.find(lambda x: ((x - 2) ** 2, 0), x=1).x == exactly(2, 1e-7)
    assert pf.find(lambda M: (eq.area_ratio(M, 1.4), 1), M=0.3).M == exactly(1, 1e-6)


@pytest.mark.parametrize(("guess", "root", "other"), [(0.9, 0.3059, 2.197), (1.1, 2.197, 0.3059)])
def test_the_root_is_on_the_branch_of_the_guess_and_the_other_has_a_note(guess, root, other):
    found = pf.find(lambda M: (eq.area_ratio(M, 1.4), 2), M=guess)
    assert found.M == exactly(root, 1e-4)  # NACA Report 1135
    assert len(found.notes) == 1 and f"also equal at M = {other}" in found.notes[0]
    assert found.M.notes == found.notes


def test_two_roots_close_together_are_both_met():
    found = pf.find(lambda x: ((x - 2) * (x - 2.01), 0), x=1)
    assert found.x == exactly(2) and "x = 2.01" in found.notes[0]


def test_a_root_with_no_meaning_gets_no_note():
    assert pf.find(lambda V: (V**2 / 2, "18 J/kg"), V="1 m/s").notes == []
    angle = pf.find(lambda angle: (np.cos(angle), 0.5), angle="45 deg")
    assert angle.answer.m_as("deg") == exactly(60) and angle.notes == []


def test_temperatures_speeds_and_pressures_keep_their_meanings():
    def density(T):
        return eq.gas_density("1 bar", T, "29 g/mol"), f"{2900 / 8.314462618 / 250} kg/m3"

    assert pf.find(density, T="20 degC").T.m_as("degC") == exactly(-23.15)
    assert pf.find(lambda T: (T - q("20 degC"), "18 degF"), T="0 degC").T.m == exactly(30)
    assert pf.find(lambda N: (N, "25 Hz"), N="100 rpm").N.m_as("rpm") == exactly(1500)
    assert pf.find(lambda p: (p, "3 bar abs"), p="1 barg").p.m_as("bar") == exactly(1.98675)
    (note,) = pf.find(lambda p: (2 * p, "3 bar abs"), p="1 bar").notes
    assert "the other was taken as absolute too" in note


def test_quantities_of_another_registry():
    theirs = pint.UnitRegistry()
    found = pf.find(lambda h: (theirs("9 m/s**2") * h, theirs("18 J/kg")), h=theirs("1 ft"))
    assert found.h.m_as("m") == exactly(2)


def test_the_notes_are_those_at_the_answer_only():
    assert pf.find(lambda V: (wall_loss(V), "100 J/kg"), V="1 cm/s").notes == []
    (note,) = pf.find(lambda V: (2 * wall_loss(V), "0.2 J/kg"), V="1 m/s").notes
    assert "colebrook is outside its range" in note

    def transitional(Q):
        line = [pf.Section(pf.UNKNOWN), pf.Pipe("50 m", "2 cm"), pf.Section()]
        return pf.solve(WATER, line, Q).pipes[0].reynolds, 3000

    found = pf.find(transitional, Q="1 L/s")
    assert len(found.notes) == 1 and "3000" in found.notes[0]
    assert found.notes[0] in repr(found) and found.Q.notes == found.notes


def test_it_shows_each_unknown_and_both_sides():
    found = pf.find(lambda h, V: [(V, "2 m/s"), (pf.g * h, V**2 / 2)], h="1 cm", V="1 m/s")
    assert repr(found).split("\n") == [
        f"h = {200 / G:.2f} cm, V = 2 m/s",
        "",
        "Equation  Left side  Right side",
        "1         2 m/s      2 m/s",
        "2         2 J/kg     2 J/kg",
    ]
    assert "V = 6.562 ft/s" in repr(found.working("US")) and "<table" in found._repr_html_()


@pytest.mark.parametrize("guesses", [(5, 5), (0.01, 100), (0, 0), (-1, 5), (1e3, 1e3)])
def test_two_unknowns_where_a_helper_refuses_some_trials(guesses):
    def parallel(Q1, Q2):
        return [(drop(Q1, "5 cm"), drop(Q2, "2 cm")), (Q1 + Q2, "10 L/s")]

    found = pf.find(parallel, Q1=f"{guesses[0]} L/s", Q2=f"{guesses[1]} L/s")
    flows = found.Q1.m_as("m**3/s"), found.Q2.m_as("m**3/s")
    theirs = [
        fluids.one_phase_dP(1000 * Q, 1000, 1e-3, D, L=50)
        for Q, D in zip(flows, (0.05, 0.02), strict=True)
    ]
    assert theirs[0] == exactly(theirs[1], 1e-7) and sum(flows) == exactly(0.01)


@pytest.mark.parametrize(
    ("sides", "roots"),
    [
        (lambda x, y: [(x + y, 1), (x - y, 5)], (3, -2)),
        (lambda x, y: [(x + y - 2, 0), (x - y - 2, 0)], (2, 0)),
        (lambda x, y: [(10 * (y - x * x), 0), (3 - x, 0)], (3, 9)),
        (lambda x, y: [(x * y, 1), (x / y, 1e10)], (1e5, 1e-5)),
        (lambda x, y: [(math.sqrt(x - 20), y), (x + y, 32)], (29, 3)),
    ],
)
def test_awkward_roots_in_two_unknowns(sides, roots):
    found = pf.find(sides, x=1, y=1)
    assert (found.x, found.y) == exactly(roots, 1e-8)


def with_transition(V):
    if V < q("0.105 m/s"):
        return 32 * q("1 cSt") * q("20 m") * V / q("2 cm") ** 2, "0.2 J/kg"
    return wall_loss(V), "0.2 J/kg"


@pytest.mark.parametrize(
    ("sides", "guesses", "words"),
    [
        (lambda x: (x * x + 1, 0), {"x": 1}, "left side was greater.* closest at x = 0, where"),
        (lambda M: (eq.area_ratio(M, 1.4), 0.5), {"M": 3}, "closest at M = 1, where they are 1 "),
        (with_transition, {"V": "1 m/s"}, "jump past each other at V = 0.105 m/s.* 0.168 J/kg"),
        (lambda x: (1 / (x - 2), 0), {"x": 1}, "jump past each other at x = 2"),
        (lambda x: (1 / x, 0), {"x": 1}, "jump past each other at x = 0"),
        (lambda x: (q("1 m"), "2 m"), {"x": 1}, "x has no effect"),
        (lambda x: (x, x), {"x": 1}, "does not fix x"),
        (lambda x: (math.exp(-x), 0), {"x": 1}, "does not fix x"),
        (lambda x: (min(x, 3), 3), {"x": 1}, "does not fix x"),
        (lambda e: (eq.shaft_power("1 kW", e), "900 W"), {"e": 0.5}, "refuses e = 1.*at most 1"),
        (lambda x: (x * math.sqrt(x * x - 1) + x, 0), {"x": 3}, "have no value there"),
        (lambda x, y: [(x + y, 1), (2 * x + 2 * y, 2)], {"x": 1, "y": 1}, "do not fix x and y"),
        (lambda x, y: [(x, 1), (2 * x, 2)], {"x": 3, "y": 1}, "do not fix y"),
        (lambda x, y: [(x + y, 1), (x + y, 2)], {"x": 1, "y": 1}, "never met.*equation 1 they"),
        (lambda x, y: [(x + (x > 3), y), (y, 3.5)], {"x": 1, "y": 1}, "never met"),
    ],
)
def test_no_solution_says_what_was_tried(sides, guesses, words):
    with pytest.raises(pf.NoSolutionError, match=words):
        pf.find(sides, **guesses)


@pytest.mark.parametrize(
    ("sides", "guesses", "words"),
    [
        (lambda V: (V**2 / 2, "10 m"), {}, "left is in J/kg.*Multiplying the right side by g"),
        (lambda V: (V**2 / 2, "10 kPa"), {}, "left side by the density"),
        (lambda V: (V**2 / 2, 10), {}, "the right is a plain number"),
        (lambda V: V**2 - q("9 J/kg"), {}, "returns one value.*return left, right"),
        (lambda V: q("9 m/s") == V, {}, "Write a comma for =="),
        (lambda V: None, {}, "returns nothing"),
        (lambda V: (V, V, V), {}, "not in pairs"),
        (lambda V: (V, "3 mtres"), {}, "The right side='3 mtres'"),
        (lambda V: (V * np.ones(2), "1 m/s"), {}, "one case at a time"),
        (lambda V: [(V, 0), (V, 0)], {}, "returns 2 for 1"),
        (lambda V, D: (V, D), {"D": "1 m"}, r"returns 1 for 2 \(V, D\)"),
        (lambda V, D: (V, D), {}, "D needs a guess"),
        (lambda v: (v, 0), {}, "guess for V, but.*It has v"),
        (lambda V, notes: 0, {"notes": 1}, "another name"),
        (lambda V: (V, 0), {"V": pf.UNKNOWN}, "V=UNKNOWN is not a guess"),
        (lambda V: (V, 0), {"V": ["1 m/s", "2 m/s"]}, "V has several values"),
        (lambda V: (V, 0), {"V": np.inf}, "not finite"),
        (lambda V: (wall_loss(V), "1 J/kg"), {"V": 1}, "At V = 1: velocity=1.0: a bare number"),
        (lambda V: (eq.fitting_loss(1, V), "1 J/kg"), {"V": 0}, "only at V = 0.*a bare number"),
        (("1 m", "2 m"), {}, "is not a function"),
    ],
)
def test_a_beginners_mistake_is_named(sides, guesses, words):
    with pytest.raises(pf.InputError, match=words):
        pf.find(sides, **{"V": "1 m/s"} | guesses)


def test_a_fault_in_the_function_is_not_hidden():
    with pytest.raises(NameError):
        pf.find(lambda x: (x, undefined), x=1)  # noqa: F821
    with pytest.raises(pint.DimensionalityError):
        pf.find(lambda V: (V**2 / 2 + q("1 m"), 0), V="1 m/s")


def test_a_basis_that_arithmetic_loses_gets_a_note_and_no_label():
    def kept(p):
        return eq.gas_density(p, "300 K", "287 J/(kg K)"), "3.5 kg/m3"

    found = pf.find(kept, p="1 bar g")
    assert found.p.m_as("Pa") == exactly(3.5 * 287 * 300 - 101325) and found.notes == []
    lost = pf.find(lambda p: kept(p - q("0.1 bar")), p="1 bar g")
    assert "pf.absolute(p)" in lost.notes[0] and "bar gauge" not in repr(lost)

    def flow(p):
        line = [pf.Section(p), pf.Pipe("50 m", "2 cm"), pf.Section()]
        return pf.solve(WATER, line, pf.UNKNOWN), "1 L/s"

    assert pf.find(flow, p="1 bar g").notes == []
    assert "pf.gauge(p)" in pf.find(lambda p: flow(1 * p), p="2 bar abs").notes[0]
    assert "pf.absolute(p)" in pf.integral(lambda p: 1 / p, "1 bar g", "5 bar g").notes[0]


def test_a_side_is_converted_to_the_basis_of_the_helper_beside_it():
    def gas_line(outlet, mass_flow):
        ends = {"inlet_pressure": "8 bar", "outlet_pressure": outlet, "mass_flow": mass_flow}
        pipe = pf.Pipe("90 m", "5 cm", darcy=0.02)
        return pf.isothermal_pipe(pf.gas("air"), pipe, temperature="300 K", **ends).answer

    found = pf.find(lambda w: (gas_line(pf.UNKNOWN, w), "3 bar g"), w="0.1 kg/s")
    assert found.w.m == exactly(gas_line("401325 Pa", pf.UNKNOWN).m) and found.notes == []
    found = pf.find(lambda Q: (drop(Q, "2 cm"), "3 bar abs"), Q="1 L/s")
    assert drop(found.Q, "2 cm").m_as("Pa") == exactly(198675) and found.notes == []


def test_advice_on_a_bare_guess_a_consistency_and_an_equations_name():
    with pytest.raises(pint.DimensionalityError, match="V is a plain number, because its guess"):
        pf.find(lambda V: (V + q("1 m/s"), "3 m/s"), V=1)
    with pytest.raises(pf.InputError, match="At V = 1: velocity=1.0: a bare number"):
        pf.find(lambda V: (wall_loss(V), "1 J/kg"), V=0)
    with pytest.raises(pf.InputError, match="needs a number for its n"):
        pf.find(lambda K: (K, 1), K="1 Pa*s^n")
    with pytest.raises(AttributeError, match="pf.equations.reynolds"):
        _ = pf.reynolds
