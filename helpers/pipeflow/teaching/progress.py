"""A progress bar for the terminal."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


def counted(items: Iterable[T], total: int, noun: str) -> Iterator[T]:
    def show(done: int) -> None:
        bar = "#" * (30 * done // max(total, 1))
        words = f"{noun} {done} of {total}"
        if sys.stderr.isatty():
            print(f"\r[{bar:.<30}] {words}", end="", file=sys.stderr, flush=True)
        if done == total:  # a log gets only this line, as it cannot redraw one
            print("" if sys.stderr.isatty() else words, file=sys.stderr)

    show(0)
    for done, item in enumerate(items, 1):
        yield item
        show(done)
