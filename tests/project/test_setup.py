import os
import re
import subprocess
import sys
import tomllib

import pytest
import yaml
from packaging.version import Version

import pipeflow as pf
from tests.support import ROOT
from tools import environment, launcher

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def test_the_conda_environment_matches_pyproject():
    conda = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    python = "python" + PROJECT["requires-python"]
    assert conda == [python, *PROJECT["dependencies"], "pip", {"pip": ["--editable ."]}]


def test_every_dependency_is_pinned_without_a_url():
    pins = (ROOT / "constraints.txt").read_text(encoding="utf-8").lower().splitlines()[1:]
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+", pin) for pin in pins)
    wanted = sum(PROJECT["optional-dependencies"].values(), PROJECT["dependencies"])
    assert {re.split("[>=]", name)[0] for name in wanted} <= {pin.split("==")[0] for pin in pins}


def test_an_old_python_gets_a_plain_message():
    code = "import sys, runpy; sys.version_info = (3, 8); runpy.run_path('run.py')"
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 1
    assert run.stderr.startswith("This workbook needs Python 3.11")


def test_set_up_skips_what_is_done_and_recovers_from_an_interruption(tmp_path, monkeypatch):
    steps = []

    def create(folder):
        steps.append("create")
        environment.python_in(folder).parent.mkdir(exist_ok=True)
        environment.python_in(folder).touch()

    def install(python, *what, pinned):
        steps.append(what[-1])
        if len(steps) == 2:
            raise KeyboardInterrupt

    monkeypatch.setattr(environment, "create", create)
    monkeypatch.setattr(environment, "install", install)
    with pytest.raises(KeyboardInterrupt):
        environment.prepare(tmp_path, set())
    for extras in (set(), set(), {"test"}, set()):
        environment.prepare(tmp_path, extras)
    assert steps == ["create", ".", "create", ".", ".[test]"]
    monkeypatch.setattr(environment, "fingerprint", lambda: "new pins")
    environment.prepare(tmp_path, set())
    assert steps[-2:] == ["create", "."]


def test_every_requirement_has_a_lower_bound_that_its_pin_meets():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").lower().splitlines()[1:]
    pins = dict(line.split("==") for line in lines)
    bounds = environment.lower_bounds(set(PROJECT["optional-dependencies"]))
    oldest = dict(bound.split("==") for bound in bounds)
    del oldest["hatchling"]  # it builds the package, and is not pinned
    assert [name for name in oldest if Version(pins[name]) < Version(oldest[name])] == []


@pytest.fixture
def small_project(tmp_path, monkeypatch):
    """A project whose oldest Python is the one that is running."""
    (tmp_path / "constraints.txt").touch()
    (tmp_path / "pyproject.toml").write_text(
        f"""
        build-system.requires = ["builder>=1"]
        [project]
        requires-python = ">={sys.version_info[0]}.{sys.version_info[1]}"
        dependencies = ["first>=2.3"]
        [project.optional-dependencies]
        test = ["second-one>=4.5.6"]
        grading = []
        site = ["exact==7"]
        unbounded = ["third"]
        """
    )
    monkeypatch.setattr(environment, "ROOT", tmp_path)
    monkeypatch.setattr(launcher, "ROOT", tmp_path)
    return tmp_path


def test_oldest_runs_pytest_with_exactly_the_lower_bounds(small_project, monkeypatch):
    installs, commands = [], []
    monkeypatch.setattr(environment, "create", lambda folder: folder.mkdir())
    monkeypatch.setattr(
        environment, "install", lambda python, *what, pinned: installs.append((what, pinned))
    )
    monkeypatch.setattr(launcher, "run_to_the_end", lambda command, _: commands.append(command))
    assert launcher.main(["test", "--oldest", "-x"]) == 0

    what, pinned = installs[-1]
    assert {
        "builder==1",
        "first==2.3",
        "second-one==4.5.6",
        "exact==7",
        ".[grading,site,test]",
    } <= set(what)
    assert not pinned
    (command,) = commands
    assert command[0].startswith(str(small_project / ".venv-oldest"))
    assert (command[2], command[-1]) == ("pytest", "-x")


def test_quick_runs_ruff_and_some_tests_that_exist(monkeypatch):
    commands = []
    monkeypatch.setattr(launcher, "prepare", lambda folder, *_: folder / "python")
    monkeypatch.setattr(launcher, "run_to_the_end", lambda command, _: commands.append(command))
    assert launcher.main(["test", "--quick", "-x"]) == 0
    assert [command[2] for command in commands] == ["ruff", "ruff", "pytest"]
    assert all((ROOT / path).exists() and path in commands[-1] for path in launcher.QUICK)
    assert all(any(ROOT.glob(f"tests/physics/**/test_{name}.py")) for name in launcher.LONG)


def test_oldest_refuses_a_requirement_without_a_bound(small_project):
    with pytest.raises(environment.SetupError, match="write 'third' as name>=version"):
        environment.lower_bounds({"unbounded"})


def test_oldest_on_a_newer_python_says_which_to_use(small_project, capsys):
    (small_project / "pyproject.toml").write_text('project.requires-python = ">=3.7"')
    assert launcher.main(["test", "--oldest"]) == 1
    assert capsys.readouterr().err.startswith("--oldest needs Python 3.7, and this is Python 3.1")
    assert not (small_project / ".venv-oldest").exists()


def test_pip_is_quiet_unless_it_fails(tmp_path, monkeypatch, capsys):
    (tmp_path / "pip.py").write_text(
        "import sys\nprint('Collecting a thing\\n' * 40)\nsys.exit('broken' in sys.argv)"
    )
    monkeypatch.setattr(environment, "ROOT", tmp_path)  # where `-m pip` then finds this one
    environment.install(sys.executable, "sound")
    assert capsys.readouterr().out.split() == ["Fetching", "." * 40, "done."]
    with pytest.raises(environment.SetupError, match="Collecting a thing"):
        environment.install(sys.executable, "broken")


def test_the_version():
    said = subprocess.check_output([sys.executable, "-m", "pipeflow", "--version"], text=True)
    assert said.split() == ["pipeflow", pf.__version__]
    assert re.fullmatch(r"\d+\.\d+\.\d+", pf.__version__)


def test_nbval_needs_none_of_the_developers_packages():
    hidden = re.findall(r"\w+", " ".join(PROJECT["optional-dependencies"]["test"]))
    hidden = sorted(set(hidden) - {"pytest"})
    code = (
        f"import sys, pytest; sys.modules.update(dict.fromkeys({hidden})); sys.exit(pytest.main())"
    )
    options = ["-p", "nbval.plugin", "--nbval", "--collect-only", "notebooks"]
    alone = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    subprocess.run([sys.executable, "-c", code, *options], cwd=ROOT, env=alone, check=True)


def test_a_result_finds_its_page_whatever_was_imported_first():
    code = (
        "import pipeflow as pf; pf.explore\n"
        "print(pf.momentum_balance(None, [], [pf.Port(flow='1 kg/s', velocity='2 m/s')]))"
    )
    assert b"Force on the solid = 2 N" in subprocess.check_output([sys.executable, "-c", code])
