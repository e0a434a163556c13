"""The help of each view and each lab function describes every argument."""

import inspect
import re

import pytest

import pipeflow as pf
from pipeflow.lab.fitting import Fit
from pipeflow.units.signatures import documented
from tests.released.surface import ready_made

NAMES = """show agree compare read_flow_curves fit_flow_curve fit_tube_data compare_fits
    tube_readings rabinowitsch_mooney""".split()
PUBLIC = {name: getattr(pf, name) for name in NAMES}
for part in ("plot", "draw", "explore"):
    for name in getattr(pf, part).__all__:
        PUBLIC[f"{part}.{name}"] = getattr(getattr(pf, part), name)
METHODS = {}
for owner in (Fit, pf.explore.Explorer, pf.explore.Slider, pf.explore.Choice):
    for name, member in vars(owner).items():
        if inspect.isfunction(member) and not name.startswith("_"):
            METHODS[f"{owner.__name__}.{name}"] = member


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


@pytest.mark.parametrize("name", [name for name in PUBLIC if name != "show"])  # it takes any name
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
