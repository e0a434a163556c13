"""A schematic does not show an assumed height as if it were known."""

import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Loss, Pipe, Pump, Section, Tank, Turbine, Valve

WATER = pf.Newtonian("998 kg/m3", "1 mPa.s")
PIPE, PUMP = Pipe("20 m", "5 cm"), Pump(head=UNKNOWN)
LOW, HIGH = Tank(level="2 m"), Tank(level="12 m")


def rising(rise):
    return Pipe("20 m", "5 cm", rise=rise)


def marked(picture):
    """The names above each "height assumed"."""
    texts = picture.axes[0].texts
    names = {t.get_position()[0]: t.get_text() for t in texts if t.get_weight() == "bold"}
    marks = [t for t in texts if t.get_text().split() == ["height", "assumed"]]
    return [names[mark.get_position()[0]] for mark in marks]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ([LOW, PIPE, PUMP, PIPE, HIGH], ["Pump"]),
        ([LOW, PIPE, PUMP, Valve(Kv=40), Loss(head="1 m"), PIPE, HIGH], ["Pump", "Valve"]),
        ([LOW, rising("-1 m"), PUMP, PIPE, Valve(Kv=40), PIPE, HIGH], ["Valve"]),
        ([LOW, rising(0), PUMP, PIPE, Pipe(0, "5 cm", K=4, name="Valve"), PIPE, HIGH], ["Valve"]),
        ([Tank(level="40 m"), PIPE, Turbine(head=UNKNOWN), PIPE, LOW], ["Turbine"]),
        ([Tank(level=UNKNOWN), PIPE, Valve(Kv=40), PIPE, LOW], ["Valve"]),
        ([LOW, rising("-1 m"), PUMP, PIPE, HIGH], []),
        ([Tank(), PIPE, PUMP, rising("10 m"), Tank()], []),
        ([Section(), PIPE, PUMP, PIPE, Section()], []),
        ([Tank(level=UNKNOWN), PIPE, PIPE, LOW], []),
    ],
)
def test_only_equipment_of_unknown_height_is_marked(line, expected):
    assert marked(pf.draw.schematic(line)) == expected
    assert marked(pf.solve(WATER, line, "4 L/s").draw()) == expected


def test_a_misspelt_argument_is_not_ignored():
    with pytest.raises(pf.InputError, match="no argument unit for a line. It takes line, units"):
        pf.draw.schematic([LOW, PIPE, HIGH], unit="US")
