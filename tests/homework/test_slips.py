"""Each slip gives the wrong answer that `slips_by_hand` works out, and no slip is without one."""

import ast
import math
import re
from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Port, Pump, Section, Tank
from pipeflow import equations as eq
from pipeflow.homework.method import Method
from pipeflow.homework.mistakes import Mistake
from pipeflow.homework.problem_sets import TOPICS, problem_set
from pipeflow.homework.slip_table import SLIPS
from pipeflow.homework.slips import gases, givens
from tests.homework import slips_by_hand as hand
from tests.support import ROOT

COURSE = {p.name: p for topic in TOPICS for p in problem_set(topic).problems}
WATER = pf.Newtonian("1000 kg/m3", "1 mPa.s", vapour_pressure="20 kPa")
PASTE = pf.Bingham("1200 kg/m3", "40 Pa", "0.8 Pa.s")
GAS = pf.IdealGas("44 g/mol", 1.3, "16 uPa.s")


def drop(fluid, pipe, flow, outlet=0):
    return pf.solve(fluid, [Section(UNKNOWN), pipe, Section(outlet)], flow)


def pumped():
    pipe = Pipe("40 m", "5 cm", roughness="0.15 mm", K=3, equivalent_diameters=60, rise="6 m")
    pump = Pump(power=UNKNOWN, efficiency=0.7)
    line = [Tank("50 kPa"), pump, pipe, pf.Loss(head="2 m"), Section("120 kPa")]
    return pf.solve(WATER, line, "4 L/s")


def turbine():
    pipe = Pipe("300 m", "20 cm", darcy=0.018, rise="-50 m")
    line = [Tank(), pipe, pf.Turbine(power=UNKNOWN, efficiency=0.8), Section()]
    return pf.solve(WATER, line, "50 L/s")


def two_pipes():
    wide = Pipe("30 m", "6 cm", darcy=0.02, name="Wide")
    narrow = Pipe("10 m", "4 cm", darcy=0.025, name="Narrow")
    inlet, outlet = Section(UNKNOWN, diameter="8 cm"), Section(diameter="3 cm")
    return pf.solve(WATER, [inlet, wide, pf.Valve(Kv=25), narrow, outlet], "4 L/s")


def unknown_flow():
    line = [Section("250 kPa"), Pipe("60 m", "3 cm", roughness="0.1 mm"), Section()]
    return pf.solve(WATER, line, UNKNOWN)


def bundle():
    tubes = Pipe("4 m", "3 cm", tubes=5, K=2, equivalent_diameters=30)
    return drop(pf.PowerLaw("1100 kg/m3", "30 Pa*s^n", 0.4), tubes, "1 L/s", "30 kPa")


def meter(flow, drop, throat="6 cm"):
    return pf.meter(
        WATER, "10 cm", throat, flow=flow, pressure_drop=drop, discharge_coefficient=0.62
    )


def bend():
    more = {"outlet_pressure": "200 kPa", "weight": "150 N"}
    return pf.bend_force(WATER, "30 L/s", "10 cm", "7 cm", "250 kPa", "60 deg", **more)


def vane():
    jet, back = Port(diameter="4 cm", velocity="20 m/s"), Port(velocity="20 m/s", direction="180°")
    return pf.momentum_balance(WATER, [jet], [back])


def hose():
    inlet = Port(diameter="8 cm", velocity="3 m/s", pressure="230 kPa")
    return pf.momentum_balance(WATER, [inlet], [Port(diameter="3 cm")])


def rocket():
    exhaust = Port(flow="10 kg/s", velocity="2400 m/s", diameter="30 cm", pressure="-40 kPa")
    return pf.momentum_balance(None, [], [exhaust])


def sprinkler():
    arm = Port(flow="0.5 L/s", diameter="1 cm", direction="90°", at=("20 cm", "0 m"))
    return pf.momentum_balance(WATER, [], [arm], rotation=UNKNOWN)


def throat():
    return pf.throat_cavitation(WATER, "5 L/s", "5 cm", "3 cm", "150 kPa", rise="1.5 m")


def suction():
    line = [Tank("30 kPa"), Pipe("7 m", "8 cm", darcy=0.02, K=4, rise="2 m")]
    return pf.npsh_available(WATER, line, "10 L/s")


def gas_flow(helper, passage, inlet_bar, outlet_bar, **more):
    ends = {"inlet_pressure": f"{inlet_bar} bar", "outlet_pressure": f"{outlet_bar} bar"}
    return helper(GAS, passage, temperature="320 K", mass_flow=UNKNOWN, **ends, **more)


MAIN, VENT = Pipe("30 m", "4 cm", darcy=0.02, K=2), Pipe("2 m", "2 cm", darcy=0.02)
# Small problems that between them meet every slip of the package, by their names in `hand`.
SMALL = {
    "pump_power": pumped,
    "pump_head": lambda: pumped().pumps[0].head.to("ft"),
    "oil_pump_power": lambda: pf.solve(
        pf.Newtonian("800 kg/m3"),
        [Tank(), Pump(power=UNKNOWN), Pipe("40 m", "5 cm", darcy=0.03), Tank("200 kPa")],
        "4 L/s",
    ),
    "turbine_power": turbine,
    "turbine_duty": lambda: turbine().turbines[0].shaft_power,
    "drop_in_the_narrow_pipe": lambda: two_pipes().pipes[1].pressure_drop,
    "drop_in_the_bundle": lambda: bundle().pipes[0].pressure_drop,
    "laminar_drop": lambda: drop(
        pf.Newtonian("900 kg/m3", "0.1 Pa.s"), Pipe("20 m", "4 cm"), "2 L/s"
    ),
    "two_pipes_and_a_valve": two_pipes,
    "unknown_flow": unknown_flow,
    "power_law_bundle": bundle,
    "bingham_drop": lambda: drop(PASTE, Pipe("15 m", "5 cm"), "1 L/s"),
    "bingham_at_rest": lambda: drop(PASTE, Pipe("15 m", "5 cm", equivalent_diameters=100), 0),
    "holding_length": lambda: pf.holding_tube(
        pf.PowerLaw("1000 kg/m3", "20 Pa*s^n", 0.3), "1 L/s", "5 cm", "20 s"
    ),
    "expansion_rise": lambda: pf.sudden_expansion(WATER, "10 L/s", "5 cm", "9 cm"),
    "expansion_loss": lambda: pf.sudden_expansion(WATER, "10 L/s", "5 cm", "9 cm").head_loss,
    "meter_flow": lambda: meter(UNKNOWN, "20 kPa"),
    "meter_drop": lambda: meter("10 L/s", UNKNOWN),
    "meter_throat": lambda: meter("10 L/s", "20 kPa", UNKNOWN),
    "bend_size": bend,
    "bend_y": lambda: bend().y,
    "jet_on_a_vane": lambda: vane().x,
    "nozzle_on_a_hose": lambda: hose().x,
    "rocket_thrust": rocket,
    "sprinkler_rotation": sprinkler,
    "throat_pressure": lambda: throat().absolute_pressure,
    "throat_margin": lambda: throat().margin,
    "throat_onset": lambda: throat().flow_at_onset,
    "suction_head": suction,
    "isothermal_flow": lambda: gas_flow(pf.isothermal_pipe, MAIN, 8, 5),
    "choked_isothermal_flow": lambda: gas_flow(pf.isothermal_pipe, MAIN, 30, 2),
    "vented_vessel": lambda: gas_flow(pf.adiabatic_pipe, VENT, 30, 1.5, inlet="vessel"),
    "nozzle_flow": lambda: gas_flow(pf.nozzle, "1 cm", 9, 1.5, discharge_coefficient=0.8),
    "subsonic_nozzle_flow": lambda: gas_flow(pf.nozzle, "1 cm", 9, 7, discharge_coefficient=0.8),
}


def loss_by_equations():
    V = eq.mean_velocity("0.2 m3/s", "5 cm")
    f = eq.colebrook(eq.reynolds("1000 kg/m3", V, "5 cm", "1 mPa.s"), 0.002)
    return eq.wall_loss(f, "40 m", "5 cm", V) + eq.fitting_loss(3, V)


def orifice_by_equations():
    drop = eq.manometer_difference("13600 kg/m3", "1000 kg/m3", "20 cm")
    flow = eq.orifice_flow(0.62, eq.area("6 cm"), drop, "1000 kg/m3")
    return flow * eq.approach_factor("6 cm", "10 cm")


def sonic_flux_by_equations():
    density = eq.gas_density("8 bar abs", "320 K", "44 g/mol")
    return density * eq.speed_of_sound("320 K", "44 g/mol", 1.3)


def paste_by_equations():
    stress = eq.power_law_wall_stress("30 Pa*s^0.4", 0.4, "0.5 m/s", "3 cm")
    return eq.pressure_drop(stress, "4 m", "3 cm")


# The same, for problems that are written with the equations.
BY_EQUATIONS = {
    "loss_by_equations": loss_by_equations,
    "orifice_by_equations": orifice_by_equations,
    "sonic_flux_by_equations": sonic_flux_by_equations,
    "paste_by_equations": paste_by_equations,
    "pitot_by_equations": lambda: eq.pitot_velocity("5 kPa", "1000 kg/m3"),
    "shock_by_equations": lambda: eq.shock_pressure_ratio(2.5, 1.3),
    "fastest_by_equations": lambda: eq.power_law_fastest_velocity(0.4, "0.5 m/s"),
    "push_by_equations": lambda: eq.port_force("30 kg/s", "4 m/s", "250 kPa", "0.01 m2"),
    "energy_by_equations": lambda: eq.mechanical_energy("2 bar", "1000 kg/m3", "3 m/s", "6 m"),
    "shaft_by_equations": lambda: eq.shaft_power("900 W", 0.7),
    "step_by_equations": lambda: eq.expansion_loss("5 m/s", "2 m/s"),
}


def in_si(value):
    return value if isinstance(value, float | int) else float(value.to_base_units().m)


def words_of(slip):
    return slip.words or slip.mistake.value[0]


def close(value):
    """The package has some constants to five figures, such as gc."""
    return pytest.approx(value, rel=1e-5, nan_ok=True)


def or_nan(work, *arguments):
    try:
        with np.errstate(all="ignore"):
            return work(*arguments)
    except ValueError:  # the slip leads to no answer
        return math.nan


@cache
def answers(name):
    """A small problem's answers by the package and by hand, for no slip and for each one."""
    result, by_hand = SMALL[name]() if name in SMALL else None, getattr(hand, name)

    def worked(method):
        if name in SMALL:
            return in_si(method.use(result))
        return pf.problem("")(lambda given: in_si(BY_EQUATIONS[name]())).answer({}, method)

    found = {"": worked(careful := Method())}
    for slip in careful.met:
        found[words_of(slip)] = or_nan(worked, Method(mistake=slip))
    return found, {words: or_nan(by_hand, hand.Student(words)) for words in found}


@pytest.mark.parametrize("name", SMALL | BY_EQUATIONS)
def test_each_slip_of_a_helper_gives_the_answer_worked_by_hand(name):
    found, by_hand = answers(name)
    assert found == close(by_hand)


def test_the_drop_may_be_given_for_the_outlets_pressure():
    flow = f"{hand.isothermal_flow(hand.Student())} kg/s"  # from 8 bar to 5 bar
    ends = {"inlet_pressure": "8 bar", "outlet_pressure": UNKNOWN}
    result = pf.isothermal_pipe(GAS, MAIN, temperature="320 K", mass_flow=flow, **ends)
    assert in_si(Method(mistake=SLIPS["drop_for_pressure"]).use(result)) == close(3e5)


def pinned():
    """The words of the slips that lead to a wrong answer by hand, in some small problem."""
    every = {SLIPS["drop_for_pressure"].words}  # by the test above
    for name in SMALL | BY_EQUATIONS:
        _, by_hand = answers(name)
        every |= {words for words, x in by_hand.items() if abs(x / by_hand[""] - 1) > 1e-3}
    return every


class OwnSlips(Method):
    """Meets only the slips that a problem adds to those of its helpers."""

    def use(self, value):
        return Method().use(value)


def own_slips(problem):
    problem.answer(problem.numbers("ab123"), careful := OwnSlips())
    return list(careful.met)


def test_every_slip_of_a_helper_is_pinned():
    met = {words for name in SMALL | BY_EQUATIONS for words in answers(name)[0] if words}
    met |= {slip.words for slip in SLIPS.values()}
    for problem in COURSE.values():
        problem.answer(problem.numbers("ab123"), careful := Method())
        met |= {words_of(slip) for slip in set(careful.met) - set(own_slips(problem))}
    for path in (ROOT / "helpers" / "pipeflow" / "homework" / "slips").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_a_term = isinstance(node, ast.Call) and ast.unparse(node.func) == "m.term"
            if is_a_term and isinstance(node.args[1], ast.Constant):
                met.add(f"{node.args[1].value} was left out")
    without_the_pipes_name = {
        re.sub(r"(?<=wall friction) of the .*?(?= [wh]as)", "", w) for w in met
    }
    assert without_the_pipes_name - pinned() == set()


@pytest.mark.parametrize("name", COURSE)
def test_each_slip_that_a_problem_adds_gives_the_answer_worked_by_hand(name):
    problem = COURSE[name]
    numbers, size = problem.numbers("ab123"), in_si(pf.quantity(1.0, problem.unit))
    given = vars(problem.given(numbers))
    values = SimpleNamespace(**{name: in_si(value) for name, value in given.items()})
    assert problem.mistakes == ()
    for slip in own_slips(problem):
        by_hand = getattr(hand, name)
        right = by_hand(hand.Student(), values)
        wrong = or_nan(by_hand, student := hand.Student(words_of(slip)), values)
        assert problem.answer(numbers) * size == close(right) and wrong != close(right), slip
        method = Method(mistake=slip)
        assert or_nan(problem.answer, numbers, method) * size == close(wrong), slip
        for step, value in student.steps.items():
            assert in_si(method.steps[step].value) == close(value), slip


def test_a_value_is_known_by_its_name_and_not_by_its_size():
    assert vane().x == vane().size
    reversed_flux = Method(mistake=SLIPS["momentum_reversed"])
    assert reversed_flux.use(vane().x) < pf.quantity("0 N") < reversed_flux.use(vane().size)
    assert vane().x.to("lbf").read_as[1] == "x" and (2 * vane().x).read_as is None


@pytest.mark.parametrize("N", [0.5, 5, 500])
def test_the_choking_ratio_is_the_lectures(N):
    ratio = math.sqrt(gases.choking_x(N))
    assert pf.equations.choking_resistance(ratio) == pytest.approx(N, rel=1e-9)


def test_the_mistakes_that_a_problem_lists():
    def power(mistake):
        pipe = Pipe("40 m", "5 cm", darcy=0.02, K=3, equivalent_diameters=100, tubes=2)
        line = [Tank(), Pump(power=UNKNOWN, efficiency=0.8), pipe, Tank()]
        return in_si(Method(mistake=mistake).solve(WATER, line, "8 L/s").answer)

    def by_hand(f=0.02, D=0.05, K=3, Le=100, tubes=2, eta=0.8):
        V = 0.008 / tubes / (math.pi * D**2 / 4)
        return close(8 * (f * (40 / D + Le) + K) * V**2 / 2 / eta)

    assert power(None) == by_hand()
    assert power(Mistake.FANNING) == by_hand(f=0.005)
    assert power(Mistake.RADIUS) == by_hand(D=0.025)
    assert power(Mistake.FITTINGS) == by_hand(K=0, Le=0)
    assert power(Mistake.EXIT) == by_hand(K=4)
    assert power(Mistake.TUBES) == by_hand(tubes=1)
    assert power(Mistake.EFFICIENCY) == by_hand(eta=1.25)
    assert Method(mistake=Mistake.RADIUS).bore(0.05) == 0.025
    assert Method(mistake=Mistake.FANNING).darcy(0.02) == 0.005


def misread(name, value):
    """All but those that only give a factor."""
    every = givens.misreadings(name, value)
    return {slip.words: in_si(wrong) for slip, wrong in every if not slip.variant}


def miswritten(answer, unit, basis=None):
    return {slip.words: wrong for slip, wrong in givens.miswritings(answer, unit, basis)}


def any_answers_slips(answer):
    return {
        "the last square root was forgotten": answer**2,
        "the size is right, but not the sign. Check which end is which": -answer,
        "g or gc was not divided out, which is a factor of 9.81": answer * hand.G,
        "g or gc was not divided out, which is a factor of 32.2": answer * hand.GC,
        "g or gc was left out, or divided by once too often, which is a factor of 9.81": answer
        / hand.G,
        "g or gc was left out, or divided by once too often, which is a factor of 32.2": answer
        / hand.GC,
    }


@pytest.mark.parametrize("power", [1, -2])
@pytest.mark.parametrize("unit", hand.UNITS)
def test_a_unit_that_is_misread_or_miswritten(unit, power):
    (size, mistaken), written = hand.UNITS[unit], f"({unit})**{power}"
    wrong = {
        f"{words}, in given.x": 3 * taken**power
        for words, taken in mistaken.items()
        if "divided by" not in words  # those are told as a power of ten
    }
    wrong |= {"given.x has the wrong sign": -3 * size**power, "given.x was left out": 0}
    found = misread("x", pf.quantity(3.0, written))
    assert {words: x for words, x in found.items() if "as it stands" not in words} == close(wrong)

    si = 3 * size**power
    wrong = {f"{words}, in the answer": si / taken**power for words, taken in mistaken.items()}
    wrong[f"the answer in SI units was not converted to {written}"] = si
    assert miswritten(3, written) == close(wrong | any_answers_slips(3))


def test_every_mistaken_unit_is_pinned():
    listed = {words for sizes in givens.MISTAKEN_UNITS.values() for words in sizes.values()}
    assert listed == {words for _, mistaken in hand.UNITS.values() for words in mistaken}


def test_the_other_misreadings():
    assert misread("wall", "cast iron") == {}
    assert misread("bends", 12.0) == {
        "two digits were swapped when given.bends was copied": 21,
        "given.bends was left out of a product": 1,
        "given.bends was left out": 0,
    }
    oil = misread("density", pf.quantity("50 lb/ft3"))
    assert oil["water's density was used, and not this fluid's"] == close(1000)
    assert oil["the density was used as it stands, in lb/ft³, among SI values"] == close(50)
    oil = misread("viscosity", pf.quantity("30 cP"))
    assert oil["water's viscosity was used, and not this fluid's"] == close(1e-3)
    assert not any("water" in words for words in misread("density", pf.quantity("998 kg/m3")))
    universal = "the universal gas constant, 8314, was used without dividing by the molar mass"
    assert hand.R / misread("molar_mass", pf.quantity("29 g/mol"))[universal] == close(8314.46)
    air = "air's gas constant, 287 J/(kg·K), was used for another gas"
    assert hand.R / misread("molar_mass", pf.quantity("16 g/mol"))[air] == close(287.003)
    radians = "the calculator was set to radians, but the angle is in degrees"
    assert misread("angle", pf.quantity("40 deg"))[radians] == close(40)
    assert misread("new_bore", pf.quantity("0.2 m")) == {
        "the new bore was halved, as for a radius": 0.1,
        "the new bore was taken for a radius": 0.4,
        "the new bore has the wrong sign": -0.2,
        "the new bore was left out": 0,
    }
    left = "given.air was left in {}, where an absolute temperature belongs"
    assert misread("air", pf.quantity("20 degC")) == {left.format("°C"): 20}
    assert misread("air", pf.quantity("90 degF")) == close(
        {
            left.format("°F"): 50,
            "given.air in °F was taken as °C": 363.15,
            "273 was added to given.air, which is in °F and needs 460": 363.15 / 1.8,
        }
    )


@pytest.mark.parametrize(
    ("value", "tens", "others"),
    [
        ("3 m", [10], []),
        ("3 mm", [10, 100, 1e3, 1e6], []),
        ("3 L/s", [10, 100, 1e3, 1e6], [60, 3600]),
        ("3 ft", [10], [12, 3.28084]),
        ("3 psi", [10], [12, 144]),
        ("3 cP", [10, 100, 1e3, 1e6], [hand.GC, hand.POUND * hand.G / 0.3048**2, 1.488164]),
    ],
)
def test_a_given_that_is_out_by_a_factor(value, tens, others):
    right, found = pf.quantity(value), {True: [], False: []}
    for slip, wrong in givens.misreadings("x", right):
        if slip.variant:
            found["power of ten" in slip.words].append(float(wrong / right))
    for is_ten, factors in ((True, tens), (False, others)):
        assert sorted(found[is_ten]) == close(sorted([*factors, *(1 / x for x in factors)]))


def test_what_a_number_alone_can_show():
    def factors(units):
        return sorted(x for _, x in givens.simple_factors(units) if x > 1)

    anywhere = [2**0.5, 2, hand.G**0.5, math.pi, 4, 60, hand.G**2]
    assert factors("meter second") == close(anywhere)
    assert factors("foot hour") == close(sorted([*anywhere, 3600, 12, 3.28084, hand.GC**2]))
    assert [x for _, x in givens.swapped_digits(12.3)] == close([12.3 / 21.3, 12.3 / 13.2])
    slip, factor = givens.power_of_ten(0.52, 49, {"bore": pf.quantity("3 mm")})
    assert factor == close(0.01) and "in converting mm or the answer's unit" in slip.words


def test_an_answer_is_taken_to_have_three_figures_when_digits_are_swapped():
    assert [6.9 / x for _, x in givens.swapped_digits(6.9)] == close([9.6, 6.09])


def test_a_unit_that_is_misread_in_every_value():
    given = {"a": pf.quantity("3 kPa"), "b": pf.quantity("5 kPa"), "c": pf.quantity("2 mm")}
    ((slip, wrong),) = givens.joint_misreadings(given)
    assert slip.words == "kPa was not converted to Pa, in every value"
    assert {name: in_si(value) for name, value in wrong.items()} == close({"a": 3, "b": 5})


def test_a_value_with_the_wrong_power_leaves_its_number_as_a_factor():
    given = {"bore": pf.quantity("20 mm"), "density": pf.quantity("1000 kg/m3"), "n": 7.0}
    found = [x for _, x in givens.factors_of_values(given, {"velocity": 8, "slow": 1.5})]
    assert sorted(found) == close([0.0004, 0.02, 0.125, 8, 50, 2500])


def test_a_student_keeps_to_the_laminar_formula_where_a_helper_would_not():
    homework = pf.Homework(2, "ab123")
    v = SimpleNamespace(**{name: in_si(x) for name, x in vars(homework.given(1)).items()})
    rate = (3 * v.n + 1) / (4 * v.n) * 32 * (1000 * v.flow) / (math.pi * v.bore**3)
    drop = 4 * v.K * rate**v.n * (v.length / v.bore + v.fittings)
    assert "litres were not converted to m³" in homework.check(1, f"{drop} Pa").message


def test_a_pressure_that_is_miswritten():
    gauge, absolute = 200e3, 301325
    assert miswritten(absolute, "Pa", "absolute") == close(
        any_answers_slips(absolute)
        | {
            "the gauge pressure was given, where the absolute one was asked for": gauge,
            "the atmosphere has the wrong sign": gauge - 101325,
        }
    )
    assert miswritten(gauge, "Pa", "gauge") == close(
        any_answers_slips(gauge)
        | {
            "the absolute pressure was given, where the gauge one was asked for": absolute,
            "the atmosphere has the wrong sign": absolute + 101325,
            "the atmosphere was taken off an answer that was already gauge": gauge - 101325,
        }
    )
