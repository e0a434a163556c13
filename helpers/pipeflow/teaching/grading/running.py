"""Running one student's code with nbgrader, in a folder and a kernel of its own."""

import atexit
import json
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat.v4 import new_code_cell, new_notebook
from nbgrader.preprocessors import Execute

from pipeflow.teaching.grading.owners import Submission
from pipeflow.teaching.grading.workspace import lay_out

CELLS_WORTH = 5  # a whole notebook may take this many times a cell's limit
START_UP = 300  # seconds for a kernel to import the package, on a busy machine
START = "from pipeflow.teaching.grading import recorder\nrecorder.start(get_ipython(), *{!r})"
QUIET = {"MPLBACKEND": "Agg", "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
# However they are started, pip and uv find no Python to change, and conda only pretends.
NO_INSTALLING = {
    "PIP_PYTHON": os.path.join(os.devnull, "python"),
    "PIP_NO_INDEX": "1",
    "UV_PYTHON": os.path.join(os.devnull, "python"),
    "UV_OFFLINE": "1",
    "CONDA_DRY_RUN": "1",
}
LONGEST_FOLDER = 80  # bytes: the path of a socket in it must stay within about 100


class Run(NamedTuple):
    answers: dict[str, list[Any]]  # as `recorder` writes them
    troubles: dict[int, str]  # by the cell's place


class _Execute(Execute):
    def output(self, *_: Any) -> None:
        """Outputs are dropped, so that an endless one cannot fill the memory."""

    def on_cell_executed(self, **about: Any) -> None:
        reply = about["execute_reply"]["content"]
        if reply["status"] == "error":
            error = f"{reply['ename']}: {reply['evalue']}".splitlines()[0][:160]
            error = re.sub(r"\(\d+\.py, ", "(", error).rstrip(".")
            about["cell"].metadata.trouble = f"stopped with {error}"


def _once(
    cells: list[str], start: str, folder: str, work: Path, limit: int, end: float, transport: str
) -> dict[int, str]:
    """Each cell's trouble. A cell that stops the kernel is blanked in `cells`, for another run."""
    notebook = new_notebook(cells=[new_code_cell(source) for source in [start, *cells]])
    reached = 0  # the place of the cell that is running

    def seconds_for(cell: Any) -> int:
        nonlocal reached
        reached = next(i for i, other in enumerate(notebook.cells) if other is cell)
        return max(1, min(limit, int(end - time.monotonic()))) if reached else START_UP

    # With no kernel folders, the kernel is this Python, whatever the notebook asks for.
    manager = AsyncKernelManager(
        kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
        transport=transport,
        connection_file=os.path.join(folder, "kernel.json"),
    )
    runner = _Execute(
        timeout_func=seconds_for,
        interrupt_on_timeout=False,
        startup_timeout=START_UP,
        shutdown_kernel="immediate",
        store_widget_state=False,
    )
    runner.nb, runner.km, runner.log.disabled = notebook, manager, True
    environment = os.environ | QUIET | NO_INSTALLING
    environment["IPYTHONDIR"] = os.path.join(folder, "ipython")
    hidden = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    try:
        runner.execute(cwd=str(work), env=environment, cleanup_kc=True, **hidden)
    except (CellTimeoutError, DeadKernelError) as stop:
        if not reached:
            raise
        slow = isinstance(stop, CellTimeoutError)
        words = f"ran past the time limit of {limit} s" if slow else "crashed Python"
        notebook.cells[reached].metadata.trouble = words
        cells[reached - 1] = ""
    finally:  # if no kernel started, nbclient would try to stop it at exit, with a traceback
        atexit.unregister(runner._cleanup_kernel)
    found = (cell.metadata.get("trouble") for cell in notebook.cells)
    return {place: trouble for place, trouble in enumerate(found, -1) if trouble}


def run(submission: Submission, topic: int | str, limit: int, is_retry: bool = False) -> Run:
    """It raises if the failure is the marker's. A retry reaches the kernel in another way."""
    cells, found = list(submission.cells or []), Run({}, {})
    end = time.monotonic() + CELLS_WORTH * limit + 30
    while True:
        before = list(cells)
        with tempfile.TemporaryDirectory(prefix="pf", ignore_cleanup_errors=True) as folder:
            work, record = lay_out(Path(folder, "work"), submission), Path(folder, "answers.json")
            has_sockets = os.name != "nt" and len(os.fsencode(folder)) <= LONGEST_FOLDER
            transport = "ipc" if has_sockets and not is_retry else "tcp"
            start = START.format((topic, submission.numbers_id, str(record)))
            found.troubles.update(_once(cells, start, folder, work, limit, end, transport))
            if -1 in found.troubles:
                raise RuntimeError(f"the marker's own first cell {found.troubles[-1]}")
            found.answers.update(json.loads(record.read_text()))
        if cells == before:
            return found
        if time.monotonic() > end:
            stopped = next(i for i, cell in enumerate(cells) if cell != before[i])
            unrun = range(stopped + 1, len(cells))
            found.troubles.update(dict.fromkeys(unrun, "was not run: the time was used up"))
            return found
