"""Telling a problem's options from its values, where a value has the name of an option."""

import linecache
from collections.abc import Callable, Iterator
from types import CodeType, FunctionType
from typing import Any


def _within(code: CodeType) -> Iterator[CodeType]:
    """The code, and every function that is defined in it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _within(constant)


def _words_in(code: CodeType) -> set[str]:
    words: set[str] = set()
    for one in _within(code):
        words.update(one.co_names, one.co_freevars)
        words.update(constant for constant in one.co_consts if isinstance(constant, str))
    return words


def _functions_beside(code: CodeType) -> list[CodeType]:
    """Those of its file. They are read from the text, as some may not be defined yet."""
    linecache.checkcache(code.co_filename)
    try:
        whole = compile("".join(linecache.getlines(code.co_filename)), code.co_filename, "exec")
    except (SyntaxError, ValueError):
        return []
    return list(_within(whole))


def is_used(name: str, work: Callable[..., Any]) -> bool:
    """Whether the statement prints the name, or the function reads it, or one that it calls."""
    if f"{{{name}}}" in (work.__doc__ or ""):
        return True
    code = getattr(work, "__wrapped__", work).__code__
    words, unread = _words_in(code), _functions_beside(code)
    for word in sorted(words):  # a function may come from another of the lecturer's files
        called = getattr(work, "__globals__", {}).get(word)
        if isinstance(called, FunctionType) and not called.__module__.startswith("pipeflow"):
            words |= _words_in(called.__code__)
    while named := [function for function in unread if function.co_name in words]:
        for function in named:
            unread.remove(function)
            words |= _words_in(function)
    return bool(words & {name, "vars", "__dict__"})  # the last two read every value
