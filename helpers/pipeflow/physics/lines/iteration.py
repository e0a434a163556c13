"""The classroom iteration: guess f, solve the balance, update f."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pipeflow.errors import InputError, NoSolutionError, expect
from pipeflow.physics.core.cases import changed, shape_of
from pipeflow.physics.core.result import Result
from pipeflow.physics.lines.line import Line, make_line
from pipeflow.physics.lines.solved_line import Balance
from pipeflow.physics.lines.solver import solve_line
from pipeflow.physics.lines.unknowns import find_unknown
from pipeflow.physics.liquids.fluid import Newtonian
from pipeflow.physics.pipes.elements import Element, Pipe
from pipeflow.physics.pipes.friction import LAMINAR_LIMIT, METHODS, darcy
from pipeflow.units.calls import helper
from pipeflow.units.convert import Array, count, number, single
from pipeflow.units.dimensions import (
    MassFlow,
    Number,
    Velocity,
    VolumeFlow,
    WholeNumber,
)
from pipeflow.units.doubts import Note, doubt
from pipeflow.units.quantity import Quantity


@dataclass(frozen=True)
class Step:
    """One row of the table. The arrays hold a value for each pipe."""

    guess: Array
    balance: Balance  # solved with the guessed factors
    reynolds: Array
    new: Array

    @property
    def change(self) -> float:
        """The greatest change in any pipe's f, as a fraction."""
        return float(np.max(abs(self.new / self.guess - 1)))


@dataclass(repr=False, eq=False)
class Iteration(Result):
    """Every step of an iteration. It shows itself as a table, and `table()` is a DataFrame."""

    steps: list[Step]
    converged: bool
    notes: list[Note]

    @property
    def answer(self) -> Quantity:
        """The flow or diameter that the steps settled on. If they did not, there is none."""
        if not self.converged:
            raise NoSolutionError(self.notes[0])
        return self.steps[-1].balance.answer


@helper
def iterate(
    fluid: Newtonian,
    line: list[Element],
    flow: VolumeFlow | MassFlow | Velocity,
    first_guess: Number = 0.02,
    friction: str = "colebrook",
    *,
    tolerance: Number = 1e-6,
    max_steps: WholeNumber = 60,
) -> Iteration:
    """Find an unknown flow or diameter as one would by hand, and keep every step.

    Each step solves the balance with Darcy's f held fixed, then finds f anew from the Reynolds
    number. Pipes with their own `darcy` keep it. Inside the jump at Re 2100 it cannot converge,
    and says so.

    Parameters
    ----------
    fluid : A Newtonian liquid.
    line : A list: a `Tank` or a `Section`, then pipes and equipment in the order of the flow, then
        a `Tank` or a `Section`. It takes single values, and no arrays.
    flow : The flow, as in `solve`. Either this or a pipe's diameter is UNKNOWN.
    first_guess : The Darcy factor f for the first step.
    friction : The formula for the friction factor: any `method` of `darcy_factor`.
    tolerance : It stops when f changes by less than this fraction.
    max_steps : It gives up after this many steps.

    The result shows a table of its `steps`. It has `converged`, and then the `answer`.

    >>> import pipeflow as pf
    >>> line = [pf.Section("1 bar"), pf.Pipe("50 m", "2 cm"), pf.Section()]
    >>> steps = iterate(pf.Newtonian("1 kg/L", "1 cP"), line, pf.UNKNOWN, first_guess=0.1)
    >>> steps.converged, round(steps.answer.m_as("L/s"), 4)
    (True, 0.5959)
    """
    expect(fluid, Newtonian, "fluid", "a Newtonian fluid, or use pipeflow.solve")
    problem = make_line(fluid, line, flow, friction)
    pipes = problem.all(Pipe)
    if find_unknown(problem).name not in ("flow", "diameter") or not pipes:
        raise InputError("Only a pipe's flow or diameter needs iteration. Use pipeflow.solve.")
    if shape_of(problem):
        raise InputError("iterate follows one case. Give single values, or use pipeflow.solve.")
    start = single(number(first_guess, "first_guess", above=0), "first_guess")
    limit = single(number(tolerance, "tolerance", at_least=1e-12, below=1), "tolerance")
    most = int(single(count(max_steps, "max_steps"), "max_steps"))

    exact = solve_line(problem)  # so that a line that cannot work gets its physical reason
    if exact.line.Q == 0:
        raise NoSolutionError("Nothing flows in this line, so it has no friction factor to find.")
    guess = np.array([start if pipe.darcy is None else pipe.darcy for pipe in pipes])
    steps: list[Step] = []
    notes: list[Note] = []
    for _ in range(most):
        step = _step(problem, guess, notes)
        steps.append(step)
        if step.change < limit:
            return Iteration(steps, converged=True, notes=notes + exact.notes)
        guess = step.new

    reason = "Raise max_steps, or use pipeflow.solve."
    if exact.at_jump:
        reason = (
            "The balance falls inside the jump at Re 2100, where a laminar f gives a turbulent "
            "Re and a turbulent f a laminar one. pipeflow.solve gives the value at the jump."
        )
    failure = doubt(True, f"It did not converge in {most} steps. {reason}")
    return Iteration(steps, converged=False, notes=failure + notes)


def _step(problem: Line, guess: Array, notes: list[Note]) -> Step:
    """One round of the iteration. It adds to `notes` if it has to change the guess."""
    free = np.array([pipe.darcy is None for pipe in problem.all(Pipe)])
    # A wild guess can run a pump off its curve. Like a student, we then try a milder one.
    for scale in _nearest_scales_first():
        tried = np.where(free, guess * scale, guess)
        try:
            balance = solve_line(_with_factors(problem, tried))
        except NoSolutionError:
            continue
        notes += doubt(
            scale != 1,
            "The balance has no solution with f = {}, so {} was used.",
            guess[np.argmax(free)],
            tried[np.argmax(free)],
        )
        Re = np.array([flow.reynolds for flow in balance.pipes])
        if not problem.fluid.has_viscosity:  # each factor is then stated, or plays no part
            return Step(tried, balance, Re, new=tried)
        return Step(tried, balance, Re, new=np.where(free, _factors_at(Re, balance), tried))
    raise NoSolutionError("The balance has no solution near this first_guess. Try 0.02.")


def _nearest_scales_first() -> Iterator[float]:
    """1, then 1/2 and 2, then 1/4 and 4, and so on."""
    yield 1.0
    for power in range(1, 40):
        yield 2.0**-power
        yield 2.0**power


def _with_factors(line: Line, factors: Array) -> Line:
    """The line with Darcy's factor fixed in each pipe."""
    in_turn, elements = iter(factors), []
    for part in line.elements:
        if isinstance(part, Pipe):
            part = changed(part, f=next(in_turn), fanning=None)
        elements.append(part)
    return changed(line, elements=elements)


def _factors_at(Re: Array, balance: Balance) -> Array:
    """Darcy's factor for each pipe, at its Reynolds number."""
    pipes = balance.line.all(Pipe)
    roughness = np.array([pipe.epsilon / pipe.D for pipe in pipes])
    if_round = darcy(Re, roughness, METHODS[balance.line.method])
    return if_round * np.where(Re < LAMINAR_LIMIT, [pipe.form.friction for pipe in pipes], 1)
