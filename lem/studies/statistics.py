"""What the samples of a reliability study say."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import stats

from lem.kernels.records import Floats
from lem.model.errors import NoSolutionError
from lem.studies.measure import Row

CONFIDENCE = 0.95


@dataclass(frozen=True)
class Statistics:
    """`ranking` holds each input's rank correlation with F, the strongest first."""

    samples: int
    unsolved: int
    failures: int
    mean: float
    std: float
    probability_of_failure: float
    interval: tuple[float, float]
    reliability_index: float
    ranking: tuple[tuple[str, float], ...]
    warnings: tuple[str, ...]


def summarise(paths: Sequence[str], inputs: Floats, rows: Sequence[Row]) -> Statistics:
    """Failure is F < 1. A sample with no solution might have failed, so the interval's upper end counts it so."""
    values = np.array([row.fs for row in rows])
    solved = ~np.isnan(values)
    count, unsolved, failures = int(solved.sum()), int((~solved).sum()), int((values[solved] < 1).sum())
    reason = next((row.note for row in rows if math.isnan(row.fs)), "")
    if count == 0:
        raise NoSolutionError(f"No sample had a solution. The first: {reason}")
    probability, finite = failures / count, values[np.isfinite(values)]
    low = stats.binomtest(failures, len(rows)).proportion_ci(CONFIDENCE).low
    high = stats.binomtest(failures + unsolved, len(rows)).proportion_ci(CONFIDENCE).high
    warnings = [
        f"{unsolved} of {len(rows)} samples had no solution, and are left out of the estimate. The first: {reason}"
    ] * bool(unsolved)
    index = float(stats.norm.isf(probability))
    if failures in (0, count):
        index = _lognormal_index(finite)
        warnings.append(
            f"{'No' if failures == 0 else 'Every'} sample failed, so the index is that of a lognormal fit to F."
        )
    elif failures < 10:
        warnings.append(f"Only {failures} samples failed. Take more for a narrower interval.")
    varies = count > 2 and values[solved].min() < values[solved].max()
    ranks = [float(stats.spearmanr(column[solved], values[solved])[0]) if varies else 0.0 for column in inputs.T]
    return Statistics(
        len(rows),
        unsolved,
        failures,
        float(finite.mean()) if len(finite) else math.inf,
        float(finite.std(ddof=1)) if len(finite) > 1 else 0.0,
        probability,
        (float(low), float(high)),
        index,
        tuple(sorted(zip(paths, ranks, strict=True), key=lambda pair: -abs(pair[1]))),
        tuple(warnings),
    )


def _lognormal_index(values: Floats) -> float:
    logs = np.log(values[values > 0])
    return float(logs.mean() / logs.std(ddof=1)) if len(logs) > 1 and np.ptp(logs) > 0 else math.nan
