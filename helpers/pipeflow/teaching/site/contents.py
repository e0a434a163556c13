"""The files that a student finds in JupyterLite: the course's, and a lecturer's own."""

import hashlib
import json
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from pipeflow.errors import InputError
from pipeflow.homework.problem_sets import problem_set
from pipeflow.teaching.assignments import students_files
from pipeflow.teaching.trial import check_figure
from pipeflow.teaching.used_files import composed

HOMEWORK, EXTRA = "notebooks/homework", "extra"  # from `extra`, as from `notebooks`, ../data works
KERNEL = {"display_name": "Python (Pyodide)", "language": "python", "name": "python"}
IN_THIS_BROWSER = """\
> **Your work lives only in this browser, on this computer.** It is saved as you type, but it is \
not sent to your lecturer. It is lost if you clear the browser's data, or close a private window.
>
> **To hand it in, or to keep a copy,** click **Download this notebook** at the top right. To go \
on at another computer, or to use a file of your own such as a rheometer's CSV, drag that file \
into the list of files at the left."""


def in_the_browser(name: str) -> str:
    """JupyterLite fails on three signs in a name, so they give way to their wide forms.

    `files.js` does the same to each name that is asked for, so a notebook's code needs no change.
    """
    return composed(name).translate(str.maketrans("%#?", "\uff05\uff03\uff1f"))


def own_homework(file: Path, taken: dict[str, bytes]) -> dict[str, bytes]:
    """The students' notebook for a file of problems, with that file and its pictures."""
    problems = problem_set(file.resolve())
    for problem in problems.problems:
        check_figure(problem)
    files = {f"{HOMEWORK}/{name}": data for name, data in students_files(problems).items()}
    for name, data in files.items():
        if taken.get(name, data) != data:
            raise InputError(f"--homework={file} would replace {name} on the site. Rename it.")
    return files


def _edition(notebook: NotebookNode) -> str:
    """`lab.js` works this out too, to see whether a student has changed any cell."""
    return hashlib.sha256("\0".join(cell.source for cell in notebook.cells).encode()).hexdigest()


def for_the_browser(files: dict[str, bytes]) -> tuple[dict[str, bytes], dict[str, str]]:
    """The files as JupyterLite serves them, and the edition of each notebook."""
    files = {in_the_browser(name): data for name, data in files.items()}
    served, editions = dict(files), {}
    for name in files:
        if not name.endswith(".ipynb"):
            continue
        notebook = nbformat.reads(files[name].decode("utf-8"), as_version=4)
        is_worked_in = name.startswith(HOMEWORK) or b"Homework(" in files[name]
        if is_worked_in or name in ("notebooks/00_welcome.ipynb", "notebooks/project.ipynb"):
            notice = new_markdown_cell(IN_THIS_BROWSER, id="in-this-browser")
            notebook.cells.insert(1, notice)
            if notebook.nbformat_minor < 5:  # whose cells have no IDs
                del notice["id"]
        editions[name] = _edition(notebook)
        notebook.metadata.update(kernelspec=KERNEL, pipeflow={"edition": editions[name]})
        served[name] = json.dumps(notebook, ensure_ascii=False).encode()
    return served, editions
