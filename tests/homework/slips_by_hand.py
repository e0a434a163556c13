"""Every slip's wrong answer, worked in plain SI floats. Nothing here comes from the package.

Each function works one problem for a student `s`, who makes the slip whose words they were given.
A slip is known by a part of its words.
"""

from math import cos, hypot, log, log10, nan, pi, radians, sin, sqrt

G, R, ATM, FOOT = 9.80665, 8.314462618, 101325.0, 0.3048
GC = G / FOOT


class Student:
    def __init__(self, words=""):
        self.words, self.steps = words, {}

    def does(self, part):
        return part in self.words

    def pick(self, right, wrong):
        return next((value for part, value in wrong.items() if self.does(part)), right)

    def term(self, value, name):
        return self.pick(value, {f"{name} was left out": 0, f"{name} has the wrong sign": -value})

    def ratio(self, value, name):
        """A step that is a plain number."""
        wrong = {"turned upside down": 1 / value, "squared, or": value**2, "not sq": sqrt(value)}
        return self.pick(value, {f"your {name} was {how}": x for how, x in wrong.items()})


def bisect(function, low, high):
    """The root between two positive values, or NaN."""
    starts_below = function(low) < 0
    if starts_below == (function(high) < 0):
        return nan
    for _ in range(45):
        middle = sqrt(low * high)
        if (function(middle) < 0) == starts_below:
            low = middle
        else:
            high = middle
    return low


def bore(s, D):
    return s.pick(D, {"where the diameter belongs": D / 2, "doubles the diameter": 2 * D})


def area(s, D):
    wrong = {"as πD², and": pi * D**2, "as D², without": D**2, "as πD²/2": pi * D**2 / 2}
    wrong |= {"bore was not squared": pi * D / 4, "π was lost": D**2 / 4}
    wrong["bore in feet was not squared"] = pi * (D / FOOT) / 4 * FOOT**2
    return s.pick(pi * D**2 / 4, wrong)


def velocity(s, Q, D):
    wrong = {"became Q/π × D²/4": Q / pi * D**2 / 4, "became Q/(πD²)/4": Q / (pi * D**2) / 4}
    return s.pick(Q / area(s, D), wrong)


def fanning(s, f):
    return s.pick(f, {"Fanning's factor was used": f / 4, "put in Fanning's": 4 * f})


def root(s, square):
    return square if s.does("square root was forgotten") else sqrt(square)


# Lines


def head(s, V):
    wrong = {
        "V² was used for V²/2": V**2,
        "velocity was not squared": V / 2,
        "velocity in ft/s was not squared": V / FOOT / 2 * FOOT**2,
        "g = 9.81 was used with a velocity": G * FOOT * (V / FOOT) ** 2 / (2 * G),
        "V²/2 × 9.81": G * (V**2 / 2 * G),
        "V²/2 × 32.2": G * FOOT * ((V / FOOT) ** 2 / 2 * GC),
    }
    return s.pick(V**2 / 2, wrong)


def colebrook(Re, relative, logarithm=log10):
    y = 5.0  # 1/√f
    for _ in range(60):
        y = (y - 2 * logarithm(relative / 3.7 + 2.51 * y / Re)) / 2
    return 1 / y**2


def reynolds(s, rho, mu, V, D):
    wrong = {
        "kinematic viscosity was used": rho * V * D / (mu / rho),
        "radius was used in the Reynolds": rho * V * (D / 2) / mu,
        "density was left out of the Reynolds": V * D / mu,
        "viscosity was not converted": rho * V * D / (1000 * mu),
    }
    return s.pick(rho * V * D / mu, wrong)


def darcy(s, rho, mu, V, D, roughness):
    Re = reynolds(s, rho, mu, V, D)
    if Re < 2100:
        if s.does("a turbulent friction formula"):
            return colebrook(Re, roughness / D)
        return s.pick(64 / Re, {"Blasius": 0.3164 / Re**0.25, "0.02 was assumed, but": 0.02})
    wrong = {"in mm was not": 1000 * roughness, "roughness was not": roughness}
    wrong["divided by the bore in metres"] = 1000 * roughness / D
    return turbulent(s, Re, s.pick(roughness / D, wrong))


def turbulent(s, Re, relative):
    relative = s.pick(relative, {"as smooth": 0})
    if relative > 0.5:  # Swamee and Jain's formula still gives a number
        return 0.25 / log10(relative / 3.7 + 5.74 / Re**0.9) ** 2
    if s.does("in Colebrook's equation"):
        return colebrook(Re, relative, log)
    if s.does("fully rough"):
        return 1 / (1.1364 - 2 * log10(relative)) ** 2  # 2 log₁₀ 3.7 is 1.1364
    f = colebrook(Re, relative)
    with_ln = (sqrt(f) / log(10)) ** 2  # in the last evaluation of the formula
    return s.pick(f, {"laminar f = 64/Re": 64 / Re, "logarithm ln": with_ln, "√f was not": sqrt(f)})


def over_bore(s, L, D):
    return L / s.pick(
        D, {"radius was used in L/D": D / 2, "mm in L/D": 1000 * D, "inches in L/D": 12 * D}
    )


def length_and_fittings(s, per_diameter, V, D, L, K=0, Le=0, name="the wall friction"):
    loss = s.term(per_diameter * over_bore(s, L, D), name)
    wrong = {"the fittings were left out": 0, "added as metres": Le / D, "as feet": Le * FOOT / D}
    loss += s.pick(per_diameter * s.pick(Le, wrong), {"used as a K": Le * head(s, V)})
    if K and s.does("all the friction was left out"):
        return 0
    if K and s.does("only ΣK, and not fL/D"):
        loss /= V**2 / 2
    return loss + s.pick(K * head(s, V), {"(ΣK) were left": 0, "multiplied by f": K * per_diameter})


def pipe(s, Q, L, D, rho=1000, mu=1e-3, roughness=0, f=None, **more):
    """The velocity and the loss, for a Newtonian fluid."""
    D = bore(s, D)
    V = velocity(s, Q, D)
    f = fanning(s, f or darcy(s, rho, mu, V, D, roughness))
    per_diameter = f * s.pick(head(s, V), {"forgotten in the wall friction": V**2})
    return V, length_and_fittings(s, per_diameter, V, D, L, **more)


def lift(s, z, rho=1000):
    wrong = {
        "g was left out of the lift": z,
        "density was left out of the lift": G * z / rho,
        "g = 32.2 was used with a height": GC * z,
        "g = 9.81 was used with a height": G * (z / FOOT) * FOOT**2,
        "in slugs and feet": z / FOOT * FOOT**2,
        "gc was forgotten in the lift": G * z * GC,
    }
    return s.pick(G * s.term(z, "(the lift, ρgΔz)"), wrong)


def end_pressure(s, p, end):
    wrong = {f"at the {end}, by taking off": p - ATM, f"mixed up at the {end}": p + ATM}
    return s.pick(s.term(p, f"the {end}'s pressure"), wrong)


def pressure_energy(s, dp):
    return s.pick(
        dp / 1000, {"p/ρ was used as a head": G * dp / 1000, "p/ρ × g": G * dp / 1000 * G}
    )


def extra_head(s, V):
    return s.pick(0, {"exit was counted twice": head(s, V), "both ends move alike": head(s, V)})


def jet(s, V):
    return s.term(head(s, V), "the kinetic energy, V²/2,") + extra_head(s, V)


def efficiency(s, eta):
    return s.pick(eta, {"applied the wrong way": 1 / eta, "efficiency was left out": 1})


def guess(s):
    return s.pick(None, {"0.02 was assumed, and": 0.02, "never updated": 0.02, "f = 0.03": 0.03})


def pump_power(s):
    V, loss = pipe(s, 0.004, 40, 0.05, roughness=1.5e-4, f=guess(s), K=3, Le=60)
    pressure = pressure_energy(s, end_pressure(s, 120e3, "outlet") - end_pressure(s, 50e3, "inlet"))
    work = pressure + jet(s, V) + lift(s, 6) + loss + s.term(2 * G, "the stated loss")
    return 1000 * 0.004 * work / efficiency(s, 0.7)


def pump_head(s):
    return pump_power(s) * efficiency(s, 0.7) / (1000 * G * 0.004)


def turbine_power(s):
    V, loss = pipe(s, 0.05, 300, 0.2, f=0.018)
    return efficiency(s, 0.8) * 1000 * 0.05 * -(lift(s, -50) + loss + jet(s, V))


turbine_duty = turbine_power


def oil_pump_power(s):
    V, loss = pipe(s, 0.004, 40, 0.05, rho=800, f=0.03)
    dp = end_pressure(s, 200e3, "outlet")
    pushing = pressure_energy(s, dp) * 1000 / s.pick(800, {"into a head": 1000})
    return s.pick(800, {"in the power": 1000}) * 0.004 * (pushing + loss + extra_head(s, V))


def laminar_drop(s):
    V, loss = pipe(s, 0.002, 20, 0.04, rho=900, mu=0.1)
    return 900 * (loss + extra_head(s, V))


def two_pipes_and_a_valve(s):
    _, first = pipe(s, 0.004, 30, 0.06, f=0.02, name="the wall friction of the wide")
    V, second = pipe(s, 0.004, 10, 0.04, f=0.025, name="the wall friction of the narrow")
    valve = 1e5 * (0.004 * 3600 / 25) ** 2
    change = head(s, 0.004 / area(s, 0.03)) - head(s, 0.004 / area(s, 0.08))
    kinetic = s.term(change, "the kinetic energy, V²/2,") + extra_head(s, V)
    return 1000 * (first + second + kinetic) + valve


def drop_in_the_narrow_pipe(s):
    return 1000 * pipe(s, 0.004, 10, 0.04, f=0.025, name="the wall friction of the narrow")[1]


def unknown_flow(s):
    def flow(f):
        def spare(Q):
            V, loss = pipe(s, Q, 60, 0.03, roughness=1e-4, f=f)
            return pressure_energy(s, end_pressure(s, 250e3, "inlet")) - loss - extra_head(s, V)

        return bisect(spare, 1e-7, 10)

    circle = pi * 0.03**2 / 4
    if s.does("stopped after one step"):
        return flow(darcy(s, 1000, 1e-3, flow(0.02) / circle, 0.03, 1e-4))
    return flow(guess(s)) / s.pick(1, {"not multiplied by the area": circle})


def tube_rate(s, V, D):
    wrong = {"the 8 of": V / D, "as 4V/D": 4 * V / D, "radius was used in the shear": 16 * V / D}
    return s.pick(8 * V / D, wrong)


def stress_per_diameter(s, stress):
    return stress * s.pick(4, {"the 4 of Δp": 1, "Δp = 2τw L/R": 2})


def _bundle(s):
    K, n, D = 30, 0.4, bore(s, 0.03)
    V = velocity(s, 0.001 / s.pick(5, {"through each tube": 1}), D)
    rate, c = tube_rate(s, V, D), (3 * n + 1) / (4 * n)
    wrong = {
        "without the correction": K * rate**n,
        "4n was not raised": K * c * rate**n,
        "4n was turned upside down": K * (rate / c) ** n,
        "K was used as a Newtonian": K * rate,
        "shear rate was not raised": K * c * rate,
        "apparent viscosity": K * (c * rate) ** n / (c * rate),
        "multiplied by n": K * c * rate * n,
        "(3n + 1)/4 × n": K * ((3 * n + 1) / 4 * n * rate) ** n,
        "K was raised": K**n * (c * rate) ** n,
    }
    per_diameter = stress_per_diameter(s, s.pick(K * (c * rate) ** n, wrong)) / 1100
    loss = length_and_fittings(s, per_diameter, V, D, 4, K=2, Le=30) * s.pick(1, {"added up": 5})
    return V, 1100 * loss


def drop_in_the_bundle(s):
    return _bundle(s)[1]


def power_law_bundle(s):
    V, drop = _bundle(s)
    return end_pressure(s, 30e3, "outlet") + drop + 1100 * extra_head(s, V)


def bingham_drop(s):
    D = bore(s, 0.05)
    V = velocity(s, 0.001, D)

    def buckingham(stress):
        return stress / 0.8 * (1 - 4 / 3 * 40 / stress + (40 / stress) ** 4 / 3)

    stress = bisect(lambda stress: buckingham(stress) - tube_rate(s, V, D), 40, 1e5)
    stress += s.term(40, "the yield stress") - 40
    loss = length_and_fittings(s, stress_per_diameter(s, stress) / 1200, V, D, 15)
    return 1200 * (loss + extra_head(s, V))


def bingham_at_rest(s):
    return length_and_fittings(s, stress_per_diameter(s, 40), 0, bore(s, 0.05), 15, Le=100)


def holding_length(s):
    n = 0.3
    wrong = {
        "the mean velocity was used": 1,
        "twice the mean": 2,
        "1.2 times the mean": 1.2,
        "(n + 1) was turned upside down": (n + 1) / (3 * n + 1),
        "(3n + 1)/n + 1": (3 * n + 1) / n + 1,
        "shear rate's factor": (3 * n + 1) / (4 * n),
    }
    return velocity(s, 0.001, bore(s, 0.05)) * s.pick((3 * n + 1) / (n + 1), wrong) * 20


# Devices


def _either_side_of_a_step(s):
    V1, V2 = 0.01 / area(s, bore(s, 0.05)), 0.01 / area(s, bore(s, 0.09))
    return V1, s.pick(V2, {"ratio of the bores": V1 * 0.05 / 0.09})


def expansion_rise(s):
    V1, V2 = _either_side_of_a_step(s)
    wrong = {
        "Bernoulli": (V1**2 - V2**2) / 2,
        "given for the rise": (V1 - V2) ** 2 / 2,
        "the loss was added": (V1**2 - V2**2) / 2 + (V1 - V2) ** 2 / 2,
        "V₁ was used for V₂": V1 * (V1 - V2),
        "the sign of V₂": V2 * (V1 + V2),
        "a ½ was put": V2 * (V1 - V2) / 2,
        "at each end": V1**2 - V2**2,
        "(1 − A₁/A₂)² was not": (V1**2 - V2**2 - (1 - (5 / 9) ** 2) * V1**2) / 2,
        "the velocity after it": (V1**2 - V2**2 - (1 - (5 / 9) ** 2) ** 2 * V2**2) / 2,
        "as into a tank": -(V2**2) / 2,
    }
    return 1000 * s.pick(V2 * (V1 - V2), wrong)


def expansion_loss(s):
    V1, V2 = _either_side_of_a_step(s)
    return s.pick((V1 - V2) ** 2, {"taken as lost": V1**2 - V2**2}) / (2 * G)


def approach(s, beta):
    wrong = {"velocity in the pipe": 1, "ratio of areas": 1 - beta**2, "sign in 1 −": 1 + beta**4}
    return s.pick(1 - beta**4, wrong)


def coefficient(s, C):
    return s.pick(C, {"C was forgotten": 1, "coefficient divides": 1 / C, "upside down": 1 / C})


def meter_flow(s, drop=20e3, d=0.06):
    hole = s.pick(area(s, bore(s, d)), {"the pipe's area was used": pi * 0.1**2 / 4})
    square = s.pick(2, {"the 2 of 2Δp": 1}) * drop / 1000 / approach(s, d / 0.1)
    return coefficient(s, 0.62) * hole * root(s, square)


def meter_drop(s):
    return bisect(lambda drop: meter_flow(s, drop) - 0.01, 1e-3, 1e9)


def meter_throat(s):
    return bisect(lambda d: meter_flow(s, d=d) - 0.01, 1e-4, 0.0999)


def push(s, w, V, p, A):
    """wV + pA at one port."""
    wrong = {"without the flow's momentum": 0, "flux, wV, has the wrong": -1, "a ½ was put": 0.5}
    momentum = w * V * s.pick(1, wrong | {"gc was forgotten in the momentum": GC})
    wrong = {"pA, were left out": 0, "where gauge pressure belongs": p + ATM, "taken off": p - ATM}
    wrong["pA, have the wrong sign"] = -p
    return momentum, s.pick(p, wrong) * A if p else 0


def leaving(s, momentum, pressure):
    momentum = s.pick(momentum, {"outlet's momentum": -momentum})
    return (momentum + pressure) * s.pick(-1, {"only one end": 0, "outlet's push": 1})


def _bend(s):
    A1, A2 = area(s, bore(s, 0.1)), area(s, bore(s, 0.07))
    inlet = sum(push(s, 30, 0.03 / A1, 250e3, A1))
    outlet = leaving(s, *push(s, 30, 0.03 / A2, 200e3, A2))
    along, across = cos(radians(60)), sin(radians(60))
    if s.does("a sine and a cosine"):
        along, across = across, along
    return inlet + outlet * along, outlet * across - s.term(150, "the weight")


def bend_size(s):
    return hypot(*_bend(s))


def bend_y(s):
    return _bend(s)[1]


def jet_on_a_vane(s):
    w = 1000 * 20 * area(s, bore(s, 0.04))
    return sum(push(s, w, 20, 0, 0)) - leaving(s, *push(s, w, 20, 0, 0))


def nozzle_on_a_hose(s):
    A1, A2 = area(s, bore(s, 0.08)), area(s, bore(s, 0.03))
    w = 1000 * 3 * A1
    return sum(push(s, w, 3, 230e3, A1)) + leaving(s, *push(s, w, 3 * A1 / A2, 0, A2))


def rocket_thrust(s):
    return abs(sum(push(s, 10, 2400, -40e3, area(s, bore(s, 0.3)))))


def sprinkler_rotation(s):
    V = 0.0005 / area(s, bore(s, 0.01))
    return -sum(push(s, 0.5, V, 0, 0)) * 0.2 / (0.5 * 0.2**2)


def vapour(s, p):
    return s.pick(
        p,
        {
            "boil at zero gauge": ATM,
            "vapour pressure was left out": 0,
            "vapour pressure was added": -p,
        },
    )


def _at_rest_in_the_throat(s):
    absolute = 150e3 + s.pick(ATM, {"not made absolute": 0, "atmosphere was subtracted": -ATM})
    return absolute - s.term(1000 * G * 1.5, "the change of height")


def _per_velocity_squared(s):
    return s.pick(0.5, {"the 2 of V²/2": 1}) * 1000 * approach(s, 0.6)


def throat_pressure(s):
    V = 0.005 / area(s, bore(s, 0.03))
    return _at_rest_in_the_throat(s) - _per_velocity_squared(s) * V**2


def throat_margin(s):
    return throat_pressure(s) - vapour(s, 20e3)


def throat_onset(s):
    V = root(s, (_at_rest_in_the_throat(s) - vapour(s, 20e3)) / _per_velocity_squared(s))
    return V * s.pick(area(s, bore(s, 0.03)), {"the pipe's area was used": pi * 0.05**2 / 4})


def suction_head(s):
    V, loss = pipe(s, 0.01, 7, 0.08, f=0.02, K=4)
    surface = 30e3 + s.pick(ATM, {"surface's gauge pressure": 0})
    energy = (surface - vapour(s, 20e3)) / 1000 - lift(s, 2) - s.term(loss, "the suction pipe")
    if s.does("g = 32.2 was used with SI"):
        return (energy + 2 * G) / GC - 2
    return (energy - s.pick(0, {"NPSH includes it": V**2 / 2})) / G


# Gases. It is carbon dioxide, of 44 g/mol with k = 1.3, at 320 K.


def p_over_rho(s):
    T = s.pick(320, {"in °C": 46.85})
    wrong = {"in g/mol": R / 44, "molar mass was left out": R, "air's gas constant": 287}
    return s.pick(R / 0.044, wrong) * T


def pressures(s, p1, p2):
    wrong = {
        "throughout": (p1 - ATM, p2 - ATM),
        "used at the inlet": (p1 - ATM, p2),
        "used at the outlet": (p1, p2 - ATM),
        "atmosphere was subtracted": (p1 - 2 * ATM, p2 - 2 * ATM),
        "already absolute": (p1 + ATM, p2),
    }
    return s.pick((p1, p2), wrong)


def isothermal_flow(s, p1=8e5, p2=5e5, choked=False):
    (p1, p2), RT, D = pressures(s, p1, p2), p_over_rho(s), bore(s, 0.04)
    N = fanning(s, 0.02) * over_bore(s, 30, D) + s.term(2, "ΣK")
    x = s.pick((p2 / p1) ** 2, {"pressure ratio was not squared": p2 / p1})
    if choked:
        logarithm = s.pick(log, {"log₁₀ was used": log10})
        critical = bisect(lambda x: 1 / x - 1 + logarithm(x) - N, 1e-6, 0.4)
        wrong = {"choking was ignored": x, "0.528": 0.528**2, "x was taken for": critical**2}
        x = s.pick(max(x, critical), wrong)
    ln_x = s.pick(s.term(log(x), "the acceleration term, ln x,"), {"log₁₀ was used": log10(x)})
    density = s.pick(p1, {"outlet's density": p2, "its outlet density": p2}) / RT
    square = density * p1 * (1 - x) / (N - ln_x)
    if s.does("treated as a liquid"):
        square = 2 * density * (p1 - p2) / N
    wrong = {
        "(p₁ − p₂)² was used": (p1 - p2) ** 2 / RT / (N - ln_x),
        "speed was taken as √(kRT/M)": (p1 * sqrt(x) / RT) ** 2 * 1.3 * RT,
        "with the exit's velocity": (p1 / RT) ** 2 * RT,
        "mass flux, w/A": square**2,
    }
    return root(s, area(s, D) ** 2 * s.pick(square, wrong))


def choked_isothermal_flow(s):
    return isothermal_flow(s, 30e5, 2e5, choked=True)


def fanno(M, k):
    """The two terms of fL*/D."""
    logarithm = log((k + 1) * M**2 / (2 + (k - 1) * M**2))
    return (1 - M**2) / (k * M**2), (k + 1) / (2 * k) * logarithm


def vented_vessel(s):
    p0, D, k = pressures(s, 30e5, 1.5e5)[0], bore(s, 0.02), 1.3
    N = fanning(s, 0.02) * over_bore(s, 2, D)
    per_ln = s.pick(1, {"in the Fanno relation": 1 / log(10)})
    M = bisect(lambda M: fanno(M, k)[0] + per_ln * fanno(M, k)[1] - N, 0.01, 1)
    expansion = (1 + (k - 1) / 2 * M**2) ** (-(k + 1) / (2 * (k - 1)))
    flux = (
        p0
        * M
        * sqrt(s.pick(k, {"k was left out": 1}) / p_over_rho(s))
        * s.pick(expansion, {"vessel's state": 1})
    )
    return pi * D**2 / 4 * flux


def nozzle_flow(s, p0=9e5, back=1.5e5):
    (p0, back), RT, k = pressures(s, p0, back), p_over_rho(s), s.pick(1.3, {"air's k": 1.4})
    cooling = 2 / (k + 1)
    critical = cooling ** (k / (k - 1))
    r = s.pick(max(critical, back / p0), {"choking was ignored": back / p0})
    density = p0 / RT * r ** (1 / k)
    V = sqrt(2 * k / (k - 1) * RT * (1 - r ** ((k - 1) / k)))
    wrong = {
        "treated as a liquid": sqrt(2 * p0 / RT * (p0 - back)),
        "vessel's density and speed": p0 / RT * sqrt(k * RT),
        "k was left out": p0 / RT * cooling ** (1 / (k - 1)) * sqrt(RT * cooling),
        "lost its 2": p0 * sqrt(k / RT) * cooling ** ((k + 1) / (k - 1)),
        "(k + 1)/k − 1": p0 * sqrt(k / RT * cooling ** ((k + 1) / k - 1)),
        "(k + 1)/2 × (k − 1)": p0 * sqrt(k / RT) * cooling ** ((k**2 - 1) / 2),
        "throat's pressure was put": critical * p0 * sqrt(k / RT * cooling ** ((k + 1) / (k - 1))),
        "throat's pressure was used": critical * p0 / RT * sqrt(k * RT),
    }
    flux = p0 * root(s, (s.pick(density * V, wrong) / p0) ** 2)
    return coefficient(s, 0.8) * area(s, bore(s, 0.01)) * flux


def subsonic_nozzle_flow(s):
    return nozzle_flow(s, 9e5, 7e5)


# Problems that are written with the equations


def loss_by_equations(s):
    D = bore(s, 0.05)
    V = 0.2 / area(s, D)
    f = fanning(s, turbulent(s, reynolds(s, 1000, 1e-3, V, D), 0.002))
    wall = s.term(f * 40 / D * head(s, V), "the wall friction")
    return wall + s.pick(3 * head(s, V), {"(ΣK) were left": 0})


def orifice_by_equations(s):
    drop = s.pick(12600, {"above the mercury": 13600}) * G * 0.2
    V = sqrt(s.pick(2, {"the 2 of 2Δp": 1}) * drop / 1000 / approach(s, 0.6))
    return coefficient(s, 0.62) * area(s, bore(s, 0.06)) * V


def pitot_by_equations(s):
    return root(s, s.pick(2, {"the 2 of 2Δp": 1}) * 5000 / 1000)


def sonic_flux_by_equations(s):
    k = s.pick(1.3, {"air's k": 1.4, "k was left out": 1})
    return pressures(s, 8e5, 0)[0] / p_over_rho(s) * root(s, k * p_over_rho(s))


def shock_by_equations(s):
    k, square = s.pick(1.3, {"air's k": 1.4}), s.pick(2.5**2, {"not squared": 2.5})
    jump = (2 * k * square - (k - 1)) / (k + 1)
    return s.pick(jump, {"upside down": 1 / jump, "left out": 1})


def paste_by_equations(s):
    D, correction = bore(s, 0.03), s.pick((3 * 0.4 + 1) / (4 * 0.4), {"without the correction": 1})
    return stress_per_diameter(s, 30 * (correction * 8 * 0.5 / D) ** 0.4) * 4 / D


def fastest_by_equations(s):
    return 0.5 * s.pick(2.2 / 1.4, {"mean velocity was used": 1, "twice the mean": 2})


def push_by_equations(s):
    return sum(push(s, 30, 4, 250e3, 0.01))


def energy_by_equations(s):
    return s.pick(2e5, {"absolute pressure": 2e5 + ATM}) / 1000 + head(s, 3) + lift(s, 6)


def shaft_by_equations(s):
    return 900 / efficiency(s, 0.7)


def step_by_equations(s):
    return s.term((5 - 2) ** 2 / 2, "the expansion's loss")


# The slips that the course's problems add. `v` has a problem's values in SI.


def emptying_a_vat(s, v):
    def flow(level):
        V = sqrt(2 * G * level / (1 + v.K + v.darcy * v.length / v.bore))
        return V * pi * v.bore**2 / 4

    end = s.pick(v.level - v.fall, {"as the final level": v.fall, "time to empty": 0})
    roots = s.pick(sqrt(v.level) - sqrt(end), {"√(h₁ − h₂)": sqrt(v.level - end)})
    tank = pi * v.bore**2 / 4 * (v.tank_diameter / v.bore) ** s.pick(2, {"was not squared": 1})
    return s.pick(2 * roots * tank / flow(1), {"all the way down": tank * v.fall / flow(v.level)})


def restarting_a_slurry(s, v):
    stress = s.pick(v.yield_stress, {"4/3": 4 * v.yield_stress / 3})
    return 4 * stress * (v.length / v.bore + v.fittings) + v.density * G * v.rise


def _friction_head(v, Q, D):
    V = Q / (pi * D**2 / 4)
    return (
        colebrook(v.density * V * D / v.viscosity, v.roughness / D) * v.length / D * V**2 / (2 * G)
    )


def village_main(s, v):
    per_pi = s.pick(1, {"π was not squared": pi})
    return bisect(lambda D: per_pi * _friction_head(v, v.flow, D) - v.fall, 0.01, 1)


def draining_a_tank(s, v):
    def needed(Q):
        return _friction_head(v, Q, v.bore) + (1 + v.K) * (4 * Q / (pi * v.bore**2)) ** 2 / (2 * G)

    return bisect(lambda Q: needed(Q) - s.pick(v.fall, {"used as the fall": v.length}), 1e-3, 1)


def sizing_a_relief_valve(s, v):
    RT = R * v.temperature / v.molar_mass * s.pick(1, {"gc was left out": GC})
    flux = (v.pressure + ATM) * sqrt(v.k / RT * (2 / (v.k + 1)) ** ((v.k + 1) / (v.k - 1)))
    return sqrt(4 * v.flow / (pi * v.C * flux))


def scaling_up(s, v):
    slow, fast = (32 * Q / (pi * v.tube_bore**3) for Q in (v.slow_flow, v.fast_flow))
    low, high = (v.tube_bore * dp / (4 * v.tube_length) for dp in (v.slow_drop, v.fast_drop))
    rate, n = 32 * v.flow / (pi * v.bore**3), log(high / low) / log(fast / slow)
    wrong = {"n′ was turned upside down": 1 / n, "in proportion": 1}
    wrong["ln above"] = log(high / low) / log10(fast / slow)
    wrong["log₁₀ above"] = log10(high / low) / log(fast / slow)
    slope = s.ratio(s.pick(n, wrong), "slope")
    wrong = {
        "with V": v.flow / v.slow_flow * (v.tube_bore / v.bore) ** 2,
        "with Q": v.flow / v.slow_flow,
    }
    stress = low * s.pick(rate / slow, wrong) ** slope
    wrong = {"faster reading": high * (rate / fast) ** slope}
    stress = s.pick(stress, wrong | {"K′ was": low * ((3 * n + 1) / (4 * n) * rate / slow) ** n})
    stress = s.pick(stress, {"ordinary axes": low + (high - low) * (rate - slow) / (fast - slow)})
    return 4 * stress * v.length / v.bore


def baby_food_steriliser(s, v):
    def drop(Q, L, D):
        return 4 * L / D * v.K * ((3 * v.n + 1) / (4 * v.n) * 32 * Q / (pi * D**3)) ** v.n

    held = v.flow / (pi * v.bore**2 / 4) * (3 * v.n + 1) / (v.n + 1) * v.time
    length = s.term(held, "the holding tube") + s.term(v.length, "the extra pipe")
    if length < 0:
        return nan
    heater = drop(v.flow / v.tubes, v.tube_length, v.tube_bore)
    return v.flow * (heater + drop(v.flow, length, v.bore)) / v.efficiency


def choosing_a_speed(s, v):
    V = v.flow / (pi * v.bore**2 / 4)
    f = colebrook(v.density * V * v.bore / v.viscosity, v.roughness / v.bore)
    share = (v.rise + (f * v.length / v.bore + v.K) * V**2 / (2 * G)) / v.shut_off_head
    droop = (v.flow / v.greatest_flow) ** s.pick(2, {"Q/Q₀ was not": 1})
    wrong = {"not its flow": sqrt(share / (1 - droop)), "not with the square": share + droop}
    ratio = s.pick(sqrt(share + s.term(droop, "(Q/Q₀)²,")), wrong)
    return v.speed * s.ratio(ratio, "speed_ratio")


def doubling_a_main(s, v):
    def carries(D, L):
        wrong = {"by area": sqrt(D**4 / L), "to go as Q": D**5 / L, "equally": 1}
        wrong |= {"ignored": sqrt(D**5), "lengths was turned": sqrt(D**5 * L), "the areas": D**2}
        wrong["of the velocities"] = sqrt(D / L)
        return s.pick(sqrt(D**5 / L), wrong)

    new, old = carries(v.new_bore, v.new_length), carries(v.old_bore, v.old_length)
    new = old * s.ratio(new / old, "flow_ratio")
    return v.flow * s.pick(new, {"old main's flow": old}) / (new + old)


def three_reservoirs(s, v):
    wrong = {"equally long": (v.length, v.length), "were swapped": (v.length, v.first_length)}
    first, other = s.pick((v.first_length, v.length), wrong)

    def inflow(level, L, junction):
        return (level - junction) / s.pick(sqrt(abs(level - junction) * L), {"not its root": L})

    def total(h):
        middle = s.pick(inflow(v.middle, other, h), {"middle reservoir": 0})
        return inflow(v.high, first, h) + middle + inflow(v.low, other, h)

    h = bisect(total, v.low + 0.01, v.high - 0.01)
    return s.pick(h, {"the loss in": v.high - h, "averaged": (v.high + v.middle + v.low) / 3})


def orifice_and_manometer(s, v):
    wrong = {
        "above the mercury": v.mercury,
        "densities were added": v.mercury + v.density,
        "head of water": v.density,
    }
    drop = s.pick(v.mercury - v.density, wrong) * s.pick(G, {"g was left": 1}) * v.reading
    V = sqrt(2 * drop / s.pick(v.density, {"in 2Δp/ρ": v.mercury}) / (1 - (v.throat / v.bore) ** 4))
    return v.C * pi * v.throat**2 / 4 * V


def borrowed_rotameter(s, v):
    def lifting(rho):
        wrong = {"buoyancy": v.float_density / rho, "not divided by ρ": v.float_density - rho}
        wrong |= {"a mass flow": (v.float_density - rho) * rho, "densities alone": 1 / rho**2}
        wrong["ρ_B − ρ was inverted"] = 1 / ((v.float_density - rho) * rho)
        return s.pick((v.float_density - rho) / rho, wrong)

    factor = root(s, lifting(v.density) / lifting(v.water_density))
    factor = s.pick(factor, {"read as it stands": 1, "the correction was turned": 1 / factor})
    return v.reading * s.ratio(factor, "correction")


def placing_a_pump(s, v):
    V = v.flow / (pi * v.bore**2 / 4)
    loss = (v.darcy * v.length / v.bore + v.K) * V**2 / (2 * G)
    available = (v.atmosphere - v.vapour_pressure) / (v.density * G) - loss
    return available - s.term(v.required, "the required NPSH") - s.term(v.margin, "the margin")


def moving_vane(s, v):
    V = v.velocity - s.term(v.vane_speed, "the vane's own speed")
    return (
        v.density
        * pi
        * v.jet**2
        / 4
        * s.pick(V, {"whole flow": v.velocity})
        * V
        * (1 - cos(v.angle))
    )


def town_gas_main(s, v):
    RT, p1, N = R * v.temperature / v.molar_mass, v.inlet + ATM, v.darcy * v.length / v.bore
    w = s.steps["mass_flow"] = v.flow * s.pick(v.atmosphere, {"at the inlet's pressure": p1}) / RT
    flux = w / (pi * v.bore**2 / 4)
    return bisect(lambda p2: p1**2 - p2**2 - flux**2 * RT * (N + 2 * log(p1 / p2)), p1 / 10, p1)


def insulated_pipe(s, v):
    sound = sqrt(s.pick(v.k, {"√(RT/M) was used": 1}) * R * v.temperature / v.molar_mass)
    first, second = fanno(s.ratio(v.velocity / sound, "mach"), v.k)
    second = s.pick(s.term(second, "the logarithm's term"), {"log₁₀": second * log10(2.718281828)})
    if s.does("isothermal formula"):
        x = v.velocity**2 * v.molar_mass / (R * v.temperature)
        first, second = (1 - x) / x, log(x)
    return (
        s.ratio(first + second, "friction_length") * v.bore / s.ratio(fanning(s, v.darcy), "darcy")
    )


def shock_at_the_exit(s, v):
    def too_wide(M):
        return ((5 + M**2) / 6) ** 3 / M - v.area_ratio ** s.pick(
            1, {"areas was": 2}
        )  # for k = 1.4

    M = bisect(too_wide, *s.pick((1, 10), {"subsonic": (0.01, 1)}))
    M = s.ratio(M, "mach")
    if s.does("your mach") and M < 1:  # there is no shock in a subsonic flow
        return nan
    jump = (7 * M**2 - 1) / 6
    wrong = {"subsonic": 1, "ahead of the shock": 1, "ratio was turned": 1 / jump}
    jump = s.pick(jump, wrong | {"density ratio": 6 * M**2 / (5 + M**2)})
    supply = v.pressure + s.pick(0, {"already absolute": ATM})
    ahead = s.pick(supply / (1 + M**2 / 5) ** 3.5, {"to the supply": supply})
    to_rest = (1 + (5 + M**2) / (7 * M**2 - 1) / 5) ** 3.5  # p₀/p behind the shock
    wrong = {"behind the shock was given": ahead * jump * to_rest, "kept across": supply / to_rest}
    return s.pick(ahead * jump, wrong)


# For each unit: its size in SI, and the size that each slip takes it to have.
INCH, MILE, POUND, GALLON = 0.0254, 1609.344, 0.45359237, 231 * 0.0254**3
UNITS = {
    "mm": (1e-3, {"mm was not converted to m": 1, "mm was divided by 100, and not 1000": 0.01}),
    "cm": (0.01, {"cm was not converted to m": 1, "cm was divided by 1000, and not 100": 1e-3}),
    "km": (1000, {"km was not converted to m": 1}),
    "in": (INCH, {"inches were not converted to feet": FOOT, "inches were not converted to m": 1}),
    "ft": (FOOT, {"feet were not converted to m": 1, "feet were not converted to inches": INCH}),
    "mi": (MILE, {"miles were not converted to feet": FOOT, "miles were taken as km": 1000}),
    "L": (1e-3, {"litres were not converted to m³": 1}),
    "mL": (1e-6, {"mL was taken as litres": 1e-3, "mL was not converted to m³": 1}),
    "gal": (
        GALLON,
        {
            "imperial gallons were used for US ones": 4.54609e-3,
            "gallons were not converted to ft³": FOOT**3,
        },
    ),
    "bbl": (
        42 * GALLON,
        {
            "a barrel was taken as 55 gallons, not 42": 55 * GALLON,
            "a barrel was taken as 31.5 gallons, not 42": 31.5 * GALLON,
        },
    ),
    "min": (60, {"minutes were not converted to seconds": 1}),
    "h": (3600, {"an hour was taken as 60 seconds": 60, "hours were not converted to seconds": 1}),
    "day": (86400, {"a day was taken as an hour": 3600, "days were not converted to seconds": 1}),
    "kPa": (1000, {"kPa was not converted to Pa": 1}),
    "bar": (1e5, {"bar was not converted to Pa": 1, "bar was taken as kPa": 1000}),
    "psi": (
        POUND * G / INCH**2,
        {
            "psi was not converted to lbf/ft², by 144": POUND * G / FOOT**2,
            "psi was taken as kPa": 1000,
        },
    ),
    "mPa*s": (1e-3, {"mPa·s was not converted to Pa·s": 1}),
    "cP": (1e-3, {"cP was not converted to Pa·s": 1, "cP was divided by 100, and not 1000": 0.01}),
    "kW": (1000, {"kW was not converted to W": 1, "horsepower was taken as kW": 745.7}),
    "gram": (1e-3, {"grams were not converted to kg": 1}),
    "lb": (
        POUND,
        {
            "pounds were taken as slugs, forgetting gc": 14.593903,
            "pounds were not converted to kg": 1,
        },
    ),
}
