"""The benchmark problems, as plain data that lem and both peers are built from."""

from typing import Any

import numpy as np

GROUND = [(20, 25), (30, 25), (50, 35), (70, 35)]
_FLOOR = [(20, 20), (70, 20)]
#: Strata from the top down, as (cohesion, friction angle, unit weight, bottom), and the water table.
PROBLEMS: dict[str, dict[str, Any]] = {
    "A": {"strata": [(3, 19.6, 20, _FLOOR)], "water": None},  # ACADS 1(a)
    "B": {  # ACADS 1(c)
        "strata": [
            (0, 38, 19.5, [(20, 25), (30, 25), (40, 27), (50, 29), (54, 31), (70, 31)]),
            (5.3, 23, 19.5, [(20, 25), (30, 25), (40, 27), (52, 24), (70, 24)]),
            (7.2, 20, 19.5, _FLOOR),
        ],
        "water": None,
    },
    "C": {
        "strata": [(5, 30, 19, [(20, 30), (70, 30)]), (10, 25, 19.5, [(20, 25), (70, 25)]), (10, 18, 20, _FLOOR)],
        "water": [(20, 25), (30, 25), (36, 28), (70, 28)],
    },
}


def tables(name: str, layers: int = 0) -> dict[str, Any]:
    """A problem as the tables of a lem case, with some layers of geogrid if asked."""
    strata, water = PROBLEMS[name]["strata"], PROBLEMS[name]["water"]
    levels = 25 + 10 * (np.arange(layers) + 0.5) / max(layers, 1)
    return {
        "soils": {
            f"soil{n}": {"cohesion": c, "friction_angle": phi, "unit_weight": weight}
            for n, (c, phi, weight, _) in enumerate(strata)
        },
        "ground": {"points": GROUND},
        "strata": [{"soil": f"soil{n}", "bottom": stratum[3]} for n, stratum in enumerate(strata)],
        "water": {"table": water} if water else None,
        "reinforcement": [
            {"start": (2 * y - 20, y), "end": (2 * y - 2, y), "strength": 20, "interface_friction_angle": 20}
            for y in levels.tolist()
        ],
    }


def trial_circles(count: int) -> np.ndarray:
    """Circles from near the toe to behind the crest, that every program can solve."""
    exit_x, entry_x, half_angle = np.random.default_rng(1).uniform((23, 48, 0.32), (34, 60, 0.73), (8 * count, 3)).T
    exit_y, entry_y = (np.interp(x, *np.transpose(GROUND)) for x in (exit_x, entry_x))
    offset = 0.5 / np.tan(half_angle)
    x = (exit_x + entry_x) / 2 - offset * (entry_y - exit_y)
    y = (exit_y + entry_y) / 2 + offset * (entry_x - exit_x)
    radius = np.hypot(x - exit_x, y - exit_y)
    two_cuts = np.where(exit_x < 30, np.hypot(x - 30, y - 25) < radius, y - radius > 25)
    return np.column_stack([x, y, radius])[two_cuts & (y - radius > 20.1) & (y > 36)][:count]
