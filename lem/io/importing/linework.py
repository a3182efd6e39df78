"""The lines and areas of a drawing that may bound soil."""

from dataclasses import dataclass, replace

import shapely

from lem.io.importing.draft import Draft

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
            draft.left_out.append(f"One of the small areas apart from the section, at {place_of(area.centroid)}.")
    return replace(work, areas=kept)


def place_of(point: shapely.Point) -> str:
    """A point, for a message."""
    return f"({round(point.x, 3):.10g}, {round(point.y, 3):.10g})"
