"""The search of free polylines.

It starts from the critical circles, from blocks that slide along each soil boundary and each sheet, and from blocks
on level bases at every depth. The best are refined with ever more vertices.
"""

import numpy as np

from lem.geometry import status
from lem.geometry.guides import Guide, guide_segments
from lem.geometry.shapes.polyline import COUNT, FIRST_VERTEX, MOST_VERTICES, given_polyline, polyline_between
from lem.geometry.trial import own_trial
from lem.kernels.records import Floats, Integers
from lem.search.candidates import Candidates
from lem.search.compiled.vertices import refine_vertices
from lem.search.modes import distinct_rows
from lem.search.reading import slice_edges, solve_one
from lem.search.runner import Runner
from lem.search.seeds import EndSampler, scatter
from lem.search.sliding import LENIENT_ROOTS, Sliding, tails
from lem.search.strategy import Found

_FREE, _PER_BOUNDARY, _PER_SHEET = 2500, 700, 120
_MOST_GUIDED = 15_000
_WIDTH = FIRST_VERTEX + 2 * MOST_VERTICES
#: The rounds of each stage, as (vertices, first step).
_ROUGH = ((3, 0.3),)
_FAIR = ((4, 0.3), (6, 0.2), (8, 0.1))
_FINE = ((8, 0.3), (12, 0.1), (12, 0.02), (18, 0.1), (18, 0.01))


def search_polylines(sliding: Sliding, runner: Runner, effort: float, circles: Found) -> list[Found]:
    """The local minima among polylines, and the critical circle traced as one, so that they are never above it."""
    sliding = sliding.with_shape(polyline_between)

    def solved(points: Floats, family: Integers) -> Candidates:
        return Candidates.ranked(points, points[:, :0], family, runner.solve(sliding.problem, points))

    def refined(starts: Candidates, plan: tuple[tuple[int, float], ...]) -> Candidates:
        points = np.zeros((len(starts), _WIDTH))
        points[:, : starts.points.shape[1]] = starts.points
        runner.run(refine_vertices, sliding.problem, (points,), (np.array(plan, dtype=float),), most=4)
        return solved(points, starts.family)

    arcs = [_arc(circles, row) for row in distinct_rows(circles.minima.outcomes)]
    blocks, family = _blocks(sliding, effort)
    from_arcs = np.array([_through(sliding, *arc) for arc in arcs]).reshape(-1, blocks.shape[1])
    seeds = solved(np.vstack([blocks, from_arcs]), np.append(family, -1 - np.arange(len(arcs))))
    found = [_traced(sliding, runner, arcs[0][1])] if arcs else []
    if len(seeds) == 0:
        return found
    rough = refined(seeds.promising(round(24 * effort), fineness=2, each=2), _ROUGH)
    fair = refined(_near_best(rough.promising(round(10 * effort), fineness=5), 2.0), _FAIR)
    leaders = np.arange(len(_near_best(fair, 1.05)))[: round(3 * effort + 0.5)]
    fine = refined(fair.take(leaders), _FINE * (2 if effort > 1 else 1))
    others = fair.take(np.setdiff1d(distinct_rows(fair.outcomes), leaders))
    return [Found(sliding, fine.joined(others), seeds), *found]


def as_given(sliding: Sliding, points: Floats) -> Sliding:
    """A problem whose one trial is the polyline through some local points."""
    return sliding.with_shape(given_polyline).with_guides(guide_segments((Guide(points),)))


def _near_best(candidates: Candidates, multiple: float) -> Candidates:
    best = candidates.values[0]
    return candidates.take(np.flatnonzero(candidates.values <= best + (multiple - 1) * abs(best)))


def _arc(circles: Found, row: int) -> tuple[Floats, Floats]:
    """The stations of a circle's ends, and its base as fine chords."""
    fine = circles.sliding.with_rules(slices=max(circles.sliding.setup.slices, 120))
    if solve_one(fine, circles.minima.points[row]) != status.SOLVED:
        solve_one(circles.sliding, circles.minima.points[row])
    edges = slice_edges(own_trial())
    return circles.minima.outcomes[row, 1:3], edges[np.append(np.diff(edges[:, 0]) > fine.setup.tolerance, True)]


def _through(sliding: Sliding, stations: Floats, edges: Floats) -> Floats:
    """The parameters of a polyline with four vertices on an arc, lifted where its ends would be too steep."""
    (x0, y0), (x1, y1) = edges[0], edges[-1]
    x = x0 + (x1 - x0) * np.array([0.2, 0.45, 0.7, 0.88])
    flattest = np.maximum(y0 - 0.98 * (x - x0), y1 - 0.98 * sliding.setup.scarp_slope * (x1 - x))
    return np.concatenate([stations, [4], np.column_stack([x, np.maximum(np.interp(x, *edges.T), flattest)]).ravel()])


def _traced(sliding: Sliding, runner: Runner, edges: Floats) -> Found:
    """A circle as a polyline, under the circle's own rules. Its chords lie a hair above it."""
    traced = as_given(sliding, edges).with_rules(root_floor=LENIENT_ROOTS, min_depth=0.99 * sliding.setup.min_depth)
    points = np.zeros((1, 1))
    minima = Candidates.ranked(points, points, np.zeros(1, np.int64), runner.solve(traced.problem, points))
    return Found(traced, minima, minima.take(np.zeros(0, np.int64)))


def _blocks(sliding: Sliding, effort: float) -> tuple[Floats, Integers]:
    """Seeds with a passive wedge, a base and an active wedge. The family of each is the line that its base follows."""
    layers, ground = sliding.problem.layers, sliding.mesh.ground
    heads = np.column_stack([layers["x"], layers["y"]])
    sheets = np.stack([heads, tails(layers)], axis=1)[layers["is_sheet"] & (layers["along_x"] > 0)]
    lines = [guide.points for guide in sliding.guides if len(guide.points) > 1]
    guided = np.array([_PER_BOUNDARY] * len(lines) + [_PER_SHEET] * len(sheets))
    counts = np.ceil(effort * np.append(_FREE, guided * min(1.0, _MOST_GUIDED / guided.sum()))).astype(int)
    family, unit, sampler = np.repeat(np.arange(len(counts)), counts), scatter(counts.sum()), EndSampler(sliding)
    ends = sampler.sample(unit)
    for number, head in enumerate(ground.nearest(sheets[:, 0])[0], start=1 + len(lines)):
        ends.exit[family == number] = np.clip(head, *sampler.box[:, 0])

    (x0, y0), (x1, y1) = ground.at(ends.exit).T, ground.at(ends.entry).T
    y1 = y1 - sliding.setup.crack_depth
    width, below = x1 - x0, np.minimum(y0, y1) - (x1 - x0) * (0.5 * unit[:, 6] - 0.2)

    def base(x: Floats) -> Floats:
        levels: Floats = below + np.maximum(x - x0, 0) * 0.6 * unit[:, 9] ** 2
        for number, line in enumerate([*lines, *sheets], start=1):
            levels[family == number] = np.interp(x[family == number], *line.T)
        return levels

    left, right = x0 + 0.2 * width, x1 - 0.2 * width
    for _ in range(2):
        left = x0 + np.maximum(np.abs(y0 - base(left)) / (0.25 + 0.7 * unit[:, 7]), 0.01 * width)
        right = x1 - np.maximum((y1 - base(right)) / (0.7 + 1.8 * unit[:, 8]), 0.01 * width)
    x = np.linspace(np.minimum(left, right), np.maximum(left, right), 4)
    points = np.zeros((len(family), FIRST_VERTEX + 8))
    points[:, 0], points[:, 1], points[:, COUNT] = ends.exit, ends.entry, 4
    points[:, FIRST_VERTEX::2], points[:, FIRST_VERTEX + 1 :: 2] = x.T, np.transpose([base(row) for row in x])
    return points, family
