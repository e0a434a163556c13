"""Ordinary lines, each solved for many cases: by `pipeflow`, and by a loop of `brentq`.

The loop is the peer at its best. It is in plain floats, checks nothing and makes no notes. It calls
only `friction_factor`, with a bracket that suits these very cases.
"""

import math
from bisect import bisect
from collections.abc import Callable
from typing import Any, NamedTuple

from fluids import friction_factor
from fluids.units import u
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Pump, Section, Tank, Turbine
from pipeflow import quantity as q

G, RHO, MU, ROUGHNESS = 9.80665, 998.0, 1e-3, 4.5e-5
WATER = pf.Newtonian("998 kg/m3", "1 mPa.s")
FLOWS, HEADS = [0.0, 0.004, 0.008, 0.012], [42.0, 39.0, 31.0, 17.0]  # a pump's curve, in SI
HUMPED = [38.0, 39.0, 31.0, 17.0]  # the heads of another


class Race(NamedTuple):
    name: str
    span: tuple[float, float]  # of the value that is swept, in SI
    ours: Callable[[Any], Any]  # from an array of those values to the result
    peer: Callable[[float], float]  # from one of them to its answer, in SI
    target: float | None = 40  # times as fast as the loop


def area(D: float) -> float:
    return math.pi * D * D / 4


def loss(V: float, L: float, D: float, K: float, nu: float = MU / RHO) -> float:
    """In J/kg."""
    return (friction_factor(V * D / nu, ROUGHNESS / D) * L / D + K) * V * V / 2


def steel(L: float, D: Any, K: float, **more: Any) -> Pipe:
    return Pipe(q(L, "m"), D if D is UNKNOWN else q(D, "m"), roughness="0.045 mm", K=K, **more)


def flow_in(*line: Any, fluid: Any = WATER) -> Any:
    return pf.solve(fluid, list(line), UNKNOWN)


def pump_curve(heads: list[float]) -> Callable[[float], float]:
    """The same cubics as ours, in plain floats. SciPy's own call would be slower."""
    cubics = PchipInterpolator(FLOWS, heads).c.T.tolist()

    def head(Q: float) -> float:
        i = min(bisect(FLOWS, Q), len(cubics)) - 1
        (a, b, c, d), x = cubics[i], Q - FLOWS[i]
        return ((a * x + b) * x + c) * x + d

    return head


HEAD, HUMPED_HEAD, A = pump_curve(HEADS), pump_curve(HUMPED), area(0.05)


def velocity(D: float, K: float, energy: float) -> float:
    """In 60 m of pipe."""
    return brentq(lambda V: loss(V, 60, D, K) - energy, 0.01, 30)


def to_a_jet(fall: float) -> float:
    return A * velocity(0.05, 3.5 + 1, G * fall)


def from_a_main(p: float) -> float:
    return A * velocity(0.05, 4 - 1, p / RHO - G * 5)


def from_a_main_of(D: float) -> float:
    return area(D) * velocity(D, 4 - 1, 3e5 / RHO - G * 5)


def through_a_short_hose(p: float) -> float:
    return area(0.019) * brentq(lambda V: loss(V, 1, 0.019, 1 - 1) - p / RHO, 0.01, 30)


def through_two_pipes(fall: float) -> float:
    def lacking(V: float) -> float:
        return loss(V / 4, 100, 0.1, 2) + loss(V, 20, 0.05, 1.5 + 1) - G * fall

    return A * brentq(lacking, 0.01, 30)


def bore_for(Q: float) -> float:
    return brentq(lambda D: loss(Q / area(D), 500, D, 4.5) - G * 20, 0.01, 1)


def bore_from_a_main(Q: float) -> float:
    return brentq(lambda D: loss(Q / area(D), 200, D, 4.5 - 1) - 3e5 / RHO, 0.01, 1)


def on_the_curve(lift: float, head: Callable[[float], float] = HEAD) -> float:
    return brentq(lambda Q: loss(Q / A, 60, 0.05, 4.5) + G * (lift - head(Q)), 1e-9, 0.012)


def with_power(P: float) -> float:
    return brentq(lambda Q: loss(Q / A, 60, 0.05, 4.5) + G * 10 - 0.7 * P / (RHO * Q), 1e-5, 0.05)


def through_a_turbine(P: float) -> float:
    """The lower of its two flows."""
    penstock = area(0.3)

    def lacking(Q: float) -> float:
        return loss(Q / penstock, 400, 0.3, 1.5) + P / (0.85 * RHO * Q) - G * 60

    return brentq(lacking, 1e-3, 0.3)


def of_an_oil(p: float) -> float:
    """`friction_factor` ends laminar flow at Re 2040, so the course's 2100 is written out."""

    def lacking(V: float) -> float:
        Re = 900 * V * 0.05 / 0.02
        f = 64 / Re if Re < 2100 else friction_factor(Re, ROUGHNESS / 0.05)
        return (f * 60 / 0.05 + 4) * V * V / 2 - p / 900

    return A * brentq(lacking, 0.01, 30)


def viscosity_for(p: float) -> float:
    return RHO * brentq(lambda nu: loss(0.001 / A, 60, 0.05, 4, nu) - p / RHO, 2e-5, 1e-2)


def of_a_puree(p: float) -> float:
    """Laminar, with K = 5 Pa·sⁿ and n = 0.4. `fluids` has no part in it."""

    def lacking(V: float) -> float:
        stress = 5 * (2.2 / 1.6 * 8 * V / 0.05) ** 0.4
        return 4 * stress * 20 / 0.05 + 2.5 * 1050 * V * V / 2 - p

    return A * brentq(lacking, 1e-6, 10)


def of_a_paste(p: float) -> float:
    """Laminar, with τy = 20 Pa, K = 5 Pa·sⁿ and n = 0.5.

    One pipe lets the wall stress be the unknown, which saves a search inside the search.
    """

    def velocity_at(stress: float) -> float:
        e = stress - 20
        return 0.025 * e**3 / 25 / stress**3 * (e * e / 5 + 2 * 20 * e / 4 + 400 / 3)

    def lacking(stress: float) -> float:
        return 4 * stress * 20 / 0.05 + 2.5 * 1200 * velocity_at(stress) ** 2 / 2 - p

    return A * velocity_at(brentq(lacking, 20, 500))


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


OIL = pf.Newtonian("900 kg/m3", "20 mPa.s")
PUREE = pf.PowerLaw("1050 kg/m3", "5 Pa*s^n", 0.4)
PASTE = pf.HerschelBulkley("1200 kg/m3", "20 Pa", "5 Pa*s^n", 0.5)
HOSE = Pipe("20 m", "5 cm", K=2.5)
PUMP, HUMPED_PUMP = (Pump(curve=(q(FLOWS, "m3/s"), q(heads, "m"))) for heads in (HEADS, HUMPED))

RACES = [
    Race(
        "A tank to a jet, with fittings",
        (1, 40),
        lambda fall: flow_in(Tank(), steel(60, 0.05, 3.5, rise=q(-fall, "m")), Section()),
        to_a_jet,
    ),
    Race(
        "The same, through two pipes",
        (1, 40),
        lambda fall: flow_in(
            Tank(), steel(100, 0.1, 2, rise=q(-fall, "m")), steel(20, 0.05, 1.5), Section()
        ),
        through_two_pipes,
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
        "The same, through a short hose",
        (2e4, 3e5),
        lambda p: flow_in(Section(q(p, "Pa")), steel(1, 0.019, 1), Tank()),
        through_a_short_hose,
        target=None,
    ),
    Race(
        "The same, for many bores",
        (0.015, 0.2),
        lambda D: flow_in(Section("3 bar"), steel(60, D, 4, rise="5 m"), Tank()),
        from_a_main_of,
    ),
    Race(
        "The same, for an unknown bore",
        (0.002, 0.1),
        lambda Q: pf.solve(
            WATER, [Section("3 bar"), steel(200, UNKNOWN, 4.5), Tank()], q(Q, "m3/s")
        ),
        bore_from_a_main,
    ),
    Race(
        "A pump's curve between two tanks",
        (2, 35),
        lambda lift: flow_in(Tank(), PUMP, steel(60, 0.05, 4.5, rise=q(lift, "m")), Tank()),
        on_the_curve,
    ),
    Race(
        "The same, if it rises at first",
        (2, 37),
        lambda lift: flow_in(Tank(), HUMPED_PUMP, steel(60, 0.05, 4.5, rise=q(lift, "m")), Tank()),
        lambda lift: on_the_curve(lift, HUMPED_HEAD),
        target=None,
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
        "An oil, from laminar to turbulent",
        (2e3, 6e5),
        lambda p: flow_in(Tank(q(p, "Pa")), steel(60, 0.05, 4), Tank(), fluid=OIL),
        of_an_oil,
        target=None,
    ),
    Race(
        "An unknown viscosity",
        (2e4, 6e5),
        lambda p: pf.solve(
            pf.Newtonian("998 kg/m3", UNKNOWN),
            [Tank(q(p, "Pa")), steel(60, 0.05, 4), Tank()],
            "1 L/s",
        ),
        viscosity_for,
        target=None,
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
