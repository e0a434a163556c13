"""`find`: the values that make the two sides of any equations equal."""

import inspect
import math
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from pipeflow.errors import InputError, brief
from pipeflow.physics.core.result import Result
from pipeflow.physics.general.following import followed, follower
from pipeflow.physics.general.one_unknown import solve_one
from pipeflow.physics.general.several_unknowns import solve_several
from pipeflow.physics.general.trials import Equations, Pair, Trial, basis_of
from pipeflow.physics.general.values import Variable, notes_from, one_value
from pipeflow.units.calls import helper
from pipeflow.units.convert import UNKNOWN
from pipeflow.units.dimensions import AnyQuantity
from pipeflow.units.doubts import noted
from pipeflow.units.notes import Note, Notes, remarks_of
from pipeflow.units.quantity import Quantity


class Found(Result):
    """What `find` found. Each unknown is an attribute, by its own name."""

    def __init__(self, unknowns: dict[str, Any], sides: list[Pair], notes: list[Note]) -> None:
        self.notes = Notes(notes)
        self.sides = sides
        self.unknowns = {}
        for name, value in unknowns.items():
            if isinstance(value, Quantity):
                value.source = self
            else:
                value = noted(value, notes)
            self.unknowns[name] = value
        vars(self).update(self.unknowns)
        self.answer = next(iter(self.unknowns.values()))


@helper
def find(equations: Callable[..., tuple | list], **guesses: AnyQuantity) -> Found:
    """Solve any equation, or several together.

    Write a function of the unknowns that returns the two sides of the equation. It may call any
    helper, so a helper can be run backwards. Where one refuses a trial value, `find` steps back.

    Parameters
    ----------
    equations : Your function. It returns `left, right`, or a list of such pairs, with one pair for
        each unknown. A side is a quantity, text such as "3 kPa", or a plain number.
    **guesses : A guess for each unknown, by its name in the function: `V="1 m/s"`. It gives the
        unit and the rough size. If there are two roots, guess close to the one that you want.

    The result has each unknown by its name, `answer` (the first unknown), `sides`, and `notes`.
    The notes are those of the helpers at the answer, and any second root that was met.

    >>> def jet(V):
    ...     return V**2 / 2, "18 J/kg"
    >>> find(jet, V="1 m/s").V
    6 m/s
    """
    _check_names(equations, list(guesses))
    unknowns = [Variable(name, _guess(name, value)) for name, value in guesses.items()]
    problem = Equations(equations, unknowns)
    notes: list[Note]
    listening = follower.get()
    if listening and (start := listening.earlier_root()):
        root, notes = followed(problem, start), []
    elif len(unknowns) == 1:
        root, notes = solve_one(problem)
    else:
        root, notes = solve_several(problem), []

    for place, unknown in enumerate(unknowns):
        if unknown.like.basis and not _uses_basis(problem, place, root):
            if lost := unknown.about_lost_basis(root.results):
                notes += lost
                unknowns[place] = unknown.without_basis()

    root = problem.tried(root.numbers)  # so that whatever the function records is the answer's
    values = {u.name: u.value(number) for u, number in zip(unknowns, root.numbers, strict=True)}
    if listening:
        values = listening.found(root.numbers, values)
    sides = [side for pair in root.sides for side in pair]
    notes += [*remarks_of(*guesses.values()), *_about_bases(root)]
    notes += notes_from([*root.results, *sides])
    return Found(values, root.sides, list(dict.fromkeys(notes)))


def _check_names(function: Any, names: list[str]) -> None:
    if not callable(function):
        raise InputError(
            f"equations={brief(function)} is not a function. Give the function's name alone, with "
            "no brackets after it, as in pf.find(balance, V='1 m/s')."
        )
    arguments = inspect.signature(function).parameters.values()
    named = [a for a in arguments if a.kind in (a.POSITIONAL_OR_KEYWORD, a.KEYWORD_ONLY)]
    takes = [a.name for a in named]
    takes_any = any(a.kind is a.VAR_KEYWORD for a in arguments)
    for name in names:
        if name not in takes and not takes_any:
            raise InputError(
                f"There is a guess for {name}, but the function has no argument of that name. It "
                f"has {', '.join(takes) or 'none'}. Use the same names in both places."
            )
        is_taken = hasattr(Found, name) or name in ("notes", "sides", "unknowns")
        if is_taken or (name == "answer" and name != names[0]):
            raise InputError(f"The result has its own .{name}, so give that unknown another name.")
    missing = [a.name for a in named if a.default is a.empty and a.name not in names]
    if missing or not names:
        name = (missing or takes or ["V"])[0]
        raise InputError(
            f"{name} needs a guess, with its unit if it has one: add something like {name}='1 m/s'."
            " A value that is known belongs outside the function, and is not an argument."
        )


def _guess(name: str, value: Any) -> Quantity:
    if value is UNKNOWN or value is None:
        raise InputError(f"{name}={value} is not a guess. Give a rough value, such as '1 m/s'.")
    if isinstance(value, str) and re.search(r"\^\(?n|ⁿ", value):
        raise InputError(
            f"{name}={brief(value)} needs a number for its n, as in '1 Pa*s^0.5'. If n is unknown "
            f"too, guess {name}=1, and write f'{{{name}}} Pa*s^n' inside the function."
        )
    guess = one_value(value, name)
    if not math.isfinite(guess.magnitude):
        raise InputError(f"{name}={brief(value)} is not finite. Give a rough value.")
    return guess


def _uses_basis(problem: Equations, place: int, root: Trial) -> bool:
    """Whether the sides change if this unknown does not say that it is gauge or absolute."""
    unknowns = list(problem.unknowns)
    unknowns[place] = unknowns[place].without_basis()
    unmarked = Equations(problem.function, unknowns).at(*root.numbers)
    return unmarked.refused or not np.array_equal(unmarked.gaps, root.gaps)


def _about_bases(root: Trial) -> list[Note]:
    """A calculated pressure does not know whether it is gauge or absolute."""
    notes = []
    for left, right in root.sides:
        basis = left.basis or right.basis
        if basis and not (basis_of(left) and basis_of(right)):
            notes.append(
                Note(
                    f"One side is marked as {basis}, so the other was taken as {basis} too. If it "
                    "is not, convert with pf.gauge or pf.absolute."
                )
            )
    return notes
