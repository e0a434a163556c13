"""The project's worked example, against the same design in plain floats."""

import ast
import re
from math import log, pi, sqrt

import nbformat
import numpy as np
import pytest
from fluids.friction import Colebrook
from scipy.optimize import brentq

from tests.notebooks.test_playing import TAUGHT
from tests.running import code_of, run_cells
from tests.support import ROOT, G, right

BRIEF, WORKED = ROOT / "notebooks" / "project.ipynb", ROOT / "solutions" / "project.ipynb"

RHO, NOW, LATER, ATMOSPHERE = 1080, 6 / 3600, 7.5 / 3600, 101_325
WATER_RHO, WATER_MU, VAPOUR = 983.196, 0.466035e-3, 19_946.4  # at 60 °C
AIR_RT, AIR_MU = 287.05 * 293.15, 18.2e-6
# Length, bore, ΣK₁ and ΣK.
SUCTION, HEATER = (4, 0.0602, 1900, 1.35), (12, 0.0348, 0, 0)
HOLDING, TRANSFER = (36, 0.0602, 5000, 2.55), (80, 0.0475, 5400, 2.48)


def table(name, **options):
    path = ROOT / "data" / f"synthetic_project_{name}.csv"
    return np.loadtxt(path, delimiter=",", skiprows=1, **options)


def power_law(column):
    readings = table("sauce")
    fast = np.log(readings[readings[:, 0] > 40])
    n, log_K = np.polyfit(fast[:, 0], fast[:, column], 1)
    return np.exp(log_K), n


COLD, WARM, HOT = power_law(1), power_law(2), power_law(3)
PUMP_B = table("pumps", usecols=(1, 2, 3, 4))[8:16]


def pump_B(Q, column):
    return np.interp(3600 * Q, PUMP_B[:, 0], PUMP_B[:, column])


def area(D):
    return pi * D**2 / 4


def sauce_drop(sauce, batch, Q, tube):
    """By the friction factor, where the notebook goes by the wall stress."""
    (K, n), (L, D, K_1, K_turbulent) = sauce, tube
    V = Q / area(D)
    Re = D**n * V ** (2 - n) * RHO / (batch * K * ((3 * n + 1) / (4 * n)) ** n * 8 ** (n - 1))
    return ((64 * L / D + K_1) / Re + K_turbulent) * RHO * V**2 / 2


def head(Q, batch):
    parts = ((WARM, SUCTION), (WARM, HEATER), (HOT, HOLDING), (HOT, TRANSFER))
    drop = sum(sauce_drop(sauce, batch, Q, tube) for sauce, tube in parts)
    n = HOT[1]
    alpha = 3 * (3 * n + 1) ** 2 / ((2 * n + 1) * (5 * n + 3))
    kinetic = alpha * (Q / area(0.0475)) ** 2 / (2 * G)
    return (drop + (ATMOSPHERE + 50e3) - 50e3) / (RHO * G) + (6 - 1.5) + kinetic


def washing_head(Q):
    total = (6 - 1.5) + (Q / area(0.0475)) ** 2 / (2 * G)
    for L, D, K_1, K_turbulent in (SUCTION, HEATER, HOLDING, TRANSFER):
        V = Q / area(D)
        Re = WATER_RHO * V * D / WATER_MU
        total += (Colebrook(Re, 0) * L / D + K_1 / Re + K_turbulent) * V**2 / (2 * G)
    return total


def speed(Q, H):
    return brentq(lambda s: s**2 * pump_B(Q / s, 1) - H, 0.6, 1)


@pytest.fixture(scope="module")
def worked():
    return run_cells(code_of(WORKED), WORKED.parent)


def test_the_holding_tube(worked):
    n = HOT[1]
    least = 30 * LATER / area(0.0602) * (3 * n + 1) / (n + 1)
    assert worked["least_length"].m_as("m") == right(least)
    assert least < worked["L_hold"].m_as("m") == 36


def test_the_economic_bore(worked):
    costs = {}
    for millimetres, price in table("tubes")[1:]:
        drop = sauce_drop(HOT, 1, NOW, (80, millimetres / 1000, *TRANSFER[2:]))
        costs[millimetres] = 0.2 * 80 * price + 0.18 * 6000 * drop * NOW / (0.42 * 0.9) / 1000
    assert list(worked["costs"]["total"]) == right(list(costs.values()))
    assert worked["D_transfer"].m_as("mm") == min(costs, key=costs.get) == 47.5


def test_the_pump_and_the_yearly_cost(worked):
    usual, worst = head(NOW, 1), head(LATER, 1.2)
    assert [worked[name].m_as("m") for name in ("usual_head", "worst_head")] == right(
        [usual, worst]
    )
    assert worked["worst_speeds"][1] == right(speed(LATER, worst))
    washing = brentq(lambda Q: pump_B(Q, 1) - washing_head(Q), NOW, 21 / 3600)
    assert worked["Q_wash"].m_as("m3/s") == right(washing) and washing / area(0.0602) > 1.5
    kilowatts = RHO * G * NOW * usual / pump_B(NOW / speed(NOW, usual), 2) / 0.9 / 1000
    price = (4 + 36) * 102 + 80 * 80 + 4100
    assert worked["total_cost"] == right(0.2 * price + 0.18 * 6000 * kilowatts)


def test_the_suction_pipe_keeps_the_makers_margin(worked):
    available = (50e3 - VAPOUR - sauce_drop(WARM, 1.2, LATER, SUCTION)) / (RHO * G) + 1.5
    theirs = worked["npsh_for"](worked["Q_later"], worked["thick"], worked["D_suction"])
    assert theirs.m_as("m") == right(available) and available > pump_B(LATER, 3) + 1


def test_the_anchor(worked):
    shut = 50e3 - ATMOSPHERE + RHO * G * (3 + 54)
    expected = [sqrt(2) * p * area(0.0475) for p in (shut, 7e5)]
    assert list(worked["forces"].m_as("N")[1:]) == right(expected)


def test_the_air(worked):
    Q = 80 / 180 * area(0.0475)
    p_pig = ATMOSPHERE + sauce_drop(COLD, 1.2, Q, TRANSFER) + RHO * G * 6 + 60e3
    assert worked["p_pig"].m_as("Pa") == right(p_pig)

    flux = p_pig / AIR_RT * Q / area(0.01)
    N = Colebrook(flux * 0.01 / AIR_MU, 0) * 30 / 0.01

    def unbalanced(p):
        return p**2 - p_pig**2 - flux**2 * AIR_RT * (N + 2 * log(p / p_pig))

    inlet = brentq(unbalanced, p_pig, 2 * p_pig)
    assert worked["hose_inlet"](worked["d_hose"]).m_as("Pa") == right(inlet)
    assert inlet - ATMOSPHERE < worked["setting"].m_as("Pa") <= 6e5

    # Two choked nozzles with one flow have the same C d² p₀.
    least = 4 * sqrt(0.8 * (10e5 + ATMOSPHERE) / (0.9 * (7e5 + ATMOSPHERE)))
    assert worked["least_nozzle"].m_as("mm") == right(least)
    assert worked["d_relief"].m_as("mm") == right(4.5)
    assert worked["setting"] < worked["p_settled"] < worked["p_limit"]


def test_the_rubric_adds_up_to_100():
    prose = "\n".join(cell.source for cell in nbformat.read(BRIEF, 4).cells)
    assert sum(map(int, re.findall(r"(?m)^\| [A-Z][^|]+\| (\d+) \|", prose))) == 100


@pytest.mark.parametrize("path", [BRIEF, WORKED], ids=["brief", "worked"])
def test_only_the_python_that_the_welcome_page_teaches(path):
    used = {type(node).__name__ for code in code_of(path) for node in ast.walk(ast.parse(code))}
    assert used <= set(TAUGHT)
