"""What a notebook's code shows without being run: its homework, its ID and how much is answered."""

import json
import re
from typing import NamedTuple

from pipeflow.homework.problem_sets import ProblemSet
from pipeflow.teaching.grading.download import Upload

_VALUE = r"""(?:"[^"\n]*"|'[^'\n]*'|\w+)"""
_EVENTS = re.compile(
    rf"""(?:^[ \t]*(?P<sheet>\w+)[ \t]*=[ \t]*)?[\w.]*\bHomework\(\s*(?:topic\s*=\s*)?"""
    rf"""(?P<topic>{_VALUE})\s*(?:,\s*(?:student_id\s*=\s*)?(?P<id>{_VALUE}))?"""
    rf"""|^(?P<variable>\w+)[ \t]*=[ \t]*(?P<value>{_VALUE})[ \t]*(?:#.*)?$"""
    r"""|\b(?P<used>\w+)\.(?:given|check|show)\((?P<number>\d+)""",
    re.MULTILINE,
)
_NAMED = re.compile(r"\banswer_(\d+)(?:\[[^]]*\])? *=(?!=) *(\{[^}]*\}|.*)")
_CHECKED = re.compile(r"(?<!your_turn)\.check\((\d+), *(?!answer_| )")
_BLANK = re.compile(r"""None\b.*|\{(\s*["'][^"']*["']: *None,?)*\s*\}""")


class Sheet(NamedTuple):
    """One `Homework(topic, student_id)`."""

    topic: str
    student_id: str
    uses: int  # how many problems are worked with it
    is_named: bool  # whether it is called `homework`, as in the notebook that was handed out


def code_in(upload: Upload) -> list[str] | None:
    """Only the code is read, so that no fault in a notebook's metadata matters."""
    try:
        cells = json.loads(upload.data)["cells"]
        return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except (ValueError, KeyError, TypeError, RecursionError):
        return None


def _without_comments(cells: list[str] | None) -> str:
    return re.sub(r"(?m)^[ \t]*#.*", "", "\n".join(cells or []))


def sheets_in(cells: list[str] | None) -> list[Sheet]:
    """Each homework that the code opens, with the one that most of the work is done on first."""
    variables: dict[str, str] = {}
    bound: dict[str, tuple[str, str]] = {}
    worked: dict[tuple[str, str], set[str]] = {}
    named = set()

    def meaning(written: str) -> str:
        if written.startswith(("'", '"')):
            return written[1:-1].strip()
        # An ID that was typed without its quotes has a digit.
        return variables.get(written, written if re.search(r"\d", written) else "")

    for event in _EVENTS.finditer(_without_comments(cells)):
        if event["topic"]:
            sheet = (meaning(event["topic"]), meaning(event["id"] or ""))
            worked.setdefault(sheet, set())
            bound[event["sheet"]] = sheet
            if event["sheet"] == "homework":
                named.add(sheet)
        elif event["variable"]:
            variables[event["variable"]] = meaning(event["value"])
        elif event["used"] in bound:
            worked[bound[event["used"]]].add(event["number"])
        elif event["used"] == "homework":  # the line that opens it was deleted
            worked.setdefault(("", variables.get("student_id", "")), set()).add(event["number"])
    if variables.get("student_id"):
        sheet = ("", variables["student_id"])
        worked.setdefault(sheet, set())
        named.add(sheet)
    sheets = [Sheet(*sheet, len(numbers), sheet in named) for sheet, numbers in worked.items()]
    return sorted(sheets, key=lambda sheet: -sheet.uses)


def typed_id(cells: list[str] | None) -> str:
    """The ID that the work was done with. One that a cell only looks at does not count."""
    for place, sheet in enumerate(sheets_in(cells)):
        if sheet.student_id and (place == 0 or sheet.is_named):
            return sheet.student_id
    return ""


def is_homework(cells: list[str] | None) -> bool:
    code = _without_comments(cells)
    return bool(re.search(r"Homework\(|answer_\d|(?<!your_turn)\.check\(", code))


def is_for(cells: list[str], problems: ProblemSet) -> bool:
    sheets = sheets_in(cells)
    topic = sheets[0].topic if sheets else ""
    if topic.isdecimal():
        return int(topic) == problems.topic
    if topic.endswith(".py"):
        return problems.topic is None
    return is_homework(cells)


def answered(cells: list[str]) -> int:
    """How many problems have an answer written for them."""
    code = _without_comments(cells)
    numbers = {number for number, value in _NAMED.findall(code) if not _BLANK.fullmatch(value)}
    return len(numbers | set(_CHECKED.findall(code)))


def is_scratch(upload: Upload, cells: list[str], problems: ProblemSet) -> bool:
    """Whether it is anything other than the notebook that was handed out, or a copy of that."""
    if re.match(r"(?i)untitled|scratch", upload.file):
        return True
    places = {number for number, _ in _NAMED.findall(_without_comments(cells))}
    return len(places) <= len(problems.marked) / 2
