"""Students who work in plain SI numbers, with g = 9.81 and Haaland's formula, and make one slip.

Nothing here uses the package's own slips. `slip(words)` is true for the one being made, and its
words are a pattern that a verdict must hold to have named it.
"""

from math import log, log10, pi, sqrt
from types import SimpleNamespace

G = 9.81


class Student:
    def __init__(self, making=None):
        self.making, self.possible = making, {}

    def slip(self, words, variant=0):
        self.possible[words, variant] = None
        return self.making == (words, variant)

    def area(self, D):
        return pi * D * D if self.slip("πD²|radius") else pi * D * D / 4

    def bore(self, D):
        return D / 2 if self.slip("radius") else D

    def half(self):
        return 1 if self.slip("the 2|V²/2") else 0.5

    def kept(self, term, words):
        return 0 if self.slip(words) else -term if self.slip(words + "|sign", 1) else term

    def darcy(self, v, V, D):
        Re = v.density * V * D / v.viscosity
        rough = getattr(v, "roughness", 0) / D
        rough = 0 if rough and self.slip("smooth|roughness") else rough
        laminar = (Re < 2100) != self.slip("laminar")
        f = 64 / Re if laminar else (-1.8 * log10((rough / 3.7) ** 1.11 + 6.9 / Re)) ** -2
        return f / 4 if self.slip("Fanning") else 4 * f if self.slip("Fanning", 1) else f

    def fittings(self, K):
        return 0 if self.slip("fittings|K. was left") else K

    def lift(self, z):
        return self.kept(z, "height|lift|rise|climb")

    def absolute(self, p, air=101325):
        return p if self.slip("gauge|atmosphere") else p + air

    def kelvin(self, T):
        return T - 273.15 if self.slip("°C") else T

    def efficiency(self, eta):
        return 1 / eta if self.slip("efficiency") else 1 if self.slip("efficiency", 1) else eta

    def wall_stress(self, v, Q, D):
        rate = 8 * Q / self.area(D) / D / (8 if self.slip("the 8") else 1)
        rate *= 1 if self.slip("correction") else (3 * v.n + 1) / (4 * v.n)
        return v.K * (rate if self.slip("power n") else rate**v.n)

    def choked_flux(self, v, T):
        k, M = v.k, v.molar_mass * (1000 if self.slip("gram|molar mass") else 1)
        p0 = self.absolute(v.pressure, v.atmosphere)
        C = 1 if self.slip(r"\bC\b|coefficient") else v.C
        return C * p0 * sqrt(k * M / (8.314 * T)) * (2 / (k + 1)) ** ((k + 1) / (2 * k - 2))


def _stream(s, v):
    D = s.bore(v.bore)
    V = v.flow / s.area(D)
    return s.darcy(v, V, D) / D, s.half() * V * V


def vaccine_needle(s, v):
    per_length, head = _stream(s, v)
    return per_length * v.length * v.density * head


def chiller_coil(s, v):
    per_length, head = _stream(s, v)
    K = s.fittings(v.K * (1 if s.slip("bends") else v.bends))
    return (per_length * v.length + K) * v.density * head


def _open_hose(s, v):
    per_length, head = _stream(s, v)
    jet = 0 if s.slip("kinetic") else 2 if s.slip("twice") else 1
    return v.density * (G * s.lift(v.rise) + (jet + s.fittings(v.K) + per_length * v.length) * head)


def pressure_vessel(s, v):
    return s.absolute(_open_hose(s, v))


def barge_pump(s, v):
    return v.flow * _open_hose(s, v) / s.efficiency(v.efficiency)


def diesel_pipeline(s, v):
    per_length, head = _stream(s, v)
    drop = v.pressure - s.kept(v.arrival, "outlet's pressure|arrival")
    return (drop / v.density - G * s.lift(v.climb)) / (per_length * head)


def route_over_a_ridge(s, v):
    per_length, head = _stream(s, v)
    spare = (s.absolute(v.pressure) - v.least_pressure) / v.density
    return (spare - s.kept(per_length * v.length * head, "friction")) / G


def mustard_line(s, v):
    D = s.bore(v.bore)
    four = 2 if s.slip("2τw") else 4
    return four * s.wall_stress(v, v.flow, D) * (v.length / D + s.fittings(v.fittings))


def soup_holding_tube(s, v):
    ratio = 1 if s.slip("mean velocity") else 2 if s.slip("twice") else (3 * v.n + 1) / (v.n + 1)
    return v.flow / s.area(s.bore(v.bore)) * ratio * v.time


def yoghurt_cooler(s, v):
    Q, D = v.flow / (1 if s.slip("each tube") else v.tubes), s.bore(v.bore)
    return 4 * s.wall_stress(v, Q, D) * v.length / D * (v.tubes if s.slip("added up") else 1)


def restarting_a_slurry(s, v):
    diameters = v.length / s.bore(v.bore) + s.fittings(v.fittings)
    return (1 if s.slip("the 4") else 4) * v.yield_stress * diameters + v.density * G * s.lift(
        v.rise
    )


def _iterated(s, v, energy, K):
    f, D = 0.02, s.bore(v.bore)
    for _ in range(1 if s.slip("guess|iteration") else 30):
        V = sqrt(energy / s.half() / (f * v.length / D + K))
        f = s.darcy(v, V, D)
    return V * s.area(D)


def upstairs_tap(s, v):
    return _iterated(s, v, v.pressure / v.density - G * s.lift(v.rise), s.fittings(v.K))


def draining_a_tank(s, v):
    jet = 0 if s.slip("kinetic") else 2 if s.slip("twice") else 1
    return _iterated(s, v, G * v.fall, jet + s.fittings(v.K))


def village_main(s, v):
    f = 0.02
    for _ in range(1 if s.slip("guess|iteration") else 30):
        D = (f * v.length * s.half() * (v.flow / s.area(1)) ** 2 / (G * v.fall)) ** 0.2
        f = s.darcy(v, v.flow / s.area(D), D)
    return D


def step_in_a_main(s, v):
    V1, V2 = v.flow / s.area(s.bore(v.inlet)), v.flow / s.area(s.bore(v.outlet))
    if s.slip("Bernoulli"):
        return v.density * (V1 * V1 - V2 * V2) / 2
    if s.slip("loss"):
        return v.density * (V1 - V2) ** 2 / 2
    return v.density * V2 * (V1 - V2)


def return_bend(s, v):
    A, gauge = s.area(s.bore(v.bore)), s.absolute(v.pressure, -v.atmosphere)
    momentum = s.kept(v.density * v.flow**2 / A, "momentum")
    return (1 if s.slip("one end|outlet|inlet") else 2) * (s.kept(gauge * A, "pressure") + momentum)


def orifice_and_manometer(s, v):
    drop = (v.mercury - (0 if s.slip("above the mercury") else v.density)) * G * v.reading
    approach = 1 - (v.throat / v.bore) ** 4 * (not s.slip("velocity in the pipe"))
    approach = 1 - (v.throat / v.bore) ** 2 if s.slip("power|squared|fourth") else approach
    C = 1 if s.slip(r"\bC\b|coefficient") else v.C
    return C * s.area(v.throat) * sqrt(drop / s.half() / (v.density * approach))


def hot_venturi(s, v):
    drop = s.absolute(v.pressure, v.atmosphere) - s.kept(v.vapour_pressure, "vapour")
    approach = 1 - (v.throat / v.bore) ** 4 * (not s.slip("velocity in the pipe"))
    return s.area(v.throat) * sqrt(drop / s.half() / (v.density * approach))


def placing_a_pump(s, v):
    V, f = v.flow / s.area(v.bore), v.darcy * (4 if s.slip("Fanning") else 1)
    lost = (f * v.length / v.bore + s.fittings(v.K)) * s.half() * V * V / G
    head = (v.atmosphere - s.kept(v.vapour_pressure, "vapour")) / (v.density * G)
    return head - s.kept(lost, "friction|loss") - v.required - s.kept(v.margin, "margin")


def workshop_air(s, v):
    p1, p2 = s.absolute(v.inlet, v.atmosphere), s.absolute(v.outlet, v.atmosphere)
    rho = p1 * v.molar_mass / (8.314 * s.kelvin(v.temperature))
    D = s.bore(v.bore)
    N = v.darcy * v.length / D * (4 if s.slip("Fanning") else 1)
    if s.slip("liquid"):
        return s.area(D) * sqrt(2 * rho * (p1 - p2) / N)
    return s.area(D) * sqrt(rho * (p1 * p1 - p2 * p2) / p1 / (N + 2 * log(p1 / p2)))


def leaking_receiver(s, v):
    return s.area(s.bore(v.hole)) * s.choked_flux(v, s.kelvin(v.temperature))


def insulated_pipe(s, v):
    k = v.k
    sound = (1 if s.slip("speed of sound") else k) * 8.314 * s.kelvin(v.temperature) / v.molar_mass
    M2 = v.velocity**2 / sound
    N = (1 - M2) / (k * M2) + (k + 1) / (2 * k) * log((k + 1) * M2 / (2 + (k - 1) * M2))
    return N * s.bore(v.bore) / v.darcy / (4 if s.slip("Fanning") else 1)


def sizing_a_relief_valve(s, v):
    T = (v.temperature * 1.8 - 459.67) / 1.8 if s.slip("°F") else v.temperature
    return sqrt(v.flow / s.choked_flux(v, T) / s.area(1))


def answers(work, given):
    """The right answer in SI, and the answer with each slip that leads to one."""
    in_si = {n: v if isinstance(v, float) else v.to_base_units().m for n, v in vars(given).items()}
    values = SimpleNamespace(**in_si)
    right, wrong = work(careful := Student(), values), {}
    for slip in careful.possible:
        try:
            wrong[slip] = work(Student(slip), values)
        except ValueError:  # the root of a negative number
            continue
    return right, wrong
