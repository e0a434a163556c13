"""Files of problems: the course's five, or a lecturer's own."""

import os
import runpy
import sys
import traceback
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from pipeflow.errors import InputError, brief
from pipeflow.homework.mistakes import LAST_LECTURE
from pipeflow.homework.problem import Problem
from pipeflow.paths import WORKBOOK
from pipeflow.units.convert import is_whole

# Each topic's file, without its ending, in solutions/ and in its folders problems and exercises.
TOPICS = {
    1: "energy_balance",
    2: "non_newtonian_pipe_flow",
    3: "iterative_friction",
    4: "macroscopic_balances",
    5: "compressible_flow",
}


@dataclass(frozen=True)
class ProblemSet:
    path: Path
    topic: int | None  # None for a lecturer's own
    title: str
    problems: tuple[Problem, ...]

    def numbered(self, number: int, noun: str = "problem") -> Problem:
        """One of its problems, counting from 1."""
        if not is_whole(number) or not 1 <= number <= len(self.problems):
            raise InputError(
                f"number={brief(number)} is no {noun} here. Give 1 to {len(self.problems)}."
            )
        return self.problems[number - 1]

    @property
    def name(self) -> str:
        return f"Homework {self.topic}" if self.topic else self.path.stem

    @property
    def lecture(self) -> int:
        """The last lecture that its verdicts may refer to."""
        return self.topic or LAST_LECTURE

    @property
    def marks(self) -> float:
        return sum(problem.marks for problem in self.marked.values())

    @property
    def marked(self) -> dict[int, Problem]:
        """The problems that carry a mark, by their numbers."""
        numbered = enumerate(self.problems, 1)
        return {number: problem for number, problem in numbered if not problem.optional}


def problem_set(topic: int | str | os.PathLike[str], folder: str = "problems") -> ProblemSet:
    """One of the course's by its number, or the problems in a file, in their order there."""
    if is_whole(topic) or str(topic).isdecimal():
        number = int(str(topic))
        if number in TOPICS:
            return _read(WORKBOOK / "solutions" / folder / f"{TOPICS[number]}.py", number, 0)
    if not isinstance(topic, str | os.PathLike) or not os.path.isfile(topic):
        raise InputError(
            f"topic={brief(topic)} does not exist. Give a number from 1 to 5, or the name of a "
            "file of problems that lies beside the notebook, such as 'mine.py'."
        )
    path = Path(topic).resolve()
    return _read(path, None, hash(path.read_bytes()))


@lru_cache(maxsize=32)
def _read(path: Path, topic: int | None, contents: int) -> ProblemSet:
    """`contents` makes an edited file be read again."""
    if topic is None and str(path.parent) not in sys.path:  # it may import a module beside it
        sys.path.append(str(path.parent))
    try:
        names = runpy.run_path(str(path))
    except Exception as problem:
        frames = [f for f in traceback.extract_tb(problem.__traceback__) if f.filename == str(path)]
        where = f", line {frames[-1].lineno}" if frames else ""
        raise InputError(f"{path.name}{where}: {type(problem).__name__}: {problem}") from problem
    problems = tuple(dict.fromkeys(v for v in names.values() if isinstance(v, Problem)))
    if not problems:
        raise InputError(f"{path.name} has no problem. Put @pipeflow.problem(...) above each one.")
    title = (names.get("__doc__") or path.stem).strip().splitlines()[0].rstrip(".")
    return ProblemSet(path, topic, title, problems)
