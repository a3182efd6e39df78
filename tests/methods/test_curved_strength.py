"""SHANSEP, power and Hoek-Brown strengths, against closed forms and a solver that takes no tangents."""

import numpy as np
import pytest

import lem
from tests.sections import CIRCLE, CUT, SLOPE, level, mirrored, moved_circle, soil, solve, uniform

SHANSEP = {"model": "shansep", "unit_weight": 19, "strength_ratio": 0.3, "ocr": 2, "exponent": 0.7, "min_strength": 12}
POWER = {"model": "power", "unit_weight": 19, "coefficient": 2, "exponent": 0.7, "cohesion": 3, "offset": 5}
ROCK = {"model": "hoek-brown", "unit_weight": 19, "intact_strength": 3000, "gsi": 25, "mi": 8, "disturbance": 0.3}
TABLE = [(0, 10), (20, 10), (40, 16), (70, 16)]
#: Tables of the case; then the divisors of a curved envelope and of SHANSEP, and the multiplier of weight.
CONDITIONS = {
    "dry": ({}, 1, 1, 1),
    "water": ({"water": {"table": TABLE, "unit_weight": 10}}, 1, 1, 1),
    "materials": ({"water": {"table": TABLE, "unit_weight": 10}, "code": "ec7-da3"}, 1.25, 1.4, 1),
    "actions": ({"water": {"table": TABLE, "unit_weight": 10}, "code": "ec7-da2"}, 1.1, 1.1, 1.35),
}


def power(stress):
    return 3 + 2 * np.maximum(stress + 5, 0) ** 0.7


def hoek_brown():
    """The envelope of ROCK, as the least over the straight lines that touch its Mohr circles."""
    m, s = 8 * np.exp(-75 / (28 - 14 * 0.3)), np.exp(-75 / (9 - 3 * 0.3))
    a = 0.5 + (np.exp(-25 / 15) - np.exp(-20 / 3)) / 6
    term = np.geomspace(1e-10, 1, 4000)
    radius = 3000 * term**a / 2
    centre = (term - s) * 3000 / m + radius
    sin = np.diff(radius) / np.diff(centre)
    stress, strength = centre[1:] - radius[1:] * sin, radius[1:] * np.sqrt(1 - sin**2)
    return lambda normal: np.interp(normal, stress, strength)


def columns(wet, count=600):
    """The base angle, base length, vertical stress and pore pressure of slices of CIRCLE under SLOPE."""
    xc, yc, radius = CIRCLE
    edges = np.linspace(-np.arccos((yc - 10) / radius), np.arccos((yc - 20) / radius), count + 1)
    alpha = (edges[1:] + edges[:-1]) / 2
    x, y = xc + radius * np.sin(alpha), yc - radius * np.cos(alpha)
    head = np.maximum(np.interp(x, *np.transpose(TABLE)) - y, 0)
    return alpha, radius * np.diff(edges), 19 * (np.interp(x, *np.transpose(SLOPE)) - y), 10 * head * wet


def reference(method, envelope, alpha, length, stress, pressure):
    """F, with the normal stress on each base found by bisection on the envelope itself."""
    weight = stress * length * np.cos(alpha)
    if method == "fellenius":
        return envelope(stress * np.cos(alpha) ** 2 - pressure) @ length / (weight @ np.sin(alpha))
    arm, fs = 1 if method == "bishop" else 1 / np.cos(alpha), 2.0
    for _ in range(25):
        low, high = np.full_like(alpha, -100), np.full_like(alpha, 2000)
        for _ in range(36):
            normal = (low + high) / 2
            over = normal + pressure + envelope(normal) * np.tan(alpha) / fs > stress
            low, high = np.where(over, low, normal), np.where(over, normal, high)
        fs = (envelope(normal) * arm) @ length / ((weight * arm) @ np.sin(alpha))
    return fs


@pytest.mark.parametrize("condition", CONDITIONS)
@pytest.mark.parametrize("method", ["fellenius", "bishop", "janbu"])
@pytest.mark.parametrize(("material", "envelope"), [(POWER, power), (ROCK, hoek_brown())], ids=["power", "rock"])
def test_a_curved_envelope_matches_a_direct_solution(material, envelope, method, condition):
    tables, divisor, _, weight = CONDITIONS[condition]
    alpha, length, stress, pressure = columns("water" in tables)
    expected = reference(method, lambda s: envelope(s) / divisor, alpha, length, weight * stress, weight * pressure)
    assert solve(uniform(material=material, **tables), method=method).fs == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize("condition", CONDITIONS)
@pytest.mark.parametrize("method", ["fellenius", "bishop", "spencer", "morgenstern-price"])
def test_shansep_matches_moments_about_the_centre(method, condition):
    tables, _, divisor, weight = CONDITIONS[condition]
    alpha, length, stress, pressure = columns("water" in tables)
    strength = np.maximum(0.3 * 2**0.7 * (stress - pressure), 12) / divisor
    expected = strength @ length / (weight * (stress * length) @ (np.cos(alpha) * np.sin(alpha)))
    assert solve(uniform(material=SHANSEP, **tables), method=method).fs == pytest.approx(expected, rel=1e-4)


def test_shansep_gains_nothing_from_a_surface_load():
    bare, loaded = (uniform(material=SHANSEP, loads=loads) for loads in ([], [{"x": (40, 70), "pressure": 50}]))
    assert solve(loaded).slices.cohesion == pytest.approx(solve(bare).slices.cohesion)


@pytest.mark.parametrize("method", ["spencer", "morgenstern-price"])
@pytest.mark.parametrize(("material", "envelope"), [(POWER, power), (ROCK, hoek_brown())], ids=["power", "rock"])
def test_every_base_lies_on_the_envelope(material, envelope, method):
    result = solve(uniform(material=material, **CONDITIONS["water"][0]), method=method, slices=50)
    slices = result.slices
    strength = result.fs * slices.shear_force / slices.base_length
    assert strength == pytest.approx(envelope(slices.normal_force / slices.base_length), rel=1e-3)


@pytest.mark.parametrize("method", ["janbu", "spencer", "rigid-body"])
def test_a_straight_power_curve_is_mohr_coulomb(method):
    straight = POWER | {"coefficient": 0.5, "exponent": 1}
    curved, plain = (
        lem.analyse(uniform(CUT, material), method, polyline=[(20, 10), (27, 16)]).fs
        for material in (straight, soil(3 + 0.5 * 5, np.degrees(np.arctan(0.5))))
    )
    assert curved == pytest.approx(plain, rel=1e-6)


@pytest.mark.parametrize("method", ["bishop", "janbu", "spencer", "morgenstern-price"])
@pytest.mark.parametrize("material", [SHANSEP, POWER, ROCK], ids=["shansep", "power", "rock"])
def test_a_mirrored_submerged_slope_equals_a_buoyant_one(material, method):
    submerged = mirrored(uniform(material=material, water=level(60) | {"unit_weight": 10}))
    expected = solve(uniform(material=material | {"unit_weight": 9}), method=method).fs
    assert solve(submerged, moved_circle(CIRCLE, -1), method).fs == pytest.approx(expected, rel=1e-4)
