"""The quick ways must give what the plain ones do."""

import mpmath
import numpy as np
import pytest

import pipeflow as pf
from pipeflow import equations as eq
from pipeflow.physics.pipes.friction import colebrook
from pipeflow.units import convert, kinds
from tests.support import G, exactly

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


def one_pipe(fluid, diameter, flow, **more):
    line = [pf.Section(pf.UNKNOWN), pf.Pipe("50 m", diameter, **more), pf.Section()]
    return pf.solve(fluid, line, flow).pipes[0]


@pytest.mark.parametrize("viscosity", ["1 cP", "900 cP"])
def test_the_terms_add_up_to_the_boxed_equation(viscosity):
    pipe = pf.Pipe("20 m", "5 cm", rise="5 m", K=1.5, equivalent_diameters=60, darcy=0.03)
    line = [pf.Section("1 bar"), pf.Pump(head=pf.UNKNOWN), pipe, pf.Section("3 bar", "2 cm")]
    balance = pf.solve(pf.Newtonian("920 kg/m3", viscosity), line, "4 L/s")
    V_1, V_2 = eq.mean_velocity("4 L/s", "5 cm"), eq.mean_velocity("4 L/s", "2 cm")
    loss = eq.wall_loss(0.03, "23 m", "5 cm", V_1) + eq.fitting_loss(1.5, V_1)
    alpha = {"1 cP": 1, "900 cP": 2}[viscosity]
    work = eq.pump_work("2 bar", "920 kg/m3", V_1, V_2, "5 m", loss, inlet_alpha=alpha)
    assert balance.answer.m * G == exactly(work.m, rel=1e-13)


@pytest.mark.parametrize("n", [0.05, 0.2, 0.5, 1, 1.3])
def test_a_power_law_in_turbulent_flow_follows_the_equation(n):
    fluid = pf.PowerLaw("1000 kg/m3", "0.0002 Pa*s^n", n)
    pipe = one_pipe(fluid, "10 cm", ["1 m/s", "5 m/s"])
    assert pipe.darcy == exactly(eq.dodge_metzner.si(pipe.reynolds, n), rel=1e-12)


def test_wilson_and_thomas_with_no_yield_stress_is_colebrook():
    pipe = one_pipe(pf.Bingham("1000 kg/m3", 0, "1 cP"), "10 cm", "2 m/s", roughness="0.1 mm")
    assert pipe.darcy == exactly(eq.colebrook(2e5, 1e-3), rel=1e-12)


def test_the_forms_in_excess_stress_are_the_equations():
    rate, excess = np.geomspace(0.1, 1e4, 9), np.geomspace(5, 1e3, 9)
    casson = pf.Casson("1000 kg/m3", "20 Pa", "0.1 Pa.s")
    bingham = pf.Bingham("1000 kg/m3", "20 Pa", "0.1 Pa.s")
    assert 20 + casson.excess_at(rate) == exactly(eq.casson_stress.si(20, 0.1, rate), rel=1e-14)
    plain = eq.bingham_tube_rate.si(20 + excess, 20, 0.1)
    assert bingham.tube_rate(excess) == exactly(plain, rel=1e-13)


def test_an_annulus_has_the_equations_hydraulic_diameter():
    plain = eq.hydraulic_diameter(eq.area("9 cm") - eq.area("4 cm"), np.pi * pf.quantity("13 cm"))
    assert pf.Annulus("9 cm", "4 cm").hydraulic_diameter.m == exactly(plain.m, rel=1e-14)
