"""Shared by the tests."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
G = 9.80665


def right(value):
    """The course's answers are held to 0.01 %."""
    return pytest.approx(value, rel=1e-4, abs=0)


def exactly(value, rel=1e-9):
    return pytest.approx(value, rel=rel, abs=0)
