"""Where a circle enters the ground and leaves it."""

import numpy as np
import pytest

import lem
from tests.reference import factor_of_safety
from tests.sections import CUT, METHODS, ROCK, SLOPE, circle_of, layered, search, soil, solve, through, uniform

BANK = [(0, 10), (20, 10), (30, 16), (36, 16), (42, 10), (70, 10)]
BLOCK = [(0, 10), (20, 10), (30, 18), (34, 18), (34, 13), (60, 13)]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("ground", "exit_", "entry", "radius", "direction"),
    [
        pytest.param(SLOPE, (20, 10), (45, 20), 22, "left", id="toe"),
        pytest.param(SLOPE, (20, 10), (45, 20), 45, "left", id="toe, and under the ground beyond it"),
        pytest.param(SLOPE, (22, 11), (44, 20), 60, "left", id="four cuts"),
        pytest.param(SLOPE, (20, 10), (40, 20), 20, "left", id="corner to corner"),
        pytest.param(SLOPE, (20, 10), (40, 20), 12.5, "left", id="vertical at the entry"),
        pytest.param(CUT, (20, 10), (25, 16), 14, "left", id="foot of a vertical face"),
        pytest.param(CUT, (20, 12), (25, 16), 8, "left", id="out through a vertical face"),
        pytest.param(BLOCK, (20, 10), (34, 16), 14, "left", id="in through a face that looks uphill"),
        pytest.param(BANK, (20, 10), (38, 14), 16, "left", id="in through the back slope"),
        pytest.param(BANK, (42, 10), (32, 16), 12, "right", id="the other face of a bank"),
    ],
)
def test_mass_lies_between_the_expected_ends(ground, exit_, entry, radius, direction, method):
    case, circle = uniform(ground), through(*sorted((exit_, entry)), radius)
    result = solve(case, circle, method)
    assert result.surface.direction == direction
    assert result.surface.exit == pytest.approx(exit_, abs=1e-4)
    assert result.surface.entry == pytest.approx(entry, abs=1e-4)
    assert result.fs == pytest.approx(factor_of_safety(case, circle, method, direction, (exit_[0], entry[0])), rel=1e-4)


def test_circle_that_cuts_the_ground_four_times_is_not_scored_on_the_sliver():
    case, circle = uniform(), through((21, 10.5), (44, 20), 60)
    assert circle[1] - circle[2] < 10
    assert circle[0] < 20
    expected = factor_of_safety(case, circle, "bishop", span=(21, 44))
    assert lem.evaluate(case, [circle], method="bishop")[0] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("beyond", [-1e-3, -1e-5, 1e-5, 1e-4, 1e-3, 1e-2])
def test_entry_a_hair_from_a_corner_changes_nothing(beyond):
    case = uniform()
    on_corner = solve(case, through((20, 10), (40, 20), 30)).fs
    assert solve(case, through((20, 10), (40 + beyond, 20), 30)).fs == pytest.approx(on_corner, rel=1e-3)


def test_entry_a_hair_above_a_corner_of_the_face_is_not_scored_on_the_sliver():
    case = uniform([(0, 10), (20, 10), (30, 15), (35, 20), (70, 20)])
    circle = through((20, 10), (30.0007, 15.0007), 9)
    assert solve(case, circle).fs == pytest.approx(factor_of_safety(case, circle, "bishop"), rel=1e-4)


def test_critical_circle_can_be_typed_back_in():
    case = uniform(loads=[{"x": (41, 44), "pressure": 80}])
    found = search(case)
    typed = np.array(circle_of(found)).round(3) + np.outer([-1e-3, 0, 1e-3], (0, 0, 0.5))
    assert lem.evaluate(case, typed, method="bishop") == pytest.approx(found.fs, rel=2e-3)


@pytest.mark.parametrize(
    ("circle", "reason"),
    [
        ((30, 60, 10), "does not cut a mass"),
        ((30, 30, 31), "bottom or a side"),
        ((40, 60, 55), "bottom or a side"),
        ((30, 16, 12), "does not come out"),
        ((55, 24, 6), "nothing drives"),
    ],
)
def test_circle_without_a_mass_is_refused_by_reason(circle, reason):
    with pytest.raises(lem.NoSolutionError, match=reason):
        solve(uniform(), circle)
    assert np.isnan(lem.evaluate(uniform(), [circle], method="bishop")).all()


def test_circle_may_touch_rock_but_not_enter_it():
    case = layered(SLOPE, [(soil(), 7), (ROCK, 0)])
    assert solve(case, (26, 29, 22)).fs == pytest.approx(solve(uniform(), (26, 29, 22)).fs, rel=1e-6)
    with pytest.raises(lem.NoSolutionError, match="impenetrable"):
        solve(case, (26, 29, 22.05))
