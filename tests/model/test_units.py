import pytest

from lem.model.units import read_value


@pytest.mark.parametrize(
    ("text", "dimension", "system", "value"),
    [
        ("60 mm", "length", "SI", 0.06),
        ("9 in.", "length", "US", 0.75),
        ("87 µm", "length", "SI", 87e-6),
        ("2 mils", "length", "US", 0.002 / 12),
        ("20 ksi", "stress", "US", 20_000 * 144),
        ("1 tsf", "stress", "US", 2000),
        ("1000 psf", "stress", "SI", 47.880259),
        ("0.5MPa", "stress", "SI", 500),
        ("20 kN/m2", "stress", "SI", 20),
        ("120 pcf", "unit weight", "SI", 18.850496),
        ("120 lb/ft^3", "unit weight", "US", 120),
        ("19 kN/m³", "unit weight", "SI", 19),
        ("27 kips", "force", "US", 27_000),
        ("2000 lb/ft", "strength", "SI", 29.187806),
        ("10 psf/ft", "stress per length", "US", 10),
        ("2 kip-ft", "moment", "US", 2000),
        ("30°", "angle", "SI", 30),
        ("0.5 rad", "angle", "SI", 28.647890),
    ],
)
def test_a_typed_value_is_converted(text, dimension, system, value):
    assert read_value(text, dimension, system) == pytest.approx(value, rel=1e-7)


@pytest.mark.parametrize(
    ("text", "dimension"),
    [("30 m", "angle"), ("3 deg", "length"), ("1900 kg/m3", "unit weight"), ("2 m", None), ("9**9**9 m", "length")],
)
def test_a_wrong_unit_is_refused(text, dimension):
    with pytest.raises(ValueError, match=r"unit"):
        read_value(text, dimension, "SI")
