"""Running the analyses that a case or a caller asks for."""

from collections.abc import Sequence
from dataclasses import replace

from lem.methods.catalogue import pairs
from lem.model.analysis import Circle
from lem.model.case import Case
from lem.search.critical import find_critical
from lem.search.given import solve_given
from lem.search.outcome import Outcome
from lem.search.results import Unsolved

Row = Outcome | Unsolved


def run_analyses(case: Case, threads: int, circle: Circle | None = None) -> tuple[Row, ...]:
    """One row for each method and surface of `case.analysis`, or for each method on a given surface."""

    def solve(case: Case, method: str, kind: str) -> Row:
        return solve_given(case, method, circle) if circle else find_critical(case, method, kind, threads)

    rows = []
    for method, kind in pairs(case.analysis.methods, case.analysis.surfaces):
        row = solve(case, method, kind)
        if method == "phan" and isinstance(row, Outcome):
            composite = solve(_all_passive(case), "bishop", kind)
            row = replace(row, composite_fs=composite.fs if isinstance(composite, Outcome) else None)
        rows.append(row)
    return tuple(rows)


def least(rows: Sequence[Row]) -> Outcome | None:
    """The row with the lowest F, if any was solved."""
    return min((row for row in rows if isinstance(row, Outcome)), key=lambda row: row.fs, default=None)


def _all_passive(case: Case) -> Case:
    """Phan's single composite factor divides the soil, rupture and pullout alike."""
    rows = tuple(row.model_copy(update={"action": "passive"}) for row in case.reinforcement)
    return case.model_copy(update={"reinforcement": rows})
