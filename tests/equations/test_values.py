"""Every equation against a value from elsewhere: the course's answers, or another library's."""

import fluids
import mpmath
import numpy as np
import pytest
from pygasflow import fanno, isentropic, shockwave
from scipy.integrate import quad
from scipy.optimize import brentq

import pipeflow as pf
from pipeflow import equations as eq
from tests.support import G, right

q = pf.quantity
RHO, AIR = "1000 kg/m3", "28.97 g/mol"
RT = 8.314462618 * 300 / 0.02897

# The course's problems, each as far as the equations under test need it.
HOSE_V = 0.01 / (np.pi / 4 * 0.05**2)
HOSE_LOSS = fluids.one_phase_dP(9.2, 920, 0.045, 0.05, L=20) / 920 + 1.48 * HOSE_V**2 / 2
PUREE_V = 4 / 3600 / 20 / (np.pi / 4 * 0.02**2)
PUREE = {"consistency": "18.7 Pa*s^n", "index": 0.28}
PUREE_STRESS = q(42487.3 * 0.02 / (4 * 3), "Pa")
A_1, A_2 = np.pi / 4 * 0.1**2, np.pi / 4 * 0.06**2
BEND_IN, BEND_OUT = q(0.02 / A_1, "m/s"), q(0.02 / A_2, "m/s")
STEP_IN, STEP_OUT = q(HOSE_V, "m/s"), q(HOSE_V / 4, "m/s")
SHOWER_ENERGY = q(200e3 / 998 - 2 * G, "J/kg")
SHOWER_F = fluids.Colebrook(38402.6, 0.00085 * 0.3048 / 0.015)
PIPE_AREA = q(np.pi / 4 * 0.05**2, "m2")


def mean_of(profile, power):
    return quad(lambda r: 2 * r * profile(r) ** power, 0, 1)[0]


def blunt(r):
    """u/V for n = 0.28, by integrating the shear rate inward from the wall."""

    def u(r):
        return quad(lambda s: s ** (1 / 0.28), r, 1)[0]

    return u(r) / mean_of(u, 1)


def rotameter_by_both_balances(A_T=5e-4, A_B=4e-4, volume=6e-6, K=0.2):
    def imbalance(Q):
        V_1, V_2 = Q / A_T, Q / (A_T - A_B)
        drop = 500 * ((1 + K) * V_2**2 - V_1**2)
        return drop * A_T - 1000 * Q * (V_2 - V_1) - 6900 * G * volume

    return brentq(imbalance, 0, 1)


def bend_outlet():
    p_2 = eq.outlet_pressure("200 kPa g", RHO, BEND_IN, BEND_OUT, K=0.75)
    return eq.port_force("20 kg/s", BEND_OUT, p_2, q(A_2, "m2"))


def rotameter():
    C = eq.rotameter_coefficient("5 cm2", "4 cm2", 0.2)
    return eq.rotameter_flow(C, "5 cm2", "4 cm2", "6 cm3", "7900 kg/m3", RHO)


# For each equation: a calculation that depends on it, and the right value in SI.
CASES = {
    "area": (lambda: eq.area("2 in"), 2.02683e-3),
    "mean_velocity": (lambda: eq.mean_velocity("0.454233 L/s", "15 mm"), 2.57043),
    "mechanical_energy": (
        lambda: eq.mechanical_energy("1 atm abs", RHO, "3 m/s", "2 m", 2),
        9 + 2 * G,
    ),
    "pump_work": (
        lambda: eq.pump_work(
            "92 Pa", "920 kg/m3", "1 m/s", STEP_IN, "5 m", q(HOSE_LOSS, "J/kg"), 2
        ),
        251106 / 920 + 0.1 - 1,
    ),
    "reynolds": (lambda: eq.reynolds("920 kg/m3", STEP_IN, "5 cm", "45 cP"), 5206.14),
    "darcy_from_stress": (lambda: eq.darcy_from_stress("202.778 Pa", RHO, "7.12 m/s"), 0.032),
    "wall_loss": (lambda: eq.wall_loss(0.032, "50 mm", "0.25 mm", "7.12 m/s"), 162.222),
    "laminar_darcy": (lambda: eq.laminar_darcy(700), fluids.friction_laminar(700)),
    "fitting_loss": (lambda: eq.fitting_loss(1.48, "3 m/s"), fluids.dP_from_K(1.48, 1, 3)),
    "hydraulic_power": (
        lambda: eq.hydraulic_power("1055 kg/m3", "0.6 L/s", q(379718 / 1055, "J/kg")),
        227.831,
    ),
    "shaft_power": (lambda: eq.shaft_power("23.3445 MW", "85 %"), 27.4642e6),
    "entrance_length": (lambda: eq.entrance_length([2000, 1e6], "0.25 mm"), [0.03, 0.011]),
    "turbine_power": (lambda: eq.turbine_power(0.5, RHO, "2 L/s", "1 m"), G),
    "hydraulic_diameter": (lambda: eq.hydraulic_diameter(q(np.pi, "m2"), q(2 * np.pi, "m")), 2),
    "draining_time": (
        lambda: eq.draining_time("2 m2", "3 m", "2 L/s", "1 L/s"),
        quad(lambda h: 2 / (1e-3 * np.sqrt(h)), 1, 4)[0],
    ),
    "power_law_stress": (lambda: eq.power_law_stress("30 dyn*s^n/cm2", 1 / 3, "8 1/s"), 6),
    "bingham_stress": (lambda: eq.bingham_stress("6 Pa", "20 cP", "50 1/s"), 7),
    "herschel_bulkley_stress": (
        lambda: eq.herschel_bulkley_stress("2 Pa", "3 Pa*s^n", 0.25, "16 1/s"),
        8,
    ),
    "casson_stress": (lambda: eq.casson_stress("9 Pa", "0.5 Pa.s", "8 1/s"), 25),
    "apparent_viscosity": (lambda: eq.apparent_viscosity("6 Pa", "8 1/s"), 0.75),
    "pressure_drop": (lambda: eq.pressure_drop("202.778 Pa", "50 mm", "0.25 mm"), 162222),
    "power_law_profile": (
        lambda: eq.power_law_profile(PUREE_STRESS, **PUREE, diameter="2 cm", radius=0.7),
        PUREE_V * blunt(0.7),
    ),
    "power_law_fastest_velocity": (
        lambda: eq.power_law_fastest_velocity(0.28, eq.mean_velocity("4000 L/h", "5.5 cm")),
        13.4456 / 20,
    ),
    "tube_rate": (lambda: eq.tube_rate("7.12 m/s", "0.25 mm"), 202.778 / 0.89e-3),
    "tube_consistency": (lambda: eq.tube_consistency("0.012188 Pa*s^n", 0.88508), 0.012538),
    "power_law_wall_stress": (
        lambda: eq.power_law_wall_stress(**PUREE, velocity=q(PUREE_V, "m/s"), diameter="2 cm"),
        PUREE_STRESS.m,
    ),
    "metzner_reed_reynolds": (
        lambda: eq.metzner_reed_reynolds("1066 kg/m3", q(PUREE_V, "m/s"), PUREE_STRESS),
        3.76612,
    ),
    "power_law_alpha": (lambda: eq.power_law_alpha(0.28), mean_of(blunt, 3)),
    "critical_reynolds": (lambda: eq.critical_reynolds(0.28), 2838.37),
    "wall_shear_rate": (
        lambda: eq.wall_shear_rate(q(8 * PUREE_V / 0.02, "1/s"), 0.28),
        (PUREE_STRESS.m / 18.7) ** (1 / 0.28),
    ),
    "plug_radius": (lambda: eq.plug_radius("20 Pa", ["80 Pa", "5 Pa"], "8 cm"), [0.01, 0.04]),
    "start_up_pressure": (lambda: eq.start_up_pressure("20 Pa", "10 m", "5 cm"), 16e3),
    "bingham_tube_rate": (
        lambda: eq.bingham_tube_rate(q([26705.3 / 800, 9], "Pa"), "20 Pa", "0.1 Pa.s"),
        [32e-3 / (np.pi * 0.05**3), 0],
    ),
    "dodge_metzner": (lambda: eq.dodge_metzner(9503.5, 0.5), 33278.4 / (200 * 1050 * 8)),
    "colebrook": (lambda: eq.colebrook(38402.6, 0.00085 * 0.3048 / 0.015), SHOWER_F),
    "haaland": (lambda: eq.haaland(3691.24, 1.2e-4), 0.0415366),
    "swamee_jain": (lambda: eq.swamee_jain(3e4, 1e-3), fluids.Swamee_Jain_1976(3e4, 1e-3)),
    "moody": (lambda: eq.moody(3e4, 1e-3), fluids.Moody(3e4, 1e-3)),
    "blasius": (lambda: eq.blasius(3e4), fluids.Blasius(3e4)),
    "velocity_for": (
        lambda: eq.velocity_for(SHOWER_ENERGY, SHOWER_F, "11 m", "15 mm", 20.18),
        2.57043,
    ),
    "diameter_for": (
        lambda: eq.diameter_for(SHOWER_ENERGY, SHOWER_F, "11 m", "0.454233 L/s", 20.18, "15 mm"),
        0.015,
    ),
    "affinity_flow": (lambda: eq.affinity_flow("1 m3/s", 3, 2), 24),
    "affinity_head": (lambda: eq.affinity_head("1 m", 3, 2), 36),
    "pipe_resistance": (
        lambda: eq.pipe_resistance(0.02, "20 m", "5 cm"),
        fluids.head_from_K(8, HOSE_V) / 0.01**2,
    ),
    "expansion_pressure_rise": (
        lambda: eq.expansion_pressure_rise(RHO, STEP_IN, STEP_OUT),
        4863.42,
    ),
    "expansion_loss": (lambda: eq.expansion_loss(STEP_IN, STEP_OUT), 0.743896 * G),
    "ejector_pressure_rise": (
        lambda: eq.ejector_pressure_rise(RHO, 1 / 3, "18 m/s", "9 m/s"),
        1000 * (18**2 / 9 + 9**2 * 8 / 9 - 10**2),  # momentum in, less momentum out
    ),
    "port_force": (lambda: eq.port_force("20 kg/s", BEND_IN, "200 kPa g", q(A_1, "m2")), 1621.73),
    "bend_force_x": (lambda: eq.bend_force_x("9 N", "4 N", ["180 deg", "0 deg"]), [13, 5]),
    "bend_force_y": (lambda: eq.bend_force_y("4 N", "30 deg"), -2),
    "outlet_pressure": (bend_outlet, 592.338),
    "jet_ratio_by_momentum": (lambda: eq.jet_ratio_by_momentum(4 / 3), 0.866025),
    "jet_ratio_by_energy": (lambda: eq.jet_ratio_by_energy(2), 0.840896),
    "pitot_velocity": (lambda: eq.pitot_velocity("4.5 kPa", RHO), 3),
    "orifice_flow": (
        lambda: eq.orifice_flow(0.62, PIPE_AREA, "20 kPa", RHO),
        7.95181e-3 * np.sqrt(15 / 16),
    ),
    "approach_factor": (
        lambda: eq.approach_factor("6 cm", "10 cm"),
        fluids.velocity_of_approach_factor(0.1, 0.06),
    ),
    "manometer_difference": (lambda: eq.manometer_difference(RHO, "0.8 kg/L", "5 mm"), G),
    "rotameter_coefficient": (rotameter, rotameter_by_both_balances()),
    "rotameter_flow": (rotameter, rotameter_by_both_balances()),
    "manifold_recovery": (
        lambda: eq.manifold_recovery(0.45, RHO, "3 m/s", q(3 - 0.282262, "m/s")),
        726.255,
    ),
    "port_velocity": (lambda: eq.port_velocity(0.62, RHO, "10 kPa", "726.255 Pa"), 2.82262),
    "manifold_port_rise": (
        lambda: eq.manifold_port_rise(0.45, 0.62, 0.1, RHO, "3 m/s", "10 kPa"),
        726.255,
    ),
    "npsh": (lambda: eq.npsh("0 kPa g", "3258.5 Pa", RHO, "3 m", "0.5 m"), 6.5),
    "vane_power": (lambda: eq.vane_power(RHO, "1 m2", "3 m/s", "1 m/s", "90 deg"), 2000 * 2 * 1),
    "sprinkler_torque": (
        lambda: eq.sprinkler_torque("2 kg/s", "0.5 m", "9 m/s", "60 rpm"),
        9 - np.pi,
    ),
    "gas_density": (lambda: eq.gas_density("10 bar", "26.85 C", AIR), 1e6 / RT),
    "isothermal_mass_flow": (
        lambda: eq.isothermal_mass_flow(PIPE_AREA, q(1e6 / RT, "kg/m3"), "10 bar", "5 bar", 40),
        0.900801,
    ),
    "choking_resistance": (
        lambda: eq.choking_resistance([0.563777, 0.271055, 0.0972846]),
        [1, 10, 100],
    ),
    "isothermal_limit": (
        lambda: eq.isothermal_limit("300 K", AIR),
        0.999716 / PIPE_AREA.m * RT / 149400,
    ),
    "heat_capacity": (lambda: eq.heat_capacity("39.948 g/mol", 5 / 3), 520.33),
    "speed_of_sound": (
        lambda: eq.speed_of_sound("300 K", AIR, 1.4),
        fluids.c_ideal_gas(300, 1.4, 28.97),
    ),
    "temperature_ratio": (
        lambda: eq.temperature_ratio(2, 1.3),
        isentropic.temperature_ratio(2, 1.3),
    ),
    "fanno_length": (
        lambda: eq.fanno_length([0.3, 3], 1.3),
        fanno.critical_friction_parameter([0.3, 3], 1.3),
    ),
    "isentropic_pressure_ratio": (
        lambda: eq.isentropic_pressure_ratio(isentropic.temperature_ratio(2, 1.3), 1.3),
        isentropic.pressure_ratio(2, 1.3),
    ),
    "critical_pressure_ratio": (
        lambda: eq.critical_pressure_ratio(1.3),
        fluids.P_critical_flow(1, 1.3),
    ),
    "choked_mass_flow": (
        lambda: eq.choked_mass_flow("1 m2", "1 Pa", "300 K", AIR, 1.3, 0.9),
        0.9 * isentropic.density_ratio(1, 1.3) / RT * np.sqrt(1.3 * RT * 2 / 2.3),
    ),
    "area_ratio": (lambda: eq.area_ratio(3, 1.3), isentropic.critical_area_ratio(3, 1.3)),
    "shock_pressure_ratio": (
        lambda: eq.shock_pressure_ratio(3, 1.3),
        shockwave.pressure_ratio(3, 1.3),
    ),
    "shock_density_ratio": (
        lambda: eq.shock_density_ratio(3, 1.3),
        shockwave.density_ratio(3, 1.3),
    ),
}


@pytest.mark.parametrize("name", eq.__all__)
def test_every_equation(name):
    calculate, expected = CASES[name]
    value = calculate()
    assert getattr(value, "magnitude", value) == right(expected)


@pytest.mark.parametrize("Re", [20, 2100, 1e5, 1e8, 1e20])
@pytest.mark.parametrize("roughness", [0, 1e-6, 0.05, 0.49])
def test_colebrook_is_solved_to_rounding_error(Re, roughness):
    with mpmath.workdps(40):
        rough, viscous = mpmath.mpf(roughness) / mpmath.mpf("3.7"), mpmath.mpf("2.51") / Re
        exact = mpmath.findroot(lambda x: x + 2 * mpmath.log10(rough + viscous * x), 2) ** -2
    assert eq.colebrook(Re, roughness) == pytest.approx(float(exact), rel=1e-14)
