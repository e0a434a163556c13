"""The course's own drawings."""

from functools import partial

import numpy as np
import pytest

import pipeflow as pf
from pipeflow.views.draw.gases import isothermal_profile
from pipeflow.views.draw.volumes import _CASES
from tests.views.looking import unreadable, words

SCENES = """tanker racing_particles stress_in_a_pipe shower bolted_bend siphon gas_main
    relief_nozzle nozzle_regimes""".split()
VENT = ("vessel at rest", "a short steel pipe, with fittings", "open air; mass flow = ?")
DRAWINGS = {name: getattr(pf.draw, name) for name in SCENES}
DRAWINGS |= {case: partial(pf.draw.control_volume, case) for case in _CASES}
DRAWINGS["gas pipe"] = partial(pf.draw.gas_pipe, "10 bar,\n300 K", "100 m", "flow = ?")
DRAWINGS["vent"] = partial(pf.draw.gas_pipe, *VENT, vessel=True)


@pytest.mark.parametrize("name", DRAWINGS)
def test_every_label_can_be_read(name):
    assert unreadable(DRAWINGS[name]()) == []


def test_the_shading_follows_the_isothermal_equation():
    along, density = isothermal_profile(0.15)
    # N = (1 − x)/x* + ln x, with x = (p/p₁)², and x* its value where the pipe chokes
    N = (1 - density**2) / 0.15**2 + np.log(density**2)
    assert along == pytest.approx(N / N[-1], abs=1e-12)


@pytest.mark.parametrize("name", ["gas pipe", "vent", "gas_main"])
def test_the_gas_thins_fastest_near_the_exit(name):
    (dots,) = [one for one in DRAWINGS[name]().axes[0].lines if one.get_gid() == "molecules"]
    counts, _ = np.histogram(dots.get_xdata(), 3)
    assert 0 < counts[0] - counts[1] < counts[1] - counts[2]


@pytest.mark.parametrize(
    ("wrong", "name"), [({"vessel": "no"}, "vessel"), ({"inlet": 10}, "inlet")]
)
def test_a_gas_pipe_names_a_wrong_argument(wrong, name):
    with pytest.raises(pf.InputError, match=name):
        pf.draw.gas_pipe(**{"inlet": "a", "pipe": "b", "outlet": "c"} | wrong)


def test_the_shower_ends_below_its_head():
    ax = pf.draw.shower().axes[0]
    (two,) = [label for label in ax.texts if label.get_text() == "2"]
    head = max((one for one in ax.patches if hasattr(one, "xy")), key=lambda one: one.xy[0, 1])
    assert two.get_position()[1] < head.xy[:, 1].min()


@pytest.mark.parametrize(
    ("case", "term"), [("orifice", "vena contracta"), ("pitot", "stagnation point")]
)
def test_a_meter_names_its_term(case, term):
    assert term in " ".join(words(DRAWINGS[case]()))


def test_the_nozzle_regimes_go_down_the_page_as_the_back_pressure_falls():
    labels = pf.draw.nozzle_regimes().axes[0].texts
    titles = [label for label in labels if label.get_weight() == "bold"]
    titles.sort(key=lambda label: -label.get_position()[1])
    order = ["Normal shock inside", "Over-expanded", "Design (matched)", "Under-expanded"]
    assert [label.get_text() for label in titles] == order
