"""The workbook's virtual environment. Standard library only: nothing is installed yet."""

import hashlib
import json
import os
import re
import subprocess
import sys
import tomllib
import venv
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]

# Each choice of versions has an environment of its own.
FOLDERS = {"pinned": ".venv", "newest": ".venv-newest", "oldest": ".venv-oldest"}


class SetupError(Exception):
    """Set-up failed; the message says what to do."""


def python_in(folder: Path) -> Path:
    return folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def fingerprint() -> str:
    """Changes whenever an existing environment could be stale."""
    lists = [(ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt")]
    return hashlib.sha256(repr((lists, sys.version_info[:2], str(ROOT))).encode()).hexdigest()


def read_pyproject() -> dict[str, Any]:
    return tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def lower_bounds(extras: set[str]) -> list[str]:
    """What building and running need, with each name>=version turned into name==version."""
    pyproject = read_pyproject()
    needed = pyproject["build-system"]["requires"] + pyproject["project"]["dependencies"]
    for extra in sorted(extras):
        needed += pyproject["project"]["optional-dependencies"][extra]
    for requirement in needed:
        if not re.fullmatch(r"[\w.-]+[>=]=[\w.]+", requirement):
            raise SetupError(f"In pyproject.toml, write {requirement!r} as name>=version.")
    return [requirement.replace(">=", "==") for requirement in needed]


def require_oldest_python() -> None:
    """Without a wheel, pip would try to compile an old package, and fail after a long time."""
    oldest = read_pyproject()["project"]["requires-python"].removeprefix(">=")
    running = f"{sys.version_info[0]}.{sys.version_info[1]}"
    if running != oldest:
        raise SetupError(
            f"--oldest needs Python {oldest}, and this is Python {running}. Some of the oldest "
            f"packages have no wheels for a newer Python.\nRun the same command with "
            f"python{oldest} (on Windows, py -{oldest})."
        )


def prepare(folder: Path, extras: set[str], versions: str = "pinned") -> Path:
    """The Python of an environment with the workbook and `extras`, made only if need be."""
    if versions == "oldest":
        require_oldest_python()
    python, stamp = python_in(folder), folder / "installed.json"
    try:
        done = json.loads(stamp.read_text(encoding="utf-8"))
        sound = done["fingerprint"] == fingerprint() and python.exists()
    except (OSError, ValueError, KeyError):
        sound = False
    if sound and extras <= set(done["extras"]):
        return python

    if sound:
        extras = extras | set(done["extras"])
        stamp.unlink()  # written again last, so that an interrupted install starts afresh
    else:
        print(f"[1/2] Making a private Python environment in {folder.name}", flush=True)
        create(folder)
    print("[2/2] Installing packages. This takes a few minutes, the first time only.", flush=True)
    target = f".[{','.join(sorted(extras))}]" if extras else "."
    if versions == "oldest":
        bounds = lower_bounds(extras)
        install(python, *bounds, pinned=False)
        # Without isolation, pip builds the workbook with the old build backend too.
        install(python, *bounds, "--no-build-isolation", "--editable", target, pinned=False)
    else:
        install(python, "--editable", target, pinned=versions == "pinned")
    record = {"fingerprint": fingerprint(), "extras": sorted(extras)}
    stamp.write_text(json.dumps(record), encoding="utf-8")
    return python


def create(folder: Path) -> None:
    try:
        venv.create(folder, clear=True, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as problem:
        raise SetupError(
            f"Could not make {folder}: {problem}\nClose any JupyterLab that is using it. On "
            "Debian or Ubuntu, install the package python3-venv."
        ) from None


def install(python: Path, *what: str, pinned: bool = True) -> None:
    """Run pip, showing a dot for each package. Its own words are shown only if it fails."""
    pins = ["--constraint", "constraints.txt"] if pinned else []
    command = [str(python), "-m", "pip", "install", "--disable-pip-version-check", *pins, *what]
    said = []
    print("      Fetching ", end="", flush=True)
    with subprocess.Popen(
        command,
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    ) as pip:
        for line in pip.stdout or ():
            said.append(line)
            if line.startswith(("Collecting", "Processing")):
                print(".", end="", flush=True)
            elif line.startswith("Installing collected"):
                print("\n      Unpacking, which is the slow part ...", end="", flush=True)
    print(" failed." if pip.returncode else " done.", flush=True)
    if pip.returncode:
        raise SetupError(
            f"{''.join(said)}\nThe install did not finish; pip's reason is above. Check your "
            "internet connection, then run the same command again."
        )
