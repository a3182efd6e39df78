"""What a row of reinforcement is made of, whether its own keys say so or a product does."""

import math
from dataclasses import dataclass

import numpy as np

from lem.kernels.records import Floats
from lem.model.case import Case
from lem.model.products import Product
from lem.model.reinforcement import Reinforcement
from lem.reinforcement import pullout
from lem.reinforcement.pullout import Surroundings
from lem.reinforcement.strength import capacity


@dataclass(frozen=True)
class Element:
    """One element of a row, at the end of its life, with nominal values."""

    row: Reinforcement
    product: Product | None
    strength: float
    head: float

    @classmethod
    def of(cls, row: Reinforcement, case: Case) -> "Element":
        """The element of a row of a case."""
        product = case.products[row.product] if row.product is not None else None
        strength = head = row.strength or 0.0
        if product:
            aged = capacity(product, case.units, aged=True)
            strength, head = aged.body, aged.connection
        return cls(row, product, strength, head if row.head_strength is None else row.head_strength)

    @property
    def is_sheet(self) -> bool:
        """Whether soil can slide along it."""
        return self.product.type in ("geogrid", "geotextile") if self.product else self.row.is_sheet

    def bond_rate(self, around: Surroundings) -> Floats:
        """The bond per unit length: by the product's law, as given, or 2 (adhesion + σ'v tan δ)."""
        row = self.row
        if self.product:
            return pullout.bond_rate(self.product, around, math.dist(row.start, row.end))
        if row.bond is not None:
            return np.full_like(around.depth, row.bond)
        return 2 * ((row.adhesion or 0.0) + around.stress * self.sliding_friction(0.0))

    def at_tail(self, around: Surroundings) -> float:
        """The resistance of an anchor at the last of some points."""
        is_anchor = self.product and self.product.type == "anchor"
        return float(pullout.resistance(self.product, around, 1.0)[-1]) if self.product and is_anchor else 0.0

    def sliding_friction(self, friction: float) -> float:
        """tan δ for a soil of some tan φ that slides along it."""
        if self.product:
            return pullout.sliding_friction(self.product, friction, self.row.spacing)
        return math.tan(math.radians(self.row.interface_friction_angle or 0.0))
