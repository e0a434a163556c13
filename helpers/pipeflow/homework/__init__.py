"""What a student runs, for every lecture: their own numbers, and a check that finds their slip.

Read `sheet`, then `marking`, `blame` and `diagnosis`. The slips' words are in `slip_table`, and
their arithmetic in `slips`. The problems themselves are in solutions/problems.
"""

from pipeflow.homework.sheet import Homework

__all__ = ["Homework"]
