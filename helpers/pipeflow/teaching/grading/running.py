"""Running one student's code with nbgrader, in a folder and a kernel of its own."""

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

CELLS_WORTH = 5  # a whole notebook may take this many times a cell's limit
START_UP = 300  # seconds for a kernel to import the package, on a busy machine
START = "from pipeflow.teaching.grading import recorder\nrecorder.start(get_ipython(), *{!r})"
QUIET = {"MPLBACKEND": "Agg", "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}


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


def _once(cells: list[str], start: str, folder: str, limit: int, end: float) -> dict[int, str]:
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
        transport="tcp" if os.name == "nt" else "ipc",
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
    environment = os.environ | QUIET | {"IPYTHONDIR": os.path.join(folder, "ipython")}
    hidden = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    try:
        runner.execute(cwd=os.path.join(folder, "work"), env=environment, cleanup_kc=True, **hidden)
    except (CellTimeoutError, DeadKernelError) as stop:
        if not reached:
            raise
        slow = isinstance(stop, CellTimeoutError)
        words = f"ran past the time limit of {limit} s" if slow else "crashed Python"
        notebook.cells[reached].metadata.trouble = words
        cells[reached - 1] = ""
    found = (cell.metadata.get("trouble") for cell in notebook.cells)
    return {place: trouble for place, trouble in enumerate(found, -1) if trouble}


def run(submission: Submission, topic: int | str, limit: int) -> Run:
    cells, found = list(submission.cells or []), Run({}, {})
    end = time.monotonic() + CELLS_WORTH * limit + 30
    while True:
        before = list(cells)
        with tempfile.TemporaryDirectory(prefix="pf", ignore_cleanup_errors=True) as folder:
            work, record = Path(folder, "work"), Path(folder, "answers.json")
            work.mkdir()
            for upload in submission.uploads:  # a data file or a module, sent with the notebook
                if re.fullmatch(r"\w[\w ()-]{0,99}\.(py|csv|txt|xlsx)", upload.file):
                    (work / upload.file).write_bytes(upload.data)
            start = START.format((topic, submission.numbers_id, str(record)))
            found.troubles.update(_once(cells, start, folder, limit, end))
            if -1 in found.troubles:
                raise RuntimeError(f"the marker's own first cell {found.troubles[-1]}")
            found.answers.update(json.loads(record.read_text()) if record.exists() else {})
        if cells == before:
            return found
        if time.monotonic() > end:
            stopped = next(i for i, cell in enumerate(cells) if cell != before[i])
            unrun = range(stopped + 1, len(cells))
            found.troubles.update(dict.fromkeys(unrun, "was not run: the time was used up"))
            return found
