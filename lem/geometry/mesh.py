"""The strips and cells of a section in one frame, before any soil property is known."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from lem.geometry.flat import FLOOR
from lem.geometry.frame import Frame
from lem.geometry.ground import GroundLine, outline
from lem.geometry.section import Section, section_of
from lem.geometry.trapezoids import Stack, crossings, sample_profile, stack
from lem.kernels.records import Booleans, Floats, Integers
from lem.model.base import Point
from lem.model.case import Case


@dataclass(frozen=True, eq=False)
class Mesh:
    """Cells by strip and from the top down, with a floor cell closing each strip.

    `top` and `water` hold a left and a right elevation, for each cell and each strip.
    """

    section: Section
    frame: Frame
    cuts: Floats
    water: Floats
    strip: Integers
    part: Integers
    wet: Booleans
    top: Floats

    @cached_property
    def first_cell(self) -> Integers:
        """The top cell of each strip."""
        return np.searchsorted(self.strip, np.arange(len(self.cuts) - 1))

    @cached_property
    def ground(self) -> GroundLine:
        """The top of the section."""
        return GroundLine.over(self.cuts, self.top[self.first_cell], self.frame.tolerance)

    def floor_cells(self, impenetrable: tuple[bool, ...]) -> Integers:
        """In each strip, the floor or the top of the rock that stands on it, given which parts are rock."""
        solid = np.append(impenetrable, True)[self.part]
        last_open = np.maximum.accumulate(np.where(solid, -1, np.arange(len(solid))))[self.part == FLOOR]
        cells: Integers = np.maximum(last_open + 1, self.first_cell)
        return cells

    @cached_property
    def floor(self) -> Floats:
        """The bottom of the section, as a line."""
        return outline(self.cuts, self.top[self.part == FLOOR])

    @cached_property
    def areas(self) -> Floats:
        """The area of each cell above the floor."""
        areas: Floats = -np.diff(self.top.sum(axis=1), append=0) * np.diff(self.cuts)[self.strip] / 2
        return areas

    @cached_property
    def height(self) -> float:
        """The height of the slope, or of the section if the ground is level."""
        elevations = self.ground.points[:, 1]
        rise = float(np.ptp(elevations))
        return rise if rise > 1e-3 * elevations.max() else float(elevations.max())


def mesh_of(case: Case, sign: int) -> Mesh:
    """The mesh of a case for sliding toward −x (`sign` 1) or toward +x (`sign` −1)."""
    edges = tuple(x for load in case.loads if load.pressure is not None for x in load.span)
    return _build(section_of(case), sign, case.water.table if case.water else None, edges)


@lru_cache(maxsize=32)
def _build(section: Section, sign: int, table: tuple[Point, ...] | None, edges: tuple[float, ...]) -> Mesh:
    frame = section.frame(sign)
    rings = [frame.local(part.ring)[::sign] for part in section.parts]
    cuts = np.unique(np.vstack(rings)[:, 0])
    cuts = _with_cuts(cuts, np.array([frame.local_x(x) for x in edges]), frame)
    if table is None:
        return _split_by_water(section, frame, stack(rings, cuts), np.full((len(cuts) - 1, 2), -1.0))
    profile = frame.local(table)[::sign]
    cuts = _with_cuts(cuts, profile[:, 0], frame)
    cuts = _with_cuts(cuts, crossings(stack(rings, cuts), sample_profile(profile, cuts), frame.tolerance), frame)
    return _split_by_water(section, frame, stack(rings, cuts), sample_profile(profile, cuts))


def _with_cuts(cuts: Floats, more: Floats, frame: Frame) -> Floats:
    """Add the cuts that lie inside the section and apart from those already there."""
    more = np.unique(np.round(more[(more > cuts[0]) & (more < cuts[-1])], frame.decimals))
    after = np.searchsorted(cuts, more)
    apart = np.minimum(cuts[after] - more, more - cuts[after - 1]) > frame.tolerance
    apart[1:] &= np.diff(more) > frame.tolerance
    return np.union1d(cuts, more[apart])


def _split_by_water(section: Section, frame: Frame, stacked: Stack, water: Floats) -> Mesh:
    """Each trapezoid gives up to three cells: its dry part, its wet part, and the floor if it is the lowest."""
    top, bottom = stacked.top, stacked.bottom
    level = np.clip(water[stacked.strip], bottom, top)
    dry, wet = (top - level).sum(axis=1), (level - bottom).sum(axis=1)
    has_dry = (dry > frame.tolerance) | (dry >= wet)
    has_wet = (wet > frame.tolerance) | ~has_dry
    lowest = np.append(stacked.strip[1:] != stacked.strip[:-1], True)
    keep = np.column_stack([has_dry, has_wet, lowest])
    return Mesh(
        section,
        frame,
        stacked.cuts,
        water,
        strip=np.repeat(stacked.strip, 3)[keep.ravel()],
        part=np.column_stack([stacked.part, stacked.part, np.full(len(top), FLOOR)])[keep],
        wet=np.tile([False, True, False], (len(top), 1))[keep],
        top=np.stack([top, np.where(has_dry[:, None], level, top), bottom], axis=1)[keep],
    )
