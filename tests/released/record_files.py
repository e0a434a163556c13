"""Adds what a release reads from each new file to its record. `record` runs this."""

import sys
from pathlib import Path

import pipeflow as pf
from tests.released import readings
from tests.released.releases import loaded, save


def record_files(folder):
    samples = {path: readings.sha256(path.read_bytes()) for path in readings.sample_files()}
    add(folder / "samples.json", samples, readings.curves_in)
    exports = {path: sha256 for sha256, path in readings.real_exports().items()}
    add(folder / "real_exports.json", exports, readings.facts_of)


def add(record_path, hashes, read):
    """What is in the record already is never changed."""
    record = loaded(record_path) if record_path.exists() else {}
    for path, sha256 in hashes.items():
        if path.name in record:
            continue
        try:
            curves = read(path)
        except pf.InputError:
            curves = readings.REFUSED
        record[path.name] = {"sha256": sha256, "curves": curves}
    save(record_path, record)


if __name__ == "__main__":
    record_files(Path(sys.argv[1]))
