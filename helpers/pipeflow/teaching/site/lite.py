"""JupyterLite, with the course's files in it and its kernel set to find our packages."""

import json
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from typing import Any

from pipeflow.errors import InputError
from pipeflow.teaching.site.wheels import COMM, STARTER, WIDGETS, browsers_wheels, fetched

PYODIDE = "0.27.7"
KERNEL = "@jupyterlite/pyodide-kernel-extension"
SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {"autosave": False},  # lab.js saves instead
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false"},
}


def write_files(folder: Path, files: dict[str, bytes]) -> None:
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def _unpack_pyodide(archive: Path, folder: Path) -> None:
    advice = f"Give the file pyodide-{PYODIDE}.tar.bz2, from Pyodide's releases."
    try:
        with tarfile.open(archive, "r|*") as members:
            for member in members:
                name = member.name.removeprefix("./").removeprefix("pyodide/")
                if (
                    member.isfile()
                    and Path(name).name == name
                    and (data := members.extractfile(member))
                ):
                    write_files(folder, {name: data.read()})
        version = json.loads((folder / "pyodide-lock.json").read_bytes())["info"]["version"]
    except (tarfile.TarError, OSError, EOFError, ValueError, KeyError):
        raise InputError(f"--pyodide={archive} is not an archive of Pyodide. {advice}") from None
    if version.split(".")[:2] != PYODIDE.split(".")[:2]:
        raise InputError(f"--pyodide={archive} is version {version}. {advice}")
    if not any(folder.glob("numpy-*.whl")):
        raise InputError(f"--pyodide={archive} is only Pyodide's core, without NumPy. {advice}")


def _kernels_folder() -> Path:
    """The kernel's extension, wherever pip has put it."""
    from jupyter_core.paths import jupyter_path

    for folder in [f"{sys.prefix}/share/jupyter/labextensions", *jupyter_path("labextensions")]:
        if Path(folder, KERNEL).is_dir():
            return Path(folder, KERNEL)
    raise InputError("JupyterLite's kernel is damaged. Install jupyterlite-pyodide-kernel again.")


def _kernel_settings(starter: str, has_own_pyodide: bool) -> dict[str, Any]:
    settings: dict[str, Any] = {
        "loadPyodideOptions": {
            # The address is from the kernel's script, in extensions/@jupyterlite/…/static.
            "packages": [f"../../../../wheels/{starter}"],
            "env": {
                "HOME": "/home/pyodide",
                "PYTHONSTARTUP": f"/lib/python3.12/site-packages/{STARTER}/now.py",
            },
        }
    }
    if not has_own_pyodide:
        from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION

        schema = _kernels_folder() / "static" / "schema" / "kernel.v0.schema.json"
        usual = json.loads(schema.read_bytes())["properties"]["pyodideUrl"]["default"]
        settings["pyodideUrl"] = usual.replace(PYODIDE_VERSION, PYODIDE)
    return settings


def build_lite(
    source: Path, output: Path, contents: dict[str, bytes], pyodide: Path | None
) -> None:
    """Build it in `output`. The folder `source` is for its settings and its working."""
    if pyodide:
        _unpack_pyodide(pyodide, source / "static" / "pyodide")
    wheels, starter = browsers_wheels()
    comm, widgets = fetched([COMM, WIDGETS])
    page = {
        "appName": "Fluid flow",
        "exposeAppInBrowser": True,  # for lab.js
        "litePluginSettings": {f"{KERNEL}:kernel": _kernel_settings(starter, bool(pyodide))},
    }
    build = {
        "apps": ["lab"],
        "ignore_contents": [],  # or it drops folders such as lib and build
        "ignore_sys_prefix": ["federated_extensions"],
        "federated_extensions": [str(_kernels_folder()), str(widgets)],
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "output_dir": str(output),
    }
    settings = {
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": page},
        "jupyter_lite_config.json": {"LiteBuildConfig": build},
        "overrides.json": SETTINGS,
    }
    write_files(source, {name: json.dumps(value).encode() for name, value in settings.items()})
    write_files(source / "pypi", {comm.name: comm.read_bytes()})
    write_files(source / "files", contents)

    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    done = subprocess.run(command, cwd=source, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise InputError(f"JupyterLite could not build the site. It said:\n{done.stderr[-2000:]}")

    write_files(output / "wheels", wheels)
    for name in ("files.js", "lab.js", "lab.css"):
        shutil.copyfile(Path(__file__).with_name(name), output / "lab" / name)
    ours = b'<link rel="stylesheet" href="lab.css">'
    ours += b'<script src="files.js"></script><script src="lab.js"></script></body>'
    index = output / "lab" / "index.html"
    index.write_bytes(index.read_bytes().replace(b"</body>", ours))
