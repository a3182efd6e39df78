"""The distinct modes of failure."""

import pytest

import lem
from tests.sections import CASES, layered, search, soil, uniform


def needing_limits(name):
    return lem.load(CASES / "needs-limits" / f"{name}.toml")


def test_plain_slope_has_one_mode():
    result = search(uniform())
    assert [(mode.fs, mode.surface) for mode in result.modes] == [(result.fs, result.surface)]


def test_skin_slip_does_not_hide_the_deep_one():
    case = layered([(0, 10), (20, 10), (30, 16), (60, 16)], [(soil(0, 33), 10), (soil(30, 0), 3)])
    skin, *others = search(case).modes
    deep = search(case.with_values({"analysis.min_depth": 7}))
    assert skin.surface.depth < 0.1
    assert any(mode.fs == pytest.approx(deep.fs, rel=1e-3) for mode in others)


def test_geogrid_slope_lists_the_published_deep_circle():
    """Duncan and Wright give 1.63, as transcribed second-hand. A sliver between two grids is less safe."""
    sliver, deep, *_ = search(needing_limits("dw-geogrid-slope")).modes
    assert sliver.fs == pytest.approx(0.950, rel=0.01)
    assert deep.fs == pytest.approx(1.63, rel=0.02)
    assert deep.surface.depth > 5


def test_dam_lists_both_faces_in_order():
    modes = search(needing_limits("acads-2a")).modes
    assert [mode.fs for mode in modes] == sorted(mode.fs for mode in modes)
    assert (modes[0].fs, modes[0].surface.direction) == (pytest.approx(1.676, rel=1e-3), "right")
    assert next(mode.fs for mode in modes if mode.surface.direction == "left") == pytest.approx(1.948, rel=1e-3)


def test_dam_limited_to_its_left_face_gives_the_published_f():
    case = needing_limits("acads-2a").with_values({"analysis.entry": (0, 315.5), "analysis.exit": (0, 315.5)})
    assert search(case).fs == pytest.approx(1.948, rel=1e-3)
