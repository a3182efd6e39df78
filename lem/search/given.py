"""Solving surfaces that the user gives."""

import numpy as np

from lem.geometry import status
from lem.geometry.shapes.circle import given_circle
from lem.kernels.records import Floats
from lem.model.analysis import Circle
from lem.model.case import Case
from lem.search.assumptions import assumptions
from lem.search.cautions import case_cautions, given_cautions, solution_cautions
from lem.search.compiled.solve import REJECTED
from lem.search.outcome import Outcome
from lem.search.reading import read_solution
from lem.search.results import Mode, Solution, Trials, Unsolved
from lem.search.runner import Runner
from lem.search.sliding import Sliding, directions, prepare

#: A batch is turned into local coordinates this many rows at a time, so that memory stays bounded.
_ROWS_AT_ONCE = 1 << 18


def solve_given(case: Case, method: str, circle: Circle) -> Outcome | Unsolved:
    """Solve one surface, sliding whichever way gives the lower F."""
    kind = "circle"
    attempts = []
    for sign in (1, -1):
        limited = prepare(case, method, sign).for_typed_surfaces().with_shape(given_circle)
        parameters = _local_circles(limited, np.array([circle]))[0]
        sliding = limited.unlimited()
        solution = read_solution(sliding, parameters, kind)
        if solution == status.ABOVE_CRACK:
            solution = read_solution(sliding.with_rules(crack_depth=0.0), parameters, kind)
        attempts.append((solution, limited))
    solved = [(solution, limited) for solution, limited in attempts if isinstance(solution, Solution)]
    downhill = [attempt for attempt in solved if attempt[1].mesh.frame.sign in directions(case)]
    if not solved:
        return _unsolved(method, kind, [code for code, _ in attempts if isinstance(code, int)])
    solution, limited = min(downhill or solved, key=lambda attempt: attempt[0].fs)
    return Outcome(
        case,
        method,
        solution.fs,
        solution.surface,
        solution.slices,
        solution.point_forces,
        solution.reinforcement,
        Trials(1, {}),
        modes=(Mode(solution.fs, solution.surface),),
        warnings=(*given_cautions(limited, solution), *solution_cautions(case, solution), *case_cautions(case)),
        assumptions=assumptions(limited, kind, searched=False),
    )


def evaluate_circles(case: Case, method: str, circles: Floats, threads: int) -> Floats:
    """F for each row of (centre x, centre y, radius), under the rules of a search. NaN marks a rejected one."""
    factors, runner = np.full(len(circles), REJECTED), Runner(threads)
    for sign in directions(case):
        sliding = prepare(case, method, sign).for_typed_surfaces().with_shape(given_circle)
        for start in range(0, len(circles), _ROWS_AT_ONCE):
            part = slice(start, start + _ROWS_AT_ONCE)
            values = runner.solve(sliding.problem, _local_circles(sliding, circles[part]), columns=1)
            np.minimum(factors[part], values[:, 0], out=factors[part])
    factors[factors == REJECTED] = np.nan
    return factors


def _local_circles(sliding: Sliding, circles: Floats) -> Floats:
    frame, local = sliding.mesh.frame, circles.copy()
    local[:, 0] -= frame.origin_x
    local[:, 0] *= frame.sign
    local[:, 1] -= frame.origin_y
    return local


def _unsolved(method: str, kind: str, codes: list[int]) -> Unsolved:
    """Seen from the wrong side, every surface is undriven, so the other side's reason is the one that tells."""
    code = min(codes, key=lambda code: code in (status.NOT_DRIVEN, status.MISSES_GROUND))
    name, meaning = status.REASONS[code]
    return Unsolved(method, kind, f"the given {kind} has no factor of safety: {meaning}", Trials(0, {name: 1}))
