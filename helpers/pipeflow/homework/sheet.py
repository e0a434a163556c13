"""One student's homework on one topic."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from pipeflow.homework.diagnosis import workings
from pipeflow.homework.given import Given
from pipeflow.homework.marking import Verdict
from pipeflow.homework.method import Method
from pipeflow.homework.numbers import plain_id
from pipeflow.homework.parts import (
    PartsVerdict,
    earned,
    how_to_answer,
    mark_problem,
    split,
    steps_of,
)
from pipeflow.homework.problem import Numbers, Problem
from pipeflow.homework.problem_sets import problem_set
from pipeflow.physics.core.cases import changed
from pipeflow.physics.core.result import Result
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.units.convert import UNKNOWN
from pipeflow.units.dimensions import AnyQuantity
from pipeflow.units.display import text
from pipeflow.units.printing import Printable, Words
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.page import Page, Table

PRACTICE = (
    "These are the practice numbers, as no ID was typed. Type yours at the top, and run all the "
    "cells again."
)


def collected_id() -> str | None:
    """While nbgrader autogrades, the ID that the work was collected under.

    It runs each notebook in autograded/<student>/<assignment>.
    """
    if os.environ.get("NBGRADER_EXECUTION") == "autograde":
        return Path.cwd().parent.name
    return None


class Homework(Printable):
    """One topic's problems, with the numbers that belong to one student.

    `show` a problem, take its values from `given`, and `check` your answer. If you are stuck, ask
    for a `hint`, or check your `steps`.

    Parameters
    ----------
    topic : A number from 1 to 5, or the name of a lecturer's own file of problems.
    student_id : Your ID, in quotes. Its letter case and spaces do not matter, but leading zeros
        do. Without one you get the practice numbers.

    >>> Homework(1, "ab123").check(1, 3)
    ✗ Not yet: the answer has no unit. Write it like '1.23 kPa'.
    """

    @checks_arguments
    def __init__(self, topic: int | str, student_id: str | int = "") -> None:
        self._set = problem_set(topic)
        self.topic, self._typed_id = topic, plain_id(student_id)
        self.student_id = plain_id(collected_id() or student_id)
        self._verdicts: dict[int, dict[str, Verdict]] = {}  # the latest on each part

    def _problem(self, number: int) -> tuple[Problem, Numbers]:
        """A problem, and this student's numbers for it."""
        problem = self._set.numbered(number)
        return problem, problem.numbers(self.student_id)

    @checks_arguments
    def statement(self, number: int) -> str:
        """A problem's words, with your numbers in them.

        Parameters
        ----------
        number : The problem's number, counting from 1.
        """
        problem, numbers = self._problem(number)
        return Words(problem.statement(numbers))

    @checks_arguments
    def given(self, number: int) -> Given:
        """Every value in a problem's statement as an attribute, with its unit.

        Parameters
        ----------
        number : The problem's number, counting from 1.

        >>> Homework(1, "ab123").given(1).density
        1020 kg/m³
        """
        problem, numbers = self._problem(number)
        return problem.given(numbers)

    @checks_arguments
    def steps(self, number: int) -> list[str]:
        """The names of the values on the way to the answer, which `check` takes too.

        Parameters
        ----------
        number : The problem's number, counting from 1.

        >>> Homework(1, "ab123").steps(1)
        ['velocity', 'reynolds', 'darcy', 'friction']
        """
        return steps_of(self._set.numbered(number), self.student_id)

    @checks_arguments
    def show(self, number: int) -> None:
        """Display a problem's statement, and its drawing if it has one.

        Parameters
        ----------
        number : The problem's number, counting from 1.
        """
        from IPython.display import SVG, Image, display

        from pipeflow.views import draw

        problem = self._set.numbered(number)
        whose = f"ID {self.student_id}" if self.student_id else "practice"
        names = f"In homework.given({number}), for {whose}: {', '.join(vars(self.given(number)))}."
        if steps := self.steps(number):
            names += f" Steps that you can check: {', '.join(steps)}."
        lines = [self.statement(number), how_to_answer(problem), names]
        display(Page("", [line for line in lines if line]))

        if picture := problem.picture:
            if not picture.is_file():
                where = f"Put {problem.figure} beside {self._set.path.name}"
                display(Page("", notes=[f"This problem's picture is missing. {where}."]))
            elif picture.suffix.lower() == ".svg":
                display(SVG(filename=str(picture)))
            else:
                display(Image(filename=str(picture)))
        elif problem.figure == "line":
            results = []
            for part in problem.asked.values():
                results += workings(part, self.student_id).method.results
            balances = [result for result in results if isinstance(result, Balance)]
            if balances:  # the first is drawn as it was asked, without its answer
                asked = balances[0].sought.put(UNKNOWN, changed(balances[0].line, V=None))
                display(draw.schematic(asked.elements, problem.system))
        elif problem.figure is not None:
            display(draw.control_volume(problem.figure))

    @checks_arguments
    def hint(self, number: int, how_many: int = 1) -> Page:
        """A problem's first hints. After the last comes a worked example.

        Parameters
        ----------
        number : The problem's number, counting from 1.
        how_many : How many hints to give, 1 or more.
        """
        found = self._set.numbered(number)
        hints, lines = found.hints, found.first_hints(how_many)
        if how_many > len(hints):
            example = self.example(number)
            return Page("", [*lines, f"{example.title}.", *example.parts])
        more = "another" if how_many < len(hints) else "this problem worked with other numbers"
        return Page("", [*lines, f"For {more}, run homework.hint({number}, {how_many + 1})."])

    @checks_arguments
    def example(self, number: int) -> Page:
        """The same problem fully worked, with numbers whose answer is not yours.

        Parameters
        ----------
        number : The problem's number, counting from 1.
        """
        problem = self._set.numbered(number)
        numbers = self._other_numbers(problem)
        if numbers is None:
            return Page("This problem has no other numbers to be worked with. Check its steps")
        method, answers = Method(), []
        for name, part in problem.asked.items():
            answer = part.in_words(part.answer(numbers, method))
            answers.append(
                f"The answer for {name} is {answer}." if name else f"The answer is {answer}."
            )

        parts: list[Any] = [problem.statement(numbers)]
        steps = {name: step for name, step in method.steps.items() if step.listed}
        if steps:
            formulas = [step.formula for step in steps.values()]
            values = [text(step.value, system=problem.system) for step in steps.values()]
            parts.append(Table().add("Step", steps).add("How", formulas).add("Value", values))
        if method.results and isinstance(method.results[-1], Result):
            parts += method.results[-1].working(problem.system).parts[:2]
        parts += answers
        return Page("The same problem, worked with other numbers", parts)

    def _other_numbers(self, problem: Problem) -> Numbers | None:
        """Numbers whose answer is more than 2 % from any that would pass as the student's."""
        # A choice may be the same or not: one that always differed would give the student's away.
        numeric = [part for part in problem.asked.values() if not part.choices]
        for i in range(50):
            numbers = problem.numbers(f"example {i}")
            is_own = numbers == problem.numbers(self.student_id)
            if not is_own and not any(self._would_pass(part, numbers) for part in numeric):
                return numbers
        return None

    def _would_pass(self, part: Problem, numbers: Numbers) -> bool:
        own, answer = workings(part, self.student_id), part.answer(numbers)
        return any(own.is_right(answer * factor) for factor in (0.98, 1, 1.02))

    @checks_arguments
    def check(
        self,
        number: int,
        answer: AnyQuantity | Result | dict[str, AnyQuantity | Result] | None = None,
        **steps: AnyQuantity,
    ) -> Verdict:
        """Say whether an answer is right, or what seems to have gone wrong.

        Parameters
        ----------
        number : The problem's number, counting from 1.
        answer : A quantity in any unit, text such as "1.23 kPa", or a helper's result. A pressure
            is gauge or absolute as the problem asks, unless its text says which. Leave it out to
            check only steps. For a choice, give its words. For parts, give a dict of any of them.
        **steps : Values on the way, by the names that `steps` lists, to find the first wrong one:
            `check(1, velocity=V, darcy=f)`. A term of the energy balance may be a head, a pressure
            or an energy per mass.

        The verdict has `right`, `message`, `mistakes`, and `step`, which is the first wrong one.
        For parts it also has `parts`, the verdict on each, and the `marks` earned.

        >>> Homework(1, "ab123").check(1, velocity="99 m/s").step
        'velocity'
        """
        problem = self._set.numbered(number)
        verdict = mark_problem(problem, self.student_id, number, answer, steps, self._set.lecture)
        each = verdict.parts if isinstance(verdict, PartsVerdict) else {"": verdict}
        sent, _ = split(problem, answer)
        for name in sent:
            self._verdicts.setdefault(number, {})[name] = each[name]
        if not self.student_id:
            return replace(verdict, message=f"{verdict.message} {PRACTICE}")
        return verdict

    @checks_arguments
    def progress(self) -> Page:
        """What is right so far, by each problem's latest check."""
        marked, names, states = self._set.marked, [], []
        right, marks = 0, 0.0
        for number, problem in enumerate(self._set.problems, 1):
            names.append(str(number) if number in marked else f"{number} (optional)")
            verdicts = self._verdicts.get(number, {})
            count, total = sum(map(bool, verdicts.values())), len(problem.asked)
            if count == total:
                states.append("✓ right")
            elif count:
                states.append(f"{count} of {total} parts right")
            else:
                states.append("✗ not yet" if verdicts else "not tried")
            if number in marked:
                marks += earned(problem, verdicts)
            if number in marked and count == total:
                right += 1
        table = Table().add("Problem", names).add("So far", states)
        score = f"{right} of {len(marked)} right"
        if any(problem.parts or problem.marks != 1 for problem in marked.values()):
            score += f" ({round(marks, 2):g} of {self._set.marks:g} marks)"
        if self.student_id:
            return Page(f"{score}, for ID {self.student_id}", [table])
        return Page(score, [table], [PRACTICE])

    @checks_arguments
    def grade(
        self,
        number: int,
        answer: AnyQuantity | Result | dict[str, AnyQuantity | Result] | None = None,
    ) -> float | None:
        """For nbgrader, which gives the marks unless a cell raises: raise unless it is right.

        If only some parts are right it returns their marks, which nbgrader then gives.

        Parameters
        ----------
        number : The problem's number, counting from 1.
        answer : As for `check`.
        """
        if self._typed_id and self._typed_id != self.student_id:
            raise AssertionError(
                f"This notebook has the ID {self._typed_id!r}, but was collected under "
                f"{self.student_id!r}."
            )
        verdict = self.check(number, answer)
        problem = self._set.numbered(number)
        # Parts that were checked earlier count too.
        marks = earned(problem, self._verdicts.get(number, {})) if problem.parts else 0
        if not verdict and not marks:
            raise AssertionError(verdict.message)
        print(verdict)
        return None if verdict else marks

    def _page(self) -> Page:
        if self.student_id:
            return Page("", [f"{self._set.name}, with the numbers for ID {self.student_id}."])
        return Page("", notes=[PRACTICE])

    def __repr__(self) -> str:
        return repr(self._page())

    def _repr_html_(self) -> str:
        return self._page()._repr_html_()
