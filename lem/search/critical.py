"""The search for the critical surface of one kind, by one method, in every direction that the ground allows."""

from collections.abc import Callable

from lem.geometry import status
from lem.kernels.records import Floats
from lem.model.case import Case, unit
from lem.search.assumptions import assumptions
from lem.search.cautions import case_cautions, limit_cautions, solution_cautions
from lem.search.circles import search_circles
from lem.search.modes import MOST_MODES, distinct_rows
from lem.search.outcome import Outcome
from lem.search.reading import read_mode, read_solution, read_trials
from lem.search.results import Solution, Trials, Unsolved
from lem.search.runner import Runner
from lem.search.sliding import Sliding, directions, prepare
from lem.search.strategy import Found

SEARCHES: dict[str, Callable[[Sliding, Runner, float], Found]] = {"circle": search_circles}


def find_critical(case: Case, method: str, kind: str, threads: int) -> Outcome | Unsolved:
    """Search one kind of surface by one method."""
    runner = Runner(threads)
    slidings = [prepare(case, method, sign) for sign in directions(case)]
    found = tuple(SEARCHES[kind](sliding, runner, case.analysis.effort) for sliding in slidings)
    trials = read_trials(runner.counts)
    minima = _distinct_minima(found)
    if not minima:
        return Unsolved(method, kind, _why_none(trials), trials)
    sliding, parameters = minima[0]
    solution = read_solution(sliding, parameters, kind)
    assert isinstance(solution, Solution)
    warnings = [
        *limit_cautions(sliding, solution),
        *_above_crack(slidings, kind, solution.fs, threads),
        *solution_cautions(case, solution),
        *case_cautions(case),
    ]
    return Outcome(
        case,
        method,
        solution.fs,
        solution.surface,
        solution.slices,
        solution.point_forces,
        solution.reinforcement,
        trials,
        modes=tuple(read_mode(*minimum, kind) for minimum in minima),
        warnings=tuple(warnings),
        assumptions=assumptions(sliding, kind, searched=True),
        _found=found,
    )


def _distinct_minima(found: tuple[Found, ...]) -> list[tuple[Sliding, Floats]]:
    """The modes of all directions, best first. A direction that is far safer than the other is left out."""
    modes = [
        (float(each.minima.values[row]), each.sliding, each.minima.points[row])
        for each in found
        for row in distinct_rows(each.minima.outcomes)
    ]
    modes.sort(key=lambda mode: mode[0])
    worth_listing = [mode for mode in modes if mode[0] <= max(3 * abs(modes[0][0]), 3.0)]
    return [(sliding, point) for _, sliding, point in worth_listing[:MOST_MODES]]


def _why_none(trials: Trials) -> str:
    meanings = dict(status.REASONS.values())
    commonest = sorted(trials.rejected, key=lambda reason: -trials.rejected[reason])[:3]
    reasons = "; ".join(f"{trials.rejected[reason]:,} because {meanings[reason]}" for reason in commonest)
    return f"all {trials.tried:,} trial surfaces were rejected: {reasons}"


def _above_crack(slidings: list[Sliding], kind: str, least: float, threads: int) -> list[str]:
    """A crack rules out shallower surfaces. Look among them all the same, and warn if one is less safe."""
    depth = slidings[0].setup.crack_depth
    if depth <= slidings[0].setup.min_depth:
        return []
    shallow = [s.with_rules(crack_depth=0.0, max_depth=min(depth, s.setup.max_depth)) for s in slidings]
    values = [value for s in shallow for value in SEARCHES[kind](s, Runner(threads), 0.5).minima.values[:1]]
    if not values or min(values) >= 0.999 * least:
        return []
    return [
        f"A slip shallower than the tension crack ({depth:g} {unit(slidings[0].case, 'length')}) has a lower F, "
        f"{min(values):.3f}. A crack leaves such slips out of the search; remove it to see them."
    ]
