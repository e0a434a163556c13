"""Writes the whole record of whichever pipeflow is installed. `record` runs this."""

import json
import shutil
import sys
import tempfile
from pathlib import Path

import nbformat

import pipeflow as pf
from pipeflow.homework.diagnosis import workings
from pipeflow.homework.method import Method
from pipeflow.homework.mistakes import Mistake, Slip
from pipeflow.homework.problem_sets import TOPICS, problem_set
from tests.released import classroom
from tests.released.attributes import attributes
from tests.released.readings import sha256
from tests.released.record_files import record_files
from tests.released.releases import HERE, loaded, save
from tests.released.surface import surface

IDS = ["", "ab123", "007 42", "Zoë.Müller@example.edu"]
LECTURER = HERE / "lecturer"
OWN_SLIPS = {  # those that the lecturer's file asks for, and not those that the package adds
    "syrup_line": [Slip(Mistake.FANNING), Slip(Mistake.RADIUS)],
    "closed_tank": [
        Slip(Mistake.OTHER, "the lid was forgotten"),
        Slip(Mistake.TERM, "the water's weight was left out"),
    ],
    "warm_up": [Slip(Mistake.RADIUS)],
    "farm_pump": [Slip(Mistake.EFFICIENCY), Slip(Mistake.OTHER, "the efficiency was left out")],
}


def numbers_and_range(problem, student_id):
    low, high = workings(problem, student_id).band()
    accepted = [float(f"{low:.7g}"), float(f"{high:.7g}")]
    return {"numbers": problem.numbers(student_id), "unit": problem.unit, "accepted": accepted}


def course_homework(student_id):
    found = {}
    for topic in TOPICS:
        for number, problem in enumerate(problem_set(topic).problems, 1):
            found[f"{topic}.{number}"] = numbers_and_range(problem, student_id)
    return found


def own_homework(path, student_id):
    homework, found = pf.Homework(str(path), student_id), {}
    for number, problem in enumerate(problem_set(path).problems, 1):
        slips = {}
        for slip in OWN_SLIPS.get(problem.name, []):
            wrong = problem.answer(problem.numbers(student_id), Method(mistake=slip))
            answer = f"{wrong:.6g} {problem.unit}"
            if slip in homework.check(number, answer).slips:  # else it is too near another
                slips[answer] = [slip.mistake.name, slip.words]
        found[str(number)] = numbers_and_range(problem, student_id) | {
            "statement": str(homework.statement(number)),
            "words": {n: v for n, v in vars(homework.given(number)).items() if isinstance(v, str)},
            "hints": problem.hints,
            "steps": homework.steps(number),
            "slips": slips,
        }
    return found


def clear_outputs(folder):
    """Keep the record small, and tell `.pipeflow.json` that the cleared files are as laid out."""
    record = loaded(folder / ".pipeflow.json")
    for path in folder.rglob("*.ipynb"):
        notebook = nbformat.read(path, 4)
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.outputs, cell.execution_count = [], None
        path.write_bytes(nbformat.writes(notebook).encode())
        record["files"][path.relative_to(folder).as_posix()] = sha256(path.read_bytes())
    (folder / ".pipeflow.json").write_bytes(json.dumps(record, indent=1).encode())


def record_release(folder, scratch):
    save(folder / "surface.json", surface())
    save(folder / "attributes.json", attributes())
    save(folder / "homework.json", {student: course_homework(student) for student in IDS})
    classroom.run("new", folder / "folder")
    clear_outputs(folder / "folder")
    classroom.run("course", folder / "course")
    record_files(folder)

    roster = Path(shutil.copy(LECTURER / "class.csv", folder))
    problems, assignment = LECTURER / classroom.PROBLEMS, folder / "assignment"
    classroom.run("assignment", problems, assignment, "--roster", roster)
    save(folder / "own_problems.json", {id_: own_homework(problems, id_) for id_ in IDS})
    key = classroom.key_in(assignment / f"{problems.stem}_key.xlsx")
    tables = {
        "course key": classroom.course_key(roster, scratch),
        "marks": classroom.marks(assignment / "students", roster, key, scratch),
    }
    save(folder / "tables.json", tables)


if __name__ == "__main__":
    # It is moved into place at the end, so that a failure leaves no half of a record.
    with tempfile.TemporaryDirectory() as temporary:
        made = Path(temporary, "record")
        made.mkdir()
        record_release(made, Path(temporary))
        shutil.move(made, sys.argv[1])
