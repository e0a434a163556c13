"""Where the search skips the scan, a scan would have found nothing more."""

import os

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Pump, Section, Tank, Turbine
from pipeflow import quantity as q
from pipeflow.physics.lines import flow_search

CASES = int(os.environ.get("PIPEFLOW_CASES", 40))
WATER = pf.Newtonian("998 kg/m3", "1 cP")
HUMPED = q([0, 2, 5, 9, 12], "L/s"), q([30, 33, 31, 22, 10], "m")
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
    lines = [
        [Section(about(1e2, 1e6, "Pa")), pipe, Tank()],
        [Section(), pipe, Section(about(1e1, 1e4, "Pa"), diameter=2 * D)],
        [Tank(), Pump(curve=HUMPED), pipe, Tank(q(random.uniform(2e5, 3.5e5), "Pa"))],
        [Section(), Pump(curve=FALLING), pipe, Tank(about(5e4, 4e5, "Pa"))],
        [Tank("5 bar"), pipe, Turbine(power=about(1, 2e4, "W")), Section()],
    ]
    return fluids[random.choice(3, p=[0.6, 0.2, 0.2])], lines[seed % len(lines)]


def outcome(fluid, line):
    try:
        return pf.solve(fluid, line, UNKNOWN).crossings.m, ""
    except pf.NoSolutionError as reason:
        return [], str(reason)


@pytest.mark.parametrize("seed", range(CASES))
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
    assert not scanned

    lifts = Tank(998 * pf.g * q([[5, 20], [25, 30.5]], "m*kg/m3"))
    solved = pf.solve(WATER, [Tank(), Pump(curve=HUMPED), pipe, lifts], UNKNOWN)
    assert scanned == [(1,)] and "several crossings" in solved.notes[0]
