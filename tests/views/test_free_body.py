"""A free-body diagram has every force, the right way round, on a solid of the right shape."""

import re
from functools import cache

import numpy as np
import pytest
from matplotlib.path import Path

import pipeflow as pf
from pipeflow.views.draw.forces.bodies import body_of
from tests.support import exactly
from tests.views.balances import BALANCES, JET, balance, spray
from tests.views.looking import arrows, unreadable, words


@cache
def drawn(name):
    return BALANCES[name].draw()


def directions(name, arrow):
    steps = [head - tail for tail, head in arrows(drawn(name).axes[0], arrow)]
    return [round(np.degrees(np.arctan2(y, x))) % 360 for x, y in steps]


@pytest.mark.parametrize("name", BALANCES)
def test_every_label_can_be_read(name):
    assert unreadable(drawn(name)) == []


@pytest.mark.parametrize("name", BALANCES)
def test_the_written_forces_along_the_drawn_arrows_add_up_to_zero(name):
    picture, forces = drawn(name), []
    patterns = {"pA": "pA = −?", "wV": "wV = ", "weight": "Weight = ", "anchor": "Anchor force\n"}
    for arrow, start in patterns.items():
        sizes = re.findall(rf"^{start}([\d.]+) k?N", "\n".join(words(picture)), re.MULTILINE)
        for size, (tail, head) in zip(sizes, arrows(picture.axes[0], arrow), strict=True):
            forces.append(float(size) * (head - tail) / np.hypot(*(head - tail)))
    assert bool(forces) == (name != "free sprinkler")  # whose water drops straight down
    assert np.all(abs(np.sum(forces, axis=0)) <= 5e-4 * np.sum(np.abs(forces)))  # four figures


@pytest.mark.parametrize("name", BALANCES)
def test_the_control_surface_holds_the_solid_and_crosses_each_port(name):
    (line,) = [one for one in drawn(name).axes[0].lines if one.get_gid() == "control surface"]
    surface, body = Path(line.get_xydata()), body_of(BALANCES[name])
    for face in body.faces:
        assert surface.contains_point(face.at - 0.05 * face.outward)
        assert not surface.contains_point(face.at + 0.05 * face.outward)
    for vane in body.vanes:
        assert surface.contains_points(vane).all()


def test_the_bend_has_the_forces_of_the_course():
    written = words(drawn("bend"))
    # p₁A₁ = 200 kPa × 78.54 cm², and the course's answer is 1621.73 N and −592.338 N.
    assert {"pA = 1571 N", "wV = 50.93 N", "Anchor force\n1727 N"} <= set(written)
    assert "Along x, in N:  1571 + 50.93 − 1622 (anchor) = 0" in written
    assert any("Fx = 1622 N, Fy = −592.3 N" in line for line in written)
    assert directions("bend", "pA") == directions("bend", "wV") == [0, 270]
    assert directions("bend", "V") == [0, 90]
    assert directions("bend", "anchor") == [160]


def test_the_bend_narrows_as_its_bores_do():
    inlet, outlet = body_of(BALANCES["bend"]).faces
    assert outlet.half / inlet.half == exactly(6 / 10)


def test_suction_pulls_outwards_and_zero_gauge_does_nothing():
    assert directions("rocket", "pA") == [0] and directions("rocket", "wV") == [180]
    assert "pA = −2.029 kN\n(suction)" in words(drawn("rocket"))
    assert directions("nozzle", "pA") == [0]
    assert directions("vane", "pA") == []


def test_only_a_free_jet_strikes_a_vane():
    struck = {name for name in BALANCES if body_of(BALANCES[name]).vanes}
    vanes = {"vane", "bucket", "splitter", "hinged vane", "slight turn"}
    assert struck == vanes | {"plate", "slanted plate"}
    faster = pf.Port(velocity="30 m/s", direction="90 deg")
    assert not body_of(balance([JET], [faster])).vanes
    assert not body_of(balance([JET], [spray(0)])).vanes


def test_the_sprinkler_is_straight_and_symmetric():
    east, west = body_of(BALANCES["sprinkler"]).channels
    assert east.centre == pytest.approx(-west.centre)
    assert east.centre[: len(east.centre) // 2, 1] == pytest.approx(0)


def test_the_anchor_turns_against_the_jets():
    # 2ρQVR = 2 × 0.15 kg/s × 11.937 m/s × 0.2 m
    assert "Torque on the solid: 0.7162 N·m, anticlockwise." in words(drawn("sprinkler"))
    for name, sense in (("sprinkler", -1), ("free sprinkler", 1)):
        (((x_1, y_1), (x_2, y_2)),) = arrows(drawn(name).axes[0], "turn")
        assert np.sign(x_1 * y_2 - y_1 * x_2) == sense


def test_us_units():
    picture = pf.draw.free_body(BALANCES["bend"], "US")
    assert "pA = 353.1 lbf" in words(picture)  # 1570.8 N at 4.44822 N each
    assert not re.search(r"\b(N|kPa|kg/s|m/s)\b", " ".join(words(picture)))
    assert unreadable(picture) == []
