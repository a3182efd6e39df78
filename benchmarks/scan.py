"""A brute-force scan of circles, which shares nothing with the search but `lem.evaluate`."""

from functools import cache

import numpy as np

import lem


def scan(case: lem.Case, count: int) -> float:
    """The least Bishop F of `count` circles: four fifths anywhere, and the rest ever closer to the best so far."""
    assert case.ground
    ground = np.array(case.ground.points)
    stations = np.append(0, np.cumsum(np.hypot(*np.diff(ground, axis=0).T)))
    # Exits are denser on the slope than on the level ground beyond it.
    spread = np.linspace(0, 1, len(stations))

    def best_of(unit: np.ndarray) -> tuple[float, np.ndarray]:
        ends = np.sort(np.interp(unit[:, :2], spread, stations), axis=1)
        (x0, x1), (y0, y1) = (np.interp(ends, stations, axis).T for axis in ground.T)
        offset = 0.5 / np.tan(0.002 + 1.45 * unit[:, 2])
        x, y = (x0 + x1) / 2 - offset * (y1 - y0), (y0 + y1) / 2 + offset * (x1 - x0)
        factors = lem.evaluate(case, np.column_stack([x, y, np.hypot(x - x0, y - y0)]), "bishop")
        best = np.argmin(np.nan_to_num(factors, nan=np.inf))
        return float(factors[best]), unit[best]

    unit = _uniform(count * 4 // 5)
    least, place = best_of(unit)
    for reach in (0.06, 0.02, 0.005, 0.001):
        value, nearby = best_of((place + reach * (2 * unit[: count // 20] - 1)).clip(0, 1))
        least, place = (value, nearby) if value < least else (least, place)
    return least


@cache
def _uniform(count: int) -> np.ndarray:
    return np.random.default_rng(0).random((count, 3))
