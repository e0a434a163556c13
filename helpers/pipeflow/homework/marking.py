"""Judging an answer and its steps, and saying what went wrong without giving a value away."""

import math
from dataclasses import dataclass
from typing import Any

from pipeflow.errors import InputError
from pipeflow.homework.answers import Sent, is_blank, read_answer, sent_answer, sent_steps
from pipeflow.homework.blame import Blame, blame, confirming_step
from pipeflow.homework.diagnosis import RIGHTLY, ROUNDING, Way, Workings, workings
from pipeflow.homework.mistakes import LAST_LECTURE, Mistake, Slip
from pipeflow.homework.problem import Problem
from pipeflow.units.numbers import figures
from pipeflow.units.printing import Printable
from pipeflow.views.page import Page

__all__ = ["Verdict", "is_blank", "mark", "read_answer"]

NEAR = 0.03  # rounding on the way may take an answer this far
COARSEST = 0.08  # and writing it with one or two figures, this far
PRACTICE = (
    "It also matches the answer for the practice numbers. If you worked with those, run all the "
    "cells again with your own ID."
)
UNFINISHED = Slip(
    Mistake.UNFINISHED, "the method is right, and only the iteration is unfinished: repeat it"
)


@dataclass(frozen=True)
class Verdict(Printable):
    """What `Homework.check` returns. It shows as a sentence, and is true only for a right answer.

    Parameters
    ----------
    right : Whether the answer is right. Right steps with no answer are not enough.
    message : What is said to the student. It never gives a value away.
    mistakes : The kinds of mistake that would explain it, likeliest first.
    step : The name of the first wrong step, or None.
    slips : The particular slips behind `mistakes`, three at most for each wrong value.
    close : Whether a wrong answer is so near that rounding may be its only fault.
    """

    right: bool
    message: str
    mistakes: tuple[Mistake, ...] = ()
    step: str | None = None
    slips: tuple[Slip, ...] = ()
    close: bool = False

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        return Page("", [self.message])._repr_html_()


def mark(
    problem: Problem,
    student_id: str,
    number: int,
    answer: object,
    steps: dict[str, Any],
    lecture: int = LAST_LECTURE,
    checker: str = "homework",
) -> Verdict:
    """Never raises, whatever the answer and the steps are. `checker` is the notebook's name."""
    work = workings(problem, student_id)
    try:
        values = sent_steps(steps, work.steps)
        sent = None if is_blank(answer) else sent_answer(answer, problem)
    except InputError as unreadable:
        return Verdict(False, f"✗ Not yet: {unreadable}")

    marker = Marker(work, values, student_id, number, lecture, checker)
    if len(marker.right) < len(values):
        return marker.judge_steps(sent)
    return marker.judge_answer(sent)


class Marker:
    """Builds one verdict, a sentence at a time."""

    def __init__(
        self,
        work: Workings,
        steps: dict[str, Sent],
        student_id: str,
        number: int,
        lecture: int,
        checker: str,
    ) -> None:
        self.work, self.steps, self.student_id = work, steps, student_id
        self.number, self.lecture, self.checker = number, lecture, checker
        self.right = [name for name, sent in steps.items() if work.is_right(sent.value, name)]
        self.sentences = [_about("✓ Your", self.right, "is right.", "are right.")]
        self.slips: list[Slip] = []

    def verdict(self, step: str | None = None, close: bool = False) -> Verdict:
        message = " ".join(" ".join(self.sentences).split())  # some of them are empty
        slips = tuple(dict.fromkeys(self.slips))
        mistakes = tuple(dict.fromkeys(slip.mistake for slip in slips))
        return Verdict(False, message, mistakes, step, slips, close)

    def name(self, blamed: Blame) -> None:
        self.slips += blamed.slips
        if blamed.slips:
            advice = "; or that ".join(slip.advice(self.lecture) for slip in blamed.slips)
            self.sentences += [f"It seems that {advice}.", blamed.hedge]

    def direction(self, sent: Sent, step: str | None, way: Way) -> str:
        expected = self.work.outcome(way).value(step)
        if math.isnan(expected):  # their values lead nowhere
            expected = self.work.first.value(step)
        return "too high" if sent.value > expected else "too low"

    # The steps

    def judge_steps(self, answer: Sent | None) -> Verdict:
        """Some step is not right. Each is judged on the student's own earlier values."""
        way = Way((), tuple((name, sent.value) for name, sent in self.steps.items()))
        doubtful = {name: sent for name, sent in self.steps.items() if name not in self.right}
        sound: dict[str, Sent] = {}
        wrong: list[str] = []
        following: list[str] = []
        for name, sent in self.steps.items():
            if name in doubtful and not self.follows(sent, name, way, bool(wrong)):
                blamed = self.blame_step(name, way, sound)
                self.say_wrong(name, sent, way, is_first=not wrong)
                self.name(blamed)
                way = Way((*way.slips, *blamed.causes[:1]), way.theirs)
                wrong.append(name)
                continue
            if name in doubtful:
                following.append(name)
            if self.work.follows(sent.value, name, way):
                sound[name] = sent

        if not wrong:  # each is a little out, and together they are too far
            first = next(iter(doubtful))
            self.say_wrong(first, doubtful[first], RIGHTLY, is_first=True)
            self.sentences.append("Keep four figures in every step.")
            return self.verdict(first)
        if answer is not None and not self.work.is_right(answer.value):
            if self.follows(answer, None, way, after_a_slip=True):
                following.append("answer")
            else:
                self.say_wrong(None, answer, way, is_first=False)
                self.name(blame(self.work, answer, None, way, sound))
        ending = "from your other values, so that working is sound."
        self.sentences.append(_about("Your", following, f"follows {ending}", f"follow {ending}"))
        if not self.slips:
            self.offer_an_earlier_step(wrong[0])
        return self.verdict(wrong[0])

    def follows(self, sent: Sent, step: str | None, way: Way, after_a_slip: bool) -> bool:
        """Whether it is what their other values give, with or without the slips found so far."""
        work = self.work
        if step and not after_a_slip and work.follows(sent.value, step):
            return False  # it is within the margin, but is plainly a slip's
        ways = (way, Way((), way.theirs))
        return any(work.follows(sent.value, step, one) for one in ways)

    def blame_step(self, name: str, way: Way, sound: dict[str, Sent]) -> Blame:
        sent = self.steps[name]
        if self.work.follows(sent.value, name):
            nearer = self.work.nearer_slip(sent.value, name)
            return Blame((nearer,), (nearer,)) if nearer else Blame()
        blamed = blame(self.work, sent, name, way, sound)
        is_unfinished = bool(blamed.slips) and blamed.slips[0].mistake is Mistake.UNFINISHED
        if not blamed.slips and name.endswith("darcy"):  # a guess has few figures
            is_unfinished = sent.figures <= 2 and 0.005 <= sent.value <= 0.1
        if not blamed.slips and name.endswith("velocity") and "darcy" in self.steps:
            is_unfinished = self.work.miss(sent.value, name, way) < COARSEST  # one step behind f
        if is_unfinished and self.work.method.iterates:
            return Blame((UNFINISHED,), blamed.causes)
        return blamed

    def say_wrong(self, step: str | None, sent: Sent, way: Way, is_first: bool) -> None:
        fault = "is the first wrong step" if is_first else "does not follow from your other values"
        direction = self.direction(sent, step, way)
        self.sentences.append(f"✗ Your {step or 'answer'} {fault}: it is {direction}.")

    def offer_an_earlier_step(self, wrong: str) -> None:
        names = list(self.work.steps)
        earlier = names if self.work.method.iterates else names[: names.index(wrong)]
        unsent = [n for n in self.work.listed_steps() if n in earlier and n not in self.steps]
        self.sentences.append(self.way_on(unsent[0] if unsent else None, "that step"))

    def way_on(self, step: str | None, what: str = "your calculation") -> str:
        if step:
            return f"Send your {step} next: {self.checker}.check({self.number}, {step}=...)."
        return f"Check {what} again, or run {self.checker}.hint({self.number})."

    # The answer

    def judge_answer(self, sent: Sent | None) -> Verdict:
        work, unit = self.work, self.work.problem.unit
        if sent is None:
            start = self.sentences[0] or "No answer yet."
            form = f"with its unit, such as '1.23 {unit}'" if unit else "when you have it"
            return Verdict(False, f"{start} Give the answer {form}.")
        if work.is_right(sent.value):
            return self.right_answer(sent)

        self.sentences.append("✗ Not yet.")
        distance = work.miss(sent.value)
        if sent.figures <= 2 and distance <= min(sent.rounding() + 0.005, COARSEST):
            self.sentences.append("It is close, and may be only rounded. Give three figures.")
            return self.verdict(close=True)

        blamed = blame(work, sent, None, RIGHTLY, self.steps)
        close = distance <= NEAR and not blamed.slips
        direction = self.direction(sent, None, RIGHTLY)
        if close:
            self.sentences.append(f"It is close, but {direction}. Keep four figures in every step.")
        else:
            self.sentences.append(f"It is {direction}.")
        self.name(blamed)
        if self.student_id and workings(work.problem, "").miss(sent.value) <= ROUNDING:
            self.sentences.append(PRACTICE)
        self.sentences.append(self.way_on(confirming_step(work, blamed, RIGHTLY, list(self.steps))))
        return self.verdict(close=close)

    def right_answer(self, sent: Sent) -> Verdict:
        amount = f"{figures(sent.value)} {self.work.problem.unit}".strip()
        whose = f", for ID {self.student_id}" if self.student_id else ""
        words = f"✓ Right: {amount}{whose}."
        is_only_rounded = self.work.miss(sent.value) <= sent.rounding(least_figures=2)
        if not is_only_rounded and (slip := self.work.nearer_slip(sent.value)):
            words += (
                " It is within the margin, so it counts as right. But it is nearer to what you "
                f"would get if {slip.advice(self.lecture)}, so check that."
            )
        return Verdict(True, words)


def _about(start: str, names: list[str], for_one: str, for_several: str) -> str:
    if not names:
        return ""
    if len(names) == 1:
        return f"{start} {names[0]} {for_one}"
    return f"{start} {', '.join(names[:-1])} and {names[-1]} {for_several}"
