"""A call that lacks an argument, or misspells one, gets an error that says what to write."""

import inspect
import re
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from pipeflow.errors import InputError, nearest

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")


class ArgumentError(InputError, TypeError):
    """The arguments do not fit the function."""


def documented(docstring: str | None) -> dict[str, str]:
    """What a docstring's Parameters section says of each argument."""
    section = re.search(r"(?s)Parameters\n-+\n(.*?)(\n\n|$)", inspect.cleandoc(docstring or ""))
    meanings = {}
    for entry in re.split(r"\n(?=\S)", section[1] if section else ""):
        names, _, words = entry.partition(" :")
        for name in names.split(","):
            meanings[name.strip(" *")] = " ".join(words.split())
    return meanings


def checks_arguments(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Mark a public function, or a class's `__init__`."""

    @wraps(function)
    def called(*given: Arguments.args, **named: Arguments.kwargs) -> Returned:
        try:
            return function(*given, **named)
        except TypeError as problem:
            # Only if it was this call that failed, and not something inside the function.
            if problem.__traceback__ and problem.__traceback__.tb_next is None:
                raise ArgumentError(_what_is_wrong(function, given, named, problem)) from None
            raise

    return called


def arguments_of(function: Callable[..., Any], given: tuple, named: dict) -> dict[str, Any]:
    """The arguments of a call by name, with the defaults."""
    try:
        bound = inspect.signature(function).bind(*given, **named)
    except TypeError as problem:
        raise ArgumentError(_what_is_wrong(function, given, named, problem)) from None
    bound.apply_defaults()
    return bound.arguments


def _what_is_wrong(function: Any, given: tuple, named: dict[str, Any], problem: TypeError) -> str:
    owner = type(given[0]) if function.__name__ == "__init__" else function
    every = list(inspect.signature(function).parameters.values())
    names = [p.name for p in every if p.name != "self" and p.kind < p.VAR_KEYWORD]
    by_place = [p.name for p in every if p.kind <= p.POSITIONAL_OR_KEYWORD]
    takes_any = any(p.kind is p.VAR_KEYWORD for p in every)
    read = f"To read about each argument, run pf.{_public_name(owner)}?"

    for name in named:
        if name not in names and not takes_any:
            close = nearest(name, names, cutoff=0.7)
            advice = f"Did you mean {close[0]}?" if close else f"It takes {', '.join(names)}."
            return f"{owner.__name__} has no argument {name}. {advice}"
        if name in by_place[: len(given)]:
            return f"{owner.__name__} was given {name} twice, by its place and by its name. {read}"
    if len(given) > len(by_place):
        unnamed = [name for name in by_place if name != "self"]
        advice = f"It takes {', '.join(unnamed) or 'nothing'} by place"
        if others := [name for name in names if name not in by_place]:
            advice += f". Write the others with their names, as in {others[0]}=.."
        return f"{owner.__name__} was given too many values without names. {advice}."

    supplied = {*by_place[: len(given)], *named}
    missing = [p for p in every if p.name in names and p.name not in supplied]
    missing = [p for p in missing if p.default is p.empty and p.kind is not p.VAR_POSITIONAL]
    if not missing:
        return f"{problem}. {read}"
    first = missing[0]
    kind = getattr(first.annotation, "kind", None)
    if kind is None or not kind.si:
        example = "..."
    else:
        example = repr(kind.example)
    needs = f"{owner.__name__} also needs {' and '.join(p.name for p in missing)}."
    if meaning := documented(owner.__doc__).get(first.name):
        return f"{needs} Add {first.name}={example}, which is: {meaning}"
    return f"{needs} Add {first.name}={example}."


def _public_name(owner: Any) -> str:
    """Its name as it is written after `pf.`"""
    for part in ("equations", "plot", "draw", "explore"):
        if part in owner.__module__.split("."):
            return f"{part}.{owner.__qualname__}"
    return owner.__qualname__
