"""Closing the small gaps of a drawing."""

from dataclasses import dataclass, field

import numpy as np
import shapely
from scipy.spatial import KDTree

from lem.kernels.records import Floats

#: An edge that rises by more than this many times its run was meant to be vertical.
_UPRIGHT = 50


@dataclass
class Mender:
    """Joins what lies within `gap`, and keeps the width and place of each gap that it closed."""

    gap: float
    rounding: float
    closed: list[tuple[float, float, float]] = field(default_factory=list)

    def welded(self, lines: list[Floats]) -> list[Floats]:
        """Lines whose loose ends are joined in pairs, the nearest first. An end that meets a line is not loose."""
        if not lines:
            return []
        lines = [line.copy() for line in lines]
        ends = np.array([line[side] for line in lines for side in (0, -1)])
        tree = KDTree(ends)
        first = np.array([min(near) for near in tree.query_ball_point(ends, self.rounding)])
        ends, free = ends[first], np.bincount(first, minlength=len(ends))[first] == 1
        on, met = shapely.STRtree(_strings(lines)).query(shapely.points(ends), "dwithin", self.rounding)
        free[on[on // 2 != met]] = False
        loose = np.flatnonzero(free)
        if len(loose) > 1:
            widths, nearest = KDTree(ends[loose]).query(ends[loose], 2)
            for index in np.argsort(widths[:, 1], kind="stable"):
                one, other = loose[index], loose[nearest[index, 1]]
                own = one // 2 == other // 2 and len(lines[one // 2]) < 4
                if widths[index, 1] <= self.gap and free[one] and free[other] and not own:
                    ends[max(one, other)], free[[one, other]] = ends[min(one, other)], False
                    self._note(widths[index, 1], ends[one])
        for line, (start, end) in zip(lines, ends.reshape(-1, 2, 2), strict=True):
            line[0], line[-1] = start, end
        return lines

    def extended(self, lines: list[Floats], others: list[Floats]) -> list[Floats]:
        """Lines whose ends reach, and just cross, the nearest other line."""
        strings = _strings([*lines, *others])
        tree, longer = shapely.STRtree(strings), []
        for index, line in enumerate(lines):
            for _ in range(2):
                line, end = line[::-1], shapely.Point(line[0])
                near = [n for n in tree.query(end, "dwithin", self.gap) if n != index]
                if near:
                    target = shapely.get_coordinates(shapely.shortest_line(end, min(strings[near], key=end.distance)))[
                        1
                    ]
                    width = float(np.hypot(*(target - line[-1])))
                    crossed = strings[index].intersection(shapely.union_all(strings[near])).distance(end) <= self.gap
                    step = target - line[-1] if width > self.rounding else line[-1] - line[-2]
                    if width <= self.rounding or not crossed:
                        line = np.vstack([line, target + step / np.hypot(*step) * 2 * self.rounding])
                        self._note(width, target)
            longer.append(line)
        return longer

    def fitted(self, areas: list[shapely.Polygon]) -> list[shapely.Polygon]:
        """Areas whose edges coincide where they nearly did. None moves by a quarter of the thickness of one nearby."""
        areas, reaches = list(areas), np.full(len(areas), self.gap)
        neighbours = shapely.STRtree(areas).query(areas, "dwithin", self.gap)
        np.minimum.at(reaches, neighbours[0], (shapely.area(areas) / shapely.length(areas) / 2)[neighbours[1]])
        for later, earlier in neighbours.T:
            if earlier < later:
                reach = min(reaches[later], reaches[earlier])
                moved = self._onto(areas[later], areas[earlier], reach)
                moved = _through(moved, areas[earlier], reach)
                if moved.is_valid:
                    areas[later] = moved
        return areas

    def upright(self, rings: list[Floats]) -> list[Floats]:
        """Rings in which an edge that leans by less than the gap is vertical, since ground cannot overhang."""
        edges = np.vstack([np.hstack([ring, np.roll(ring, -1, axis=0)]) for ring in rings])
        run, rise = np.abs(edges[:, 2:] - edges[:, :2]).T
        moved: dict[float, float] = {}
        for x0, y0, x1, _ in edges[(run > 0) & (run <= self.gap) & (rise > _UPRIGHT * run)].tolist():
            kept, lost = sorted((moved.get(x0, x0), moved.get(x1, x1)), key=lambda x: len(f"{x:.6f}".rstrip("0")))
            if abs(kept - lost) <= self.gap:
                moved = {x: kept if to == lost else to for x, to in moved.items()} | {lost: kept}
                self._note(abs(kept - lost), np.array([kept, y0]))
        return [np.array([(moved.get(x, x), y) for x, y in ring.tolist()]) for ring in rings]

    def _onto(self, area: shapely.Polygon, fixed: shapely.Polygon, reach: float) -> shapely.Polygon:
        """Move each vertex that is near another area to its nearest vertex, or failing that to its edge."""
        corners, edges = shapely.get_coordinates(fixed), _edges(fixed)

        def move(points: Floats) -> Floats:
            near, edge = shapely.STRtree(edges).query_nearest(shapely.points(points), reach, all_matches=False)
            moved = points.copy()
            moved[near] = shapely.get_coordinates(shapely.shortest_line(shapely.points(points[near]), edges[edge]))[
                1::2
            ]
            widths, corner = KDTree(corners).query(points[near])
            moved[near[widths <= reach]] = corners[corner[widths <= reach]]
            for index in near:
                self._note(np.hypot(*(moved[index] - points[index])), moved[index])
            return moved

        return shapely.remove_repeated_points(shapely.transform(area, move))

    def _note(self, width: float, place: Floats) -> None:
        if width > self.rounding:
            self.closed.append((float(width), float(place[0]), float(place[1])))


def _through(area: shapely.Polygon, fixed: shapely.Polygon, reach: float) -> shapely.Polygon:
    """Lead the edges of an area through the vertices of another that lie near them."""
    own = set(map(tuple, shapely.get_coordinates(area).tolist()))
    points = shapely.points(np.reshape(sorted(set(map(tuple, shapely.get_coordinates(fixed).tolist())) - own), (-1, 2)))
    rings = []
    for ring in shapely.get_rings(area):
        edges = _edges(ring)
        near, edge = shapely.STRtree(edges).query_nearest(points, reach, all_matches=False)
        along = shapely.line_locate_point(edges[edge], points[near], normalized=True)
        inside = (along > 0) & (along < 1)
        corners = np.vstack([shapely.get_coordinates(ring), shapely.get_coordinates(points[near[inside]])])
        rings.append(corners[np.argsort(np.append(np.arange(len(edges) + 1), (edge + along)[inside]), kind="stable")])
    return shapely.Polygon(rings[0], rings[1:])


def _edges(geometry: shapely.Geometry) -> np.ndarray:
    rings = shapely.get_rings(geometry) if isinstance(geometry, shapely.Polygon) else [geometry]
    lines = map(shapely.get_coordinates, rings)
    return np.asarray(shapely.linestrings(np.vstack([np.stack([line[:-1], line[1:]], axis=1) for line in lines])))


def _strings(lines: list[Floats]) -> np.ndarray:
    return np.array([shapely.LineString(line) for line in lines], dtype=object)
