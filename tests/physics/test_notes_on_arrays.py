"""A note on an array names its cases by the input that the user varied."""

import pickle

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Section

q = pf.quantity
WATER = pf.Newtonian("1000 kg/m3", "1 mPa.s")


def solved(diameter, flow, fluid=WATER):
    """Re is 1000 × the bore in cm × the velocity in dm/s, and transitional from 2100 to 4000."""
    return pf.solve(fluid, [Section(UNKNOWN), Pipe("999 m", diameter), Section()], flow)


@pytest.mark.parametrize(
    ("diameter", "flow", "words"),
    [
        (["1 cm", "3 cm", "5 cm"], "0.1 m/s", "where the diameter is 3 cm: Re 3000"),
        (q([9, 3.5, 3, 2.5], "cm"), "0.1 m/s", "where the diameter is 3.5 cm or less (these"),
        ("1 cm", q(np.arange(1, 8) / 20, "m/s"), "where the flow is 0.25 m/s or more"),
        ("1 cm", q(np.arange(5, 90, 10) / 2, "cm/s"), "where the flow is from 22.5 cm/s to 37.5"),
        ([q("1 in"), q("9 cm")], "0.1 m/s", "where the diameter is 1 in"),
        (["2 in sch 40", "1 in sch 40"], "0.1 m/s", "where the diameter is 1 in sch 40"),
        (q([3, 3.5], "cm"), "0.1 m/s", "in every case (these figures are where the diameter is 3"),
        (
            q([[1], [3]], "cm"),
            q([0.1, 0.3], "m/s"),
            "in 2 of the 4 cases, such as where the diameter is 1 cm and the flow is 0.3 m/s",
        ),
    ],
)
def test_the_cases_are_named(diameter, flow, words):
    (note,) = solved(diameter, flow).notes
    assert note.startswith(f"Pipe, {words}")


def test_it_names_what_the_user_varied_and_not_what_followed_from_it():
    oil = pf.Newtonian("1000 kg/m3", ["1 cSt", "10 cSt"])
    assert "the viscosity is 1 cSt" in solved("3 cm", "0.1 m/s", oil).notes[0]
    paste = pf.TubeCurve("1 kg/L", ["8 1/s", "80 1/s"], ["50 Pa", "99 Pa"])
    assert "the flow is 9 m/s" in solved("10 cm", ["0.5 m/s", "9 m/s"], paste).notes[-1]
    assert pf.darcy_factor([1e3, 3e3]).notes[0].startswith("Where the Reynolds number is 3000")


def test_the_words_survive_a_change_to_the_users_list_and_a_copy():
    line = [Section(UNKNOWN), Pipe("999 m", ["1 cm", "3 cm"]), Section()]
    result = pf.solve(WATER, line, "0.1 m/s")
    line[1] = Pipe("999 m", ["7 cm", "8 cm"])
    assert "the diameter is 3 cm" in result.notes[0]
    assert pickle.loads(pickle.dumps(result)).notes == result.notes
    assert "the diameter is 3 cm" in repr(result.working("US"))


def test_gases_and_named_liquids():
    ends = {"inlet_pressure": "10 bar", "outlet_pressure": q([9, 5, 1, 0.5, 0.1], "bar")}
    pipe = Pipe("100 m", "50 mm", darcy=0.02)
    flow = pf.isothermal_pipe(pf.gas("air"), pipe, temperature="300 K", mass_flow=UNKNOWN, **ends)
    assert flow.notes[0].startswith(
        "Where the outlet pressure is 1 bar or less: The flow is choked"
    )
    warm = solved("1 cm", "0.1 m/s", pf.water(q([10, 20, 80], "C")))
    assert "where the temperature is 80 °C" in warm.notes[0]


def test_a_liquids_remark_reaches_its_results():
    flow = solved("5 cm", "3 m/s", pf.liquid("30 % AEG", "20 C"))
    assert "by volume" in flow.notes[0] and "by volume" in repr(flow.answer * flow.flow)
    assert "by volume" in repr(pf.liquid("30 % AEG", "20 C").density)
