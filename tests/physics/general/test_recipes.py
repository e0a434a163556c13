"""Each recipe in the docs is short, and its answer is right by a calculation without pipeflow."""

import doctest
import re

import fluids
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pygasflow import fanno
from scipy.integrate import quad
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from tests.support import ROOT, G, exactly

START, *SECTIONS = (ROOT / "docs" / "recipes.md").read_text(encoding="utf-8").split("\n### ")
RECIPES = {section.split("\n")[0]: section for section in SECTIONS}
R_AIR = 8.314462618 / 0.02897


def area(D):
    return np.pi * D**2 / 4


def head_loss(Q, L, D, K, roughness=0.0, rho=998, mu=1e-3):
    V = Q / area(D)
    return (fluids.Colebrook(rho * V * D / mu, roughness / D) * L / D + K) * V**2 / (2 * G)


def with_inflow():
    c, Q = 0.61 * area(0.03) * np.sqrt(2 * G), 2e-3
    high, low = c * 3**0.5, c * 1.5**0.5
    return 2 * area(1.5) / c**2 * (high - low + Q * np.log((high - Q) / (low - Q)))


def receiving_tank():
    def flow(h):
        return brentq(lambda Q: head_loss(Q, 20, 0.05, 1.5, 4.5e-5) - h, 1e-4, 1)

    return quad(lambda h: 0.8 * area(1) / flow(h), 0.5, 3)[0]


def pump_speed():
    needed, curve = 12 + head_loss(6e-3, 80, 0.06, 1), PchipInterpolator([0, 5, 10], [30, 26, 14])
    return brentq(lambda s: s**2 * curve(6 / s) - needed, 0.6, 2) * 1450 * np.pi / 30


def suction_lift():
    rho, mu = (PropsSI(name, "T", 333.15, "P", 101325, "water") for name in "DV")
    spare = (101325 - PropsSI("P", "T", 333.15, "Q", 0, "water")) / (rho * G) - 4
    return brentq(lambda z: z + head_loss(5e-3, z + 3, 0.06, 2.5, 0, rho, mu) - spare, 0, 9)


def similar_pump():
    size = (100 / 30) ** 0.5 / (25 / 18) ** 0.25
    return 0.2 * size, 1450 * (25 / 18) ** 0.5 / size * np.pi / 30


def traverse():
    r = np.array([0, 3, 6, 8, 9.5, 10]) / 100
    u = np.sqrt(2 * np.array([240, 221, 182, 144, 86, 0]) / 1.2)
    inner, outer = u[:-1] * (2 * r[:-1] + r[1:]), u[1:] * (r[:-1] + 2 * r[1:])
    return np.pi / 3 * np.sum(np.diff(r) * (inner + outer))


def carreau():
    def rate(stress):
        return brentq(lambda x: 8 * x * (1 + (0.3 * x) ** 2) ** -0.3 - stress, 0, 1e6, xtol=1e-14)

    def flow(wall):  # Rabinowitsch's integral, and not the recipe's form of it
        return np.pi * 0.02**3 / wall**3 * quad(lambda t: t**2 * rate(t), 0, wall)[0]

    return 4 * 10 / 0.04 * brentq(lambda wall: flow(wall) - 5e-4, 1, 500)


def gas_inlet():
    M2 = 150 / np.sqrt(1.4 * R_AIR * 280)
    M1 = fanno.m_from_critical_friction(fanno.critical_friction_parameter(M2) + 15, "sub")
    return M1, 2e5 * fanno.critical_pressure_ratio(M1) / fanno.critical_pressure_ratio(M2)


JET = 0.62 / 4  # the jet's area over the pipe's
RIGHT = {
    "A hemispherical tank": lambda: 14 * np.pi / 15 / (0.61 * area(0.03) * np.sqrt(2 * G)),
    "A tank with an inflow": with_inflow,
    "The size of a hole": lambda: np.sqrt(0.4 * 0.2**2.5 / (0.61 * np.sqrt(2 * G) * 30)),
    "A receiving tank that fills": receiving_tank,
    "A pump's speed": pump_speed,
    "The greatest suction lift": suction_lift,
    "Pump similarity": similar_pump,
    "A flow from a force": lambda: np.sqrt(1800 * area(0.08) / 998) / (64 / 9 - 1),
    "A Pitot traverse": traverse,
    "A meter's permanent loss": lambda: 20e3 * (1 - JET) / (1 + JET),
    "A Carreau fluid in a pipe": carreau,
    "A slit": lambda: 0.2 * (1e6 / 50) ** 2.5 * 1e-3**4.5 / 4.5,
    "A gas known at the pipe's outlet": gas_inlet,
    "Supersonic flow in a pipe": lambda: fanno.m_from_critical_friction(
        fanno.critical_friction_parameter(2.5) - 0.2, "super"
    ),
    "Compressor work": lambda: 3.5 * R_AIR * 300 * (6 ** (2 / 7) - 1),
}


@pytest.mark.parametrize("title", RECIPES)
def test_a_recipe(title):
    assert len(re.findall(r"(?m)^(>>>|\.\.\.) ", RECIPES[title])) <= 10
    *steps, last = doctest.DocTestParser().get_examples(START + RECIPES[title])
    names = {}
    exec("".join(step.source for step in steps), names)
    answers = eval(last.source, names)
    answers = answers if isinstance(answers, tuple) else (answers,)
    in_si = [answer.to_base_units().magnitude for answer in answers]
    assert in_si == exactly(list(np.ravel(RIGHT[title]())), 1e-5)
