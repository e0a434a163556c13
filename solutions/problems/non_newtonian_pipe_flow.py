"""Homework 2: non-Newtonian pipe flow.

Each problem's name, and its ranges and their names, fix the students' numbers. Never change them.
"""

import numpy as np

import pipeflow as pf
from pipeflow import UNKNOWN, Mistake, Pipe, Pump, Range, Section, Tank


def fluid(given):
    return pf.PowerLaw(given.density, given.consistency, given.n)


@pf.problem(
    "kPa",
    hints=("Find 8V/D, and from it the wall stress.", "Each diameter of length costs 4τw."),
    regime="laminar",
    K=Range(20, 50, 2),
    n=Range(0.25, 0.4, 0.01),
    flow=Range(0.4, 1, 0.05, "L/s"),
    length=Range(8, 20, 1, "m"),
    bore=Range(45, 65, 5, "mm"),
    fittings=Range(90, 180, 10),
    density="1050 kg/m³",
    consistency="{K} Pa*s^{n}",
)
def mustard_line(given):
    """Mustard ({density}, K = {K} Pa·sⁿ, n = {n}) flows at {flow} through {length} of level pipe
    with a bore of {bore}. The fittings are worth {fittings} diameters. Find the pressure drop.
    """
    pipe = Pipe(given.length, given.bore, equivalent_diameters=given.fittings)
    return pf.solve(fluid(given), [Section(UNKNOWN), pipe, Section()], given.flow)


@pf.problem(
    "ft",
    hints=(
        "The particle on the axis is the one that matters.",
        "Its velocity is V (3n + 1)/(n + 1).",
    ),
    regime="laminar",
    figure=None,
    K=Range(4, 12, 1),
    n=Range(0.25, 0.5, 0.01),
    flow=Range(10, 25, 1, "gal/min"),
    bore=Range(2, 3, 0.25, "in"),
    time=Range(15, 40, 1, "s"),
    density="65.5 lb/ft³",
    consistency="{K} Pa*s^{n}",
)
def soup_holding_tube(given):
    """A soup ({density}, K = {K} Pa·sⁿ, n = {n}) flows at {flow} through a holding tube with a bore
    of {bore}. Every particle must stay in it for at least {time}. How long must it be?
    """
    return pf.holding_tube(fluid(given), given.flow, given.bore, given.time)


@pf.problem(
    "kPa",
    hints=(
        "Work with one tube, and its share of the flow.",
        "Parallel tubes all have the same drop.",
    ),
    regime="laminar",
    K=Range(8, 20, 1),
    n=Range(0.3, 0.45, 0.01),
    flow=Range(3000, 6000, 250, "L/h"),
    tubes=Range(16, 40, 2),
    length=Range(2, 4, 0.25, "m"),
    bore=Range(14, 22, 1, "mm"),
    density="1050 kg/m³",
    consistency="{K} Pa*s^{n}",
)
def yoghurt_cooler(given):
    """Yoghurt ({density}, K = {K} Pa·sⁿ, n = {n}) passes at {flow} through a level cooler of
    {tubes} parallel tubes, each {length} long with a bore of {bore}. Find the pressure drop.
    """
    cooler = Pipe(given.length, given.bore, tubes=given.tubes, name="Cooler")
    return pf.solve(fluid(given), [Section(UNKNOWN), cooler, Section()], given.flow)


@pf.problem(
    "psi",
    hints=(
        "As it starts to move, the wall stress is the yield stress.",
        "The climb needs pressure too.",
    ),
    basis="gauge",
    yield_stress=Range(0.5, 1.2, 0.05, "lbf/ft²"),
    length=Range(150, 300, 10, "ft"),
    bore=Range(3, 5, 0.5, "in"),
    rise=Range(5, 15, 1, "ft"),
    fittings=Range(200, 300, 10),
    density="80 lb/ft³",
)
def restarting_a_slurry(given, method):
    """A clay slurry ({density}) with a yield stress of {yield_stress} stands still in {length} of
    pipe, with a bore of {bore} and fittings worth {fittings} diameters. The open outlet is
    {rise} above the inlet. What gauge pressure at the inlet will just start it moving?
    """
    pipe = Pipe(given.length, given.bore, rise=given.rise, equivalent_diameters=given.fittings)
    short = "4/3 of the yield stress was used, from a shortened formula that fails at no flow"
    stress = method.either(
        given.yield_stress, (4 / 3 * given.yield_stress, Mistake.FORMULA, short, 2)
    )
    slurry = pf.Bingham(given.density, stress, "0.1 Pa.s")  # any viscosity will do
    return pf.solve(slurry, [Section(UNKNOWN), pipe, Section()], flow=0)


@pf.problem(
    "kPa",
    hints=(
        "Turn each reading into 8V/D and a wall stress.",
        "The slope between them on log-log axes is n′. Use it to reach the plant's 8V/D.",
    ),
    regime="laminar",
    slow_drop=Range(20, 30, 1, "kPa"),
    fast_drop=Range(48, 62, 1, "kPa"),
    flow=Range(0.6, 1.5, 0.05, "L/s"),
    length=Range(20, 40, 1, "m"),
    bore=Range(50, 60, 2, "mm"),
    tube_length="1 m",
    tube_bore="10 mm",
    density="1100 kg/m³",
    slow_flow="2 mL/s",
    fast_flow="16 mL/s",
)
def scaling_up(given, method):
    """In a laboratory tube {tube_length} long with a {tube_bore} bore, a batter ({density}) loses
    {slow_drop} at {slow_flow} and {fast_drop} at {fast_flow}. Take its curve as straight on
    log-log axes. Find the pressure drop at {flow} in {length} of level pipe with a bore of
    {bore}.
    """

    def tube_rate(flow, bore):
        return 32 * flow.m_as("m3/s") / (np.pi * bore.m_as("m") ** 3)  # 8V/D, in 1/s

    slow = tube_rate(given.slow_flow, given.tube_bore)
    fast = tube_rate(given.fast_flow, given.tube_bore)
    plant = tube_rate(given.flow, given.bore)
    drops = float(given.fast_drop / given.slow_drop)
    slope = np.log(drops) / np.log(fast / slow)

    wrong_slopes = {
        "the slope n′ was turned upside down": 1 / slope,
        "the stress was scaled in proportion to the rate, as for a Newtonian fluid": 1,
        "the slope has ln above and log₁₀ below": slope * np.log(10),
        "the slope has log₁₀ above and ln below": slope / np.log(10),
    }
    n, start, stress_at_start = slope, slow, 1
    for words, wrong in wrong_slopes.items():
        if method.made(Mistake.FORMULA, words, 1):
            n = wrong
        if method.made(Mistake.FORMULA, f"{words}, from the faster reading", 1):
            n, start, stress_at_start = wrong, fast, drops
    n = method.step("slope", n, "n′ = Δ ln τw / Δ ln(8V/D)")
    lab_stress = given.tube_bore * given.slow_drop / (4 * given.tube_length)
    lab_stress = method.step("lab_stress", lab_stress.to("Pa"), "τw = DΔp/4L, at the slower flow")

    wider = float(given.bore / given.tube_bore)
    rate = method.either(
        plant,
        (plant * wider, Mistake.SHEAR_RATE, "the stress was scaled with V, and not with 8V/D", 1),
        (plant * wider**3, Mistake.SHEAR_RATE, "the stress was scaled with Q, not with 8V/D", 1),
    )
    scale = stress_at_start * (rate / start) ** n
    if method.made("the readings were joined by a straight line on ordinary axes"):
        scale = 1 + (drops - 1) * (plant - slow) / (fast - slow)
    if method.made(Mistake.SHEAR_RATE, "K′ was corrected by (3n + 1)/4n, which it includes", 1):
        scale *= ((3 * slope + 1) / (4 * slope)) ** slope

    two = np.array([1, 2])  # the batter's curve, through the plant's point
    rates = pf.quantity(plant * two, "1/s")
    batter = pf.TubeCurve(given.density, rates, lab_stress * scale * two**slope)
    line = [Section(UNKNOWN), Pipe(given.length, given.bore), Section()]
    return pf.solve(batter, line, given.flow)


@pf.problem(
    "W",
    hints=(
        "Size the holding tube first.",
        "Add the drops of the pipe, the holding tube and the heater.",
    ),
    regime="laminar",
    figure=None,
    K=Range(10, 24, 1),
    n=Range(0.28, 0.42, 0.01),
    flow=Range(4000, 6000, 250, "L/h"),
    tubes=Range(20, 30, 2),
    bore=Range(45, 55, 5, "mm"),
    time=Range(25, 40, 1, "s"),
    efficiency=Range(0.5, 0.7, 0.05),
    density="1050 kg/m³",
    tube_length="3 m",
    tube_bore="20 mm",
    length="10 m",
    consistency="{K} Pa*s^{n}",
)
def baby_food_steriliser(given, method):
    """Design a level steriliser for {flow} of baby food ({density}, K = {K} Pa·sⁿ, n = {n}). The
    food passes a heater of {tubes} parallel tubes, each {tube_length} long with a {tube_bore}
    bore. It then needs a holding tube that keeps the fastest particle for {time}, and {length}
    more pipe; both have a bore of {bore}. Both ends are at zero gauge, and you may neglect
    kinetic energy. What shaft power does the pump need, at an efficiency of {efficiency}?
    """
    food = fluid(given)
    held = method.use(pf.holding_tube(food, given.flow, given.bore, given.time))
    method.steps.clear()  # the line below names them for each of its pipes
    held = method.term(
        method.step("holding_length", held, "fastest velocity × time"), "the holding tube"
    )
    pipe = Pipe(held + method.term(given.length, "the extra pipe"), given.bore)
    heater = Pipe(given.tube_length, given.tube_bore, tubes=given.tubes, name="Heater")
    pump = Pump(power=UNKNOWN, efficiency=given.efficiency)
    return pf.solve(food, [Tank(), pump, heater, pipe, Tank()], given.flow)
