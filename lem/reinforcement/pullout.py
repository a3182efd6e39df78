"""Pullout laws. Each gives the resistance of a unit length of one element."""

import math
from dataclasses import dataclass

import numpy as np

from lem.kernels.records import Floats
from lem.model.reinforcement import Reinforcement


@dataclass(frozen=True)
class Surroundings:
    """The soil around points of an element."""

    effective_stress: Floats  # vertical
    depth: Floats


def bond_rate(row: Reinforcement, around: Surroundings) -> Floats:
    """The bond of a row: as given, or 2 (adhesion + σ'v tan δ) for a unit width of sheet."""
    if row.bond is not None:
        return np.full_like(around.depth, row.bond)
    friction = math.tan(math.radians(row.interface_friction_angle or 0.0))
    return 2 * ((row.adhesion or 0.0) + around.effective_stress * friction)
