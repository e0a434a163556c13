"""The slips, found from the structure of a solution.

`givens` misreads the values that go in and come out. The others work a helper's result again with
the lectures' equations, and at each step offer wrong values: `m.slip(D, radius_for_bore=D / 2)`.
Each slip's words are in `slip_table`. Here `m` is always the `Method`, and every value is in SI.
"""

from pipeflow.homework.slips import devices, gases, lines, momentum  # noqa: F401  (they register)
