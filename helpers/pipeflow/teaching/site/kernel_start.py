"""Runs as the browser's Python starts, so that no notebook needs an install command.

A library is fetched when it is first imported. SciPy alone is 20 MB, and most pages never use it.
This file is not part of pipeflow there: it imports only what Pyodide has from the start.
"""

import ctypes
import importlib
import io
import json
import logging
import os
import re
import sys
import sysconfig
import zipfile
from contextlib import suppress
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from typing import Any

import js
import pyodide_js
from pyodide.ffi import JsException

PACKAGES = Path(sysconfig.get_path("purelib"))
SHARED = Path("/usr/lib")
SITE = js.location.href.partition("/extensions/")[0]  # the kernel's own script lies below that
NEWS = js.BroadcastChannel.new(f"pipeflow {SITE}")  # `lab.js` listens
NAMES = {"scipy": "SciPy (20 MB)", "matplotlib": "matplotlib (10 MB)", "pandas": "pandas (6 MB)"}
TOOLS = "the course's tools"


def download(address: str) -> bytes:
    """An import cannot wait for a promise, so this request blocks."""
    request = js.XMLHttpRequest.new()
    request.open("GET", address, False)
    request.responseType = "arraybuffer"
    with suppress(JsException):  # there is no connection
        request.send(None)
    if request.status != 200:
        raise ImportError(
            f"{address.rpartition('/')[2]} could not be downloaded. Check your connection, and run "
            "the cell again. If that fails, save your work and reload the page."
        )
    return bytes(request.response.to_py())


def announce(package: str) -> None:
    NEWS.postMessage(f"Loading {NAMES.get(package, TOOLS)}. This happens once in each notebook.")


def link(libraries: list[str]) -> None:
    """Load compiled libraries, such as OpenBLAS, under the bare names by which SciPy asks."""
    loaded = pyodide_js._module.LDSO.loadedLibsByName
    for name in libraries:
        if name.endswith(".so"):
            ctypes.CDLL(str(SHARED / name))
            setattr(loaded, name, getattr(loaded, str(SHARED / name)))


def is_only_a_probe() -> bool:
    """Whether a library is looking for an optional one, as pint does for SciPy."""
    frame: Any = sys._getframe(2)
    while frame.f_globals.get("__name__", "").startswith(("importlib", "_frozen_importlib")):
        frame = frame.f_back
    importer = frame.f_globals.get("__name__", "").partition(".")[0]
    is_a_library = "site-packages" in frame.f_code.co_filename
    return is_a_library and importer not in ("pipeflow", "IPython")


class Fetcher:
    """Python asks it last, for a module that is not installed."""

    def __init__(self) -> None:
        runtime = pyodide_js._api.config.indexURL
        self.packages: dict[str, Any] = {}
        for folder, lock in ((runtime, "pyodide-lock.json"), (f"{SITE}/wheels/", "OUR_LOCK")):
            for name, package in json.loads(download(folder + lock))["packages"].items():
                self.packages[name] = package | {"address": folder + package["file_name"]}
        self.providers: dict[str, str] = {}
        for name, package in self.packages.items():
            self.providers |= dict.fromkeys(package["imports"], name)

    def find_spec(self, module: str, *_: Any) -> ModuleSpec | None:
        if module not in self.providers or is_only_a_probe():
            return None
        announce(module)
        self.install(self.providers[module])
        importlib.invalidate_caches()
        return PathFinder.find_spec(module)

    def is_loaded(self, name: str) -> bool:
        return hasattr(pyodide_js.loadedPackages, self.packages[name]["name"])

    def install(self, name: str) -> None:
        name = name.lower().replace("_", "-")
        if self.is_loaded(name):
            return
        package = self.packages[name]
        for needed in package["depends"]:
            self.install(needed)
        archive = zipfile.ZipFile(io.BytesIO(download(package["address"])))
        if package["install_dir"] == "dynlib":
            archive.extractall(SHARED)
            link(archive.namelist())
        else:
            archive.extractall(PACKAGES)
        setattr(pyodide_js.loadedPackages, package["name"], "default channel")

    async def before_a_cell(self, lines: list[str]) -> list[str]:
        """The kernel itself fetches what a cell imports, but would say nothing meanwhile."""
        for module in re.findall(r"(?m)^\s*(?:import|from) (\w+)", "".join(lines)):
            if module in self.providers and not self.is_loaded(self.providers[module]):
                announce(module)
        return lines


def go_on_after_errors(kernel: Any) -> None:
    """After an error JupyterLite drops the waiting cells, and leaves them looking busy for ever.

    So the traceback is printed, and the cell counts as done.
    """
    run = kernel.run

    async def run_to_the_end(code: str) -> dict[str, Any]:
        reply = await run(code)
        if reply["status"] == "error":
            print(*reply["traceback"], sep="\n", file=sys.stderr, flush=True)
            return {"status": "ok", "payload": []}
        return reply

    kernel.run = run_to_the_end


def start(shell: Any) -> None:
    go_on_after_errors(shell.kernel)
    fetcher = Fetcher()
    shell.kernel.lite_transform_manager.line_transforms.append(fetcher.before_a_cell)
    sys.meta_path.insert(sys.meta_path.index(PathFinder) + 1, fetcher)
    # It makes its font cache at every start here, and would say so in red.
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    if not os.path.isdir("/drive"):  # a private window, or plain http, hides the notebook's folder
        os.makedirs("notebooks", exist_ok=True)
        os.symlink(PACKAGES / "pipeflow" / "workbook" / "data", "data")
        os.chdir("notebooks")
