"""The stretches of ground that a facing covers, inferred from the heads of the layers."""

import numpy as np

from lem.geometry.mesh import Mesh
from lem.kernels.records import Floats

#: Heads further apart than this many usual gaps are on different faces, and a face ends this many beyond its last.
_PARTED, _REACH = 2.5, 1.5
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
    for face in np.split(order, 1 + np.flatnonzero(gaps > _PARTED * usual)) if len(order) else ():
        lowest, highest = heads[face[0]], heads[face[-1]]
        reach = _REACH * max(usual, np.diff(heads[face]).max(initial=0))
        toe = toes[(toes <= lowest + slack) & (toes >= lowest - reach)]
        crest = crests[(crests >= highest - slack) & (crests <= highest + reach)]
        start, stop = toe.max(initial=lowest - reach), crest.min(initial=highest + reach)
        columns[face] = start, stop, -np.inf if len(toe) else start, np.inf if len(crest) else stop
    return dict(zip(("face_from", "face_to", "face_exit", "face_entry"), columns.T, strict=True))
