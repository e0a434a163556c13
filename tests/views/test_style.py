"""Our figures have the workbook's style, and a user's matplotlib settings stay as they were."""

import os
import subprocess
import sys

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import pipeflow as pf

FIRST_DRAWING = """
import matplotlib as mpl, matplotlib.style
import pipeflow as pf

def settings():
    return {name: mpl.rcParams[name] for name in mpl.rcParams if name != "backend"}

mpl.style.use({"grid.color": "pink"})
mpl.rcParams["font.size"] = 17
outside = settings()
with mpl.rc_context({"lines.linewidth": 5}):
    inside = settings()
    picture = pf.plot.curves([1, 2], {"y": [3, 4]}, "x", "y")
    picture._repr_mimebundle_()
    pf.explore.pump_energy().png
    assert settings() == inside
assert settings() == outside

ax = picture.axes[0]
assert ax.lines[0].get_linewidth() == 5
assert ax.xaxis.label.get_fontsize() == 17
assert ax.get_xgridlines()[0].get_color() == "pink"
assert ax.spines["top"].get_visible()  # from matplotlibrc, although it is matplotlib's default
assert not ax.spines["right"].get_visible()  # the user chose nothing, so this is ours
"""


def test_a_users_settings_survive_the_first_drawing_and_apply_to_it(tmp_path):
    (tmp_path / "matplotlibrc").write_text("axes.spines.top: True")
    environment = os.environ | {"MATPLOTLIBRC": str(tmp_path)}
    subprocess.run([sys.executable, "-c", FIRST_DRAWING], env=environment, check=True)


def test_what_is_added_later_has_our_style():
    _, ax = pf.explore.new_picture("A test")
    (first,) = ax.plot([1, 2], label="first")
    (second,) = ax.semilogy([2, 3])
    ax.set(title="Title")
    assert [first.get_color(), second.get_color()] == ["#0072B2", "#D55E00"]
    assert first.get_linewidth() == second.get_linewidth() == ax.axhline(1).get_linewidth() == 2
    assert ax.twinx().plot([1, 2])[0].get_linewidth() == 2
    assert ax.get_title("left") == "Title"
    assert not ax.legend().get_frame_on()
    grid = ax.get_ygridlines()[0]
    assert grid.get_visible() and to_hex(grid.get_color()) == "#e4e4e4"


def test_a_numbered_colour_in_an_explorer_is_ours():
    picture, ax = pf.explore.new_picture("A test")

    def draw(x):
        ax.axvspan(0, x, color="C1")
        ax.plot([0, 1], [0.5, 0.5], "C2", linewidth=20)
        return ""

    pf.explore.Explorer(picture, draw, x=pf.explore.Slider("x", 0, 1, 0.1, 0.5)).set()
    pixels = np.unique(np.asarray(picture.canvas.buffer_rgba()).reshape(-1, 4), axis=0)
    assert {"#d55e00", "#009e73"} <= {to_hex(pixel / 255) for pixel in pixels}


def test_other_figures_keep_matplotlibs_style_even_after_an_error():
    _, ours = pf.explore.new_picture("A test")
    with pytest.raises(ValueError, match="same first dimension"):
        ours.plot([1, 2], [1, 2, 3])
    ax = Figure().subplots()
    assert ax.plot([1, 2])[0].get_linewidth() == mpl.rcParamsDefault["lines.linewidth"]
    assert ax.spines["top"].get_visible()
