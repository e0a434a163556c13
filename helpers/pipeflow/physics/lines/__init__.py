"""The energy balance along a line, for lectures 1 to 3.

Read `solver`, then `search`, then `energy_equation`. `line` holds the question, and `solved_line`
the answer. `flow_search`, `one_crossing`, `guesses` and `closing` serve `search`. The other files
put `solve` to work.
"""
