"""The faults that `run.py mutate` puts into the package, one at a time."""

# The file in the package, the right text, the wrong text, and the topic that should catch it.
FAULTS = [
    ("units/constants.py", "g = 9.80665", "g = 9.81", 1),
    ("equations/iterative_friction.py", "6.9 / reynolds", "6.5 / reynolds", 1),
    ("physics/liquids/fluid.py", "(turbulent, 1.0, 2.0)", "(turbulent, 1.0, 1.0)", 1),
    ("physics/lines/energy_equation.py", "outlet.energy - inlet", "-outlet.energy + inlet", 1),
    ("physics/liquids/flow_curves.py", "xi**2 / (m + 1)", "xi**3 / (m + 1)", 2),
    ("physics/liquids/turbulence.py", "11.6 * (a - 1)", "11.0 * (a - 1)", 2),
    ("physics/liquids/turbulence.py", "4 / n**0.75", "4 / n**0.7", 2),
    ("equations/iterative_friction.py", "head * speed_ratio**2", "head * speed_ratio", 3),
    ("equations/macroscopic_balances.py", "(1 + K) * outlet", "(1 - K) * outlet", 4),
    ("equations/macroscopic_balances.py", "(1 + root)", "root", 4),
    ("equations/macroscopic_balances.py", "- density * g * rise", "+ density * g * rise", 4),
    ("physics/gases/pipe_equations.py", "- (k + 1) / k * np.log1p", "+ (k + 1) / k * np.log1p", 5),
    (
        "equations/compressible_flow.py",
        "(k + 1)) ** (k / (k - 1))",
        "(k + 1)) ** (1 / (k - 1))",
        5,
    ),
    ("equations/energy_balance.py", "efficiency * density * g", "density * g", 1),
    ("physics/liquids/turbulence.py", "peak / 808", "peak / 880", 2),
    ("physics/pipes/shapes.py", "2 * (self.a + self.b)", "4 * (self.a + self.b)", 1),
    ("physics/devices/control_volume.py", "drag = net(*parts)", "drag = net(*parts) / 2", 4),
    ("physics/lines/draining.py", "rate = A * left", "rate = 4 / np.pi * A * left", 1),
    ("physics/networks/links.py", "here - jumped", "1.1 * here - jumped", 3),
    ("physics/gases/pipe_problem.py", "T=self.T * T, vessel", "T=self.T, vessel", 5),
    ("equations/compressible_flow.py", "2 * k / (k + 1) * (mach", "2 / (k + 1) * (mach", 5),
    ("physics/gases/solved_nozzle.py", "V_e, p_e - p_b", "V_e, p_b - p_e", 5),
    ("equations/energy_balance.py", "(length / diameter) * v", "(length / diameter / 2) * v", 1),
    ("equations/energy_balance.py", "return 64 / reynolds", "return 16 / reynolds", 1),
    ("equations/non_newtonian.py", "return 4200 /", "return 4000 /", 2),
    ("equations/non_newtonian.py", "(3 * index + 1) / (4 * index)", "(3 * index + 1) / 4", 2),
]
# No lecture uses these, so only the tests can notice.
UNTAUGHT = [
    ("physics/pipes/shapes.py", "192 * aspect", "129 * aspect", 1),
    ("physics/gases/tables.py", '"velocity": Ma**2 * p', '"velocity": Ma * p', 5),
    ("physics/pipes/shapes.py", "(1 - k) ** 2 / (2 * mean)", "(1 - k) / (2 * mean)", 1),
    ("physics/pipes/catalogue.py", "narrower / 2", "narrower / 3", 1),
    ("physics/lines/low_pressure.py", "valve.FL**2 * (p_1", "valve.FL * (p_1", 1),
    ("physics/lines/heights.py", "np.minimum(rest, 0)", "np.minimum(-rest, 0)", 1),
    ("physics/pipes/equipment.py", "self.Cv * KV_PER_CV", "self.Cv / KV_PER_CV", 1),
    (
        "physics/networks/one_way.py",
        "closed & (push > laws.holds",
        "closed & (push > 9 + laws.holds",
        3,
    ),
    ("physics/networks/links.py", "self.has_check_valve | self.has_pump", "self.has_pump", 3),
    ("physics/general/one_unknown.py", "if self.is_root(x)]", "]", "general"),
    ("physics/general/quadrature.py", " and extrapolated >= -AIM * area", "", "general"),
    ("homework/slips/gases.py", "R / 287", "R / 28.7", "slips"),
    ("homework/slips/gases.py", "0.528**2", "0.528", "slips"),
]
# What in tests/ guards each topic.
TESTS = {
    1: ["equations", "physics/pipes", "physics/lines", "physics/test_limits.py"],
    2: ["equations", "physics/liquids", "physics/test_limits.py"],
    3: ["equations", "physics/lines", "physics/networks", "physics/test_limits.py"],
    4: ["equations", "physics/devices", "physics/test_limits.py"],
    5: ["equations", "physics/gases", "physics/test_limits.py"],
    "general": ["physics/general"],
    "slips": ["homework/test_slips.py"],
}
