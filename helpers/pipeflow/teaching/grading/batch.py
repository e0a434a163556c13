"""From a download to the marks, the file to import and the pages."""

import multiprocessing
import os
import re
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path

from pipeflow.errors import InputError
from pipeflow.homework.numbers import plain_id
from pipeflow.homework.problem_sets import ProblemSet
from pipeflow.teaching.grading.download import read_download
from pipeflow.teaching.grading.gradebooks import gradebook, platform_of
from pipeflow.teaching.grading.marks import Marked, marked
from pipeflow.teaching.grading.owners import Submission, choose, gather
from pipeflow.teaching.grading.pages import class_page, feedback
from pipeflow.teaching.progress import counted
from pipeflow.teaching.roster import Roster
from pipeflow.teaching.spreadsheets import CHANGEABLE, Rows, as_csv, check_new, write_new

FORMULA = r"[=+\-@]"  # a platform must get its IDs back as it wrote them, so only these are marked
SPOILT = rf"(?![1-9]\d{{0,10}}$)(?:{CHANGEABLE})"  # a short whole number survives as it is


def _mark_all(submissions: list[Submission], problems: ProblemSet, limit: int) -> list[Marked]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    topic = problems.topic or str(problems.path)
    pool = ProcessPoolExecutor(min(cores or 1, 60), multiprocessing.get_context("spawn"))
    try:
        jobs = [pool.submit(marked, submission, topic, limit) for submission in submissions]
        for _ in counted(as_completed(jobs), len(jobs), "Student"):
            pass
        return [job.result() for job in jobs]
    finally:
        pool.shutdown(cancel_futures=True)


def grade_class(
    source: Path, problems: ProblemSet, roster: Roster, output: Path, limit: int
) -> list[str]:
    """Write every file, and say what was written."""
    check_new(output)
    for path in output.parent.iterdir():
        if re.fullmatch(_beside(output), path.name):
            raise InputError(f"{path} exists already. Remove it, or choose a name with --output.")
    submissions = gather(read_download(source), roster)
    if not any(submission.uploads for submission in submissions):
        raise InputError(f"{source} has no notebook in it. Download the submissions again.")
    for submission in submissions:
        choose(submission, problems, roster)
    _remark_on_shared_ids(submissions)
    results = _mark_all(submissions, problems, limit)

    write_new(output, _table_of_marks(results, problems), SPOILT)
    said = [f"{output}: a row of marks for each student, {len(results)} in all."]
    stem = output.parent / output.stem
    if platform := platform_of(results, roster):
        table = gradebook(platform, problems.name, len(problems.marked), results, roster)
        to_import = f"{stem}_{platform.lower()}.csv"
        Path(to_import).write_bytes(as_csv(table, FORMULA, "utf-8"))
        said.append(f"{to_import}: the same, for {platform} to import.")
    Path(f"{stem}_class.html").write_bytes(class_page(results, problems))
    _write_feedback(Path(f"{stem}_feedback"), results, problems)
    noted = sum(bool(result.submission.remarks) for result in results)
    said.append(f"{stem}_feedback: a page for each student.")
    said.append(f"{stem}_class.html: what the class missed, and whom to look at ({noted}).")
    return said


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
        marks = [1 if result.verdicts.get(number) else 0 for number in problems.marked]
        rows.append([student.student_id, student.name, result.score, *marks, result.remarks])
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
