"""A rough rigid strip on clay of finite depth whose strength rises with depth: c = c₀ + ρz.

The table was computed by the method of slip lines, by `scripts/bearing_table.py`. It solves the problems of Davis &
Booker (1973) and Matar & Salençon (1977). Linear interpolation keeps N_c from falling as ρb/c₀ or b/D grows.
"""

import json
import math
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import numpy as np

from lem.kernels.records import Floats
from lem.model.errors import CaseError

PRANDTL = 2 + math.pi
GREATEST_ASPECT = 100.0


@dataclass(frozen=True)
class Bearing:
    """`pressure` is N_c c₀, without any surcharge. `nc` is unbounded where c₀ is zero."""

    nc: float
    pressure: float
    depth: float  # of the mechanism, and no more than that of the clay


def rough_footing(strength: float, gradient: float, width: float, clay_depth: float) -> Bearing:
    """The bearing capacity for a surface `strength` c₀ and a `gradient` ρ.

    As c₀ tends to zero the pressure tends to ρb/4. Beyond the table's ρb/c₀ of 400, what N_c has over that
    limit is held at its last value, which errs low.
    """
    if gradient < 0:
        raise CaseError("cohesion_gradient: is negative; the bearing capacity needs a strength that does not fall")
    if width > GREATEST_ASPECT * clay_depth * (1 + 1e-9):
        raise CaseError(f"b/D: is {width / clay_depth:.4g}, beyond the {GREATEST_ASPECT:g} that the solution covers")
    if strength == 0:
        return Bearing(math.inf, gradient * width / 4, 0.0)
    gradients, aspects, depths, factors = _table()
    ratio = gradient * width / strength
    column = np.interp(width / clay_depth, aspects, np.arange(len(aspects)))
    left = min(int(column), len(aspects) - 2)
    at_aspect = factors[:, left] + (column - left) * (factors[:, left + 1] - factors[:, left])
    nc = float(np.interp(ratio, gradients, at_aspect) + max(ratio - gradients[-1], 0) / 4)
    return Bearing(nc, nc * strength, min(float(np.interp(ratio, gradients, depths)) * width, clay_depth))


@cache
def _table() -> tuple[Floats, Floats, Floats, Floats]:
    table = json.loads(files("lem.bearing").joinpath("rough_footing.json").read_text(encoding="utf-8"))
    return (
        np.array(table["gradient"]),
        np.array(table["aspect"]),
        np.array(table["depth"]),
        PRANDTL * np.array(table["excess"]),
    )
