"""A notebook as a deck of slides. Start at `deck`.

`prose` chooses the words that are shown, `results` shortens long outputs, and `sizes` estimates
how much fits on a slide.
"""
