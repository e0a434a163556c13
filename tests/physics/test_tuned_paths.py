"""The quick ways must give what the plain ones do."""

import mpmath
import numpy as np
import pytest

import pipeflow as pf
from pipeflow import equations as eq
from pipeflow.physics.pipes.friction import colebrook
from pipeflow.units import convert, kinds

RANDOM = np.random.default_rng(3)


@pytest.mark.parametrize("highest", [8, 29.9, 60])
def test_colebrook_on_a_long_array(highest):
    Re = np.r_[2100, 2100, 10 ** RANDOM.uniform(3.33, highest, 200)]
    roughness = np.r_[0, 0.499, 10 ** RANDOM.uniform(-9, -0.31, 150), np.zeros(49), 1e-60]

    def exact(Re, roughness):
        with mpmath.workdps(40):
            rough, viscous = mpmath.mpf(roughness) / mpmath.mpf("3.7"), mpmath.mpf("2.51") / Re
            return float(
                mpmath.findroot(lambda x: x + 2 * mpmath.log10(rough + viscous * x), 8) ** -2
            )

    np.testing.assert_allclose(colebrook(Re, roughness), [*map(exact, Re, roughness)], rtol=3e-14)


@pytest.mark.parametrize(
    "value",
    ["2 in", "-1.500 km", "3e2 bbl/d", "20 degC", "68 F", "5 psig", "90 deg", "9 rpm", "0 m"],
)
def test_a_value_read_at_a_glance(value):
    """A list is never read at a glance."""

    def outcome(given, kind):
        try:
            return np.ravel(convert.si(given, kind, "x"))[0]
        except pf.InputError:
            return -999.0

    for kind in (k for k in vars(kinds).values() if isinstance(k, kinds.Kind)):
        for given in (value, convert.read_one(value)[0]):
            assert outcome(given, kind) == pytest.approx(outcome([given], kind), rel=1e-15)


@pytest.mark.parametrize("size", [1, 60, 5000])
def test_newtons_steps_give_the_equations_colebrook(size):
    Re = np.geomspace(2100, 1e12, size)
    for roughness in (0.0, 1e-8, 1e-5, 1e-3, 0.05, 0.49):
        np.testing.assert_allclose(
            colebrook(Re, roughness), eq.colebrook.si(Re, roughness), rtol=1e-14
        )


@pytest.mark.parametrize("Re", [0.01, 1.0, 30.0, 900.0, 1999.0, 2000.0])
def test_colebrook_in_laminar_flow_as_a_mistaken_solution_uses_it(Re):
    for roughness in (0.0, 0.01, 0.49):
        root_f = np.sqrt(colebrook(Re, roughness))
        right_side = -2 * np.log10(roughness / 3.7 + 2.51 / (Re * root_f))
        assert 1 / root_f == pytest.approx(right_side, rel=1e-12)
