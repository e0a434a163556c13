"""The answer key: every student's numbers and answers, as a table."""

from pipeflow.homework.problem_sets import ProblemSet
from pipeflow.teaching.progress import counted
from pipeflow.teaching.roster import Roster
from pipeflow.teaching.spreadsheets import Rows
from pipeflow.units.numbers import figures


def answer_key(roster: Roster, sets: list[ProblemSet]) -> Rows:
    """The marked problems of each set, with a row for each part."""
    rows: Rows = [["ID", "Name", "Homework", "Problem", "Numbers", "Answer", "Unit"]]
    for student_id, name in counted(roster.students, len(roster.students), "Student"):
        for problems in sets:
            for number, problem in problems.marked.items():
                numbers = problem.numbers(student_id)
                given = "; ".join(f"{name} = {value}" for name, value in numbers.items())
                homework = problems.topic or problems.name
                for part in problem.asked.values():
                    label = f"{number} ({part.part})" if part.part else number
                    found = part.answer(numbers)
                    answer = part.in_words(found) if part.choices else float(figures(found, 5))
                    unit = f"{part.unit} {part.basis or ''}".strip()
                    rows.append([student_id, name, homework, label, given, answer, unit])
    return rows
