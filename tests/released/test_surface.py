"""The names, arguments, attributes, commands and controls of every release still exist."""

from functools import cache

import pytest

import pipeflow as pf
from tests.released import attributes, surface
from tests.released.releases import entries, records

SURFACES, ATTRIBUTES = records("surface.json"), records("attributes.json")
callables, examples = cache(surface.callables), cache(attributes.examples)


@cache
def controls(explorer):
    return set(getattr(pf.explore, explorer)().controls)


def assert_takes_the_same_calls(then, now):
    by_name = {argument[0]: argument for argument in now}
    for place, (argument, kind, default) in enumerate(then):
        if kind.startswith("VAR"):
            assert kind in [other[1] for other in now]
            continue
        if kind != "KEYWORD_ONLY":
            assert now[place][:2] == [argument, kind]
        assert default is None or by_name[argument][2] == default
    for argument in by_name.keys() - {argument[0] for argument in then}:
        _, kind, default = by_name[argument]
        assert default is not None or kind.startswith("VAR"), f"{argument} is newly required"


@pytest.mark.parametrize(("release", "name"), entries("surface.json", "callables"))
def test_a_call_that_worked_still_does(release, name):
    assert_takes_the_same_calls(SURFACES[release]["callables"][name] or [], callables()[name] or [])


@pytest.mark.parametrize(("release", "name"), entries("attributes.json"))
def test_a_result_or_part_keeps_its_attributes(release, name):
    example, _ = examples()[name]
    for attribute, then in ATTRIBUTES[release][name].items():
        now = attributes.described(getattr(example, attribute))
        if isinstance(then, dict) and "arguments" in then:
            assert_takes_the_same_calls(then["arguments"], now["arguments"])
        else:
            assert now == then, attribute


@pytest.mark.parametrize("release", SURFACES)
def test_commands_and_flags(release):
    now = surface.commands()
    for name, then in SURFACES[release]["commands"].items():
        assert now[name]["positional"] == then["positional"]
        assert now[name]["required"] == then["required"]
        assert set(then["flags"]) <= set(now[name]["flags"])


def test_the_paths_that_the_docs_imported():
    from pipeflow.homework.mistakes import Mistake
    from pipeflow.homework.numbers import Range
    from pipeflow.homework.problem import problem
    from pipeflow.paths import DATA

    for promised in SURFACES.values():
        assert set(promised["mistakes"]) <= set(Mistake.__members__)
    assert (DATA / "synthetic_sauce.csv").is_file()

    @problem("kPa", ("Find Re first.",), (Mistake.FANNING,), "laminar", length=Range(5, 9, 1, "m"))
    def syrup_line(given, method):
        """Syrup flows in {length} of pipe. Find the drop."""
        line = [pf.Section(pf.UNKNOWN), pf.Pipe(given.length, "4 cm"), pf.Section()]
        drop = method.solve(pf.Newtonian("1300 kg/m3", "2 Pa.s"), line, "0.1 L/s").answer
        return 2 * drop if method.made(Mistake.GAUGE) else drop

    assert syrup_line.answer({"length": "5 m"}) == pytest.approx(15.9155, rel=1e-5)


@pytest.mark.parametrize(("release", "name"), entries("surface.json", "controls"))
def test_an_explorers_controls(release, name):
    assert set(SURFACES[release]["controls"][name]) <= controls(name)
