"""One student's marks, each with its reason."""

import re
from dataclasses import dataclass, field, replace

from pipeflow.homework.marking import Verdict
from pipeflow.homework.parts import earned, joined, mark_part
from pipeflow.homework.problem import Problem
from pipeflow.homework.problem_sets import ProblemSet, problem_set
from pipeflow.teaching.grading.owners import Submission
from pipeflow.teaching.grading.recorder import SOURCES
from pipeflow.teaching.grading.running import Run, run

TRIES = 3  # at running one notebook, where the failure is not the student's
# What to do next is advice for someone who is still at work.
_ADVICE = re.compile(r"✗ Not yet\. | (Send your|Look again at|Give three figures|Keep four fig).*")


def rounded(marks: float) -> float:
    """To two decimals, and a whole number with none."""
    return int(round(marks)) if round(marks, 2) == round(marks) else round(marks, 2)


@dataclass
class Marked:
    submission: Submission
    verdicts: dict[int, Verdict] = field(default_factory=dict)  # empty if nothing could be run
    answers: dict[int, str] = field(default_factory=dict)
    marks: dict[int, float] = field(default_factory=dict)
    failure: str = ""  # why the marker itself could not do its work

    @property
    def has_mark(self) -> bool:
        return not (self.failure or self.submission.in_doubt)

    @property
    def earned(self) -> float:
        return sum(self.marks.values())

    def out_of(self, problems: ProblemSet) -> str:
        return f"{rounded(self.earned)} of {rounded(problems.marks)}"

    @property
    def remarks(self) -> str:
        by_reason: dict[str, list[str]] = {}
        for number, verdict in self.verdicts.items():
            if not verdict:
                by_reason.setdefault(verdict.message, []).append(str(number))
        reasons = [f"Problem {', '.join(numbers)}: {why}" for why, numbers in by_reason.items()]
        return " ".join([*self.submission.remarks, *reasons])


def failed(submission: Submission, failure: BaseException) -> Marked:
    why = " ".join(f"{type(failure).__name__}: {failure}".split())[:200]
    submission.remarks.append(f"No mark: the marker failed ({why}).")
    return Marked(submission, failure=why)


def _is_about(number: int, cell: str) -> bool:
    return bool(re.search(rf"answer_{number}\b|(given|check)\({number}\b", cell))


def _why_none(number: int, cells: list[str], found: Run) -> str:
    for place, trouble in sorted(found.troubles.items()):
        if _is_about(number, cells[place]) and f"'answer_{number}'" not in trouble:
            return f"Its cell {trouble}."
    if re.search(rf"(?s)answer_{number} = (?!None).*answer_{number} = None", "\n".join(cells)):
        return f"No answer: the line answer_{number} = None came after it, and wiped it out."
    return "No answer was given."


def _judged_part(
    part: Problem, number: int, student: Submission, found: Run, lecture: int
) -> tuple[Verdict, str]:
    """The best of the last answer named and the last one checked, and that answer in words."""
    tries = []
    recorded = (found.answers.get(f"{number} {source} {part.part}") for source in SOURCES)
    for value, fault in filter(None, recorded):
        if value is None:
            tries.append((Verdict(False, fault[:1].upper() + fault[1:]), ""))
            continue
        answer = part.in_words(value) if part.choices else f"{value} {part.unit}"
        verdict = mark_part(part, student.numbers_id, number, answer, {}, lecture)
        verdict = replace(verdict, message=_ADVICE.sub("", verdict.message))
        tries.append((verdict, part.in_words(value)))
    if not tries:
        return Verdict(False, _why_none(number, student.cells or [], found)), ""
    return max(tries, key=lambda tried: tried[0].right)


def _judged(submission: Submission, problems: ProblemSet, found: Run) -> Marked:
    result = Marked(submission)
    for number, problem in problems.marked.items():
        verdicts, answers = {}, []
        for name, part in problem.asked.items():
            verdicts[name], answer = _judged_part(part, number, submission, found, problems.lecture)
            if answer:
                answers.append(f"{name} = {answer}" if name else answer)
        result.verdicts[number] = joined(problem, verdicts)
        result.answers[number] = ", ".join(answers)
        result.marks[number] = earned(problem, verdicts)
    return result


def _remark_on_troubles(result: Marked, found: Run) -> None:
    """An error may be why any later mark was lost, so the lecturer is told of it."""
    say = result.submission.remarks.append
    cells, lost = result.submission.cells or [], []
    first_trouble = min(found.troubles, default=0)
    for number, verdict in result.verdicts.items():
        places = [place for place, cell in enumerate(cells) if _is_about(number, cell)]
        came_first = result.answers[number] and max(places, default=len(cells)) < first_trouble
        if not verdict and not came_first:
            lost.append(str(number))
    troubles = list(dict.fromkeys(trouble for _, trouble in sorted(found.troubles.items())))
    errors = [trouble for trouble in troubles if trouble.startswith(("stopped", "was not"))]
    for trouble in troubles:
        if trouble not in errors:
            say(f"A cell {trouble}, and was left out.")
    if lost and errors:
        what = "; another ".join(errors[:3])
        say(f"An error may have cost marks in problem {', '.join(lost)}: a cell {what}.")


def marked(submission: Submission, topic: int | str, limit: int) -> Marked:
    """The best of a student's notebooks. It never raises, so that one cannot stop the rest."""
    results = [_one_notebook(one, topic, limit) for one in (submission, *submission.rivals)]
    # If the marker failed on any of them, that one may have been the best.
    return max(results, key=lambda result: (bool(result.failure), result.earned))


def _one_notebook(submission: Submission, topic: int | str, limit: int) -> Marked:
    if submission.cells is None:
        return Marked(submission)
    failures: list[Exception] = []
    while len(failures) < TRIES:
        try:
            problems = problem_set(topic)
            found = run(submission, topic, limit, is_retry=bool(failures))
            result = _judged(submission, problems, found)
        except Exception as failure:
            failures.append(failure)
            continue
        _remark_on_troubles(result, found)
        if submission.in_doubt:
            whose = f"the numbers of {submission.numbers_id}"
            submission.remarks.append(f"On {whose}, it would earn {result.out_of(problems)}.")
        return result
    return failed(submission, failures[-1])
