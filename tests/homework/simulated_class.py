"""A model-written simulated class of second-year engineering students.

No real student's work is here: the slips and their descriptions are model-labelled.
Each problem is worked in plain floats, in SI or in feet, slugs and seconds. A slip
is a hook in the working, which gives the right value unless the student makes it.
`slips_for` lists a problem's slips, and `work` gives one student's answer and steps.
"""

import math
import random
from dataclasses import dataclass

from scipy.optimize import brentq


@dataclass(frozen=True)
class Habits:
    """The sound ways in which students differ."""

    method: str
    figures: int


HABITS = (
    Habits("colebrook", 4),
    Habits("haaland", 3),
    Habits("swamee-jain", 4),
    Habits("chart", 3),
)
PROBLEMS = {}

# For each unit: the factor to the working unit, and the wrong factors with their stories.
SI = {
    "mm": (1e-3, {1: "left it in mm", 1e-2: "divided by 100 to get metres"}),
    "mPa·s": (1e-3, {1: "used mPa·s as Pa·s", 1e-6: "divided by 1000 twice"}),
    "mL/s": (1e-6, {1e-3: "divided by 1000 to get m³/s", 1e-9: "took a mL for a mm³"}),
    "L/s": (
        1e-3,
        {1: "used L/s as m³/s", 1e-3 / 60: "converted it as L/min", 1e-6: "divided by 1000 twice"},
    ),
    "L/h": (1e-3 / 3600, {1e-3 / 60: "took an hour as 60 s", 1 / 3600: "used litres as m³"}),
    "m³/h": (1 / 3600, {1 / 60: "took an hour as 60 s", 1e-3: "converted it as L/s"}),
    "kPa": (1e3, {1: "used kPa as Pa", 1e-3: "divided by 1000 to get Pa"}),
    "bar": (
        1e5,
        {
            1e3: "converted bar as kPa",
            1e6: "took a bar as 10⁶ Pa",
            101325: "took a bar as an atmosphere",
        },
    ),
    "g/mol": (1e-3, {1: "used g/mol with R = 8.314"}),
}
US = {
    "in": (1 / 12, {1: "left it in inches", 0.0254: "converted it to metres among feet"}),
    "mi": (5280, {1: "left it in miles", 1609: "converted it to metres among feet"}),
    "lb/ft³": (1 / 32.2, {1: "used pounds as slugs, leaving out g_c"}),
    "cP": (
        2.089e-5,
        {6.72e-4: "used lb/(ft·s) with a density in slugs", 1e-3: "used Pa·s among US units"},
    ),
    "gal/min": (1 / 448.8, {1 / 7.48: "left it per minute", 1 / 373.7: "used imperial gallons"}),
    "bbl/day": (
        5.615 / 86400,
        {7.352 / 86400: "took a barrel as 55 gal", 5.615 / 43200: "took a day as 12 h"},
    ),
    "ft³/h": (1 / 3600, {1 / 60: "took an hour as 60 s"}),
    "lb/h": (
        1 / 3600 / 32.2,
        {1 / 60 / 32.2: "took an hour as 60 s", 1 / 3600: "used pounds as slugs"},
    ),
    "psi": (144, {1: "used psi as lbf/ft²", 12: "multiplied by 12 instead of 144"}),
    "g/mol": (1, {32.2: "used R = 1545 with masses in slugs"}),
}
ANSWERS = {
    "kPa": (1e-3, {1: "reported Pa as kPa", 1e-6: "divided by 1000 twice"}),
    "kW": (1e-3, {1: "reported W as kW", 1 / 746: "reported horsepower as kW"}),
    "kN": (1e-3, {1: "reported N as kN", 1e-6: "divided by 1000 twice"}),
    "W": (1, {1e-3: "reported kW as W"}),
    "bar": (1e-5, {1e-3: "reported kPa as bar", 1e-6: "reported MPa as bar"}),
    "psi": (1 / 144, {1: "reported lbf/ft² as psi", 1 / 12: "divided by 12 instead of 144"}),
    "mi": (1 / 5280, {1: "reported feet as miles", 1 / 1609: "divided feet by 1609"}),
    "min": (1 / 60, {1: "reported seconds as minutes", 1 / 3600: "divided by 60 twice"}),
    "L/s": (1e3, {1: "reported m³/s as L/s", 6e4: "reported L/min as L/s"}),
    "L/min": (6e4, {1e3: "reported L/s as L/min", 60: "reported m³/min as L/min"}),
    "gal/min": (
        448.8,
        {
            7.48: "reported gal/s as gal/min",
            60: "reported ft³/min as gal/min",
            373.7: "used imperial gallons",
        },
    ),
    "mm": (1e3, {1: "reported metres as mm", 100: "reported cm as mm"}),
    "in": (12, {1: "reported feet as inches", 39.37: "converted feet as if metres"}),
    "g/s": (1e3, {1: "reported kg/s as g/s"}),
}
# The SI and US working units of each kind of step.
KINDS = {
    "": ("", ""),
    "head": ("m", "ft"),
    "speed": ("m/s", "ft/s"),
    "rate": ("1/s", "1/s"),
    "pressure": ("Pa", "lbf/ft²"),
    "force": ("N", "lbf"),
    "area": ("m²", "ft²"),
    "flow": ("m³/s", "ft³/s"),
    "temperature": ("K", "°R"),
    "density": ("kg/m³", "slug/ft³"),
    "mass": ("kg/s", "slug/s"),
}


def figures(value, count):
    """Round to significant figures."""
    return float(f"{value:.{count}g}")


def swapped(value):
    """Swap the first two significant digits, where that gives another such number."""
    text = f"{abs(value):.5e}"
    if text[2] in ("0", text[0]):
        return value
    return math.copysign(float(f"{text[2]}.{text[0]}{text[3:]}"), value)


class Sheet:
    """One student's working: the values, the slips made and the steps written down."""

    def __init__(self, values, unit, habits, slips):
        self.values, self.habits, self.slips = values, habits, slips
        self.us = unit in ("psi", "mi", "ft", "gal/min", "rpm", "lbf", "in")
        self.g = 32.2 if self.us else 9.81
        self.offered, self.made, self.steps = {}, set(), {}

    def hook(self, family, key, story, right, wrong):
        """Offer a slip, and return the value that this student goes on with."""
        self.offered[key] = (family, story + ".")
        if key not in self.slips:
            return right
        self.made.add(key)
        return wrong

    def idea(self, key, story, right=False, wrong=True):
        return self.hook("concept", key, story, right, wrong)

    def unit(self, key, story, right, wrong):
        return self.hook("units", key, story, right, wrong)

    def keys(self, key, story, right, wrong):
        return self.hook("calculator", key, story, right, wrong)

    def note(self, name, value, kind=""):
        """Write a step down, rounded, and go on with the rounded value."""
        value = figures(value, self.habits.figures)
        self.steps[name] = f"{value:g} {KINDS[kind][self.us]}".strip()
        return value

    def convert(self, name, entry):
        factor, wrongs = entry
        for i, (wrong, story) in enumerate(wrongs.items(), 1):
            text = f"For the {name.replace('_', ' ')}, {story}"
            factor = self.unit(f"{name}_unit{i}", text, factor, wrong)
        return factor

    def read(self, name):
        """Key in a given value, and convert it to the working unit."""
        number, _, unit = self.values[name].partition(" ")
        value, label = float(number.rstrip("°")), name.replace("_", " ")
        if name not in ("k", "atmosphere", "angle", "efficiency", "n", "C"):
            if swapped(value) != value:
                story = f"Swapped the first two digits of the {label}"
                value = self.keys(f"{name}_swap", story, value, swapped(value))
            if value < 1 or value >= 1000:
                ten, change = (10, "large") if value < 1 else (0.1, "small")
                story = f"Lost a zero, keying the {label} ten times too {change}"
                value *= self.keys(f"{name}_zero", story, 1, ten)
        if unit in ("°C", "°F"):
            offset = self.unit(
                "not_absolute_t", f"Left the temperature in {unit}", 460 if self.us else 273.15, 0
            )
            if self.us:
                offset = self.unit("offset_273", "Added 273 to °F", offset, 273)
            return self.note("temperature", value + offset, "temperature")
        return value * self.convert(name, (US if self.us else SI).get(unit, (1, {})))

    def given(self, names):
        return [self.read(name) for name in names.split()]

    def area(self, bore):
        area = math.pi * bore**2 / 4
        area *= self.idea("area_pi_d2", "Used the diameter as the radius in πr²", 1, 4)
        area /= self.keys("area_no_pi", "Lost π from the area", 1, math.pi)
        area /= self.keys("area_no_square", "Did not square the diameter in the area", 1, bore)
        return figures(area, self.habits.figures)

    def velocity(self, flow, bore, name="velocity"):
        story = "Keyed Q/(πD²/4) as Q/(πD²)/4"
        return self.note(
            name, flow / self.area(bore) / self.keys("v_brackets", story, 1, 16), "speed"
        )

    def root(self, value):
        return self.keys("no_root", "Did not take the square root", math.sqrt(value), value)

    def ln(self, value):
        return self.keys("log_for_ln", "Pressed log for ln", math.log(value), math.log10(value))

    def cos(self, angle):
        story = "Took the cosine of degrees in radian mode"
        return math.cos(self.keys("radians", story, math.radians(angle), angle))

    def gravity(self):
        return self.unit("wrong_g", "Used g = 9.81 with feet", self.g, 9.81) if self.us else self.g

    def velocity_head(self, speed):
        g = self.gravity()
        head = self.keys("v_no_square", "Did not square V in V²/2g", speed**2, speed) / (2 * g)
        head *= self.keys("2g_brackets", "Keyed V²/(2g) as V²/2×g", 1, g**2)
        return head * self.idea("no_half", "Wrote V²/g for V²/2g", 1, 2)

    def head(self, pressure, density):
        g = self.gravity()
        head = (
            pressure / (density * g) * self.keys("rho_g_brackets", "Keyed p/(ρg) as p/ρ×g", 1, g**2)
        )
        return head * self.unit("head_no_g", "Used p/ρ as a head", 1, g)

    def pressure(self, head, density):
        return density * head * self.unit("pressure_no_g", "Left g out of ρgh", self.gravity(), 1)

    def absolute(self, gauge, atmosphere):
        atmosphere = self.idea(
            "gauge_as_absolute", "Used gauge pressure as absolute", atmosphere, 0
        )
        return gauge + atmosphere * self.idea(
            "minus_atmosphere", "Subtracted the atmosphere from gauge pressure", 1, -1
        )

    def darcy(self, speed, bore, density, viscosity, roughness=0):
        reynolds = density * speed * bore / viscosity
        reynolds /= self.idea("re_radius", "Used the radius in the Reynolds number", 1, 2)
        reynolds /= self.idea("re_no_density", "Used VD/μ as the Reynolds number", 1, density)
        reynolds = self.note("reynolds", reynolds)
        if reynolds < 2100:
            factor = self.idea(
                "blasius",
                "Used Blasius's law in laminar flow",
                64 / reynolds,
                0.316 / reynolds**0.25,
            )
        else:
            if roughness:
                roughness = self.idea("smooth", "Took the pipe as smooth", roughness, 0)
            factor = self.turbulent(reynolds, self.note("relative_roughness", roughness / bore))
            factor = self.idea("laminar", "Used 64/Re in turbulent flow", factor, 64 / reynolds)
        return self.note(
            "darcy",
            factor / self.idea("fanning", "Used Fanning's factor in Darcy's equation", 1, 4),
        )

    def turbulent(self, reynolds, relative):
        method = self.habits.method
        log = math.log10
        if method != "chart":
            log = self.keys(
                "ln_for_log", "Pressed ln for log in the friction factor", log, math.log
            )
        if method == "haaland":
            return (1.8 * log((relative / 3.7) ** 1.11 + 6.9 / reynolds)) ** -2
        if method == "swamee-jain":
            return 0.25 / log(relative / 3.7 + 5.74 / reynolds**0.9) ** 2
        factor = 0.02
        for _ in range(8):
            factor = (2 * log(relative / 3.7 + 2.51 / (reynolds * factor**0.5))) ** -2
        return figures(factor, 2) if method == "chart" else factor

    def given_darcy(self):
        factor = self.read("darcy") * self.idea("four_f", "Used 4fL/D with the Darcy factor", 1, 4)
        factor /= self.idea("fanning", "Used Fanning's factor in Darcy's equation", 1, 4)
        return self.note("darcy", factor)

    def resistance(self, factor, length, bore, fittings=0):
        length *= self.idea("l_over_r", "Used the radius in fL/D", 1, 2)
        if fittings:
            fittings = self.idea("no_fittings", "Left out the minor losses", fittings, 0)
            fittings *= self.keys("f_times_k", "Bracketed fL/D + K as f(L/D + K)", 1, factor)
        return factor * length / bore + fittings

    def loss(self, speed, fittings=0, length=None):
        """Return the friction head of the problem's one Newtonian pipe."""
        bore, density, viscosity = self.given("bore density viscosity")
        roughness = self.read("roughness") if "roughness" in self.values else 0
        factor = self.darcy(speed, bore, density, viscosity, roughness)
        heads = self.resistance(factor, length or self.read("length"), bore, fittings)
        return self.note("friction", heads * self.velocity_head(speed), "head")

    def pipe_speed(self):
        return self.velocity(*self.given("flow bore"))

    def lift(self, height, needed=False):
        height *= (
            1
            if needed
            else self.idea("lift_sign", "Gave the change in height the wrong sign", 1, -1)
        )
        height *= 1 if needed else self.idea("no_lift", "Left out the change in height", 1, 0)
        return self.note("lift", height, "head")

    def kinetic(self, speed):
        count = self.idea("no_kinetic", "Left out the outlet's kinetic energy", 1, 0)
        count *= self.idea(
            "exit_twice", "Counted both an exit loss and the outlet's kinetic energy", 1, 2
        )
        return self.note("kinetic", count * self.velocity_head(speed), "head")

    def extra_exit(self):
        return self.idea("extra_exit", "Added an exit loss of K = 1 that does not belong", 0, 1)

    def efficiency(self):
        value = self.idea("no_efficiency", "Left out the efficiency", self.read("efficiency"), 1)
        return value ** self.idea(
            "efficiency_inverted", "Applied the efficiency the wrong way up", 1, -1
        )

    def iterate(self, update, guess, story):
        """Repeat a trial until it settles, unless the student stops at the first."""
        for _ in range(self.idea("one_trial", f"Stopped after one trial from {story}", 25, 1)):
            guess = update(guess)
        return guess

    def driven_speed(self, head, spent):
        """Find the velocity at which a pipe spends the available head."""

        def update(speed):
            return speed * math.sqrt(head / spent(self.note("velocity", speed, "speed")))

        speed = self.iterate(update, 3 if self.us else 1, "a guess of 1 m/s (3 ft/s)")
        speed = self.keys("no_root", "Reported V² as V", speed, speed**2)
        return self.note("velocity", speed, "speed")

    def shear_rate(self, speed, bore):
        return speed / bore * self.idea("rate_radius", "Used 8V/R as the shear rate", 8, 16)

    def power_law(self, flow, bore, length, prefix=""):
        """Return the laminar pressure drop of a power-law fluid."""
        k, n, density = self.given("K n density")
        speed = self.velocity(flow, bore, prefix + "velocity")
        correction = self.keys(
            "n_brackets",
            "Keyed (3n+1)/(4n) as (3n+1)/4×n",
            (3 * n + 1) / (4 * n),
            (3 * n + 1) / 4 * n,
        )
        correction = self.idea("no_rabinowitsch", "Used 8V/D as the wall shear rate", correction, 1)
        rate = self.note(prefix + "shear_rate", correction * self.shear_rate(speed, bore), "rate")
        n = self.idea("newtonian", "Used K as a Newtonian viscosity in the stress", n, 1)
        n -= self.idea("viscosity_as_stress", "Used the apparent viscosity as the stress", 0, 1)
        stress = self.keys(
            "power_brackets", "Raised K to the power n as well", k * rate**n, (k * rate) ** n
        )
        stress = self.keys(
            "times_n", "Multiplied by n instead of raising to it", stress, k * rate * n
        )
        stress = self.note(prefix + "wall_stress", stress, "pressure")
        self.note(prefix + "reynolds", 8 * density * speed**2 / stress)
        return self.wall_drop(stress, length, bore)

    def wall_drop(self, stress, length, bore):
        count = self.idea("two_tau", "Used 2τL/D for 4τL/D", 4, 2)
        return self.idea("tau_radius", "Used 4τL/R for 4τL/D", count, 8) * stress * length / bore

    def fitted_length(self):
        length, bore, fittings = self.given("length bore fittings")
        bore = self.idea(
            "diameters_as_length", "Added the number of diameters as a length", bore, 1
        )
        return length + self.idea("no_fittings", "Left out the fittings", fittings * bore, 0)

    def fastest(self, speed):
        n = self.read("n")
        ratio = self.idea(
            "mean_speed", "Used the mean velocity as the fastest", (3 * n + 1) / (n + 1), 1
        )
        ratio = self.idea("twice_mean", "Took the fastest velocity as twice the mean", ratio, 2)
        ratio = self.idea(
            "wrong_ratio", "Used (3n+1)/4n for the fastest velocity", ratio, (3 * n + 1) / (4 * n)
        )
        ratio = self.keys(
            "peak_brackets", "Keyed (3n+1)/(n+1) as (3n+1)/n+1", ratio, (3 * n + 1) / n + 1
        )
        ratio **= self.idea(
            "ratio_inverted", "Inverted the ratio of fastest to mean velocity", 1, -1
        )
        return self.note("fastest_velocity", ratio * speed, "speed")

    def tube_flow(self):
        return self.read("flow") / self.idea(
            "one_tube", "Sent the whole flow through each tube", self.read("tubes"), 1
        )

    def tube_length(self, name):
        return self.read(name) * self.idea(
            "tubes_added", "Added the drops of the parallel tubes", 1, self.read("tubes")
        )

    def gas_rt(self):
        constant = (49720 if self.us else 8.314) / self.read("molar_mass")
        if self.us:
            constant = self.idea("air_constant", "Used the gas constant of air", constant, 1716)
        else:
            constant = self.unit("r_in_kj", "Used R in kJ/(kg·K)", constant, constant / 1000)
            constant = self.idea(
                "universal_r", "Used 8314 as the gas's own constant", constant, 8314
            )
        return constant * self.read("temperature")

    def choked_flux(self, pressure):
        k, rt = self.read("k"), self.gas_rt()
        self.note("inlet_pressure", pressure, "pressure")
        ratio = self.note("critical_ratio", (2 / (k + 1)) ** (k / (k - 1)))
        power = self.keys(
            "exponent_brackets",
            "Keyed (k+1)/(k−1) as (k+1)/k−1",
            (k + 1) / (k - 1),
            (k + 1) / k - 1,
        )
        term = self.idea(
            "no_choke_factor",
            "Used the vessel's density and sound speed at the throat",
            (2 / (k + 1)) ** power,
            1,
        )
        flux = pressure * self.root(k * term / rt)
        flux *= self.idea(
            "throat_pressure", "Put the throat's pressure in the choked-flow formula", 1, ratio
        )
        back = self.read("atmosphere") / pressure
        if self.idea("not_choked", "Expanded to the atmosphere, ignoring choking"):
            flux = pressure * self.root(
                2 * k / (k - 1) / rt * (back ** (2 / k) - back ** (1 + 1 / k))
            )
        if self.idea("incompressible", "Used the liquid orifice equation at the vessel's density"):
            flux = pressure * self.root(2 * (1 - back) / rt)
        return flux * self.coefficient()

    def coefficient(self):
        value = self.idea("no_c", "Left out the discharge coefficient", self.read("C"), 1)
        return value ** self.idea(
            "c_inverted", "Applied the discharge coefficient the wrong way up", 1, -1
        )

    def fanno(self, mach):
        k = self.read("k")
        square = self.keys(
            "mach_no_square", "Did not square M in the Fanno function", mach**2, mach
        )
        term = (k + 1) / (2 * k) * self.ln((k + 1) * square / (2 + (k - 1) * square))
        term *= self.keys("2k_brackets", "Keyed (k+1)/(2k) as (k+1)/2×k", 1, k**2)
        return (1 - square) / (k * square) + self.idea(
            "fanno_no_log", "Dropped the Fanno function's logarithm", term, 0
        )

    def table(self, mach):
        """Take the nearest row of a gas table, if that is the student's habit."""
        return self.note("mach", round(mach, 2) if self.habits.method == "chart" else mach)

    def squares(self, pressure):
        return self.keys("p_no_square", "Did not square the pressures", pressure**2, pressure)


def problem(function):
    """Register a problem's working under its name."""
    PROBLEMS[function.__name__] = function
    return function


@problem
def vaccine_needle(s):
    return s.pressure(s.loss(s.pipe_speed(), s.extra_exit()), s.read("density"))


@problem
def chiller_coil(s):
    bends = s.idea("one_bend", "Counted only one bend", s.read("bends"), 1)
    return s.pressure(s.loss(s.pipe_speed(), bends * s.read("K")), s.read("density"))


@problem
def pressure_vessel(s):
    speed = s.pipe_speed()
    head = s.loss(speed, s.read("K")) + s.lift(s.read("rise")) + s.kinetic(speed)
    gauge = s.note("gauge_pressure", s.pressure(head, s.read("density")), "pressure")
    return s.absolute(gauge, s.read("atmosphere"))


@problem
def barge_pump(s):
    speed = s.pipe_speed()
    head = s.note(
        "pump_head", s.loss(speed, s.read("K")) + s.lift(s.read("rise")) + s.kinetic(speed), "head"
    )
    return s.pressure(head, s.read("density")) * s.read("flow") / s.efficiency()


@problem
def diesel_pipeline(s):
    drop = s.read("pressure") - s.idea(
        "no_arrival", "Left out the arrival pressure", s.read("arrival"), 0
    )
    drop += s.idea("one_absolute", "Made only the first pressure absolute", 0, 14.7 * 144)
    head = s.head(drop, s.read("density")) - s.lift(s.read("climb"))
    slope = s.loss(s.pipe_speed(), length=1)
    return s.note("friction", head, "head") / slope


@problem
def route_over_a_ridge(s):
    drop = s.absolute(*s.given("pressure atmosphere"))
    drop -= s.idea(
        "no_least", "Let the pressure fall to zero absolute", s.read("least_pressure"), 0
    )
    loss = s.loss(s.pipe_speed()) * s.idea(
        "friction_sign", "Added the friction to the available head", 1, -1
    )
    return s.note("lift", s.head(drop, s.read("density")) - loss, "head")


@problem
def farm_turbine(s):
    speed = s.pipe_speed()
    loss = s.loss(speed) * s.idea(
        "friction_sign", "Added the friction to the available head", 1, -1
    )
    head = s.note(
        "turbine_head", -s.lift(-s.read("fall"), needed=True) - loss - s.kinetic(speed), "head"
    )
    return s.pressure(head, s.read("density")) * s.read("flow") * s.efficiency()


@problem
def emptying_a_vat(s):
    first, fall, bore = s.given("level fall bore")
    last = s.idea("fall_as_level", "Used the fall as the final level", first - fall, fall)
    heads = s.resistance(s.given_darcy(), s.read("length"), bore, s.read("K"))
    heads += s.idea("no_kinetic", "Left out the outlet's kinetic energy", 1, 0)
    heads = s.idea("torricelli", "Used Torricelli's law with no losses", heads, 1)
    fast, slow = (s.root(2 * s.g * level / heads) * s.area(bore) for level in (first, last))
    fast, slow = s.note("first_flow", fast, "flow"), s.note("last_flow", slow, "flow")
    flow = s.idea("steady", "Kept the first flow throughout", (fast + slow) / 2, fast)
    flow *= s.idea("no_two", "Lost the 2 from the integral", 1, 2)
    return s.area(s.read("tank_diameter")) * (first - last) / flow


def as_friction(s, drop):
    s.note("friction", drop / (s.read("density") * s.g), "head")
    return drop


@problem
def mustard_line(s):
    return as_friction(s, s.power_law(*s.given("flow bore"), s.fitted_length()))


@problem
def soup_holding_tube(s):
    return s.fastest(s.pipe_speed()) * s.read("time")


@problem
def yoghurt_cooler(s):
    return as_friction(s, s.power_law(s.tube_flow(), s.read("bore"), s.tube_length("length")))


@problem
def restarting_a_slurry(s):
    stress = s.read("yield_stress") * s.unit(
        "stress_as_psi", "Converted the yield stress as if it were psi", 1, 144
    )
    stress *= s.idea("four_thirds", "Used 4/3 of the yield stress", 1, 4 / 3)
    drop = s.wall_drop(s.note("wall_stress", stress, "pressure"), s.fitted_length(), s.read("bore"))
    drop = as_friction(s, drop) + s.pressure(s.lift(s.read("rise")), s.read("density"))
    return drop + s.idea("gave_absolute", "Gave the absolute pressure", 0, 14.7 * 144)


@problem
def scaling_up(s):
    slow, fast, small, bore = s.given("slow_drop fast_drop tube_bore bore")
    n = s.keys("mixed_logs", "Used log above and ln below in the slope", math.log, math.log10)(
        fast / slow
    )
    n /= math.log(s.read("fast_flow") / s.read("slow_flow"))
    n **= s.idea("slope_inverted", "Inverted the slope", 1, -1)
    n = s.note(
        "slope", s.idea("newtonian", "Scaled from the slow test as for a Newtonian fluid", n, 1)
    )
    lab = slow / s.wall_drop(1, s.read("tube_length"), small)
    lab_rate = s.shear_rate(s.velocity(s.read("slow_flow"), small), small)
    ratio = s.shear_rate(s.pipe_speed(), bore) / lab_rate
    ratio *= s.idea(
        "one_correction", "Corrected only the pipe's shear rate", 1, (3 * n + 1) / (4 * n)
    )
    ratio = s.idea(
        "flow_ratio",
        "Scaled the stress by flow, not by 8V/D",
        ratio,
        s.read("flow") / s.read("slow_flow"),
    )
    scale = s.keys("times_n", "Multiplied by n instead of raising to it", ratio**n, ratio * n)
    return as_friction(
        s, s.wall_drop(s.note("wall_stress", lab * scale, "pressure"), s.read("length"), bore)
    )


@problem
def baby_food_steriliser(s):
    flow, bore = s.given("flow bore")
    length = s.note("holding_length", s.fastest(s.pipe_speed()) * s.read("time"), "head")
    length += s.idea("no_extra_pipe", "Left out the further pipe", s.read("length"), 0)
    heater = s.power_law(
        s.tube_flow(), s.read("tube_bore"), s.tube_length("tube_length"), "heater_"
    )
    drop = as_friction(s, heater + s.power_law(flow, bore, length, "pipe_"))
    s.steps["pump_head"] = s.steps["friction"]
    return drop * flow / s.efficiency()


@problem
def upstairs_tap(s):
    head = s.head(*s.given("pressure density")) - s.lift(s.read("rise"))
    fittings = s.read("K") + s.extra_exit()
    return s.driven_speed(head, lambda speed: s.loss(speed, fittings)) * s.area(s.read("bore"))


@problem
def draining_a_tank(s):
    head = -s.lift(-s.read("fall"), needed=True)
    speed = s.driven_speed(head, lambda speed: s.loss(speed, s.read("K")) + s.kinetic(speed))
    return speed * s.area(s.read("bore"))


@problem
def lubricating_oil(s):
    drop, bore, length, viscosity, density = s.given("pressure bore length viscosity density")
    size = s.idea("poiseuille_radius", "Used the radius in V = ΔpD²/32μL", bore, bore / 2)
    size = s.keys("d_no_square", "Did not square D in V = ΔpD²/32μL", size**2, size)
    speed = drop * size / (32 * viscosity * length)
    speed *= s.idea("centre_speed", "Used the centreline velocity as the mean", 1, 2)
    speed *= s.idea("fanning", "Used 16/Re in Darcy's equation", 1, 4)
    speed *= s.idea("kinematic", "Used the kinematic viscosity in Poiseuille's law", 1, density)
    speed /= s.idea(
        "head_for_pressure", "Put the head in place of the pressure drop", 1, density * s.g
    )
    speed *= s.keys("below_brackets", "Keyed /(32μL) as /32×μ×L", 1, (viscosity * length) ** 2)
    speed = s.note("velocity", speed, "speed")
    s.note("darcy", 64 / s.note("reynolds", density * speed * bore / viscosity))
    return speed * s.area(bore)


@problem
def village_main(s):
    flow, length, fall = s.given("flow length fall")
    s.lift(-fall, needed=True)

    def update(bore):
        speed = s.velocity(flow, bore)
        factor = s.darcy(speed, bore, *s.given("density viscosity roughness"))
        loss = s.note(
            "friction", s.resistance(factor, length, bore) * s.velocity_head(speed), "head"
        )
        return bore * (loss / fall) ** 0.2

    bore = s.iterate(update, 0.1, "a guess of 100 mm")
    bore **= s.keys("fourth_root", "Took the fourth root of D⁵", 1, 1.25)
    return bore * s.idea("gave_radius", "Gave the radius", 1, 0.5)


@problem
def solar_pump(s):
    power = s.read("power") * s.efficiency() * s.unit("power_in_kw", "Put the power in kW", 1, 1e-3)

    def excess(flow):
        loss = s.loss(s.velocity(flow, s.read("bore")), s.read("K") + s.extra_exit())
        head = s.note("pump_head", loss + s.lift(s.read("rise")), "head")
        return s.pressure(head, s.read("density")) * flow - power

    return math.exp(brentq(lambda x: excess(math.exp(x)), -20, 10, xtol=1e-5))


@problem
def choosing_a_speed(s):
    top, most, flow = s.given("shut_off_head greatest_flow flow")
    loss = s.loss(s.pipe_speed(), s.read("K") + s.extra_exit())
    head = s.note("pump_head", loss + s.lift(s.read("rise")), "head")
    share = s.keys("q_no_square", "Did not square Q/Q₀", (flow / most) ** 2, flow / most)
    square = s.idea(
        "head_only",
        "Scaled the head with speed but not the flow",
        head / top + share,
        head / top / (1 - share),
    )
    square = s.idea(
        "shut_off_only", "Matched the shut-off head to the system's head", square, head / top
    )
    return s.note("speed_ratio", s.root(square)) * s.read("speed")


@problem
def doubling_a_main(s):
    flow, old, new, small, large = s.given("flow old_length new_length old_bore new_bore")
    power = s.idea("velocity_ratio", "Used the ratio of velocities as that of flows", 5, 1)
    power = s.idea("fourth_power", "Took the loss as proportional to 1/D⁴", power, 4)
    lengths = s.idea("no_lengths", "Ignored the lengths", old / new, 1)
    lengths **= s.idea("lengths_inverted", "Inverted the ratio of lengths", 1, -1)
    bores = s.keys(
        "ratio_brackets",
        "Raised only the old bore to the power",
        (large / small) ** power,
        large / small**power,
    )
    ratio = s.idea(
        "by_area", "Shared the flow by area", s.root(lengths * bores), (large / small) ** 2
    )
    ratio = s.idea("equal_shares", "Shared the flow equally", ratio, 1)
    ratio = figures(
        ratio ** s.idea("other_pipe", "Gave the old main's flow", 1, -1), s.habits.figures
    )
    return flow * s.keys("share_brackets", "Keyed r/(1+r) as r/1+r", ratio / (1 + ratio), 2 * ratio)


@problem
def three_reservoirs(s):
    high, middle, low, first, other, bore = s.given("high middle low first_length length bore")
    other /= s.idea("shared_length", "Shared the stated length between the two pipes", 1, 2)
    first = s.idea("same_lengths", "Gave all three pipes the longer length", first, other)
    sign = s.idea("middle_feeds", "Took the middle reservoir as feeding the junction", 1, -1)
    sign *= s.idea("middle_idle", "Took no flow in the middle pipe", 1, 0)

    def flow(drop, length):
        heads = s.resistance(s.given_darcy(), length, bore) + s.extra_exit()
        return math.copysign(s.root(2 * s.g * abs(drop) / heads), drop) * s.area(bore)

    def excess(head):
        return (
            flow(high - head, first) - sign * flow(head - middle, other) - flow(head - low, other)
        )

    head = s.idea(
        "mean_level",
        "Averaged the three levels",
        brentq(excess, low, high),
        (high + middle + low) / 3,
    )
    s.note("flow_from_highest", flow(high - head, first), "flow")
    s.note("flow_to_lowest", flow(head - low, other), "flow")
    return s.idea("gave_loss", "Gave the first pipe's loss", head, high - head)


@problem
def step_in_a_main(s):
    fast = s.velocity(*s.given("flow inlet"), "inlet_velocity")
    slow = s.velocity(*s.given("flow outlet"), "outlet_velocity")
    ideal = s.velocity_head(fast) - s.velocity_head(slow)
    loss = s.idea(
        "no_loss", "Used Bernoulli's equation with no loss", s.velocity_head(fast - slow), 0
    )
    loss = s.idea("k_one", "Lost the whole upstream velocity head", loss, s.velocity_head(fast))
    loss *= s.idea("k_on_outlet", "Applied K to the downstream velocity", 1, (slow / fast) ** 2)
    loss *= s.idea("loss_sign", "Added the loss to the rise", 1, -1)
    return s.pressure(
        s.idea("gave_loss", "Gave the loss as the rise", ideal - loss, loss), s.read("density")
    )


@problem
def return_bend(s):
    flow, bore, pressure, atmosphere = s.given("flow bore pressure atmosphere")
    atmosphere *= s.idea("used_absolute", "Used the absolute pressure in the force", 1, 0)
    atmosphere *= s.idea("added_atmosphere", "Added the atmosphere to the absolute pressure", 1, -1)
    gauge = s.note("gauge_pressure", pressure - atmosphere, "pressure")
    momentum = s.note(
        "inlet_momentum",
        s.read("density") * flow * s.velocity(flow, bore, "inlet_velocity"),
        "force",
    )
    push = s.note("inlet_pressure_force", gauge * s.area(bore), "force")
    for name in ("velocity", "momentum", "pressure_force"):
        s.steps["outlet_" + name] = s.steps["inlet_" + name]
    push *= s.idea("no_pressure", "Left out the pressure forces", 1, 0)
    push *= s.idea("one_pressure", "Counted the pressure force at the inlet only", 1, 0.5)
    momentum *= s.idea("no_momentum", "Let the momentum flows cancel", 1, 0)
    momentum *= s.idea(
        "momentum_sign", "Subtracted the momentum flows from the pressure forces", 1, -1
    )
    return abs(push + momentum) * s.idea(
        "one_end", "Counted one end of the bend only", 1 - s.cos(s.read("angle")), 1
    )


@problem
def orifice_and_manometer(s):
    throat, bore, density, mercury = s.given("throat bore density mercury")
    difference = s.idea(
        "mercury_only", "Did not subtract the water's density", mercury - density, mercury
    )
    difference = s.idea("water_column", "Took the reading as a head of water", difference, density)
    drop = s.note("pressure_drop", s.pressure(s.read("reading"), difference), "pressure")
    approach = 1 - (throat / bore) ** s.idea("beta_squared", "Used 1 − β² for 1 − β⁴", 4, 2)
    approach = s.idea("no_approach", "Left out 1 − β⁴", approach, 1)
    approach **= s.keys("approach_brackets", "Multiplied by 1 − β⁴ through a lost bracket", 1, -1)
    square = s.idea("no_two", "Left the 2 out of 2Δp/ρ", 2, 1) * drop / (density * approach)
    speed = s.note("throat_velocity", s.coefficient() * s.root(square), "speed")
    return speed * s.note(
        "throat_area", s.area(s.idea("pipe_area", "Used the pipe's area", throat, bore)), "area"
    )


@problem
def borrowed_rotameter(s):
    solid, liquid, water = s.given("float_density density water_density")
    water = s.unit("water_as_one", "Used water's density in g/cm³ among kg/m³", water, water / 1000)
    buoyancy = s.idea(
        "no_buoyancy", "Ignored the float's buoyancy", (solid - liquid) / (solid - water), 1
    )
    buoyancy **= s.idea("buoyancy_inverted", "Inverted the buoyancy ratio", 1, -1)
    inertia = s.idea("buoyancy_only", "Corrected only for buoyancy", water / liquid, 1)
    inertia **= s.idea("densities_inverted", "Inverted the ratio of the liquids' densities", 1, -1)
    inertia **= s.keys("root_brackets", "Closed the root before the ratio of densities", 1, 2)
    factor = s.root(buoyancy * inertia) ** s.idea(
        "inverted", "Inverted the whole correction", 1, -1
    )
    factor = s.idea("no_correction", "Took the reading as true", factor, 1)
    return s.note("correction", factor) * s.read("reading") / 6e4


@problem
def hot_venturi(s):
    throat, bore, density, atmosphere = s.given("throat bore density atmosphere")
    least = s.idea(
        "no_vapour", "Let the throat fall to zero absolute", s.read("vapour_pressure"), 0
    )
    least = s.idea(
        "at_atmosphere", "Took cavitation to start at atmospheric pressure", least, atmosphere
    )
    drop = s.note("pressure_drop", s.absolute(s.read("pressure"), atmosphere) - least, "pressure")
    approach = 1 - (throat / bore) ** s.idea("beta_squared", "Used 1 − β² for 1 − β⁴", 4, 2)
    approach = s.idea("no_approach", "Left out 1 − β⁴", approach, 1)
    square = s.idea("no_two", "Left the 2 out of 2Δp/ρ", 2, 1) * drop / (density * approach)
    speed = s.note("throat_velocity", s.root(square), "speed")
    return speed * s.area(s.idea("pipe_area", "Used the pipe's area", throat, bore))


@problem
def placing_a_pump(s):
    drop = s.read("atmosphere") - s.idea(
        "no_vapour", "Left out the vapour pressure", s.read("vapour_pressure"), 0
    )
    head = s.note("head_above_boiling", s.head(drop, s.read("density")), "head")
    heads = s.resistance(s.given_darcy(), *s.given("length bore K"))
    heads += s.idea("extra_kinetic", "Subtracted the velocity head as well", 0, 1)
    loss = s.note("friction", heads * s.velocity_head(s.pipe_speed()), "head")
    margin = s.idea("no_margin", "Left out the margin", s.read("margin"), 0)
    margin *= s.idea("margin_sign", "Added the margin to the height", 1, -1)
    return (
        head
        - loss
        - margin
        - s.idea("no_npsh", "Left out the required NPSH", s.read("required"), 0)
    )


@problem
def moving_vane(s):
    jet, vane, angle = s.given("velocity vane_speed angle")
    vane *= s.idea("fixed_vane", "Took the vane as fixed", 1, 0)
    vane *= s.idea("speeds_added", "Added the vane's speed to the jet's", 1, -1)
    relative = s.note("relative_velocity", jet - vane, "speed")
    feed = s.idea("whole_jet", "Used the nozzle's whole mass flow", relative, jet)
    feed = s.keys("v_no_square", "Did not square the relative velocity", feed, 1)
    momentum = s.note(
        "inlet_momentum", s.read("density") * s.area(s.read("jet")) * feed * relative, "force"
    )
    turn = s.idea("cosine_sign", "Used 1 + cos θ", -1, 1) * s.cos(angle)
    turn = s.idea("flat_plate", "Left out the leaving momentum", 1 + turn, 1)
    return momentum * s.idea(
        "cross_force", "Gave the force across the jet", turn, math.sin(math.radians(angle))
    )


@problem
def rocket_on_a_stand(s):
    flow, speed, pressure, atmosphere = s.given("flow velocity pressure atmosphere")
    flow /= s.unit("flow_as_weight", "Divided the mass flow by g", 1, s.g)
    momentum = s.note("outlet_momentum", flow * speed * s.idea("half", "Used ½ṁV", 1, 0.5), "force")
    atmosphere *= s.idea("used_absolute", "Used the absolute exit pressure", 1, 0)
    atmosphere *= s.idea("added_atmosphere", "Added the atmosphere to the exit pressure", 1, -1)
    push = s.note(
        "outlet_pressure_force", (pressure - atmosphere) * s.area(s.read("bore")), "force"
    )
    push *= s.idea("no_pressure", "Left out the pressure thrust", 1, 0)
    return momentum + push * s.idea(
        "pressure_sign", "Gave the pressure thrust the wrong sign", 1, -1
    )


def isothermal_flow(s, inlet, outlet, heads):
    rt = s.gas_rt()
    s.note("inlet_pressure", inlet, "pressure")
    density = s.note("density", inlet / rt, "density")
    growth = s.idea("no_acceleration", "Dropped the term 2 ln(p₁/p₂)", 2 * s.ln(inlet / outlet), 0)
    growth *= s.idea("log_sign", "Inverted the pressure ratio in the logarithm", 1, -1)
    drive = s.squares(inlet) - s.squares(outlet)
    drive = s.keys(
        "difference_squared",
        "Squared the difference of the pressures",
        drive,
        (inlet - outlet) ** 2,
    )
    story = "Took the gas as incompressible at the inlet's density"
    square = s.idea(
        "incompressible",
        story,
        drive / (rt * (heads + growth)),
        2 * density * (inlet - outlet) / heads,
    )
    return s.root(square) * s.area(s.read("bore"))


@problem
def workshop_air(s):
    inlet, outlet = (s.absolute(*s.given(f"{end} atmosphere")) for end in ("inlet", "outlet"))
    return isothermal_flow(s, inlet, outlet, s.resistance(s.given_darcy(), *s.given("length bore")))


@problem
def blowdown_line(s):
    inlet, atmosphere = s.given("inlet atmosphere")
    inlet += s.idea(
        "added_atmosphere", "Added the atmosphere to the absolute pressure", 0, atmosphere
    )
    heads = s.resistance(s.given_darcy(), *s.given("length bore"))
    outlet = max(atmosphere, inlet / math.sqrt(brentq(lambda x: x - 1 - s.ln(x) - heads, 1, 1e9)))
    outlet = s.idea(
        "not_choked", "Put the exit at atmospheric pressure, ignoring choking", outlet, atmosphere
    )
    outlet = s.idea(
        "nozzle_ratio", "Took the exit pressure as 0.528 of the inlet's", outlet, 0.528 * inlet
    )
    return isothermal_flow(s, inlet, outlet, heads)


@problem
def town_gas_main(s):
    rt, atmosphere = s.gas_rt(), s.read("atmosphere")
    inlet = s.note("inlet_pressure", s.absolute(s.read("inlet"), atmosphere), "pressure")
    measured = s.idea(
        "actual_flow", "Took the standard flow as measured at the inlet", atmosphere, inlet
    )
    flux = s.note("mass_flow", s.read("flow") * measured / rt, "mass") / s.area(s.read("bore"))
    heads = s.resistance(s.given_darcy(), *s.given("length bore"))
    drive = s.keys("g_no_square", "Did not square the mass flux", flux**2, flux) * rt
    if s.idea("incompressible", "Took the gas as incompressible at the inlet's density"):
        outlet = inlet - drive * heads / (2 * inlet)
    else:
        outlet = math.sqrt(inlet**2 - drive * heads)
        outlet = s.root(inlet**2 - drive * (heads + 2 * math.log(inlet / outlet)))
    outlet = s.idea("gave_drop", "Gave the pressure drop", outlet, inlet - outlet)
    return outlet - s.idea("gave_gauge", "Gave the gauge pressure", 0, atmosphere)


@problem
def leaking_receiver(s):
    return s.choked_flux(s.absolute(*s.given("pressure atmosphere"))) * s.note(
        "throat_area", s.area(s.read("hole")), "area"
    )


@problem
def insulated_pipe(s):
    k = s.idea("no_k", "Left k out of the speed of sound", s.read("k"), 1)
    sound = s.note("speed_of_sound", s.root(k * s.gas_rt()), "speed")
    sound = s.idea("sound_343", "Took the speed of sound as 343 m/s", sound, 343)
    s.note("speed_of_sound", sound, "speed")
    return s.fanno(s.table(s.read("velocity") / sound)) / s.resistance(
        s.given_darcy(), 1, s.read("bore")
    )


@problem
def sizing_a_relief_valve(s):
    area = s.note(
        "throat_area",
        s.read("flow") / s.choked_flux(s.absolute(*s.given("pressure atmosphere"))),
        "area",
    )
    square = 4 * area / s.keys("area_no_pi", "Lost π in finding the diameter", math.pi, 1)
    return math.sqrt(square) * s.idea("gave_radius", "Gave the radius", 1, 0.5)


@problem
def venting_a_vessel(s):
    pressure, k, bore = s.given("pressure k bore")
    pressure += s.idea(
        "added_atmosphere", "Added the atmosphere to the absolute pressure", 0, s.read("atmosphere")
    )
    heads = s.resistance(s.given_darcy(), s.read("length"), bore)
    mach = brentq(lambda mach: s.fanno(mach) - heads, 1e-5, 1)
    mach = s.table(s.idea("no_friction", "Took the pipe as a frictionless choked nozzle", mach, 1))
    cooling = s.idea(
        "static_as_vessel",
        "Used the vessel's state at the pipe's inlet",
        1 + (k - 1) / 2 * mach**2,
        1,
    )
    rt = s.gas_rt() / cooling
    pressure /= cooling ** s.idea(
        "density_exponent", "Used 1/(k−1) in the pressure ratio", k / (k - 1), 1 / (k - 1)
    )
    speed = s.note(
        "velocity",
        mach * s.root(s.idea("no_k", "Left k out of the speed of sound", k, 1) * rt),
        "speed",
    )
    return pressure / rt * speed * s.area(bore)


@problem
def shock_at_the_exit(s):
    supply, ratio, k = s.given("pressure area_ratio k")
    supply += s.idea("added_atmosphere", "Added the atmosphere to the absolute pressure", 0, 101325)
    ratio **= s.idea("ratio_squared", "Squared the area ratio, as if of diameters", 1, 2)

    def excess(mach):
        return ((2 + (k - 1) * mach**2) / (k + 1)) ** ((k + 1) / (2 * (k - 1))) / mach - ratio

    mach = s.table(
        brentq(excess, *s.idea("subsonic", "Took the subsonic root", (1, 20), (1e-3, 1)))
    )
    square = s.keys("mach_no_square", "Did not square M in the pressure ratios", mach**2, mach)
    power = s.keys("exponent_brackets", "Keyed k/(k−1) as k/k−1", k / (k - 1), 0)
    power = s.idea("density_exponent", "Used 1/(k−1) in the pressure ratio", power, 1 / (k - 1))
    half = s.keys("no_half", "Lost the half from (k−1)/2", (k - 1) / 2, k - 1)
    before = s.note("pressure_before", supply / (1 + half * square) ** power, "pressure")
    jump = (2 * k * square - (k - 1)) / (k + 1)
    jump = s.keys(
        "jump_brackets",
        "Divided only k−1 by k+1 in the shock's ratio",
        jump,
        2 * k * square - (k - 1) / (k + 1),
    )
    jump = s.idea("no_shock", "Gave the pressure before the shock", jump, 1)
    jump = s.idea(
        "density_jump",
        "Used the shock's density ratio",
        jump,
        (k + 1) * square / (2 + (k - 1) * square),
    )
    jump **= s.idea("jump_inverted", "Inverted the shock's pressure ratio", 1, -1)
    back = jump * s.idea(
        "jump_on_supply", "Applied the shock's ratio to the supply pressure", before, supply
    )
    return back - s.idea("gave_gauge", "Gave the gauge pressure", 0, 101325)


def run(name, values, unit, habits, slips=()):
    """Return the sheet and the answer, in the answer's unit."""
    s = Sheet(values, unit, habits, slips)
    answer = figures(PROBLEMS[name](s) * s.convert("answer", ANSWERS.get(unit, (1, {}))), 3)
    answer *= s.keys("answer_ten", "Misread the display's power of ten, ten times too large", 1, 10)
    return s, s.keys(
        "answer_swap", "Swapped the answer's first two digits", answer, swapped(answer)
    )


def slips_for(name, values, unit, habits):
    """Return up to 24 slips of a problem, as {id: (family, description)}."""
    offered = run(name, values, unit, habits)[0].offered
    order = sorted(offered, key=lambda key: random.Random(f"{name} {key}").random())
    chosen = []
    for family, total in (("concept", 12), ("units", 18), ("calculator", 24)):
        keys = [key for key in order if offered[key][0] == family]
        # Mistyped givens abound, so all but two wait behind the slips in formulas.
        typos = [key for key in keys if key.endswith(("_swap", "_zero"))][2:]
        keys = [key for key in keys if key not in typos] + typos
        chosen += keys[: min(total - len(chosen), 12 if family == "concept" else 8)]
    return {key: offered[key] for key in chosen}


def work(name, values, unit, habits, slips=()):
    """Return the answer and steps as texts.

    Return None if there is no finite real answer, or if one slip keeps another
    from arising.
    """
    try:
        s, answer = run(name, values, unit, habits, slips)
    except (ArithmeticError, TypeError, ValueError):
        return None
    if not math.isfinite(answer) or s.made != set(slips):
        return None
    return f"{answer:g} {unit}", s.steps
