import fluids
import numpy as np
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe, Section
from tests.physics.lines.test_solve import WATER
from tests.support import decades, exactly

LITRES, METRE = pf.quantity("1 L/s"), pf.quantity("1 m")


def level_line(drop, D, roughness, L):
    return [Section(f"{drop!r} Pa"), Pipe(f"{L!r} m", D, roughness=f"{roughness!r} m"), Section()]


@settings(max_examples=150)
@given(Re=decades(1e-6, 1e8), D=decades(1e-5, 5), roughness=decades(1e-7, 0.04))
@example(Re=1e8, D=5.0, roughness=1e-7)
@example(Re=1e8, D=1e-5, roughness=0.04)
@example(Re=1e-6, D=5.0, roughness=0.04)
def test_flow_and_diameter_from_creeping_flow_to_the_largest_mains(Re, D, roughness):
    assume(abs(Re / 2100 - 1) > 1e-9)
    V, f = Re * 1e-6 / D, 64 / Re if Re < 2100 else fluids.Clamond(Re, roughness)
    drop, Q = float(f * 1000 * 500 * V**2), float(V * np.pi * D**2 / 4)
    sizes = float(roughness * D), float(1000 * D)
    assert pf.solve(WATER, level_line(drop, D * METRE, *sizes), UNKNOWN).answer.m == exactly(Q)
    assert pf.solve(WATER, level_line(drop, UNKNOWN, *sizes), f"{Q!r} m3/s").answer.m == exactly(D)


@given(D=decades(1e-5, 5), share=st.floats(0.001, 0.999))
def test_flow_and_diameter_through_the_jump(D, share):
    V, f = 2100e-6 / D, 64 / 2100 * (1 - share) + fluids.Clamond(2100, 0) * share
    drop, Q = float(f * 1000 * 500 * V**2), float(V * np.pi * D**2 / 4)
    for bore, flow, answer in ((D * METRE, UNKNOWN, Q), (UNKNOWN, f"{Q!r} m3/s", D)):
        result = pf.solve(WATER, level_line(drop, bore, 0.0, float(1000 * D)), flow)
        assert (result.answer.m, result.pipes[0].darcy) == exactly((answer, f))
        assert "inside the jump" in result.notes[0]


def test_the_flow_through_a_bare_pipe_in_every_regime():
    drop = np.geomspace(1, 1e7, 400)
    pipe = pf.Pipe("90 m", "2 cm", roughness="0.1 mm", tubes=3, equivalent_diameters=500)
    line = [pf.Section(pf.quantity(drop, "Pa")), pipe, pf.Section()]
    balance = pf.solve(WATER, line, pf.UNKNOWN)
    assert any("jump" in note for note in balance.notes)
    for case in (0, 399):
        mass_flow = balance.mass_flow.m[case] / 3
        found = fluids.one_phase_dP(mass_flow, 1000, 1e-3, 0.02, 1e-4, 100)
        assert found == exactly(drop[case], rel=1e-11)
