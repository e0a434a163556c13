"""Defaults that can be told from the same words typed by the user."""


class Default(str):
    """An argument that was not given. It equals its text, and prints as it."""


ROOM = Default("20 degC")
STATIC = Default("static")
COLEBROOK = Default("colebrook")
