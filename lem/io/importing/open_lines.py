"""The lines of a drawing that enclose nothing: the water, the reinforcement, and strata drawn without sides."""

from collections import Counter
from itertools import pairwise

import numpy as np
import shapely

from lem.geometry.mesh import Mesh
from lem.io.importing.draft import Draft, Line
from lem.io.importing.linework import Linework
from lem.io.importing.roles import names_a_base
from lem.model.base import Point
from lem.model.errors import CaseError
from lem.model.limits import MAX_LAYERS

Layered = list[tuple[str, shapely.LineString]]
#: Below these shares of the water table, or of a layer that it touches, a line is a mark or a wrap.
_MARK, _WRAP = 0.1, 0.4


def water_table(lines: Layered, gap: float, draft: Draft) -> Line:
    """One line from left to right. Its pieces are joined, and the marks of its symbol are left out."""
    lines = sorted(lines, key=lambda pair: -pair[1].length)
    kept: list[Line] = []
    for layer, line in lines:
        (left, _, right, _), short = line.bounds, line.length < _MARK * lines[0][1].length
        ends = shapely.MultiPoint([piece[end] for piece in kept for end in (0, -1)])
        overlaps = any(min(right, piece[-1][0]) - max(left, piece[0][0]) > (right - left) / 2 for piece in kept)
        if short and (line.is_closed or overlaps or not line.distance(ends) < 10 * gap):
            continue
        if line.is_closed:
            raise CaseError(f"layer '{layer}': the water is a closed shape; draw its surface as an open line")
        if overlaps:
            raise CaseError(
                f"layer '{layer}': there are two water lines at x = {(left + right) / 2:.6g}; a case has one water "
                "table, so leave the other out, as with --layer NAME=ignore"
            )
        kept.append(_profile(layer, line))
    if len(kept) < len(lines):
        draft.left_out.append(f"{len(lines) - len(kept)} closed or short marks beside the water table.")
    if len(kept) > 1:
        draft.repaired.append(f"Joined {len(kept)} pieces of the water table with straight lines.")
    points = np.vstack([np.array(piece) for piece in sorted(kept, key=lambda piece: piece[0])])
    return list(zip(np.maximum.accumulate(points[:, 0]).tolist(), points[:, 1].tolist(), strict=True))


def reinforcement_rows(lines: Layered, mesh: Mesh, gap: float, draft: Draft) -> list[tuple[str, Point, Point]]:
    """Straight elements from the top down, without wraps, plates and legends. One that is drawn twice counts once."""
    parts = [(layer, part) for layer, line in lines if not line.is_closed for part in _straight_parts(line, gap)]
    if len(parts) > 3 * MAX_LAYERS:
        raise CaseError(f"has {len(parts):,} lines of reinforcement; the limit is {MAX_LAYERS:,}")
    ground, section = shapely.LineString(mesh.frame.world(mesh.ground.points)), [p.polygon for p in mesh.section.parts]
    kept: Layered = []
    dropped = Counter(["are closed"] * sum(line.is_closed for _, line in lines))
    for layer, part in sorted(parts, key=lambda pair: -pair[1].length):
        near = [other for _, other in kept if other.distance(part) < gap]
        if shapely.length(shapely.intersection(part, section)).sum() < part.length / 2:
            dropped["lie outside the section"] += 1
        elif part.intersection(shapely.MultiLineString(near).buffer(gap / 4)).length > 0.2 * part.length:
            dropped["lie on another"] += 1
        elif part.length < max(5 * gap, _WRAP * max((other.length for other in near), default=0.0)):
            dropped["are short, like a wrap or a plate"] += 1
        else:
            kept.append((layer, part))
    draft.left_out += [f"{count} lines of reinforcement that {reason}." for reason, count in dropped.items()]
    draft.assumed += ["The head of each row of reinforcement is the end that points at the ground."] * bool(kept)
    return sorted(((layer, *_head_and_tail(part, ground)) for layer, part in kept), key=lambda row: -row[1][1])


def _straight_parts(line: shapely.LineString, gap: float) -> list[shapely.LineString]:
    return [shapely.LineString(ends) for ends in pairwise(line.simplify(gap).coords) if ends[0] != ends[1]]


def _head_and_tail(line: shapely.LineString, ground: shapely.LineString) -> tuple[Point, Point]:
    """The head is the end from which the line, if it ran on, would sooner meet the ground."""
    middle = line.centroid

    def reach(end: Point) -> tuple[float, float]:
        along = np.subtract(end, middle.coords[0]) / line.length
        met = shapely.LineString([middle, end + along * ground.length]).intersection(ground)
        return np.inf if met.is_empty else met.distance(middle), ground.distance(shapely.Point(end))

    head, tail = sorted(line.coords, key=reach)
    return head, tail


def add_strata(work: Linework, gap: float, draft: Draft) -> None:
    """With no sides drawn, the highest line is the ground. Each line is the top of its layer's soil, or its base."""
    if not work.lines:
        raise CaseError("encloses no area")
    profiles = [(layer, _profile(layer, line)) for layer, line in work.lines]
    left, right = min(line[0][0] for _, line in profiles), max(line[-1][0] for _, line in profiles)
    across = np.linspace(left, right, 400)
    profiles.sort(key=lambda pair: (-max(y for _, y in pair[1]), pair[1][0][0] - pair[1][-1][0]))
    ground, lines = np.interp(across, *np.transpose(profiles[0][1])), []
    for index, (layer, line) in enumerate(profiles):
        for (x, y), beyond in ((line[0], across < line[0][0] - gap), (line[-1], across > line[-1][0] + gap)):
            if beyond.any() and (index == 0 or (ground[beyond] > y + gap).any()):
                raise CaseError(
                    f"layer '{layer}': a line ends at ({x:.6g}, {y:.6g}), and closes no area; join it, give a wider "
                    "--gap, or draw it across the whole section"
                )
        inner = [point for point in line if left + gap < point[0] < right - gap or point not in (line[0], line[-1])]
        lines.append((layer, [(left, line[0][1]), *inner, (right, line[-1][1])]))
    lines[1:] = sorted(lines[1:], key=lambda pair: -np.interp(across, *np.transpose(pair[1])).mean())
    draft.ground = lines[0][1]
    for number, ((top, _), (below, bottom)) in enumerate(pairwise([*lines, ("", None)]), 1):
        named = below if names_a_base(below) else top if top in work.soils and not names_a_base(top) else None
        if bottom or not names_a_base(top):
            draft.strata.append((named or f"stratum-{number}", bottom))
    draft.assumed.append(
        "Nothing is enclosed, so the highest line is the ground. Each line is the top of its soil, unless named a base."
    )


def _profile(layer: str, line: shapely.LineString) -> Line:
    points = shapely.get_coordinates(line)
    points = points[:: 1 if points[-1, 0] >= points[0, 0] else -1]
    for x, y in points[:-1][np.diff(points[:, 0]) < -1e-9 * line.length]:
        raise CaseError(
            f"layer '{layer}': a line turns back at ({x:.6g}, {y:.6g}), and closes no area: its ends are "
            f"{np.hypot(*(points[-1] - points[0])):.3g} apart; join them, or give a wider --gap"
        )
    return list(zip(np.maximum.accumulate(points[:, 0]).tolist(), points[:, 1].tolist(), strict=True))
