"""A lecturer's file of problems, and the keys and marks that a release made, work as they did."""

import shutil

import pytest

import pipeflow as pf
from tests.released import classroom
from tests.released.releases import HERE, entries, loaded, records
from tests.released.test_promises import assert_same_numbers_and_answers
from tests.running import code_of, run_cells
from tests.support import right

OWN_PROBLEMS, TABLES = records("own_problems.json"), records("tables.json")
KEY = "week3_key.xlsx"


def assert_same_key(now, then):
    assert now[0] == then[0]
    answer = then[0].index("Answer")
    for new, old in zip(now[1:], then[1:], strict=True):
        assert new == [*old[:answer], right(old[answer]), *old[answer + 1 :]]


@pytest.mark.parametrize(("release", "student"), entries("own_problems.json"))
def test_its_students_keep_their_problems(release, student):
    homework = pf.Homework(str(HERE / release / "assignment/students/week3.py"), student)
    for label, then in OWN_PROBLEMS[release][student].items():
        number = int(label)
        assert_same_numbers_and_answers(homework, number, then)
        assert homework.statement(number) == then["statement"]
        assert set(then["steps"]) <= set(homework.steps(number))
        for name, words in then["words"].items():
            assert getattr(homework.given(number), name) == words
        for count, hint in enumerate(then["hints"], 1):
            assert hint in " ".join(repr(homework.hint(number, count)).split())
        for answer, (mistake, words) in then["slips"].items():
            verdict = homework.check(number, answer)
            assert pf.Mistake[mistake] in verdict.mistakes and words in verdict.message


@pytest.mark.parametrize("release", OWN_PROBLEMS)
@pytest.mark.parametrize("folder", ["students", "source/week3"])
def test_its_notebooks_still_accept_the_keys_answers(tmp_path, release, folder):
    assignment = HERE / release / "assignment"
    key, notebook = classroom.key_in(assignment / KEY), tmp_path / "answered.ipynb"
    text = classroom.answered(assignment / folder / "week3.ipynb", "ab123", key)
    notebook.write_text(text, encoding="utf-8")
    homework = run_cells(code_of(notebook), assignment / folder)["homework"]
    marked = sum(row[0] == "ab123" for row in key)
    assert f"{marked} of {marked} right" in repr(homework.progress())


@pytest.mark.parametrize("release", OWN_PROBLEMS)
def test_the_same_files_and_key_are_laid_out(tmp_path, release):
    then, roster = HERE / release / "assignment", HERE / release / "class.csv"
    problems = shutil.copy(then / "students" / classroom.PROBLEMS, tmp_path)
    now = tmp_path / "assignment"
    classroom.run("assignment", problems, now, "--roster", roster)
    for name in loaded(then / ".pipeflow.json")["files"]:
        assert (now / name).is_file(), name
    assert_same_key(classroom.key_in(now / KEY), classroom.key_in(then / KEY))
    notebook = "source/week3/week3.ipynb"
    assert points_in(now / notebook) == points_in(then / notebook)


def points_in(notebook):
    """nbgrader's gradebook knows each mark by its cell's `grade_id`."""
    roles = [cell["metadata"].get("nbgrader", {}) for cell in loaded(notebook)["cells"]]
    return {role["grade_id"]: role["points"] for role in roles if role.get("grade")}


@pytest.mark.parametrize("release", TABLES)
def test_the_courses_key_has_the_same_columns_and_rows(tmp_path, release):
    now = classroom.course_key(HERE / release / "class.csv", tmp_path)
    assert_same_key(now, TABLES[release]["course key"])


@pytest.mark.parametrize("release", TABLES)
def test_marks_have_the_same_columns_and_scores(tmp_path, release):
    pytest.importorskip("nbgrader")
    assignment, then = HERE / release / "assignment", TABLES[release]["marks"]
    key = classroom.key_in(assignment / KEY)
    now = classroom.marks(assignment / "students", HERE / release / "class.csv", key, tmp_path)
    assert now[0] == then[0]
    # The last column holds the remarks, whose words may change.
    assert [row[:-1] for row in now] == [row[:-1] for row in then]
    assert [bool(row[-1]) for row in now] == [bool(row[-1]) for row in then]
