"""Pore pressure, ponds and the tension crack."""

import pytest

from tests.reference import factor_of_safety
from tests.sections import CIRCLE, CUT, METHODS, SLOPE, level, search, soil, solve, through, uniform, warned

STEPS = [(0, 10), (20, 10), (20, 14), (27, 14), (27, 18), (33, 18), (33, 16), (70, 16)]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("elevation", [20, 25, 1000])
@pytest.mark.parametrize(
    ("ground", "circle"),
    [(SLOPE, CIRCLE), (CUT, through((20, 11), (26, 16), 9)), (STEPS, CIRCLE)],
    ids=["slope", "vertical cut", "steps"],
)
def test_submerged_slope_equals_the_dry_one_at_buoyant_weight(ground, circle, elevation, method):
    submerged = uniform(ground, soil(saturated_unit_weight=21), water=level(elevation))
    buoyant = uniform(ground, soil(unit_weight=21 - 9.81))
    expected = solve(buoyant, circle, method, slices=50).fs
    assert solve(submerged, circle, method, slices=50).fs == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    "table",
    [
        pytest.param([(0, 12), (70, 12)], id="part way up a face"),
        pytest.param([(0, 14), (70, 14)], id="level with a bench"),
        pytest.param([(0, 17), (70, 17)], id="on both sides"),
        pytest.param([(0, 11), (20, 11), (20, 13.5), (70, 15)], id="a step at the face"),
        pytest.param([(0, 13), (20, 13), (20, 8), (70, 8)], id="drained behind the face"),
        pytest.param([(0, 8), (33, 8), (33, 17.5), (70, 17.5)], id="only behind"),
    ],
)
def test_pond_presses_on_vertical_faces(table):
    case = uniform(STEPS, water={"table": table})
    assert solve(case).fs == pytest.approx(factor_of_safety(case, CIRCLE, "bishop"), rel=1e-4)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("correction", [False, True])
@pytest.mark.parametrize("ru", [0, 0.25])
def test_pore_pressure_matches_the_reference(ru, correction, method):
    water = {"table": [(0, 9), (20, 10), (42, 17), (70, 18)], "seepage_correction": correction}
    case = uniform(material=soil(saturated_unit_weight=22, ru=ru), water=water)
    assert solve(case, method=method).fs == pytest.approx(factor_of_safety(case, CIRCLE, method), rel=1e-4)


def test_short_water_table_is_extended_with_a_warning():
    short = solve(uniform(water={"table": [(22, 10), (35, 15)]}))
    full = solve(uniform(water={"table": [(0, 10), (22, 10), (35, 15), (70, 15)]}))
    assert short.fs == pytest.approx(full.fs, rel=1e-9)
    assert warned(short, "extended")
    assert not warned(full, "extended")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("fill", [0, 0.5, 1])
def test_crack_cuts_the_circle_where_it_is_that_deep(fill, method):
    case = uniform(tension_crack={"depth": 3, "water_fill": fill})
    result = solve(case, method=method)
    assert result.surface.points[-1] == pytest.approx((26 + (22**2 - 12**2) ** 0.5, 17))
    assert result.slices.horizontal_load.sum() == pytest.approx(9.81 * (3 * fill) ** 2 / 2)
    assert result.fs == pytest.approx(factor_of_safety(case, CIRCLE, method), rel=1e-4)


def test_crack_under_a_pond_is_full():
    crack = {"depth": 3}
    buoyant = uniform(material=soil(unit_weight=19 - 9.81), tension_crack=crack)
    assert solve(uniform(water=level(30), tension_crack=crack)).fs == pytest.approx(solve(buoyant).fs, rel=1e-5)


def test_search_warns_of_a_weaker_slip_above_the_crack():
    assert warned(search(uniform(material=soil(0, 32), tension_crack={"depth": 3})), "shallower than the tension crack")


def test_wet_crack_at_a_vertical_face_does_not_silently_give_a_mass_of_no_width():
    result = search(uniform(CUT, soil(40, 20), tension_crack={"depth": 1, "water_fill": 1}))
    assert result.slices.width.sum() > 0.01 or warned(result, "crack")
