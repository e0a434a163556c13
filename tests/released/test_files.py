"""A rheometer file that any release read correctly gives the same curves today."""

import pytest

from tests.released import readings
from tests.released.releases import RELEASES, records

SAMPLES, REAL_EXPORTS = records("samples.json"), records("real_exports.json")
MISREAD = {  # these readings were wrong, so another release's reading is the promise
    ("66ba674", "synthetic_numbered_titles.csv"): "two curves were joined",
    ("66ba674", "synthetic_sections.csv"): "a setting was taken for a name",
    ("66ba674", "synthetic_total_row.csv"): "the total was taken for a curve",
    ("7411693", "synthetic_failed_rate.csv"): "one curve was split in two",
    ("7411693", "synthetic_remark_in_first_reading.csv"): "the first point was lost",
    ("7411693", "synthetic_setting_under_title.csv"): "a setting was taken for a name",
}


def promises(by_release):
    """Each (release, file) that was read, and read correctly."""
    return [
        (release, name)
        for release, record in by_release.items()
        for name, then in record.items()
        if then["curves"] != readings.REFUSED and (release, name) not in MISREAD
    ]


@pytest.mark.parametrize(("release", "name"), promises(SAMPLES))
def test_a_sample_gives_the_same_curves(release, name):
    path, then = readings.SAMPLES / name, SAMPLES[release][name]
    assert readings.sha256(path.read_bytes()) == then["sha256"], "a sample must never be edited"
    assert readings.curves_in(path) == then["curves"]


def test_every_sample_is_recorded_by_every_release_and_promised_by_one():
    names = {path.name for path in readings.sample_files()}
    for release in RELEASES:
        assert set(SAMPLES[release.name]) == names
    assert {name for _, name in promises(SAMPLES)} == names


@pytest.mark.parametrize(("release", "name"), promises(REAL_EXPORTS))
def test_a_real_export_gives_the_same_curves(release, name):
    then = REAL_EXPORTS[release][name]
    path = readings.real_exports().get(then["sha256"])
    if path is None:
        pytest.skip("PIPEFLOW_SAMPLES names no folder that holds this real export")
    assert readings.facts_of(path) == then["curves"]
