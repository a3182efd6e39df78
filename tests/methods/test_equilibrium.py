"""The slice table is in equilibrium at the F that is reported."""

import numpy as np
import pytest

import lem
from tests.sections import CASES, CIRCLE, METHODS, busy, solve


def table_of(result):
    return {key: np.append(result.slices[key], result.point_forces[key]) for key in dict(result.slices)}


@pytest.mark.parametrize("method", [*METHODS, "phan"])
def test_moments_balance_about_the_centre(method):
    rows, (xc, yc, radius) = table_of(solve(busy(), method=method, slices=50)), CIRCLE
    driving = rows["vertical_load"] * (rows["x"] - xc) + rows["horizontal_load"] * (yc - rows["y"]) + rows["moment"]
    assert rows["shear_force"].sum() * radius == pytest.approx(driving.sum(), rel=1e-7)


def test_bishop_balances_each_slice_vertically():
    rows = table_of(solve(busy(), slices=50))
    alpha, normal = np.radians(rows["base_angle"]), rows["normal_force"] + rows["pore_pressure"] * rows["base_length"]
    assert normal * np.cos(alpha) + rows["shear_force"] * np.sin(alpha) == pytest.approx(rows["vertical_load"])


def test_bishop_on_talbingo_dam():
    """ACADS 2(b), as reported for Slide2. Spencer's F on this circle is 2.29."""
    dam = lem.load(CASES / "needs-limits" / "acads-2a.toml")
    assert solve(dam, (100.3, 291.0, 278.8), slices=50).fs == pytest.approx(2.208, rel=0.01)
