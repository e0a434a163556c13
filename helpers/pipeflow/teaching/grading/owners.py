"""Whose each file is, and which of a student's notebooks to mark."""

import json
import re
from dataclasses import dataclass, field

from pipeflow.homework.numbers import plain_id
from pipeflow.homework.problem_sets import ProblemSet
from pipeflow.lab.headings import fold
from pipeflow.teaching.grading.download import Upload
from pipeflow.teaching.roster import Roster

_TYPED = re.compile(
    r"""^(?:student_id\s*=|[^#\n]*Homework\([^,)]+,(?:\s*student_id\s*=)?)\s*"""
    r"""(?:"([^"\n]+)"|'([^'\n]+)'|(\w*\d\w*))""",
    re.MULTILINE,
)
_TOPIC = re.compile(r"""^[^#\n]*Homework\(\s*(?:topic\s*=\s*)?["']?([^,)"']+)""", re.MULTILINE)
_ANSWERED = re.compile(r"answer_\d+ *= *(?!None| )|check\(\d+, *(?!answer_| )")
_LOGIN = re.compile(r"\bid\b|id$|user|login|mail|identif|number|nummer|benutzer|usuario")


@dataclass
class Submission:
    """One student's, even if they handed nothing in."""

    student_id: str
    name: str
    uploads: list[Upload] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    cells: list[str] | None = None  # the code to run
    numbers_id: str = ""  # whose numbers it is marked on


def code_in(upload: Upload) -> list[str] | None:
    """Only the code is read, so that no fault in a notebook's metadata matters."""
    try:
        cells = json.loads(upload.data)["cells"]
        return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except (ValueError, KeyError, TypeError, RecursionError):
        return None


def typed_id(cells: list[str] | None) -> str:
    found = _TYPED.findall("\n".join(cells or []))
    return "".join(found[-1]).strip() if found else ""


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", fold(name))


def _same_name(written: str, name: str) -> bool:
    """In either order, and with the words run together as Canvas has them."""
    theirs, ours = "".join(_words(written)), _words(name)
    turns = ("".join(ours[i:] + ours[:i]) for i in range(len(ours)))
    return bool(theirs) and (theirs in turns or sorted(_words(written)) == sorted(ours))


def aliases(roster: Roster, student_id: str) -> set[str]:
    """All that the roster calls a student: numbers, user name and address."""
    cells = roster.cells.get(student_id, {})
    values = [student_id] + [cells[heading] for heading in cells if _LOGIN.search(fold(heading))]
    without_domains = [value.split("@")[0] for value in values]
    return {plain_id(value) for value in values + without_domains} - {""}


def _owners(upload: Upload, roster: Roster, known: dict[str, set[str]]) -> list[str]:
    """Those on the roster whom a file's name could mean."""
    named = {id_ for id_, name in roster.students if _same_name(upload.name, name)}
    keyed: set[str] = set()
    for key in _keys(upload, roster, name_is_listed=bool(named)):
        keyed = {id_ for id_ in known if plain_id(key) in known[id_]}
        if keyed:
            break
    return sorted((named & keyed) or named or keyed)


def _keys(upload: Upload, roster: Roster, name_is_listed: bool) -> list[str]:
    """The words in a file's name that could be a student's ID or user name, the likeliest first."""
    if upload.platform == "Canvas":
        roster_is_from_canvas = "section" in roster.headings
        return [upload.key] if roster_is_from_canvas or not name_is_listed else []
    if upload.platform == "Moodle":
        return [f"participant{upload.key}"]
    if upload.platform == "Brightspace":
        return [upload.key] if name_is_listed else []
    if upload.platform == "Blackboard":
        # The assignment's title comes first, and both it and a user name may hold underscores.
        return [upload.key[underscore.end() :] for underscore in re.finditer("_", upload.key)]
    parts = upload.path.removesuffix(".ipynb").split("/")
    words = re.split(r"[ _\-.()]", parts[-1])
    return parts + [word for word in words if len(word) > 2]


def _stranger(upload: Upload, typed: str) -> tuple[str, str]:
    """What groups the files of someone who is on no roster, and an ID for them."""
    if upload.platform:
        key = upload.key.rpartition("_")[2]
        return f"{upload.platform} {key} {upload.name}", typed or key
    folders = [part for part in upload.path.split("/")[:-1] if not re.match("(?i)homework", part)]
    label = folders[-1] if folders else upload.path.removesuffix(".ipynb")
    return plain_id(typed) or label, typed or label


def gather(uploads: list[Upload], roster: Roster) -> list[Submission]:
    """The roster's students in its order, then anyone else."""
    known = {id_: aliases(roster, id_) for id_, _ in roster.students}
    students = {id_: Submission(id_, name) for id_, name in roster.students}
    owners = [_owners(upload, roster, known) for upload in uploads]
    spoken_for = {found[0] for found in owners if len(found) == 1}
    groups: dict[str, tuple[list[str], list[Upload]]] = {}
    for upload, found in zip(uploads, owners, strict=True):
        if len(found) == 1:
            students[found[0]].uploads.append(upload)
        elif upload.platform or upload.path.lower().endswith(".ipynb") or code_in(upload):
            group = _stranger(upload, typed_id(code_in(upload)))[0]
            groups.setdefault(group, (found, []))[1].append(upload)
    others = []
    for found, files in groups.values():
        typed = _latest_typed_id(files)
        claimed = [id_ for id_ in found or known if plain_id(typed) in known[id_]]
        if len(claimed) == 1 and claimed[0] not in spoken_for:
            students[claimed[0]].uploads += files
            if files[0].platform:
                spoken_for.add(claimed[0])
        else:
            _, student_id = _stranger(files[0], typed)
            stranger = Submission(student_id, files[0].name, files)
            if roster.students:
                stranger.remarks.append(f"Not matched to the roster: {files[0].path}.")
            others.append(stranger)
    return [*students.values(), *others]


def _latest_typed_id(uploads: list[Upload]) -> str:
    for upload in sorted(uploads, key=lambda upload: upload.order, reverse=True):
        if typed := typed_id(code_in(upload)):
            return typed
    return ""


def _is_for(cells: list[str], problems: ProblemSet) -> bool:
    named = [topic.strip() for topic in _TOPIC.findall("\n".join(cells))]
    topics = {int(topic) if topic.isdecimal() else None for topic in named}
    if not topics:  # its first cell was deleted
        return any(re.search(r"answer_\d|\.check\(", cell) for cell in cells)
    return problems.topic in topics or not any(re.search(r"^\d|\.py", topic) for topic in named)


def choose(submission: Submission, problems: ProblemSet, roster: Roster) -> None:
    """Settle the code to run and the ID to mark it on, or else say why there is none."""
    say = submission.remarks.append
    uploads = [upload for upload in submission.uploads if upload.file]
    uploads.sort(key=lambda upload: upload.order)
    read = [(upload, code_in(upload)) for upload in uploads]
    fitting = [(upload, cells) for upload, cells in read if cells and _is_for(cells, problems)]
    for upload, cells in read:
        if cells is None and (not fitting or upload.file.lower().endswith(".ipynb")):
            say(f"{upload.file} cannot be read: {upload.fault or 'it is not a sound notebook'}.")
        elif not fitting:
            say(f"{upload.file} is not the notebook of {problems.name}.")
    if not fitting:
        if not uploads:
            say("Nothing was handed in.")
        return
    worked = [found for found in fitting if any(map(_ANSWERED.search, found[1]))]  # no blank copy
    upload, cells = (worked or fitting)[-1]
    if upload.late:
        say("Handed in late.")
    if len(fitting) > 1:
        say(f"Of {len(fitting)} attempts the latest was marked: {upload.path}.")
    submission.cells = cells
    _settle_id(submission, roster)


def _settle_id(submission: Submission, roster: Roster) -> None:
    """A notebook is marked on the ID that is typed in it, unless that is another student's."""
    say = submission.remarks.append
    typed, own = typed_id(submission.cells), submission.student_id
    submission.numbers_id = typed or own
    others = (id_ for id_, _ in roster.students if id_ != own or own not in roster.cells)
    if not typed:
        say(f"No ID was typed, so it was marked on the numbers of {own}.")
    elif plain_id(typed) == plain_id(own):
        pass
    elif plain_id(typed) not in aliases(roster, own) and plain_id(typed) in map(plain_id, others):
        submission.cells = None
        say(f"Not marked: the notebook has the ID {typed}, which is another student's.")
    else:
        say(f"The notebook has the ID {typed}, not {own}, and was marked on that ID's numbers.")
