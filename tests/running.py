"""Running a notebook's code in this process, which is much quicker than starting a kernel."""

import contextlib
import io
import re

import nbformat


def code_of(path):
    return [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]


def solutions_of(path):
    """The code of each exercise's folded solution."""
    for cell in nbformat.read(path, 4).cells:
        if "your-turn-solution" in cell.metadata.get("tags", []):
            (code,) = re.findall(r"(?s)```python\n(.*?)```", cell.source)
            yield code


def run_cells(sources, folder, names=None):
    """Run each cell in turn, and return the names that they leave."""
    names = {} if names is None else names
    with contextlib.chdir(folder), contextlib.redirect_stdout(io.StringIO()):
        for number, source in enumerate(sources):
            exec(compile(source, f"<code cell {number}>", "exec"), names)
    return names
