"""The default search finds the least F."""

import numpy as np
import pytest

import lem
from tests.reference import factor_of_safety
from tests.sections import (
    CUT,
    METHODS,
    ROCK,
    SLOPE,
    busy,
    circle_of,
    drawn,
    layered,
    level,
    nail,
    scan,
    search,
    soil,
    solve,
    uniform,
)

BENCHES = [(0, 10), (20, 10), (24, 14), (30, 14), (30, 17), (38, 17), (41, 23), (70, 23)]
BANK = [(0, 10), (15, 10), (31, 18), (36, 18), (44, 10), (70, 10)]
SECTIONS = {
    "uniform": uniform(),
    "vertical cut": uniform(CUT, soil(25, 20)),
    "benches": uniform(BENCHES),
    "both ways": uniform(BANK),
    "thin seam": layered(SLOPE, [(soil(25, 25), 8), (soil(0, 10), 7.5), (soil(25, 25), 0)]),
    "clay on rock": layered(SLOPE, [(soil(30, 0), [(0, 3), (70, 8)]), (ROCK, 0)]),
    "footing far from the crest": uniform(material=soil(40, 0), loads=[{"x": (60, 62), "pressure": 250}]),
    "nailed": uniform(reinforcement=[nail(start=(20 + 2 * h, 10 + h), end=(29 + 2 * h, 8 + h)) for h in (2, 5, 8)]),
    "everything": busy(),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", SECTIONS)
def test_search_is_no_higher_than_a_dense_scan(name, method):
    case = SECTIONS[name]
    assert search(case, method).fs <= 1.0005 * scan(case, case.ground.points, method, places=100)


@pytest.mark.parametrize("name", SECTIONS)
def test_critical_f_is_that_of_its_surface(name):
    case = SECTIONS[name]
    result = search(case)
    surface = result.surface
    span = None if surface.crack_depth else (surface.exit[0], surface.entry[0])
    expected = factor_of_safety(case, circle_of(result), "bishop", surface.direction, span)
    assert result.fs == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("name", [*SECTIONS, "submerged"])
def test_critical_f_hardly_moves_with_more_slices(name):
    steep = [(0, 10), (20, 10), (23, 17), (45, 17)]
    case = SECTIONS.get(name) or uniform(steep, soil(30, 25, 21), water=level(17))
    assert search(case).fs == pytest.approx(search(case, slices=1000).fs, rel=2e-3)


def test_steeper_side_of_a_bank_governs():
    assert search(SECTIONS["both ways"]).surface.direction == "right"


def test_deep_circle_in_clay_rests_on_the_rock():
    _, centre_y, radius = circle_of(search(layered(SLOPE, [(soil(30, 0), 5), (ROCK, 0)])))
    assert centre_y - radius == pytest.approx(5, abs=1e-4)


def test_cliff_behind_the_entry_does_not_hide_a_slip():
    """The slip ends short of the cliff, though its circle, carried on through the air, would cut it."""
    mantle = (soil(2, 30), [(0, 10), (20, 10), (40, 20), (41, 20), (41, 19), (21, 9), (0, 9)])

    def under(top):
        return drawn([mantle, (ROCK, [(0, 9), (21, 9), (41, 19), (41, top), (90, top), (90, 0), (0, 0)])])

    without = search(under(20))
    assert without.surface.entry[0] < 41
    assert search(under(26)).fs == pytest.approx(without.fs, rel=1e-3)


def test_water_can_drive_a_mass_up_a_gentle_slope():
    table = [(0, 16), (28, 16), (32, 10), (60, 10)]
    case = uniform([(0, 10), (30, 10), (60, 10.5)], soil(5, 10), water={"table": table})
    assert search(case).fs <= solve(case, (30, 13, 5)).fs


@pytest.mark.parametrize("method", [*METHODS, "phan"])
def test_search_does_not_depend_on_the_number_of_threads(method):
    one, three = search(busy(), method, threads=1), search(busy(), method, threads=3)
    assert (one.fs, one.surface, one.trials, one.modes) == (three.fs, three.surface, three.trials, three.modes)


def test_evaluate_does_not_depend_on_threads_or_order():
    circles = np.random.default_rng(0).uniform((15, 20, 10), (40, 40, 30), (4000, 3))
    one = lem.evaluate(busy(), circles, method="bishop", threads=1)
    assert 500 < np.isfinite(one).sum() < 3500
    np.testing.assert_array_equal(lem.evaluate(busy(), circles[::-1], method="bishop", threads=3)[::-1], one)


def test_rejected_trials_are_counted_by_reason():
    result = search(SECTIONS["clay on rock"])
    reported = result.to_dict()["results"][0]["trials"]
    assert reported["solved"] > 1000
    assert reported["rejected"]["too-thin"] > 0
    assert reported["solved"] + sum(reported["rejected"].values()) == result.trials.tried


def test_a_polyline_finds_the_slip_within_the_outcrop_of_a_thin_seam():
    ground = [(-30, 0), (0, 0), (13, 15), (50, 15)]
    case = layered(ground, [(soil(20, 35), 1.5), (soil(0.1, 14), 1.1), (soil(20, 35), -10)])
    within = [(1.1 * 13 / 15, 1.1), (1.05, 1.105), (1.2, 1.2), (1.26, 1.36), (1.3, 1.5)]
    given = lem.analyse(case, "spencer", polyline=within).fs
    assert given < 0.6
    assert lem.analyse(case, "spencer", "polyline").fs <= 1.1 * given


def test_a_wedge_slides_on_the_whole_of_a_sheet_and_rises_behind_the_others():
    run, levels = (
        1 / np.tan(np.radians(48)),
        [0.6, 1.2, 2.1, 2.4, 3.0, 3.3, 3.6, 4.2, 4.8, 5.1, 5.4, 6.0, 6.9, 7.8, 8.7],
    )
    case = drawn(
        [(soil(0, 32), [(0, 0), (37, 0), (37, 9.5), (9.5 * run, 9.5)])],
        products={"grid": {"type": "geogrid", "strength": 5.6, "interaction": 0.8}},
        reinforcement=[{"start": (y * run, y), "end": (y * run + 5 + (y > 5), y), "product": "grid"} for y in levels],
        loads=[{"x": (9.5 * run, 37), "pressure": 5}],
        analysis={"facing": True},
    )
    behind = [(0.6 * run, 0.6), (0.6 * run + 5.005, 0.6), (9.5 * run + 5.005, 9.5)]
    given = lem.analyse(case, "rigid-body", polyline=behind).fs
    assert lem.analyse(case, "rigid-body", "two-part-wedge").fs <= 1.001 * given < 1
