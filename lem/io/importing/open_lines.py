"""The lines of a drawing that enclose nothing: the water, the reinforcement, and strata drawn without sides."""

import numpy as np
import shapely

from lem.io.importing.draft import Draft, Line
from lem.io.importing.faces import Linework
from lem.model.base import Point
from lem.model.errors import CaseError
from lem.model.limits import MAX_LAYERS

Layered = list[tuple[str, shapely.LineString]]


def water_table(lines: Layered, gap: float, draft: Draft) -> Line:
    """One line from left to right. Its pieces are joined, and the marks of its symbol are left out."""
    pieces = sorted(((layer, line) for layer, line in lines if not line.is_closed), key=lambda pair: -pair[1].length)
    if not pieces:
        raise CaseError(f"layer '{lines[0][0]}': the water is a closed shape; draw its surface as an open line")
    kept: list[Line] = []
    for layer, line in pieces:
        left, _, right, _ = line.bounds
        if not any(left < other[-1][0] - gap and right > other[0][0] + gap for other in kept):
            kept.append(_profile(layer, line))
        elif line.length > 0.1 * pieces[0][1].length:
            raise CaseError(
                f"layer '{layer}': there are two water lines at x = {(left + right) / 2:.6g}; a case has one water "
                "table, so leave the other out, as with --layer NAME=ignore"
            )
    if len(kept) < len(lines):
        draft.left_out.append(f"{len(lines) - len(kept)} closed or short marks beside the water table.")
    if len(kept) > 1:
        draft.repaired.append(f"Joined {len(kept)} pieces of the water table with straight lines.")
    points = np.vstack([np.array(piece) for piece in sorted(kept, key=lambda piece: piece[0])])
    return list(zip(np.maximum.accumulate(points[:, 0]).tolist(), points[:, 1].tolist(), strict=True))


def reinforcement_rows(
    lines: Layered, ground: shapely.LineString, gap: float, draft: Draft
) -> list[tuple[str, Point, Point]]:
    """Straight elements from the top down. The head is the end nearer the ground, and one drawn twice counts once."""
    if len(lines) > MAX_LAYERS:
        raise CaseError(f"has {len(lines):,} lines of reinforcement; the limit is {MAX_LAYERS:,}")
    kept: Layered = []
    for layer, line in sorted(lines, key=lambda pair: -pair[1].length):
        corners = shapely.get_coordinates(line.simplify(gap))
        longest = np.argmax(np.hypot(*np.diff(corners, axis=0).T))
        straight = shapely.LineString(corners[longest : longest + 2])
        place = f"layer '{layer}', from ({corners[0, 0]:.6g}, {corners[0, 1]:.6g})"
        near = shapely.MultiLineString([other for _, other in kept if other.distance(straight) < gap / 4])
        if line.is_closed or straight.length < 5 * gap:
            draft.left_out.append(f"A closed or very short line on {place}.")
        elif straight.intersection(near.buffer(gap / 4)).length > 0.2 * straight.length:
            draft.left_out.append(f"A line on {place}, which lies on another.")
        else:
            draft.repaired += [f"Kept only the longest straight part of the line on {place}."] * (len(corners) > 2)
            kept.append((layer, straight))
    rows = []
    for layer, line in kept:
        head, tail = sorted(shapely.get_point(line, [0, 1]), key=ground.distance)
        rows.append((layer, (head.x, head.y), (tail.x, tail.y)))
    draft.assumed += ["The head of each row of reinforcement is the end that is nearer the ground."] * bool(rows)
    return sorted(rows, key=lambda row: -row[1][1])


def add_strata(work: Linework, gap: float, draft: Draft) -> None:
    """With no sides drawn, the highest line is the ground, and each line is the top of its layer's soil."""
    if not work.lines:
        raise CaseError("encloses no area")
    profiles = [(layer, _profile(layer, line)) for layer, line in work.lines]
    left, right = min(line[0][0] for _, line in profiles), max(line[-1][0] for _, line in profiles)
    for layer, line in profiles:
        for x, y in (end for end, side in ((line[0], left), (line[-1], right)) if abs(end[0] - side) > gap):
            raise CaseError(
                f"layer '{layer}': a line ends at ({x:.6g}, {y:.6g}), and closes no area; join it, give a wider --gap, "
                "or draw it across the whole section"
            )
    across = np.linspace(left, right, 200)
    profiles.sort(key=lambda pair: -np.interp(across, *np.transpose(pair[1])).mean())
    tops = [[(left, line[0][1]), *line[1:-1], (right, line[-1][1])] for _, line in profiles]
    names = [layer if layer in work.soils else f"stratum-{n}" for n, (layer, _) in enumerate(profiles, 1)]
    draft.ground, draft.strata = tops[0], list(zip(names, [*tops[1:], None], strict=True))
    draft.assumed.append("Nothing is enclosed, so the highest line is the ground, and each is the top of its soil.")


def _profile(layer: str, line: shapely.LineString) -> Line:
    points = shapely.get_coordinates(line)
    points = points[:: 1 if points[-1, 0] >= points[0, 0] else -1]
    for x, y in points[:-1][np.diff(points[:, 0]) < -1e-9 * line.length]:
        raise CaseError(
            f"layer '{layer}': a line turns back at ({x:.6g}, {y:.6g}), and closes no area: its ends are "
            f"{np.hypot(*(points[-1] - points[0])):.3g} apart; join them, or give a wider --gap"
        )
    return list(zip(np.maximum.accumulate(points[:, 0]).tolist(), points[:, 1].tolist(), strict=True))
