"""The stretches of ground that a facing covers, inferred from the heads of the layers."""

import numpy as np

from lem.geometry.mesh import Mesh
from lem.kernels.records import Floats

#: Heads are on different faces if they are this many usual gaps apart across a corner, or on a straight stretch.
_PARTED, _PARTED_ON_A_STRAIGHT = 2.5, 6.0
#: A face ends this many of its widest gaps beyond its last head, or this share of the slope's height if that is more.
_REACH, _LEAST_REACH = 1.5, 0.15
#: A lone layer faces this share of the slope's height, to each side.
_LONE = 0.25
_CORNER = np.radians(10)


def faced_stretches(heads: Floats, mesh: Mesh) -> dict[str, Floats]:
    """The `face_` fields of each layer, from the stations of the heads (negative where not on a face).

    A face that runs up to a crest also holds a slip that enters beyond the crest, and likewise at its toe. A face
    that stops part of the way holds only what lies within it.
    """
    columns = np.tile([np.inf, -np.inf, 0.0, 0.0], (len(heads), 1))
    order = np.flatnonzero(heads >= 0)
    order = order[np.argsort(heads[order])]
    gaps = np.diff(heads[order])
    real_gaps = gaps[gaps > 100 * mesh.frame.tolerance]
    usual = float(np.median(real_gaps)) if len(real_gaps) else _LONE * mesh.height / _REACH
    turns = np.diff(np.arctan2(*np.diff(mesh.ground.points, axis=0).T[::-1]))
    toes = np.append(0.0, mesh.ground.stations[1:-1][turns > _CORNER])
    crests = mesh.ground.stations[1:-1][turns < -_CORNER]
    slack = 100 * mesh.frame.tolerance
    across_a_corner = np.diff(np.searchsorted(np.union1d(toes, crests), heads[order])) > 0
    parted = gaps > usual * np.where(across_a_corner, _PARTED, _PARTED_ON_A_STRAIGHT)
    for face in np.split(order, 1 + np.flatnonzero(parted)) if len(order) else ():
        lowest, highest = heads[face[0]], heads[face[-1]]
        reach = max(_REACH * np.diff(heads[face]).max(initial=usual), _LEAST_REACH * mesh.height)
        toe = toes[(toes <= lowest + slack) & (toes >= lowest - reach)]
        crest = crests[(crests >= highest - slack) & (crests <= highest + reach)]
        start, stop = toe.max(initial=lowest - reach), crest.min(initial=highest + reach)
        columns[face] = start, stop, -np.inf if len(toe) else start, np.inf if len(crest) else stop
    return dict(zip(("face_from", "face_to", "face_exit", "face_entry"), columns.T, strict=True))
