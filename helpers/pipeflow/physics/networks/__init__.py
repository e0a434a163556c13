"""Lines joined at nodes, for the end of lecture 3.

Read `solver`, then `newton`, then `links`, which gives each link's loss by the same law as `solve`.
`one_way` finds which check valves and pumps close, and `closures` explains them.
"""
