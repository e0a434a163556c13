"""The reader's part in each lecture: exercises, questions, and equations that can be looked up."""

import ast
import inspect
import re
import string
from unittest.mock import MagicMock

import nbformat
import pytest

import pipeflow as pf
from pipeflow import equations as eq
from pipeflow.homework.problem_sets import problem_set
from pipeflow.teaching.markup import FOLD
from tests.notebooks.test_stored import LECTURES
from tests.running import run_cells, solutions_of
from tests.support import ROOT

each_lecture = pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
USUAL_NAMES = {*string.ascii_letters, "Re", "rho", "mu", "dp", "tau", "eta", "p1", "p2", "V1", "V2"}
USUAL_NAMES |= {"answer", "area", "drop", "flow", "force", "loss", "power", "pressure", "velocity"}


def tagged(path, tag, kind="markdown"):
    cells = nbformat.read(path, 4).cells
    return [c for c in cells if c.cell_type == kind and tag in c.metadata.get("tags", [])]


def names_made_by(source):
    made = set()
    for node in ast.parse(source).body:
        if isinstance(node, ast.FunctionDef):
            made.add(node.name)
        else:
            names = [name for name in ast.walk(node) if isinstance(name, ast.Name)]
            made |= {name.id for name in names if isinstance(name.ctx, ast.Store)}
    return made


@each_lecture
def test_each_solution_is_right_and_no_later_cell_needs_a_name_that_a_student_may_reuse(
    path, monkeypatch
):
    for pictures in ("plot", "draw", "explore"):
        monkeypatch.setitem(vars(pf), pictures, MagicMock())
    names, solutions, verdicts = {}, solutions_of(path), []
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type != "code":
            continue
        if "your-turn" not in cell.metadata.get("tags", []):
            run_cells([cell.source], path.parent, names)
            continue
        solution = next(solutions)
        *working, check = ast.parse(solution).body
        assert ast.unparse(check).startswith(f"your_turn.check({len(verdicts) + 1}, ")
        run_cells(map(ast.unparse, working), path.parent, names)
        verdicts.append(eval(ast.unparse(check), names))
        for name in USUAL_NAMES | names_made_by(solution) | names_made_by(cell.source):
            names.pop(name, None)
    assert len(verdicts) >= 4 and [str(verdict) for verdict in verdicts if not verdict] == []


@each_lecture
def test_each_exercise_is_blank_and_states_the_numbers_that_it_is_checked_with(path):
    exercises = problem_set(path.name[:2], folder="exercises").problems
    cells = zip(
        tagged(path, "your-turn"), tagged(path, "your-turn", "code"), exercises, strict=True
    )
    for number, (statement, code, exercise) in enumerate(cells, 1):
        assert f"Your turn {number}:" in statement.source and len(exercise.hints) >= 2
        assert code.outputs[-1].data["text/plain"].startswith("No answer yet.")
        if not exercise.cases:
            words = statement.source.replace("<sup>", "^")
            for value in exercise.fixed.values():
                assert re.search(rf"(?<![\d.]){re.escape(value)}(?!\d)", words), value
    assert any(exercise.cases for exercise in exercises)


@each_lecture
def test_each_question_has_one_right_option_and_a_reply_to_every_other(path):
    questions, places = tagged(path, "concept"), set()
    for question in questions:
        options = list(FOLD.finditer(question.source))
        assert "**Question.**" in question.source and len(options) >= 3
        assert [option["title"][:3] for option in options] == ["A. ", "B. ", "C. ", "D. "][
            : len(options)
        ]
        assert not re.search(r"[$*`]", "".join(option["title"] for option in options))
        starts = [option["body"].split()[0] for option in options]
        assert sorted(starts) == ["**No.**"] * (len(options) - 1) + ["**Right.**"]
        assert all(len(option["body"].split()) > 10 for option in options)
        places.add(starts.index("**Right.**"))
    assert len(questions) >= 3 and len(places) > 1
    assert "Predict first" not in path.read_text(encoding="utf-8")


@each_lecture
def test_the_equations_have_the_numbers_that_their_functions_give(path):
    topic = path.name[1]
    in_the_package = set()
    for name in eq.__all__:
        number = re.search(r"\(equation (\d\.\d+)\)", inspect.getdoc(getattr(eq, name)))[1]
        if number.startswith(topic):
            in_the_package.add(number)
    prose = "\n".join(cell.source for cell in nbformat.read(path, 4).cells)
    printed = re.findall(rf"\\tag\{{({topic}\.\d+)\}}", prose)
    assert printed == [f"{topic}.{i}" for i in range(1, len(printed) + 1)]
    assert set(printed) == in_the_package


def test_the_plan_for_the_term_has_every_stopping_point():
    stops = [(path.name[1], cell) for path in LECTURES for cell in tagged(path, "end-of-lecture")]
    marked = [(re.search(r"End of lecture (\d+)", cell.source)[1], topic) for topic, cell in stops]
    plan = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
    assert marked == re.findall(r"(?m)^\| (\d+) \|[^|]+\|[^|\d]+(\d)\.", plan)
    assert [int(number) for number, _ in marked] == list(range(1, 16))
