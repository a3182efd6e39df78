"""Partial factors: those of a named code, with the user's own laid over them."""

from functools import lru_cache
from typing import Annotated, Any, Literal

from pydantic import AfterValidator

from lem.model.base import Input, Number

Code = Literal["ohbdc-1983", "ec7-da1-1", "ec7-da1-2", "ec7-da2", "ec7-da3"]


def _at_least_one(factor: float) -> float:
    if not 1 <= factor <= 100:
        raise ValueError(
            f"must be from 1 to 100, not {factor:g}: strengths are divided by their factors and loads multiplied, "
            "so a code's multiplier of 0.8 is entered as 1.25"
        )
    return factor


Partial = Annotated[Number, AfterValidator(_at_least_one)]


class Factors(Input):
    """The first six divide resistances, and the last three multiply actions."""

    friction: Partial = 1.0  # tan φ
    cohesion: Partial = 1.0
    undrained: Partial = 1.0  # the strength of a soil with φ = 0
    rupture: Partial = 1.0
    pullout: Partial | None = None  # by default, the factor on friction
    resistance: Partial = 1.0  # every strength of soil and reinforcement, on top of the above
    weight: Partial = 1.0  # soil and water
    permanent: Partial = 1.0
    variable: Partial = 1.0

    @property
    def on_friction(self) -> float:
        """The whole divisor of tan φ."""
        return self.friction * self.resistance

    @property
    def on_rupture(self) -> float:
        """The whole divisor of the strength of reinforcement."""
        return self.rupture * self.resistance

    @property
    def on_pullout(self) -> float:
        """The whole divisor of the pullout resistance at nominal weight and friction."""
        return (self.pullout or self.friction) * self.resistance

    def on_cohesion(self, friction_angle: float) -> float:
        """The whole divisor of the cohesion of a soil with this friction angle."""
        return (self.cohesion if friction_angle > 0 else self.undrained) * self.resistance

    def on_load(self, live: bool) -> float:
        """The multiplier of a surface load."""
        return self.variable if live else self.permanent


_ACTIONS: dict[str, Any] = {"weight": 1.35, "permanent": 1.35, "variable": 1.5}
_MATERIALS: dict[str, Any] = {"friction": 1.25, "cohesion": 1.25, "undrained": 1.4, "variable": 1.3}
#: Ontario's are as Rowe & Mylleville (1993) apply them. They give none for drained cohesion or for surface loads.
CODES: dict[str, dict[str, Any]] = {
    "ohbdc-1983": {
        "friction": 1 / 0.8, "cohesion": 1 / 0.65, "undrained": 1 / 0.65, "pullout": 1 / 0.64,
        "weight": 1.25, "permanent": 1.25, "variable": 1.4,
    },
    "ec7-da1-1": _ACTIONS,
    "ec7-da1-2": _MATERIALS,
    "ec7-da2": _ACTIONS | {"resistance": 1.1},
    "ec7-da3": _MATERIALS,
}  # fmt: skip


@lru_cache(maxsize=64)
def combined(code: str | None, own: Factors | None) -> Factors:
    """The factors in force."""
    return Factors.model_construct(**CODES.get(code or "", {}) | (own.model_dump(exclude_unset=True) if own else {}))
