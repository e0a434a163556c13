"""Break the package in one place at a time, in a copy, and confirm that both guards notice."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tools.environment import ROOT
from tools.faults import FAULTS, TESTS, UNTAUGHT


def fails(copy: Path, *paths: str | Path) -> bool:
    environment = os.environ | {"PYTHONPATH": str(copy / "helpers"), "PYTHONDONTWRITEBYTECODE": "1"}
    command = [sys.executable, "-m", "pytest", "-x", "-q", *map(str, paths)]
    return subprocess.run(command, cwd=copy, env=environment, capture_output=True).returncode == 1


def main() -> int:
    missed = 0
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch) / "copy"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "build"))
        guards = sorted({f"tests/{folder}" for folders in TESTS.values() for folder in folders})
        if fails(copy, *guards, *copy.glob("notebooks/0*")):
            sys.exit("The checks fail before anything is broken.")
        for name, right, wrong, topic in FAULTS + UNTAUGHT:
            if sys.argv[1:] and not any(word in name for word in sys.argv[1:]):
                continue
            file = copy / "helpers" / "pipeflow" / name
            sound = file.read_text(encoding="utf-8")
            file.write_text(sound.replace(right, wrong), encoding="utf-8")
            by_tests = fails(copy, *(f"tests/{folder}" for folder in TESTS[topic]))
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
