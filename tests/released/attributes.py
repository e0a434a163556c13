"""One example of each result and part, and what docs/reference.md says can be read from it."""

import inspect

import numpy as np

import pipeflow as pf
from pipeflow.paths import DATA
from tests.released.surface import arguments

RESULT = "working table notes"
BALANCE = "answer flow mass_flow hydraulic_power shaft_power head_loss pipes pumps turbines"
PIPE = """velocity reynolds darcy wall_stress regime head_loss pressure_drop inlet_pressure
    outlet_pressure kinetic_energy_factor critical_reynolds fastest_velocity velocity_profile
    plug_radius start_up_pressure"""
MACHINE = "head pressure_rise hydraulic_power shaft_power inlet_pressure outlet_pressure"
FIT = "model standard_errors scatter residuals predict fluid"
GAS_PIPE = """answer choked exit_pressure choking_pressure choking_length reynolds darcy along
    mass_flow inlet_pressure outlet_pressure"""
GAS_STATE = "pressure temperature velocity mach"
WATER = {"density": "998 kg/m3", "viscosity": "1 mPa.s", "vapour_pressure": "2.3 kPa"}


def parts():
    density = "1100 kg/m3"
    yield "Newtonian", pf.Newtonian(**WATER), "density viscosity vapour_pressure"
    yield "PowerLaw", pf.PowerLaw(density, "7 Pa*s^n", 0.4), "density consistency index"
    for model in (pf.Bingham, pf.Casson):
        fluid = model(density, "9 Pa", "0.1 Pa.s")
        yield model.__name__, fluid, "density yield_stress plastic_viscosity"
    fluid = pf.HerschelBulkley(density, "9 Pa", "7 Pa*s^n", 0.4)
    yield "HerschelBulkley", fluid, "density yield_stress consistency index"
    yield "Pipe", pf.Pipe("9 m", "5 cm", name="hose"), "length diameter roughness rise name"
    yield "Tank", pf.Tank("1 bar"), "pressure"
    yield "Section", pf.Section("1 bar", "5 cm"), "pressure diameter"
    yield "Pump", pf.Pump(head="9 m"), "head at_speed"
    yield "gas", pf.gas("air"), "molar_mass density speed_of_sound isothermal_speed_of_sound"


def lines():
    water, pipe = pf.Newtonian(**WATER), pf.Pipe("20 m", "5 cm")
    line = [pf.Tank(), pf.Pump(head=pf.UNKNOWN), pipe, pf.Turbine(head="2 m"), pf.Tank()]
    solved = pf.solve(water, line, "4 L/s")
    yield "solve", solved, f"{RESULT} {BALANCE} crossings draw __getitem__"
    yield "solve.pipes", solved.pipes[0], PIPE
    yield "solve.pumps", solved.pumps[0], MACHINE
    yield "solve.turbines", solved.turbines[0], MACHINE
    falling = [pf.Tank(), pf.Pipe("20 m", "5 cm", rise="-4 m"), pf.Section()]
    yield "drain", pf.drain(water, falling, "1 m", "1 m"), f"{RESULT} time times levels flows"
    yield "iterate", pf.iterate(water, falling, pf.UNKNOWN), f"{RESULT} steps converged answer"
    sized = pf.solve(water, [pf.Tank("1 bar"), pf.Pipe("20 m", pf.UNKNOWN), pf.Section()], "4 L/s")
    names = "nominal bore flow spare_head balance"
    yield "next_pipe_size", pf.next_pipe_size(sized), f"{RESULT} {names}"
    names = f"{RESULT} length tubes fastest_velocity pressure_drop"
    yield "holding_tube", pf.holding_tube(water, "1 L/s", "5 cm", "15 s"), names
    yield "tube_count", pf.tube_count(water, "1 L/s", "5 cm", "3 m", "15 s"), names
    nodes = {"hill": pf.Reservoir("40 m"), "tap": pf.Junction("5 m", demand="4 L/s")}
    network = pf.network(water, nodes, {"main": ("hill", "tap", pipe)})
    yield "network", network, f"{RESULT} flows heads pressures links draw"
    yield "network.links", network.links["main"], f"{RESULT} flow head_loss pipes pumps turbines"


def measurements():
    curves = pf.read_flow_curves(DATA / "synthetic_sauce.csv")
    yield "read_flow_curves", curves, RESULT
    yield "read_flow_curves[0]", curves[0], f"{RESULT} name shear_rate stress"
    rate, stress = curves[0].shear_rate, curves[0].stress
    for model, parameters in {
        "power-law": "consistency index",
        "bingham": "yield_stress plastic_viscosity",
        "casson": "yield_stress plastic_viscosity",
        "herschel-bulkley": "yield_stress consistency index",
    }.items():
        fit = pf.fit_flow_curve(rate, stress, model)
        yield f"fit_flow_curve {model}", fit, f"{RESULT} {FIT} {parameters}"
    yield "fit_tube_data", pf.fit_tube_data(rate, stress), f"{RESULT} {FIT} tube_consistency"
    yield "compare_fits[0]", pf.compare_fits(rate, stress)[0], FIT
    tube = pf.tube_readings(["1 mL/s", "2 mL/s"], ["1 bar", "1.5 bar"], "2 mm", "1 m")
    yield "tube_readings", tube, f"{RESULT} shear_rate stress"
    yield "rabinowitsch_mooney", pf.rabinowitsch_mooney(rate, stress), f"{RESULT} shear_rate stress"


def devices():
    water, flow = pf.Newtonian(**WATER), "4 L/s"
    inlet = pf.Port(flow=flow, diameter="5 cm", pressure="1 bar")
    forces = pf.momentum_balance(water, [inlet], [pf.Port(diameter="3 cm", direction="90 deg")])
    names = "x y size direction torque power inlets outlets draw"
    yield "momentum_balance", forces, f"{RESULT} {names}"
    yield "momentum_balance.outlets", forces.outlets[0], "flow velocity pressure"
    rotameter = pf.Rotameter("20 mm", "4 cm3", "7800 kg/m3", "20 mm", "26 mm", "25 cm")
    yield "Rotameter", rotameter, "at_height at_flow"
    yield "profile_factors", pf.profile_factors(lambda r: 1 - r**2), "working table alpha beta"
    suction = [pf.Tank(), pf.Pipe("3 m", "5 cm", rise="2 m"), pf.Section(pf.UNKNOWN)]
    up, down = pf.Pipe("3 m", "5 cm", rise="2 m"), pf.Pipe("6 m", "5 cm", rise="-4 m")
    for helper, given, names in (
        (pf.sudden_expansion, [water, flow, "3 cm", "5 cm"], "pressure_rise head_loss K"),
        (pf.jet_ejector, [water, flow, flow, "2 cm", "5 cm"], "pressure_rise head_loss power_loss"),
        (
            pf.bend_force,
            [water, flow, "5 cm", "3 cm", "2 bar", "90 deg", 0.3],
            "x y size direction outlet_pressure",
        ),
        (pf.free_jet, [water, "1 mL/s", "2 mm"], "diameter ratio_by_momentum ratio_by_energy"),
        (pf.pitot, [water, "2 kPa", "5 mm"], "velocity reynolds"),
        (
            pf.manifold_port,
            [water, "1 m/s", "1 bar", "5 cm", "5 mm"],
            "pressure_rise first_order_rise exit_velocity flow",
        ),
        (
            pf.manifold,
            [water, flow, 10, "5 cm", "8 mm", "20 cm"],
            "port_flows port_pressures end_pressure spread",
        ),
        (
            pf.throat_cavitation,
            [water, flow, "5 cm", "2 cm", "1 bar"],
            "absolute_pressure margin cavitates flow_at_onset",
        ),
        (pf.siphon, [water, up, down], "flow crest_pressure cavitates highest_crest"),
        (pf.npsh_available, [water, suction, flow], "available"),
        (rotameter.at_height, [water, "10 cm"], "flow height"),
        (rotameter.at_flow, [water, "0.1 L/s"], "flow height"),
    ):
        yield helper.__name__, helper(*given), f"{RESULT} {names}"
    meter = pf.meter(
        water, "5 cm", "3 cm", flow=flow, pressure_drop=pf.UNKNOWN, discharge_coefficient=0.6
    )
    yield "meter", meter, f"{RESULT} answer flow pressure_drop discharge_coefficient"


def gases():
    air = pf.gas("air")
    state = {"temperature": "300 K", "inlet_pressure": "5 bar abs", "outlet_pressure": "3 bar abs"}
    for helper in (pf.isothermal_pipe, pf.adiabatic_pipe):
        flow = helper(air, pf.Pipe("50 m", "5 cm"), mass_flow=pf.UNKNOWN, **state)
        yield helper.__name__, flow, f"{RESULT} {GAS_PIPE}"
        yield f"{helper.__name__}.along", flow.along(0.5), GAS_STATE
    nozzle = pf.nozzle(air, "1 cm", mass_flow=pf.UNKNOWN, exit_diameter="2 cm", **state)
    names = """answer choked regime thrust shock_area along exit_pressure exit_temperature
        exit_velocity exit_mach mass_flow inlet_pressure outlet_pressure"""
    yield "nozzle", nozzle, f"{RESULT} {names}"
    yield "nozzle.along", nozzle.along(0.5), GAS_STATE
    for table, names in (
        (pf.fanno, "density velocity stagnation_pressure friction_length"),
        (pf.isentropic, "density area"),
        (pf.rayleigh, "velocity stagnation_pressure stagnation_temperature"),
        (pf.normal_shock, "density stagnation_pressure downstream_mach"),
    ):
        yield table.__name__, table(2), f"working table mach pressure temperature {names}"


def classroom():
    yield "explorer", pf.explore.bend(), "set reset readout png code"
    homework = pf.Homework(1, "ab123")
    yield "Homework", homework, "show statement given steps hint example progress grade check"
    yield "Homework.check", homework.check(1, velocity="99 m/s"), "right message mistakes step"


def examples():
    """For each example's name: the object, and the names of its documented attributes."""
    found = {}
    for group in (parts, lines, measurements, devices, gases, classroom):
        for name, example, names in group():
            found[name] = example, names.split()
    return found


def described(value):
    """A method's arguments, a quantity's dimension, or else what sort of value it is."""
    if inspect.ismethod(value):
        return {"arguments": arguments(value)}
    if hasattr(value, "dimensionality"):
        # A fitted index is in its consistency's unit, so that power is rounded.
        return {base: round(float(power), 2) for base, power in value.dimensionality.items()}
    for sort, types in (
        ("true or false", bool | np.bool_),
        ("number", int | float | np.number | np.ndarray),
        ("text", str),
        ("bytes", bytes),
        ("sequence", list | tuple),
        ("mapping", dict),
    ):
        if isinstance(value, types):
            return sort
    return None if value is None else "object"


def attributes():
    return {
        name: {attribute: described(getattr(example, attribute)) for attribute in names}
        for name, (example, names) in examples().items()
    }
