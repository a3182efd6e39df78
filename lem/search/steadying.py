"""Keeping a search off the very edge of where a full-equilibrium method has a root.

On steep cohesive slopes the least F lies where two roots merge and vanish. A minimum found there might have no
solution with another number of slices. If it has not, the last refinement is repeated with an objective that checks.
"""

from collections.abc import Callable

import numpy as np

from lem.geometry import status
from lem.geometry.trial import address, own_trial
from lem.methods.catalogue import METHODS
from lem.search.candidates import Candidates
from lem.search.compiled.checked import DRIFT, FINE_SLICES, checked
from lem.search.reading import solve_one
from lem.search.runner import Runner
from lem.search.sliding import Sliding

_STARTS, _FROM_EACH_STAGE = 3, 60


def steadied(
    sliding: Sliding,
    stages: list[Candidates],
    runner: Runner,
    refine: Callable[[Sliding, Candidates], Candidates],
) -> Candidates:
    """The minima of the last of `stages` if the best is steady, and otherwise the best that are."""
    final = stages[-1]
    if not METHODS[sliding.method].full_equilibrium or len(final) == 0 or _is_steady(sliding, final):
        return final
    strict = sliding.with_rules(objective=address(checked), unchecked=sliding.setup.objective)

    def confirmed(some: Candidates) -> Candidates:
        some = some.first(_FROM_EACH_STAGE)
        points = np.pad(some.points, ((0, 0), (0, final.points.shape[1] - some.points.shape[1])))
        return Candidates.ranked(points, some.steps, some.family, runner.solve(strict.problem, points))

    kept = pool = confirmed(final)
    for stage in stages[:-1]:
        pool = pool.joined(confirmed(stage))
    if len(pool) == 0:
        return pool
    return refine(strict, pool.promising(_STARTS, fineness=8).first(_STARTS)).joined(kept)


def _is_steady(sliding: Sliding, minima: Candidates) -> bool:
    slices, value = sliding.setup.slices, minima.values[0]
    if solve_one(sliding.with_rules(slices=max(slices, FINE_SLICES)), minima.points[0]) != status.SOLVED:
        return False
    return bool(abs(own_trial().value - value) <= DRIFT * max(1.0, (50 / slices) ** 2) * abs(value))
