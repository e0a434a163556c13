"""The packages that the browser needs besides Pyodide's own, and a list of them in its format."""

import hashlib
import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

from platformdirs import user_cache_path

from pipeflow.errors import InputError
from pipeflow.paths import PACKAGE, WORKBOOK
from pipeflow.version import __version__

# These versions work together with JupyterLite 0.6, whatever is installed here. Each has its needs.
LIBRARIES = {
    "pint==0.25.3": ["flexcache", "flexparser", "platformdirs", "typing_extensions", "numpy"],
    "flexcache==0.3": [],
    "flexparser==0.4": [],
    "platformdirs==4.3.8": [],
    "typing_extensions==4.14.1": [],
    "lazy_loader==0.4": [],
    "fluids==1.3.1": ["numpy"],
    "ipywidgets==8.1.7": [],
}
COMM = "comm==0.2.2"  # the kernel itself asks for it
WIDGETS = "jupyterlab_widgets==3.0.15"  # a later one needs a later JupyterLab
STARTER = "pipeflow_start"


def fetched(requirements: list[str]) -> list[Path]:
    """Each one's wheel. pip downloads those that no earlier build has left in the cache."""
    cache = user_cache_path("pipeflow", appauthor=False) / "wheels"

    def in_the_cache(requirement: str) -> Path | None:
        start = requirement.replace("==", "-") + "-"
        return next((f for f in cache.glob("*.whl") if f.name.lower().startswith(start)), None)

    if missing := [one for one in requirements if not in_the_cache(one)]:
        command = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:"]
        pip = subprocess.run(
            [*command, "--dest", str(cache), *missing],
            capture_output=True,
            text=True,
            errors="replace",
        )
        if pip.returncode:
            raise InputError(
                f"pip could not download {', '.join(missing)}, which the first build needs. Check "
                f"your connection. pip said: {pip.stderr.strip().splitlines()[-1]}"
            )
    return [path for path in map(in_the_cache, requirements) if path]


def _wheel(name: str, files: dict[str, bytes]) -> tuple[str, bytes]:
    """Its file's name changes with its contents, so that no browser keeps an old one."""
    about = f"{name}-{__version__}.dist-info"
    metadata = f"Metadata-Version: 2.1\nName: {name}\nVersion: {__version__}\n"
    files = files | {
        f"{about}/METADATA": metadata.encode(),
        f"{about}/WHEEL": b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path, data in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(path), data, zipfile.ZIP_DEFLATED)  # with no date
    build = f"0{hashlib.sha256(buffer.getvalue()).hexdigest()[:10]}"
    return f"{name}-{__version__}-{build}-py3-none-any.whl", buffer.getvalue()


def _students_part() -> dict[str, bytes]:
    """The package without a lecturer's commands, and with no notebook."""
    files = {}
    for path in [*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.pyi")]:
        within = path.relative_to(PACKAGE)
        if within.parts[0] not in ("teaching", "cli", "workbook"):
            files[f"pipeflow/{within.as_posix()}"] = path.read_bytes()
    for pattern in ("data/**/*.*", "solutions/problems/*.py", "solutions/exercises/*.py"):
        for path in WORKBOOK.glob(pattern):
            files[f"pipeflow/workbook/{path.relative_to(WORKBOOK).as_posix()}"] = path.read_bytes()
    return files


def browsers_wheels() -> tuple[dict[str, bytes], str]:
    """The files of the site's `wheels` folder, and the one that the kernel starts with."""
    ours, data = _wheel("pipeflow", _students_part())
    files, listed = {ours: data}, {"pipeflow": (ours, ["lazy_loader", "pint"])}
    for (requirement, needs), path in zip(LIBRARIES.items(), fetched(list(LIBRARIES)), strict=True):
        files[path.name] = path.read_bytes()
        listed[requirement.partition("==")[0]] = (path.name, needs)

    packages = {}
    for name, (file, needs) in listed.items():
        entry = {"name": name, "file_name": file, "imports": [name], "depends": needs}
        packages[name.replace("_", "-")] = entry | {"install_dir": "site"}
    lock = json.dumps({"packages": packages}, indent=1).encode()
    lock_name = f"{hashlib.sha256(lock).hexdigest()[:10]}.json"

    source = Path(__file__).with_name("kernel_start.py").read_bytes()
    starter, data = _wheel(
        STARTER,
        {
            f"{STARTER}/__init__.py": source.replace(b"OUR_LOCK", lock_name.encode()),
            f"{STARTER}/now.py": f"__import__({STARTER!r}).start(get_ipython())\n".encode(),
        },
    )
    return files | {lock_name: lock, starter: data}, starter
