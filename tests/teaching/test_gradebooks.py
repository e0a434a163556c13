"""The file to import is the export, with one column filled. Every student is synthetic."""

import csv
import io

import pytest

import pipeflow as pf
from pipeflow.homework.problem_sets import problem_set
from pipeflow.teaching.grading.download import Upload
from pipeflow.teaching.grading.gradebooks import gradebook, gradebook_or_reason
from pipeflow.teaching.grading.marks import Marked
from pipeflow.teaching.grading.owners import Submission
from pipeflow.teaching.roster import read_roster

# In each, @ stands where the first student's mark goes, and ~ where their feedback does.
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,HW 10 (88100),HW  1 (88123),Current Score\r\n"
    ",,,,,,Manual Posting,\r\n"
    "    Points Possible,,,,,5.00,10.00,(read only)\r\n"
    '"Älpha, A",4101,0025,aa01,S1,4.00,@,80\r\n'
    '"Beta, B",4102,0026,bb02,S1,5.00,EX,100\r\n'
    '"Student, Test",4199,,0a1b,S1,,,\r\n'
)
MOODLE = (
    "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,"
    "Last modified (submission),Last modified (grade),Feedback comments\r\n"
    'Participant 701,A Älpha,aa01@uni.example,"Late\n2  days",@,100.00,Yes,"Monday, 6",-,~\r\n'
)
GERMAN = (
    "ID,Vollständiger Name,E-Mail-Adresse,Status,Bewertung,Bestwertung,"
    "Zuletzt geändert (Abgabe),Zuletzt geändert (Bewertung),Feedback als Kommentar\r\n"
    'Teilnehmer/in701,A Alpha,aa01@uni.example,Abgegeben,@,"100,00",-,-,~\r\n'
)
BLACKBOARD = (
    '"Last Name"\t"Username"\t"Total [Total Pts: up to 30 Score] |1"\t'
    '"Homework 1 [Total Pts: 30 Score] |22"\r\n"Älpha"\t"aa01"\t"0"\t"@"\r\n'
)
BRIGHTSPACE = (
    "OrgDefinedId,Username,Assignment 1 Points Grade <Numeric MaxPoints:12 Weight:5>,"
    "End-of-Line Indicator\r\n#0041,#aa01,@,#\r\n"
)
HANDED_IN = (Upload("a.ipynb", b""),)


def with_cells(export, mark="", feedback=""):
    return (
        export.replace("@uni", "\0").replace("@", mark).replace("\0", "@uni").replace("~", feedback)
    )


def roster_of(folder, text, encoding="utf-8"):
    (folder / "export.csv").write_bytes(text.encode(encoding))
    return read_roster(folder / "export.csv")


def filled(roster, column=None, uploads=HANDED_IN, **more):
    """Everyone has five marks of six."""
    results = []
    for id_, name in roster.students:
        student = Submission(id_, name, list(uploads), is_listed=True, **more)
        results.append(Marked(student, marks={1: 5}))
    return gradebook(roster, problem_set(1), column).filled(results, problem_set(1))[0]


@pytest.mark.parametrize(
    ("export", "encoding", "id_", "mark"),
    [
        (CANVAS, "utf-8", "0025", "8.33"),
        (
            CANVAS.replace(",", ";").replace(".00", ",00").replace("; ", " "),
            "utf-8-sig",
            "0025",
            "8,33",
        ),
        (MOODLE, "utf-8-sig", "aa01@uni.example", "83.33"),
        (GERMAN, "utf-8", "aa01@uni.example", '"83,33"'),
        (BLACKBOARD, "utf-16", "aa01", "25"),
        (BRIGHTSPACE, "utf-8", "0041", "10"),
    ],
    ids=["Canvas", "semicolons", "Moodle", "German", "Blackboard", "Brightspace"],
)
def test_only_the_mark_changes(tmp_path, export, encoding, id_, mark):
    if ";" in export:
        export = export.replace('"', "").replace("Student Test", "Test Student")
    roster = roster_of(tmp_path, with_cells(export), encoding)
    assert roster.students[0][0] == id_
    assert filled(roster) == with_cells(export, mark, "5 of 6.").encode(encoding)


def test_a_worksheet_that_excel_saved_goes_back_as_moodle_reads_it(tmp_path):
    saved = io.StringIO()
    rows = csv.reader(io.StringIO(with_cells(GERMAN, "", "Gut.")))
    csv.writer(saved, delimiter=";").writerows([["Kurs 7"], *rows])
    roster = roster_of(tmp_path, saved.getvalue() + "Ende", "cp1252")
    assert filled(roster).decode() == with_cells(GERMAN, '"83,33"', "Gut. 5 of 6.") + "Ende\r\n"


@pytest.mark.parametrize("student", [{"in_doubt": True}, {"uploads": ()}])
def test_a_mark_that_is_there_is_kept_unless_there_is_work_to_replace_it(tmp_path, student):
    export = with_cells(CANVAS, "7.00")
    assert filled(roster_of(tmp_path, export), **student).decode() == export


@pytest.mark.parametrize("column", ["hw 10", "HW 10 (88100)"])
def test_a_column_can_be_chosen(tmp_path, column):
    export = with_cells(CANVAS)
    expected = export.replace("S1,4.00", "S1,4.17").replace("S1,5.00", "S1,4.17")
    assert filled(roster_of(tmp_path, export), column).decode() == expected


@pytest.mark.parametrize(
    ("export", "why"),
    [
        ("Student ID,Name\n1,A\n", "not a platform's export"),
        ("Student,ID,SIS User ID,Section\nA,1,2,S\n", "Make the assignment in Canvas"),
        (CANVAS.replace("HW  1", "Pipes"), "--column one of 'HW 10 (88100)', 'Pipes (88123)'"),
        (CANVAS.replace("HW 10", "HW 1 again"), "--column"),
        (CANVAS.replace("10.00", "0.00"), "no maximum"),
        (CANVAS.replace("Points Possible", ""), "no row of the export starts with"),
        (MOODLE.replace("100.00", "Poor Good"), "no maximum"),
        (MOODLE.replace("Last modified (grade)", "Other"), "Last modified (grade)"),
    ],
    ids=range(8),
)
def test_why_there_is_no_file(tmp_path, export, why):
    roster = roster_of(tmp_path, with_cells(export))
    assert why in gradebook_or_reason(roster, problem_set(1), None)
    with pytest.raises(pf.InputError, match="--column='Quiz' cannot be filled"):
        gradebook_or_reason(roster, problem_set(1), "Quiz")
