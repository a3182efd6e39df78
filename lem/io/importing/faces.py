"""The faces that the lines of a drawing enclose, and the soil of each."""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import ops

from lem.io.importing.draft import Draft, Line
from lem.io.importing.mending import Mender
from lem.io.importing.roles import names_a_base
from lem.model.errors import CaseError
from lem.model.limits import MAX_REGIONS

#: A line that runs on past a crossing by less than this share of the drawing's size is trimmed.
_OVERSHOOT = 0.1
#: An area smaller than this share of the drawing, and clear of the rest, is a swatch.
_SWATCH = 0.06


@dataclass(frozen=True)
class Linework:
    """Closed areas and open lines, each with its layer. `soils` are the layers that name one."""

    areas: list[tuple[str, shapely.Polygon]]
    lines: list[tuple[str, shapely.LineString]]
    labels: list[tuple[str, shapely.Point]]
    soils: list[str]


def without_furniture(work: Linework, draft: Draft) -> Linework:
    """The linework without a frame about it, or the swatches of a legend beside it."""
    shapes = [shape for _, shape in (*work.areas, *work.lines)]
    size, kept = shapely.GeometryCollection(shapes).envelope.length, []
    for layer, area in work.areas:
        boxed = layer not in work.soils and area.area > 0.999 * area.envelope.area
        if boxed and len(shapes) > 1 and all(each is area or area.contains_properly(each) for each in shapes):
            draft.left_out.append("A rectangle around the section, taken for a frame.")
            return without_furniture(replace(work, areas=[pair for pair in work.areas if pair[1] is not area]), draft)
    body = shapely.GeometryCollection([each for each in shapes if each.envelope.length > _SWATCH * size]).convex_hull
    for layer, area in work.areas:
        if body.is_empty or area.distance(body) < 0.005 * size:
            kept.append((layer, area))
        else:
            draft.left_out.append(f"One of the small areas apart from the section, at {_place(area.centroid)}.")
    return replace(work, areas=kept)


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
    names = _names(faces, work, mender.rounding, draft)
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
                f"the area at {_place(body.representative_point())} lies {body.distance(largest):.3g} from the rest "
                "of the section; join it, give a wider --gap, or leave it out with --layer NAME=ignore"
            )
    if others:
        draft.left_out.append(f"{len(others)} small areas apart from the section, as at {_place(others[0].centroid)}.")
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
                f"layer '{layer}': a line ends at {_place(end)}, {others.distance(end):.3g} from any other, and so "
                f"closes no area; join it, give a wider --gap, or leave it out with --layer '{layer}=ignore'"
            )
    if trimmed:
        longest = max(trimmed, key=lambda piece: piece.length)
        where = f"{longest.length:.3g} at {_place(longest.centroid)}"
        draft.repaired.append(f"Trimmed {len(trimmed)} lines that ran past a crossing. The longest was {where}.")
    draft.left_out += [f"{apart.count(n)} lines apart from the section, on layer '{n}'." for n in dict.fromkeys(apart)]


def _names(faces: list[shapely.Polygon], work: Linework, rounding: float, draft: Draft) -> list[str]:
    """By the area that a face lies in, the lines on its outside, the line over it, or its label. Or by a number."""
    outside = shapely.union_all(faces).boundary
    lines = {
        name: shapely.union_all([line.buffer(3 * rounding, quad_segs=1) for layer, line in work.lines if layer == name])
        for name in work.soils
    }

    def along(edge: shapely.Geometry) -> list[str]:
        return [name for name, band in lines.items() if edge.intersection(band).length > 100 * rounding]

    names = [_by_area(face, work) or _only(along(face.boundary.intersection(outside))) for face in faces]
    for name in [name for name in work.soils if name not in names]:
        bottom = names_a_base(name)
        for index, face in enumerate(faces):
            if name in along(_side(face, roof=not bottom)):
                names[index] = name
        if name in names:
            draft.assumed.append(f"The line on layer '{name}' is the {'bottom' if bottom else 'top'} of that soil.")
    labels = [_only([text for text, point in work.labels if text and face.contains(point)]) for face in faces]
    for name in work.soils:
        own = [index for index, each in enumerate(names) if each == name]
        if len({labels[index] for index in own} - {None}) > 1:
            for index in own:
                names[index] = None
    for index, face in enumerate(faces):
        if names[index] is None:
            names[index] = labels[index] or f"region-{index + 1}"
            place = _place(face.representative_point())
            draft.assumed.append(f"No layer names the area at {place}. It is a soil, called '{names[index]}'.")
    return [str(name) for name in names]


def _by_area(face: shapely.Polygon, work: Linework) -> str | None:
    """Of areas that lie one within another, the innermost is a lens. Any other overlap is ambiguous."""
    point = face.representative_point()
    over = sorted(((n, a) for n, a in work.areas if n in work.soils and a.contains(point)), key=lambda p: p[1].area)
    for name, area in over[1:]:
        inner = over[0][1]
        if name != over[0][0] and (inner.difference(area).area > 1e-3 * inner.area or inner.area > 0.999 * area.area):
            raise CaseError(
                f"layers '{over[0][0]}' and '{name}' both cover {_place(point)}; part them, or give one another role, "
                f"as --layer '{name}=boundary'"
            )
    return over[0][0] if over else None


def _side(face: shapely.Polygon, roof: bool) -> shapely.Geometry:
    ring = shapely.get_coordinates(face.exterior)[:: 1 if face.exterior.is_ccw else -1]
    runs = np.diff(ring[:, 0]) * (-1 if roof else 1)
    return shapely.multilinestrings(np.stack([ring[:-1], ring[1:]], axis=1)[runs > 0])


def _without_holes(polygon: shapely.Polygon) -> list[shapely.Polygon]:
    """A region has no holes, so the soil about a lens is cut upright through it."""
    if not polygon.interiors:
        return [polygon]
    x, (_, bottom, _, top) = round(polygon.interiors[0].envelope.centroid.x, 6), polygon.bounds
    pieces = ops.split(polygon, shapely.LineString([(x, bottom - 1), (x, top + 1)])).geoms
    if len(pieces) == 1:
        return [shapely.Polygon(polygon.exterior)]
    return [part for piece in pieces for part in _without_holes(piece)]


def _only(names: list[str]) -> str | None:
    return names[0] if len(set(names)) == 1 else None


def _place(point: shapely.Point) -> str:
    return f"({round(point.x, 3):.10g}, {round(point.y, 3):.10g})"
