"""Properties that hold on sections drawn at random."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lem
from tests.reference import factor_of_safety
from tests.sections import circle_of, layered, moved_circle, scan, search, soil, solve, transformed


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None)


def tenths(low, high):
    return st.integers(round(10 * low), round(10 * high)).map(lambda count: count / 10)


def perhaps(strategy):
    return st.none() | strategy


def table(**fields):
    return st.fixed_dictionaries(fields)


SOILS = st.builds(
    soil, tenths(4, 40), tenths(0, 35), tenths(15, 20), saturated_unit_weight=tenths(20, 23), ru=tenths(0, 0.3)
)
LOADS = table(x=st.tuples(tenths(22, 35), tenths(36, 60)), pressure=st.tuples(tenths(0, 50), tenths(0, 50)))
LINE_LOADS = table(x=tenths(22, 45), force=tenths(1, 80), inclination=tenths(-45, 45))
BONDS = st.just({}) | table(bond=tenths(1, 20)) | table(interface_friction_angle=tenths(5, 25))


@st.composite
def slopes(draw, dry=False, searched=False):
    """Up to three lifts with benches, in two soils. A search leaves out line loads and cracks, which favour slivers."""
    ground = [(0, 10), (20, 10)]
    for _ in range(draw(st.integers(1, 3))):
        x, y = np.add(ground[-1], (draw(tenths(0, 6)), draw(tenths(2, 4)))).round(1).tolist()
        ground += [(x, y), (round(x + draw(tenths(1, 3)), 1), y)]
    crest = ground[-1][1]
    ground[-1] = (90, crest)
    rows = []
    for _ in range(draw(st.integers(0, 2))):
        head = np.add(ground[1], draw(tenths(0.2, 0.8)) * np.subtract(ground[2], ground[1]))
        row = {
            "start": head.tolist(),
            "end": (head + np.array([draw(tenths(5, 35)), -draw(tenths(0, 5))])).tolist(),
            "strength": draw(tenths(10, 80)),
            "head_strength": draw(tenths(5, 80)),
            "action": draw(st.sampled_from(["passive", "active", "mixed"])),
            "direction": draw(st.sampled_from(["axial", "tangent"])),
        }
        rows.append(row | draw(BONDS))
    pond = draw(tenths(6, 14))
    tables = {
        "reinforcement": rows,
        "loads": draw(st.lists(LOADS if searched else LOADS | LINE_LOADS, max_size=2)),
        "seismic": draw(perhaps(table(kh=tenths(0, 0.2), kv=tenths(-0.1, 0.1)))),
        "water": None if dry else draw(perhaps(st.just({"table": [(0, pond), (30, pond), (90, pond + 2)]}))),
        "tension_crack": None if searched else draw(perhaps(table(depth=tenths(0.5, 2), water_fill=tenths(0, 1)))),
    }
    strata = [(draw(SOILS), [(0, draw(tenths(3, 9))), (90, draw(tenths(3, 20)))]), (draw(SOILS), 0)]
    return layered(ground, strata, **{name: value for name, value in tables.items() if value})


#: Each passes under the toe, and comes out in front of it. The odd offsets keep its ends off the corners.
CIRCLES = st.builds(
    lambda x, y, lowest: (x + 0.013, y + 0.007, y - lowest), tenths(19, 24), tenths(26, 32), tenths(5.5, 8.5)
)


@seeded(60)
@given(slopes(), CIRCLES, st.sampled_from(["bishop", "phan"]))
def test_bishop_and_phan_match_the_reference(case, circle, method):
    assert_matches(case, circle, method)


@seeded(30)
@given(slopes(dry=True), CIRCLES)
def test_fellenius_matches_the_reference(case, circle):
    assert_matches(case, circle, "fellenius")


def assert_matches(case, circle, method):
    """Compare 1/F, which stays well conditioned where little drives the mass."""
    found = lem.evaluate(case, [circle], method=method, slices=1000)[0]
    expected = np.fmin(*(factor_of_safety(case, circle, method, way) for way in ("left", "right")))
    assert np.nan_to_num(1 / found) == pytest.approx(np.nan_to_num(1 / expected), rel=2e-4, abs=1e-4)


@seeded(25)
@given(slopes(), CIRCLES, tenths(-500_000, 500_000))
def test_mirroring_and_moving_change_nothing(case, circle, shift):
    moved = lem.evaluate(transformed(case, -1, shift), [moved_circle(circle, -1, shift)], method="bishop")
    assert moved == pytest.approx(lem.evaluate(case, [circle], method="bishop"), rel=1e-6, nan_ok=True)


@seeded(15)
@given(slopes(searched=True))
def test_search_is_no_higher_than_a_scan(case):
    result = search(case)
    assert result.fs <= 1.001 * scan(case, case.ground.points)
    assert solve(case, circle_of(result), slices=50).fs >= 0.999 * result.fs
