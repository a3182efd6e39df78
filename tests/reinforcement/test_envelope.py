"""The force that a layer gives: the least of rupture, pullout behind, and head plus bond in front."""

import math

import pytest

from tests.sections import CIRCLE, level, nail, soil, solve, through, uniform

#: Where CIRCLE crosses y = 14.
CROSSING = 26 + math.sqrt(22**2 - 15**2)


def layer(tables=None, **changes):
    return solve(uniform(reinforcement=[nail(**{"end": (50, 14), **changes})], **tables or {})).reinforcement[0]


@pytest.mark.parametrize(
    ("changes", "force", "limit"),
    [
        ({}, 150, "rupture"),
        ({"spacing": 2.5}, 60, "rupture"),
        ({"bond": 40}, 150, "rupture"),
        ({"bond": 10, "spacing": 2}, 5 * (50 - CROSSING), "pullout"),
        ({"head_strength": 70}, 70, "head"),
        ({"bond": 4, "head_strength": 20, "end": (69, 14), "spacing": 2}, 10 + 2 * (CROSSING - 28), "head"),
        ({"bond": 4, "head_strength": 0, "end": (69, 14)}, 4 * (CROSSING - 28), "head"),
        ({"adhesion": 3}, 6 * (50 - CROSSING), "pullout"),
        ({"bond": 10, "start": (50, 14), "end": (38, 14)}, 10 * (CROSSING - 38), "pullout"),
    ],
)
def test_least_limit_governs(changes, force, limit):
    found = layer(**changes)
    assert (found.force, found.limit) == (pytest.approx(force), limit)
    assert found.point == pytest.approx((CROSSING, 14))


@pytest.mark.parametrize(
    ("tables", "stress"),
    [
        ({}, 19 * 6),
        ({"water": level(16)}, 19 * 6 - 9.81 * 2),
        ({"water": level(40)}, (19 - 9.81) * 6),
        ({"material": soil(ru=0.25)}, 0.75 * 19 * 6),
        ({"loads": [{"x": (40, 60), "pressure": 30, "live": True}]}, 19 * 6),
    ],
)
def test_sheet_pullout_uses_effective_overburden_on_both_faces(tables, stress):
    expected = 2 * stress * math.tan(math.radians(20)) * (50 - CROSSING)
    assert layer(tables, interface_friction_angle=20, strength=5000).force == pytest.approx(expected)


@pytest.mark.parametrize("changes", [{}, {"bond": 100}, {"interface_friction_angle": 30}])
def test_layer_that_ends_inside_the_mass_gives_nothing(changes):
    result = solve(uniform(reinforcement=[nail(end=(CROSSING - 0.01, 14), **changes)]))
    assert result.reinforcement[0].force == 0
    assert result.fs == solve(uniform()).fs


def test_bond_stops_at_the_side_of_the_section():
    assert layer(bond=1, end=(200, 14)).force == pytest.approx(70 - CROSSING)


@pytest.mark.parametrize("direction", ["axial", "tangent"])
@pytest.mark.parametrize(("start", "end"), [((35, 17.5), (35, 2)), ((24, 9), (10, 9))], ids=["dowel", "sheet at toe"])
def test_layer_that_would_be_compressed_gives_nothing(start, end, direction):
    case = uniform(reinforcement=[nail(start=start, end=end, direction=direction)])
    assert solve(case, CIRCLE).fs == solve(uniform()).fs


def test_sheet_that_is_crossed_twice_counts_once():
    result = solve(uniform(reinforcement=[nail(start=(5, 9), end=(60, 9))]))
    assert result.point_forces.x == pytest.approx([26 + math.sqrt(22**2 - 20**2)])


def test_layer_at_the_exit_holds_nothing():
    circle = through((28, 14), (44, 20), 40)
    assert solve(uniform(reinforcement=[nail(end=(50, 14))]), circle).fs == solve(uniform(), circle).fs
