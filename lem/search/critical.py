"""The critical surface of one kind, by one method."""

from lem.geometry import status
from lem.methods.catalogue import METHODS
from lem.search.assumptions import assumptions
from lem.search.blind_spots import above_bishop, blind_spots
from lem.search.cautions import case_cautions, limit_cautions, polyline_cautions, solution_cautions
from lem.search.explorer import Explorer
from lem.search.outcome import Outcome
from lem.search.reading import read_mode, read_solution
from lem.search.results import Solution, Trials, Unsolved


def find_critical(explorer: Explorer, method: str, kind: str) -> Outcome | Unsolved:
    """Search, and gather the result with its modes and warnings."""
    case, exploration = explorer.case, explorer.explore(method, kind)
    minima, trials = exploration.minima, exploration.trials
    if not minima:
        hints = above_bishop(explorer, method, float("inf")) if METHODS[method].full_equilibrium else ()
        return Unsolved(method, kind, " ".join([why_none(trials), *hints]), trials)
    critical = minima[0]
    solution = read_solution(critical.sliding, critical.parameters, kind)
    assert isinstance(solution, Solution)
    circles = explorer.explore(method, "circle").minima if kind == "polyline" else []
    warnings = (
        *blind_spots(explorer, method, kind, critical),
        *(polyline_cautions(solution, circles[0].value, METHODS[method].full_equilibrium) if circles else ()),
        *limit_cautions(critical.sliding, solution),
        *solution_cautions(case, solution),
        *case_cautions(case),
    )
    return Outcome._from(
        solution,
        case=case,
        method=method,
        trials=trials,
        modes=tuple(read_mode(minimum.sliding, minimum.parameters, kind) for minimum in minima),
        warnings=warnings,
        assumptions=assumptions(critical.sliding, kind, searched=True),
        _found=tuple(found for found in exploration.found if len(found.seeds)),
    )


def why_none(trials: Trials) -> str:
    """The commonest reasons for which a search solved nothing."""
    meanings = dict(status.REASONS.values())
    commonest = sorted(trials.rejected, key=lambda reason: -trials.rejected[reason])[:3]
    reasons = "; ".join(f"{trials.rejected[reason]:,} because {meanings[reason]}" for reason in commonest)
    return f"All {trials.tried:,} trial surfaces were rejected: {reasons}."
