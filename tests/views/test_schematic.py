"""A schematic is true to its line, and can be read."""

import itertools
import os
import random

import numpy as np
import pytest

import pipeflow as pf
from pipeflow import UNKNOWN, Loss, Pipe, Pump, Section, Tank, Turbine, Valve
from pipeflow.views.style import BLUE, LIQUID

WATER = pf.Newtonian("998 kg/m3", "1 mPa.s")
PIPE, PUMP = Pipe("20 m", "5 cm"), Pump(head=UNKNOWN)
LOW, HIGH = Tank(level="2 m"), Tank(level="12 m")


def rising(rise):
    return Pipe("20 m", "5 cm", rise=rise)


def marked(picture):
    """The names above each "height assumed"."""
    texts = picture.axes[0].texts
    names = {t.get_position()[0]: t.get_text() for t in texts if t.get_weight() == "bold"}
    marks = [t for t in texts if t.get_text().split() == ["height", "assumed"]]
    return [names[mark.get_position()[0]] for mark in marks]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ([LOW, PIPE, PUMP, PIPE, HIGH], ["Pump"]),
        ([LOW, PIPE, PUMP, Valve(Kv=40), Loss(head="1 m"), PIPE, HIGH], ["Pump", "Valve"]),
        ([LOW, rising("-1 m"), PUMP, PIPE, Valve(Kv=40), PIPE, HIGH], ["Valve"]),
        ([LOW, rising(0), PUMP, PIPE, Pipe(0, "5 cm", K=4, name="Valve"), PIPE, HIGH], ["Valve"]),
        ([Tank(level="40 m"), PIPE, Turbine(head=UNKNOWN), PIPE, LOW], ["Turbine"]),
        ([Tank(level=UNKNOWN), PIPE, Valve(Kv=40), PIPE, LOW], ["Valve"]),
        ([LOW, rising("-1 m"), PUMP, PIPE, HIGH], []),
        ([Tank(), PIPE, PUMP, rising("10 m"), Tank()], []),
        ([Section(), PIPE, PUMP, PIPE, Section()], []),
        ([Tank(level=UNKNOWN), PIPE, PIPE, LOW], []),
    ],
)
def test_only_equipment_of_unknown_height_is_marked(line, expected):
    assert marked(pf.draw.schematic(line)) == expected
    assert marked(pf.solve(WATER, line, "4 L/s").draw()) == expected


def test_a_misspelt_argument_is_not_ignored():
    with pytest.raises(pf.InputError, match="no argument unit for a line. It takes line, units"):
        pf.draw.schematic([LOW, PIPE, HIGH], unit="US")


def pipes_in(picture):
    return [line.get_xydata() for line in picture.axes[0].lines if line.get_color() == LIQUID]


def surfaces_in(picture):
    """The left end, the right end and the height of each free surface."""
    lines = [line for line in picture.axes[0].lines if line.get_color() == BLUE]
    return [(*line.get_xdata(), line.get_ydata()[0]) for line in lines]


def words_in(picture):
    return [words.get_text() for words in picture.axes[0].texts]


@pytest.mark.parametrize(
    "line",
    [
        [HIGH, PIPE, Section(level=0)],
        [HIGH, PIPE, LOW],
        [HIGH, Turbine(head=UNKNOWN), Section(0, "1 m", level=0)],
        [Tank(), rising("-15 m"), Section()],
        [Tank("2 bar"), PIPE, Tank()],
        [Tank(level=UNKNOWN), PIPE, PIPE, LOW],
    ],
)
def test_a_tank_drains_through_its_wall_and_never_uphill(line):
    picture = pf.draw.schematic(line)
    (path,), (_, wall, surface) = pipes_in(picture), surfaces_in(picture)[0]
    assert path[0, 0] == pytest.approx(wall) and path[0, 1] < surface
    assert np.all(np.diff(path[:, 1]) <= 0)


def test_a_pump_with_no_suction_pipe_is_level_with_the_surface():
    picture = pf.draw.schematic([Tank(), PUMP, rising("15 m"), Tank()])
    (path,), (sump, roof) = pipes_in(picture), surfaces_in(picture)
    (pump,) = [patch for patch in picture.axes[0].patches if hasattr(patch, "radius")]
    assert path[0, 1] < sump[2] == pump.center[1] < path[-1, 1] < roof[2]
    assert path[-1, 0] == pytest.approx(roof[0])


def test_a_pipe_that_climbs_from_tank_to_tank_joins_both_walls():
    picture = pf.draw.schematic([Tank("3 bar"), rising("3 m"), Tank()])
    (path,), (lower, upper) = pipes_in(picture), surfaces_in(picture)
    assert path[[0, -1], 0] == pytest.approx([lower[1], upper[0]])
    assert path[0, 1] < lower[2] and path[:, 1].max() < upper[2]


def test_a_siphon_dips_into_both_tanks():
    picture = pf.draw.schematic([Tank(), rising("2 m"), rising("-5 m"), Tank()])
    (path,), (upper, lower) = pipes_in(picture), surfaces_in(picture)
    for (x, y), (left, right, surface) in ((path[0], upper), (path[-1], lower)):
        assert left < x < right and y < surface
    assert lower[2] < upper[2] < path[:, 1].max()
    assert {"2 m", "5 m"} <= set(words_in(picture))


def test_levels_give_a_dimension_only_between_known_heights():
    assert "10 m" in words_in(pf.draw.schematic([HIGH, PIPE, LOW]))
    assert "?" in words_in(pf.draw.schematic([Tank(level=UNKNOWN), PIPE, LOW]))
    assert "10 m" not in words_in(pf.draw.schematic([LOW, PIPE, PUMP, PIPE, HIGH]))


@pytest.mark.parametrize(
    ("stated", "bends", "words"),
    [
        ({"fittings": {"return bend": 7}}, 7, "7 × return bend"),
        ({"K": 4.2, "name": "Coil, 14 bends"}, 14, "ΣK = 4.2"),
        ({"K": 10.5, "name": "Cooling coil"}, 6, "ΣK = 10.5"),
        ({"K": 2, "name": "Pipe to the coil"}, 0, "fittings"),
        ({"fittings": {"return bend": 0, "gate valve": 2}}, 0, "2 × gate valve"),
    ],
)
def test_a_coil_is_drawn_with_its_bends(stated, bends, words):
    picture = pf.draw.schematic([Section(), Pipe("4 m", "1 cm", **stated), Section()])
    steps = np.diff(pipes_in(picture)[0][:, 1])
    assert np.count_nonzero(np.diff(np.sign(steps[steps != 0]))) == bends
    assert words in words_in(picture)


def random_pipe(chance, by_levels):
    options = [
        {"K": 1.48},
        {"equivalent_diameters": 160, "K": UNKNOWN},
        {"fittings": {"entrance": 1, "elbow 90 long radius": 4, "swing check valve": 1}},
        {"fittings": {"return bend": chance.randint(1, 20)}},
        {"tubes": chance.choice([2, 3, 40]), "name": "Shell-and-tube heater"},
        *[{}] * 3,
    ]
    stated = chance.choice(options)
    if chance.random() < (0.15 if by_levels else 0.6):
        stated = stated | {"rise": f"{chance.choice([-120, -3, -0.2, 0, 0.2, 3, 12.25])} m"}
    return Pipe(
        chance.choice(["200 m"] * 5 + [0]), chance.choice(["5 cm", "5 cm", "2 cm"]), **stated
    )


def random_schematic(seed):
    chance = random.Random(seed)
    while True:
        by_levels = chance.random() < 0.4
        ends = []
        for _ in range(2):
            level = chance.choice([0, "3 m", "40 m"]) if by_levels else None
            kind = chance.choice([Tank, Tank, Section])
            ends.append(kind(chance.choice([0, 0, "250 kPa"]), level=level))
        parts = [random_pipe(chance, by_levels) for _ in range(chance.randint(1, 3))]
        equipment = [PUMP, Valve(Kv=40), Loss(head="1 m"), Turbine(power="2 kW")]
        parts += chance.sample(equipment, chance.randint(0, 2))
        chance.shuffle(parts)
        try:
            return pf.draw.schematic([ends[0], *parts, ends[1]])
        except pf.InputError:  # its levels and its rises disagree
            continue


@pytest.mark.parametrize("seed", range(int(os.environ.get("PIPEFLOW_CASES", 25))))
def test_no_words_are_clipped_or_lie_on_a_pipe_a_tank_or_other_words(seed):
    picture = random_schematic(seed)
    ax = picture.axes[0]
    ax.apply_aspect()
    boxes = [words.get_window_extent().padded(-1) for words in ax.texts]
    strokes = [line for line in ax.lines if line.get_linewidth() > 1.5]
    for box, words in zip(boxes, ax.texts, strict=True):
        assert picture.bbox.contains(*box.min) and picture.bbox.contains(*box.max), words
        for stroke in strokes:
            path = stroke.get_path().transformed(ax.transData)
            assert not path.intersects_bbox(box.padded(stroke.get_linewidth() / 2), False), words
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))
