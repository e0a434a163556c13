"""A slider of pressure knows whether it is gauge or absolute."""

import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Section
from pipeflow.views.explore import Slider
from tests.support import exactly

ATMOSPHERE = 1.01325  # bar
OIL = pf.Newtonian("920 kg/m3", "45 cP", vapour_pressure="2 kPa")
LINE = [Section("2 bar"), Pipe("9 m", "1 cm"), Section()]


@pytest.mark.parametrize("name", ["back_pressure", "gas_profiles", "nozzle"])
@pytest.mark.parametrize(
    ("typed", "bar"), [("3 bar abs", 3), ("3 bar", 3), (3, 3), ("200 kPa g", 2 + ATMOSPHERE)]
)
def test_the_gas_sliders_are_absolute(name, typed, bar):
    assert getattr(pf.explore, name)(back=typed).settings["back"] == exactly(bar)


def test_set_and_the_line_of_code_keep_the_basis():
    explorer = pf.explore.back_pressure().set(back="3 bar abs", inlet="7 barg")
    assert explorer.settings == pytest.approx({"back": 3, "length": 25, "inlet": 7 + ATMOSPHERE})
    assert 'back="3 bar abs"' in explorer.code
    assert eval(explorer.code).settings == pytest.approx(explorer.settings)


def test_a_label_may_give_the_basis():
    slider = Slider("Inlet gauge pressure", 0, 5, 0.1, 1, "bar")
    assert slider.read("3 bar abs", "p") == exactly(3 - ATMOSPHERE)
    assert slider.read(slider.written(2), "p") == 2
    assert Slider("Wire gauge", 0, 5, 1, 1, "mm").basis == ""


def test_a_difference_refuses_a_basis():
    with pytest.raises(pf.InputError, match="pressure_drop='3 bar abs'.*Drop the 'absolute'"):
        pf.explore.iteration_path(pressure_drop="3 bar abs")
    with pytest.raises(pf.InputError, match="basis='gauge' is for a pressure"):
        Slider("Bore", 1, 5, 1, 2, "cm", basis="gauge")
    with pytest.raises(pf.InputError, match="basis='vacuum'"):
        Slider("Inlet", 1, 5, 1, 2, "bar", basis="vacuum")


@pytest.mark.parametrize(
    ("limits", "start"),
    [
        (("0 bar", "4 bar"), 2),
        (("0 bar", "5 bar abs"), 2),
        (("1.5 bar abs", "5 bar"), 2 + ATMOSPHERE),
        (Slider("Inlet", 0, 4, 0.1, 2, "bar"), 2),
    ],
)
def test_a_line_has_the_same_flow_on_either_basis(limits, start):
    explorer = pf.explore.line(OIL, LINE, UNKNOWN, inlet_pressure=limits).set()
    assert explorer.settings["inlet_pressure"] == exactly(start)
    assert "velocity 1.543 m/s" in explorer.readout  # Δp D²/(32 μ L)
    assert "velocity 0.7716 m/s" in explorer.set(inlet_pressure="2.01325 bar abs").readout


def test_a_vapour_pressure_is_absolute():
    explorer = pf.explore.line(OIL, LINE, UNKNOWN, vapour_pressure=("1 kPa", "50 kPa"))
    assert explorer.set(vapour_pressure="20 kPa abs").settings["vapour_pressure"] == 20


def test_a_curve_gives_its_function_the_basis():
    def excess(inlet, outlet="1 bar gauge"):
        float(inlet.magnitude)  # so that it takes one value at a time
        return pf.absolute(inlet) - pf.absolute(outlet)

    limits = ("1 bar abs", "5 bar abs")
    explorer = pf.explore.curve(excess, x=limits, outlet=limits).set()
    assert explorer.settings["outlet"] == exactly(1 + ATMOSPHERE)
    assert explorer.picture.axes[0].get_xlabel() == "Inlet (bar abs)"
    assert explorer.set(outlet="2 bar abs").readout == "The excess runs from -100 to 300 kPa."
    by_default = pf.explore.curve(excess, x=limits, outlet=("0 bar", "3 bar"))
    assert by_default.controls["outlet"].basis == "gauge"
