"""A pressure that is typed as a height of liquid may say whether it is gauge or absolute."""

import pytest

import pipeflow as pf
from tests.support import exactly


@pytest.mark.parametrize("typed", ["10 m of water abs", "10 mH2O(a)", "1000 cm H2O absolute"])
def test_a_head_of_water_takes_a_basis(typed):
    assert pf.absolute(typed).m_as("Pa") == exactly(98066.5)
