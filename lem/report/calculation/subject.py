"""What a report is about: the checks, and the slip surface that is set out in full."""

from dataclasses import dataclass

from lem.checking.checked import Checked
from lem.checking.slips import slip_rows
from lem.kernels.threads import available_threads
from lem.search.analysis import Row, all_assumptions, all_warnings, least
from lem.search.outcome import Outcome


@dataclass(frozen=True)
class Subject:
    """`critical` is the slip of the governing check, or else the one with the least F."""

    checked: Checked
    rows: tuple[Row, ...]
    critical: Outcome | None
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]


def subject_of(checked: Checked) -> Subject:
    """The checks of an embankment use no slices, so a general search is made beside them."""
    rows, warnings, assumptions = checked.rows, checked.warnings, checked.assumptions
    if checked._embankment:
        rows, required = slip_rows(checked.case, available_threads()), checked._embankment.required
        if (lowest := least(rows)) and lowest.fs < required:
            below = f"F = {lowest.fs:.3f}, below the required {required:g}"
            warnings += (f"The general slip search, which is no part of the verdict, finds {below}.",)
        warnings += tuple(f"General slip search: {text}" for text in all_warnings(rows) if text not in warnings)
        assumptions += tuple(text for text in all_assumptions(rows) if text not in assumptions)
    governing = [row for row in rows if isinstance(row, Outcome) and row.fs == checked.governing.value]
    critical = checked._stages.get(checked.governing.name) or least(governing or rows)
    return Subject(checked, rows, critical, warnings, assumptions)
