"""Soils and their strength."""

from typing import Annotated, Self

from pydantic import model_validator

from lem.model.base import (
    Flag,
    Fraction,
    FrictionAngle,
    Input,
    Length,
    NotNegative,
    Stress,
    StressPerLength,
    UnitWeight,
    refuse,
)


class Soil(Input):
    """One material of the section."""

    unit_weight: UnitWeight | None = None
    saturated_unit_weight: UnitWeight | None = None
    cohesion: Annotated[Stress, NotNegative] = 0.0
    friction_angle: FrictionAngle = 0.0
    cohesion_gradient: StressPerLength = 0.0
    cohesion_datum: Length | None = None
    ru: Fraction = 0.0
    impenetrable: Flag = False

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.impenetrable:
            return self
        self.require(("unit_weight",), "for a soil")
        if not self.given("cohesion", "friction_angle"):
            refuse("", "has no strength: give cohesion, friction_angle or both")
        if self.cohesion_gradient:
            self.require(("cohesion_datum",), "with cohesion_gradient: it is the elevation where c = cohesion")
        elif not self.given("cohesion_gradient"):
            self.forbid(("cohesion_datum",), "has no effect without cohesion_gradient")
        return self

    @property
    def weight(self) -> float:
        """The unit weight above the water table. Impenetrable rock need not have one."""
        return self.unit_weight or 0.0

    @property
    def saturated_weight(self) -> float:
        """The unit weight below the water table."""
        return self.saturated_unit_weight or self.weight
