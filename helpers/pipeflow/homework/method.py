"""One way of working a problem: with which friction formula, and which slip if any."""

import math
from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache, singledispatch
from typing import Any, NamedTuple, TypeVar

import numpy as np

from pipeflow.homework.mistakes import RARE, USUAL, Mistake, Slip
from pipeflow.homework.slip_table import SLIPS
from pipeflow.physics.core.cases import changed
from pipeflow.physics.core.result import Result
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.lines.solver import solve
from pipeflow.physics.liquids.fluid import Fluid
from pipeflow.physics.pipes.elements import Element, Pipe
from pipeflow.physics.pipes.equipment import Pump
from pipeflow.units.convert import UNKNOWN, read_one
from pipeflow.units.dimensions import AnyQuantity, Length, MassFlow, Number, Velocity, VolumeFlow
from pipeflow.units.kinds import Kind
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import is_quantity, si_size, unit

T = TypeVar("T")


class Step(NamedTuple):
    """A named value on the way to an answer."""

    size: float  # in SI
    units: Any
    formula: str = ""
    density: float | None = None  # if it is a term of the balance, which has three forms
    listed: bool = True  # else it can be checked, but is never asked for
    signed: bool = True  # else only its size matters, as its sign is a matter of convention

    @property
    def value(self) -> Quantity:
        return Quantity(self.size / si_size(Quantity(1.0, self.units)), self.units)

    @property
    def compared(self) -> float:
        """What a student's value is compared with."""
        return self.size if self.signed else abs(self.size)


class WorkedFarEnough(BaseException):
    """Stops a problem's function once the wanted step is known. No `except Exception` takes it."""


@singledispatch
def by_hand(result: object, method: "Method") -> dict[str, float]:
    """A result's values, by the names of its attributes, worked again in SI as a student would.

    `slips` registers each kind of result.
    """
    return {}


@lru_cache(maxsize=16)
def _rightly_by_hand(result: object, formula: str) -> dict[str, float]:
    return by_hand(result, Method(formula))


@lru_cache(maxsize=256)
def _slips_of_a_term(name: str, mistake: Mistake, rarity: int) -> tuple[Slip, Slip]:
    sign_mistake = Mistake.SIGN if mistake is Mistake.TERM else mistake
    # Only a height is reversed as often as it is left out.
    sign_rarity = rarity if mistake is Mistake.LIFT else rarity + 1
    left_out = Slip(mistake, f"{name} was left out", rarity)
    return left_out, Slip(sign_mistake, f"{name} has the wrong sign", sign_rarity)


@dataclass
class Method:
    """A problem's function may take this as a second argument, to add steps and slips of its own.

    The problem is worked once with no slip, and again for each slip that it asks about.

    Parameters
    ----------
    friction : The formula for the friction factor, by a name that `darcy_factor` takes.
    mistake : The slip that is being made, or None for the right working.
    results : It is filled with the results of the helpers that the problem used.
    steps : It is filled with the named values on the way to the answer.
    met : It is filled with every slip that was asked about, in order.

    >>> Method().either(4, (2, "the radius was used"))
    4
    """

    friction: str = "colebrook"
    mistake: Mistake | Slip | None = None
    results: list[Any] = field(default_factory=list)
    steps: dict[str, Step] = field(default_factory=dict)
    met: dict[Slip, None] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.reading = 0  # 1 to 3 for someone who reads a chart or a table, each in their own way
        self.other_slips: list[Any] = []  # those that were made as well as `mistake`
        self.theirs: dict[str, float] = {}  # a student's own steps in SI, to be carried forward
        self.settled: dict[str, Step] = {}  # steps that a later pass must not overwrite
        self.repeated: frozenset[str] = frozenset()  # steps in a loop, which cannot be carried
        self.slipped = False  # whether any slip has been made yet
        self.roots: dict[tuple, tuple[float, ...]] = {}  # what each call of `find` found
        self.earlier_roots: dict[tuple, tuple[float, ...]] = {}  # and what it found with no slip
        self.trusts_helpers = False  # then a helper's steps and slips are not worked out
        self.early_steps: dict[str, Step] | None = None  # as they stood after the first helper
        self.times_found: Counter[str] = Counter()  # for each step
        self.wanted: str | None = None  # an early step, if the working may stop once it is known
        self.stops_at: str | None = None  # a step that is found only once, if it may stop there
        self.iterates = False  # whether f must be guessed and updated

    # For a problem's own steps and slips

    def step(self, name: str, value: T, formula: str = "") -> T:
        """Name a value, so that a student can check it.

        It returns the value. Go on with that, for it is the student's own if they have sent one.

        Parameters
        ----------
        name : What the student calls it, as in `homework.check(1, name=...)`.
        value : A quantity, or a plain number.
        formula : How it is found, for the worked example.
        """
        return self.carry(name, self._with_slips_of_any_ratio(name, value), formula)

    def carry(self, name: str, value: Any, formula: str = "") -> Any:
        """`step`, with no slips of its own.

        Parameters
        ----------
        name, value, formula : As for `step`.
        """
        amount, _ = read_one(value)
        self._record(name, Step(float(si_size(amount)), amount.units, formula))
        if name not in self.theirs or name in self.repeated:
            return value
        theirs: Any = self.theirs[name] / si_size(Quantity(1.0, amount.units))
        if is_quantity(value):
            theirs = Quantity(theirs, amount.units)
        return theirs

    def _with_slips_of_any_ratio(self, name: str, value: Any) -> Any:
        amount, label = read_one(value)[0], f"your {name}"
        if amount.unit_items() or not amount.magnitude > 0:
            return value
        return self.either(
            value,
            (1 / value, Mistake.FORMULA, f"{label} was turned upside down", RARE),
            (value**2, Mistake.FORMULA, f"{label} was squared, or lacks its square root", RARE),
            (value**0.5, Mistake.FORMULA, f"{label} was not squared", RARE),
        )

    def made(self, mistake: Mistake | str, words: str = "", rarity: int = USUAL) -> bool:
        """Whether this is the slip being tried. If so, go on to work the problem wrongly.

        Parameters
        ----------
        mistake : Its kind, or just its words, such as "the lid was forgotten".
        words : With a kind, what to say in place of the kind's own words. They follow
            "It seems that".
        rarity : With a kind, 0 for a usual slip, 1 for a less usual one, and 2 for a rare one.
        """
        if isinstance(mistake, str):
            return self._is_making(Slip(Mistake.OTHER, mistake))
        return self._is_making(Slip(mistake, words, rarity))

    def either(self, right: T, *twins: tuple[Any, ...]) -> T:
        """The right value, or the wrong one of the slip being tried.

        Parameters
        ----------
        right : The right value.
        *twins : For each slip, a tuple of its wrong value and then the arguments of `made`.
        """
        value = right
        for wrong, *slip in twins:
            if self.made(*slip):
                value = wrong
        return value

    def term(
        self, value: AnyQuantity, name: str, mistake: Mistake = Mistake.TERM, rarity: int = USUAL
    ) -> AnyQuantity:
        """A term of a sum, which may be left out or have its sign reversed.

        Parameters
        ----------
        value : The term, as a quantity or a plain number. A zero has no slips.
        name : What a verdict calls it, such as "the water's weight".
        mistake : The kind of both slips.
        rarity : That of leaving it out, as for `made`.
        """
        if not np.count_nonzero(getattr(value, "magnitude", value)):
            return value
        is_left_out, is_reversed = map(self._is_making, _slips_of_a_term(name, mistake, rarity))
        if is_reversed:
            return -value
        return 0 * value if is_left_out else value

    def use(self, value: Result | Quantity) -> Quantity:
        """A helper's value as a quantity, with that helper's own steps and slips.

        Parameters
        ----------
        value : A result, which stands for its `answer`, or a value read from one, such as
            `balance.pipes[0].velocity`. It may be in any unit. Do any arithmetic afterwards.
        """
        amount: Any = value if is_quantity(value) else value.answer  # type: ignore[union-attr]
        source = getattr(amount, "source", None)
        has_cases = np.size(amount.magnitude) > 1 or getattr(source, "shape", ()) != ()
        if source is None or has_cases:
            return amount
        self.keep(source)
        with np.errstate(all="ignore"):
            return Quantity(amount.magnitude * self._over_the_helpers(amount), amount.units)

    def _over_the_helpers(self, amount: Quantity) -> float:
        """The value that this method finds, over the one that the helper found."""
        if amount.read_as is None or self.trusts_helpers:
            return 1
        result, name = amount.read_as
        line = getattr(amount.source, "line", None)
        formula = getattr(line, "method", "colebrook")
        found = by_hand(result, self)  # this also records the steps
        if self.wanted:
            raise WorkedFarEnough
        if self.early_steps is None:
            self.early_steps = dict(self.steps)
        if self.friction == formula and not (self.reading or self.theirs or self.slipped):
            return 1
        right = _rightly_by_hand(result, formula).get(name)
        # A helper may know more than the working by hand, as at the jump in friction.
        if not right or not math.isclose(right, si_size(amount), rel_tol=1e-6):
            return 1
        return found.get(name, math.nan) / right

    def keep(self, result: T) -> T:
        """Remember a result, for the problem's drawing and its worked example. It is returned.

        Parameters
        ----------
        result : What a helper returned.
        """
        if not any(result is kept for kept in self.results):
            self.results.append(result)
        return result

    # For the package's own working, in `slips`

    def slip(self, right: T, **wrong: Any) -> T:
        """The right value, or the wrong one of the slip being tried.

        Parameters
        ----------
        right : The right value.
        **wrong : Each slip's wrong value, by its name in `slip_table`.

        >>> Method(mistake=SLIPS["radius_for_bore"]).slip(0.1, radius_for_bore=0.05)
        0.05
        """
        value = right
        for name in wrong:
            slip = SLIPS[name]
            self.met[slip] = None
            if slip == self.mistake or slip in self.other_slips:
                value, self.slipped = wrong[name], True
        return value

    def makes(self, name: str) -> bool:
        """Whether a slip is the one being tried.

        Parameters
        ----------
        name : Its name in `slip_table`.
        """
        return self._is_making(SLIPS[name])

    def note(self, name: str, value: float, kind: Kind, formula: str, **more: Any) -> float:
        """`step`, for a plain number in SI.

        Parameters
        ----------
        name, value, formula : As for `step`.
        kind : The kind of quantity, which gives the unit.
        **more : The `density`, `listed` and `signed` of a `Step`.
        """
        step = Step(float(value), unit(kind.si), formula, **more)
        self._record(name, self.settled.get(name, step))
        if name not in self.theirs or name in self.repeated:
            return value
        return np.float64(
            self.theirs[name] if step.signed else np.copysign(self.theirs[name], value)
        )

    def off_the_chart(self, f: float) -> float:
        """A friction factor as it is read from the Moody chart, to two figures.

        Parameters
        ----------
        f : Its true value. If that is near the middle of two marks, either may be read.
        """
        if not (self.reading and 0 < f < 1):
            return f
        mark = 10.0 ** (np.floor(np.log10(f)) - 1)
        lean = {1: 0, 2: 0.25, 3: -0.25}[self.reading]
        return mark * np.round(f / mark + lean)

    def table_row(self, mach: float) -> float:
        """A Mach number as it is in the nearest row of a gas table.

        Parameters
        ----------
        mach : Its true value. Tables have rows 0.01 or 0.02 apart, or 0.05 if supersonic.
        """
        if not (self.reading and mach > 0.05):
            return mach
        spacing = {1: 0.01, 2: 0.02, 3: 0.05 if mach > 1 else 0.02}[self.reading]
        return spacing * np.round(mach / spacing)

    def _record(self, name: str, step: Step) -> None:
        self.steps[name] = step
        self.times_found[name] += 1
        if name == self.stops_at:
            raise WorkedFarEnough

    def _is_making(self, slip: Slip) -> bool:
        self.met[slip] = None
        is_its_kind = self.mistake is slip.mistake and not slip.words
        is_made = is_its_kind or self.mistake == slip or slip in self.other_slips
        self.slipped |= is_made
        return is_made

    # For a problem that lists its `mistakes`, and works through `solve`

    def bore(self, diameter: Length) -> Length:
        """The bore, or half of it for someone who takes the radius.

        Parameters
        ----------
        diameter : The bore D, as a quantity.
        """
        return diameter / 2 if self.made(Mistake.RADIUS) else diameter

    def darcy(self, f: Number) -> Number:
        """Darcy's factor, or a quarter of it for someone who takes Fanning's.

        Parameters
        ----------
        f : Darcy's friction factor.
        """
        return f / 4 if self.made(Mistake.FANNING) else f

    def pipe(self, pipe: Pipe) -> Pipe:
        """The pipe as it is to someone making the mistake.

        Parameters
        ----------
        pipe : The real pipe.
        """
        if self._is_listed(Mistake.FANNING) and pipe.L is not UNKNOWN:
            return changed(pipe, L=pipe.L / 4, equivalent_diameters=pipe.equivalent_diameters / 4)
        if pipe.D is not UNKNOWN and self.made(Mistake.RADIUS):
            return changed(pipe, D=pipe.D / 2)
        if self.made(Mistake.FITTINGS):
            return changed(pipe, K=0 * pipe.K, equivalent_diameters=0 * pipe.K)
        if self._is_listed(Mistake.EXIT):
            return changed(pipe, K=pipe.K + 1)
        if self.made(Mistake.TUBES):
            return changed(pipe, tubes=1)
        return pipe

    def solve(
        self, fluid: Fluid, line: list[Element], flow: VolumeFlow | MassFlow | Velocity
    ) -> Balance:
        """`pipeflow.solve`, as it is done by someone making the mistake.

        Parameters
        ----------
        fluid, line, flow : As for `pipeflow.solve`. One value among them is UNKNOWN.
        """
        line = [self.pipe(part) if isinstance(part, Pipe) else part for part in line]
        if self.made(Mistake.EFFICIENCY):
            for i, part in enumerate(line):
                if isinstance(part, Pump):
                    line[i] = changed(part, eta=1 / part.eta)
        return self.keep(solve(fluid, line, flow, self.friction))

    def _is_listed(self, mistake: Mistake) -> bool:
        """`made`, for a mistake that is tried only if the problem lists it."""
        return self.mistake in (mistake, Slip(mistake))
