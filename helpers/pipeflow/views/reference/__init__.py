"""The reference pages: a formula sheet and tables, made from the package itself."""

from pipeflow.errors import InputError, brief, look_up
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.page import Page
from pipeflow.views.reference import formulas, symbols, tables

_PARTS = {
    "symbols": symbols.page,
    "fittings": tables.fittings,
    "pipe sizes": tables.pipe_sizes,
    "roughness": tables.roughness,
    "water": tables.water,
    "gases": tables.gases,
}


@checks_arguments
def reference(part: int | str) -> Page:
    """One part of the reference pages: a notebook's equations, the symbols, or a table.

    Parameters
    ----------
    part : A notebook's number, from 1 to 5, for its equations. Otherwise "symbols", "fittings",
        "pipe sizes", "roughness", "water" or "gases".

    The result shows itself when it is the last line of a cell, or is printed. Its
    `tables[0].to_dataframe()` gives the values to pandas.

    >>> reference(1).tables[0].columns["Formula"][0]
    'A = πD²/4'
    """
    if str(part) in formulas.NOTEBOOKS:
        return formulas.page(str(part))
    advice = f"Give a notebook's number from 1 to 5, or one of: {', '.join(map(repr, _PARTS))}."
    if not isinstance(part, str):
        raise InputError(f"part={brief(part)} is not in the reference pages. {advice}")
    return look_up(part, _PARTS, "part", advice)()
