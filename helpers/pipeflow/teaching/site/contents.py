"""The files that a student finds in JupyterLite: the course's, and a lecturer's own."""

import hashlib
import json
import os
import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from pipeflow.errors import InputError, brief
from pipeflow.homework.problem_sets import problem_set
from pipeflow.teaching.assignments import students_files
from pipeflow.teaching.trial import check_figure

HOMEWORK, EXTRA = "notebooks/homework", "extra"  # from `extra`, as from `notebooks`, ../data works
KERNEL = {"display_name": "Python (Pyodide)", "language": "python", "name": "python"}
IN_THIS_BROWSER = """\
> **Your work lives only in this browser, on this computer.** It is saved as you type, but it is \
not sent to your lecturer. It is lost if you clear the browser's data, or close a private window.
>
> **To hand it in, or to keep a copy,** click **Download this notebook** at the top right. To go \
on at another computer, or to use a file of your own such as a rheometer's CSV, drag that file \
into the list of files at the left."""
_HAS_SOLUTIONS = re.compile(r"### BEGIN (SOLUTION|HIDDEN TESTS)")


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


def own_notebooks(folder: Path) -> tuple[dict[str, bytes], list[str]]:
    """A folder's notebooks with the files that they name, and why any was left out.

    Nothing else is taken, since a roster or an answer key may lie in the same folder.
    """
    if not any(folder.glob("*.ipynb")):
        raise InputError(f"--notebooks={folder} holds no notebook. Give a folder of .ipynb files.")
    files, remarks, words = {}, [], ""
    for path in sorted(folder.glob("*.ipynb")):
        try:
            cells = nbformat.read(path, as_version=4).cells
        except Exception as problem:  # nbformat raises many kinds, for a damaged file
            remarks.append(f"{path.name} was left out, as it cannot be read: {brief(problem)}")
            continue
        if _is_a_solution(path, cells):
            remarks.append(f"{path.name} was left out, as it seems to hold solutions.")
            continue
        files[f"{EXTRA}/{path.name}"] = path.read_bytes()
        words += "\n".join(cell.source for cell in cells) + "\n"

    others = _other_files(folder)
    while named := [name for name in others if _is_named(name, words)]:
        for name in named:
            data = files[f"{EXTRA}/{name}"] = others.pop(name).read_bytes()
            if name.endswith(".py"):  # it may name a picture in turn
                words += data.decode(errors="replace")
    return files, remarks


def _is_a_solution(path: Path, cells: list[NotebookNode]) -> bool:
    if re.search(r"(?i)(?<![a-z])solutions?(?![a-z])", f"{path.resolve().parent.name} {path.stem}"):
        return True
    for cell in cells:
        if _HAS_SOLUTIONS.search(cell.source) or "solution" in cell.metadata.get("tags", []):
            return True
    return False


def _other_files(folder: Path) -> dict[str, Path]:
    found = {}
    for within, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".") and name != "solutions"]
        for path in (Path(within, name) for name in names):
            if path.suffix != ".ipynb" and not path.name.startswith(".") and path.is_file():
                found[path.relative_to(folder).as_posix()] = path
    return found


def _is_named(name: str, words: str) -> bool:
    """In quotes or in a link, or as a module that is imported."""
    spelt = re.escape(name).replace(r"\ ", "(?: |%20)")
    if re.search(rf"""["'(<](\./)?{spelt}["')> ]""", words):
        return True
    module = re.escape(name.removesuffix(".py"))
    return name.endswith(".py") and bool(re.search(rf"(?m)^\s*(import|from) {module}\b", words))


def _edition(notebook: NotebookNode) -> str:
    """`lab.js` works this out too, to see whether a student has changed any cell."""
    return hashlib.sha256("\0".join(cell.source for cell in notebook.cells).encode()).hexdigest()


def for_the_browser(files: dict[str, bytes]) -> tuple[dict[str, bytes], dict[str, str]]:
    """The files as JupyterLite serves them, and the edition of each notebook."""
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
