import math

import pytest

import lem
from tests.sections import CASES, SLOPE, layered, nail, search, soil, solve, uniform

#: Divisors of tan φ, c′, undrained strength, rupture and pullout; then multipliers of weight, dead and live load.
BY_HAND = {
    "ohbdc-1983": (1 / 0.8, 1 / 0.65, 1 / 0.65, 1, 1 / 0.64, 1.25, 1.25, 1.4),
    "ec7-da1-1": (1, 1, 1, 1, 1, 1.35, 1.35, 1.5),
    "ec7-da1-2": (1.25, 1.25, 1.4, 1, 1.25, 1, 1, 1.3),
    "ec7-da2": (1.1, 1.1, 1.1, 1.1, 1.1, 1.35, 1.35, 1.5),
    "ec7-da3": (1.25, 1.25, 1.4, 1, 1.25, 1, 1, 1.3),
}
NOMINAL = (1,) * 8


def reduced(angle, divisor):
    return math.degrees(math.atan(math.tan(math.radians(angle)) / divisor))


def slope(by_hand=NOMINAL, **tables):
    """Drained soil over clay, with water, loads, and layers that fail by rupture, by pullout and by friction."""
    friction, cohesion, undrained, rupture, pullout, weight, dead, live = by_hand
    upper = soil(8 / cohesion, reduced(30, friction), 18 * weight, saturated_unit_weight=20 * weight, ru=0.1)
    clay = soil(35 / undrained, 0, 19 * weight, cohesion_gradient=1.5 / undrained, cohesion_datum=10)
    return layered(
        SLOPE,
        [(upper, 10), (clay, 0)],
        water={"table": [(0, 11), (24, 11), (45, 15), (70, 16)], "unit_weight": 10 * weight},
        loads=[
            {"x": (40, 44), "pressure": 10 * dead},
            {"x": (41, 45), "pressure": 15 * live, "live": True},
            {"x": 42, "force": 30 * live, "live": True},
        ],
        seismic={"kh": 0.05},
        reinforcement=[
            nail(strength=40 / rupture, bond=500 / pullout),
            nail(start=(24, 12), end=(44, 12), strength=900 / rupture, bond=10 / pullout),
            nail(
                start=(32, 16), end=(47, 16), strength=900 / rupture,
                interface_friction_angle=reduced(10, pullout * weight),
            ),
        ],
        **tables,
    )  # fmt: skip


def embankment(by_hand=NOMINAL, **tables):
    friction, _, undrained, rupture, _, weight, dead, live = by_hand
    return lem.Case(
        soils={
            "fill": soil(0, reduced(36, friction), 20 * weight),
            "clay": soil(18 / undrained, 0, 16 * weight, cohesion_gradient=1 / undrained, cohesion_datum=0),
        },
        products={"fabric": {"type": "geotextile", "strength": 40 / rupture}},
        embankment={
            "height": 3, "crest_width": 18, "side_slope": 2, "foundation_depth": 15, "fill": "fill",
            "foundation": "clay", "surcharge": 4 * dead, "live_surcharge": 6 * live,
            "layers": [{"product": "fabric", "elevation": 0.3}],
        },
        **tables,
    )  # fmt: skip


@pytest.mark.parametrize("code", BY_HAND)
@pytest.mark.parametrize("method", ["fellenius", "bishop", "spencer"])
def test_a_code_gives_the_f_of_a_slope_factored_by_hand(code, method):
    by_code, by_hand = (solve(case, method=method, slices=50).fs for case in (slope(code=code), slope(BY_HAND[code])))
    assert by_code == pytest.approx(by_hand, rel=1e-6)


@pytest.mark.parametrize("code", BY_HAND)
def test_a_code_gives_the_search_of_a_slope_factored_by_hand(code):
    assert search(slope(code=code)).fs == pytest.approx(search(slope(BY_HAND[code])).fs, rel=1e-3)


@pytest.mark.parametrize("code", BY_HAND)
def test_a_code_gives_the_steps_of_an_embankment_factored_by_hand(code):
    by_code = lem.check(embankment(code=code)).embankment
    by_hand = lem.check(embankment(BY_HAND[code], analysis={"required_fs": 1})).embankment
    for step in ("unreinforced", "bearing", "reinforced"):
        for key in ("ratio", "max_height"):
            assert by_code[step][key] == pytest.approx(by_hand[step][key], rel=1e-5)


def test_own_factors_replace_only_those_of_the_code_that_they_name():
    case = slope(code="ec7-da1-2", factors={"undrained": 1.6, "rupture": 1.2, "variable": 1})
    assert solve(case).fs == pytest.approx(solve(slope((1.25, 1.25, 1.6, 1.2, 1.25, 1, 1, 1))).fs, rel=1e-6)


@pytest.mark.parametrize(("code", "divisor"), [("ec7-da1-1", 1), ("ec7-da2", 1.1), ("ec7-da3", 1.25)])
def test_the_factor_on_weight_cancels_in_frictional_soil(code, divisor):
    sand = soil(0, 35)
    assert solve(uniform(material=sand, code=code)).fs == pytest.approx(solve(uniform(material=sand)).fs / divisor)


def test_a_multiplier_given_as_a_divisor_is_refused():
    with pytest.raises(lem.CaseError, match=r"entered as 1\.25"):
        uniform(factors={"friction": 0.8})


def test_nominal_and_factored_values_are_both_reported():
    result = lem.check(lem.load(CASES / "structures" / "embankment-steel-strips.toml")).to_dict()
    values = {row["input"]: (row["nominal"], row["factored"]) for row in result["factors"]["values"]}
    assert values["soils.fill.unit_weight"] == pytest.approx((20, 25))
    assert values["soils.fill.friction_angle"] == pytest.approx((36, reduced(36, 1.25)))
    assert values["soils.clay.cohesion"] == pytest.approx((15, 9.75))
