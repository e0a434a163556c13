"""The "Your turn" exercises of notebook 4. Their statements and solutions are in the notebook."""

import numpy as np

import pipeflow as pf
from pipeflow import UNKNOWN, Mistake, Port
from pipeflow import equations as eq


def area(bore, method):
    right = eq.area(bore)
    return method.either(right, (4 * right, Mistake.AREA, "the area was taken as πD², not πD²/4"))


@pf.exercise(
    "",
    hints=(
        "Equation 4.2 gives the loss from the two velocities.",
        "K is that loss divided by V₁²/2. It has no unit.",
    ),
    flow="6 L/s",
    narrow_bore="4 cm",
    wide_bore="7 cm",
)
def loss_coefficient_from_theory(given, method):
    V1 = eq.mean_velocity(given.flow, given.narrow_bore)
    V2 = method.either(
        eq.mean_velocity(given.flow, given.wide_bore),
        (V1 * given.narrow_bore / given.wide_bore, Mistake.AREA, "the bores were not squared"),
    )
    loss = method.either(
        eq.expansion_loss(V1, V2),
        ((V1**2 - V2**2) / 2, Mistake.FORMULA, "V₁² − V₂² was used where (V₁ − V₂)² belongs"),
        (V1 * (V1 - V2) / 2, Mistake.FORMULA, "the bracket 1 − V₂/V₁ was not squared"),
    )
    method.step("loss", loss, "(V₁ − V₂)²/2")
    kinetic = method.either(
        V1**2 / 2,
        (V2**2 / 2, Mistake.KINETIC, "K was based on the velocity in the wide pipe"),
        (V1**2, Mistake.HALF),
    )
    return (loss / kinetic).to("")


@pf.exercise(
    "L/s",
    hints=(
        "In equation 4.3, λ² is s. Divide by s(1 − s)ρ, and take the root with np.sqrt.",
        "That root is Vj − Vs, so add Vs.",
        "The jet's flow is its velocity times its own area, eq.area(given.jet_bore).",
    ),
    jet_bore="16 mm",
    pipe_bore="40 mm",
    density="998 kg/m³",
    pressure_rise="25 kPa",
    slow_velocity="1.5 m/s",
)
def ejector_for_a_cellar(given, method):
    ratio = given.jet_bore / given.pipe_bore
    s = method.either(
        ratio**2,
        (ratio, Mistake.AREA, "the ratio of the bores was used where its square belongs"),
        (ratio**4, Mistake.AREA, "s was squared, though it is already λ²"),
    )
    factor = method.either(
        s * (1 - s),
        (s, Mistake.FACTOR, "the factor 1 − λ² was left out"),
        (s * (1 - s) / 2, Mistake.FORMULA, "a ½ was put in, but the momentum balance has none"),
    )
    Vj = np.sqrt(given.pressure_rise / (factor * given.density))
    Vj = Vj + method.term(given.slow_velocity, "the slow stream's velocity")
    method.step("jet_velocity", Vj.to("m/s"), "Vs + √[Δp/ρλ²(1 − λ²)]")
    bore = method.either(
        given.jet_bore, (given.pipe_bore, Mistake.AREA, "the pipe's area was used for the jet's")
    )
    return Vj * area(bore, method)


@pf.exercise(
    "N",
    hints=(
        "Each branch carries half of the flow. Find its velocity, and then use equation 4.5.",
        "An outlet pushes against its flow, so each branch gives −F₂ cos θ along x.",
    ),
    density="998 kg/m³",
    flow="40 L/s",
    inlet_pressure="150 kPa",
    inlet_bore="10 cm",
    branch_bore="6 cm",
    branch_pressure="135 kPa",
    angle="30°",
)
def y_junction(given, method):
    rho, Q = given.density, given.flow
    A1, A2 = eq.area(given.inlet_bore), eq.area(given.branch_bore)
    if method.made(Mistake.MOMENTUM):
        rho = 0 * rho
    F1 = rho * Q * (Q / A1) + given.inlet_pressure * A1

    w, V = method.either(
        (rho * Q / 2, Q / 2 / A2),
        ((rho * Q, Q / A2), Mistake.OTHER, "the whole flow was sent through each branch"),
        ((rho * Q, Q / 2 / A2), Mistake.OTHER, "a branch was given the whole mass flow"),
        ((rho * Q / 2, Q / A2), Mistake.OTHER, "a branch's velocity came from the whole flow"),
        ((0 * rho * Q, Q / A2), Mistake.TERM, "the branch's momentum wV was left out"),
    )
    p = method.either(
        given.branch_pressure,
        (0 * given.branch_pressure, Mistake.TERM, "the branch's pressure force was left out"),
        (pf.absolute(given.branch_pressure), Mistake.GAUGE),
    )
    F2 = method.step("branch_force", (w * V + p * A2).to("N"), "wV + pA, for one branch")

    cos, sin = np.cos(given.angle), np.sin(given.angle)
    return F1 - F2 * method.either(
        2 * cos,
        (cos, Mistake.TERM, "only one of the two branches was counted"),
        (-2 * cos, Mistake.SIGN, "the branches' forces were added, but an outlet pushes back"),
        (2 * sin, Mistake.FORMULA, "the sine was used where the cosine belongs"),
        (2, Mistake.FACTOR, "the branches' forces were not multiplied by cos θ"),
    )


@pf.exercise(
    "N",
    hints=(
        "Find V₁ and V₂, and then the outlet's pressure from equation 4.4.",
        "Equation 4.5 gives F₁ and F₂, with w = ρQ. Equation 4.6 gives Fx and Fy.",
        "The size of the force is np.sqrt(Fx**2 + Fy**2).",
    ),
    tolerance=0.002,
    flow=["45 L/s", "12 L/s", "300 gal/min", "8 L/s"],
    inlet_bore=["12 cm", "6 cm", "4 in", "5 cm"],
    outlet_bore=["8 cm", "6 cm", "2.5 in", "2.5 cm"],
    pressure=["110 kPa", "40 kPa", "20 psi", "250 kPa"],
    angle=["120°", "180°", "45°", "0°"],
    K=[0.6, 1.5, 0.3, 0.05],
    density=["998 kg/m³", "1200 kg/m³", "55 lb/ft³", "998 kg/m³"],
)
def any_bend(given, method):
    rho, Q, p1 = given.density, given.flow, given.pressure
    V1, V2 = eq.mean_velocity(Q, given.inlet_bore), eq.mean_velocity(Q, given.outlet_bore)
    no_loss = eq.outlet_pressure(p1, rho, V1, V2)
    p2 = method.either(
        eq.outlet_pressure(p1, rho, V1, V2, given.K),
        (p1, Mistake.TERM, "the inlet's pressure was used at the outlet too"),
        (no_loss, Mistake.TERM, "the loss K was left out of the outlet's pressure"),
        (no_loss - given.K * rho * V1**2 / 2, Mistake.FORMULA, "K was based on V₁, and not on V₂"),
    )
    inlet = Port(flow=Q, diameter=given.inlet_bore, pressure=p1)
    angle = method.either(given.angle, ("90°", Mistake.FORMULA, "the turn was taken to be 90°"))
    outlet = Port(flow=Q, diameter=given.outlet_bore, pressure=p2, direction=angle)
    bend = pf.momentum_balance(pf.Newtonian(rho), [inlet], [outlet])
    return method.either(
        method.use(bend.size),
        (bend.x, Mistake.TERM, "only Fx was returned, but the size is √(Fx² + Fy²)"),
        (bend.x + bend.y, Mistake.FORMULA, "Fx and Fy were added, but the size is √(Fx² + Fy²)"),
    )


@pf.exercise(
    "m³/s",
    hints=(
        "Equation 4.9 needs the stagnation pressure minus the static pressure.",
        "It gives the velocity on the axis. The flow is the mean velocity times the area.",
    ),
    density="1.2 kg/m³",
    bore="25 cm",
    stagnation_pressure="430 Pa",
    static_pressure="250 Pa",
    mean_over_axis="0.82",
)
def air_in_a_duct(given, method):
    static = method.term(given.static_pressure, "the static pressure")
    difference = method.either(
        given.stagnation_pressure - static,
        (given.static_pressure, Mistake.FORMULA, "the static pressure was used as the difference"),
    )
    difference = method.either(difference, (difference / 2, Mistake.HALF))
    u = method.step("axis_velocity", eq.pitot_velocity(difference, given.density), "√(2Δp/ρ)")
    V = method.either(
        u * given.mean_over_axis,
        (u, Mistake.FACTOR, "the velocity on the axis was used as the mean"),
        (u / given.mean_over_axis, Mistake.FACTOR, "the mean was made faster than the axis"),
    )
    return method.step("mean_velocity", V) * area(given.bore, method)


@pf.exercise(
    "mm",
    hints=(
        "Square equation 4.10, and solve it for Δp. Keep the factor 1 − (A₀/A)².",
        "Equation 4.11 gives the reading. There is water above the manometer's liquid.",
    ),
    throat="5 cm",
    C="0.98",
    bore="8 cm",
    density="998 kg/m³",
    flow="6 L/s",
    manometer_density="2950 kg/m³",
)
def how_tall_a_manometer(given, method):
    venturi = pf.meter(
        pf.Newtonian(given.density),
        given.bore,
        given.throat,
        flow=given.flow,
        pressure_drop=UNKNOWN,
        discharge_coefficient=given.C,
    )
    drop = method.step("pressure_drop", method.use(venturi.pressure_drop), "from equation 4.10")
    heavier = method.either(
        given.manometer_density - given.density,
        (
            given.manometer_density,
            Mistake.MANOMETER,
            "the water above the manometer's liquid was forgotten: Δp = (ρm − ρ)gh",
        ),
        (given.density, Mistake.MANOMETER, "the reading was taken as a head of water"),
    )
    return drop / (heavier * pf.g)


@pf.exercise(
    "kPa",
    hints=(
        "Write equation 4.13 for two ports in a row, and add them. What cancels?",
        "Only the velocities at the two ends remain. At the closed end, the water is at rest.",
    ),
    density="998 kg/m³",
    bore="6 cm",
    flow="9 L/s",
    k="0.45",
)
def along_a_header(given, method):
    V = method.step("inlet_velocity", (given.flow / area(given.bore, method)).to("m/s"), "Q/A")
    k = method.either(
        given.k,
        (given.k / 2, Mistake.FORMULA, "a ½ was put in, but equation 4.13 has k in its place"),
        (1 / 2, Mistake.FORMULA, "Bernoulli's ½ was used in place of the measured k"),
        (1, Mistake.FACTOR, "k was left out"),
    )
    return k * given.density * V**2


@pf.exercise(
    "m",
    hints=(
        "Write the energy balance from the surface to the crest, where the pressure is pv.",
        "That gives V²/2g. The water at the crest moves, so it uses 1 + 2.5 velocity heads.",
        "Now write the balance from the surface to the outlet, with all the losses and the jet.",
    ),
    density="992 kg/m³",
    vapour_pressure="7.4 kPa",
    crest="5 m",
    K_before="2.5",
    K_after="4.2",
    atmosphere="101.3 kPa",
)
def faster_siphon(given, method):
    p_v = method.either(given.vapour_pressure, (0 * given.vapour_pressure, Mistake.VAPOUR))
    at_rest = (given.atmosphere - p_v) / (given.density * pf.g)
    spare = at_rest - method.term(given.crest, "the crest's height", Mistake.LIFT)
    before, whole = 1 + given.K_before, 1 + given.K_before + given.K_after
    to_crest, to_outlet = method.either(
        (before, whole),
        ((before - 1, whole), Mistake.KINETIC, "the velocity head at the crest was left out"),
        ((before, whole - 1), Mistake.KINETIC, "the velocity head at the outlet was left out"),
        ((before - 1, whole - 1), Mistake.KINETIC, "the water's own velocity head was left out"),
        ((whole, whole), Mistake.TERM, "the losses after the crest were also counted before it"),
        ((1, whole), Mistake.TERM, "the losses before the crest were left out of its pressure"),
        ((before, 1 + given.K_after), Mistake.TERM, "the rising leg was left out of the fall"),
    )
    velocity_head = method.step("velocity_head", (spare / to_crest).to("m"), "V²/2g, at the limit")
    fall = to_outlet * velocity_head
    from_crest = "the fall was measured from the crest, and not from the surface"
    return method.either(fall, (fall + given.crest, Mistake.LIFT, from_crest))
