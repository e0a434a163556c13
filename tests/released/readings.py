"""What whichever pipeflow is installed reads from the sample files, as plain data."""

import hashlib
import os
from pathlib import Path

import pipeflow as pf
from tests.released.releases import HERE, loaded

SAMPLES = HERE / "samples"
ARGUMENTS = loaded(SAMPLES / "arguments.json")
REFUSED = "refused"


def sample_files():
    return sorted(SAMPLES.glob("synthetic_*"))


def real_exports():
    """The files in the folder that PIPEFLOW_SAMPLES names, by their SHA-256."""
    folder = os.environ.get("PIPEFLOW_SAMPLES")
    if not folder:
        return {}
    files = [path for path in Path(folder).iterdir() if path.is_file() and path.suffix != ".md"]
    return {sha256(path.read_bytes()): path for path in sorted(files)}


def sha256(data):
    return hashlib.sha256(data).hexdigest()


def curves_in(path):
    """Each curve's name and points, in 1/s and Pa. Ten digits hide the rounding of a unit."""
    curves = []
    for curve in pf.read_flow_curves(path, **ARGUMENTS.get(path.name, {})):
        pairs = zip(curve.shear_rate.m_as("1/s"), curve.stress.m_as("Pa"), strict=True)
        points = [[float(f"{value:.10g}") for value in pair] for pair in pairs]
        curves.append({"name": curve.name, "points": points})
    return curves


def facts_of(path):
    """Enough to notice any change in what is read, without a copy of another person's data."""
    return [
        {
            "points": len(curve["points"]),
            "ends": [curve["points"][0], curve["points"][-1]],
            "digest": sha256(repr([curve["name"], curve["points"]]).encode())[:16],
        }
        for curve in curves_in(path)
    ]
