"""What every equation does with its arguments."""

import ast
import doctest
import inspect

import numpy as np
import pint
import pytest

import pipeflow as pf
from pipeflow import equations as eq
from pipeflow.units.signatures import documented
from tests.support import exactly

q = pf.quantity


def example_of(name):
    """The arguments of the example in its docstring, by name."""
    function = getattr(eq, name)
    (example,) = doctest.DocTestParser().get_examples(function.__doc__)
    calls = [node for node in ast.walk(ast.parse(example.source)) if isinstance(node, ast.Call)]
    call = next(node for node in calls if getattr(node.func, "id", "") == name)
    bind = inspect.signature(function).bind
    return eval(ast.unparse(call).replace(name, "bind", 1), vars(eq) | {"bind": bind}).arguments


@pytest.mark.parametrize("name", eq.__all__)
def test_each_argument_is_documented_checked_and_may_be_an_array(name):
    function, given = getattr(eq, name), example_of(name)
    assert list(documented(function.__doc__)) and set(documented(function.__doc__)) == set(
        inspect.signature(function).parameters
    )
    assert "Range: " in function.__doc__ and "Source: " in function.__doc__
    assert len(inspect.getsource(function).split('"""')[-1].strip().splitlines()) <= 8
    one = function(**given)
    assert isinstance(one, float) or one.dimensionality
    for argument, value in given.items():
        with pytest.raises(pf.InputError, match=f"{argument}='3 A'"):
            function(**given | {argument: "3 A"})
        two = function(**given | {argument: [value, value]})
        assert np.asarray(getattr(two, "m", two)) == exactly([getattr(one, "m", one)] * 2, 1e-14)


def test_any_registrys_quantities_and_a_number_that_was_computed():
    theirs = pint.UnitRegistry()
    f = q("1 m") / q("5000 cm")
    assert eq.wall_loss(f, theirs("10 m"), q("5 cm"), "2 m/s").m_as("J/kg") == exactly(8)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: eq.wall_loss(0.02, 10, "5 cm", "2 m/s"), "length=10: a bare number"),
        (lambda: eq.area("-5 cm"), "diameter='-5 cm' must be above 0"),
        (lambda: eq.shaft_power("1 kW", 80), "efficiency=80 must be at most 1"),
        (lambda: eq.approach_factor("9 cm", "5 cm"), "no real value for throat_diameter='9 cm'"),
        (lambda: eq.colebrook(1e-3, 0), "no real value for reynolds=0.001"),
        (lambda: eq.colebrook(1e5), "also needs relative_roughness.*ε/D"),
        (lambda: eq.area(diamter="5 cm"), "Did you mean diameter"),
        (lambda: eq.power_law_stress("5 Pa*s^0.3", 0.5, "1 1/s"), "exponents must agree"),
    ],
)
def test_errors_name_the_argument(call, words):
    with pytest.raises(pf.InputError, match=words):
        call()


def test_outside_its_range_the_value_has_a_note():
    assert "laminar_darcy" in eq.colebrook(1000, 0).notes[0]
    assert "use colebrook" in eq.laminar_darcy([100, 5000]).notes[0]
    assert "entropy" in eq.shock_pressure_ratio(0.5, 1.4).notes[0]
    assert type(eq.colebrook(1e5, 0)) is float
    assert "293.15 K" in repr(eq.area(q("20 C") * q("1 mm/K")))
