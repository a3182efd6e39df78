"""Seeds for planes and two-part wedges."""

import numpy as np

from lem.geometry.shapes.plane import plane_between
from lem.geometry.shapes.wedge import wedge_between
from lem.search import landmarks
from lem.search.runner import Runner
from lem.search.seeds import EndSampler, scatter
from lem.search.sliding import Sliding
from lem.search.strategy import Extra, Found, Seeds, minimise

_PLANES_PER_EXIT, _FREE_PLANES = 120, 1500
_WEDGES, _WEDGES_PER_LANDMARK = 3000, 200


def search_planes(sliding: Sliding, runner: Runner, effort: float) -> Found:
    """The local minima among planes.

    A plane is the mechanism of a whole face, so it comes out at a toe, at an outcrop or just above a layer. With
    exit limits, it comes out anywhere within them.
    """
    if sliding.case.analysis.exit is not None:
        return search_free_planes(sliding, runner, effort)
    sampler, count = EndSampler(sliding), round(_PLANES_PER_EXIT * effort)
    exits = np.concatenate([landmarks.toes(sliding), landmarks.outcrops(sliding), landmarks.above_heads(sliding)])
    exits = np.unique(exits) if len(exits) else np.zeros(1)
    family = np.repeat(np.arange(len(exits)), count)
    low, high = np.maximum(exits, sampler.box[0, 1])[family], sampler.box[1, 1]
    entry = low + np.maximum(high - low, 0) * np.tile(np.linspace(0, 1, count) ** 2, len(exits))
    steps = np.column_stack([np.zeros(len(entry)), 0.05 * np.abs(entry - exits[family])])
    seeds = Seeds(np.column_stack([exits[family], entry]), steps, steps == 0, family, sampler.box)
    return minimise(sliding.with_shape(plane_between), seeds, runner, effort)


def search_free_planes(sliding: Sliding, runner: Runner, effort: float) -> Found:
    """The local minima among planes that come out anywhere."""
    sampler = EndSampler(sliding)
    ends = sampler.sample(scatter(round(effort * (_FREE_PLANES + 50 * len(sampler.exits)))))
    return minimise(sliding.with_shape(plane_between), Seeds.of(ends, sampler.box, []), runner, effort)


def search_wedges(sliding: Sliding, runner: Runner, effort: float) -> Found:
    """The local minima among two-part wedges. Some seeds slide along each level sheet."""
    sampler, layers = EndSampler(sliding), sliding.problem.layers
    unit = scatter(round(effort * (_WEDGES + _WEDGES_PER_LANDMARK * min(len(sampler.exits), 60))))
    ends = sampler.sample(unit)
    level, family = unit[:, 7] < 0.4, np.zeros(len(unit), np.int64)
    heads = layers["head_station"][layers["is_sheet"]]
    heads = np.sort(heads[(heads >= sampler.box[0, 0]) & (heads <= sampler.box[1, 0])])
    if len(heads):
        on_sheet = unit[:, 7] < 0.2
        ends.exit[on_sheet], ends.exit_snapped[on_sheet] = landmarks.snap(ends.exit[on_sheet], heads), True
        family[on_sheet] = 1 + np.searchsorted(heads, ends.exit[on_sheet])
    share, depth = 0.02 + 0.96 * unit[:, 6], np.where(level, 1.0, unit[:, 8])
    extras: list[Extra] = [(share, 0.1, False, (0.002, 0.998)), (depth, 0.15, level, (0.0, 1.0))]
    return minimise(sliding.with_shape(wedge_between), Seeds.of(ends, sampler.box, extras, family), runner, effort)
