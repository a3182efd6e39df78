"""Cutting polygons into vertical strips of trapezoids."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from lem.kernels.records import Floats, Integers
from lem.model.errors import CaseError
from lem.model.limits import MAX_CELLS


@dataclass(frozen=True)
class Stack:
    """Trapezoids, by strip and then from the top down. `top` and `bottom` hold the left and right elevations."""

    cuts: Floats
    strip: Integers
    part: Integers
    top: Floats
    bottom: Floats


@dataclass(frozen=True)
class Flaw:
    """A place where the polygons do not fit together."""

    kind: Literal["gap", "overlap", "empty"]
    x: float
    y: float
    size: float
    upper: int
    lower: int


def stack(rings: list[Floats], cuts: Floats) -> Stack:
    """The trapezoids of closed, anticlockwise rings. `cuts` must include the x of every vertex."""
    starts, ends = np.vstack([ring[:-1] for ring in rings]), np.vstack([ring[1:] for ring in rings])
    owner = np.repeat(np.arange(len(rings)), [len(ring) - 1 for ring in rings])
    first = np.searchsorted(cuts, np.minimum(starts[:, 0], ends[:, 0]))
    spanned = np.searchsorted(cuts, np.maximum(starts[:, 0], ends[:, 0])) - first
    if spanned.sum() > 2 * MAX_CELLS:
        raise CaseError(f"regions: the vertices times the strata exceed the limit of {MAX_CELLS:,}")
    edge = np.repeat(np.arange(len(starts)), spanned)
    strip = first[edge] + np.arange(len(edge)) - np.repeat(np.cumsum(spanned) - spanned, spanned)
    start, run = starts[edge], (ends - starts)[edge]
    sides = np.column_stack([cuts[strip], cuts[strip + 1]])
    level = start[:, 1:] + (sides - start[:, :1]) / run[:, :1] * run[:, 1:]

    # Within one polygon and one strip, edges alternate from the top down: a roof, then its floor.
    order = np.lexsort((run[:, 0], -level.sum(axis=1), owner[edge], strip))
    roofs, floors = order[0::2], order[1::2]
    downward = np.lexsort((-(level[roofs] + level[floors]).sum(axis=1), strip[roofs]))
    roofs, floors = roofs[downward], floors[downward]
    return Stack(cuts, strip[roofs], owner[edge[roofs]], level[roofs], level[floors])


def find_flaw(stacked: Stack, tolerance: float) -> Flaw | None:
    """The worst gap or overlap, if there is one."""
    cuts = stacked.cuts
    empty = np.setdiff1d(np.arange(len(cuts) - 1), stacked.strip)
    if len(empty) or len(cuts) < 2:
        return Flaw("empty", float(cuts[empty[0] : empty[0] + 2].mean() if len(empty) else 0), 0, 0, 0, 0)
    upper = np.flatnonzero(stacked.strip[:-1] == stacked.strip[1:])
    if len(upper) == 0:
        return None
    apart = stacked.bottom[upper] - stacked.top[upper + 1]
    width = np.diff(cuts)[stacked.strip[upper]]
    cosine = width / np.hypot(width, np.diff(stacked.top[upper + 1])[:, 0])
    misfit = np.abs(apart).max(axis=1) * cosine
    if misfit.max() <= tolerance:
        return None
    worst = int(np.argmax(misfit))
    side = int(np.argmax(np.abs(apart[worst])))
    cell, size = upper[worst], float(apart[worst, side])
    x, y = float(cuts[stacked.strip[cell] + side]), float(stacked.bottom[cell, side])
    kind: Literal["gap", "overlap"] = "gap" if size > 0 else "overlap"
    return Flaw(kind, x, y, abs(size), int(stacked.part[cell]), int(stacked.part[cell + 1]))


def sample_profile(profile: Floats, cuts: Floats) -> Floats:
    """A line's left and right elevation in each strip. It is level beyond its ends, and may have steps."""
    reach = np.abs(cuts).max() + np.abs(profile[:, 0]).max() + 1.0
    line = np.vstack([[-reach, profile[0, 1]], profile, [reach, profile[-1, 1]]])
    index = np.searchsorted(line[:, 0], (cuts[:-1] + cuts[1:]) / 2) - 1
    start, run = line[index], line[index + 1] - line[index]
    sides = np.column_stack([cuts[:-1], cuts[1:]])
    levels: Floats = start[:, 1:] + (sides - start[:, :1]) / run[:, :1] * run[:, 1:]
    return levels


def crossings(stacked: Stack, levels: Floats, tolerance: float) -> Floats:
    """The x at which a line, given by its `levels` in each strip, crosses a roof or a floor."""
    strip = np.tile(stacked.strip, 2)
    above = levels[strip] - np.vstack([stacked.top, stacked.bottom])
    crosses = (above[:, 0] * above[:, 1] < 0) & (np.abs(above).min(axis=1) > tolerance)
    strip, above = strip[crosses], above[crosses]
    share = above[:, 0] / (above[:, 0] - above[:, 1])
    places: Floats = stacked.cuts[strip] + share * np.diff(stacked.cuts)[strip]
    return places
