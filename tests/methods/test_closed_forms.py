"""Problems with an exact answer."""

import math

import pytest

from tests.sections import CUT, METHODS, SLOPE, search, soil, solve, through, uniform

method = pytest.mark.parametrize("method", METHODS)
LEVEL = [(0, 20), (60, 20)]


@method
@pytest.mark.parametrize(("kh", "kv"), [(0, 0), (0.2, 0), (0.2, -0.1)])
def test_circular_segment_of_clay(kh, kv, method):
    """A segment's first moment about the centre is a twelfth of its chord cubed, normal to the chord."""
    radius, chord, slope = 15, math.hypot(16, 8), math.atan(0.5)
    driving = 19 * chord**3 / 12 * ((1 + kv) * math.sin(slope) + kh * math.cos(slope))
    resisting = 30 * radius**2 * 2 * math.asin(chord / 2 / radius)
    case = uniform(material=soil(30, 0), seismic={"kh": kh, "kv": kv})
    assert solve(case, through((22, 11), (38, 19), radius), method).fs == pytest.approx(resisting / driving, rel=1e-5)


@method
def test_strength_rising_with_depth_under_a_strip_load(method):
    """Along an arc of half angle θ, c = c₀ + ρ R (cos α − cos θ)."""
    radius, theta = 10, math.radians(60)
    resisting = 2 * radius**2 * (5 * theta + 2 * radius * (math.sin(theta) - theta * math.cos(theta)))
    clay = soil(5, 0, cohesion_gradient=2, cohesion_datum=20)
    case = uniform(LEVEL, clay, loads=[{"x": (30, 45), "pressure": 50}])
    driving = 50 * (radius * math.sin(theta)) ** 2 / 2
    assert solve(case, (30, 25, radius), method).fs == pytest.approx(resisting / driving, rel=1e-5)


@method
@pytest.mark.parametrize(("ru", "kh"), [(0, 0), (0.3, 0), (0, 0.15)])
def test_infinite_slope_of_sand(ru, kh, method):
    sin, cos = 1 / math.sqrt(5), 2 / math.sqrt(5)
    expected = (cos - kh * sin - ru / cos) * math.tan(math.radians(35)) / (sin + kh * cos)
    case = uniform(SLOPE, soil(0, 35, ru=ru), seismic={"kh": kh})
    assert search(case, method).fs == pytest.approx(expected, rel=1e-3)


@method
def test_vertical_cut_in_clay_has_a_stability_number_of_3_83(method):
    result = search(uniform(CUT, soil(30, 0)), method)
    assert result.fs == pytest.approx(3.831 * 30 / (19 * 6), rel=1e-3)
    assert result.surface.exit == pytest.approx((20, 10), abs=1e-3)


@method
def test_strip_load_on_clay_has_a_bearing_factor_of_5_52(method):
    case = uniform(LEVEL, soil(20, 0), loads=[{"x": (27, 33), "pressure": 100}])
    assert search(case, method).fs == pytest.approx(5.520 * 20 / 100, rel=1e-3)
