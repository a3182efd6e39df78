"""A fixed circle through a 6 m slope at 70° with seven grids, worked independently of lem."""

import math

import pytest

from tests.sections import soil, solve, uniform

CIRCLE = (-3.0, 18.0, math.hypot(3, 8))
BATTER = 1 / math.tan(math.radians(70))


def slope(action="passive", **tables):
    grids = [
        {
            "start": (height * BATTER, 10 + height),
            "end": (height * BATTER + 4.14, 10 + height),
            "strength": 16.5,
            "interface_friction_angle": math.degrees(math.atan(0.5 * math.tan(math.radians(29)))),
            "action": action,
        }
        for height in (0.45, 1.125, 1.8, 2.7, 3.6, 4.5, 5.4)
    ]
    ground = [(-15, 10), (0, 10), (6 * BATTER, 16), (20, 16)]
    return uniform(ground, soil(0, 29, 19), **{"reinforcement": grids, **tables})


def test_unreinforced():
    result = solve(slope(reinforcement=[]), CIRCLE)
    assert result.fs == pytest.approx(0.6485, rel=5e-4)
    assert (result.slices.weight * (result.slices.x + 3)).sum() / CIRCLE[2] == pytest.approx(185.9, rel=5e-4)


def test_layer_forces():
    layers = solve(slope(), CIRCLE).reinforcement
    assert [layer.force for layer in layers] == pytest.approx([16.5] * 5 + [15.54, 6.108], rel=5e-4)
    assert [layer.limit for layer in layers] == ["rupture"] * 5 + ["pullout"] * 2


@pytest.mark.parametrize(("action", "expected"), [("passive", 1.170), ("active", 1.309)])
def test_force_added_to_resistance_or_taken_from_driving(action, expected):
    assert solve(slope(action), CIRCLE).fs == pytest.approx(expected, rel=1e-3)


def test_phan_with_unit_factors():
    result = solve(slope(analysis={"rupture_factor": 1, "pullout_factor": 1}), CIRCLE, "phan")
    assert result.fs == pytest.approx(1.309, rel=1e-3)
    assert result.composite_fs == pytest.approx(1.170, rel=1e-3)
