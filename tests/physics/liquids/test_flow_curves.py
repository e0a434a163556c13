import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Section
from tests.support import exactly

RHO, R = "1100 kg/m3", 0.025
TUBE_RATES, TUBE_STRESSES = np.array([1, 30, 90, 1e3]), np.array([4, 12, 21, 50])
LINE = [Section(UNKNOWN), Pipe("10 m", "5 cm"), Section()]


def tube_curve_rate(tau):
    """Rabinowitsch and Mooney's rate on the segment that holds tau."""
    i = np.clip(np.searchsorted(TUBE_STRESSES, tau) - 1, 0, 2)
    n = np.diff(np.log(TUBE_STRESSES))[i] / np.diff(np.log(TUBE_RATES))[i]
    return (3 * n + 1) / (4 * n) * TUBE_RATES[i] * (tau / TUBE_STRESSES[i]) ** (1 / n)


# Each fluid, with its flow curve written out afresh as shear rate against stress.
FLUIDS = {
    "thinning": (pf.PowerLaw(RHO, "3 Pa*s^n", 0.3), lambda t: (t / 3) ** (1 / 0.3)),
    "thickening": (pf.PowerLaw(RHO, "0.02 Pa*s^n", 1.5), lambda t: (t / 0.02) ** (1 / 1.5)),
    "bingham": (pf.Bingham(RHO, "8 Pa", "0.05 Pa.s"), lambda t: max(t - 8, 0) / 0.05),
    "herschel-bulkley": (
        pf.HerschelBulkley(RHO, "8 Pa", "0.9 Pa*s^n", 0.45),
        lambda t: (max(t - 8, 0) / 0.9) ** (1 / 0.45),
    ),
    "casson": (pf.Casson(RHO, "8 Pa", "0.03 Pa.s"), lambda t: max(t**0.5 - 8**0.5, 0) ** 2 / 0.03),
    "tube-curve": (
        pf.TubeCurve(RHO, TUBE_RATES * pf.quantity("1 1/s"), TUBE_STRESSES * pf.quantity("1 Pa")),
        tube_curve_rate,
    ),
}


@pytest.mark.parametrize("flow", ["0.002 L/s", "1.5 L/s"])
@pytest.mark.parametrize("name", FLUIDS)
def test_laminar_flow_agrees_with_direct_integration(name, flow):
    fluid, rate = FLUIDS[name]
    pipe = pf.solve(fluid, LINE, flow).pipes[0]
    tau_w, V = pipe.wall_stress.m, pipe.velocity.m

    def integral(function, start=0.0):
        kinks = [tau / tau_w for tau in (8, 12, 21) if start < tau / tau_w < 1]
        return quad(function, start, 1, points=kinks or None, epsabs=0, epsrel=1e-10)[0]

    def u(radius):
        return R * integral(lambda r: rate(tau_w * r), radius)

    assert pipe.regime == "laminar"
    assert V == exactly(R * integral(lambda r: r**2 * rate(tau_w * r)), 1e-8)
    assert pipe.velocity_profile([0, 0.5, 0.99]).m == exactly([u(0), u(0.5), u(0.99)], 1e-8)
    alpha = integral(lambda r: 2 * r * (u(r) / V) ** 3)
    # A measured curve has corners, across which Gauss's rule is only good to five figures.
    assert pipe.kinetic_energy_factor == exactly(alpha, 1e-4 if name == "tube-curve" else 1e-7)
    assert pipe.plug_radius.m == exactly(R * 8 / tau_w if rate(7.9) == 0 else 0)


@pytest.mark.parametrize(
    ("fluid", "turbulent_agreement"),
    [
        (pf.PowerLaw(RHO, "0.02 Pa*s^n", 1), 2e-3),  # Nikuradse's 0.4 against Colebrook's 0.396
        (pf.TubeCurve(RHO, ["1 1/s", "100 1/s"], ["0.02 Pa", "2 Pa"]), 2e-3),
        (pf.Bingham(RHO, 0, "0.02 Pa.s"), 1e-9),
        (pf.HerschelBulkley(RHO, 0, "0.02 Pa.s", 1), 1e-9),
        (pf.Casson(RHO, 0, "0.02 Pa.s"), 1e-9),
    ],
)
def test_each_model_becomes_newtonian(fluid, turbulent_agreement):
    line, flows = [pf.Tank(UNKNOWN), *LINE[1:]], ["0.5 L/s", "20 L/s"]
    ours, newtonian = (
        pf.solve(f, line, flows).answer.m for f in (fluid, pf.Newtonian(RHO, "20 cP"))
    )
    assert ours[0] == exactly(newtonian[0])
    assert ours[1] == exactly(newtonian[1], turbulent_agreement)


@pytest.mark.parametrize("bore", ["5 mm", "5 cm", "1 m"])
@pytest.mark.parametrize("name", FLUIDS)
def test_pressure_drop_rises_with_flow(name, bore):
    flows = np.geomspace(1e-6, 30, 1500) * pf.quantity("1 m/s") * pf.quantity(bore) ** 2
    result = pf.solve(FLUIDS[name][0], [Section(UNKNOWN), Pipe("9 m", bore), Section()], flows)
    assert np.all(np.diff(result.answer.m) > 0)


@pytest.mark.parametrize("name", FLUIDS)
@settings(max_examples=12)
@given(flow=st.floats(-3, 1.7), unknown=st.sampled_from(["flow", "diameter", "length"]))
def test_any_unknown_is_recovered_in_arrays(name, flow, unknown):
    fluid = FLUIDS[name][0]
    values = {
        "flow": 10**flow * np.array([1, 0.3]) * pf.quantity("1 L/s"),
        "diameter": pf.quantity(["5 cm", "4 cm"]),
        "length": pf.quantity(["40 m", "90 m"]),
    }

    def solve(head, flow, diameter, length):
        pipe = Pipe(length, diameter, rise="2 m", K=2, equivalent_diameters=30)
        return pf.solve(fluid, [pf.Tank(), pf.Pump(head=head), pipe, Section()], flow)

    found = solve(solve(UNKNOWN, **values).answer, **values | {unknown: UNKNOWN})
    assert found.answer.m_as(values[unknown].units) == exactly(values[unknown].m, 1e-7)


def test_below_the_start_up_pressure_nothing_flows():
    line = [Section(["-3 kPa", "3 kPa", "6.4 kPa", "6.5 kPa"]), *LINE[1:]]
    result = pf.solve(FLUIDS["bingham"][0], line, UNKNOWN)
    assert list(result.flow.m > 0) == [False, False, False, True]
    assert result.pipes[0].start_up_pressure.m == exactly([6400] * 4)
    assert result.pipes[0].wall_stress.m[1] == exactly(3000 * 0.05 / 40)
    assert "start-up pressure, 6.4 kPa" in result.notes[0]
    assert pf.solve(FLUIDS["casson"][0], LINE, 0).answer.m == exactly(6400)


def test_a_turbulent_tube_curve_says_so():
    notes = pf.solve(FLUIDS["tube-curve"][0], LINE, "20 L/s").notes
    assert any("turbulent, and the measured curve is laminar" in note for note in notes)


@given(n=st.floats(0.05, 1.9))
def test_fractional_exponents_never_cause_a_dimension_error(n):
    other, pound_force = pint.UnitRegistry(), 0.45359237 * 9.80665
    for consistency, in_si in [
        (f"2 Pa*s^{n}", 2),
        (f"2 dyn·s^{n}/cm²", 0.2),
        (f"2 g/(cm*s^{2 - n})", 0.2),
        ("2 lbf*s^n/ft2", 2 * pound_force / 0.3048**2),
        ("2 lbm/(ft*s^(2-n))", 2 * 0.45359237 / 0.3048),
        ("2 Pa*min^n", 2 * 60**n),
        ("2 mPa sⁿ", 0.002),
        (2 * other.psi * other.s**n, 2 * pound_force / 0.0254**2),
    ]:
        assert pf.PowerLaw(RHO, consistency, n).consistency.magnitude == exactly(in_si)


def test_an_array_of_indices():
    flows = pf.solve(pf.PowerLaw(RHO, "9 Pa*s^n", [0.2, 1]), LINE, "0.1 L/s").pipes[0]
    assert (flows.fastest_velocity / flows.velocity).m == exactly([4 / 3, 2])


@pytest.mark.parametrize("flow", ["2 L/s", "200 L/s"])
@pytest.mark.parametrize("name", FLUIDS)
def test_a_tube_count_is_the_least_that_is_safe(name, flow):
    fluid = FLUIDS[name][0]
    tubes = pf.tube_count(fluid, flow, "2 cm", "9 m", "12 s").tubes
    lengths = pf.holding_tube(fluid, flow, "2 cm", "12 s", tubes=[tubes, tubes - 1]).length.m
    assert lengths[0] <= 9 < lengths[1]


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: pf.PowerLaw(RHO, "71 Pa*s^0.3", 0.23), r"s\^0.3, but index=0.23"),
        (lambda: pf.PowerLaw(RHO, "71 Pa.s", 0.23), "must agree"),
        (lambda: pf.PowerLaw(RHO, 71, 0.23), "consistency=71"),
        (lambda: pf.PowerLaw(RHO, "-7 Pa*s^n", 0.23), "consistency"),
        (lambda: pf.PowerLaw(RHO, "71 Pa*s^n", 0), "index=0"),
        (lambda: pf.Bingham(RHO, "-1 Pa", "1 cP"), "yield_stress"),
        (lambda: pf.TubeCurve(RHO, ["1 1/s", "2 1/s"], ["2 Pa", "1 Pa"]), "must rise"),
        (lambda: pf.TubeCurve(RHO, ["1 1/s"], ["2 Pa"]), "too few"),
    ],
)
def test_bad_input(attempt, reason):
    with pytest.raises(pf.InputError, match=reason):
        attempt()


def test_the_plotted_curves_and_profiles():
    curve, profile = pf.plot.flow_curves({"a": FLUIDS["thinning"][0]}).axes
    rate, stress = curve.lines[0].get_data()
    u, radius = profile.lines[0].get_data()
    assert stress == exactly(3 * rate**0.3)
    assert u == pytest.approx(1.9 / 1.3 * (1 - abs(radius) ** (1.3 / 0.3)))


def test_the_steriliser_explorer_starts_at_the_worked_problem():
    assert (
        pf.explore.steriliser().set().readout == "Holding tube 13.45 m; discharge 351.1 kPa gauge."
    )


def test_at_rest_only_a_yield_stress_holds_a_pressure_in_named_fittings():
    pipe = Pipe("10 m", "5 cm", fittings={"elbow 90": 2})
    line, thin = [Section(UNKNOWN), pipe, Section()], pf.PowerLaw(RHO, "50 Pa*s^n", 0.05)
    assert pf.solve(thin, line, 0).answer.m == 0
    assert pf.solve(thin, [Section("1 Pa"), *line[1:]], UNKNOWN).answer.m == 0
    held = pf.solve(FLUIDS["bingham"][0], line, 0)
    assert [held.answer.m, held.pipes[0].start_up_pressure.m] == exactly([6400 + 1600 * 8 / 16] * 2)


def test_a_thin_slurry_at_great_speed_does_not_overflow():
    mud = pf.HerschelBulkley("1100 kg/m3", "7.4 Pa", "0.025 Pa*s^n", 0.29)
    line = [Section(UNKNOWN), Pipe("20 m", "54 mm", roughness="0.1 mm"), Section()]
    f = pf.solve(mud, line, pf.quantity(np.linspace(20, 80, 200), "m/s")).pipes[0].darcy
    assert np.all((f > 0.005) & (f < 0.03))


@pytest.mark.parametrize("n", [0.3, 1, 1.4, np.array([0.3, 0.6])])
def test_a_power_law_from_a_tubes_constants(n):
    fluid = pf.PowerLaw.from_tube("1000 kg/m3", "120 dyn*s^n/cm2", n, vapour_pressure="2 kPa")
    line = [pf.Section(pf.UNKNOWN), pf.Pipe("10 m", "4 cm"), pf.Section()]
    for same in (fluid, fluid.remade(density="900 kg/m3")):
        assert pf.solve(same, line, "0.5 m/s").pipes[0].wall_stress.m == exactly(12 * 100**n)
    assert fluid.vapour_pressure.m == exactly(2000)


def test_a_tubes_constants_are_checked():
    with pytest.raises(pf.InputError, match="exponents must agree"):
        pf.PowerLaw.from_tube("1000 kg/m3", "12 Pa*s^0.4", 0.5)
    with pytest.raises(pf.InputError, match="from_tube also needs index"):
        pf.PowerLaw.from_tube("1000 kg/m3", "12 Pa*s^n")
