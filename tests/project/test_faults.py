"""`run.py mutate` is too slow for every run, so this keeps its list in step with the code."""

from tests.support import ROOT
from tools.faults import FAULTS, UNTAUGHT


def test_each_faults_text_stands_exactly_once():
    for name, right, _, _ in FAULTS + UNTAUGHT:
        source = (ROOT / "helpers" / "pipeflow" / name).read_text(encoding="utf-8")
        assert source.count(right) == 1, (name, right)
