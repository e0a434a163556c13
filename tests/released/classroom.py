"""What a lecturer does with whichever pipeflow is installed, for the recorder and the tests."""

import csv

import openpyxl

from pipeflow.cli import main

PROBLEMS = "week3.py"


def run(*arguments):
    assert main([str(argument) for argument in arguments]) == 0


def key_in(path):
    """The rows of a key, with its headings first."""
    rows = openpyxl.load_workbook(path).active.iter_rows(values_only=True)
    return [list(row) for row in rows]


def course_key(roster, folder):
    run("key", roster, "-o", folder / "key.xlsx")
    return key_in(folder / "key.xlsx")


def answered(notebook, student_id, key, wrong=()):
    """A notebook's text, with an ID and the key's answers typed in. The `wrong` ones are 0."""
    text = notebook.read_text(encoding="utf-8")
    text = text.replace(r"student_id = \"\"", f"student_id = '{student_id}'")
    for owner, _, _, number, _, answer, unit in key[1:]:
        if owner == student_id:
            typed = f"{0 if number in wrong else answer} {unit or ''}"
            text = text.replace(f"answer_{number} = None", f"answer_{number} = '{typed}'")
    return text


def marks(students, roster, key, folder):
    """The rows of marks.csv. One student is right, one has two wrong, and one sends nothing."""
    notebook, handed_in = (students / PROBLEMS).with_suffix(".ipynb"), folder / "handed_in"
    handed_in.mkdir()
    for student_id, wrong in (("ab123", ()), ("007 42", (2, 7))):
        text = answered(notebook, student_id, key, wrong)
        (handed_in / f"{student_id}.ipynb").write_text(text, encoding="utf-8")
    output = folder / "marks.csv"
    run("grade", handed_in, "--homework", students / PROBLEMS, "--roster", roster, "-o", output)
    with output.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))
