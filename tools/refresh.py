"""Execute notebooks and store them in a stable form: the same run gives the same file."""

import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

from pipeflow.homework.problem_sets import problem_set
from pipeflow.teaching.assignments import for_students, solution_paths
from pipeflow.teaching.template import KERNEL
from tools.environment import ROOT

METADATA = {
    "kernelspec": KERNEL,
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
KEPT = ("slideshow", "tags", "nbgrader", "editable", "deletable")


def stable(notebook: Any) -> Any:
    """Drop what varies from run to run, and the widgets, so that a reader sees their pictures."""
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        cell.metadata = nbformat.from_dict({k: v for k, v in cell.metadata.items() if k in KEPT})
        for output in cell.get("outputs", []):
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    return notebook


def refresh(path: Path, notebook: Any = None) -> None:
    print(path.parent.name, path.name, sep="/", flush=True)
    notebook = notebook or nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        kernel_name="python3",
        record_timing=False,
        coalesce_streams=True,
        store_widget_state=False,
        resources={"metadata": {"path": str(path.parent)}},
    ).execute()
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                sys.exit(f"{path.name} was not stored, because a cell warns:\n{output.text}")
    path.write_text(nbformat.writes(stable(notebook)) + "\n", encoding="utf-8", newline="\n")


def main(names: list[str]) -> None:
    """Refresh the named notebooks, or all. A homework's also remakes the students' copy."""
    every = [*sorted(ROOT.glob("notebooks/*.ipynb")), *sorted(ROOT.glob("solutions/*.ipynb"))]
    for path in [Path(name).resolve() for name in names] or every:
        refresh(path)
        if path in solution_paths():
            students = for_students(problem_set(path.name[:2]))
            refresh(ROOT / "notebooks" / "homework" / path.name, students)


if __name__ == "__main__":
    main(sys.argv[1:])
