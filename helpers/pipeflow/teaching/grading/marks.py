"""One student's marks, each with its reason."""

import re
from dataclasses import dataclass, field, replace

from pipeflow.homework.marking import Verdict, mark
from pipeflow.homework.problem_sets import ProblemSet, problem_set
from pipeflow.teaching.grading.owners import Submission
from pipeflow.teaching.grading.running import Run, run
from pipeflow.units.numbers import figures


@dataclass
class Marked:
    submission: Submission
    verdicts: dict[int, Verdict] = field(default_factory=dict)  # empty if nothing could be run
    answers: dict[int, str] = field(default_factory=dict)

    @property
    def score(self) -> int:
        return sum(map(bool, self.verdicts.values()))

    @property
    def remarks(self) -> str:
        by_reason: dict[str, list[str]] = {}
        for number, verdict in self.verdicts.items():
            if not verdict:
                by_reason.setdefault(verdict.message, []).append(str(number))
        reasons = [f"Problem {', '.join(numbers)}: {why}" for why, numbers in by_reason.items()]
        return " ".join([*self.submission.remarks, *reasons])


def _why_none(number: int, cells: list[str], found: Run) -> str:
    its_own = re.compile(rf"answer_{number}\b|(given|check)\({number}\b")
    for place, trouble in sorted(found.troubles.items()):
        if its_own.search(cells[place]) and f"'answer_{number}'" not in trouble:
            return f"Its cell {trouble}."
    if re.search(rf"(?s)answer_{number} = (?!None).*answer_{number} = None", "\n".join(cells)):
        return f"No answer: the line answer_{number} = None came after it, and wiped it out."
    return "No answer was given."


def _judged(
    problems: ProblemSet, number: int, student: Submission, found: Run
) -> tuple[Verdict, str]:
    """The better of the last answer named and the last one checked, and that answer in words."""
    problem, tries = problems.marked[number], []
    recorded = (found.answers.get(f"{number} {source}") for source in ("named", "checked"))
    for value, fault in filter(None, recorded):
        if value is None:
            tries.append((Verdict(False, fault[:1].upper() + fault[1:]), ""))
        else:
            answer = f"{value} {problem.unit}"
            verdict = mark(problem, student.numbers_id, number, answer, {}, problems.topic or 5)
            tries.append((verdict, f"{figures(value)} {problem.unit}"))
    if not tries:
        return Verdict(False, _why_none(number, student.cells or [], found)), ""
    return max(tries, key=lambda tried: tried[0].right)


def marked(submission: Submission, topic: int | str, limit: int) -> Marked:
    """Never raises, so that one submission cannot stop the rest."""
    result = Marked(submission)
    if submission.cells is None:
        return result
    try:
        found = run(submission, topic, limit)
        problems = problem_set(topic)
        for number in problems.marked:
            verdict, result.answers[number] = _judged(problems, number, submission, found)
            # What to send next is advice for someone who is still at work.
            words = re.sub(r"✗ Not yet\. | (Send your|Look again at) .*", "", verdict.message)
            result.verdicts[number] = replace(verdict, message=words)
        already_said = result.remarks
        for trouble in found.troubles.values():
            stopped_the_kernel = not trouble.startswith(("stopped", "was not"))
            if stopped_the_kernel and trouble not in already_said:
                submission.remarks.append(f"A cell {trouble}, and was left out.")
    except Exception as failure:
        result.verdicts.clear()
        submission.remarks.append(f"Not marked: it could not be run ({failure}). Try it by hand.")
    return result
