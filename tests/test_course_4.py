"""The right answers for the macroscopic balances, and each closed form against its balances."""

import numpy as np
import pytest
from fluids import flow_meter
from scipy.optimize import root

import pipeflow as pf
from pipeflow import UNKNOWN, Pipe
from tests.support import G, exactly, right

RHO = 1000
WATER = pf.Newtonian("1000 kg/m3", "1 cP", vapour_pressure="2.3 kPa")


def area(D):
    return np.pi * D**2 / 4


def solved(balances, start):
    found = root(balances, start, tol=1e-12).x
    assert np.allclose(balances(found), 0, atol=1e-7)
    return found


def test_sudden_expansion():
    result = pf.sudden_expansion(WATER, "10 L/s", "5 cm", "10 cm")
    assert (result.pressure_rise.m, result.head_loss.m) == right((4863.42, 0.743896))
    V1 = 0.01 / area(0.05)

    def balances(x):
        V2, rise, loss = x
        momentum = -rise * area(0.1) - RHO * 0.01 * (V2 - V1)
        return V2 * area(0.1) - 0.01, momentum, rise / RHO + (V2**2 - V1**2) / 2 + loss

    _, rise, loss = solved(balances, [1, 1e3, 1])
    assert (result.pressure_rise.m, G * result.head_loss.m, result.K) == exactly(
        (rise, loss, 2 * loss / V1**2)
    )


def test_reducing_bend():
    force = pf.bend_force(WATER, "20 L/s", "10 cm", "6 cm", "200 kPa g", K=0.75)
    assert (force.x.m, force.y.m) == right((1621.73, -592.338))
    still = pf.bend_force(WATER, 0, "10 cm", "6 cm", "200 kPa g")
    assert still.size.m == exactly(2e5 * np.hypot(area(0.1), area(0.06)))
    assert still.direction.m == exactly(-np.arctan(0.36))


@pytest.mark.parametrize("degrees", [0, 30, 90, 135, 180])
def test_a_bend_at_any_angle_closes_its_balances(degrees):
    along, out = (
        np.array([1, 0]),
        np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))]),
    )
    V1, V2 = 0.02 / area(0.1), 0.02 / area(0.06)

    def balances(x):
        pressures = 2e5 * area(0.1) * along - x[0] * area(0.06) * out
        energy = (x[0] - 2e5) / RHO + (V2**2 - V1**2) / 2 + 0.4 * V2**2 / 2
        return energy, *(pressures - x[1:] - RHO * 0.02 * (V2 * out - V1 * along))

    force = pf.bend_force(WATER, "20 kg/s", "10 cm", "6 cm", "2 barg", f"{degrees}°", K=0.4)
    expected = solved(balances, [1e5, 1e3, -1e2])
    assert [force.outlet_pressure.m, force.x.m, force.y.m] == pytest.approx(expected, abs=1e-6)


def test_jet_ejector():
    A, Vj, Vs = area(0.06), 0.005 / area(0.02), 0.003 / (area(0.06) - area(0.02))

    def balances(x):
        V2, rise, lost = x
        momentum = rise * A + RHO * (0.008 * V2 - 0.005 * Vj - 0.003 * Vs)
        energy = RHO / 2 * (0.005 * Vj**2 + 0.003 * Vs**2 - 0.008 * V2**2) - 0.008 * rise - lost
        return V2 * A - 0.008, momentum, energy

    result = pf.jet_ejector(WATER, "5 L/s", "3 L/s", "2 cm", "6 cm")
    ours = [result.mixed_velocity.m, result.pressure_rise.m, result.power_loss.m]
    assert ours == exactly(solved(balances, [1, 1e4, 100]))


def test_orifice():
    assert pf.meter_flow(WATER, "10 cm", "5 cm", "20 kPa", 0.62).m_as("L/s") == right(7.95181)
    plate = pf.meter(
        WATER,
        "10 cm",
        "5 cm",
        flow=UNKNOWN,
        pressure_drop="20 kPa",
        discharge_coefficient="handout",
    )
    assert plate.discharge_coefficient == right(0.620174)

    def balances(x):
        V, V0 = x
        return V * area(0.1) - V0 * area(0.05), (
            V0**2 - V**2 + 1.6 * (1 - 0.25**2) * V0**2
        ) / 2 - 20

    assert plate.throat_velocity.m == exactly(solved(balances, [1, 4])[1])


@pytest.mark.parametrize(
    ("name", "peer"),
    [
        ("orifice", "ISO 5167 orifice"),
        ("nozzle", "long radius nozzle"),
        ("venturi", "machined convergent venturi tube"),
    ],
)
def test_iso_meters_agree_with_fluids_for_every_unknown(name, peer):
    mass_flow = flow_meter.differential_pressure_meter_solver(
        D=0.1,
        D2=0.06,
        P1=5e5,
        P2=4e5,
        rho=RHO,
        mu=1e-3,
        k=1e20,
        meter_type=peer,
        taps="corner",
        epsilon_specified=1,
    )
    known = {"throat_diameter": "6 cm", "flow": f"{mass_flow / RHO} m3/s", "pressure_drop": "1 bar"}
    for unknown, value in known.items():
        result = pf.meter(WATER, "10 cm", **known | {unknown: UNKNOWN}, discharge_coefficient=name)
        assert result.answer.m == exactly(pf.quantity(value).to_base_units().m, 1e-7)
        assert result.notes == []
    slow = pf.meter(
        WATER,
        "10 cm",
        "6 cm",
        flow=UNKNOWN,
        pressure_drop=["1 bar", "5 Pa"],
        discharge_coefficient=name,
    )
    assert "Element [1]" in slow.notes[0] and "outside its range" in slow.notes[0]


def test_manometer_and_pitot():
    assert pf.manometer_pressure(WATER, "10 cm", "13.6 kg/L").m == exactly(1260 * G)
    assert pf.manometer_reading(WATER, f"{100 * G} Pa", 0).m == exactly(0.1)
    assert pf.pitot(WATER, ["0.5 kPa", "2 kPa"]).velocity.m == exactly([1, 2])
    assert "too high" in pf.pitot(WATER, "0.5 Pa", "1 mm").notes[0]


def test_profile_factors():
    seventh = pf.profile_factors(lambda r: (1 - r) ** (1 / 7))
    assert (seventh.alpha, seventh.beta) == exactly(
        (8**3 * 15**3 / (4 * 7**4 * 10 * 17), 50 / 49), 1e-7
    )
    radius = np.linspace(0, 2, 6)
    measured = pf.profile_factors(
        (4 - radius**2) * pf.quantity("1 m/s"), radius * pf.quantity("1 cm")
    )
    assert (measured.alpha, measured.beta) == exactly((2, 4 / 3))
    n, line = np.array([0.3, 1]), [pf.Section(UNKNOWN), Pipe("1 m", "1 cm"), pf.Section()]
    pipe = pf.solve(pf.PowerLaw("1 kg/L", "9 Pa*s^n", n), line, "1 mL/s").pipes[0]
    assert pf.profile_factors(pipe).beta == exactly((3 * n + 1) / (2 * n + 1), 1e-7)


def test_free_jet():
    jet = pf.free_jet(WATER, "1 mL/s", "1 mm")
    assert (jet.ratio_by_energy, jet.ratio_by_momentum) == right((0.840896, 0.866025))
    for ratio, factor, power in ((jet.ratio_by_momentum, 4 / 3, 1), (jet.ratio_by_energy, 2, 2)):
        found = solved(
            lambda x, f=factor, p=power: (x[0] ** 2 * x[1] - 1, x[1] ** p - f), [0.9, 1.2]
        )
        assert ratio == exactly(found[0])
    assert "swells" in pf.free_jet(WATER, "0.01 mL/s", "1 mm").notes[0]


TUBE = ("20 mm", "6 cm3", "7900 kg/m3", "20 mm", "26 mm", "25 cm")


@pytest.mark.parametrize("K", [0, 0.3])
def test_rotameter(K):
    A_T, A_B, dz = area(0.023), area(0.02), 0.03

    def balances(x):
        V1, V2, drop = x
        energy = drop - RHO / 2 * ((1 + K) * V2**2 - V1**2) - RHO * G * dz
        weight = G * (RHO * (A_T * dz - 6e-6) + 7900 * 6e-6)
        return V1 * A_T - V2 * (A_T - A_B), energy, drop * A_T - weight - RHO * V1 * A_T * (V2 - V1)

    Q, tube = solved(balances, [0.4, 1.6, 2e3])[0] * A_T, pf.Rotameter(*TUBE, K=K)
    assert tube.at_height(WATER, "12.5 cm").flow.m == exactly(Q)
    assert tube.at_flow(WATER, [f"{Q} m3/s", 0]).height.m == exactly([0.125, 0])


def test_one_manifold_port():
    port = pf.manifold_port(WATER, "3 m/s", "10 kPa", "1 m", f"{0.1**0.5} m", k=0.45, c=0.62)
    assert (port.pressure_rise.m, port.exit_velocity.m) == right((726.255, 2.82262))

    def balances(x):
        rise, V2, Ve = x
        return rise - 450 * (9 - V2**2), 3 - V2 - 0.1 * Ve, Ve**2 - 0.62**2 * (2e4 + rise) / RHO

    ours = [port.pressure_rise.m, port.downstream_velocity.m, port.exit_velocity.m]
    assert ours == exactly(solved(balances, [700, 2.7, 2.8]))
    small = pf.manifold_port(WATER, "3 m/s", "10 kPa", "1 m", "3 mm")
    assert small.first_order_rise.m == exactly(small.pressure_rise.m, 1e-5)
    assert (small.first_order_velocity.m) == exactly(small.exit_velocity.m, 1e-10)


@pytest.mark.parametrize(("kind", "sign", "k"), [("distributing", 1, 0.45), ("collecting", -1, 1)])
def test_a_whole_manifold_closes_every_ports_balances(kind, sign, k):
    header = pf.manifold(
        WATER, "4 L/s", 12, "5 cm", "14 mm", "40 cm", kind=kind, outside_pressure="1 bar"
    )
    V = np.append(header.header_velocities.m, 0)
    p, Ve = header.port_pressures.m, header.port_flows.m / area(0.014)
    rise = k * RHO * (V[:-1] ** 2 - V[1:] ** 2)  # toward the closed end, whichever way it flows
    friction = pf.darcy_factor(5e4 * V[1:-1]) * 8 * RHO * V[1:-1] ** 2 / 2
    assert -np.diff(V) * area(0.05) == exactly(header.port_flows.m)
    assert Ve == exactly(0.62 * np.sqrt(2 * sign * (p - 1e5) / RHO))
    assert np.diff(p) == exactly((rise[:-1] + rise[1:]) / 2 - sign * friction, 1e-7)
    assert header.end_pressure.m == exactly(p[0] - rise[0] / 2)


@pytest.mark.parametrize("kind", ["distributing", "collecting"])
@pytest.mark.parametrize(
    ("ports", "hole"), [(1, "2 cm"), (2, "2 cm"), (37, "5 mm"), (1000, "1 mm"), (1000, "9 mm")]
)
def test_mass_is_conserved_along_a_manifold(ports, hole, kind):
    header = pf.manifold(WATER, ["2 L/s", "0.3 L/s", 0], ports, "5 cm", hole, "50 cm", kind=kind)
    assert header.port_flows.shape == (ports, 3)
    assert header.port_flows.m.sum(axis=0) == exactly([2e-3, 3e-4, 0])


def test_cavitation_at_a_throat_agrees_with_the_energy_balance():
    throat = pf.throat_cavitation(WATER, "5 L/s", "5 cm", "2 cm", "1 barg", rise="2 m")
    line = [pf.Section("1 barg"), Pipe(0, "5 cm", rise="2 m"), pf.Section(UNKNOWN, "2 cm")]
    assert throat.absolute_pressure.m == exactly(pf.solve(WATER, line, "5 L/s").answer.m + 101325)
    assert pf.solve(WATER, line, throat.flow_at_onset).answer.m == exactly(2300 - 101325)


def test_siphon_and_npsh():
    siphon = pf.siphon(
        WATER, Pipe(0, "5 cm", rise=["2 m", "8 m"]), Pipe(0, "5 cm", rise=["-5 m", "-11 m"])
    )
    assert siphon.velocity.m == exactly([np.sqrt(6 * G)] * 2)
    assert siphon.highest_crest.m == exactly([99025 / (RHO * G) - 3] * 2)
    assert list(siphon.cavitates) == [False, True]
    suction = [pf.Tank("20 kPa"), Pipe("8 m", "8 cm", rise="3 m", K=2, darcy=0.02)]
    expected = (9e4 + 2e4 - 2300) / (RHO * G) - 3 - 4 * (0.008 / area(0.08)) ** 2 / (2 * G)
    for line in (suction, [*suction, pf.Pump(head=UNKNOWN), Pipe("9 m", "5 cm"), pf.Tank()]):
        assert pf.npsh_available(WATER, line, "8 L/s", "90 kPa").available.m == exactly(expected)


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (
            lambda: pf.sudden_expansion(WATER, "1 L/s", "5 cm", ["6 cm", "4 cm"]),
            r"outlet_diameter\[1\]='4 cm'",
        ),
        (lambda: pf.meter_flow(WATER, "5 cm", "6 cm", "1 kPa", 0.6), "throat_diameter='6 cm'"),
        (lambda: pf.meter_flow(WATER, "5 cm", "2 cm", "1 kPa", 62), "discharge_coefficient=62"),
        (lambda: pf.jet_ejector(WATER, "1 L/s", 0, "6 cm", "5 cm"), "jet_diameter"),
        (lambda: pf.bend_force(WATER, "1 L/s", "5 cm", "5 cm", 0, angle=90), "angle=90.*bare"),
        (lambda: pf.bend_force(WATER, "1 L/s", "5 cm", "5 cm", 0, angle="270°"), "0 to 180"),
        (
            lambda: pf.Rotameter(*TUBE).at_height(pf.Newtonian("13 kg/L", "1 cP"), "1 cm"),
            "float_density",
        ),
        (lambda: pf.Rotameter(*TUBE).at_flow(WATER, "9 L/s"), "off the scale"),
        (lambda: pf.manifold_port(WATER, "3 m/s", "-1 kPa", "5 cm", "1 cm"), "draw inward"),
        (lambda: pf.manifold(WATER, "4 L/s", 20, "5 cm", "4 cm", 0), "draw inward"),
        (
            lambda: pf.manifold_port(WATER, "0.1 m/s", "1 bar", "5 cm", "4 cm"),
            "more than the header",
        ),
        (lambda: pf.manometer_reading(WATER, "1 kPa", "1 kg/L"), "own density"),
        (
            lambda: pf.npsh_available(pf.Newtonian("1 kg/L", "1 cP"), [pf.Tank()], 0),
            "vapour_pressure=",
        ),
        (lambda: pf.profile_factors(lambda r: 0), "no flow"),
    ],
)
def test_impossible_devices(attempt, reason):
    with pytest.raises((pf.InputError, pf.NoSolutionError), match=reason):
        attempt()


def test_the_explorers_plot_the_physics():
    assert pf.explore.bend().set().readout.startswith("Force 1727 N at -20.1°")
    shares = pf.explore.manifold().set().moving[0].get_ydata()
    assert shares.mean() == exactly(100) and shares[-1] > shares[0]
    venturi = pf.explore.venturi().set(flow=10)
    pressure, vapour = (line.get_ydata() for line in venturi.moving[1:])
    assert pressure.min() == exactly(vapour[0]) and venturi.readout.startswith("Cavitating")
