"""Seeded samples of the uncertain inputs of a case."""

import math
import warnings
from typing import Any

import numpy as np
from scipy import stats
from scipy.stats import qmc

from lem.kernels.records import Floats
from lem.model.case import Case
from lem.model.errors import CaseError, naming, suggest
from lem.model.random import Random
from lem.studies.measure import current_value

SAMPLINGS = ("latin-hypercube", "sobol")


def sample(case: Case, count: int, seed: int, sampling: str) -> Floats:
    """One row for each sample and a column for each input. Correlation is between the inputs' normal scores."""
    if not case.random:
        raise CaseError("random: the case has no [[random]] table, so nothing is uncertain")
    if sampling not in SAMPLINGS:
        raise CaseError(f"sampling: unknown choice '{sampling}'; {suggest(sampling, SAMPLINGS)}")
    mixing = _mixing(case.random)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The balance properties")  # Sobol prefers a power of two
        unit = (qmc.Sobol if sampling == "sobol" else qmc.LatinHypercube)(len(case.random), seed=seed).random(count)
    shares = stats.norm.cdf(stats.norm.ppf(unit.clip(1e-12, 1 - 1e-12)) @ mixing.T)
    columns = []
    for index, (random, share) in enumerate(zip(case.random, shares.T, strict=True)):
        with naming(f"random.{index}"):
            distribution = _distribution(random, current_value(case, random.path))
            low, high = distribution.cdf(
                [-math.inf if random.min is None else random.min, math.inf if random.max is None else random.max]
            )
            if high - low < 1e-9:
                raise CaseError("min and max leave none of the distribution")
        columns.append(distribution.ppf(low + (high - low) * share.clip(1e-12, 1 - 1e-12)))
    return np.column_stack(columns)


def _distribution(random: Random, nominal: float | None) -> Any:
    """Before truncation. The mean, or the mode, is by default the case's own value."""
    low, width = random.min or 0.0, (random.max or 0.0) - (random.min or 0.0)
    if random.distribution == "uniform":
        return stats.uniform(low, width)
    key = "mode" if random.distribution == "triangular" else "mean"
    centre = nominal if getattr(random, key) is None else getattr(random, key)
    if centre is None:
        raise CaseError(f"{key}: is required, since {random.path} has no value in the case")
    if random.distribution == "triangular":
        if not low <= centre <= low + width:
            raise CaseError(f"mode: {centre:g} is not between min and max")
        return stats.triang((centre - low) / width, low, width)
    spread = random.std or (random.cov or 0.0) * abs(centre)
    if spread == 0 or (random.distribution == "lognormal" and centre <= 0):
        raise CaseError(f"mean: must be greater than 0 with cov, or for a lognormal distribution, and is {centre:g}")
    if random.distribution == "normal":
        return stats.norm(centre, spread)
    variance = math.log1p((spread / centre) ** 2)
    return stats.lognorm(math.sqrt(variance), scale=centre * math.exp(-variance / 2))


def _mixing(inputs: tuple[Random, ...]) -> Floats:
    """The Cholesky factor of the correlation matrix."""
    paths, matrix = [random.path for random in inputs], np.eye(len(inputs))
    for row, random in enumerate(inputs):
        key = f"random.{row}.correlation"
        if paths.index(random.path) != row:
            raise CaseError(f"random.{row}.path: {random.path} is given twice")
        for path, coefficient in random.correlation.items():
            if path not in paths or path == random.path:
                raise CaseError(
                    f"{key}: '{path}' is not another random input; {suggest(path, set(paths) - {random.path})}"
                )
            column = paths.index(path)
            if matrix[row, column] not in (0, coefficient):
                raise CaseError(f"{key}: differs from the value that random.{column} gives for the same pair")
            matrix[row, column] = matrix[column, row] = coefficient
    try:
        return np.asarray(np.linalg.cholesky(matrix), dtype=float)
    except np.linalg.LinAlgError:
        raise CaseError(
            "random: the correlations contradict each other, as their matrix is not positive definite"
        ) from None
