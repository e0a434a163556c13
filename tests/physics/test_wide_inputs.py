"""Wide random inputs give a finite answer that closes its balance, or one of our two errors."""

import os
import re

import numpy as np
import pytest
from scipy.integrate import trapezoid

import pipeflow as pf
from pipeflow import UNKNOWN as U
from pipeflow import Pipe, Port, Pump, Section, Tank
from tests.support import G, exactly

q = pf.quantity
CASES = int(os.environ.get("PIPEFLOW_CASES", 25))
R = 8.314462618


class Draw:
    def __init__(self, seed):
        self.random = np.random.default_rng(seed)

    def __call__(self, low, high, unit=""):
        value = float(10 ** self.random.uniform(np.log10(low), np.log10(high)))
        return q(value, unit) if unit else value

    def one_of(self, *options):
        return options[self.random.integers(len(options))]

    def newtonian(self):
        return pf.Newtonian(
            self(0.1, 14e3, "kg/m3"), self(1e-6, 1e3, "Pa.s"), vapour_pressure=self(1, 9e4, "Pa")
        )

    def fluid(self):
        rho, n, stress = self(500, 3000, "kg/m3"), round(self(0.1, 1.9), 2), self(1e-3, 1e3, "Pa")
        K, mu, p_v = (
            f"{self(1e-3, 1e3)} Pa*s^n",
            self(1e-4, 1e2, "Pa.s"),
            {"vapour_pressure": "2 kPa"},
        )
        return self.one_of(
            self.newtonian(),
            self.newtonian(),
            pf.PowerLaw(rho, K, n, **p_v),
            pf.Bingham(rho, stress, mu, **p_v),
            pf.Casson(rho, stress, mu, **p_v),
            pf.HerschelBulkley(rho, stress, K, n, **p_v),
        )

    def gas(self):
        return pf.IdealGas(self(2, 200, "g/mol"), self(1.05, 1.67), self(1e-6, 1e-4, "Pa.s"))

    def with_unknown(self, **values):
        return values | {self.one_of(*values): U}

    bore = property(lambda self: self(1e-4, 5, "m"))
    length = property(lambda self: self(1e-3, 1e5, "m"))
    flow = property(lambda self: self(1e-10, 1e2, "m3/s"))
    pressure = property(lambda self: self(1e-2, 1e8, "Pa"))
    height = property(lambda self: self.one_of(-1, 1) * self(1e-3, 300, "m"))


def area(D):
    return np.pi / 4 * D**2


def closes(balance):
    terms = np.array(balance.terms.needs(), dtype=float)
    return abs(terms.sum()) <= 1e-7 * abs(terms).sum() or balance.flow.m == 0


def line(d):
    v = d.with_unknown(
        Q=d.flow,
        p=d.pressure,
        L=d.length,
        D=d.bore,
        z=d.height,
        K=d(0.1, 99),
        e=d(1e-8, 1e-4, "m"),
        H=d(0.1, 99, "m"),
        jet=d.bore,
    )
    machine = d.one_of(Pump(head=v["H"]), pf.Turbine(head=v["H"]), pf.Loss(head=v["H"]))
    extra = d.one_of(
        [],
        [],
        [Pump(power=d(1, 1e6, "W"))],
        [pf.Turbine(power=d(1, 1e4, "W"))],
        [pf.Valve(Kv=d(0.1, 1e4))],
    )
    pipe = Pipe(v["L"], v["D"], rise=v["z"], K=v["K"], roughness=v["e"])
    result = pf.solve(
        d.fluid(),
        [d.one_of(Tank, Section)(v["p"]), machine, *extra, pipe, Section(0, v["jet"])],
        v["Q"],
    )
    return result, closes(result)


def viscosity(d):
    pipe = Pipe(d.length, d.one_of(d.bore, pf.Rectangle(d.bore, d.bore)))
    result = pf.solve(pf.Newtonian("1 kg/L", U), [Tank(d.pressure), pipe, Section()], d.flow)
    return result, closes(result)


def iteration_and_sizing(d):
    given = d.newtonian(), [Tank(d.pressure), Pipe(d.length, U), Section()], d.flow
    exact = pf.solve(*given)
    size = pf.next_pipe_size(exact)
    return size, size.bore >= exact.answer and pf.iterate(*given).answer.m == exactly(
        exact.answer.m, 1e-5
    )


def draining(d):
    D, fall = d(0.1, 30, "m"), d(0.01, 9, "m")
    tank = pf.drain(
        d.fluid(),
        [Tank(level=d(0.1, 30, "m")), Pipe(d(0.1, 999, "m"), d(1e-3, 0.3, "m")), Section()],
        D,
        fall,
    )
    return tank, trapezoid(tank.flows.m, tank.times.m) == exactly((area(D) * fall).m, 1e-2)


def holding(d):
    time = d(1, 999, "s")
    tube = pf.tube_count(d.fluid(), d(1e-6, 1, "m3/s"), d(1e-3, 0.3, "m"), d(0.1, 99, "m"), time)
    one = pf.holding_tube(d.fluid(), d.flow, d.bore, time)
    safe = (tube.fastest_velocity * time).m <= tube.length.m * (1 + 1e-9)
    return tube, safe and (one.fastest_velocity * time).m == exactly(one.length.m)


def expansion_and_ejector(d):
    fluid, D = d.fluid(), d.bore
    step = pf.sudden_expansion(fluid, d.flow, D, D * d(1.01, 30))
    mixing = pf.jet_ejector(fluid, d.flow, d.flow, D, D * d(1.01, 30))
    V_1, V_2 = step.inlet_velocity.m, step.outlet_velocity.m
    return mixing, step.pressure_rise.m == exactly(
        fluid.rho * V_2 * (V_1 - V_2), 1e-7
    ) and mixing.head_loss.m >= 0


def bend(d):
    fluid, Q, D, p = d.fluid(), d.flow, d.bore, d.pressure
    force = pf.bend_force(fluid, Q, D, d.bore, p, K=d(0.01, 9))
    return force, force.x.m == exactly(p.m * area(D.m) + fluid.rho * Q.m**2 / area(D.m))


def rotor(d):
    jet = {
        "flow": d.flow,
        "diameter": d.bore,
        "direction": d(1, 359, "deg"),
        "at": (d.height, d.height),
    }
    free = pf.momentum_balance(d.fluid(), [], [Port(**jet)], rotation=U)
    (out,) = free.outlets
    swirl = out.V * (out.x * np.sin(out.theta) - out.y * np.cos(out.theta))
    return free, free.rotation.m * (out.x**2 + out.y**2) == exactly(-swirl, 1e-7)


def meters(d):
    fluid, D, drop = d.newtonian(), d.bore, d.pressure
    v = d.with_unknown(throat_diameter=D * d(0.01, 0.99), flow=d.flow, pressure_drop=drop)
    m = pf.meter(
        fluid,
        D,
        **v,
        discharge_coefficient=d.one_of(0.6, "handout", "orifice", "nozzle", "venturi"),
    )
    head = 2 * m.pressure_drop.m / fluid.rho / max(1 - (m.throat_diameter.m / D.m) ** 4, 1e-9)
    mercury = d(1, 2e4, "kg/m3")
    read = pf.manometer_pressure(fluid, pf.manometer_reading(fluid, drop, mercury), mercury)
    stopped = fluid.rho * pf.pitot(fluid, drop, d.bore).velocity.m ** 2 / 2
    narrow = m.throat_diameter < 0.9999 * D
    return m, [read.m, stopped] == exactly([drop.m] * 2) and (
        not narrow or m.throat_velocity.m == exactly(m.discharge_coefficient * np.sqrt(head), 1e-6)
    )


def rotameter(d):
    fluid, D, L = d.newtonian(), d.bore, d(0.05, 2, "m")
    tube = pf.Rotameter(D, D**3, d(500, 2e4, "kg/m3"), D, D * d(1.01, 3), L, d(0.01, 9))
    reading = tube.at_height(fluid, L * d(0.01, 1))
    return reading, tube.at_flow(fluid, reading.flow).height.m == exactly(reading.height.m, 1e-6)


def manifolds(d):
    Q, D = d.flow, d.bore
    kind = d.one_of("distributing", "collecting")
    header = pf.manifold(
        d.newtonian(), Q, int(d(1, 30)), D, D * d(0.01, 1), D * d(0.1, 99), kind=kind
    )
    return header, header.port_flows.m.sum() == exactly(Q.m, 1e-7)


def one_port(d):
    fluid, V, D = d.newtonian(), d(1e-3, 99, "m/s"), d.bore
    port = pf.manifold_port(fluid, V, d(1, 1e6, "Pa"), D, D * d(0.01, 1))
    return port, port.pressure_rise.m == exactly(
        0.45 * fluid.rho * (V.m**2 - port.downstream_velocity.m**2), 1e-6
    )


def jets(d):
    Q = d.flow
    jet = pf.free_jet(d.fluid(), Q, d.bore)
    return jet, (jet.velocity * area(jet.diameter)).m == exactly(Q.m)


def throat(d):
    fluid, D, Q, p = d.fluid(), d.bore, d.flow, d.pressure
    found = pf.throat_cavitation(fluid, Q, D, D * d(0.05, 0.99), p)
    total = found.absolute_pressure.m + fluid.rho / 2 * (found.velocity.m**2 - (Q / area(D)).m ** 2)
    return found, total == pytest.approx(
        p.m + 101_325, abs=1e-9 * abs(found.absolute_pressure.m) + 1e-6
    )


def siphon(d):
    D, up = d.bore, d(0.01, 30, "m")
    found = pf.siphon(
        d.fluid(), Pipe(d.length, D, rise=up), Pipe(d.length, D, rise=-up * d(1.1, 9))
    )
    return found, (found.velocity * area(D)).m == exactly(found.flow.m) and bool(
        found.notes
    ) >= found.cavitates


def suction(d):
    fluid, rise, air = d.fluid(), d.height, d(5e4, 2e5, "Pa")
    found = pf.npsh_available(
        fluid, [Tank(), Pipe(d(0.1, 30, "m"), d.bore, rise=rise)], d(1e-8, 1e-2, "m3/s"), air
    )
    static = (air.m - fluid.p_v) / (fluid.rho * G) - rise.m
    return found, found.available.m + found.friction_head.m == exactly(static, 1e-6)


def gas_pipes(d):
    gas, p, model = d.gas(), d(10, 1e8, "Pa"), d.one_of(pf.isothermal_pipe, pf.adiabatic_pipe)
    v = d.with_unknown(
        L=d.length,
        D=d.bore,
        inlet_pressure=p,
        outlet_pressure=p * d(1e-3, 0.999),
        mass_flow=d(1e-9, 99, "kg/s"),
    )
    same = {"temperature": d(50, 2000, "K"), "inlet": d.one_of("static", "vessel")}
    found = model(gas, Pipe(v.pop("L"), v.pop("D")), **v, **same)
    ends = {
        "inlet_pressure": found.inlet_pressure,
        "outlet_pressure": found.outlet_pressure,
        "mass_flow": U,
    }
    again = model(gas, Pipe(found.length, found.diameter), **ends, **same)
    return (
        found,
        found.outlet_pressure > 0.999999 * found.inlet_pressure
        or again.answer.m == exactly(found.mass_flow.m, 1e-5),
    )


def nozzles(d):
    gas, p, D = d.gas(), d(10, 1e8, "Pa"), d.bore
    v = d.with_unknown(
        diameter=D,
        inlet_pressure=p,
        outlet_pressure=p * d(1e-3, 0.999),
        mass_flow=d(1e-6, 99, "kg/s"),
    )
    wide = d.one_of(None, D * d(1, 9))
    found = pf.nozzle(gas, **v, temperature=d(50, 2000, "K"), exit_diameter=wide)
    rho = found.exit_pressure.m * gas.M / (R * found.exit_temperature.m)
    leaving = rho * found.exit_velocity.m * area((found.diameter if wide is None else wide).m)
    return found, found.exit_mach < 1e-4 or leaving == exactly(found.mass_flow.m, 1e-5)


def tables(d):
    table, value = d.one_of(pf.isentropic, pf.fanno, pf.rayleigh, pf.normal_shock), d(1e-3, 1e3)
    name = d.one_of("pressure", "temperature")
    row = table(heat_capacity_ratio=d(1.05, 1.67), **{name: value})
    return row, getattr(row, name) == exactly(value, 1e-7)


def named_liquids(d):
    name = d.one_of("water", "ethanol", "propane", "seawater", "30 % glycol", "INCOMP::PHE", "CO2")
    p = d(1e3, 1e10, "Pa")
    found = pf.liquid(name, d(230, 450, "K"), p)
    return found, 150 < found.rho < 2000 and 1e-5 < found.mu < 1 and (found.p_v or 0) < p.m


CALCULATIONS = [
    line,
    line,
    viscosity,
    iteration_and_sizing,
    draining,
    holding,
    expansion_and_ejector,
    bend,
    rotor,
    meters,
]
CALCULATIONS += [
    rotameter,
    manifolds,
    one_port,
    jets,
    throat,
    siphon,
    suction,
    gas_pipes,
    nozzles,
    tables,
    named_liquids,
]


@pytest.mark.parametrize("number", range(len(CALCULATIONS)), ids=lambda i: CALCULATIONS[i].__name__)
def test_an_answer_that_balances_or_one_of_our_errors(number):
    answered = 0
    for seed in range(CASES):
        try:
            result, balanced = CALCULATIONS[number](Draw([number, seed]))
        except (pf.InputError, pf.NoSolutionError):
            continue
        assert balanced, seed
        assert not re.search(r"\b(nan|inf)\b", repr(result)), seed
        answered += 1
    assert answered >= 3
