"""What each command does. A docstring here is its help."""

import importlib.util
import os
import sys
import tempfile
from pathlib import Path

from pipeflow.cli.folders import RECORD, check_folder, lay_out
from pipeflow.errors import InputError
from pipeflow.homework.problem_sets import TOPICS, problem_set
from pipeflow.paths import WORKBOOK, students_workbook
from pipeflow.teaching.roster import Roster, read_roster
from pipeflow.teaching.spreadsheets import as_xlsx, check_new, write_new

WELCOME = "00_welcome.ipynb"


def new(folder: Path) -> None:
    """lay out the students' workbook, or bring it up to date"""
    lay_out(folder, students_workbook())


def lab(folder: Path | None, options: list[str]) -> None:
    """open the workbook in JupyterLab, laying it out first if need be"""
    if folder is None:
        is_laid_out = Path(RECORD).exists() and Path("notebooks").is_dir()
        here = is_laid_out or Path.cwd() == WORKBOOK
        folder = Path("." if here else "pipeflow-workbook")
    if folder.resolve() != WORKBOOK:
        new(folder)
    settings = [
        "--ip=127.0.0.1",
        f"--LabApp.default_url=/lab/tree/{WELCOME}",
        f"--ServerApp.root_dir={(folder / 'notebooks').resolve()}",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # in a container
        settings.append("--allow-root")
    print("Starting JupyterLab. Keep this window open while you work.", flush=True)
    # The kernel must be this Python's, whatever other Jupyter is installed.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"

    from pipeflow.cli.server import HOW_TO_STOP, serve

    print(HOW_TO_STOP, flush=True)
    serve([*settings, *options])


def handouts(folder: Path, notebooks: Path | None, code: bool) -> None:
    """turn the course's notebooks, or your own, into HTML handouts and slides"""
    from pipeflow.teaching.handouts import pages

    if notebooks:
        found = list(notebooks.glob("*.ipynb"))
    else:
        found = [path for path in WORKBOOK.glob("notebooks/*.ipynb") if path.name != WELCOME]
    files, remarks = pages(sorted(found), code)
    for remark in remarks:
        print(remark, file=sys.stderr)
    if not files:
        raise InputError(
            f"--notebooks={notebooks} holds no notebook. Give a folder of .ipynb files."
        )
    lay_out(folder, {name: html.encode() for name, html in files.items()})


def site(
    folder: Path,
    pyodide: Path | None,
    notebooks: Path | None,
    homework: list[Path],
    also: list[Path],
) -> None:
    """write the whole course as a web site, whose notebooks run in the browser"""
    if importlib.util.find_spec("jupyterlite_pyodide_kernel") is None:
        raise InputError(
            "The site needs JupyterLite. Run: python -m pip install jupyterlite-core==0.6.4 "
            "jupyterlite-pyodide-kernel==0.6.1"
        )
    if also and not notebooks:
        raise InputError(f"--also={also[0]} adds to your own notebooks. Give --notebooks too.")
    check_folder(folder)

    from pipeflow.teaching.site.build import build

    print("Building the site. This takes about a minute.", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        files, remarks = build(Path(scratch), pyodide, notebooks, homework, also)
        for remark in remarks:
            print(remark, file=sys.stderr)
        lay_out(folder, files, replacing=("book/", "lite/"))
    print(f'To try it, run: python -m http.server --bind 127.0.0.1 --directory "{folder}"')
    print("Then open http://127.0.0.1:8000. To publish it, copy the folder to an https server.")


def course(folder: Path) -> None:
    """write an nbgrader course with the five assignments"""
    from pipeflow.teaching.assignments import course_files

    lay_out(folder, course_files())
    print("Next, from that folder: nbgrader generate_assignment homework1")


def assignment(
    problems: Path, folder: Path, roster: Path | None, id_column: str | None, encoding: str | None
) -> None:
    """try your own problems, then write the students' notebook, an nbgrader course and the key"""
    from pipeflow.teaching.assignments import assignment_files
    from pipeflow.teaching.key import answer_key
    from pipeflow.teaching.trial import check_figure, trial

    mine = problem_set(problems.resolve())
    students = _roster(roster, id_column, encoding) if roster else None
    for problem in mine.problems:
        check_figure(problem)
    solved = True
    for problem in mine.problems:
        tried = trial(problem, [id_ for id_, _ in students.students] if students else [])
        print(*tried.lines, sep="\n", flush=True)
        solved &= tried.solved
    if not solved:
        raise InputError(
            "Nothing was written, because some IDs have no solution. Mend the problem, or narrow "
            "its ranges."
        )
    files = assignment_files(mine)
    if students:
        files[f"{mine.name}_key.xlsx"] = as_xlsx(answer_key(students, [mine]))
    lay_out(folder, files)
    print(f"Give students the two files {folder / 'students' / mine.name}.ipynb and .py.")
    if pictures := [problem.figure for problem in mine.problems if problem.picture]:
        print(f"They need these beside them too: {', '.join(map(str, dict.fromkeys(pictures)))}.")
    if not students:
        print(f"For the key, add --roster, or run: pipeflow key ROSTER --homework {problems}")


def key(
    roster: Path, output: Path, homework: str | None, id_column: str | None, encoding: str | None
) -> None:
    """write each student's numbers and answers as a table"""
    from pipeflow.teaching.key import answer_key

    check_new(output)
    sets = [problem_set(topic) for topic in ([homework] if homework else TOPICS)]
    found = _roster(roster, id_column, encoding)
    write_new(output, answer_key(found, sets))
    total = len(found.students)
    noun = "students" if total > 1 else "student"
    print(f"Wrote {output}, for {total} {noun}.")


def grade(
    submissions: Path,
    homework: str,
    roster: Path | None,
    output: Path,
    time_limit: int,
    id_column: str | None,
    encoding: str | None,
    column: str | None,
) -> None:
    """mark the notebooks that a class handed in. Their code runs with your rights"""
    if importlib.util.find_spec("nbgrader") is None:
        raise InputError("Marking needs nbgrader. Run: python -m pip install nbgrader")
    if time_limit < 1:
        raise InputError(f"--time-limit={time_limit} must be 1 or more seconds.")

    from pipeflow.teaching.grading.batch import grade_class

    students = _roster(roster, id_column, encoding) if roster else Roster()
    report = grade_class(submissions, problem_set(homework), students, output, time_limit, column)
    print(*report.lines, sep="\n", flush=True)
    if report.failures:
        ids = ", ".join(result.submission.student_id for result in report.failures)
        raise InputError(
            f"The marker failed, so these marks are empty: {ids}. The first failure was "
            f"{report.failures[0].failure}. Mend that, and run it again with another --output."
        )


def _roster(path: Path, id_column: str | None, encoding: str | None) -> Roster:
    roster = read_roster(path, id_column, encoding)
    for note in roster.notes:
        print(note, file=sys.stderr)
    return roster
