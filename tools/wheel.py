"""Build the wheel, install it in a clean environment, and run the notebooks that it lays out."""

import subprocess
import sys
import tempfile
from pathlib import Path

from tools.environment import FOLDERS, ROOT, create, install, lower_bounds, python_in


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        build = [
            "pip",
            "wheel",
            "--no-deps",
            "--quiet",
            "--disable-pip-version-check",
            "--wheel-dir",
            name,
            ".",
        ]
        subprocess.run([sys.executable, "-m", *build], cwd=ROOT, check=True)
        create(scratch / "environment")
        python = python_in(scratch / "environment")
        wheel = str(next(scratch.glob("*.whl")))
        running_in = Path(sys.prefix).name
        if running_in == FOLDERS["oldest"]:
            install(python, wheel, *lower_bounds(set()), pinned=False)
        else:
            install(python, wheel, pinned=running_in != FOLDERS["newest"])

        workbook = scratch / "Mécanique des fluides"
        for command, folder in (("new", workbook), ("course", "course"), ("handouts", "handouts")):
            subprocess.run([python.with_name("pipeflow"), command, folder], cwd=scratch, check=True)
        nbval = ["pytest", "-q", "--nbval", "--nbval-current-env", "notebooks"]
        subprocess.run([python, "-m", *nbval], cwd=workbook, check=True)


if __name__ == "__main__":
    main()
