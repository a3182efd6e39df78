"""The ground line, measured by station: the distance along it, so that a vertical face has a length too."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import shapely
from numpy.typing import ArrayLike

from lem.geometry.flat import Segment
from lem.kernels.records import Floats, Table, table


@dataclass(frozen=True, eq=False)
class GroundLine:
    """The corners of the ground from left to right, and the station at the left of each strip."""

    points: Floats
    stations: Floats
    strip_stations: Floats

    @classmethod
    def over(cls, cuts: Floats, levels: Floats, tolerance: float) -> Self:
        """The line through the left and right `levels` of the strips between `cuts`."""
        points = outline(cuts, levels)
        stations = np.append(0.0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
        corners = corner_indices(points, tolerance)
        return cls(points[corners], stations[corners], stations[0::2])

    @property
    def length(self) -> float:
        """The station of the right-hand end."""
        return float(self.stations[-1])

    @cached_property
    def segments(self) -> Table[Segment]:
        """The line as kernels read it."""
        (x0, y0), (x1, y1) = self.points[:-1].T, self.points[1:].T
        return table(Segment, len(x0), x0=x0, y0=y0, x1=x1, y1=y1, station=self.stations[:-1], peak=True)

    def at(self, stations: ArrayLike) -> Floats:
        """The points at some stations."""
        along = np.asarray(stations, dtype=float)
        return np.stack([np.interp(along, self.stations, column) for column in self.points.T], axis=-1)

    def stations_at(self, x: float) -> tuple[float, float]:
        """The first and last station at `x`. They differ on a vertical face."""
        on_corner = self.stations[self.points[:, 0] == x]
        if len(on_corner):
            return float(on_corner[0]), float(on_corner[-1])
        station = float(np.interp(x, self.points[:, 0], self.stations))
        return station, station

    def top_at(self, x: float) -> float:
        """The station of the highest point at `x`."""
        return max(self.stations_at(x), key=lambda station: float(self.at(station)[1]))

    def nearest(self, points: Floats) -> tuple[Floats, Floats]:
        """For each point, the station of the nearest ground and the distance to it."""
        places = shapely.points(points)
        return shapely.line_locate_point(self._line, places), shapely.distance(self._line, places)

    @cached_property
    def _line(self) -> shapely.LineString:
        return shapely.LineString(self.points)


def outline(cuts: Floats, levels: Floats) -> Floats:
    """The line through the left and right `levels` of each strip, with a step wherever they disagree."""
    return np.column_stack([np.repeat(cuts, 2)[1:-1], levels.ravel()])


def corner_indices(points: Floats, tolerance: float) -> np.ndarray:
    """The points of a line that are ends or corners, without repeats."""
    distinct = np.flatnonzero(np.append(True, np.hypot(*np.diff(points, axis=0).T) > tolerance))
    runs = np.diff(points[distinct], axis=0)
    lengths = np.hypot(*runs.T)
    turn = np.abs(runs[:-1, 0] * runs[1:, 1] - runs[:-1, 1] * runs[1:, 0]) / (lengths[:-1] + lengths[1:])
    keep = np.ones(len(distinct), dtype=bool)
    keep[1:-1] = turn > tolerance / 20
    return distinct[keep]
