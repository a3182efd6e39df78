"""The bearing capacity of the base of a wall, as a strip of effective width B′ = L − 2e."""

import math
from dataclasses import dataclass

from lem.bearing.rough_footing import GREATEST_ASPECT, rough_footing


@dataclass(frozen=True)
class Strip:
    """The effective width, and the forces on it per unit run. No horizontal force means no inclination."""

    width: float
    vertical: float
    horizontal: float


def drained(strip: Strip, cohesion: float, friction: float, unit_weight: float, overburden: float) -> float:
    """q = c N_c i_c + q₀ N_q i_q + ½ γ B′ N_γ i_γ, with the factors of Vesić (1975) and `friction` = tan φ."""
    n_q = math.exp(math.pi * friction) * (friction + math.hypot(1, friction)) ** 2
    n_c, n_gamma = (n_q - 1) / friction, 2 * (n_q + 1) * friction
    upright = max(1 - strip.horizontal / (strip.vertical + strip.width * cohesion / friction), 0.0)
    i_c = max(upright**2 - (1 - upright**2) / (n_q - 1), 0.0)
    return cohesion * n_c * i_c + overburden * n_q * upright**2 + unit_weight * strip.width * n_gamma / 2 * upright**3


def undrained(strip: Strip, strength: float, gradient: float, clay_depth: float, overburden: float) -> float:
    """q = N_c c₀ i_c + q₀, with i_c = ½ (1 + √(1 − H / (B′ c₀))). A base that slides has no capacity."""
    if strip.horizontal > strip.width * strength:
        return 0.0
    upright = (1 + math.sqrt(1 - strip.horizontal / (strip.width * strength))) / 2 if strip.horizontal else 1.0
    depth = max(clay_depth, strip.width / GREATEST_ASPECT)
    return rough_footing(strength, gradient, strip.width, depth).pressure * upright + overburden
