"""The commands of run.py."""

import argparse
import os
import signal
import subprocess
import sys

from tools.environment import FOLDERS, ROOT, SetupError, prepare

TESTING = {"test", "grading", "site"}
PATIENCE = 30  # seconds that a command gets to stop by itself after Ctrl+C

# For each command: what it does, the extras that it needs, and the modules that it runs in turn.
# Further arguments go to the last of them.
COMMANDS: dict[str, tuple[str, set[str], list[list[str]]]] = {
    "lab": (
        "open the notebooks in JupyterLab (the default)",
        set(),
        [["pipeflow", "lab", "."]],
    ),
    "test": (
        "run ruff, mypy, the tests, the doctests and nbval",
        TESTING,
        [
            ["ruff", "check", "."],
            ["ruff", "format", "--check", "."],
            ["mypy"],
            ["pytest", "--numprocesses=2", "--dist=loadscope"],
        ],
    ),
    "wheel": (
        "build the wheel, install it cleanly and run its notebooks",
        set(),
        [["tools.wheel"]],
    ),
    "mutate": (
        "break the physics on purpose, and see the checks fail",
        TESTING,
        [["tools.mutate"]],
    ),
    "handouts": (
        "write HTML handouts and slides to build/handouts",
        set(),
        [["pipeflow", "handouts", "build/handouts"]],
    ),
    "site": (
        "write the course's web site to build/site",
        {"site"},
        [["pipeflow", "site", "build/site"]],
    ),
    "benchmark": ("measure speed beside the peers", {"benchmark"}, [["benchmarks.speed"]]),
    "refresh": ("execute the notebooks and store their outputs", TESTING, [["tools.refresh"]]),
}

# What `test --quick` runs after ruff: the calculations and the doctests, less the longest searches.
PARTS = ["units", "equations", "physics", "lab"]
QUICK = [f"{folder}/{part}" for folder in ("helpers/pipeflow", "tests") for part in PARTS]
QUICK += ["README.md", "tests/published", "tests/homework/test_slips.py"]
QUICK += ["tests/project/test_layers.py"]
LONG = ["find", "integral", "backwards", "any_unknown", "flow_curves", "one_way", "wide_inputs"]
LONG += ["networks", "recipes", "real_states"]


def run_to_the_end(command: list[str], environment: dict[str, str]) -> int:
    """Run a command and return its status. After Ctrl+C, wait until it has really stopped."""
    # subprocess.call would kill it a moment after Ctrl+C, before it had stopped its kernels.
    process = subprocess.Popen(command, cwd=ROOT, env=environment)
    try:
        return process.wait()
    except KeyboardInterrupt:  # the terminal sends Ctrl+C to the command too
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # a second press must not end the wait
        try:
            process.wait(PATIENCE)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
        raise


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="python run.py",
        epilog="\n".join(f"{name:10}{about}" for name, (about, *_) in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("command", nargs="?", default="lab", choices=COMMANDS)
    choice = parser.add_mutually_exclusive_group()
    for versions, about in (
        ("newest", "use the newest packages, not the pinned ones"),
        ("oldest", "use the oldest packages that pyproject.toml allows"),
    ):
        choice.add_argument(
            f"--{versions}", dest="versions", action="store_const", const=versions, help=about
        )
    parser.add_argument(
        "--quick", action="store_true", help="test in under a minute, while editing"
    )
    parser.set_defaults(versions="pinned")
    options, rest = parser.parse_known_args(arguments)
    _, extras, steps = COMMANDS[options.command]
    if options.quick and options.command != "test":
        parser.error("--quick goes only with test")
    if options.quick:
        *ruff, _, pytest = steps
        steps = [*ruff, [*pytest, *QUICK, *(f"--ignore-glob=*/test_{name}.py" for name in LONG)]]
    if options.command == "test" and options.versions == "oldest":
        steps = steps[-1:]  # only pytest: the annotations are written for today's packages
    try:
        python = prepare(ROOT / FOLDERS[options.versions], extras, options.versions)
        path = f"{python.parent}{os.pathsep}{os.environ.get('PATH', '')}"
        # The kernel must be this environment's, whatever other Jupyter is installed.
        environment = os.environ | {"PATH": path, "JUPYTER_PREFER_ENV_PATH": "1"}
        environment["PIPEFLOW_LAUNCHER"] = str(os.getpid())  # JupyterLab stops if this process ends
        for step in [*steps[:-1], steps[-1] + rest]:
            print(">", *step, flush=True)
            if status := run_to_the_end([str(python), "-m", *step], environment):
                return status
    except SetupError as problem:
        print(problem, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nStopped. Run the same command to start again.")
        return 130
    return 0
