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


@dataclass(frozen=True)
class Ultimate:
    """The ultimate pressure, and its equation with the numbers."""

    pressure: float
    working: str


def drained(strip: Strip, cohesion: float, friction: float, unit_weight: float, overburden: float) -> Ultimate:
    """With the factors of Vesić (1975), and `friction` = tan φ."""
    n_q = math.exp(math.pi * friction) * (friction + math.hypot(1, friction)) ** 2
    n_c, n_gamma = (n_q - 1) / friction, 2 * (n_q + 1) * friction
    upright = max(1 - strip.horizontal / (strip.vertical + strip.width * cohesion / friction), 0.0)
    i_c = max(upright**2 - (1 - upright**2) / (n_q - 1), 0.0)
    terms = ((cohesion, n_c, i_c), (overburden, n_q, upright**2), (0.5, unit_weight, strip.width, n_gamma, upright**3))
    numbers = " + ".join(" × ".join(f"{factor:.5g}" for factor in term) for term in terms)
    return Ultimate(
        sum(map(math.prod, terms)),
        f"c N_c i_c + q₀ N_q i_q + ½ γ B′ N_γ i_γ = {numbers}, with i_q = [1 − H / (V + B′ c cot φ)]² and i_γ "
        "= i_q^1.5",
    )


def undrained(strip: Strip, strength: float, gradient: float, clay_depth: float, overburden: float) -> Ultimate:
    """With the N_c of a rough footing. A base that slides has no capacity."""
    if strip.horizontal > strip.width * strength:
        return Ultimate(0.0, "0, since the base slides")
    upright = (1 + math.sqrt(1 - strip.horizontal / (strip.width * strength))) / 2 if strip.horizontal else 1.0
    pressure = rough_footing(strength, gradient, strip.width, max(clay_depth, strip.width / GREATEST_ASPECT)).pressure
    numbers = f"{pressure:.5g} × {upright:.4g} + {overburden:.5g}"
    return Ultimate(
        pressure * upright + overburden, f"N_c c₀ i_c + q₀ = {numbers}, with i_c = ½ (1 + √(1 − H / (B′ c₀)))"
    )
