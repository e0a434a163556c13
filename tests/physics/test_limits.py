"""Each limit in docs/models.md, from just inside it and from just outside."""

import io
import re
import sys

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN as U
from pipeflow import Pipe, Section, Tank
from tests.support import G, exactly

q = pf.quantity
WATER = pf.Newtonian("1000 kg/m3", "1 mPa.s", vapour_pressure="2.3 kPa")
LIGHT = pf.Newtonian("1.2 kg/m3", "18 uPa.s")
AIR = pf.IdealGas("28.97 g/mol", 1.4, "18.5 uPa.s")
SLURRY = pf.Bingham("1300 kg/m3", "6 Pa", "0.02 Pa.s")
TUBE = pf.Rotameter("20 mm", "6 cm3", "7.9 kg/L", "20 mm", "26 mm", "25 cm")


def along(fluid, V, D=0.1, L=100, friction="colebrook", **pipe):
    line = [Section(U), Pipe(q(L, "m"), q(D, "m"), **pipe), Section()]
    return pf.solve(fluid, line, q(V, "m/s"), friction)


def at_re(Re, n):
    """A power law at a Metzner–Reed number, at 1 m/s in a 0.1 m bore."""
    K = 8000 / Re / ((3 * n + 1) / (4 * n) * 80) ** n
    return pf.PowerLaw("1000 kg/m3", f"{K} Pa*s^n", n)


def meter(kind, Re=3e5, D=0.1, ratio=0.5):
    flow = q(Re * 1e-6 / D, "m/s")
    given = {"flow": flow, "pressure_drop": U, "discharge_coefficient": kind}
    return pf.meter(WATER, q(D, "m"), q(D * ratio, "m"), **given)


def vented(gas, p_1, p_2, L=100, D=0.05, T=293.15, model=pf.isothermal_pipe):
    ends = {"inlet_pressure": q(p_1, "bar"), "outlet_pressure": q(p_2, "bar"), "mass_flow": U}
    return model(gas, Pipe(q(L, "m"), q(D, "m")), temperature=q(T, "K"), **ends)


def collecting(flow):
    return pf.manifold(
        pf.water("80 C"), q(flow, "L/s"), 10, "5 cm", "8 mm", "5 cm", kind="collecting"
    )


# The words of the note, a calculation, and its argument just inside and just outside the limit.
LIMITS = [
    ("transitional", lambda Re: pf.darcy_factor(Re), 4001, 3999),
    ("transitional", lambda Re: pf.fanning_factor([1e5, Re]), 2099, 2101),
    ("Moody chart", lambda Re: pf.darcy_factor(Re), 0.99e8, 1.01e8),
    ("stop at 5 %", lambda e: pf.darcy_factor(1e5, e, "haaland"), 0.05, 0.051),
    ("Blasius", lambda V: along(WATER, V, friction="blasius"), 0.99, 1.01),
    ("smooth pipe", lambda e: along(WATER, 0.5, friction="blasius", roughness=q(e, "mm")), 0, 0.1),
    ("entrance length", lambda L: along(WATER, 0.01, L=L), 6.1, 5.9),
    ("entrance length", lambda L: along(WATER, 10, L=L), 4.5, 4.3),
    ("not the stated", lambda V: along(WATER, V, darcy=0.02), 0.022, 0.02),
    (
        "transitional",
        lambda V: pf.system_curve(WATER, [Tank(), Pipe("99 m", "0.1 m"), Section()], q(V, "m/s")),
        0.05,
        0.03,
    ),
    ("Mach number", lambda V: along(LIGHT, V, L=0), 100, 106),
    ("Mach number", lambda dp: pf.pitot(LIGHT, q(dp, "kPa")), 6, 6.8),
    ("Mach number", lambda V: pf.sudden_expansion(LIGHT, q(V, "m/s"), "5 cm", "9 cm"), 100, 106),
    ("Mach number", lambda V: pf.jet_ejector(LIGHT, q(V, "m/s"), 0, "5 cm", "9 cm"), 100, 106),
    ("Mach number", lambda V: pf.bend_force(LIGHT, q(V, "m/s"), "5 cm", "5 cm", 0), 100, 106),
    ("Mach number", lambda V: pf.free_jet(LIGHT, q(V, "m/s"), "5 cm"), 100, 106),
    ("over a tenth", lambda dp: pf.meter_flow(LIGHT, "1 m", "5 cm", q(dp, "kPa"), 0.6), 10, 10.3),
    ("over a tenth", lambda L: along(LIGHT, 20, L=L, darcy=0.02), 230, 240),
    ("index n", lambda n: along(at_re(1e4, n), 1), 0.37, 0.35),
    ("index n", lambda n: along(at_re(1e4, n), 1), 1, 1.05),
    ("transitional", lambda Re: along(at_re(Re, 0.8), 1), 4010, 3990),
    ("past the critical", lambda Re: along(at_re(Re, 0.2), 1), 3050, 3080),
    ("Hanks", lambda V: along(SLURRY, V, 0.254), 0.99, 1.04),
    ("Hanks", lambda Re: along(at_re(Re, 0.2), 1), 2130, 2200),  # Ryan and Johnson's 2143
    ("is transitional", lambda V: along(SLURRY, V, 0.254), 2.3, 1.75),
    ("disagree", lambda n: along(at_re(1e4, n), 1), 0.95, 0.5),
    ("plays no part", lambda name: along(SLURRY, 3, friction=name), "colebrook", "moody"),
    ("stop at 5 %", lambda e: along(SLURRY, 3, roughness=q(e, "mm")), 4.9, 5.1),
    (
        "extrapolated",
        lambda V: along(pf.TubeCurve("1 kg/L", q([8, 80], "1/s"), q([50, 99], "Pa")), V),
        1.03,  # the stress is 0.9 % above the last reading
        1.04,
    ),
    (
        "this fit",
        lambda rate: pf.fit_flow_curve(
            q([1, 4, 9], "1/s"), q([2, 4, 6], "Pa"), "power-law"
        ).predict(q(rate, "1/s")),
        9,
        9.1,
    ),
    ("laminar", lambda V: pf.sudden_expansion(WATER, q(V, "m/s"), "0.1 m", "0.2 m"), 0.022, 0.02),
    ("swells", lambda V: pf.free_jet(WATER, q(V, "m/s"), "1 mm"), 0.101, 0.099),
    ("probe's Re", lambda d: pf.pitot(WATER, "500 Pa", q(d, "mm")), 0.101, 0.099),
    ("gap's Re", lambda h: TUBE.at_height(WATER, q(h, "cm")), 3, 2),
    ("pipe's Re", lambda Re: meter("handout", Re), 15100, 14900),
    ("pipe's Re", lambda Re: meter("orifice", Re), 5010, 4990),
    ("pipe's Re", lambda Re: meter("orifice", Re, ratio=0.7), 7850, 7830),
    ("The throat is", lambda ratio: meter("orifice", 6e3, ratio=ratio), 0.126, 0.124),
    ("pressure drop", lambda Re: meter("orifice", Re), 3.4e5, 3.6e5),
    ("pipe's Re", lambda Re: meter("nozzle", Re), 1.01e4, 0.99e4),
    ("pipe's Re", lambda Re: meter("nozzle", Re), 0.99e7, 1.01e7),
    ("pipe's Re", lambda Re: meter("venturi", Re), 2.01e5, 1.99e5),
    ("pipe's Re", lambda Re: meter("venturi", Re), 0.99e6, 1.01e6),
    *[
        (words, lambda x, kind=kind, name=name: meter(kind, **{name: x}), limit, limit * beyond)
        for kind, bores, ratios in [
            ("orifice", (0.05, 1), (0.1, 0.75)),
            ("nozzle", (0.05, 0.63), (0.2, 0.8)),
            ("venturi", (0.05, 0.25), (0.4, 0.75)),
        ]
        for words, name, limits in [("pipe's bore", "D", bores), ("over the bore", "ratio", ratios)]
        for limit, beyond in zip(limits, (0.99, 1.01), strict=True)
    ],
    (
        "measured values",
        lambda k: pf.manifold_port(WATER, "3 m/s", "9 kPa", "9 cm", "2 cm", k),
        0.4,
        0.39,
    ),
    (
        "measured values",
        lambda k: pf.manifold_port(WATER, "3 m/s", "9 kPa", "9 cm", "2 cm", k),
        0.88,
        0.9,
    ),
    ("boil", collecting, 3, 3.4),
    ("a liquid", lambda p: vented(pf.gas("propane"), p, 8), 8.3, 8.4),
    ("Z =", lambda p: vented(pf.gas("CO2"), p, 5), 8.5, 10),
    ("Z =", lambda p: pf.gas("nitrogen").density("20 C", q(p, "bar")), 180, 210),
    ("continuum", lambda p: vented(AIR, 1, p, D=1e-4), 0.08, 0.06),
    ("its properties at", lambda T: vented(pf.gas("air", "20 C"), 2, 1, T=T), 320, 330),
    ("vessel", lambda L: vented(AIR, 6, 1, L, model=pf.adiabatic_pipe), 30, 20),
    ("too short", lambda L: vented(AIR, 6, 1, L), 90, 80),
]


@pytest.mark.parametrize(("words", "calculate", "inside", "outside"), LIMITS)
def test_a_limit_from_either_side(words, calculate, inside, outside):
    assert words not in " ".join(getattr(calculate(inside), "notes", []))
    doubtful = calculate(outside)
    assert words in " ".join(doubtful.notes)
    assert words in repr(doubtful if hasattr(doubtful, "working") else pf.show(x=doubtful))


def test_an_absolute_pressure_stays_absolute_at_any_atmosphere():
    suction = [Tank(["200 kPa abs", "130 kPa g"]), Pipe("6 m", "80 mm", rise="3 m")]
    high_up = pf.npsh_available(pf.water(), suction, "5 L/s", atmosphere="70 kPa")
    assert high_up.available.m == pytest.approx(17.12, abs=0.005)


@pytest.mark.parametrize("end", [Section(), Section(diameter="3 cm")])
def test_a_stream_that_has_passed_no_pipe_obeys_torricelli(end):
    oil = pf.Newtonian("900 kg/m3", "0.4 Pa.s")
    flow = pf.solve(oil, [Tank(), Pipe(0, "5 cm", rise="-5 m"), end], U).answer.m
    assert flow / (np.pi / 4 * (end.D or 0.05) ** 2) == exactly(np.sqrt(2 * G * 5))


def test_a_valve_at_the_end_of_a_laminar_pipe_keeps_its_profile():
    line = [Tank(U), Pipe("9 m", "5 cm"), Pipe(0, "50 mm", K=1), Section()]
    assert pf.solve(WATER, line, "1 cm/s").terms.outlet.alpha == 2


def test_a_named_gas_takes_the_problems_temperature_unless_it_has_its_own():
    def flow(gas):
        return vented(gas, 1.5, 1, 1, 2e-4, 573.15).answer.m

    assert flow(pf.gas("air")) == pytest.approx(5.01e-8, rel=2e-3)
    assert flow(pf.gas("air", "20 degC")) == pytest.approx(8.20e-8, rel=2e-3)


def test_a_siphon_that_cannot_fill_says_so_first():
    up, down = Pipe("15 m", "25 mm", rise="12 m"), Pipe("20 m", "25 mm", rise="-15 m")
    siphon = pf.siphon(pf.water(), up, down)
    assert siphon.flow.m == 0 and repr(siphon).startswith("Nothing flows")
    assert "39.37 ft" in repr(siphon.working("US"))


@pytest.mark.parametrize(
    "state",
    [
        ("cyclohexane", "10 C", "200 bar"),
        ("INCOMP::Ethanol", "120 C"),
        ("INCOMP::Air", "20 C"),
        ("water", "20 C", "101325 bar"),
        ("water", "5 C", "9000 bar"),
        ("30 % glycol", "-20 C"),
        ("90 % glycol", "20 C"),
    ],
)
def test_what_is_no_liquid_is_refused(state):
    with pytest.raises(pf.InputError):
        pf.liquid(*state)


def test_the_advice_on_boiling_works_when_followed():
    with pytest.raises(pf.InputError, match="boils") as refusal:
        pf.water("100 C", "101.41 kPa")
    assert pf.water("100 C", re.search(r"at least (.*)\.", str(refusal.value))[1])


def test_notes_are_passed_on_and_follow_the_units():
    crest = [
        Tank(),
        Pipe("20 m", "8 cm", rise="11 m", name="Up"),
        Pipe("20 m", "8 cm", rise="-9 m"),
    ]
    assert "Up: The balance gives" in pf.npsh_available(WATER, crest, "5 L/s").notes[0]
    choked = vented(AIR, 10, 1)
    assert "kPa" in choked.notes[0] and "kPa" not in repr(choked.working("US"))
    assert "choked" in choked.answer.to("kg/h")._repr_html_()
    assert choked.table().attrs["notes"] == choked.notes
    with pytest.raises(pf.InputError, match=r"line\[1\] has an UNKNOWN"):
        pf.npsh_available(WATER, [Tank(), Pipe(U, "8 cm")], "5 L/s")


def test_results_print_where_there_are_no_greek_letters(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252"))
    homework, balance = pf.Homework(1, "x"), along(WATER, 0.03)
    print(
        balance,
        balance.pipes[0],
        *pf.darcy_factor(1e6, 1e-3, "blasius").notes,
        SLURRY,
        at_re(1, 0.5),
    )
    print(homework.check(1, "1 Pa"), homework.statement(2), homework.hint(1, 2), q("1 m^4"))
    sys.stdout.flush()
    assert b"Inlet gauge pressure" in sys.stdout.buffer.getvalue()
    assert b"?" not in sys.stdout.buffer.getvalue()
