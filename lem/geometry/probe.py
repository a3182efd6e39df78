"""The soil and the stress at given points of a flat section."""

from dataclasses import dataclass

import numpy as np

from lem.geometry.flat import FLOOR
from lem.geometry.flatten import FlatSection
from lem.kernels.records import Booleans, Floats, Integers


@dataclass(frozen=True)
class Probe:
    """What lies at each of some points. Outside the section, `inside` is false and the rest is zero."""

    inside: Booleans
    soil: Integers
    depth: Floats
    effective_stress: Floats  # vertical, from soil and water, without surface loads


def probe(section: FlatSection, points: Floats) -> Probe:
    """Look up local points. A point on a boundary takes the soil above it."""
    x, y = points.T
    cuts, strips, cells = section.mesh.cuts, section.strips, section.cells
    tolerance = section.mesh.frame.tolerance
    strip = np.clip(np.searchsorted(cuts, x, side="right") - 1, 0, len(strips) - 1)
    dx = x - cuts[strip]
    cell = strips["first_cell"][strip]
    while True:
        below = np.minimum(cell + 1, len(cells) - 1)
        deeper = (cells["soil"][cell] != FLOOR) & (cells["top"][below] + cells["top_slope"][below] * dx > y + tolerance)
        if not deeper.any():
            break
        cell = cell + deeper
    soil = cells["soil"][cell]
    ground = strips["ground"][strip] + strips["ground_slope"][strip] * dx
    water = strips["water"][strip] + strips["water_slope"][strip] * dx
    inside = (soil != FLOOR) & (y <= ground + tolerance) & (x >= cuts[0]) & (x <= cuts[-1])
    stress = cells["stress"][cell] + cells["stress_slope"][cell] * dx - cells["unit_weight"][cell] * y
    pore_pressure = np.maximum(strips["head_factor"][strip] * (water - y), section.strengths["ru"][soil] * stress)
    effective = stress + section.water_weight * np.maximum(water - ground, 0) - np.maximum(pore_pressure, 0)
    return Probe(inside, soil * inside, (ground - y) * inside, np.maximum(effective, 0) * inside)
