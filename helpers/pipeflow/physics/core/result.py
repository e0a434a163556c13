"""The bases of things that show themselves. How they look is the business of `views`."""

import inspect
from functools import singledispatch
from importlib import import_module
from typing import TYPE_CHECKING, Any

import numpy as np

from pipeflow.errors import InputError
from pipeflow.units.calls import Call
from pipeflow.units.convert import Array, Value, WithUnits, number, out, plain
from pipeflow.units.display import text
from pipeflow.units.kinds import NUMBER, Kind
from pipeflow.units.notes import Note, Remark, distinct
from pipeflow.units.printing import Printable
from pipeflow.units.quantity import Quantity
from pipeflow.units.remembering import Rememberable
from pipeflow.units.signatures import checks_arguments

_PAGES = "pipeflow.views.pages"  # loaded only when a result is shown, so that a solve starts sooner


@singledispatch
def working_of(result: object, units: str) -> Any:
    """The page that shows a result. `views` registers one for each kind of result."""
    raise TypeError(f"Nothing is registered to show a {type(result).__name__}.")


@singledispatch
def drawing_of(result: object, **options: Any) -> Any:
    """The picture of a result. `views` registers one for each kind that has one."""
    raise InputError(
        f"A {type(result).__name__} has no drawing. See pipeflow.draw and pipeflow.plot."
    )


class Result(Printable):
    """Shows its working when it is the last line of a cell, or is printed."""

    pressure_basis: str | None = (
        None  # "gauge" or "absolute", if all its pressures are one of those
    )
    _call: Call | None = None

    @property
    def call(self) -> Call | None:
        """The call of the helper that made it."""
        return self._call

    def take_call(self, call: Call) -> None:
        vars(self)["_call"] = call
        if not hasattr(type(self), "notes"):  # else they are worked out when they are first read
            vars(self)["notes"] = call.explained(vars(self).get("notes", []))

    def explained(self, notes: list[Note]) -> list[Note]:
        return self.call.explained(notes) if self.call else notes

    @property
    def remarks(self) -> tuple[Remark, ...]:
        """Those of its notes that say which of two meanings an input was given."""
        ready = [note for note in vars(self).get("notes", []) if isinstance(note, Remark)]
        return distinct([*ready, *(self.call.remarks if self.call else ())])

    def __post_init__(self) -> None:
        # Whichever of its values is shown, its notes show too.
        for name, value in vars(self).items():
            if isinstance(value, Quantity):
                value.source, value.read_as = self, (self, name)

    if not TYPE_CHECKING:  # or a type checker would accept any misspelt attribute

        def __getattribute__(self, name: str) -> Any:
            """A value keeps the first name that it is read by, so homework can work it again."""
            value = object.__getattribute__(self, name)
            if type(value) is Quantity and value.source is not None and value.read_as is None:
                value.read_as = (self, name)
            return value

    def working(self, units: str = "SI") -> Any:
        """The page of working that the result shows.

        Parameters
        ----------
        units : "SI" or "US".
        """
        import_module(_PAGES)
        page = working_of(self, units)
        page.notes, page.system = getattr(self, "notes", page.notes), units
        return page

    def draw(self, units: str = "SI", **options: dict | bool) -> Any:
        """A drawing of it: a line's schematic, a network's flows, or a free-body diagram.

        Parameters
        ----------
        units : "SI" or "US".
        **options : For a network, `positions`, which gives each node its (x, y), and
            `answers=False`, which draws it for a problem's statement.
        """
        import_module(_PAGES)
        return drawing_of(self, units=units, **options)

    def table(self, units: str = "SI") -> Any:
        """The working's last table as a pandas DataFrame, with units in the headers.

        Parameters
        ----------
        units : "SI" or "US".
        """
        page = self.working(units)
        table = page.tables[-1].to_dataframe()
        table.attrs["notes"] = list(page.notes)
        return table

    def __repr__(self) -> str:
        return repr(self.working())

    def _repr_html_(self) -> str:
        return self.working()._repr_html_()


class Described(Printable, Rememberable):
    """Remembers the values that it was given, and prints as its name and those."""

    _made_with: tuple[Any, Any]
    _call: Call | None = None
    own_remarks: tuple[Remark, ...] = ()

    def __init_subclass__(cls) -> None:
        if "__init__" in vars(cls):
            cls.__init__ = checks_arguments(cls.__init__)  # type: ignore[method-assign]

    def __new__(cls, *given: Any, **named: Any) -> Any:
        self = super().__new__(cls)
        self._made_with = given, named
        return self

    @property
    def call(self) -> Call:
        """The call that the user made: of a helper such as `water`, or else of the class."""
        given, named = self._made_with
        return self._call or Call(type(self).__init__, (None, *given), named)

    def take_call(self, call: Call) -> None:
        self._call = call
        self.own_remarks = tuple(map(call.with_cases_named, self.own_remarks))

    @property
    def remarks(self) -> tuple[Remark, ...]:
        """Which meaning was taken, for each of its values that has two."""
        return distinct([*self.own_remarks, *self.call.remarks])

    def arguments(self) -> dict[str, Any]:
        """Its arguments by name, as they were typed, with the defaults."""
        given, named = self._made_with
        bound = inspect.signature(type(self).__init__).bind(self, *given, **named)
        bound.apply_defaults()
        return dict(list(bound.arguments.items())[1:])

    def remade(self, **changes: Any) -> Any:
        """Another like it, with some arguments changed and checked anew."""
        twin = type(self)(**self.arguments() | changes)
        vars(twin).update({n: v for n, v in vars(self).items() if n in ("speed", "measured")})
        if self._call:  # a helper made it, and what that said of it still holds
            twin.own_remarks += self.remarks
        return twin

    def _facts(self) -> list[str]:
        names = [
            name
            for base in reversed(type(self).__mro__)
            for name, attribute in vars(base).items()
            if isinstance(attribute, WithUnits)
        ]
        values = {name: getattr(self, name) for name in dict.fromkeys(names)}
        parts = [f"{n.replace('_', ' ')} {text(v)}" for n, v in values.items() if v is not None]
        return parts

    def __repr__(self) -> str:
        words = f"{type(self).__name__}: {', '.join(self._facts())}"
        return "\nNote: ".join([words, *self.remarks])


class Solved(Result):
    """A result that keeps its SI arrays, and attaches units only to what is asked for."""

    shape: tuple[int, ...]

    def full(self, values: Any, kind: Kind = NUMBER) -> Any:
        """An SI value for every case, with its unit."""
        values = np.array(np.broadcast_to(values, self.shape))
        if kind is NUMBER:
            return plain(values)
        value = out(values, kind)
        value.source = self
        return value

    def fractions(self, value: Value, name: str) -> Array:
        """Positions from 0 to 1, on an axis of their own ahead of the cases."""
        shares = number(value, name, at_least=0, at_most=1)
        return np.reshape(shares, np.shape(shares) + (1,) * len(self.shape))
