"""What runs inside a student's kernel. It only writes answers down; they are marked outside."""

import contextlib
import json
import os
import re
import sys
from pathlib import Path
from typing import Any

import numpy as np

from pipeflow.errors import InputError
from pipeflow.homework.marking import Verdict
from pipeflow.homework.numbers import plain_id
from pipeflow.homework.parts import is_right, joined, read_part, split
from pipeflow.homework.problem_sets import TOPICS, problem_set
from pipeflow.homework.sheet import Homework

MOST_BYTES = {"RLIMIT_DATA": 3_000_000_000, "RLIMIT_FSIZE": 200_000_000}  # memory, and one file
SOURCES = ("named", "checked", "elsewhere")  # answer_N, a check, and a check under another ID
_INSTALLER = re.compile(r"\b(pip[\d.x]*|conda|(micro)?mamba|uv|poetry|apt(-get)?|brew)\b")


def start(shell: Any, topic: Any, student_id: str, record: str) -> None:
    """Keep in `record` each problem's last checked answer, and its last `answer_N`."""
    pf = sys.modules["pipeflow"]  # as the student imports it
    problems = problem_set(topic).problems
    found: dict[str, list[Any]] = {}

    def note(number: int, source: str, answer: object) -> dict[str, float]:
        """Write down each part that was sent, and return those that could be read."""
        problem, values = problems[number - 1], {}
        sent, fault = split(problem, answer)
        for name, part in problem.asked.items():
            key = f"{number} {source} {name}"
            if name in sent:
                try:
                    values[name] = read_part(sent[name], part)
                    found[key] = [values[name], ""]
                except InputError as unreadable:
                    found[key] = [None, str(unreadable)]
                except Exception:  # one strange answer must not stop the rest from being kept
                    found[key] = [None, "the answer cannot be read."]
            elif fault:
                found.setdefault(key, [None, fault])
        return values

    class Recording(Homework):
        """It has the marker's ID whatever was typed, and spends no time on drawings or advice."""

        def __init__(self, topic: Any, student_id: Any = "") -> None:
            super().__init__(topic if str(topic) in map(str, TOPICS) else marked, forced)
            is_own = plain_id(str(student_id)) in ("", plain_id(forced))
            self._source = "checked" if is_own else "elsewhere"

        def show(self, number: int) -> None:
            self.statement(number)

        def check(self, number: int, answer: Any = None, **steps: Any) -> Verdict:
            problem, _ = self._problem(number)
            if problem not in problems:
                return super().check(number, answer, **steps)
            values, verdicts = note(number, self._source, answer), {}
            for name, part in problem.asked.items():
                verdicts[name] = Verdict(
                    name in values and is_right(part, forced, values[name]), ""
                )
            return joined(problem, verdicts)

        def grade(self, number: int, answer: Any = None) -> None:
            self.check(number, answer)

    def after_a_cell(_: object) -> None:
        for number in range(1, len(problems) + 1):
            note(number, "named", shell.user_ns.get(f"answer_{number}"))
        Path(f"{record}.partial").write_text(json.dumps(found))
        os.replace(f"{record}.partial", record)

    marked, forced = topic, student_id
    vars(pf)["Homework"] = Recording
    # What the first cell defines, in case it was deleted.
    shell.user_ns.update(
        pf=pf, np=np, q=pf.quantity, g=pf.g, R=pf.quantity(1, "molar_gas_constant")
    )
    shell.user_ns.update(student_id=student_id, homework=Recording(topic))
    shell.events.register("post_run_cell", after_a_cell)
    _go_on_after_errors(shell)
    _skip_installers(shell)
    sys.stdout = sys.stderr = open(os.devnull, "w", encoding="utf-8")
    with contextlib.suppress(ImportError, ValueError, OSError):  # Windows has no such limits
        import resource

        for name, size in MOST_BYTES.items():
            resource.setrlimit(getattr(resource, name), (size, size))


def _go_on_after_errors(shell: Any) -> None:
    """A line that works only on the student's machine must not cost them the rest of its cell."""
    run_statements = shell.run_ast_nodes

    async def one_at_a_time(statements: list[Any], name: str, **options: Any) -> bool:
        result, errors = options["result"], []
        for statement in statements:
            shown = options["interactivity"] if statement is statements[-1] else "none"
            if await run_statements([statement], name, **options | {"interactivity": shown}):
                errors.append(result.error_in_exec or result.error_before_exec)
        if errors:
            result.error_in_exec = errors[0]
        return bool(errors)

    shell.run_ast_nodes = one_at_a_time


def _skip_installers(shell: Any) -> None:
    """`%pip`, `!pip` and their like do nothing. Other ways to pip meet `running.NO_INSTALLING`."""

    def guarded(run_command: Any) -> Any:
        def unless_it_installs(command: str, *more: Any, **options: Any) -> Any:
            if _INSTALLER.search(command):
                return None
            # One call deeper, IPython would look for {names} in this function.
            return run_command(shell.var_expand(command, depth=1), *more, **options)

        return unless_it_installs

    shell.system, shell.getoutput = guarded(shell.system), guarded(shell.getoutput)
    for name in ("pip", "conda", "mamba", "micromamba", "uv"):
        shell.register_magic_function(lambda line: None, "line", name)
