"""The quick ways must give what the plain ones do."""

import mpmath
import numpy as np
import pytest

import pipeflow as pf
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
