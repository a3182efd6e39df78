"""Solving the `[[expected]]` entries of case files."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lem.api.slip import analyse, load
from lem.model.analysis import Expected
from lem.model.case import Case
from lem.model.errors import CaseError, NoSolutionError
from lem.report.verification import Comparison


def verify(paths: Sequence[Path]) -> list[Comparison]:
    """Compare every expected figure in some files or folders. All files are read before any is solved."""
    cases = [(file, load(file)) for path in paths for file in _case_files(path)]
    comparisons = [_compare(file, case, expected) for file, case in cases for expected in case.expected]
    if not comparisons:
        raise CaseError(f"{', '.join(map(str, paths))}: there is no [[expected]] entry to verify")
    return comparisons


def _case_files(path: Path) -> Iterator[Path]:
    yield from sorted(path.rglob("*.toml")) if path.is_dir() else [path]


def _compare(file: Path, case: Case, expected: Expected) -> Comparison:
    given = "given circle" if expected.circle else "given polyline" if expected.polyline else None
    surface = given or expected.surface or "default surface"
    try:
        value = analyse(case, expected.method, expected.surface, circle=expected.circle, polyline=expected.polyline).fs
    except NoSolutionError:
        value = None
    return Comparison(file, f"{expected.method}, {surface}", expected.fs, value, expected.tolerance, expected.source)
