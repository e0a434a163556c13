"""Whose work is marked, and which notebook. No code is run, and every student is synthetic."""

import json

import pytest

from pipeflow.homework.problem_sets import problem_set
from pipeflow.teaching.grading.attempts import choose
from pipeflow.teaching.grading.download import read_download
from pipeflow.teaching.grading.owners import gather
from pipeflow.teaching.roster import Roster, read_roster
from tests.teaching.hand_in import BLANK, notebook
from tests.teaching.test_grading import packed

PLAIN = "Student ID,Name\ns1,Wei Zhang\ns2,Ann Beta\n"
CANVAS = 'Student,ID,SIS User ID,Section\n"Zhang, Wei",4102,s1,A\n"Beta, Ann",4103,s2,A\n'
MOODLE = (
    "Identifier,Full name,ID number,Status,Grade\n"
    "Participant 12,Wei Zhang,s1,,\nParticipant 13,Ann Beta,s2,,\n"
)
ABSENT, DOUBT = "absent", "doubt"


def work(typed, *later):
    return notebook(typed, ["1 kPa", "2 m"], change=lambda cells: [*cells, *later])


def scratch(code):
    return json.dumps({"cells": [{"cell_type": "code", "source": code}]}).encode()


def settled(folder, roster_text, files):
    roster = Roster()
    if roster_text:
        (folder / "roster.csv").write_text(roster_text, encoding="utf-8")
        roster = read_roster(folder / "roster.csv")
    students = gather(read_download(packed(folder / "a.zip", files)), roster)
    for student in students:
        choose(student, problem_set(1), roster)
    return students


def outcome(student):
    """The ID that it is marked on, or why there is none."""
    if student.in_doubt:
        assert "No mark" in " ".join(student.remarks)
        return DOUBT
    return student.numbers_id or ABSENT


def moodle(prefix):
    return f"{prefix}_assignsubmission_file/a.ipynb"


CASES = {  # the roster, the ID typed in each file, and the outcome for s1, s2 and anyone else
    "a namesake": (CANVAS, {"zhangwei_4102_100_a": "s1", "zhangwei_4555_200_a": "x9"}, "s1 - ?"),
    "only the namesake": (CANVAS, {"zhangwei_4555_200_a": "x9"}, "? - ?"),
    "a plain namesake": (PLAIN, {"zhangwei_4102_100_a": "s1", "zhangwei_45_200_a": "x9"}, "s1 - ?"),
    "two alike": (PLAIN, {"zhangwei_4102_100_a": "", "zhangwei_4555_200_a": ""}, "? - ? ?"),
    "an outsider": (CANVAS, {"gammac_4555_200_a": "x9"}, "- - x9"),
    "an outsider's copy": (CANVAS, {"gammac_4555_200_a": "s2"}, "- ? ?"),
    "a new name": (CANVAS, {"gammaann_4103_200_a": "s2"}, "- s2"),
    "a Canvas group": (CANVAS, {"teamq_4102_200_a": "s1"}, "s1 ?"),
    "a Canvas group's other member": (CANVAS, {"teamq_4102_200_a": "s2"}, "? ?"),
    "a short name": (PLAIN, {"betaannie_4103_200_a": "s2"}, "- s2"),
    "anonymous": (CANVAS, {"LATE_anon_Qw9Er_900002_a": "s2", "anon_04102_900003_a": "s1"}, "s1 s2"),
    "anonymous, blank": (CANVAS, {"LATE_anon_Qw9Er_900002_a": ""}, "? ? ?"),
    "anonymous twins": (CANVAS, {"anon_Qw9Er_902_a": "s1", "anon_Zx1Cv_903_a": "s1"}, "? ? ? ?"),
    "no roster": ("", {"anon_Qw9Er_902_a": "s1", "zhangwei_4102_903_a": ""}, "s1 ?"),
    "a group": (MOODLE, {moodle("Team A_12"): "s2"}, "? ? ?"),
    "a plain group": (PLAIN, {moodle("Team A_12"): "s2"}, "? ? ?"),
    "the default group": (MOODLE, {moodle("Default group"): "s2"}, "? ? ?"),
    "a member's copy": (MOODLE, {moodle("Team A-Wei Zhang_12"): "s1"}, "s1 -"),
    "blind": (MOODLE, {moodle("Participant_13"): "s2"}, "- s2"),
    "on Moodle": (MOODLE, {moodle("Wei Zhang_12"): "s1", moodle("Wei Zhang_99"): "x9"}, "s1 - ?"),
    "a nameless file": (PLAIN, {"s1": "s1", "homework": ""}, "s1 ? ?"),
}


@pytest.mark.parametrize("case", CASES)
def test_whose_work_it_is(tmp_path, case):
    roster, typed, expected = CASES[case]
    files = {f"{name.removesuffix('.ipynb')}.ipynb": work(id_) for name, id_ in typed.items()}
    students = settled(tmp_path, roster, files)
    signs = {"-": ABSENT, "?": DOUBT}
    assert list(map(outcome, students)) == [signs.get(word, word) for word in expected.split()]
    assert len({student.student_id for student in students}) == len(students)


@pytest.mark.parametrize("roster", [PLAIN, ""])
@pytest.mark.parametrize(
    "later",
    [
        'pf.Homework(1, "test").show(1)',
        'other = pf.Homework(1, student_id="s2")\nother.given(1)',
        'homework = pf.Homework(1, "test")\nhomework.check(1, "1 kPa")',
        'student_id = "test"',
        'pf.Homework(2, "test")',
    ],
)
def test_a_look_at_other_numbers_changes_nothing(tmp_path, roster, later):
    assert outcome(settled(tmp_path, roster, {"s1.ipynb": work("s1", later)})[0]) == "s1"


def test_a_look_is_not_taken_for_a_blank_id_or_for_the_topic(tmp_path):
    third = BLANK.with_name("03_iterative_friction.ipynb")
    files = {"s1.ipynb": work("", 'pf.Homework(1, "test")')}
    files["s2.ipynb"] = notebook("s2", path=third, change=lambda c: [*c, "pf.Homework(1)"])
    assert list(map(outcome, settled(tmp_path, PLAIN, files))) == ["s1", ABSENT]


@pytest.mark.parametrize("folder", ["zhangwei_4102_{}_", "s1/", "Wei's work/"])
@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("Untitled", scratch('homework = pf.Homework(1, "s1")\nhomework.check(1, "3 kPa")')),
        ("Untitled1", work("s1")),
        ("trying", scratch('student_id = "s1"\nanswer_1 = 3')),
        ("sums", scratch("1 + 1")),
        ("lecture", scratch("\n".join(f"your_turn.check({n}, 1)" for n in range(5)))),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_later_scratch_notebook_is_not_the_attempt(tmp_path, folder, name, data):
    files = {f"{folder.format(100)}a.ipynb": work("s1")}
    files[f"{folder.format(200)}{name} (2).ipynb"] = data
    students = settled(tmp_path, CANVAS, files)
    assert students[0].notebook.file == "a.ipynb" and len(students) == 2


def test_work_in_a_notebook_of_ones_own_beats_a_blank_copy(tmp_path):
    files = {"s1/Untitled.ipynb": work("s1"), "s1/a (2).ipynb": notebook("s1")}
    assert settled(tmp_path, PLAIN, files)[0].notebook.file == "Untitled.ipynb"
