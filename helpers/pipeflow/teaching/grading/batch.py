"""From a download to the marks, the file to import and the pages."""

import multiprocessing
import os
import re
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path
from typing import NamedTuple

from pipeflow.errors import InputError
from pipeflow.homework.numbers import plain_id
from pipeflow.homework.problem_sets import ProblemSet
from pipeflow.teaching.grading.attempts import choose
from pipeflow.teaching.grading.download import read_download
from pipeflow.teaching.grading.gradebooks import Gradebook, gradebook_or_reason
from pipeflow.teaching.grading.marks import Marked, failed, marked, rounded
from pipeflow.teaching.grading.owners import Submission, gather
from pipeflow.teaching.grading.pages import class_page, feedback
from pipeflow.teaching.progress import counted
from pipeflow.teaching.roster import Roster
from pipeflow.teaching.spreadsheets import CHANGEABLE, Rows, check_new, write_new

SPOILT = rf"(?![1-9]\d{{0,10}}$)(?:{CHANGEABLE})"  # a short whole number survives as it is


class Report(NamedTuple):
    lines: list[str]  # what was written
    failures: list[Marked]  # those whom the marker itself failed to mark


def _pool(workers: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))


def _mark_all(submissions: list[Submission], problems: ProblemSet, limit: int) -> list[Marked]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    topic = problems.topic or str(problems.path)
    pool = _pool(min(cores or 1, 60))
    try:
        jobs = [pool.submit(marked, submission, topic, limit) for submission in submissions]
        for _ in counted(as_completed(jobs), len(jobs), "Student"):
            pass
    finally:
        pool.shutdown(cancel_futures=True)
    results = []
    for submission, job in zip(submissions, jobs, strict=True):
        if job.exception():  # one process that dies takes the whole pool with it
            with _pool(1) as alone:
                job = alone.submit(marked, submission, topic, limit)
        failure = job.exception()
        results.append(failed(submission, failure) if failure else job.result())
    return results


def grade_class(
    source: Path,
    problems: ProblemSet,
    roster: Roster,
    output: Path,
    limit: int,
    column: str | None = None,
) -> Report:
    """Write every file, and say what was written."""
    check_new(output)
    for path in output.parent.iterdir():
        if re.fullmatch(_beside(output), path.name):
            raise InputError(f"{path} exists already. Remove it, or choose a name with --output.")
    if not problems.marked:
        raise InputError(f"Every problem of {problems.name} is optional, so none can be marked.")
    book = gradebook_or_reason(roster, problems, column)
    submissions = gather(read_download(source), roster)
    if not any(submission.uploads for submission in submissions):
        raise InputError(f"{source} has no notebook in it. Download the submissions again.")
    for submission in submissions:
        choose(submission, problems, roster)
    _remark_on_shared_ids(submissions)
    results = _mark_all(submissions, problems, limit)

    write_new(output, _table_of_marks(results, problems), SPOILT)
    said = [f"{output}: a row of marks for each student, {len(results)} in all."]
    if in_doubt := [one.student_id for one in submissions if one.in_doubt]:
        said.append(f"  No mark, as an owner or an ID is in doubt: {', '.join(in_doubt)}.")
    stem = output.parent / output.stem
    said += [book] if isinstance(book, str) else _write_import(stem, book, results, problems)
    Path(f"{stem}_class.html").write_bytes(class_page(results, problems))
    _write_feedback(Path(f"{stem}_feedback"), results, problems)
    noted = sum(bool(result.submission.remarks) for result in results)
    said.append(f"{stem}_feedback: a page for each student.")
    said.append(f"{stem}_class.html: what the class missed, and whom to look at ({noted}).")
    return Report(said, [result for result in results if result.failure])


def _write_import(
    stem: Path, book: Gradebook, results: list[Marked], problems: ProblemSet
) -> list[str]:
    platform, column = book.roster.platform, book.column
    path = Path(f"{stem}_{platform.lower()}.csv")
    data, notes = book.filled(results, problems)
    path.write_bytes(data)
    notebooks = [result.submission.notebook for result in results]
    if platform == "Canvas" and any(notebook and notebook.anonymous for notebook in notebooks):
        notes.append("  Canvas imports no marks for an assignment while it is still anonymous.")
    filled = f"{column.heading!r} filled out of {column.most}"
    return [f"{path}: your export with {filled}, for {platform} to import.", *notes]


def _remark_on_shared_ids(submissions: list[Submission]) -> None:
    to_run = [submission for submission in submissions if submission.cells]
    users = Counter(plain_id(submission.numbers_id) for submission in to_run)
    for submission in to_run:
        if users[plain_id(submission.numbers_id)] > 1:
            submission.remarks.append(f"Another notebook has the ID {submission.numbers_id} too.")


def _table_of_marks(results: list[Marked], problems: ProblemSet) -> Rows:
    headings = [f"problem_{number}" for number in problems.marked]
    rows: Rows = [["id", "name", "score", *headings, "remarks"]]
    for result in results:
        student = result.submission
        marks = [result.earned, *(result.marks.get(number, 0) for number in problems.marked)]
        cells = [rounded(mark) if result.has_mark else None for mark in marks]
        rows.append([student.student_id, student.name, *cells, result.remarks])
    return rows


def _write_feedback(folder: Path, results: list[Marked], problems: ProblemSet) -> None:
    folder.mkdir()
    for result in results:
        name = re.sub(r"[^\w@-]+", "_", result.submission.student_id)[:80]
        while (folder / f"{name}.html").exists():
            name += "_"
        (folder / f"{name}.html").write_bytes(feedback(result, problems))


def _beside(output: Path) -> str:
    kinds = r"(canvas|moodle|blackboard|brightspace)\.csv|class\.html|feedback"
    return f"{re.escape(output.stem)}_({kinds})"
