"""However run.py is stopped, JupyterLab and its kernels stop too."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from types import SimpleNamespace
from urllib.request import ProxyHandler, Request, build_opener

import psutil
import pytest

from tests.support import ROOT

posix_only = pytest.mark.skipif(os.name == "nt", reason="Windows has no pty and no process groups")

# run.py, with this Python in place of the environment that it would make.
RUN_PY = """
import pathlib, runpy, signal, sys
import tools.launcher
tools.launcher.prepare = lambda *_, **__: pathlib.Path(sys.executable)
# As in a terminal, even if the tests were started in the background or under nohup.
signal.signal(signal.SIGINT, signal.default_int_handler)
if hasattr(signal, "SIGHUP"):
    signal.signal(signal.SIGHUP, signal.SIG_DFL)
runpy.run_path("run.py", run_name="__main__")
"""


def wait_until(condition, seconds):
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


def alive(processes):
    found = []
    for process in processes:
        try:
            if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                found.append(process)
        except psutil.NoSuchProcess:
            pass
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture
def lab(tmp_path):
    """run.py with JupyterLab on loopback, and one kernel."""
    environment = os.environ | {
        "JUPYTER_RUNTIME_DIR": str(tmp_path / "runtime"),
        "JUPYTER_CONFIG_DIR": str(tmp_path / "config"),
    }
    terminal = []
    keyboard = subprocess.DEVNULL
    if os.name != "nt":  # in a terminal, Jupyter's own server asks a question after Ctrl+C
        terminal = os.openpty()
        keyboard = terminal[1]
    options = ["--no-browser", f"--port={free_port()}", "--LabApp.extension_manager=readonly"]
    log = tmp_path / "log"
    with log.open("w") as output:
        run = psutil.Popen(
            [sys.executable, "-c", RUN_PY, *options],
            cwd=ROOT,
            env=environment,
            stdin=keyboard,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )

    def said():
        return log.read_text(errors="replace")

    started = []
    try:
        wait_until(lambda: "is running at" in said() or run.poll() is not None, 120)
        assert "is running at" in said()
        assert wait_until(
            lambda: any(f.stat().st_size for f in tmp_path.glob("runtime/jp*.json")), 60
        )
        server = json.loads(next(tmp_path.glob("runtime/jpserver-*.json")).read_text())
        assert wait_until(lambda: listening(server["port"]), 60)  # it says so a moment too soon
        token = {"Authorization": f"token {server['token']}"}
        request = Request(server["url"] + "api/kernels", b"{}", token)
        build_opener(ProxyHandler({})).open(request, timeout=60).close()
        started = run.children(recursive=True)
        assert any("ipykernel_launcher" in process.cmdline() for process in alive(started))
        yield SimpleNamespace(run=run, started=started, said=said, runtime=tmp_path / "runtime")
    finally:
        if run.poll() is None:
            started = [run, *run.children(recursive=True)]
        for process in alive(started):
            process.kill()
        for end in terminal:
            os.close(end)


def assert_stops_cleanly(lab):
    assert wait_until(lambda: not alive(lab.started), 30), lab.said()
    assert list(lab.runtime.glob("*.json")) == []  # a server that is killed leaves these behind


@posix_only
@pytest.mark.parametrize("presses", [1, 3])
def test_after_ctrl_c_stopped_means_stopped(lab, presses):
    for _ in range(presses):
        os.killpg(lab.run.pid, signal.SIGINT)  # as a terminal does
        time.sleep(0.05)
    assert wait_until(lambda: "Stopped." in lab.said(), 60), lab.said()
    assert alive(lab.started) == []
    assert lab.run.wait(30) == 130
    assert_stops_cleanly(lab)
    assert "press Ctrl+C once" in lab.said()
    assert "twice" not in lab.said()


@posix_only
def test_closing_the_terminal_leaves_nothing(lab):
    os.killpg(lab.run.pid, signal.SIGHUP)
    assert_stops_cleanly(lab)


def test_ending_run_py_leaves_nothing(lab):
    lab.run.terminate()
    assert wait_until(lambda: not alive(lab.started), 30), lab.said()
