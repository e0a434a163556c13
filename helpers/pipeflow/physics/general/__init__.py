"""`find` and `integral`: any equation and any integral, with units. SciPy does the numerical work.

For `find`, read `solver`, then `trials`, then `one_unknown` or `several_unknowns`.
"""
