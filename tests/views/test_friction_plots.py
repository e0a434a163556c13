import itertools

import fluids
import numpy as np
import pandas as pd
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Pump, Tank
from tests.physics.lines.test_solve import WATER
from tests.support import exactly


def test_the_moody_chart_draws_colebrook_and_the_measurements():
    *curves, measured = pf.plot.moody_chart().axes[0].lines
    assert curves[-1].get_ydata() == exactly(
        [fluids.Clamond(Re, 0.05) for Re in curves[-1].get_xdata()]
    )
    assert list(measured.get_ydata()) == fluids.friction.oregon_fd_smooth


def test_the_moody_chart_shows_measured_columns_even_far_off_it():
    table = pd.DataFrame({"Re": [300, 2e4, 1e5], "f": [0.2, 27.0, 0.018]}, index=[7, 3, 5])
    picture = pf.plot.moody_chart(measured={"water": (table.Re, table.f), "air": ([5e3], [0.04])})
    ax = picture.axes[0]
    water, air = ax.lines[-2:]
    assert water.get_xydata() == exactly(table.to_numpy()) and water.get_linestyle() == "None"
    assert water.get_marker() != air.get_marker()
    assert all(ax.viewLim.contains(*point) for point in table.to_numpy())
    assert [words.get_text() for words in picture.legends[0].texts][3:] == ["water", "air"]
    picture.canvas.draw()
    boxes = [words.get_window_extent().padded(-1) for words in ax.texts]
    assert not any(one.overlaps(other) for one, other in itertools.pairwise(boxes))


def test_the_plain_moody_chart_names_every_roughness():
    assert len(pf.plot.moody_chart().axes[0].texts) == 14


@pytest.mark.parametrize(
    ("measured", "message"),
    [
        (([1e4], [0.03]), "pairs by name"),
        ({"air": [1e4, 2e4, 3e4]}, "is not a pair"),
        ({"air": ([1e4, 2e4], [0.03])}, "2 values of Re, but 1 of f"),
        ({"air": ([1e4], [-0.03])}, "f of measured"),
        ({"air": (pd.Series([1e4, np.nan]), [0.03, 0.02])}, "Re of measured"),
    ],
)
def test_points_that_cannot_be_drawn_are_refused(measured, message):
    with pytest.raises(pf.InputError, match=message):
        pf.plot.moody_chart(measured=measured)


def test_the_error_map_finds_moodys_worst_corner():
    worst = 100 * max(
        1 - fluids.friction.Moody(Re, 0.05) / fluids.Clamond(Re, 0.05)
        for Re in np.geomspace(4e3, 1e8)
    )
    assert pf.plot.formula_errors().axes[3].get_title("left") == f"Moody: at worst {worst:.1f} %"


def test_flow_and_work_are_plotted_on_their_own_axes():
    line = [
        Tank(),
        Pump(power="1 kW", efficiency=[0.7, 0.9]),
        pf.Loss(pressure_drop="1 bar"),
        Tank(),
    ]
    left, right = pf.plot.flow_and_work({"a": pf.solve(WATER, line, UNKNOWN)}).axes
    assert left.lines[0].get_xydata() == exactly(np.array([(70, 7), (90, 9)]))
    assert right.lines[0].get_ydata() == exactly([100, 100])
