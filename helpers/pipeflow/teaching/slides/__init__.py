"""A notebook as a deck of slides. Start at `deck`.

`prose` chooses the words that are shown, `results` shortens long outputs, and `sizes` estimates
how much fits on a slide. `values` reads a problem's givens from its code, and `moves` draws an
explorer before and after a slider moves.
"""
