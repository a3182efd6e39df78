"""Sections of every shape give the weights that Shapely does, and the F of the reference solver."""

import numpy as np
import pytest
import shapely

import lem
from tests.reference import factor_of_safety, polygons
from tests.sections import CIRCLE, METHODS, ROCK, SLOPE, drawn, layered, search, soil, solve, through, uniform, warned

LIGHT, HEAVY, WEAK = soil(10, 30, 15), soil(25, 20, 23), soil(4, 12, 18)
BODY = [*SLOPE, (70, 0), (0, 0)]
SECTIONS = {
    "sloping boundary": layered(SLOPE, [(LIGHT, [(0, 4), (70, 19)]), (HEAVY, 0)]),
    "outcrop": layered(SLOPE, [(LIGHT, 15), (WEAK, 14), (HEAVY, 0)]),
    "benches": layered([(0, 10), (20, 10), (20, 13), (26, 13), (29, 17), (35, 17), (35, 20), (70, 20)], [(HEAVY, 0)]),
    "lens": drawn(
        [
            (LIGHT, [*SLOPE, (70, 9), (42, 9), (32, 11), (22, 9), (0, 9)]),
            (WEAK, [(22, 9), (32, 11), (42, 9), (32, 6)]),
            (HEAVY, [(0, 9), (22, 9), (32, 6), (42, 9), (70, 9), (70, 0), (0, 0)]),
        ]
    ),
    "overhanging boundary": drawn(
        [
            (LIGHT, [(0, 10), (20, 10), (40, 20), (43, 20), (31, 13), (44, 11), (25, 0), (0, 0)]),
            (HEAVY, [(43, 20), (70, 20), (70, 0), (25, 0), (44, 11), (31, 13)]),
        ]
    ),
    "vertex on a neighbour's edge": drawn(
        [
            (LIGHT, [(0, 10), (20, 10), (30, 15), (30, 8), (0, 5)]),
            (WEAK, [(30, 15), (40, 20), (70, 20), (70, 12), (30, 8)]),
            (HEAVY, [(0, 5), (70, 12), (70, 0), (0, 0)]),
        ]
    ),
    "rock carried on the mass": drawn([(LIGHT, BODY), (ROCK, [(40, 20), (43, 20), (43, 23), (40, 23)])]),
}
section = pytest.mark.parametrize("name", SECTIONS)


@section
@pytest.mark.parametrize("method", METHODS)
def test_f_matches_the_reference(name, method):
    case = SECTIONS[name]
    assert solve(case, method=method).fs == pytest.approx(factor_of_safety(case, CIRCLE, method), rel=1e-4)


@section
@pytest.mark.parametrize("circle", [CIRCLE, (29, 20, 17)], ids=["ordinary", "vertical at the entry"])
def test_slice_weights_sum_to_the_weight_of_the_mass(name, circle):
    case = SECTIONS[name]
    disc = shapely.Point(circle[:2]).buffer(circle[2], quad_segs=1000)
    expected = sum(material.unit_weight * (part & disc).area for part, material in polygons(case))
    assert solve(case, circle, slices=50).slices.weight.sum() == pytest.approx(expected, rel=1e-4)


@section
def test_no_base_straddles_two_soils(name):
    case = SECTIONS[name]
    result = solve(case, slices=8)
    x = np.array(result.surface.points)[:, 0]
    for share in (0.01, 0.99):
        along = x[:-1] + share * np.diff(x)
        y = CIRCLE[1] - np.sqrt(CIRCLE[2] ** 2 - (along - CIRCLE[0]) ** 2)
        for part, material in polygons(case):
            assert (result.slices.cohesion[shapely.contains_xy(part, along, y)] == material.cohesion).all()


def test_slices_are_cut_at_vertices_water_crossings_and_load_edges():
    case = uniform(water={"table": [(0, 9), (70, 9)]}, loads=[{"x": (41.3, 44.7), "pressure": 10}])
    edges = np.array(solve(case, slices=5).surface.points)[:, 0]
    for x in (20, 40, 41.3, 44.7, 26 - np.sqrt(22**2 - 20**2), 26 + np.sqrt(22**2 - 20**2)):
        assert np.abs(edges - x).min() < 1e-6


def test_strata_equal_the_same_section_drawn_as_regions():
    regions = drawn([(LIGHT, [*SLOPE, (70, 19), (0, 4)]), (HEAVY, [(0, 4), (70, 19), (70, 0), (0, 0)])])
    strata = SECTIONS["sloping boundary"]
    assert solve(regions).fs == pytest.approx(solve(strata).fs, rel=1e-9)
    assert search(regions).fs == pytest.approx(search(strata).fs, rel=1e-6)


def test_base_that_touches_a_boundary_takes_the_soil_above():
    assert set(solve(layered(SLOPE, [(LIGHT, 7), (HEAVY, 0)])).slices.soil) == {"a"}


@pytest.mark.parametrize(("top", "word"), [(7.5, "gap"), (8.5, "overlaps")])
def test_gaps_and_overlaps_are_refused_with_their_place(top, word):
    regions = [(LIGHT, [*SLOPE, (70, 8), (0, 8)]), (HEAVY, [(0, 8), (33, top), (70, 8), (70, 0), (0, 0)])]
    with pytest.raises(lem.CaseError, match=rf"{word}.*\(33, "):
        solve(drawn(regions))


def test_rock_on_the_mass_is_not_silently_weightless():
    regions = [(LIGHT, BODY), ({"impenetrable": True}, [(40, 20), (43, 20), (43, 24), (40, 24)])]
    try:
        told = warned(solve(drawn(regions), through((20, 10), (45, 20), 25)), "unit_weight")
    except lem.CaseError as error:
        told = "unit_weight" in str(error)
    assert told
