"""Curved envelopes beside sheets and point forces, and roots that hide a lower F."""

import numpy as np
import pytest

import lem
from tests.sections import CIRCLE, CUT, search, soil, uniform, warned

STRAIGHT = {"model": "power", "coefficient": float(np.tan(np.radians(35))), "exponent": 1, "unit_weight": 19}
ROOT = {"model": "power", "coefficient": 4, "exponent": 0.5, "unit_weight": 19}


@pytest.mark.parametrize("method", ["janbu", "spencer", "rigid-body"])
def test_a_base_slides_on_a_sheet_whatever_the_model(method):
    sheet = {"start": (20, 10), "end": (45, 10), "strength": 50, "interface_friction_angle": 12}
    power, plain = (
        lem.analyse(uniform(material=each, reinforcement=[sheet]), method, polyline=[(20, 10), (38, 10), (46, 20)]).fs
        for each in (STRAIGHT, soil(0, 35))
    )
    assert power == pytest.approx(plain, rel=1e-3)
    assert plain < 1.4


@pytest.mark.parametrize("slices", [49, 50, 1000])
def test_a_line_load_gains_no_more_than_an_even_spread_of_stress_could(slices):
    case = uniform(material=ROOT, loads=[{"x": 49.5, "force": 400}])
    length, weight = np.hypot(30, 10), 19 * 50 + 400
    even = 4 * np.sqrt(weight * 30 / length**2) * length / (weight * 10 / length)
    assert 0.75 * even < lem.analyse(case, "janbu", polyline=[(20, 10), (50, 20)], slices=slices).fs < even


def test_janbus_correction_is_that_of_sand_on_a_straight_power_law():
    power, plain = (
        lem.analyse(uniform(material=m), "janbu-corrected", circle=CIRCLE).fs for m in (STRAIGHT, soil(0, 35))
    )
    assert power == pytest.approx(plain, rel=1e-6)


@pytest.mark.parametrize("method", ["spencer", "morgenstern-price"])
def test_a_root_far_above_bishops_is_warned_of(method):
    sheet = {"strength": 12, "action": "active", "interface_friction_angle": 28}
    rows = [{"start": (20, y), "end": (32, y), **sheet} for y in (10.3 + 0.6 * np.arange(10)).tolist()]
    case = uniform(CUT, soil(0, 34), reinforcement=rows, analysis={"facing": True})
    assert warned(search(case, method), f"F = {search(case).fs:.3f}")
    assert not warned(search(uniform(), method), "Bishop")


@pytest.mark.parametrize("method", ["janbu", "spencer"])
def test_a_line_load_over_a_sheet_has_the_friction_of_the_sheet(method):
    sheet = {"start": (20, 10), "end": (45, 10), "strength": 50, "interface_friction_angle": 12}
    line, strip = (
        lem.analyse(uniform(reinforcement=[sheet], loads=[load]), method, polyline=[(20, 10), (38, 10), (46, 20)]).fs
        for load in ({"x": 35, "force": 400}, {"x": (34.99, 35.01), "pressure": 20_000})
    )
    assert line == pytest.approx(strip, rel=1e-3)


def test_a_product_grips_a_curved_soil_as_it_does_the_same_straight_one():
    tables = {"products": {"p": {"type": "geotextile", "strength": 9000}}}
    tables["reinforcement"] = [{"start": (28, 14), "end": (47, 14), "product": "p"}]
    power, plain = (
        lem.analyse(uniform(material=m, **tables), "bishop", circle=CIRCLE) for m in (STRAIGHT, soil(0, 35))
    )
    assert plain.reinforcement[0].limit == "pullout"
    assert power.reinforcement[0].force == pytest.approx(plain.reinforcement[0].force)


def test_an_interface_rougher_than_the_soil_and_a_factor_that_cancels_are_warned_of():
    for angle in (20, 45):
        row = {"start": (28, 14), "end": (47, 14), "strength": 50, "interface_friction_angle": angle}
        assert warned(search(uniform(reinforcement=[row])), "above the friction angle") == (angle > 25)
    assert [warned(search(uniform(code=code)), "cancels") for code in ("ec7-da1-1", "ec7-da1-2")] == [True, False]
