"""The devices that need another form of an equation agree with the lectures' plain one."""

import pipeflow as pf
from pipeflow import equations as eq
from tests.physics.devices.by_hand import WATER
from tests.support import exactly


def test_a_bend_is_the_sum_of_its_ports():
    bend = pf.bend_force(WATER, "20 kg/s", "10 cm", "6 cm", "2 bar", "60 deg", beta=1.1)
    inlet, outlet = (
        eq.port_force("20 kg/s", port.velocity, port.pressure, port.area, 1.1)
        for port in bend.inlets + bend.outlets
    )
    assert bend.x.m == exactly(eq.bend_force_x(inlet, outlet, "60 deg").m)
    assert bend.y.m == exactly(eq.bend_force_y(outlet, "60 deg").m)


def test_a_turning_sprinkler():
    jet = pf.Port(flow="0.3 kg/s", velocity="12 m/s", direction="-90 deg", at=("20 cm", 0))
    arm = pf.momentum_balance(WATER, [], [jet], rotation="10 rad/s")
    assert arm.torque.m == exactly(eq.sprinkler_torque("0.3 kg/s", "20 cm", "12 m/s", "10 rad/s").m)


def test_a_manifold_s_first_port():
    header = pf.manifold(WATER, "2 L/s", 5, "4 cm", "12 mm", "10 cm")
    rise = eq.manifold_recovery(0.45, WATER.density, *header.header_velocities[:2])
    assert (header.port_pressures[0] - header.end_pressure).m == exactly(rise.m / 2)
    V_e = eq.port_velocity(0.62, WATER.density, header.end_pressure, rise)
    assert header.port_flows[0].m == exactly(V_e.m * eq.area("12 mm").m)
