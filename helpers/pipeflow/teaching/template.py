"""The form of every homework notebook: a start, then four cells for each problem."""

import json

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from pipeflow.homework.problem_sets import ProblemSet
from pipeflow.homework.sheet import Homework

KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
INSTRUCTIONS = """\
1. Type your student ID in the next cell, then choose **Run ▸ Run All Cells**. The numbers are \
your own. If you change the ID, run all the cells again.
2. Work each problem in its cell, or on paper. `given` holds every value in the statement. End \
with the answer, as a quantity that you have calculated or as text in any unit that fits, such as \
`"12.3 kPa"`.
3. Run the check below it, as often as you like. If the answer is wrong, it tries to tell you why.

**Stuck?** Check a value on the way, such as `homework.check(1, {step}=...)`, to find your first \
wrong step. Or run `homework.hint(1)`: after the hints comes the same problem, worked with other \
numbers."""
START = """\
import numpy as np

import pipeflow as pf

student_id = ""  # type yours between the quotes

q = pf.quantity  # a short name, as in q("5 cm")
g = pf.g
homework = pf.Homework({topic}, student_id)
homework"""
WORKING = """\
given = homework.given({number})

### BEGIN SOLUTION
# The working is in the file of problems.
### END SOLUTION"""


def notebook_for(problems: ProblemSet) -> nbformat.NotebookNode:
    """A solution notebook with no working in it."""
    steps = Homework(problems.topic or str(problems.path)).steps(1)
    instructions = INSTRUCTIONS.format(step=next(iter(steps), "velocity"))
    cells = [
        new_markdown_cell(f"# {problems.title}\n\n{instructions}"),
        new_code_cell(START.format(topic=problems.topic or json.dumps(problems.path.name))),
    ]
    for number, problem in enumerate(problems.problems, 1):
        title = problem.name.replace("_", " ").capitalize()
        if problem.optional:
            title += " (optional)"
        cells += [
            new_markdown_cell(f"## {number}. {title}"),
            new_code_cell(f"homework.show({number})"),
            new_code_cell(WORKING.format(number=number)),
            new_code_cell(f"homework.check({number}, answer_{number})"),
        ]
    cells += [
        new_markdown_cell("## Before you hand in\n\nRun all the cells once more, and save."),
        new_code_cell("homework.progress()"),
    ]
    for place, cell in enumerate(cells):
        cell.id = f"cell-{place}"  # so that the same problems give the same file
    return new_notebook(cells=cells, metadata=nbformat.from_dict({"kernelspec": KERNEL}))
