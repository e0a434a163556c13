"""Signs that a lecturer's file is not for the public. They can be wrong in either direction."""

import re
from pathlib import Path, PurePosixPath

from nbformat import NotebookNode

from pipeflow.lab.headings import fold
from pipeflow.paths import WORKBOOK
from pipeflow.teaching.lectures import first_heading
from pipeflow.teaching.roster import lists_people

# As `fold` writes them, in the four languages that a roster may have.
_OF_SOLUTIONS = (
    r"solutions?|solns?|sols?|answers?|mark(ing)? ?schemes?|staff only|instructors?|private"
    r"|corriges?|reponses|\w*loe?sung(en)?|solucion(es|ario)?|respuestas"
)
_OF_MARKS = r"keys?(?! [a-z]{4})|roster|class ?list|grades?(?! ?lines?)|gradebook|marks|scores"
_IN_A_TITLE = re.compile(rf"(?<![a-z])({_OF_SOLUTIONS})(?![a-z])")
_IN_A_NAME = re.compile(rf"(?<![a-z])({_OF_SOLUTIONS}|{_OF_MARKS})(?![a-z])")
_MARKER = re.compile(r"### BEGIN (SOLUTION|HIDDEN TESTS)")
_TABLES = (".csv", ".tsv", ".txt", ".xls", ".xlsx")


def proof_of_solutions(path: Path, cells: list[NotebookNode]) -> str:
    """What marks a notebook as a solution beyond doubt, if anything does."""
    if path.resolve().parent.name == "solutions" and (WORKBOOK / "solutions" / path.name).exists():
        return "it is one of the course's solutions"
    for cell in cells:
        if marker := _MARKER.search(cell.source):
            return f"it has {marker[0]!r}"
        if "solution" in cell.metadata.get("tags", []):
            return "a cell is tagged 'solution'"
    return ""


def sign_of_privacy(name: str, path: Path, cells: list[NotebookNode]) -> str:
    """`name` is its path within the lecturer's folder. Only a notebook has `cells`."""
    within = PurePosixPath(name).with_suffix("").as_posix()
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", within)  # as in WorkedSolutions
    if word := _IN_A_NAME.search(fold(spaced)):
        return f"its name has {word[0]!r}"
    if cells and path.resolve().parent.name == "solutions":
        return "its folder is called 'solutions'"
    if word := _IN_A_TITLE.search(fold(first_heading(cells))):
        return f"its title has {word[0]!r}"
    if path.suffix.lower() in _TABLES and lists_people(path):
        return "it seems to list people"
    return ""
