"""Week 3: pipes and tanks.

A synthetic file of problems. It uses every feature that a lecturer is offered.
"""

import numpy as np

import pipeflow as pf
from pipeflow.homework.mistakes import Mistake

WATER = pf.Newtonian("998 kg/m3", "1 mPa.s")


@pf.problem("kPa", length=pf.Range(20, 60, 1, "m"), flow=pf.Range(2, 4, 0.1, "L/s"), bore="4 cm")
def garden_main(given):
    """Water (998 kg/m³, 1 mPa·s) flows at {flow} through {length} of smooth {bore} pipe,
    with ΣK = 3. Find the pressure drop."""
    line = [pf.Section(pf.UNKNOWN), pf.Pipe(given.length, given.bore, K=3), pf.Section()]
    return pf.solve(WATER, line, given.flow)


@pf.problem(
    "kPa",
    ("Find Re first.", "In laminar flow, f = 64/Re."),
    (pf.Mistake.FANNING, Mistake.RADIUS),
    "laminar",
    length=pf.Range(5, 9, 1, "m"),
)
def syrup_line(given, method):
    """Syrup (1300 kg/m³, 2 Pa·s) flows at 0.1 L/s in {length} of 4 cm pipe. Find the drop."""
    line = [pf.Section(pf.UNKNOWN), pf.Pipe(given.length, "4 cm"), pf.Section()]
    return method.solve(pf.Newtonian("1300 kg/m3", "2 Pa.s"), line, "0.1 L/s").answer


@pf.problem(
    "kPa",
    hints=["Start at the surface."],
    basis="absolute",
    figure=None,
    depth=pf.Range(2, 8, 0.5, "m"),
    lid=pf.Range(20, 60, 5, "kPa gauge"),
)
def closed_tank(given, method):
    """The air over {depth} of water is at {lid}. Find the absolute pressure at the bottom."""
    water = method.step("water", WATER.density * pf.g * given.depth, "Δp = ρgh")
    top = pf.absolute(given.lid)
    if method.made("the lid was forgotten"):
        top = pf.quantity("1 atm")
    return top + method.term(water, "the water's weight")


@pf.problem("m/s", optional=True, figure=None, hints="V = Q/A.", flow=pf.Range(1, 9, 1, "L/s"))
def warm_up(given, method):
    """Find the mean velocity of {flow} in a 5 cm pipe."""
    area = method.step("area", np.pi * method.bore(pf.quantity("5 cm")) ** 2 / 4, "A = πD²/4")
    return given.flow / area


@pf.problem(
    "hp",
    regime="turbulent",
    flow=pf.Range(80, 120, 5, "gal/min"),
    length=pf.Range(200, 400, 50, "ft"),
    efficiency=0.7,
    material="commercial steel",
    size="2 in sch 40",
    route="{length} of level pipe",
)
def farm_pump(given, method):
    """A pump of efficiency {efficiency} drives {flow} of water through {route}, of {material}
    and size {size}. Find the shaft power for the loss in those {length}."""
    pipe = pf.Pipe(given.length, given.size, roughness=given.material)
    drop = method.use(pf.solve(WATER, [pf.Section(pf.UNKNOWN), pipe, pf.Section()], given.flow))
    power = method.step("hydraulic_power", drop * given.flow, "P = QΔp")
    return method.either(
        power / given.efficiency,
        (power * given.efficiency, Mistake.EFFICIENCY),
        (power, "the efficiency was left out"),
    )


@pf.problem("kPa", figure="expansion", flow=pf.Range(3, 6, 0.5, "L/s"))
def wider_pipe(given):
    """Water flows at {flow} from a 4 cm pipe into a 6 cm pipe. Find the rise in pressure."""
    return pf.sudden_expansion(WATER, given.flow, "4 cm", "6 cm").pressure_rise


@pf.problem("L/s", marks=pf.Range(3, 9, 1), tolerance=pf.Range(1, 4, 1, "s"), figure=None)
def bucket(given):
    """A bucket fills by {marks} marks of 2 L in 20 s, timed to within {tolerance}.
    Find the largest flow that this could be."""
    return given.marks * pf.quantity("2 L") / (pf.quantity("20 s") - given.tolerance)


@pf.problem("", marks=4, tolerance=0.25, reading=pf.Range(10, 30, 1), figure=None)
def scale_reading(given):
    """A float stands at {reading}, and then rises by {marks} marks. Each mark may be too long by
    a quarter. Find the highest true reading."""
    return given.reading + 4 * (1 + given.tolerance)  # one value is only printed, one only read
