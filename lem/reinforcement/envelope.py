"""Reducing every row of reinforcement to one capacity envelope.

At any point of its length a layer can give the least of three limits: rupture, the bond out to the tail
(pullout), and the head's capacity plus the bond back to the head. Each limit is divided either by a fixed
number or by the F being solved. Active, passive, mixed and Phan's method are settings of that rule.
"""

from dataclasses import dataclass

import numpy as np

from lem.geometry.flat import Bond, Layer
from lem.geometry.flatten import FlatSection
from lem.geometry.probe import probe
from lem.kernels.records import Floats, Integers, Table, table
from lem.model.errors import CaseError
from lem.model.reinforcement import Reinforcement
from lem.reinforcement.facing import faced_stretches
from lem.reinforcement.pullout import Surroundings, bond_rate

#: Bond is taken as linear over stretches, of which a layer has this many besides its cuts at each strip.
_STRETCHES = 24
#: A head within this share of the slope's height from the ground is on the face.
_ON_FACE = 0.05
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@dataclass(frozen=True)
class FixedFactors:
    """Numbers that divide the limits of every layer, in place of its own `action`."""

    rupture: float
    pullout: float


def envelopes(
    rows: tuple[Reinforcement, ...], section: FlatSection, fixed: FixedFactors | None = None
) -> tuple[Table[Layer], Table[Bond]]:
    """The layers and their bond, per unit run, as kernels read them."""
    if not rows:
        return table(Layer, 0), table(Bond, 0)
    mesh = section.mesh
    heads = mesh.frame.local([row.start for row in rows])
    runs = mesh.frame.local([row.end for row in rows]) - heads
    lengths = np.maximum(np.hypot(*runs.T), mesh.frame.tolerance)
    along = runs / lengths[:, None]
    edges = [_stretch_edges(section, *line) for line in zip(heads, along, lengths, strict=True)]
    last = np.cumsum([len(edge) - 1 for edge in edges])
    first = np.append(0, last[:-1])
    bonds, totals = _bonds(rows, section, heads, along, edges, first, fixed.pullout if fixed else 1.0)

    per_run = np.array([1 / row.spacing for row in rows]) / (fixed.rupture if fixed else 1.0)
    stations, distances = mesh.ground.nearest(heads)
    stations = np.where(distances <= _ON_FACE * mesh.height, stations, -1.0)
    layers = table(
        Layer,
        len(rows),
        x=heads[:, 0],
        y=heads[:, 1],
        along_x=along[:, 0],
        along_y=along[:, 1],
        length=lengths,
        head_station=stations,
        **faced_stretches(np.where(along[:, 0] > 0, stations, -1.0), mesh),
        rupture=per_run * [row.strength for row in rows],
        head=per_run * [row.strength if row.head_strength is None else row.head_strength for row in rows],
        anchored=[row.anchored for row in rows],
        total_bond=totals,
        first_bond=first,
        last_bond=last - 1,
        strength_over_f=[not fixed and row.action == "passive" for row in rows],
        bond_over_f=[not fixed and row.action != "active" for row in rows],
        is_sheet=[row.is_sheet for row in rows],
        slide_friction=np.tan(np.radians([row.interface_friction_angle or 0.0 for row in rows])),
        slide_adhesion=[row.adhesion or 0.0 for row in rows],
        tangent=[row.direction == "tangent" for row in rows],
    )
    return layers, bonds


def _stretch_edges(section: FlatSection, head: Floats, along: Floats, length: float) -> Floats:
    edges = np.linspace(0, length, _STRETCHES + 1)
    if abs(along[0]) < 1e-9:
        return edges
    at_cuts = (section.mesh.cuts - head[0]) / along[0]
    at_cuts = at_cuts[(at_cuts > 0) & (at_cuts < length)]
    edges = np.union1d(edges, at_cuts[:: 1 + len(at_cuts) // 200])
    return np.compress(np.append(np.diff(edges) > 1e-9 * length, True), edges)


def _bonds(
    rows: tuple[Reinforcement, ...],
    section: FlatSection,
    heads: Floats,
    along: Floats,
    edges: list[Floats],
    first: Integers,
    factor: float,
) -> tuple[Table[Bond], Floats]:
    """Sample each law at two Gauss points of each stretch, which integrates a linear overburden exactly."""
    owner = np.repeat(np.arange(len(rows)), [len(edge) - 1 for edge in edges])
    start, size = np.concatenate([edge[:-1] for edge in edges]), np.concatenate([np.diff(edge) for edge in edges])
    distance = (start[:, None] + size[:, None] * _GAUSS).ravel()
    sampled = np.repeat(owner, 2)
    found = probe(section, heads[sampled] + along[sampled] * distance[:, None])
    rates = np.zeros(len(distance))
    for index, row in enumerate(rows):
        own = slice(2 * first[index], 2 * (first[index] + len(edges[index]) - 1))
        if not found.inside[own].any():
            raise CaseError(f"reinforcement.{index}: lies wholly outside the section")
        if row.anchored and not found.inside[own][-1] and _ends_in_air(section, row):
            raise CaseError(f"reinforcement.{index}.end: is above the ground, so it cannot be anchored there")
        around = Surroundings(found.effective_stress[own], found.depth[own])
        rates[own] = bond_rate(row, around) * found.inside[own] / (row.spacing * factor)

    near, far = rates[0::2], rates[1::2]
    gain, growth = (near + far) / 2 * size, (far - near) * np.sqrt(3) / size
    before = np.cumsum(gain) - gain
    bonds = table(
        Bond,
        len(start),
        start=start,
        total=before - before[first][owner],
        rate=(near + far - growth * size) / 2,
        growth=growth,
    )
    return bonds, np.add.reduceat(gain, first)


def _ends_in_air(section: FlatSection, row: Reinforcement) -> bool:
    mesh = section.mesh
    x, y = mesh.frame.local(row.end)
    return bool(y > mesh.ground.at(mesh.ground.top_at(x))[1] + _ON_FACE * mesh.height)
