import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lem.bearing import strip
from lem.bearing.strip import Strip

UPRIGHT = Strip(2.0, 100.0, 0.0)


def drained(*arguments):
    return strip.drained(*arguments).pressure


def undrained(*arguments):
    return strip.undrained(*arguments).pressure


def tan(degrees):
    return math.tan(math.radians(degrees))


@pytest.mark.parametrize(
    ("angle", "factors"), [(20, (14.83, 6.40, 5.39)), (30, (30.14, 18.40, 22.40)), (40, (75.31, 64.20, 109.41))]
)
def test_vesic_factors(angle, factors):
    found = [drained(UPRIGHT, c, tan(angle), weight, q) for c, q, weight in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]
    assert found == pytest.approx(factors, rel=1e-3)


def test_inclination_squares_on_the_overburden_and_cubes_on_the_weight():
    expected = 10 * 18.401 * 0.8**2 + 18 * 22.402 * 0.8**3
    assert drained(Strip(2, 100, 20), 0, tan(30), 18, 10) == pytest.approx(expected, rel=1e-4)


def test_inclination_with_cohesion_follows_corresponding_states():
    attraction = 10 / tan(30)
    shifted = drained(Strip(2, 100 + 2 * attraction, 20), 0, tan(30), 18, 5 + attraction)
    assert drained(Strip(2, 100, 20), 10, tan(30), 18, 5) == pytest.approx(shifted - attraction)


def test_sand_bears_nothing_under_a_load_at_45_degrees():
    assert drained(Strip(2, 100, 100), 0, tan(30), 18, 10) == 0


def test_drained_tends_to_prandtl_as_friction_vanishes():
    assert drained(UPRIGHT, 30, 1e-7, 18, 10) == pytest.approx(30 * (2 + math.pi) + 10, rel=1e-5)


@pytest.mark.parametrize(("horizontal", "share"), [(0, 1), (45, 0.75), (60, 0.5)])
def test_deep_uniform_clay(horizontal, share):
    found = undrained(Strip(2, 100, horizontal), 30, 0, math.inf, 10)
    assert found == pytest.approx(30 * (2 + math.pi) * share + 10, rel=1e-3)


def test_a_base_that_slides_on_clay_bears_nothing():
    assert undrained(Strip(2, 100, 60.1), 30, 0, math.inf, 10) == 0


def test_thin_or_stiffening_clay_bears_more():
    deep = undrained(UPRIGHT, 30, 0, math.inf, 0)
    assert undrained(UPRIGHT, 30, 0, 0.4, 0) > deep
    assert undrained(UPRIGHT, 30, 5, math.inf, 0) > deep


@given(st.floats(0, 150), st.floats(0, 50), st.floats(0, 60), st.floats(1, 45))
def test_more_thrust_never_adds_capacity(thrust, more, cohesion, angle):
    less, greater = Strip(2, 100, thrust), Strip(2, 100, thrust + more)
    assert 0 <= drained(greater, cohesion, tan(angle), 18, 10) <= drained(less, cohesion, tan(angle), 18, 10) + 1e-9
    assert 0 <= undrained(greater, cohesion + 1, 0, 5, 10) <= undrained(less, cohesion + 1, 0, 5, 10) + 1e-9
