"""Break the physics in one place at a time, in a copy, and confirm that both guards notice."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tools.environment import ROOT

# The file in physics/, the right text, the wrong text, and the topic that should catch it.
FAULTS = [
    ("../units/constants.py", "g = 9.80665", "g = 9.81", 1),
    ("../equations/iterative_friction.py", "6.9 / reynolds", "6.5 / reynolds", 1),
    ("liquids/fluid.py", "(turbulent, 1.0, 2.0)", "(turbulent, 1.0, 1.0)", 1),
    ("lines/energy_equation.py", "outlet.energy - inlet", "-outlet.energy + inlet", 1),
    ("liquids/flow_curves.py", "xi**2 / (m + 1)", "xi**3 / (m + 1)", 2),
    ("liquids/turbulence.py", "11.6 * (a - 1)", "11.0 * (a - 1)", 2),
    ("liquids/turbulence.py", "4 / n**0.75", "4 / n**0.7", 2),
    ("../equations/iterative_friction.py", "head * speed_ratio**2", "head * speed_ratio", 3),
    ("../equations/macroscopic_balances.py", "(1 + K) * outlet", "(1 - K) * outlet", 4),
    ("../equations/macroscopic_balances.py", "(1 + root)", "root", 4),
    ("../equations/macroscopic_balances.py", "- density * g * rise", "+ density * g * rise", 4),
    ("gases/pipe_equations.py", "- (k + 1) / k * np.log1p", "+ (k + 1) / k * np.log1p", 5),
    (
        "../equations/compressible_flow.py",
        "(k + 1)) ** (k / (k - 1))",
        "(k + 1)) ** (1 / (k - 1))",
        5,
    ),
    ("../equations/energy_balance.py", "efficiency * density * g", "density * g", 1),
    ("liquids/turbulence.py", "peak / 808", "peak / 880", 2),
    ("pipes/shapes.py", "2 * (self.a + self.b)", "4 * (self.a + self.b)", 1),
    ("devices/control_volume.py", "drag = net(*parts)", "drag = net(*parts) / 2", 4),
    ("lines/draining.py", "rate = A * left", "rate = 4 / np.pi * A * left", 1),
    ("networks/links.py", "here - jumped", "1.1 * here - jumped", 3),
    ("gases/pipe_problem.py", "T=self.T * T, vessel", "T=self.T, vessel", 5),
    ("../equations/compressible_flow.py", "2 * k / (k + 1) * (mach", "2 / (k + 1) * (mach", 5),
    ("gases/solved_nozzle.py", "V_e, p_e - p_b", "V_e, p_b - p_e", 5),
]
# No lecture uses these, so only the tests can notice.
UNTAUGHT = [
    ("pipes/shapes.py", "192 * aspect", "129 * aspect", 1),
    ("gases/tables.py", '"velocity": Ma**2 * p', '"velocity": Ma * p', 5),
    ("pipes/shapes.py", "(1 - k) ** 2 / (2 * mean)", "(1 - k) / (2 * mean)", 1),
    ("pipes/catalogue.py", "narrower / 2", "narrower / 3", 1),
    ("lines/low_pressure.py", "valve.FL**2 * (p_1", "valve.FL * (p_1", 1),
    ("lines/heights.py", "np.minimum(rest, 0)", "np.minimum(-rest, 0)", 1),
    ("pipes/equipment.py", "self.Cv * KV_PER_CV", "self.Cv / KV_PER_CV", 1),
    ("networks/one_way.py", "closed & (push > laws.holds", "closed & (push > 9 + laws.holds", 3),
    ("networks/links.py", "self.has_check_valve | self.has_pump", "self.has_pump", 3),
]
# The folders of tests/physics that guard each topic.
TESTS = {
    1: ["pipes", "lines"],
    2: ["liquids"],
    3: ["lines", "networks"],
    4: ["devices"],
    5: ["gases"],
}


def fails(copy: Path, *paths: str | Path) -> bool:
    environment = os.environ | {"PYTHONPATH": str(copy / "helpers"), "PYTHONDONTWRITEBYTECODE": "1"}
    command = [sys.executable, "-m", "pytest", "-x", "-q", *map(str, paths)]
    return subprocess.run(command, cwd=copy, env=environment, capture_output=True).returncode == 1


def main() -> int:
    missed = 0
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch) / "copy"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "build"))
        if fails(copy, "tests/physics", *copy.glob("notebooks/0*")):
            sys.exit("The checks fail before anything is broken.")
        for name, right, wrong, topic in FAULTS + UNTAUGHT:
            if sys.argv[1:] and not any(word in name for word in sys.argv[1:]):
                continue
            file = copy / "helpers" / "pipeflow" / "physics" / name
            sound = file.read_text(encoding="utf-8")
            if sound.count(right) != 1:
                sys.exit(f"{right!r} must stand exactly once in {name}.")
            file.write_text(sound.replace(right, wrong), encoding="utf-8")
            by_tests = fails(
                copy, *(f"tests/physics/{folder}" for folder in [*TESTS[topic], "test_limits.py"])
            )
            taught = (name, right, wrong, topic) in FAULTS
            by_nbval = taught and fails(copy, *copy.glob(f"notebooks/0{topic}*.ipynb"))
            file.write_text(sound, encoding="utf-8")
            tests, nbval = ("caught" if caught else "MISSED" for caught in (by_tests, by_nbval))
            nbval = nbval if taught else "unused"
            print(f"tests {tests}, nbval {nbval}: {name}: {wrong}", flush=True)
            missed += not (by_tests and by_nbval == taught)
    return missed


if __name__ == "__main__":
    sys.exit(main())
