"""Surface loads and shaking, and that no input is ignored."""

import pytest

from tests.reference import factor_of_safety
from tests.sections import CIRCLE, METHODS, busy, solve, uniform

LOADINGS = {
    "strip": {"loads": [{"x": (41, 44), "pressure": 50}]},
    "strip over the entry": {"loads": [{"x": (35, 60), "pressure": (80, 0)}]},
    "strip typed right to left": {"loads": [{"x": (45, 30), "pressure": (80, 0)}]},
    "strip that resists": {"loads": [{"x": (10, 20), "pressure": 50}]},
    "line": {"loads": [{"x": 43, "force": 200}]},
    "line leaning out": {"loads": [{"x": 35, "force": 200, "inclination": -60}]},
    "line leaning in": {"loads": [{"x": 35, "force": 200, "inclination": 60}]},
    "shaken down": {"seismic": {"kh": 0.2, "kv": 0.1}},
    "shaken up, under a load": {"seismic": {"kh": 0.2, "kv": -0.1}, "loads": [{"x": (40, 50), "pressure": 50}]},
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", LOADINGS)
def test_loading_matches_the_reference(name, method):
    case = uniform(**LOADINGS[name])
    assert solve(case, method=method).fs == pytest.approx(factor_of_safety(case, CIRCLE, method), rel=1e-4)


@pytest.mark.parametrize("x", [20, 40, 43])
def test_line_load_on_a_slice_edge_counts_once(x):
    result = solve(uniform(loads=[{"x": x, "force": 200}, {"x": (43, 60), "pressure": 0}]), slices=50)
    total = result.slices.vertical_load.sum() + result.point_forces.vertical_load.sum()
    assert total - result.slices.weight.sum() == pytest.approx(200)


def test_line_load_equals_a_narrow_strip():
    strip = uniform(loads=[{"x": (42.99, 43.01), "pressure": 10_000}])
    assert solve(uniform(loads=[{"x": 43, "force": 200}])).fs == pytest.approx(solve(strip).fs, rel=1e-5)


def test_loads_off_the_mass_change_nothing():
    case = uniform(loads=[{"x": 46.2, "force": 200}, {"x": (0, 14), "pressure": 50}])
    assert solve(case).fs == pytest.approx(solve(uniform()).fs, rel=1e-9)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("path", "value"),
    {
        "soils.a.unit_weight": 20,
        "soils.a.saturated_unit_weight": 23,
        "soils.a.cohesion": 12,
        "soils.a.friction_angle": 32,
        "soils.a.ru": 0.4,
        "soils.b.cohesion_gradient": 3,
        "soils.b.cohesion_datum": 12,
        "strata.0.bottom": 8,
        "water.table": [(0, 11), (70, 12)],
        "water.unit_weight": 11,
        "water.seepage_correction": True,
        "loads.0.x": (38, 45),
        "loads.0.pressure": 40,
        "loads.1.x": 36,
        "loads.1.force": 80,
        "loads.1.inclination": 20,
        "seismic.kh": 0.1,
        "seismic.kv": -0.1,
        "tension_crack.depth": 3,
        "tension_crack.water_fill": 1,
        "reinforcement.0.start": (26, 13),
        "reinforcement.0.end": (41, 11),
        "reinforcement.0.strength": 100,
        "reinforcement.0.spacing": 3,
        "reinforcement.0.bond": 5,
        "reinforcement.0.action": "active",
        "reinforcement.0.direction": "tangent",
        "reinforcement.1.interface_friction_angle": 5,
        "reinforcement.1.adhesion": 6,
        "reinforcement.2.head_strength": 60,
    }.items(),
    ids=str,
)
def test_every_input_changes_f(path, value, method):
    assert abs(solve(busy().with_values({path: value}), method=method).fs - solve(busy(), method=method).fs) > 1e-4
