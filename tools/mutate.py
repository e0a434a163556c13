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
    ("elements.py", "g = 9.80665", "g = 9.81", 1),
    ("friction.py", "6.9 / Re", "6.5 / Re", 1),
    ("fluid.py", "2.0 - turbulent", "1.0 + 0 * turbulent", 1),
    ("energy.py", "outlet.energy - inlet.energy", "inlet.energy - outlet.energy", 1),
    ("rheology.py", "xi**2 / (m + 1)", "xi**3 / (m + 1)", 2),
    ("non_newtonian.py", "11.6 * (a - 1)", "11.0 * (a - 1)", 2),
    ("non_newtonian.py", "4 / n**0.75", "4 / n**0.7", 2),
    ("elements.py", "self.speed**2 *", "self.speed *", 3),
    ("momentum.py", "(1 + K_2)", "(1 - K_2)", 4),
    ("manifold.py", "(1 + root)", "root", 4),
    ("cavitation.py", "p_1 - fluid.rho * g * dz", "p_1 + fluid.rho * g * dz", 4),
    ("gas_relations.py", "- (k + 1) / k * np.log1p", "+ (k + 1) / k * np.log1p", 5),
    ("nozzle.py", "(2 / (k + 1)) ** (k / (k - 1))", "(2 / (k + 1)) ** (1 / (k - 1))", 5),
]
PHYSICS_TESTS = ["tests/test_solve.py", "tests/test_iteration_and_pumps.py"]


def fails(copy: Path, *paths: str | Path) -> bool:
    environment = os.environ | {"PYTHONPATH": str(copy / "helpers"), "PYTHONDONTWRITEBYTECODE": "1"}
    command = [sys.executable, "-m", "pytest", "-x", "-q", *map(str, paths)]
    return subprocess.run(command, cwd=copy, env=environment, capture_output=True).returncode == 1


def main() -> int:
    missed = 0
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch) / "copy"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "build"))
        if fails(
            copy, *copy.glob("tests/test_course_*"), *PHYSICS_TESTS, *copy.glob("notebooks/0*")
        ):
            sys.exit("The checks fail before anything is broken.")
        for name, right, wrong, topic in FAULTS:
            file = copy / "helpers" / "pipeflow" / "physics" / name
            sound = file.read_text(encoding="utf-8")
            if sound.count(right) != 1:
                sys.exit(f"{right!r} must stand exactly once in {name}.")
            file.write_text(sound.replace(right, wrong), encoding="utf-8")
            by_tests = fails(copy, f"tests/test_course_{topic}.py", *PHYSICS_TESTS)
            by_nbval = fails(copy, *copy.glob(f"notebooks/0{topic}*.ipynb"))
            file.write_text(sound, encoding="utf-8")
            tests, nbval = ("caught" if caught else "MISSED" for caught in (by_tests, by_nbval))
            print(f"tests {tests}, nbval {nbval}: {name}: {wrong}", flush=True)
            missed += not (by_tests and by_nbval)
    return missed


if __name__ == "__main__":
    sys.exit(main())
