"""Local coordinates, in which every mass slides toward −x."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from lem.kernels.records import Floats


@dataclass(frozen=True)
class Frame:
    """A shift to the section's corner, and a mirror if `sign` is −1.

    The section's local coordinates are rounded. Mirroring a case, or moving it to map coordinates, therefore
    gives the kernels the very same numbers, and a search takes the very same steps.
    """

    sign: int
    origin_x: float
    origin_y: float
    decimals: int

    @classmethod
    def around(cls, bounds: tuple[float, float, float, float], sign: int) -> Self:
        """The frame of a section with these bounds."""
        left, bottom, right, top = bounds
        size = max(right - left, top - bottom)
        return cls(sign, left if sign > 0 else right, bottom, 9 - math.floor(math.log10(size * 1.0001)))

    @property
    def tolerance(self) -> float:
        """The length below which a difference is rounding error."""
        return float(10.0 ** (2 - self.decimals))

    def local(self, points: ArrayLike) -> Floats:
        """Points of the case, as local points."""
        shifted = (np.asarray(points, dtype=float) - (self.origin_x, self.origin_y)) * (self.sign, 1)
        rounded: Floats = np.round(shifted, self.decimals) + 0.0
        return rounded

    def local_x(self, x: float) -> float:
        """One x of the case, as a local x."""
        return float(self.local((x, 0.0))[0])

    def local_y(self, y: float) -> float:
        """One elevation of the case, as a local y."""
        return float(self.local((0.0, y))[1])

    def world(self, points: ArrayLike) -> Floats:
        """Local points, as points of the case."""
        placed: Floats = np.asarray(points, dtype=float) * (self.sign, 1) + (self.origin_x, self.origin_y)
        return placed
