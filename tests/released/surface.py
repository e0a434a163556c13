"""The public surface of whichever pipeflow is installed, as plain data."""

import argparse
import inspect

import pipeflow as pf
from pipeflow import cli
from pipeflow.homework.mistakes import Mistake
from pipeflow.homework.numbers import Range
from pipeflow.homework.problem import problem

DOCUMENTED_METHODS = """at_speed at_height at_flow density speed_of_sound isothermal_speed_of_sound
    show statement given hint check grade choices pick""".split()


def arguments(function):
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def callables():
    """Every public function, class and method, by its dotted name."""
    found = {"Range": Range, "problem": problem, "cli.main": cli.main}
    for prefix, owner in (
        ("", pf),
        ("plot.", pf.plot),
        ("draw.", pf.draw),
        ("explore.", pf.explore),
    ):
        found |= {prefix + name: getattr(owner, name) for name in owner.__all__}
    for name, value in list(found.items()):
        if inspect.isclass(value) and issubclass(value, Exception):
            found[name] = None
        elif inspect.isclass(value):
            members = inspect.getmembers(value, inspect.isfunction)
            found |= {f"{name}.{m}": f for m, f in members if m in DOCUMENTED_METHODS}
    return {name: arguments(v) if callable(v) else None for name, v in found.items()}


def commands():
    """Each command's positional arguments and flags."""
    (choices,) = (a for a in cli._parser()._actions if isinstance(a, argparse._SubParsersAction))
    return {
        name: {
            "positional": [[a.metavar, a.required] for a in p._actions if not a.option_strings],
            "flags": sorted(flag for a in p._actions for flag in a.option_strings),
            "required": sorted(a.dest for a in p._actions if a.option_strings and a.required),
        }
        for name, p in choices.choices.items()
    }


def ready_made():
    """The explorers that need no argument."""
    return [
        name
        for name in pf.explore.__all__
        if all(d or kind.startswith("VAR") for _, kind, d in arguments(getattr(pf.explore, name)))
    ]


def surface():
    return {
        "callables": callables(),
        "commands": commands(),
        "mistakes": [mistake.name for mistake in Mistake],
        "controls": {name: list(getattr(pf.explore, name)().controls) for name in ready_made()},
    }
