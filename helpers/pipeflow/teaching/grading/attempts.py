"""Which of a student's notebooks to mark, and on whose numbers."""

from dataclasses import replace

from pipeflow.homework.numbers import plain_id
from pipeflow.homework.problem_sets import ProblemSet
from pipeflow.teaching.grading.download import Upload
from pipeflow.teaching.grading.notebooks import (
    answered,
    code_in,
    is_for,
    is_scratch,
    sheets_in,
    typed_id,
)
from pipeflow.teaching.grading.owners import Submission, aliases
from pipeflow.teaching.roster import PARTICIPANT, Roster

Attempt = tuple[Upload, list[str]]
MOST_RIVALS = 3  # each takes as long to mark as another student


def choose(submission: Submission, problems: ProblemSet, roster: Roster) -> None:
    """Settle the code to run and the ID to mark it on, or else say why there is none."""
    say = submission.remarks.append
    uploads = [upload for upload in submission.uploads if upload.file]
    uploads.sort(key=lambda upload: upload.order)
    read = [(upload, code_in(upload)) for upload in uploads]
    fitting = [(upload, cells) for upload, cells in read if cells and is_for(cells, problems)]
    for upload, cells in read:
        if cells is None and (not fitting or upload.file.lower().endswith(".ipynb")):
            say(f"{upload.file} cannot be read: {upload.fault or 'it is not a sound notebook'}.")
        elif not fitting:
            say(f"{upload.file} is not the notebook of {problems.name}.")
    if not fitting:
        if not uploads and not submission.in_doubt:
            say("Nothing was handed in.")
        return
    first, *others = _worth_marking(fitting, problems)
    for attempt in others:
        rival = replace(submission, remarks=list(submission.remarks), rivals=[])
        _settle(rival, attempt, len(fitting), roster)
        submission.rivals.append(rival)
    _settle(submission, first, len(fitting), roster)


def _settle(submission: Submission, attempt: Attempt, count: int, roster: Roster) -> None:
    upload, submission.cells = attempt
    submission.notebook = upload
    if upload.late:
        submission.remarks.append("Handed in late.")
    if count > 1:
        submission.remarks.append(f"Of {count} notebooks, this one was marked: {upload.path}.")
    _settle_id(submission, roster)


def _worth_marking(attempts: list[Attempt], problems: ProblemSet) -> list[Attempt]:
    """The latest that is not blank, and then any that may be the finished one instead.

    Those are a scratch notebook with more answers, and one that was handed in with the latest.
    """
    scratch = [attempt for attempt in attempts if is_scratch(*attempt, problems)]
    proper = [attempt for attempt in attempts if attempt not in scratch]
    worked = [attempt for attempt in proper if answered(attempt[1])]
    if not worked:
        return [max([*proper[-1:], *reversed(scratch)], key=lambda attempt: answered(attempt[1]))]
    latest, cells = worked[-1]
    rivals = [attempt for attempt in scratch if answered(attempt[1]) > answered(cells)]
    rivals += [attempt for attempt in worked if _came_together(attempt[0], latest)]
    rivals = [attempt for attempt in rivals if attempt[1] != cells]
    rivals.sort(key=lambda attempt: -answered(attempt[1]))
    return [worked[-1], *rivals[:MOST_RIVALS]]


def _came_together(one: Upload, other: Upload) -> bool:
    if one.archive or other.archive:
        return one.archive == other.archive
    return one.order == other.order


def _worked_with(submission: Submission, own: set[str]) -> str:
    """The typed ID. If the notebook has several, the student's own comes first."""
    sheets = sheets_in(submission.cells)
    is_blank = not sheets or not sheets[0].student_id
    for sheet in sheets:
        if plain_id(sheet.student_id) in own and (sheet.uses or is_blank):
            return sheet.student_id
    if is_blank and submission.is_listed:
        return ""
    return typed_id(submission.cells)


def _settle_id(submission: Submission, roster: Roster) -> None:
    """A notebook is marked on the ID that is typed in it, unless that is another student's."""
    say, own = submission.remarks.append, submission.student_id
    own_aliases = aliases(roster, own)
    typed = _worked_with(submission, own_aliases)
    submission.numbers_id = typed or own
    listed = [plain_id(id_) for id_, _ in roster.students]
    if submission.in_doubt:
        if not typed:
            submission.cells = None
    elif PARTICIPANT.fullmatch(own):  # Moodle hides who it is, so only the typed ID can be used
        if not typed:
            submission.cells = None
            submission.doubt("no ID was typed, and the roster has none.")
    elif not typed:
        say(f"No ID was typed, so it was marked on the numbers of {own}.")
    elif plain_id(typed) not in own_aliases and plain_id(typed) in listed:
        if submission.is_a_groups:
            submission.doubt(f"the notebook has the ID {typed}, who may be in the same group.")
        else:
            submission.cells = None
            say(f"Not marked: the notebook has the ID {typed}, which is another student's.")
    elif plain_id(typed) != plain_id(own):
        say(f"The notebook has the ID {typed}, not {own}, and was marked on that ID's numbers.")
