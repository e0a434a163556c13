"""The "Your turn" exercises of notebook 3. Their statements and solutions are in the notebook."""

from functools import cache

import numpy as np
import pandas as pd

import pipeflow as pf
from pipeflow import UNKNOWN, Mistake, Pipe, Section
from pipeflow import equations as eq
from pipeflow.paths import DATA

FIRST_GUESS = 0.02
ENOUGH = 60  # passes, after which every iteration here has converged
TOO_SOON = "the loop stopped before f had stopped changing"


@pf.exercise(
    "",
    hints=(
        "Equation 1.5 is f = 8τw/(ρV²).",
        "Put the whole denominator in brackets. The units convert themselves.",
    ),
    velocity="1195 cm/s",
    stress="5.65 dyn/cm²",
    density="1.226 kg/m³",
)
def one_reading(given, method):
    factor = method.either(
        8,
        (2, Mistake.FANNING),
        (4, Mistake.FORMULA, "the 8 of equation 1.5 was taken as 4"),
        (1, Mistake.FORMULA, "the 8 of equation 1.5 was left out"),
    )
    return factor * given.stress / (given.density * given.velocity**2)


@pf.exercise(
    "",
    hints=(
        "One pass is the two lines of the worked example: the right side, and then f from it.",
        "Keep the old value with `guess = f` before you calculate the new f.",
        "End each pass with `if abs(f / guess - 1) < 1e-8:` and `break`. Return f after the loop.",
    ),
    tolerance=1e-6,
    Re=[5000, 100_000, 3_000_000, 20_000],
    relative_roughness=[0, 0.002, 0.00001, 0.04],
)
def colebrook_by_iteration(given, method):
    Re, roughness = given.Re, given.relative_roughness
    if method.made(Mistake.FORMULA, "Haaland's formula was used, and not Colebrook's equation"):
        return eq.haaland(Re, roughness)
    passes = method.either(
        ENOUGH,
        (0, Mistake.OTHER, "the first guess was returned, and never updated"),
        (1, Mistake.OTHER, "only one pass was made, or the new f never became the next guess"),
        (2, Mistake.OTHER, "the loop stopped after two passes, as it does if its test has no abs"),
        (4, Mistake.OTHER, TOO_SOON),
    )
    log = method.either(np.log10, (np.log, Mistake.FORMULA, "np.log was used, and not np.log10"))
    power = method.either(0.5, (1, Mistake.FORMULA, "the square root in Re √f was left out"))
    divisor = method.either(3.7, (1, Mistake.FORMULA, "ε/D was not divided by 3.7"))
    square = method.either(2, (1, Mistake.FORMULA, "f was taken as 1/(right side), not squared"))
    f = FIRST_GUESS
    for _ in range(passes):
        right_side = -2 * log(roughness / divisor + 2.51 / (Re * f**power))
        f = 1 / right_side**square
    return method.either(f, (f**-0.5, Mistake.FORMULA, "1/√f was returned, and not f"))


@cache
def lowest_reading():
    """The Re, velocity and stress of the turbulent reading that lies furthest below Colebrook."""
    rows = pd.read_csv(DATA / "stanton_pannell_1914.csv").query("fluid == 'water'")
    water = pf.water(pf.quantity(rows["temperature (°C)"], "°C"))
    V = pf.quantity(rows["mean velocity (cm/s)"], "cm/s")
    stress = pf.quantity(rows["wall stress (dyn/cm2)"], "dyn/cm2")
    Re = eq.reynolds(water.density, V, pf.quantity(rows["bore (cm)"], "cm"), water.viscosity)
    ratio = eq.darcy_from_stress(stress, water.density, V) / pf.darcy_factor(Re)
    row = np.argmin(np.where(Re > 4000, ratio, np.inf))
    return Re[row], V[row], stress[row]


@pf.exercise(
    "Pa",
    hints=(
        'turbulent.query("abs(gap) > 20") lists the bad readings. One has a negative gap.',
        "Read Re and the velocity from its row. The velocity is in cm/s.",
        "Find Colebrook's f at that Re, and then solve equation 1.5 for τw.",
    ),
    density="1000 kg/m³",
)
def a_bad_reading(given, method):
    Re, V, recorded = lowest_reading()
    method.step("reynolds", Re, "from the row with the most negative gap")
    method.step("velocity", V, "from the same row")
    f = method.step("darcy", pf.darcy_factor(Re, 0, method.friction), "for a smooth pipe")
    stress = f * given.density * V**2 / 8
    return method.either(
        stress,
        (recorded, "the recorded stress or the row's own f was used, and not Colebrook's f"),
        (4 * stress, Mistake.FANNING, "Darcy's f was put in Fanning's formula, τw = fρV²/2"),
        (8 * stress, Mistake.FORMULA, "the 8 of equation 1.5 was left out"),
    )


@pf.exercise(
    "L/s",
    hints=(
        "Start from your Colebrook function: the loop and the test for stopping are the same.",
        "Each pass finds V from equation 3.6, then Re, then pf.darcy_factor(Re, roughness / D).",
        "The laminar case needs about 20 passes, so allow 50. Return V times the area.",
    ),
    tolerance=1e-4,
    energy=["12 J/kg", "300 J/kg", "40 ft·lbf/lb", "60 J/kg"],
    length=["20 m", "150 m", "2000 ft", "15 m"],
    bore=["12 mm", "5 cm", "12 in", "2 cm"],
    roughness=["0.05 mm", "1 mm", "0.002 in", "0.05 mm"],
    K=[6, 12, 3, 0],
    density=["998 kg/m³", "998 kg/m³", "55 lb/ft³", "900 kg/m³"],
    viscosity=["1 mPa·s", "1 mPa·s", "3 cP", "80 mPa·s"],
)
def guess_solve_update(given, method):
    L, D = given.length, given.bore
    K = method.either(
        given.K,
        (0, Mistake.FITTINGS),
        (given.K + 1, Mistake.KINETIC, "1 was added to ΣK, though the kinetic terms cancel"),
    )
    energy = method.either(given.energy, (given.energy / 2, Mistake.HALF))
    roughness = method.either(
        given.roughness, (0 * D, Mistake.SMOOTH, "the pipe was taken as smooth")
    )
    updates = method.either(
        ENOUGH,
        (0, Mistake.UNFINISHED, "V came from the first guess, or the loop stopped after one pass"),
        (1, Mistake.UNFINISHED, "f was updated only once"),
        (8, Mistake.UNFINISHED, TOO_SOON),
    )
    formula = method.either(
        pf.darcy_factor,
        (pf.fanning_factor, Mistake.FANNING),
        (eq.colebrook, Mistake.REGIME, "Colebrook's equation was used for a laminar flow"),
        (eq.haaland, Mistake.FORMULA, "Haaland's formula was used, and not pf.darcy_factor"),
    )
    V = eq.velocity_for(energy, FIRST_GUESS, L, D, K)
    for _ in range(updates):
        f = formula(eq.reynolds(given.density, V, D, given.viscosity), roughness / D)
        last, V = V, eq.velocity_for(energy, f, L, D, K)
        if abs(V / last - 1) < 1e-8:
            break
    return V * eq.area(D)


@pf.exercise(
    "mm",
    hints=(
        "The available energy is Δp/ρ minus the climb. The kinetic terms cancel.",
        "Inside the function, find V, Re, ε/D and f from the trial value of D.",
        'Return the loss and the available energy. Then use pf.find(balance, D="3 cm").D.',
    ),
    tolerance=0.005,
    density="1070 kg/m³",
    viscosity="6 mPa·s",
    flow="2 L/s",
    length="40 m",
    roughness="0.046 mm",
    rise="5 m",
    K="9",
    pressure="150 kPa",
)
def coolant_line(given):
    pipe = Pipe(given.length, UNKNOWN, roughness=given.roughness, rise=given.rise, K=given.K)
    coolant = pf.Newtonian(given.density, given.viscosity)
    return pf.solve(coolant, [Section(given.pressure), pipe, Section()], given.flow)


@pf.exercise(
    "L/s",
    hints=(
        "At s times the speed, equation 3.8 turns the curve into H = H₀ [s² − (Q/Q₀)²].",
        "The line needs the lift, plus its losses as a head. Both ends are still surfaces.",
        "Write a function of Q that returns those two heads, and give it to pf.find.",
    ),
    shut_off_head="40 m",
    greatest_flow="15 L/s",
    speed="0.75",
    density="998 kg/m³",
    viscosity="1.0 mPa·s",
    rise="12 m",
    length="90 m",
    bore="65 mm",
    roughness="0.15 mm",
    K="7",
)
def slower_pump(given, method):
    s, D = given.speed, given.bore
    afterwards = method.made(Mistake.AFFINITY, "the operating point was scaled, and not the curve")
    flow_scale, head_scale = method.either(
        (1, 1) if afterwards else (s, s**2),
        ((s, s), Mistake.AFFINITY),
        ((1, s**2), Mistake.AFFINITY, "the pump's head was scaled, but not its flow"),
        ((s, 1), Mistake.AFFINITY, "the pump's flow was scaled, but not its head"),
        ((1, 1), Mistake.AFFINITY, "the pump was left at full speed"),
    )
    lift = method.term(given.rise, "the lift", Mistake.LIFT)
    K = method.either(given.K, (0, Mistake.FITTINGS), (given.K + 1, Mistake.EXIT))
    roughness = method.either(
        given.roughness, (0 * D, Mistake.SMOOTH, "the pipe was taken as smooth")
    )

    # Both heads go as Q² once f is guessed, so each pass can be solved directly.
    spare_head = head_scale * given.shut_off_head - lift
    droop = head_scale * given.shut_off_head / (flow_scale * given.greatest_flow) ** 2
    f = FIRST_GUESS
    for _ in range(8):
        resistance = (f * given.length / D + K) / (2 * pf.g * eq.area(D) ** 2)
        flow = np.sqrt(spare_head / (droop + resistance))
        V = eq.mean_velocity(flow, D)
        Re = eq.reynolds(given.density, V, D, given.viscosity)
        f = method.darcy(pf.darcy_factor(Re, roughness / D, method.friction))
    method.step("velocity", V, "V = Q/A, at the operating point")
    method.step("darcy", f, "from Re and ε/D")
    return s * flow if afterwards else flow
