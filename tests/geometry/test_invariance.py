"""F does not depend on the way a slope faces, on where it lies, or on the units."""

import numpy as np
import pytest

from tests.sections import CIRCLE, METHODS, SLOPE, busy, moved_circle, nail, search, soil, solve, transformed, uniform

moves = pytest.mark.parametrize("move", [(-1, 0, 0), (1, 500_000.37, 1200.5), (-1, 500_000.37, -80)])


@moves
@pytest.mark.parametrize("method", [*METHODS, "phan"])
def test_given_circle(move, method):
    moved = solve(transformed(busy(), *move), moved_circle(CIRCLE, *move), method, slices=50)
    assert moved.fs == pytest.approx(solve(busy(), method=method, slices=50).fs, rel=1e-6)
    assert moved.surface.direction == ("left" if move[0] > 0 else "right")


@moves
def test_search(move):
    assert search(transformed(busy(), *move)).fs == pytest.approx(search(busy()).fs, rel=5e-4)


def test_us_units_give_the_f_of_si():
    def case(units, metre, newton):
        return uniform(
            (np.array(SLOPE) * metre).tolist(),
            soil(10e3 * newton / metre**2, 25, 19e3 * newton / metre**3),
            units=units,
            water={"table": [(0, 12 * metre), (70 * metre, 15 * metre)]},
            loads=[{"x": (40 * metre, 45 * metre), "pressure": 20e3 * newton / metre**2}],
            tension_crack={"depth": "1.5 m", "water_fill": 1},
            reinforcement=[
                nail(
                    start=(28 * metre, 14 * metre),
                    end=(48 * metre, 10 * metre),
                    strength="150 kN",
                    spacing="1.5 m",
                    bond="10 kN/m",
                )
            ],
        )

    feet, pounds = 1 / 0.3048, 1 / 4.4482216152605
    si, us = case("SI", 1, 1e-3), case("US", feet, pounds)
    # The default unit weights of water differ by 0.08 %.
    si = si.with_values({"water.unit_weight": "62.4 pcf"})
    assert solve(us, tuple(np.array(CIRCLE) * feet)).fs == pytest.approx(solve(si).fs, rel=1e-6)
    assert search(us).fs == pytest.approx(search(si).fs, rel=5e-4)
