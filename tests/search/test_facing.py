"""A facing holds the soil between layers, and nothing else."""

import pytest

from tests.sections import CUT, layered, mirrored, search, soil, uniform, warned

FACED = {"facing": True}


def sheets(x, elevations, length, strength=60):
    return [{"start": (x, y), "end": (x + length, y), "strength": strength} for y in elevations]


def wall(**tables):
    return uniform(CUT, soil(0, 34), reinforcement=sheets(20, (10.5, 11.5, 12.5, 13.5, 14.5, 15.5), 6), **tables)


def test_without_a_facing_sand_falls_out_between_the_layers():
    result = search(wall())
    assert result.fs < 0.05
    assert "held-by-facing" not in result.trials.rejected


def test_with_a_facing_those_slips_are_set_aside_and_counted():
    result = search(wall(analysis=FACED))
    assert result.fs > 1
    assert result.trials.rejected["held-by-facing"] > 0
    assert search(mirrored(wall(analysis=FACED))).fs == pytest.approx(result.fs, rel=5e-4)


def test_slip_behind_and_beneath_every_layer_is_kept():
    rows = sheets(20, (10.5, 11.5, 12.5, 13.5, 14.5, 15.5), 4, strength=500)
    result = search(layered(CUT, [(soil(0, 34), 10), (soil(15, 0), 5)], reinforcement=rows, analysis=FACED))
    assert result.fs < 1
    assert result.surface.exit[0] < 20
    assert not any(layer.force for layer in result.reinforcement)


def test_slope_above_a_wall_is_not_held():
    ground = [(0, 10), (20, 10), (20, 14), (24, 14), (34, 24), (70, 24)]
    strata, rows = [(soil(2, 30), 14), (soil(60, 35), 0)], sheets(20, (10.5, 11.5, 12.5, 13.5), 12, 300)
    faced = search(layered(ground, strata, reinforcement=rows, analysis=FACED))
    assert faced.fs == pytest.approx(search(layered(ground, strata)).fs, rel=1e-3)


def test_bare_slope_between_two_walls_is_not_held():
    ground = [(0, 10), (20, 10), (20, 14), (24, 14), (34, 24), (38, 24), (38, 28), (70, 28)]
    strata = [(soil(60, 35), 24), (soil(2, 30), 14), (soil(60, 35), 0)]
    rows = sheets(20, (10.5, 11.5, 12.5, 13.5), 12, 300) + sheets(38, (24.5, 25.5, 26.5, 27.5), 4, 300)
    faced = search(layered(ground, strata, reinforcement=rows, analysis=FACED))
    assert faced.fs == pytest.approx(search(layered(ground, strata, reinforcement=rows)).fs, rel=1e-3)


def test_one_layer_at_the_foot_does_not_silently_hold_the_whole_face():
    case = uniform([(0, 10), (20, 10), (32, 22), (70, 22)], soil(3, 30), reinforcement=sheets(21, [11], 24, 400))
    faced = search(case.with_values({"analysis.facing": True}))
    assert faced.fs == pytest.approx(search(case).fs, rel=1e-3) or warned(faced, "facing")
