"""A student of any release keeps their numbers, their folder, their notebooks and their marks."""

import re
import shutil

import pytest

import pipeflow as pf
from pipeflow.cli import main
from tests.released.releases import HERE, RELEASES, entries, records
from tests.running import code_of, run_cells
from tests.support import ROOT

RELEASE = HERE / "66ba674"  # the first, whose notebooks other tests hand in
HOMEWORK = records("homework.json")


def each_notebook(folder):
    """Every release's notebooks in that folder, but only the first of those with the same code."""
    found = {}
    for release in RELEASES:
        for path in sorted((release / folder).rglob("*.ipynb")):
            name = f"{release.name}/{path.parent.name}/{path.stem}"
            found.setdefault(tuple(code_of(path)), pytest.param(path, id=name))
    return list(found.values())


def assert_same_numbers_and_answers(homework, number, then):
    for name, value in then["numbers"].items():
        assert value in homework.statement(number)
        given = getattr(homework.given(number), name)
        if value.endswith(" gauge"):
            assert pf.absolute(given) == pf.absolute(value)
        elif " " in value or "°" in value:
            assert not isinstance(given, float) and given == pf.quantity(value)
        else:
            assert isinstance(given, float) and given == float(value)
    low, high = then["accepted"]
    for value in (low + 1e-5 * abs(low), high - 1e-5 * abs(high)):
        assert homework.check(number, f"{value} {then['unit']}"), (homework.topic, number)


@pytest.mark.parametrize(("release", "student"), entries("homework.json"))
def test_students_keep_their_numbers_and_their_accepted_answers(release, student):
    for label, then in HOMEWORK[release][student].items():
        topic, number = map(int, label.split("."))
        assert_same_numbers_and_answers(pf.Homework(topic, student), number, then)


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_a_folder_is_brought_up_to_date_around_a_students_work(tmp_path, release):
    folder = shutil.copytree(release / "folder", tmp_path / "workbook")
    mine = folder / "notebooks" / "homework" / "01_energy_balance.ipynb"
    work = mine.read_bytes().replace(b"answer_1 = None", b"answer_1 = 12")
    mine.write_bytes(work)
    assert main(["new", str(folder)]) == 0
    assert mine.read_bytes() == work
    for path in set(folder.rglob("*.ipynb")) - {mine}:
        assert path.read_bytes() == (ROOT / path.relative_to(folder)).read_bytes()


@pytest.mark.parametrize("path", each_notebook("folder"))
def test_a_released_notebook_still_runs(path):
    assert "pf" in run_cells(code_of(path), path.parent)


@pytest.mark.parametrize("path", each_notebook("course"))
def test_a_students_working_still_earns_its_marks(path):
    """These hold each problem worked by hand, and then the graded check, which raises."""
    cells = [source.replace('student_id = ""', 'student_id = "ab123"') for source in code_of(path)]
    assert len(re.findall(r"homework\.grade\(", "".join(cells))) == 6
    assert run_cells(cells, path.parent)["homework"].student_id == "ab123"
