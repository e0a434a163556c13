"""nbval ignores pictures, so the data behind them is tested here."""

import itertools
import re
from html import unescape

import numpy as np
import pytest
from matplotlib.lines import Line2D

import pipeflow as pf
from pipeflow.views.explore.controls import Slider
from pipeflow.views.explore.explorer import Explorer
from pipeflow.views.style import new_picture
from tests.released.surface import ready_made
from tests.support import G, exactly, right

OIL = pf.Newtonian("920 kg/m3", "45 cP")
VELOCITY_HEAD = (0.01 / (np.pi * 0.025**2)) ** 2 / (2 * G)


def tanker(name="Hose"):
    hose = pf.Pipe("20 m", "5 cm", rise="5 m", K=1.48, name=name)
    return [pf.Tank(), pf.Pump(pressure_rise=pf.UNKNOWN), hose, pf.Section()]


@pytest.mark.parametrize(("units", "answer"), [("SI", "251.1 kPa"), ("US", "36.42 psi")])
def test_html_and_plain_text_hold_the_same_numbers(units, answer):
    page = pf.solve(OIL, tanker(), "36 m3/h").working(units)
    html = unescape(re.sub("<[^>]+>", " ", page._repr_html_()))
    assert re.findall(r"\d[\d.e-]*", html) == re.findall(r"\d[\d.e-]*", repr(page))
    assert answer in repr(page)
    assert not re.search(r"\d{7}", repr(page))


def test_the_table_is_a_dataframe_with_units_in_its_headers():
    table = pf.solve(OIL, tanker(), "36 m3/h").table().set_index("Element")
    assert table.loc["Hose", "Re"] == right(5206.14)
    assert table.loc["Pump", "Gauge p after (kPa)"] == right(239.175)


def test_a_name_stays_text():
    line = tanker("<b>$x^$</b>")
    assert "<b>" not in pf.solve(OIL, line, "36 m3/h")._repr_html_()
    assert pf.draw.schematic(line)._repr_mimebundle_()[0]["image/png"].startswith(b"\x89PNG")


def test_grade_lines_of_the_tanker():
    ax = pf.plot.grade_lines(pf.solve(OIL, tanker(), "36 m3/h")).axes[0]
    energy, hydraulic, elevation = (line.get_ydata() for line in ax.lines[:3])
    assert energy.max() == right(251_106 / (920 * G))
    assert energy[-1] == exactly(5 + VELOCITY_HEAD)
    assert hydraulic.min() == exactly(-VELOCITY_HEAD)
    assert hydraulic[-1] == exactly(elevation[-1]) == 5


def test_the_suction_at_a_pumps_inlet_can_be_seen():
    ax = pf.plot.grade_lines(pf.solve(OIL, tanker(), "36 m3/h")).axes[0]
    x, hydraulic = ax.lines[1].get_data()
    assert np.ptp(x[hydraulic < 0]) > 1 and x[np.argmax(hydraulic)] == 0 and x[-1] == 20
    assert {words.get_text() for words in ax.texts} == {
        f"velocity head, {VELOCITY_HEAD:.2f} m",
        f"suction: {VELOCITY_HEAD:.2f} m below the pipe",
        f"Pump, {251_106 / (920 * G):.1f} m",
    }


def test_a_line_under_pressure_has_no_suction_written_on_it():
    line = [pf.Section(pf.UNKNOWN), pf.Pipe("20 m", "5 cm", rise="5 m"), pf.Section()]
    ax = pf.plot.grade_lines(pf.solve(OIL, line, "36 m3/h")).axes[0]
    assert [words.get_text() for words in ax.texts] == [f"velocity head, {VELOCITY_HEAD:.2f} m"]
    assert ax.lines[0].get_xdata().min() == 0


def test_the_schematic_labels_every_value():
    labels = {text.get_text() for text in pf.draw.schematic(tanker()).axes[0].texts}
    assert {"Hose", "L = 20 m", "D = 50 mm", "rise = 5 m", "ΣK = 1.48", "Δp = ?"} <= labels


def test_agree_fails_only_when_values_differ():
    assert "agree" in repr(pf.agree("20 C", "68 F"))
    with pytest.raises(AssertionError, match="differ"):
        pf.agree("1 m", "1.001 m")
    with pytest.raises(AssertionError, match="different kinds"):
        pf.agree("1 m", "1 s")


def test_the_pumps_energy_adds_up():
    explorer = pf.explore.pump_energy().set(efficiency=80)
    shares = [bar.get_xdata()[1] for bar in explorer.picture.axes[0].lines]
    assert sum(shares) == exactly(100)
    assert shares[1] == right(80 * 920 * G * 5 / 251_106)


def test_an_explorer_shows_no_solution_in_place_and_lets_bugs_out():
    picture, ax = new_picture("A test")

    def draw(x):
        ax.plot([0, 1], [x, x], color="black")
        if x == 1:
            raise pf.NoSolutionError("Too steep.")
        return str(1 / (x - 0.5))

    explorer = Explorer(picture, draw, x=Slider("x", 0, 1, 0.1, 0)).set()
    first = explorer.png
    assert explorer.set(x=1).readout == "No solution. Too steep."
    assert explorer.png != first
    with pytest.raises(ZeroDivisionError):
        explorer.set(x=0.5)
    assert explorer.set(x=0).png == first


@pytest.mark.parametrize("name", ready_made())
def test_every_control_goes_to_both_ends(name):
    explorer = getattr(pf.explore, name)().set()
    for key, control in explorer.controls.items():
        seen = set()
        for end in control.ends:
            explorer.set(**{key: end})
            assert not re.search(r"\bnan\b|\binf\b|\d{7}", explorer.readout)
            seen.add((explorer.readout, explorer.png))
        assert len(seen) == len(control.ends), f"{key} changes nothing"
        explorer.set(**{key: control.start})


@pytest.mark.parametrize("name", ready_made())
def test_no_setting_puts_a_dot_off_the_picture(name):
    explorer = getattr(pf.explore, name)()
    for corner in itertools.product(*(control.ends for control in explorer.controls.values())):
        for artist in explorer.set(**dict(zip(explorer.controls, corner, strict=True))).moving:
            if isinstance(artist, Line2D) and len(points := artist.get_xydata()) == 1:
                assert artist.axes.viewLim.contains(*points[0]), corner
