import pickle
import tomllib

import numpy as np
import pytest

import lem


@pytest.fixture
def case(cut_text):
    return lem.Case(**tomllib.loads(cut_text), loads=[{"x": [32, 40], "pressure": 20}])


def test_with_values_makes_a_checked_copy(case):
    changed = case.with_values({"soils.clay.cohesion": np.int64(3), "loads.0.x.1": "41000 mm", "seismic.kh": 0.1})
    assert (changed.soils["clay"].cohesion, changed.loads[0].x, changed.seismic.kh) == (3, (32, 41), 0.1)
    assert (case.soils["clay"].cohesion, case.seismic) == (5, None)
    assert case.with_values({}) == case


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("soils.clay.cohesoin", 1, "did you mean 'cohesion'"),
        ("soils.caly.cohesion", 1, "did you mean 'clay'"),
        ("soils.clay.cohesion", -1, "at least 0"),
        ("soils.clay.cohesion.x", 1, "single value"),
        ("loads.1.pressure", 1, "counting starts at 0"),
        ("units", "US", "would not be converted"),
        ("", 1, "not the path"),
    ],
)
def test_with_values_refuses_what_it_cannot_apply(case, path, value, words):
    with pytest.raises(lem.CaseError, match=words):
        case.with_values({path: value})


def test_a_case_is_frozen_and_survives_pickling(case):
    with pytest.raises(TypeError):
        case.soils["sand"] = case.soils["clay"]
    with pytest.raises(ValueError, match="frozen"):
        case.title = "other"
    assert pickle.loads(pickle.dumps(case)) == case


def test_typed_values_follow_the_units_of_their_own_case(cut_text):
    tables = tomllib.loads(cut_text.replace("5.0", '"1 ksf"'))
    assert lem.Case(**tables | {"units": "us"}).soils["clay"].cohesion == pytest.approx(1000)
    assert lem.Case(**tables).soils["clay"].cohesion == pytest.approx(47.880259)
