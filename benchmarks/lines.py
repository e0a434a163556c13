"""Ordinary lines, each solved for many cases: by `pipeflow`, and by two loops of `brentq`.

Both loops are in plain floats, check nothing and make no notes. The usual one calls the
pressure-drop functions of `fluids`, with a bracket wide enough for any case. The lean one is the
peer at its best: it calls only `friction_factor`, with a bracket that suits these very cases.
"""

import math
from bisect import bisect
from collections.abc import Callable
from typing import Any, NamedTuple

from fluids import dP_from_K, friction_factor, one_phase_dP
from fluids.units import u
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Pump, Section, Tank, Turbine
from pipeflow import quantity as q

G, RHO, MU, ROUGHNESS = 9.80665, 998.0, 1e-3, 4.5e-5
WATER = pf.Newtonian("998 kg/m3", "1 mPa.s")
FLOWS, HEADS = [0.0, 0.004, 0.008, 0.012], [42.0, 39.0, 31.0, 17.0]  # a pump's curve, in SI


class Loop(NamedTuple):
    loss: Callable[[float, float, float, float], float]  # in J/kg, from V, L, D and K
    is_lean: bool


class Race(NamedTuple):
    name: str
    span: tuple[float, float]  # of the value that is swept, in SI
    ours: Callable[[Any], Any]  # from an array of those values to the result
    peer: Callable[[Loop, float], float]  # from one of them to its answer, in SI
    target: float | None = 40  # times as fast as the usual loop


def area(D: float) -> float:
    return math.pi * D * D / 4


def lean_loss(V: float, L: float, D: float, K: float) -> float:
    return (friction_factor(RHO * V * D / MU, ROUGHNESS / D) * L / D + K) * V * V / 2


def usual_loss(V: float, L: float, D: float, K: float) -> float:
    wall = one_phase_dP(RHO * V * area(D), RHO, MU, D, ROUGHNESS, L)
    return (wall + dP_from_K(K, RHO, V)) / RHO


USUAL, LEAN = Loop(usual_loss, is_lean=False), Loop(lean_loss, is_lean=True)


def steel(L: float, D: Any, K: float, **more: Any) -> Pipe:
    return Pipe(q(L, "m"), D if D is UNKNOWN else q(D, "m"), roughness="0.045 mm", K=K, **more)


def flow_in(*line: Any, fluid: Any = WATER) -> Any:
    return pf.solve(fluid, list(line), UNKNOWN)


def pump_curve() -> Callable[[float], float]:
    """The same cubics as ours, in plain floats. SciPy's own call would be slower."""
    cubics = PchipInterpolator(FLOWS, HEADS).c.T.tolist()

    def head(Q: float) -> float:
        i = min(bisect(FLOWS, Q), len(cubics)) - 1
        (a, b, c, d), x = cubics[i], Q - FLOWS[i]
        return ((a * x + b) * x + c) * x + d

    return head


HEAD, SCIPYS_HEAD, A = pump_curve(), PchipInterpolator(FLOWS, HEADS), area(0.05)


def velocity(loop: Loop, D: float, K: float, energy: float) -> float:
    """In 60 m of pipe."""
    loss, bracket = loop.loss, (0.01, 30) if loop.is_lean else (1e-6, 100)
    return brentq(lambda V: loss(V, 60, D, K) - energy, *bracket)


def to_a_jet(loop: Loop, fall: float) -> float:
    return A * velocity(loop, 0.05, 3.5 + 1, G * fall)


def from_a_main(loop: Loop, p: float) -> float:
    return A * velocity(loop, 0.05, 4 - 1, p / RHO - G * 5)


def from_a_main_of(loop: Loop, D: float) -> float:
    return area(D) * velocity(loop, D, 4 - 1, 3e5 / RHO - G * 5)


def bore_for(loop: Loop, Q: float) -> float:
    loss, bracket = loop.loss, (0.01, 1) if loop.is_lean else (1e-3, 10)
    return brentq(lambda D: loss(Q / area(D), 500, D, 4.5) - G * 20, *bracket)


def on_the_curve(loop: Loop, lift: float) -> float:
    loss, head = loop.loss, HEAD if loop.is_lean else SCIPYS_HEAD
    return brentq(lambda Q: loss(Q / A, 60, 0.05, 4.5) + G * (lift - head(Q)), 1e-9, 0.012)


def with_power(loop: Loop, P: float) -> float:
    loss, bracket = loop.loss, (1e-5, 0.05) if loop.is_lean else (1e-9, 1)
    return brentq(lambda Q: loss(Q / A, 60, 0.05, 4.5) + G * 10 - 0.7 * P / (RHO * Q), *bracket)


def through_a_turbine(loop: Loop, P: float) -> float:
    """We find both flows. The usual loop does too, on each side of a flow that it is told."""
    loss, penstock = loop.loss, area(0.3)

    def lacking(Q: float) -> float:
        return loss(Q / penstock, 400, 0.3, 1.5) + P / (0.85 * RHO * Q) - G * 60

    if loop.is_lean:
        return brentq(lacking, 1e-3, 0.3)
    return min(brentq(lacking, 1e-9, 0.3), brentq(lacking, 0.3, 10))


def of_a_puree(loop: Loop, p: float) -> float:
    """Laminar, with K = 5 Pa·sⁿ and n = 0.4. `fluids` has no part in it."""

    def lacking(V: float) -> float:
        stress = 5 * (2.2 / 1.6 * 8 * V / 0.05) ** 0.4
        return 4 * stress * 20 / 0.05 + 2.5 * 1050 * V * V / 2 - p

    return A * brentq(lacking, 1e-6, 10 if loop.is_lean else 100)


def of_a_paste(loop: Loop, p: float) -> float:
    """Laminar, with τy = 20 Pa, K = 5 Pa·sⁿ and n = 0.5."""

    def velocity_at(stress: float) -> float:
        e = stress - 20
        return 0.025 * e**3 / 25 / stress**3 * (e * e / 5 + 2 * 20 * e / 4 + 400 / 3)

    def lacking(stress: float, V: float) -> float:
        return 4 * stress * 20 / 0.05 + 2.5 * 1200 * V**2 / 2 - p

    if loop.is_lean:  # one pipe lets the wall stress be the unknown, which saves an inner search
        return A * velocity_at(brentq(lambda tau: lacking(tau, velocity_at(tau)), 20, 500))

    def stress_at(V: float) -> float:
        return brentq(lambda stress: velocity_at(stress) - V, 20, 1e4)

    return A * brentq(lambda V: lacking(stress_at(V), V), 1e-6, 100)


def one_flow_by_us() -> float:
    pipe = Pipe("100 m", "5 cm", roughness="0.045 mm", K=4.5)
    water = pf.Newtonian("998 kg/m3", "1 cP")
    return flow_in(Tank("100 kPa"), pipe, Tank(), fluid=water).answer.m_as("L/s")


def one_flow_by_fluids() -> float:
    """pint converts each value once, and the search is in plain floats."""
    typed = "100 m", "5 cm", "0.045 mm", "998 kg/m^3", "1 cP", "100 kPa"
    L, D, roughness, rho, mu, p = (u.Quantity(value).to_base_units().m for value in typed)

    def lacking(V: float) -> float:
        return (
            friction_factor(rho * V * D / mu, roughness / D) * L / D + 4.5
        ) * V * V / 2 - p / rho

    return u.Quantity(area(D) * brentq(lacking, 0.01, 30), "m^3/s").m_as("L/s")


PUREE = pf.PowerLaw("1050 kg/m3", "5 Pa*s^n", 0.4)
PASTE = pf.HerschelBulkley("1200 kg/m3", "20 Pa", "5 Pa*s^n", 0.5)
HOSE = Pipe("20 m", "5 cm", K=2.5)
PUMP = Pump(curve=(q(FLOWS, "m3/s"), q(HEADS, "m")))

RACES = [
    Race(
        "A tank to a jet, with fittings",
        (1, 40),
        lambda fall: flow_in(Tank(), steel(60, 0.05, 3.5, rise=q(-fall, "m")), Section()),
        to_a_jet,
    ),
    Race(
        "An unknown bore",
        (0.002, 0.2),
        lambda Q: pf.solve(
            WATER, [Tank(), steel(500, UNKNOWN, 4.5, rise="-20 m"), Tank()], q(Q, "m3/s")
        ),
        bore_for,
    ),
    Race(
        "A pressure main into a tank",
        (1e5, 6e5),
        lambda p: flow_in(Section(q(p, "Pa")), steel(60, 0.05, 4, rise="5 m"), Tank()),
        from_a_main,
    ),
    Race(
        "The same, for many bores",
        (0.015, 0.2),
        lambda D: flow_in(Section("3 bar"), steel(60, D, 4, rise="5 m"), Tank()),
        from_a_main_of,
    ),
    Race(
        "A pump's curve between two tanks",
        (2, 35),
        lambda lift: flow_in(Tank(), PUMP, steel(60, 0.05, 4.5, rise=q(lift, "m")), Tank()),
        on_the_curve,
    ),
    Race(
        "A pump of fixed power",
        (200, 5000),
        lambda P: flow_in(
            Tank(), Pump(power=q(P, "W"), efficiency=0.7), steel(60, 0.05, 4.5, rise="10 m"), Tank()
        ),
        with_power,
    ),
    Race(
        "A turbine of stated power",
        (1e4, 9e4),
        lambda P: flow_in(
            Tank(),
            steel(400, 0.3, 1.5, rise="-60 m"),
            Turbine(power=q(P, "W"), efficiency=0.85),
            Tank(),
        ),
        through_a_turbine,
    ),
    Race(
        "A power-law fluid",
        (2e4, 1e5),
        lambda p: flow_in(Tank(q(p, "Pa")), HOSE, Tank(), fluid=PUREE),
        of_a_puree,
        target=None,
    ),
    Race(
        "A Herschel–Bulkley fluid",
        (5e4, 2e5),
        lambda p: flow_in(Tank(q(p, "Pa")), HOSE, Tank(), fluid=PASTE),
        of_a_paste,
        target=None,
    ),
]
