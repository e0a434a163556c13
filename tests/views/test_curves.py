import numpy as np
import pandas as pd
import pytest

import pipeflow as pf
from tests.support import exactly

X = pf.quantity(np.arange(11), "m")
YS = {"measured": pd.Series(np.arange(11.0) ** 2), "model": np.arange(11.0) + 1}


def plotted(ys=YS, **options):
    return pf.plot.curves(X, ys, "Length", "Number", **options)


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        (False, [False, False]),
        (True, [True, True]),
        ("model", [False, True]),
        (["measured"], [True, False]),
    ],
)
def test_points_in_place_of_lines(points, expected):
    lines = plotted(points=points).axes[0].lines
    assert [line.get_linestyle() == "None" for line in lines] == expected
    assert [line.get_marker() != "None" for line in lines] == expected


def test_zero_is_drawn_only_where_a_curve_crosses_it():
    _, zero = plotted({"sum": np.arange(11) - 3}).axes[0].lines
    assert list(zero.get_ydata()) == [0, 0]
    assert len(plotted({"sum": np.arange(11) - 1e-15}).axes[0].lines) == 1


def test_marks_and_the_enlarged_part_are_in_the_unit_of_x():
    whole, part = plotted(marks={"near": "250 cm", "far": 8}, zoom=("200 cm", "4 m")).axes
    assert {words.get_text(): words.xy[0] for words in whole.texts} == {"near": 2.5, "far": 8}
    assert [words.get_text() for words in part.texts] == ["near"]
    assert part.get_xlim() == exactly((2, 4))
    low, high = part.get_ylim()
    assert 2 < low < 3 and 16 < high < 17


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"points": ["modle"]}, "points=.*must be True, or names"),
        ({"marks": {"a": "3 kg"}}, "cannot be converted to x's unit, m"),
        ({"marks": [3]}, "values of x by name"),
        ({"zoom": "3 m"}, "is no range"),
        ({"zoom": ("4 m", "2 m")}, "fewer than two values"),
    ],
)
def test_an_option_that_cannot_be_drawn_is_refused(options, message):
    with pytest.raises(pf.InputError, match=message):
        plotted(**options)
