"""Tension and shear in a nail together, by Schlosser's multicriteria rule (Mitchell & Villet 1987, C-17 to C-19)."""

import math

from lem.kernels.jit import inline


@inline
def tension_and_shear(
    cos: float, sin: float, rupture: float, tension_cap: float, shear_cap: float
) -> tuple[float, float]:
    """The pair that does most plastic work within (T/R)² + (2V/R)² ≤ 1 and both caps.

    `cos` and `sin` are those of the angle between the nail and the slip surface. A nail that would be compressed
    gives shear alone.
    """
    cos, half = max(cos, 0.0), rupture / 2
    if half <= 0:
        return 0.0, 0.0
    scale = half / math.sqrt(sin * sin + 4 * cos * cos)
    tension, shear = 4 * cos * scale, sin * scale
    if shear_cap < shear:
        return (min(tension_cap, 2 * math.sqrt(half * half - shear_cap * shear_cap)) if cos > 0 else 0.0), shear_cap
    if tension_cap < tension:
        return tension_cap, min(shear_cap, math.sqrt(max(half * half - tension_cap * tension_cap / 4, 0.0)))
    return tension, shear
