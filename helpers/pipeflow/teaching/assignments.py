"""The students' notebooks and nbgrader's, both made from the worked solutions."""

import re
from pathlib import Path
from typing import Any

import nbformat

from pipeflow.homework.parts import form_of
from pipeflow.homework.problem_sets import TOPICS, ProblemSet, problem_set
from pipeflow.paths import WORKBOOK
from pipeflow.teaching.template import notebook_for
from pipeflow.teaching.used_files import modules_of

STUB = "# Your working goes here.\n\nanswer_{} = {}"
REMINDER = "# Replace None with your answer, and keep that line below your working."
_SOLUTION = re.compile(r"### BEGIN SOLUTION\n.*?### END SOLUTION", re.DOTALL)
_GIVEN = re.compile(r"homework\.given\((\d+)\)")
_CHECK = re.compile(r"homework\.check\((\d+), (\w+)\)")

CONFIGURATION = f"""\
c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "fluid_flow"
c.ClearSolutions.code_stub = {{"python": "{REMINDER}"}}
c.Execute.timeout = 120
# To hand out and collect through nbgrader's exchange, name a folder that everyone can write to:
# c.Exchange.root = "/srv/nbgrader/exchange"
"""


def solution_paths() -> list[Path]:
    return [WORKBOOK / "solutions" / f"{n:02d}_{name}.ipynb" for n, name in TOPICS.items()]


def _unworked(problems: ProblemSet, ending: str) -> nbformat.NotebookNode:
    """The solution without its explanations, and with `ending` after each blank answer."""
    if problems.topic:
        notebook = nbformat.read(solution_paths()[problems.topic - 1], as_version=4)
    else:
        notebook = notebook_for(problems)
    notebook.cells = [
        cell for cell in notebook.cells if "solution" not in cell.metadata.get("tags", [])
    ]
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        cell.outputs, cell.execution_count = [], None
        if given := _GIVEN.search(cell.source):
            problem = problems.problems[int(given[1]) - 1]
            stub = STUB.format(given[1], form_of(problem, "None") if problem.parts else "None")
            cell.source = _SOLUTION.sub(f"{stub}\n{ending}", cell.source)
        if given or _CHECK.fullmatch(cell.source):
            cell.metadata.tags = ["raises-exception"]  # Run All goes on past a student's error
    return notebook


def for_students(problems: ProblemSet) -> nbformat.NotebookNode:
    """A solution with its working taken out. The course's own sit in notebooks/homework."""
    notebook = _unworked(problems, REMINDER)
    for cell in notebook.cells:
        cell.source = cell.source.replace("](../notebooks/", "](../")
    return notebook


def for_nbgrader(problems: ProblemSet) -> nbformat.NotebookNode:
    """A solution as an nbgrader source notebook, with each problem's marks."""
    notebook = _unworked(problems, r"\g<0>")
    for cell in notebook.cells:
        cell.source = re.sub(r"\[([^]]+)\]\(\.\./[^)]+\)", r"\1", cell.source)  # it travels alone
        role: dict[str, Any] = {"grade": False, "solution": False, "locked": False}
        if (check := _CHECK.fullmatch(cell.source)) and int(check[1]) in problems.marked:
            # Students see the check that never raises; the grader adds the one that does.
            graded = check.expand(r"homework.grade(\1, \2)")
            cell.source += f"\n### BEGIN HIDDEN TESTS\n{graded}\n### END HIDDEN TESTS"
            marks = problems.marked[int(check[1])].marks
            role |= {"grade": True, "locked": True, "points": marks}
            role["grade_id"] = f"problem-{check[1]}"
        elif _SOLUTION.search(cell.source):
            role |= {"solution": True, "grade_id": f"answer-{cell.id}"}
        else:
            continue
        cell.metadata.nbgrader = nbformat.from_dict(role | {"schema_version": 3, "task": False})
    return notebook


def course_files() -> dict[str, bytes]:
    """The files of an nbgrader course, by their paths within it."""
    files = {"nbgrader_config.py": CONFIGURATION.encode()}
    for topic, path in enumerate(solution_paths(), 1):
        source = for_nbgrader(problem_set(topic))
        files[f"source/homework{topic}/{path.name}"] = nbformat.writes(source).encode()
    return files


def students_files(problems: ProblemSet) -> dict[str, bytes]:
    """The notebook for a lecturer's own problems, and the files that it needs beside it."""
    files = {f"{problems.path.stem}.ipynb": nbformat.writes(for_students(problems)).encode()}
    files[problems.path.name] = problems.path.read_bytes()
    files |= modules_of(problems.path)
    for problem in problems.problems:
        if problem.picture:
            files[str(problem.figure)] = problem.picture.read_bytes()
    return files


def assignment_files(problems: ProblemSet) -> dict[str, bytes]:
    """A lecturer's own problems: what students get, and an nbgrader course."""
    stem, files = problems.path.stem, {"nbgrader_config.py": CONFIGURATION.encode()}
    for name, data in students_files(problems).items():
        files[f"students/{name}"] = files[f"source/{stem}/{name}"] = data
    files[f"source/{stem}/{stem}.ipynb"] = nbformat.writes(for_nbgrader(problems)).encode()
    return files
