"""Where the search skips the scan, a scan would have found nothing more."""

import os

import fluids
import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Pump, Section, Tank, Turbine
from pipeflow import quantity as q
from pipeflow.physics.lines import flow_search, search

CASES = int(os.environ.get("PIPEFLOW_CASES", 40))
WATER = pf.Newtonian("998 kg/m3", "1 cP")
HUMPED = q([0, 2, 5, 9, 12], "L/s"), q([30, 33, 31, 22, 10], "m")
SADDLED = q([0, 2, 4, 6, 9, 12], "L/s"), q([30, 29, 33, 32, 22, 10], "m")
FALLING = q([0, 4, 8, 12], "L/s"), q([42, 39, 31, 17], "m")


def random_line(seed):
    random = np.random.default_rng(seed)

    def about(low, high, unit=""):
        return q(float(low * (high / low) ** random.uniform()), unit)

    fluids = [
        pf.Newtonian("900 kg/m3", about(1e-4, 1, "Pa.s")),
        pf.PowerLaw("1000 kg/m3", f"{about(0.01, 5).m} Pa*s^n", random.uniform(0.2, 1.2)),
        pf.Bingham("1200 kg/m3", about(0.1, 20, "Pa"), about(0.005, 0.5, "Pa.s")),
    ]
    D, K = about(0.02, 0.2, "m"), random.choice([0, 0.5, 1, 1.9, 2.6])
    pipe = Pipe(about(20, 5000) * D, D, roughness=random.choice(["0 mm", "0.05 mm"]), K=K)
    short = Pipe(about(5, 300) * D, D, roughness=about(1e-5, 1e-2) * D, K=K / 2)
    wider = Pipe(about(5, 3000) * D, about(1.1, 3) * D, fittings=["sudden expansion", "exit"])
    lines = [
        [Section(about(1e2, 1e6, "Pa")), pipe, Tank()],
        [Section(about(1e0, 1e6, "Pa")), short, Tank()],
        [Section(about(1e0, 1e6, "Pa")), short, wider, Tank()],
        [Section(about(1e0, 1e6, "Pa")), Pipe(about(1, 99) * D, D, fittings="exit"), Tank()],
        [Section("5 bar"), short, Turbine(power=about(1, 2e4, "W")), Tank()],
        [Section(), Pump(curve=HUMPED), short, Tank(q(random.uniform(2e5, 3e5), "Pa"))],
        [Tank(), Pump(curve=SADDLED), pipe, Section(q(random.uniform(1.5e5, 3e5), "Pa"))],
        [Section(), pipe, Section(about(1e1, 1e4, "Pa"), diameter=2 * D)],
        [Tank(), Pump(curve=HUMPED), pipe, Tank(q(random.uniform(2e5, 3.5e5), "Pa"))],
        [Section(), Pump(curve=FALLING), pipe, Tank(about(5e4, 4e5, "Pa"))],
        [Tank("5 bar"), pipe, Turbine(power=about(1, 2e4, "W")), Section()],
    ]
    return fluids[random.choice(3, p=[0.6, 0.2, 0.2])], lines[seed % len(lines)]


def outcome(fluid, line, flow=UNKNOWN):
    try:
        return pf.quantity(pf.solve(fluid, line, flow).crossings).m, ""
    except pf.NoSolutionError as reason:
        return [], str(reason)


@pytest.mark.parametrize("seed", range(2 * CASES))
def test_a_scan_finds_the_same_crossings(monkeypatch, seed):
    direct, reason = outcome(*random_line(seed))
    monkeypatch.setattr(flow_search, "friction_outgrows_the_inlet", lambda line: np.False_)
    scanned, its_reason = outcome(*random_line(seed))
    assert direct == pytest.approx(scanned, rel=1e-9) and reason == its_reason


def test_only_the_doubtful_cases_are_scanned(monkeypatch):
    scanned, scan = [], flow_search.scan
    monkeypatch.setattr(flow_search, "scan", lambda *a: scanned.append(a[2]) or scan(*a))
    pipe = Pipe("60 m", "5 cm", K=4)
    pf.solve(WATER, [Section(q([1, 3], "bar")), pipe, Tank()], UNKNOWN)
    pf.solve(WATER, [Tank(), Pump(curve=FALLING), pipe, Tank(q([1, 3], "bar"))], UNKNOWN)
    pf.solve(WATER, [Tank("5 bar"), pipe, Turbine(power=q([100, 900], "W")), Tank()], UNKNOWN)
    main, hose = Section(q([1, 3], "bar")), Pipe("2 m", "19 mm", roughness="0.01 mm", K=0.6)
    pf.solve(WATER, [main, hose, Tank()], UNKNOWN)
    pf.solve(WATER, [main, Pipe("50 cm", "19 mm", fittings="exit"), Tank()], UNKNOWN)
    pf.solve(WATER, [Tank(), Pump(curve=HUMPED), pipe, Tank(q([2, 2.9], "bar"))], UNKNOWN)
    assert not scanned

    lifts = Tank(998 * pf.g * q([[5, 20], [25, 30.5]], "m*kg/m3"))
    solved = pf.solve(WATER, [Tank(), Pump(curve=HUMPED), pipe, lifts], UNKNOWN)
    assert scanned == [(1,)] and "several crossings" in solved.notes[0]


def test_a_saddled_curve_crosses_three_times_below_its_head_at_zero_flow():
    head = PchipInterpolator(SADDLED[0].m_as("m3/s"), SADDLED[1].m)

    def spare(Q):
        return head(Q) - 29.5 - 3 * (Q / (np.pi * 0.05**2)) ** 2 / 2 / 9.80665

    flows = [brentq(spare, *ends) for ends in ((0, 0.002), (0.002, 0.004), (0.004, 0.012))]
    pipe = Pipe("10 m", "10 cm", darcy=0.02, K=1)
    line = [Tank(level="0 m"), Pump(curve=SADDLED), pipe, Tank(level="29.5 m")]
    solved = pf.solve(WATER, line, UNKNOWN)
    assert solved.crossings.m_as("m3/s") == pytest.approx(flows, rel=1e-7)
    assert solved.answer.m_as("m3/s") == pytest.approx(flows[0], rel=1e-7)


def line_to_size(seed):
    random = np.random.default_rng(seed)

    def about(low, high, unit=""):
        return q(float(low * (high / low) ** random.uniform()), unit)

    fluid, _ = random_line(seed)
    L, K = about(0.1, 500, "m"), random.choice([0, 0.5, 1, 2.6])
    fittings = random.choice([{}, {}, {"elbow 90": 1}, {"elbow 90": 2, "exit": 1}])
    supply, D = about(1e1, 1e6, "Pa"), about(0.02, 0.2, "m")
    unknown_bore = Pipe(L, UNKNOWN, roughness="0.05 mm", K=K, fittings=fittings)
    narrowed = Pipe(L, UNKNOWN, fittings="sudden contraction")
    widened = Pipe(L, D, fittings="sudden expansion")
    lines = [
        [Section(supply), unknown_bore, Tank()],
        [Section(supply), Pipe(L / 100, D), narrowed, Section()],
        [Section(supply), unknown_bore, widened, Tank()],
        [Section(supply), unknown_bore, Pipe(L, 3 * D), Section()],
        [Section(), unknown_bore, Tank(supply / 100)],
        [Tank(supply), Pipe(L, D, roughness=UNKNOWN, K=K), Tank()],
        [Section(supply), Pipe(L, 3 * D), pf.Valve(Kv=UNKNOWN), Tank()],
    ]
    return fluid, lines[seed % len(lines)], about(0.2, 20, "L/s")


@pytest.mark.parametrize("seed", range(2 * CASES))
def test_a_scan_finds_the_same_sizes(monkeypatch, seed):
    direct, reason = outcome(*line_to_size(seed))
    monkeypatch.setattr(search, "has_one_root", lambda line, sought: False)
    scanned, its_reason = outcome(*line_to_size(seed))
    assert direct == pytest.approx(scanned, rel=1e-8) and reason == its_reason


def test_ordinary_sizes_are_not_scanned(monkeypatch):
    monkeypatch.setattr(search, "scan", None)
    for inlet, *parts in (
        [Section("3 bar"), Pipe("200 m", UNKNOWN, K=1)],
        [Section("3 bar"), Pipe("200 m", UNKNOWN, fittings={"elbow 90": 1, "exit": 1})],
        [Tank("1 bar"), Pipe("9 m", "8 cm"), Pipe("60 m", UNKNOWN, fittings="sudden contraction")],
        [Tank("1 bar"), Pipe("60 m", "5 cm", roughness=UNKNOWN, K=1)],
        [Tank("3 bar"), Pipe("60 m", "5 cm", K=1), pf.Valve(Cv=UNKNOWN)],
    ):
        solved = pf.solve(WATER, [inlet, *parts, Tank()], "5 L/s")
        assert solved.terms.lacking == pytest.approx(0, abs=1e-9)


def test_any_case_of_a_turbine_has_both_its_flows():
    """With a fixed f they solve a cubic: (fL/D + K) Q³/2A² − gH Q + P/ρ = 0."""
    powers, pipe = [1e4, 3e4, 5e4, 7e4], Pipe("400 m", "30 cm", darcy=0.015, K=1, rise="-60 m")
    solved = pf.solve(WATER, [Tank(), pipe, Turbine(power=q(powers, "W")), Tank()], UNKNOWN)
    for i, P in enumerate(powers):
        cubic = [21 / 2 / (np.pi * 0.15**2) ** 2, 0, -9.80665 * 60, P / 998]
        flows = np.sort(np.roots(cubic))[1:]
        assert solved[i].crossings.m_as("m3/s") == pytest.approx(flows, rel=1e-10)
        assert f"{1000 * flows[1]:.4g} L/s" in solved[i].notes[0]
    assert "inf" not in solved.notes[0] + solved[1:3].notes[0]


@pytest.mark.parametrize(
    ("fittings", "outlet"),
    [(None, Section()), ({"exit": 1}, Tank()), (None, Section(diameter="5 cm"))],
)
@pytest.mark.parametrize("p", [600, 750, 900])
def test_a_short_pipe_can_balance_as_laminar_and_as_turbulent(fittings, outlet, p):
    """α falls from 2 to 1 at Re 2100. A flow that starts from rest stops at the laminar one."""
    oil = pf.Newtonian("900 kg/m3", "20 mPa.s")
    pipe = Pipe("0.5 m", "5 cm", fittings=fittings)
    solved = pf.solve(oil, [Tank(q(p, "Pa")), pipe, outlet], UNKNOWN)

    def turbulent(V):
        return 900 * (10 * fluids.friction_factor(900 * V * 0.05 / 0.02) + 1) * V**2 / 2 - p

    velocities = [np.roots([900, 32 * 0.02 * 0.5 / 0.05**2, -p]).max(), brentq(turbulent, 0.93, 2)]
    flows = np.pi * 0.025**2 * np.array(velocities)
    assert solved.crossings.m_as("m3/s") == pytest.approx(flows, rel=1e-9)
    assert solved.answer.m_as("m3/s") == pytest.approx(flows[0], rel=1e-9)
    assert "several crossings" in solved.notes[0]


def test_a_short_pipe_can_have_a_turbulent_bore_and_a_laminar_one():
    Q, jump = 0.00183, 4 * 900 * 0.00183 / (np.pi * 0.02 * 2100)

    def lacking(D):
        V = Q / (np.pi * D**2 / 4)
        Re = 900 * V * D / 0.02
        f, alpha = (64 / Re, 2) if Re < 2100 else (fluids.friction_factor(Re), 1)
        return 900 * (f * 0.5 / D + alpha) * V**2 / 2 - 750

    bores = [brentq(lacking, 0.02, jump * 0.9999), brentq(lacking, jump * 1.0001, 0.1)]
    line = [Tank("750 Pa"), Pipe("0.5 m", UNKNOWN), Section()]
    solved = pf.solve(pf.Newtonian("900 kg/m3", "20 mPa.s"), line, q(Q, "m3/s"))
    assert solved.crossings.m_as("m") == pytest.approx(bores, rel=1e-9)
    assert "several crossings" in solved.notes[0]


def test_a_power_law_can_balance_as_laminar_and_as_turbulent():
    """Just under its critical Re, the laminar balance is p = 4τL/D + αρV²/2."""
    n, K, D, L, V = 0.5, 0.5, 0.05, 0.5, 1.6
    stress = K * ((3 * n + 1) / (4 * n) * 8 * V / D) ** n
    alpha = 3 * (3 * n + 1) ** 2 / ((2 * n + 1) * (5 * n + 3))
    p = 4 * stress * L / D + alpha * 1000 * V**2 / 2
    line = [Tank(q(p, "Pa")), Pipe(q(L, "m"), q(D, "m")), Section()]
    solved = pf.solve(pf.PowerLaw("1000 kg/m3", f"{K} Pa*s^n", n), line, UNKNOWN)
    assert solved.pipes[0].velocity.m_as("m/s") == pytest.approx(V, rel=1e-9)
    assert len(solved.crossings) == 2 and "several crossings" in solved.notes[0]


@pytest.mark.parametrize("P", [612, 618, 624])
def test_a_turbine_has_more_flows_where_laminar_flow_ends(P):
    """Friction's jump takes the power that is left below P, and more flow brings it back."""
    L, D, A = 7.143, 0.0537, np.pi * 0.0537**2 / 4
    pipe = Pipe(q(L, "m"), q(D, "m"), roughness="0.046 mm", K=5, rise="-16.8 m")
    line = [Tank(), pipe, Turbine(power=q(P, "W")), Section()]
    solved = pf.solve(pf.Newtonian("950 kg/m3", "50 cP"), line, UNKNOWN)

    def spare(Q, laminar):
        Re = 950 * Q / A * D / 0.05
        f, alpha = (64 / Re, 2) if laminar else (fluids.friction.Clamond(Re, 0.046e-3 / D), 1)
        return 950 * Q * (9.80665 * 16.8 - (f * L / D + 5 + alpha) * (Q / A) ** 2 / 2) - P

    jump = 2100 * 0.05 * A / (950 * D)
    turbulent = [brentq(spare, *ends, (False,)) for ends in ((jump, 0.007), (0.007, 0.012))]
    flows = [brentq(spare, 0.001, jump, (True,)), jump, *turbulent]
    assert solved.crossings.m_as("m3/s") == pytest.approx(flows, rel=1e-8)
    assert solved.answer.m_as("m3/s") == pytest.approx(flows[0], rel=1e-8)
