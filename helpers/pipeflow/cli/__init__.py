"""The `pipeflow` command."""

import argparse
import io
import sys
from collections.abc import Callable
from pathlib import Path

from pipeflow.cli import commands
from pipeflow.errors import InputError
from pipeflow.version import __version__

__all__ = ["main"]

HOMEWORK_HELP = "1 to 5, or your own file of problems"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="pipeflow", description="The fluid-flow workbook.")
    parser.add_argument("--version", action="version", version=f"pipeflow {__version__}")
    choices = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Callable[..., None]) -> argparse.ArgumentParser:
        its_own = choices.add_parser(
            run.__name__, help=run.__doc__, description=run.__doc__, allow_abbrev=False
        )
        its_own.set_defaults(run=run)
        return its_own

    new = command(commands.new)
    new.add_argument("folder", metavar="DIR", type=Path)

    lab = command(commands.lab)
    lab.add_argument("folder", metavar="DIR", type=Path, nargs="?")
    lab.epilog = "Other options, such as --port=8890, go to JupyterLab."

    handouts = command(commands.handouts)
    handouts.add_argument("folder", metavar="DIR", type=Path)
    handouts.add_argument(
        "--notebooks", metavar="DIR", type=Path, help="every notebook in this folder"
    )
    handouts.add_argument("--code", action="store_true", help="show code on the slides")

    site = command(commands.site)
    site.add_argument("folder", metavar="DIR", type=Path)
    site.add_argument(
        "--pyodide", metavar="ARCHIVE", type=Path, help="serve Python from the site itself"
    )
    site.add_argument(
        "--notebooks", metavar="DIR", type=Path, help="add your own, with the files that they name"
    )
    site.add_argument(
        "--also",
        metavar="PATH",
        type=Path,
        action="append",
        default=[],
        help="with --notebooks: a subfolder's notebooks, or a file that was left out",
    )
    site.add_argument(
        "--homework",
        metavar="PROBLEMS",
        type=Path,
        action="append",
        default=[],
        help="add your own file of problems. It may be repeated",
    )

    course = command(commands.course)
    course.add_argument("folder", metavar="DIR", type=Path)

    assignment = command(commands.assignment)
    assignment.add_argument("problems", metavar="PROBLEMS", type=Path, help="a .py file")
    assignment.add_argument("folder", metavar="DIR", type=Path)
    assignment.add_argument("--roster", type=Path, help="the class list")
    _add_roster_options(assignment)

    key = command(commands.key)
    key.add_argument("roster", metavar="ROSTER", type=Path, help="CSV, text, xls or xlsx")
    _add_output(key, "answer_key.xlsx")
    key.add_argument("--homework", help=HOMEWORK_HELP)
    _add_roster_options(key)

    grade = command(commands.grade)
    grade.add_argument("submissions", metavar="SUBMISSIONS", type=Path, help="a zip or a folder")
    grade.add_argument(
        "--time-limit", metavar="SECONDS", type=int, default=20, help="for each cell (20)"
    )
    _add_output(grade, "marks.csv")
    grade.add_argument("--homework", required=True, help=HOMEWORK_HELP)
    grade.add_argument("--roster", type=Path, help="the class list, or a platform's export")
    grade.add_argument("--column", metavar="HEADING", help="the export's column to fill")
    _add_roster_options(grade)
    return parser


def _add_output(command: argparse.ArgumentParser, default: str) -> None:
    command.add_argument(
        "-o", "--output", type=Path, default=Path(default), help=f".xlsx or .csv ({default})"
    )


def _add_roster_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("--id-column", metavar="HEADING", help="the roster's column of IDs")
    command.add_argument("--encoding", help="of an old text roster, such as cp1250")


def main(arguments: list[str] | None = None) -> int:
    """Run a command, and return its exit status.

    Parameters
    ----------
    arguments : The words after `pipeflow`, such as ["new", "my-folder"]. Without it, they are taken
        from the command line.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a Windows console may lack a name's letters
    parser = _parser()
    options, rest = parser.parse_known_args(arguments)
    settings = vars(options)
    run = settings.pop("run")
    if run is commands.lab:
        settings["options"] = rest
    elif rest:
        parser.error(f"unrecognised arguments: {' '.join(rest)}")
    try:
        return run(**settings) or 0
    except (InputError, OSError) as problem:
        print(f"pipeflow: {problem}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
