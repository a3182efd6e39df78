"""Loading a case, and analysing its slip surfaces."""

from collections.abc import Sequence
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lem.api.results import Result
from lem.io.case_file import read_case
from lem.kernels.threads import available_threads
from lem.methods.catalogue import pairs
from lem.model.analysis import Analysis, Circle
from lem.model.base import Input
from lem.model.case import Case
from lem.model.errors import CaseError, NoSolutionError, naming
from lem.model.messages import validating
from lem.search.analysis import Row, least, run_analyses
from lem.search.given import evaluate_circles
from lem.search.results import Unsolved

Names = str | Sequence[str] | None


class _Given(Input):
    circle: Circle | None = None


def load(path: str | PathLike[str]) -> Case:
    """Read and check a case file."""
    return read_case(Path(path))


def analyse(
    case: Case,
    method: Names = None,
    surface: Names = None,
    *,
    circle: Sequence[float] | None = None,
    slices: int | None = None,
    threads: int | None = None,
) -> Result:
    """Find the critical surface, or solve a given `circle` (centre x, centre y, radius).

    `method` and `surface` each take a name or several, and default to those of the case. The result is the one
    with the least F. Raises `NoSolutionError` if no surface has one.
    """
    rows = analyse_rows(case, method, surface, circle=circle, slices=slices, threads=threads)
    return result_of(rows)


def analyse_rows(
    case: Case,
    method: Names = None,
    surface: Names = None,
    *,
    circle: Sequence[float] | None = None,
    slices: int | None = None,
    threads: int | None = None,
) -> tuple[Row, ...]:
    """As `analyse`, giving every row whether it was solved or not."""
    case = with_settings(case, methods=method, surfaces=surface, slices=slices)
    with validating(case.units):
        given = _Given.model_validate({"circle": circle})
    with naming(case._source):
        return run_analyses(case, thread_count(threads), given.circle)


def result_of(rows: tuple[Row, ...]) -> Result:
    """The least of some rows."""
    if lowest := least(rows):
        return Result._of(lowest, rows)
    raise NoSolutionError("\n".join(f"{row.method}: {row.reason}" for row in rows if isinstance(row, Unsolved)))


def evaluate(
    case: Case, circles: ArrayLike, method: str = "bishop", slices: int | None = None, threads: int | None = None
) -> NDArray[np.float64]:
    """F for each row of (centre x, centre y, radius). It is NaN where a search would reject the circle."""
    case = with_settings(case, methods=[method], slices=slices)
    ((method, _),) = pairs(case.analysis.methods, ["circle"])
    try:
        rows = np.asarray(circles, dtype=float)
    except (TypeError, ValueError):
        raise CaseError("circles: must be numbers, in rows of centre x, centre y and radius") from None
    rows = rows.reshape(-1, 3) if rows.shape in ((3,), (0,)) else rows
    if rows.ndim != 2 or rows.shape[1] != 3:
        raise CaseError(f"circles: must have rows of centre x, centre y and radius, not the shape {rows.shape}")
    with naming(case._source):
        return evaluate_circles(case, method, rows, thread_count(threads))


def with_settings(case: Case, **settings: Any) -> Case:
    """The case with the arguments of a call laid over its `[analysis]` table."""
    if not isinstance(case, Case):
        raise CaseError(f"case: must be a lem.Case, not {type(case).__name__}; lem.load reads one from a file")
    settings = {key: value for key, value in settings.items() if value is not None and value != []}
    if not settings:
        return case
    with validating(case.units):
        analysis = Analysis.model_validate({**case.analysis.model_dump(exclude_unset=True), **settings})
    return case.model_copy(update={"analysis": analysis})


def thread_count(threads: int | None) -> int:
    """The number of threads to use: as asked, or one for each processor."""
    if threads is None:
        return available_threads()
    if not isinstance(threads, Integral) or not 1 <= threads <= 1024:
        raise CaseError(f"threads: must be a whole number from 1 to 1024, not {threads}")
    return int(threads)
