"""The "Your turn" exercises of notebook 2. Their statements and solutions are in the notebook."""

import pipeflow as pf
from pipeflow import UNKNOWN, Mistake, Pipe, Section
from pipeflow import equations as eq

LESS_USUAL = 1  # a slip's rarity


def area_of(bore, method):
    area = eq.area(bore)
    return method.either(
        area,
        (4 * area, Mistake.AREA, "the area was taken as πD², and not πD²/4"),
        (area / 4, Mistake.RADIUS, "the radius was put in πD²/4", LESS_USUAL),
    )


def wall_stress_of(given, method):
    stress = given.drop * given.bore / (4 * given.length)
    stress = method.either(
        stress,
        (4 * stress, Mistake.FACTOR, "the 4 of τw = DΔp/4L was forgotten"),
        (2 * stress, Mistake.RADIUS, "τw = RΔp/2L was used with the diameter", LESS_USUAL),
    )
    return method.step("wall_stress", stress, "τw = DΔp/4L")


@pf.exercise(
    "Pa·s",
    hints=(
        "Find the stress from equation 2.3. Only the shear rate is raised to the power n.",
        "The apparent viscosity is that whole stress, divided by the shear rate (equation 2.5).",
    ),
    yield_stress="15 Pa",
    consistency="6 Pa·s^0.4",
    index="0.4",
    shear_rate="50 1/s",
)
def ketchup(given, method):
    K, n, rate = given.consistency, given.index, given.shear_rate
    viscous = eq.power_law_stress(K, n, rate)
    stress = method.term(given.yield_stress, "the yield stress") + viscous
    method.step("stress", stress, "τ = τy + Kγ̇ⁿ")
    return method.either(
        eq.apparent_viscosity(stress, rate),
        (n * viscous / rate, Mistake.FORMULA, "the slope of the flow curve was used, and not τ/γ̇"),
    )


@pf.exercise(
    "",
    hints=(
        "The wall stress is equation 2.9: eq.power_law_wall_stress(K, n, V, D).",
        "Put that stress in the first form of equation 2.10. It needs no viscosity.",
    ),
    density="1250 kg/m³",
    consistency="2.5 Pa·s^0.45",
    index="0.45",
    flow="3 L/s",
    bore="5 cm",
)
def is_the_paint_laminar(given, method):
    paint = pf.PowerLaw(given.density, given.consistency, given.index)
    line = [Section(UNKNOWN), Pipe("1 m", given.bore), Section()]  # any length will do
    pipe = pf.solve(paint, line, given.flow).pipes[0]
    stress = method.use(pipe.wall_stress)
    method.steps.pop("friction", None)  # it depends on that length, which is not in the statement
    V = method.steps["velocity"].value
    Re = eq.metzner_reed_reynolds(given.density, V, stress)
    rate = eq.wall_shear_rate(eq.tube_rate(V, given.bore), given.index)
    at_the_wall = eq.reynolds(given.density, V, given.bore, eq.apparent_viscosity(stress, rate))
    return method.either(
        Re,
        (Re / 8, Mistake.FACTOR, "the 8 of Re = 8ρV²/τw was forgotten"),
        (64 / Re, Mistake.FORMULA, "the friction factor 8τw/ρV² was given for Re", LESS_USUAL),
        (
            at_the_wall,
            Mistake.FORMULA,
            "the apparent viscosity at the wall was put in ρVD/μ, in place of equation 2.10",
        ),
    )


@pf.exercise(
    "kPa",
    hints=(
        "Find V from the flow, and then the wall stress from equation 2.9.",
        "Both (3n + 1)/4n and 8V/D are raised to the power n, but K is not. Write / (4 * n).",
        "Equation 2.6 turns the wall stress into a pressure drop.",
    ),
    tolerance=0.005,
    flow=["0.8 L/s", "12 gal/min", "0.5 L/s", "20 mL/s"],
    bore=["4 cm", "2 in", "3 cm", "15 mm"],
    length=["12 m", "60 ft", "8 m", "2 m"],
    consistency=["15 Pa·s^0.4", "4 Pa·s^0.6", "0.9 Pa·s", "0.2 Pa·s^1.4"],
    index=[0.4, 0.6, 1, 1.4],
)
def any_power_law(given, method):
    fluid = pf.PowerLaw("1000 kg/m³", given.consistency, given.index)  # laminar at any real density
    line = [Section(UNKNOWN), Pipe(given.length, given.bore), Section()]
    drop, n = method.use(pf.solve(fluid, line, given.flow)), given.index
    return method.either(
        drop,
        (drop * n ** (2 * n), Mistake.FORMULA, "the brackets in / (4 * n) were left out"),
        (
            drop * (4 * n / (n + 1)) ** n,
            Mistake.FORMULA,
            "the velocity's factor (3n + 1)/(n + 1) was used for the shear rate's, (3n + 1)/4n",
            LESS_USUAL,
        ),
        (
            drop * given.bore / (4 * given.length),
            Mistake.FACTOR,
            "the wall stress was returned, and not the pressure drop of equation 2.6",
        ),
    )


@pf.exercise(
    "L/h",
    hints=(
        "The fastest particle may move at L/t, and no faster.",
        "Equation 2.8 gives the mean velocity, which is lower than that.",
        "One tube carries V times its area. The bundle carries that much in every tube.",
    ),
    index="0.35",
    tubes="48",
    length="6 m",
    bore="16 mm",
    time="15 s",
)
def custard_bundle(given, method):
    n = given.index
    fastest = method.step("fastest_velocity", given.length / given.time, "umax = L/t")
    ratio = method.either(
        (3 * n + 1) / (n + 1),
        (1, Mistake.MEAN),
        (2, Mistake.PARABOLA),
        ((n + 1) / (3 * n + 1), Mistake.FORMULA, "the ratio (3n + 1)/(n + 1) was inverted"),
        (
            (3 * n + 1) / (4 * n),
            Mistake.FORMULA,
            "the shear rate's factor (3n + 1)/4n was used for the velocity's, (3n + 1)/(n + 1)",
            LESS_USUAL,
        ),
    )
    V = method.step("velocity", fastest / ratio, "V = umax (n + 1)/(3n + 1)")
    tubes = method.either(given.tubes, (1, Mistake.TUBES, "only one tube's flow was counted"))
    return tubes * V * area_of(given.bore, method)


@pf.exercise(
    "Pa·s",
    hints=(
        "The pressure drop gives the wall stress (equation 2.6), and the flow gives 8V/D.",
        "Equation 2.13 turns 8V/D into the true shear rate at the wall.",
        "Divide the wall stress by that true rate (equation 2.5).",
    ),
    length="0.8 m",
    bore="6 mm",
    flow="4 mL/s",
    drop="64 kPa",
    slope="0.4",
)
def lotion_in_a_tube(given, method):
    D, n = given.bore, given.slope
    stress = wall_stress_of(given, method)
    V = method.step("velocity", given.flow / area_of(D, method), "V = Q/(πD²/4)")
    rate = method.either(eq.tube_rate(V, D), (V / D, Mistake.FACTOR, "the 8 of 8V/D was forgotten"))
    method.step("tube_rate", rate, "8V/D")
    factor = (3 * n + 1) / (4 * n)
    factor = method.either(
        factor,
        (1, Mistake.FORMULA, "8V/D was used as the true shear rate, without equation 2.13"),
        (1 / factor, Mistake.FORMULA, "the correction (3n′ + 1)/4n′ was inverted", LESS_USUAL),
        (factor**n, Mistake.FORMULA, "the correction (3n′ + 1)/4n′ was raised to the power n′"),
        (factor * n**2, Mistake.FORMULA, "the brackets in / (4 * n) were left out", LESS_USUAL),
    )
    true_rate = method.step("wall_shear_rate", factor * rate, "γ̇w = [(3n′ + 1)/4n′] 8V/D")
    return eq.apparent_viscosity(stress, true_rate)


@pf.exercise(
    "L/s",
    hints=(
        "The pressure drop gives the wall stress (equation 2.6). Is it above the yield stress?",
        "Equation 2.15 then gives 8V/D, with no need for trials.",
        "Multiply 8V/D by D/8 for V, and then by the area.",
    ),
    yield_stress="45 Pa",
    plastic_viscosity="0.25 Pa·s",
    length="30 m",
    bore="8 cm",
    drop="105 kPa",
)
def grout_line(given, method):
    D = given.bore
    stress = wall_stress_of(given, method)
    xi = given.yield_stress / stress
    bracket = method.either(
        1 - 4 * xi / 3 + xi**4 / 3,
        (1, Mistake.TERM, "the yield stress was left out, as for a Newtonian fluid"),
        (1 - xi, Mistake.FORMULA, "the true rate at the wall, (τw − τy)/μp, was taken for 8V/D"),
        (1 - 4 * xi / 3, Mistake.TERM, "the term ξ⁴/3 of equation 2.15 was left out"),
        (1 - 4 * xi / 3 - xi**4 / 3, Mistake.SIGN, "the term ξ⁴/3 has the wrong sign", LESS_USUAL),
    )
    rate = method.step("tube_rate", stress / given.plastic_viscosity * bracket, "equation 2.15")
    V = method.either(rate * D / 8, (rate * D, Mistake.FACTOR, "the 8 of 8V/D was forgotten"))
    return method.step("velocity", V, "V = (8V/D) D/8") * area_of(D, method)
