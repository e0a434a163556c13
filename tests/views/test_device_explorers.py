import numpy as np

import pipeflow as pf
from tests.support import exactly, right
from tests.views.looking import arrows


def curves(explorer):
    """The heights of each line that moves on the explorer's graph."""
    graph = explorer.picture.axes[-1]
    return [line.get_ydata() for line in graph.lines if line in explorer.moving]


def test_the_explorers_plot_the_physics():
    assert pf.explore.bend().set().readout.startswith("Force 1727 N at -20.1°")
    shares = pf.explore.manifold().set().moving[0].get_ydata()
    assert shares.mean() == exactly(100) and shares[-1] > shares[0]
    venturi = pf.explore.venturi().set(flow=10)
    _, pressure, vapour = curves(venturi)
    assert pressure.min() == exactly(vapour[0]) and venturi.readout.startswith("Cavitating")


def test_a_venturi_keeps_a_permanent_loss():
    venturi = pf.explore.venturi().set()
    no_loss, pressure, _ = curves(venturi)
    assert no_loss[-1] == exactly(no_loss[0]) == exactly(201.325)
    # The table in `fluids` has 0.1593 at a ratio of 0.386, and 0.1578 at 0.401.
    assert 0.1578 < (pressure[0] - pressure[-1]) / (pressure[0] - pressure.min()) < 0.1593
    assert np.all(np.diff(no_loss - pressure) > -1e-9)  # what is lost never comes back
    assert venturi.readout.endswith(f"loss is {pressure[0] - pressure[-1]:.1f} kPa.")


def test_the_bend_shows_what_the_lecture_points_to():
    bend = pf.explore.bend().set()
    total, no_flow, momentum, _ = curves(bend)
    assert total[18] == right(np.hypot(1621.73, 592.338))  # the course's answer, at 90°
    assert no_flow[-1] == right(200e3 * np.pi / 4 * (0.1**2 + 0.06**2))
    assert momentum[-1] == right(20 * 0.02 * 4 / np.pi * (1 / 0.1**2 + 1 / 0.06**2))
    assert total.argmax() == len(total) - 1  # a U-turn
    shape = bend.set(angle=0).picture.axes[0]
    ((tail, head),) = arrows(shape, "total")
    assert head[0] > tail[0] and head[1] == tail[1]  # a nozzle is pushed forward
    (dotted,) = [line for line in shape.lines if line.get_gid() == "no flow"]
    assert np.all(abs(dotted.get_ydata() - tail[1]) > 0.2)  # beside it, and not under it
