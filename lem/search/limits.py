"""The stretches of ground that a case names, as ranges of station."""

from lem.geometry.mesh import Mesh
from lem.model.analysis import Stretch
from lem.model.errors import CaseError

#: A point that names a place on the ground may be this share of the slope's height away from it.
_NEAR_GROUND = 0.02


def stretch_stations(stretch: Stretch | None, mesh: Mesh, key: str) -> tuple[float, float]:
    """The first and last station of a stretch, or of the whole ground if none is given."""
    ground, frame = mesh.ground, mesh.frame
    if stretch is None:
        return 0.0, ground.length
    places = [end[0] if isinstance(end, tuple) else end for end in stretch]
    left, _, right, _ = mesh.section.bounds
    if max(places) < left or min(places) > right:
        raise CaseError(f"{key}: lies outside the section, which spans x = {left:g} to {right:g}")
    stations: list[float] = []
    for end in stretch:
        if isinstance(end, tuple):
            (station,), (distance,) = ground.nearest(frame.local([end]))
            if distance > _NEAR_GROUND * mesh.height:
                raise CaseError(f"{key}: the point {list(end)} is {distance:.3g} away from the ground")
            stations.append(float(station))
        else:
            stations += ground.stations_at(frame.local_x(end))
    return min(stations), max(stations)
