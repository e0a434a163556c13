"""A plain list of what is usually added up makes cases, and says so. An array is a quiet sweep."""

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Pump, Section, Tank

WATER = pf.Newtonian("1000 kg/m3", "1 mPa.s", vapour_pressure="2.3 kPa")


def pipe(**named):
    return Pipe("50 m", "5 cm", **named)


def pumped(part):
    return [Tank(), Pump(power=UNKNOWN), pipe(), part, Section()]


@pytest.mark.parametrize(
    ("calculate", "values", "advice"),
    [
        (lambda K: pipe(K=K), [0.5, 0.75, 0.75, 1], "K=0.5 + 0.75 + 0.75 + 1."),
        (lambda x: pipe(equivalent_diameters=x), (30, 36), "equivalent_diameters=30 + 36."),
        (lambda x: Pump(head="1 m", efficiency=x), [0.8, 0.9], "efficiency=0.8 * 0.9."),
        (
            lambda x: pf.Turbine(head="1 m", efficiency=x),
            ["80 %", "90 %"],
            "=pf.quantity('80 %') * pf.quantity('90 %').",
        ),
        (
            lambda x: pf.Loss(head=x),
            ["2 m", "1 m"],
            "head=pf.quantity('2 m') + pf.quantity('1 m').",
        ),
    ],
)
def test_a_list_gets_a_note_and_an_array_none(calculate, values, advice):
    listed = pf.solve(WATER, pumped(calculate(values)), "5 L/s")
    swept = pf.solve(WATER, pumped(calculate(pf.quantity(values))), "5 L/s")
    assert len(listed.notes) == 1 and advice in listed.notes[0] and not swept.notes
    assert np.all(listed.answer == swept.answer)
    assert advice in repr(calculate(values)) and "separate case" in repr(listed.answer / 2)


@pytest.mark.parametrize(
    "calculate",
    [
        lambda K: pf.system_curve(WATER, pumped(pipe(K=K)), "5 L/s"),
        lambda K: pf.npsh_available(WATER, [Tank(), pipe(K=K)], "3 L/s"),
        lambda K: pf.siphon(WATER, pipe(K=K, rise="1 m"), pipe(rise="-3 m")),
        lambda K: pf.drain(WATER, [Tank(level="3 m"), pipe(K=K), Section()], "2 m", "1 m"),
        lambda K: pf.bend_force(WATER, "5 L/s", "5 cm", "5 cm", "1 bar", K=K),
        lambda K: pf.adiabatic_pipe(
            pf.gas("air"),
            pipe(K=K),
            temperature="300 K",
            inlet_pressure="3 bar",
            outlet_pressure="2 bar",
            mass_flow=UNKNOWN,
        ),
    ],
)
def test_every_helper_passes_the_note_on(calculate):
    assert ["K=1 + 2." in note for note in calculate([1, 2]).notes] == [True]
    assert not calculate(np.array([1, 2])).notes and not calculate([3]).notes


def test_an_error_that_the_list_may_have_caused_says_so():
    with pytest.raises(pf.InputError, match=r"(?s)follows one case.*write K=1 \+ 2"):
        pf.iterate(WATER, [Tank(level="3 m"), pipe(K=[1, 2]), Section()], UNKNOWN)
    with pytest.raises(pf.NoSolutionError, match=r"(?s)cannot reach.*Only the first end has"):
        pf.solve(WATER, [Tank(level="10 m"), pipe(rise="2 m"), Section()], UNKNOWN)
