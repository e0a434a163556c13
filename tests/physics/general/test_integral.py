"""`integral`, against closed forms."""

import math

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import equations as eq
from tests.support import G, exactly

q = pf.quantity
KNOTS = np.linspace(0, 1, 23)


@pytest.mark.parametrize(
    ("function", "low", "high", "area"),
    [
        (lambda x: x**-0.5, 0, 1, 2),
        (lambda x: (1 - x) ** -0.9, 0, 1, 10),
        (lambda x: (1 - x * x) ** -0.5, -1, 1, math.pi),
        (lambda x: abs(x) ** -0.5, -1, 1, 4),
        (math.log, 0, 1, -1),
        (lambda x: x, 3, 1, -4),
        (lambda x: x**-1.5, 1e-8, 1, 19998),
        (lambda x: (x + 1e-8) ** -1.5, 0, 1, 19998),
        (lambda x: x**-1.1, 1, np.inf, 10),
        (lambda x: np.exp(-1e6 * x * x), -np.inf, np.inf, math.pi**0.5 / 1000),
        (math.sin, 0, 100, 1 - math.cos(100)),
        (np.sin, 0, "180 deg", 2),
        (np.sin, 0, "360 deg", 0),
    ],
)
def test_plain_numbers(function, low, high, area):
    result = pf.integral(function, low, high)
    assert isinstance(result, float) and result == exactly(area, 1e-8)


def test_spikes_steps_and_tables_are_good_to_a_part_in_a_million():
    spike = pf.integral(lambda x: abs(x - 0.37) ** -0.5, 0, 1)
    assert spike == exactly(2 * (0.37**0.5 + 0.63**0.5), 1e-6)
    assert pf.integral(lambda x: 1 if x < 0.3712 else -2, 0, 1) == exactly(-0.8864, 1e-6)
    heights = np.sin(7 * KNOTS) + 2
    trapezia = np.sum(heights[1:] + heights[:-1]) / 44
    assert pf.integral(lambda x: np.interp(x, KNOTS, heights), 0, 1) == exactly(trapezia, 1e-6)


def test_the_result_has_its_unit():
    time = pf.integral(lambda h: q("2 m2") / (q("3 cm2") * np.sqrt(2 * pf.g * h)), 0, "150 cm")
    assert time.m_as("s") == exactly(2 / 3e-4 * (3 / G) ** 0.5) and repr(time) == "61.455 min"
    assert pf.integral(lambda T: "4 kJ/(kg K)", "20 degC", "176 degF").m_as("kJ/kg") == exactly(240)
    assert pf.integral(lambda T: T, "0 degC", "10 degC").m_as("K**2") == exactly(2781.5)
    assert pf.integral(lambda x: q("1 1/m"), 0, "50 cm") == exactly(0.5)
    assert pf.integral(lambda x: x, "1 m", "1 m") == q("0 m2")
    only_above = pf.integral(lambda y: y if y > q("1 m") else 0, 0, "2 m")
    assert only_above.m_as("m**2") == exactly(1.5)


@pytest.mark.parametrize("power", [1, 1.01, 1.5, 2, 3])
@pytest.mark.parametrize(("offset", "pole"), [(0, 0), (1000, 1), (1000, 0.3), (0, 0.37123)])
def test_a_divergent_integral_is_refused(power, offset, pole):
    with pytest.raises(pf.NoSolutionError, match=f"diverges near x = {pole:.4g}:"):
        pf.integral(lambda x: offset + abs(x - pole) ** -power, 0, 1)


@pytest.mark.parametrize(("low", "high"), [(-1, 1), (-1, 2), (1, np.inf)])
def test_infinite_areas_do_not_cancel_or_pass(low, high):
    with pytest.raises(pf.NoSolutionError, match="diverges"):
        pf.integral(lambda x: 1 / x, low, high)


def test_the_helpers_notes_are_kept_once_each():
    def friction(Re):
        return 2 * eq.blasius(Re)

    assert not hasattr(pf.integral(friction, 1e4, 9e4), "notes")
    (note,) = pf.integral(friction, 1e4, 9e5).notes
    assert note.startswith("At Re = 455000: Re is 455000, so blasius is outside its range")


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ((np.sqrt, -1, 1), pf.NoSolutionError, "no value at x = -0.9.*not a number"),
        ((lambda x: x**0.5, -1, 1), pf.NoSolutionError, "complex number"),
        ((eq.area, "-1 m", "1 m"), pf.InputError, "no value at diameter = .*must be above 0"),
        ((lambda x: x, 1, "2 m"), pf.InputError, "Give both their units"),
        ((lambda x: x, "1 s", "2 m"), pf.InputError, "different kinds"),
        ((lambda x: x, 0, ["1 m", "2 m"]), pf.InputError, "one case at a time"),
        ((lambda x: x, 0, pf.UNKNOWN), pf.InputError, "inside pf.find"),
        ((lambda x: x, 0, np.nan), pf.InputError, "high=nan is not a number"),
        ((lambda x, y: x, 0, 1), pf.InputError, "must take one value"),
        ((lambda x: None, 0, 1), pf.InputError, "returns nothing"),
        ((lambda x: "1 m" if x < 0.5 else "1 s", 0, 1), pf.InputError, "same kind of quantity"),
        ((3.0, 0, 1), pf.InputError, "is not a function"),
    ],
)
def test_errors(arguments, error, words):
    with pytest.raises(error, match=words):
        pf.integral(*arguments)


@pytest.mark.parametrize("start", [0.2, 3, 8, 12.3, 22.7])
def test_a_pulse_on_a_level_base_is_not_missed(start):
    assert pf.integral(lambda t: 3 if start < t < start + 1 else 1, 0, 24) == exactly(26, 1e-6)


def test_a_function_that_has_died_away_long_before_the_end():
    assert pf.integral(lambda x: np.exp(-x), 0, 1e6) == exactly(1, 1e-8)


def test_a_function_that_never_dies_away():
    with pytest.raises(pf.NoSolutionError, match="grows without limit"):
        pf.integral(math.sin, 0, np.inf)
