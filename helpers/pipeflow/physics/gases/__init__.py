"""The compressible flow of lecture 5: ideal gases, their tables, pipes and nozzles.

For a pipe, read `pipe_solver`, `pipe_unknowns`, `pipe_problem` and then `pipe_equations`.
"""
