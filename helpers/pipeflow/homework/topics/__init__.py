"""The problems. Their names and ranges fix each student's numbers, so never change them."""

from typing import NamedTuple

from pipeflow.homework.problem import Problem
from pipeflow.homework.topics import balances, energy, friction, gases, rheology


class Topic(NamedTuple):
    notebook: str
    section: str  # where its worked problems are
    problems: list[Problem]


TOPICS = {
    1: Topic("01_energy_balance", "1.3", energy.PROBLEMS),
    2: Topic("02_non_newtonian_pipe_flow", "2.3", rheology.PROBLEMS),
    3: Topic("03_iterative_friction", "3.4", friction.PROBLEMS),
    4: Topic("04_macroscopic_balances", "4.1", balances.PROBLEMS),
    5: Topic("05_compressible_flow", "5.4", gases.PROBLEMS),
}
