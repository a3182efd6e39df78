"""The faces that the lines of a drawing enclose, as regions."""

import numpy as np
import shapely
from shapely import ops

from lem.io.importing.draft import Draft, Line
from lem.io.importing.linework import Linework, place_of
from lem.io.importing.mending import Mender
from lem.io.importing.soil_names import soil_names
from lem.model.errors import CaseError
from lem.model.limits import MAX_REGIONS

#: A line that runs on past a crossing by less than this share of the drawing's size is trimmed.
_OVERSHOOT = 0.1


def regions_of(work: Linework, mender: Mender, draft: Draft) -> list[tuple[str, Line]]:
    """The soil and outline of each region. There are none if nothing is enclosed."""
    edges = [area.boundary for _, area in work.areas] + [line for _, line in work.lines]
    noded = shapely.union_all(edges, grid_size=mender.rounding / 10)
    found, cuts, dangles, _ = (list(each.geoms) for each in shapely.polygonize_full(shapely.get_parts(noded)))
    if len(found) > 20 * MAX_REGIONS:
        raise CaseError(f"encloses {len(found):,} areas; the limit is {MAX_REGIONS} regions")
    if not found:
        return []
    faces = _section(_without_slivers(found, mender.rounding), draft)
    _account_for(cuts + dangles, shapely.union_all(faces), work, mender, draft)
    names = soil_names(faces, work, mender.rounding, draft)
    pieces = [(name, piece) for name, face in zip(names, faces, strict=True) for piece in _without_holes(face)]
    soils = [name for name, _ in pieces]
    rings = [
        shapely.get_coordinates(piece.normalize().simplify(mender.rounding / 2).exterior)[:-1] for _, piece in pieces
    ]
    for name in (name for name in dict.fromkeys(names) if names.count(name) > 1):
        draft.assumed.append(f"The {names.count(name)} areas of '{name}' are one soil. Each is a region of its own.")
    draft.left_out += [f"Layer '{name}', which encloses no soil." for name in work.soils if name not in names]
    return [(name, [(x, y) for x, y in ring.tolist()]) for name, ring in zip(soils, mender.upright(rings), strict=True)]


def _without_slivers(faces: list[shapely.Polygon], rounding: float) -> list[shapely.Polygon]:
    """A face that only rounding opened joins the neighbour with which it shares most."""
    thin = [face for face in faces if face.area < 2 * rounding * face.length]
    kept = [face for face in faces if face.area >= 2 * rounding * face.length]
    for face in thin:
        shared = shapely.length(shapely.intersection(face.boundary, kept))
        if len(kept) and shared.max() > 0:
            kept[np.argmax(shared)] = kept[np.argmax(shared)].union(face)
    if not kept:
        raise CaseError("encloses no area")
    return sorted(kept, key=lambda face: (-face.bounds[3], -face.centroid.y))


def _section(faces: list[shapely.Polygon], draft: Draft) -> list[shapely.Polygon]:
    """The faces of the largest body."""
    largest, *others = sorted(shapely.get_parts(shapely.union_all(faces)), key=lambda body: -body.area)
    for body in others:
        if body.area > 0.02 * largest.area:
            raise CaseError(
                f"the area at {place_of(body.representative_point())} lies {body.distance(largest):.3g} from the rest "
                "of the section; join it, give a wider --gap, or leave it out with --layer NAME=ignore"
            )
    if others:
        draft.left_out.append(
            f"{len(others)} small areas apart from the section, as at {place_of(others[0].centroid)}."
        )
    return [face for face in faces if largest.contains(face.representative_point())]


def _account_for(
    loose: list[shapely.LineString], section: shapely.Polygon, work: Linework, mender: Mender, draft: Draft
) -> None:
    """A line that bounds nothing is an overshoot, or lies apart. Otherwise a soil may have been lost."""
    size, trimmed, apart = section.envelope.length / 2, [], []
    tree = shapely.STRtree([line for _, line in work.lines])
    for piece in (piece for piece in loose if piece.length > 5 * mender.rounding and work.lines):
        middle = piece.interpolate(0.5, normalized=True)
        layer, line = work.lines[tree.nearest(middle)]
        if piece.distance(section) > _OVERSHOOT * size / 5 and piece.length < size / 3:
            apart.append(layer)
        elif piece.length < mender.gap or piece.length < min(_OVERSHOOT * size, line.length / 3):
            trimmed.append(piece)
        else:
            others = shapely.GeometryCollection(
                [section.boundary, *(each for _, each in work.lines if each is not line)]
            )
            end = max(shapely.get_point(piece, [0, -1]), key=others.distance)
            raise CaseError(
                f"layer '{layer}': a line ends at {place_of(end)}, {others.distance(end):.3g} from any other, and so "
                f"closes no area; join it, give a wider --gap, or leave it out with --layer '{layer}=ignore'"
            )
    if trimmed:
        longest = max(trimmed, key=lambda piece: piece.length)
        where = f"{longest.length:.3g} at {place_of(longest.centroid)}"
        draft.repaired.append(f"Trimmed {len(trimmed)} lines that ran past a crossing. The longest was {where}.")
    draft.left_out += [f"{apart.count(n)} lines apart from the section, on layer '{n}'." for n in dict.fromkeys(apart)]


def _without_holes(polygon: shapely.Polygon) -> list[shapely.Polygon]:
    """A region has no holes, so the soil about a lens is cut upright through it."""
    if not polygon.interiors:
        return [polygon]
    x, (_, bottom, _, top) = round(polygon.interiors[0].envelope.centroid.x, 6), polygon.bounds
    pieces = ops.split(polygon, shapely.LineString([(x, bottom - 1), (x, top + 1)])).geoms
    if len(pieces) == 1:
        return [shapely.Polygon(polygon.exterior)]
    return [part for piece in pieces for part in _without_holes(piece)]
