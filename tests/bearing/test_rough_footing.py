import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lem
from lem.bearing.reinforced_fill import FillOnClay, equivalent_footing
from lem.bearing.rough_footing import rough_footing

ASPECTS = (1, 2, 4, 6, 10, 20)
#: For each ρb/c₀, N_c at each b/D: upper bounds from layout optimisation, good to about 1.5 %. Then d/b in deep clay.
UPPER_BOUNDS = {
    0: ((5.16, 5.29, 6.24, 7.22, 9.20, 14.2), 0.71),
    1: ((6.64, 6.64, 7.04, 7.84, 9.68, 14.6), 0.44),
    2: ((7.65, 7.65, 7.80, 8.44, 10.15, 14.9), 0.36),
    4: ((9.22, 9.22, 9.20, 9.60, 11.06, 15.6), 0.28),
    10: ((12.8, 12.8, 12.8, 12.8, 13.7, 17.8), 0.20),
    25: ((19.8, 19.8, 19.8, 19.7, 19.9, 22.9), 0.13),
}


def nc(gradient, aspect):
    return rough_footing(1.0, gradient, 1.0, 1 / aspect).nc


@pytest.mark.parametrize("gradient", UPPER_BOUNDS)
def test_results_lie_just_under_the_upper_bounds(gradient):
    bounds, depth = UPPER_BOUNDS[gradient]
    for aspect, bound in zip(ASPECTS, bounds, strict=True):
        assert 0.98 * bound <= nc(gradient, aspect) <= bound
    assert rough_footing(1.0, gradient, 1.0, 10.0).depth == pytest.approx(depth, abs=0.015)


@pytest.mark.parametrize("aspect", [1e-3, 0.5, 1.4])
def test_deep_uniform_clay_is_prandtls(aspect):
    assert nc(0, aspect) == pytest.approx(2 + math.pi, rel=1e-12)


@pytest.mark.parametrize("aspect", [10, 30, 100])
def test_a_thin_uniform_layer_is_squeezed_as_between_rough_plates(aspect):
    assert nc(0, aspect) == pytest.approx(1 + math.pi + aspect / 2, rel=0.005)


def test_nc_never_falls_as_the_gradient_or_the_aspect_grows():
    factors = np.array([[nc(g, a) for a in np.geomspace(0.5, 100, 70)] for g in np.geomspace(0.01, 2000, 70)])
    assert np.diff(factors, axis=0).min() >= 0
    assert np.diff(factors, axis=1).min() >= -1e-12


def test_the_pressure_falls_steadily_to_its_limit_as_the_surface_strength_vanishes():
    pressures = [rough_footing(strength, 1.5, 20.0, 5.0).pressure for strength in (1, 0.1, 1e-2, 1e-4, 1e-9, 0)]
    assert pressures == sorted(pressures, reverse=True)
    assert pressures[-2:] == pytest.approx([1.5 * 20 / 4] * 2)


@given(st.floats(0.01, 100), st.floats(0, 5), st.floats(1, 99), st.floats(1, 50), st.floats(0.1, 10))
def test_the_solution_does_not_depend_on_the_unit_of_length(strength, gradient, width, depth, scale):
    one = rough_footing(strength, gradient, width, depth)
    other = rough_footing(strength, gradient / scale, width * scale, depth * scale)
    assert (other.pressure, other.depth) == pytest.approx((one.pressure, one.depth * scale))
    assert 0 < one.depth <= depth


@pytest.mark.parametrize(("gradient", "width", "words"), [(1.0, 100.1, "b/D"), (-0.1, 10.0, "cohesion_gradient")])
def test_what_lies_outside_the_solution_is_refused_by_name(gradient, width, words):
    with pytest.raises(lem.CaseError, match=words):
        rough_footing(10.0, gradient, width, 1.0)


@pytest.mark.parametrize("depth", [2.0, 15.0])
@pytest.mark.parametrize("surcharge", [0.0, 12.0])
def test_the_equivalent_footing_follows_equations_1_to_6(depth, surcharge):
    found = equivalent_footing(FillOnClay(3.0, 18.0, 2.0, 25.0, surcharge, 9.75, 0.65, depth))
    edge = (2 + math.pi) * 9.75 / 25
    width = 18 + 4 * (3 - edge)
    bearing = rough_footing(9.75, 0.65, width, depth)
    side = 25 * edge * (4 * edge - 2) / (4 * edge) if depth == 2 else 25 * edge**2 / bearing.depth
    assert (found.edge_height, found.width, found.side_surcharge) == pytest.approx((edge, width, side))
    assert found.capacity == pytest.approx(bearing.nc * 9.75 + side)
    assert found.pressure == pytest.approx((25 * (18 * 3 + 2 * (9 - edge**2)) + 18 * surcharge) / width)


@given(st.floats(0.01, 1), st.floats(0, 40), st.floats(0.5, 30))
def test_a_fill_no_higher_than_the_edge_height_cannot_overload_the_clay(share, crest, depth):
    height = share * (2 + math.pi) * 10 / 20
    assert equivalent_footing(FillOnClay(height, crest, 2.0, 20.0, 0.0, 10.0, 0.0, depth)).ratio >= 1
