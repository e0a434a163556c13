"""Notes: what a value or a result says about itself."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, Self

from pipeflow.errors import look_up
from pipeflow.units.printing import Words


@dataclass(frozen=True)
class Sentence:
    """What a note is made of."""

    si: str  # the words, in SI units
    us: str | Callable[[], str] = ""  # the same in US units if they differ, or what will write it
    subject: str = ""  # the part that it is about, such as "Pipe 2"
    cases: Any = True  # in an array, true for each case that it is about
    which: str = ""  # those cases in words, such as "where the flow is 2 L/s or less"
    figures_vary: bool = False  # whether its figures hold only for the first of those cases
    first: bool = False  # so important that it goes above the numbers

    def starting(self, words: str) -> str:
        """`words`, after the part and the cases that they are about."""
        if self.subject and self.which:
            return f"{self.subject}, {self.which}: {words}"
        if self.which:
            return f"{self.which[0].upper()}{self.which[1:]}: {words}"
        if self.subject:
            return f"{self.subject}: {words}"
        return words


class Note(Words):
    """A reason to doubt an answer. It is a string in SI units, which also has its US wording."""

    sentence: Sentence

    def __new__(cls, sentence: Sentence | str) -> Self:
        if isinstance(sentence, str):
            sentence = Sentence(sentence)
        note = super().__new__(cls, sentence.starting(sentence.si))
        note.sentence = sentence
        return note

    def changed(self, **changes: Any) -> Self:
        twin = type(self)(replace(self.sentence, **changes))
        vars(twin).update(vars(self) | vars(twin))
        return twin

    def worded(self, system: str) -> str:
        """The note in "SI" or "US" units."""
        words = {"SI": self.sentence.si, "US": self.sentence.us or self.sentence.si}
        chosen = look_up(system, words, "units")
        return self.sentence.starting(chosen if isinstance(chosen, str) else chosen())


class Notes(list[Note]):
    """A result's notes. If there are none, the first says so.

    Stored notebooks show `notes[0]`, and must still run after a needless note has been removed.
    """

    def __getitem__(self, index: Any) -> Any:
        if index == 0 and not self:
            return Note("There is no note on this result.")
        return super().__getitem__(index)


class Remark(Note):
    """Says which of two meanings was taken. It stays with whatever is computed from the value."""

    topic: str  # a value keeps one remark on each topic
    tag: str  # a few words, to print beside the value


def remark(topic: str, tag: str, words: str, us: str = "") -> Remark:
    return as_remarks(topic, tag, [Note(Sentence(words, us))])[0]


def as_remarks(topic: str, tag: str, notes: Iterable[Note]) -> list[Remark]:
    """Notes about an input, made to follow it."""
    remarks = [Remark(note.sentence) for note in notes]
    for number, made in enumerate(remarks):
        made.topic, made.tag = topic + "+" * number, tag
    return remarks


def distinct(remarks: Iterable[Remark]) -> tuple[Remark, ...]:
    """The first remark on each topic."""
    by_topic: dict[str, Remark] = {}
    for one in remarks:
        by_topic.setdefault(one.topic, one)
    return tuple(by_topic.values())


def add_remarks(error: Exception, remarks: Iterable[Remark]) -> None:
    """Put them at the end of an error's message."""
    for one in remarks:
        if one not in str(error):
            error.args = (f"{error}\nNote: {one}",)


def remarks_of(*values: Any) -> tuple[Remark, ...]:
    """The remarks that these values carry. A list is searched too."""
    found: list[Remark] = []
    for value in values:
        if isinstance(value, list | tuple):
            found += remarks_of(*value)
        elif isinstance(carried := getattr(value, "remarks", None), tuple):
            found += carried
    return distinct(found)
