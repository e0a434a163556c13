"""A real JupyterLab on loopback, and a headless Chromium to look at it."""

import json
import os
import re
import secrets
import shutil
import sys
import time
from contextlib import contextmanager

import psutil
import pytest
from playwright.sync_api import expect, sync_playwright

LAPTOP = {"width": 1366, "height": 768}
SETTINGS = {
    # Every cell is put in the page, not only those in view.
    "notebook-extension/tracker": {"windowingMode": "none", "kernelShutdown": True},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


def has_an_explorer(code):
    """`new_picture` only makes a figure."""
    return bool(re.search(r"pf\.explore\.(?!new_picture)", code))


def chromium_program():
    names = (os.environ.get("PIPEFLOW_BROWSER", "chromium"), "google-chrome", "chromium-browser")
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        give_up = pytest.fail if os.environ.get("PIPEFLOW_REQUIRE_BROWSER") else pytest.skip
        give_up("No Chromium on PATH. Install it, or set PIPEFLOW_BROWSER to a browser's path.")
    return program


@contextmanager
def chromium():
    program = chromium_program()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@contextmanager
def jupyterlab(workbook, scratch):
    """Run `pipeflow lab`, and yield a function from a notebook's name to its address."""
    for name, values in SETTINGS.items():
        file = scratch / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    token = secrets.token_hex()
    environment = os.environ | {
        "JUPYTER_TOKEN": token,
        "JUPYTER_RUNTIME_DIR": str(scratch / "runtime"),
        "JUPYTER_CONFIG_DIR": str(scratch / "config"),
        "JUPYTERLAB_SETTINGS_DIR": str(scratch / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(scratch / "workspaces"),
    }
    options = ["--no-browser", "--expose-app-in-browser"]
    options.append("--LabApp.extension_manager=readonly")
    log = scratch / "lab.log"
    with log.open("w") as output:
        command = [sys.executable, "-m", "pipeflow", "lab", workbook, *options]
        server = psutil.Popen(command, env=environment, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + 120
        while "is running at" not in log.read_text(errors="replace"):
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        url = json.loads(next(scratch.glob("runtime/jpserver-*.json")).read_text())["url"]
        yield lambda name: f"{url}lab/tree/{name}?reset&token={token}"
    finally:
        server.terminate()
        server.wait(60)


def run_all(browser, address):
    """Open a notebook, run every cell, and return its page."""
    page = browser.new_page(viewport=LAPTOP)
    page.set_default_timeout(90_000)
    expect.set_options(timeout=30_000)
    page.goto(address)
    kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
    page.wait_for_function(
        f"{kernel}?.status == 'idle' && {kernel}.connectionStatus == 'connected'"
    )
    page.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
    return page
