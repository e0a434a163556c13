"""One equation in one unknown.

1. Try values on a ladder that spreads out from the guess.
2. Look closer wherever a root may lie: where the gap between the sides changes sign, where it dips
   towards zero, and beside a value that the function refuses.
3. Tell the roots from the places where the sides only jump past each other.
4. If there is no root, go back to step 1 with a longer ladder.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, pairwise

import numpy as np

from pipeflow.errors import InputError, NoSolutionError
from pipeflow.physics.general.trials import Equations, Trial
from pipeflow.physics.general.values import reason
from pipeflow.units.notes import Note
from pipeflow.units.registry import angle_power

NEAR = np.array([1.001, 1.3, 1.8, 2.6, 4, 7, 13, 30])  # factors on the guess, either way
FAR = np.geomspace(100, 1e9, 15)
FINE = np.geomspace(1.02, 30, 60)  # for a function that accepts only a narrow range
ROUNDING = 4e-15  # sides that differ by less than this fraction are equal
CLOSE = 1e-9  # and so are these, if no value does better


class _RefusedError(Exception):
    """Stops SciPy at a value that the function refuses."""


def solve_one(equations: Equations) -> tuple[Trial, list[Note]]:
    """The trial at the root, and the notes on what else was met."""
    search = Search(equations)
    for ladder in search.ladders():
        for x in ladder:
            search.trial(x)
        search.look_closer()
        if roots := search.roots():
            return search.trial(roots[0]), search.notes(roots)
    raise search.failure()


class Search:
    """The search for x. Every step adds to the trials, and reads its next move from them."""

    def __init__(self, equations: Equations) -> None:
        self.equations = equations
        self.unknown, self.guess = equations.unknowns[0], equations.guess[0]
        self.scale = abs(self.guess) or 1.0
        self.dips_examined: list[tuple[float, float]] = []

    def trial(self, x: float) -> Trial:
        return self.equations.at(float(x))

    def tried(self) -> list[float]:
        return sorted(x for (x,) in self.equations.trials)

    def accepted(self) -> list[float]:
        return [x for x in self.tried() if not self.trial(x).refused]

    def gap(self, x: float) -> float:
        """The left side less the right."""
        trial = self.trial(x)
        if trial.refused:
            raise _RefusedError
        gap = float(trial.gaps[0])
        return 0.0 if abs(gap) <= ROUNDING * trial.sizes[0] else gap

    def sign(self, x: float) -> float | None:
        return None if self.trial(x).refused else float(np.sign(self.gap(x)))

    def distance(self, x: float) -> float:
        """How far x is from the guess. Every value of the same sign is nearer than any other."""
        if self.guess == 0:
            return abs(x)
        ratio = x / self.guess
        return abs(np.log(ratio)) if ratio > 0 else 100 - ratio

    # Step 1

    def ladders(self) -> Iterator[list[float]]:
        def ladder(factors: np.ndarray, start: float) -> list[float]:
            return [start, *(start * factors), *(start / factors)]

        up, down = self.scale, -self.scale
        if self.guess <= 0:  # then either sign makes sense
            yield [self.guess, 0.0, *ladder(NEAR, down), *ladder(NEAR, up)]
            yield [*ladder(FAR, down), *ladder(FAR, up)]
        else:  # most unknowns are positive, and a negative root of V² is no answer
            yield ladder(NEAR, up)
            yield [0.0, *ladder(FAR, up)]
        if any(self.trial(x).refused for x in self.tried() if x * (self.guess or 1) > 0):
            yield ladder(FINE, self.guess or up)
        yield [*ladder(NEAR, down), *ladder(FAR, down)]

    # Step 2

    def look_closer(self) -> None:
        for _ in range(15):  # each step may uncover work for the others
            count = len(self.equations.trials)
            self.close_in_on_crossings()
            self.examine_dips()
            self.approach_refusals(closely=False)
            if len(self.equations.trials) == count:
                self.approach_refusals(closely=True)
            if len(self.equations.trials) == count:
                return

    def is_narrow(self, a: float, b: float) -> bool:
        return abs(b - a) <= 1e-13 * max(abs(a), abs(b), 1e-9 * self.scale)

    def crossings(self) -> list[tuple[float, float]]:
        """The neighbouring trials between which the gap changes sign."""
        neighbours = pairwise(self.tried())
        return [(a, b) for a, b in neighbours if {self.sign(a), self.sign(b)} == {-1, 1}]

    def close_in_on_crossings(self) -> None:
        from scipy import optimize  # loaded late, so that a first answer is quick

        nearest = sorted(self.crossings(), key=lambda ends: self.distance(ends[0]))
        for a, b in nearest[:6]:  # a periodic function has no end of them
            if not self.is_narrow(a, b):
                with suppress(_RefusedError):
                    optimize.brentq(self.gap, a, b, xtol=1e-23 * self.scale, rtol=1e-14, disp=False)

    def examine_dips(self) -> None:
        """Two roots may lie close together, or the sides may just touch."""
        from scipy import optimize

        xs = self.tried()
        for a, x, b in zip(xs, xs[1:], xs[2:], strict=False):
            sign = self.sign(x)
            if (
                not sign
                or self.sign(a) != sign
                or self.sign(b) != sign
                or len(self.dips_examined) > 5
            ):
                continue
            is_dip = abs(self.gap(x)) < (1 - 1e-7) * min(abs(self.gap(a)), abs(self.gap(b)))
            is_new = not any(low <= x <= high for low, high in self.dips_examined)
            if is_dip and is_new and b - a > 1e-6 * abs(x):
                self.dips_examined.append((a, b))
                with suppress(_RefusedError):
                    optimize.minimize_scalar(
                        lambda x, sign=sign: sign * self.gap(x), (a, x, b), tol=1e-10
                    )

    def edges(self) -> list[tuple[float, float]]:
        """The neighbouring trials of which the first is accepted and the second is refused."""
        pairs = [*pairwise(self.tried()), *pairwise(reversed(self.tried()))]
        return [(a, b) for a, b in pairs if self.trial(b).refused and not self.trial(a).refused]

    def approach_refusals(self, closely: bool) -> None:
        """Step back from a refused value, by halves, in case a root lies just before it."""
        found = [a for a, _ in self.crossings()] + [x for x in self.tried() if self.sign(x) == 0]
        nearest_found = min(map(self.distance, found), default=np.inf)
        has_root = bool(self.roots())
        if not has_root:  # then what was found is only a jump
            nearest_found = np.inf
        for good, bad in self.edges():
            if self.sign(good) == 0 or self.distance(good) > nearest_found:
                continue
            sign = self.sign(good)
            while self.sign(good) == sign and not self.is_narrow(good, bad):
                is_near = abs(good - bad) < 0.03 * max(abs(good), 0.01 * self.scale)
                if is_near and (has_root or not closely):
                    break  # a refusal may be slow, so go closer only as a last resort
                middle = (good + bad) / 2
                if self.trial(middle).refused:
                    bad = middle
                else:
                    good = middle

    # Step 3

    def candidates(self) -> list[float]:
        """Where the gap is least among its neighbours, and changes sign or all but vanishes."""
        found = [
            min(ends, key=lambda x: abs(self.gap(x)))
            for ends in self.crossings()
            if self.is_narrow(*ends)
        ]
        for good, bad in self.edges():
            close_by = [abs(self.gap(x)) for x in self.accepted() if abs(x - good) < abs(good) / 2]
            vanishes = abs(self.gap(good)) < 1e-3 * max(close_by, default=0)  # as in √(x − 2) = 0
            if vanishes and self.is_narrow(good, bad):
                found.append(good)
        for run in self.equal_runs():
            if not self.is_wide(run):
                found.append(min(run, key=lambda x: (x != 0, abs(self.gap(x)))))
        for low, high in self.dips_examined:
            inside = [x for x in self.accepted() if low <= x <= high]
            lowest = min(inside, key=lambda x: abs(self.gap(x)))
            if abs(self.gap(lowest)) < 1e-14 * abs(self.gap(low)):  # as in (x − 2)² = 0
                found.append(lowest)
        distinct: list[float] = []
        for x in sorted(found, key=lambda x: abs(self.gap(x))):
            if all(abs(x - other) > 1e-4 * abs(x) for other in distinct) and x not in distinct:
                distinct.append(x)
        return distinct

    def sides_agree(self, x: float) -> bool:
        return not self.trial(x).refused and abs(self.gap(x)) <= CLOSE * self.trial(x).sizes[0]

    def equal_runs(self) -> list[list[float]]:
        """Each unbroken series of trials at which the sides agree."""
        return [list(run) for agree, run in groupby(self.tried(), self.sides_agree) if agree]

    def is_wide(self, run: list[float]) -> bool:
        """Whether the sides agree over a whole range, so that they fix no value."""
        if abs(run[0]) < 1e-3 * self.scale and abs(run[-1]) < 1e-3 * self.scale and 0 in run:
            return False
        if 0 not in run and {self.sign(x) for x in run} >= {-1, 1}:
            run = [x for x in run if self.sign(x) == 0] or run[:1]
        return run[-1] - run[0] > 5e-4 * max(abs(run[0]), abs(run[-1]))

    def is_root(self, x: float) -> bool:
        """At a root the gap is far less than a little way off. At a jump or a pole it is not."""
        step = 1e-3 * (abs(self.rounded(x)) or 1e-3 * self.scale)
        beside = [self.trial(x - step), self.trial(x + step)]
        gaps = [abs(self.gap(*trial.numbers)) for trial in beside if not trial.refused]
        if not gaps or min(gaps) == 0:
            return False
        return abs(self.gap(x)) <= (0.1 if self.sides_agree(x) else 1e-3) * min(gaps)

    def is_downhill(self, root: float) -> bool:
        """Whether the gap shrinks all the way from the guess to this root."""
        way = [x for x in self.tried() if min(root, self.guess) <= x <= max(root, self.guess)]
        way = [x for x in way if abs(x - root) > 1e-4 * abs(root)]
        if any(self.trial(x).refused for x in way):
            return False
        way.sort(key=lambda x: abs(x - self.guess))
        return all(abs(self.gap(a)) >= abs(self.gap(b)) for a, b in pairwise(way))

    def roots(self) -> list[float]:
        """The roots so far. The first is on the guess's own branch, or else is the nearest."""
        roots = [x for x in self.candidates() if self.is_root(x)]
        return sorted(roots, key=lambda x: (not self.is_downhill(x), self.distance(x)))

    def jumps(self) -> list[tuple[float, float]]:
        """The two trials either side of each jump, the nearest first."""
        narrow = [ends for ends in self.crossings() if self.is_narrow(*ends)]
        jumps = [(a, b) for a, b in narrow if not (self.is_root(a) or self.is_root(b))]
        return sorted(jumps, key=lambda ends: self.distance(ends[0]))

    # What to say

    def notes(self, roots: list[float]) -> list[Note]:
        answer, *others = roots
        if self.unknown.like.dimensionless and angle_power(self.unknown.like._units) == 1:
            half_turn = np.pi / float(self.unknown.value(1).m_as("radian"))
            others = [x for x in others if abs(x) <= half_turn]  # the rest only go round again
        if not others:
            return []
        listed = " and at ".join(self.unknown.said(x) for x in sorted(others[:3]))
        return [
            Note(
                f"The sides are also equal at {listed}. Decide which answer makes physical sense. "
                "To get another, give a guess close to it."
            )
        ]

    def failure(self) -> Exception:
        accepted, name = self.accepted(), self.unknown.name
        if not accepted:
            return self.equations.refused_everywhere()
        if len(accepted) == 1:  # a bare 0 fits any unit, and a count must be whole
            beside = self.trial((self.guess or 1) * NEAR[1])
            return InputError(
                f"The equations have a value only at {self.unknown.said(accepted[0])}. At "
                f"{self.equations.said(beside.numbers)}: {reason(beside.refusal)}"
            )
        jumps = [ends for ends in self.jumps() if self.rounded(ends[0]) * self.guess >= 0]
        if jumps:
            return NoSolutionError(self.about_jump(*jumps[0]))
        for a, b in pairwise(accepted):
            if {self.sign(a), self.sign(b)} == {-1, 1} and self.about_refusal(a, b):
                if self.rounded(a) * self.guess < 0 and self.rounded(b) * self.guess < 0:
                    continue  # the student is not looking there
                if b - a < 1e-9 * self.scale:  # a pole
                    return NoSolutionError(self.about_jump(self.rounded(a), self.rounded(b)))
                return NoSolutionError(
                    f"The sides pass each other between {self.span(a, b)}, but have no value "
                    f"there.{self.about_refusal(a, b)}"
                )
        for run in self.equal_runs():
            if self.is_wide(run):
                run = [x for x in run if x * self.guess >= 0] or run
                return NoSolutionError(
                    f"The sides are equal at every value tried between {self.span(run[0], run[-1])}"
                    f", so the equation does not fix {name}. They may only approach each other, "
                    f"and differ by too little to calculate. Or {name} may have no effect there."
                )
        if len(accepted) > 1 and len({self.gap(x) for x in accepted}) == 1:
            return NoSolutionError(
                f"The sides never meet, because {name} has no effect on them: they are "
                f"{self.trial(accepted[0]).both_sides()} at every value tried. Use {name} in the "
                "function, and work out there everything that depends on it."
            )
        return NoSolutionError(self.about_nearest_approach())

    def span(self, a: float, b: float) -> str:
        return f"{self.unknown.said(self.rounded(a))} and {self.unknown.shown(self.rounded(b))}"

    def rounded(self, x: float) -> float:
        """For a message, 0 in place of a value that is all but zero."""
        return 0.0 if abs(x) < 1e-8 * self.scale else x

    def about_jump(self, a: float, b: float) -> str:
        step = 1e-6 * (abs(a) or self.scale)  # far enough from a pole to give a readable size
        below, above = self.trial(a - step), self.trial(b + step)
        if below.refused or above.refused:
            below, above = self.trial(a), self.trial(b)
        return (
            f"The sides never meet: they jump past each other at {self.unknown.said(a)}. Just "
            f"below it they are {below.both_sides()}, and just above it {above.both_sides()}. Look "
            "there for a change of formula, as from laminar to turbulent, or for a division by "
            "zero."
        )

    def about_nearest_approach(self) -> str:
        accepted = self.accepted()
        least = min(abs(self.gap(x)) for x in accepted)
        as_good = [x for x in accepted if abs(self.gap(x)) <= least * (1 + 1e-12)]
        best = 0.0 if 0 in as_good else min(as_good, key=self.distance)
        side = "greater" if self.gap(best) > 0 else "less"
        words = (
            f"The sides never meet. At every value tried between "
            f"{self.span(accepted[0], accepted[-1])}, the left side was {side} than the right. "
            f"They come closest at {self.unknown.said(self.rounded(best))}, where they "
            f"are {self.trial(best).both_sides()}."
        )
        if self.rounded(best) != 0:  # that zero is refused is no news
            words += self.about_refusal(best - 1e-6 * abs(best), best + 1e-6 * abs(best))
        return f"{words} Check the signs, the formula and the given values."

    def about_refusal(self, low: float, high: float) -> str:
        """A sentence on the refused trial nearest to the middle of this range, if there is one."""
        refused = [x for x in self.tried() if low <= x <= high and self.trial(x).refused]
        if not refused:
            return ""
        x = min(refused, key=lambda x: abs(x - (low + high) / 2))
        why = reason(self.trial(x).refusal)
        return f" The function refuses {self.unknown.said(self.rounded(x))}: {why}"
