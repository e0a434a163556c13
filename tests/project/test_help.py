"""The help of each public name describes every argument, and names its type or dimension."""

import inspect
import re
from enum import Enum

import pytest

import pipeflow as pf
from pipeflow.physics.core.result import Result
from pipeflow.units.signatures import documented
from tests.released.surface import ready_made
from tests.support import ROOT

PUBLIC = {}
for part in (pf, pf.equations, pf.plot, pf.draw, pf.explore):
    for name in part.__all__:
        public = getattr(part, name)
        is_an_error = inspect.isclass(public) and issubclass(public, Exception | Enum)
        if (inspect.isfunction(public) or inspect.isclass(public)) and not is_an_error:
            PUBLIC[f"{part.__name__.split('.')[-1]}.{name}"] = public

# The methods that the reference names, of the public classes and of the results.
REFERENCE = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
OWNERS = [owner for owner in PUBLIC.values() if inspect.isclass(owner)]
results = [Result]
for result in results:
    results += result.__subclasses__()
METHODS = {}
for owner in OWNERS + results:
    for name, member in inspect.getmembers(owner, inspect.isroutine):
        if re.search(rf"[`.]{name}\(", REFERENCE) and inspect.isfunction(inspect.unwrap(member)):
            METHODS[member.__qualname__] = member


@pytest.mark.parametrize("name", PUBLIC | METHODS)
def test_every_argument_has_a_meaning_and_a_type(name):
    public = (PUBLIC | METHODS)[name]
    arguments = dict(inspect.signature(public).parameters)
    arguments.pop("self", None)
    assert public.__doc__
    assert {name for name, words in documented(public.__doc__).items() if words} == set(arguments)
    for argument in arguments.values():
        assert argument.annotation is not argument.empty
        assert not re.search(r"\b(Any|object)\b", str(argument))


@pytest.mark.parametrize(
    "name", [name for name in PUBLIC if name != "pipeflow.show"]
)  # it takes any name
def test_a_misspelt_argument_gets_our_error(name):
    with pytest.raises(pf.InputError):
        PUBLIC[name](misspelt=1)


@pytest.mark.parametrize("name", ready_made())
def test_a_ready_made_explorer_names_its_controls(name):
    make = getattr(pf.explore, name)
    example, *controls = re.findall("`(.*?)`", documented(make.__doc__)["start"])
    assert controls == list(make().controls)
    control, value = example.split("=")
    assert make(**{control: value.strip('"')}).settings != make().settings
