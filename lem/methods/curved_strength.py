"""Curved strength envelopes. Each base takes the tangent at its own normal stress, and the method is repeated."""

from lem.geometry.flat import Problem, Strength
from lem.geometry.trial import Trial
from lem.kernels.jit import Kernel, inline


@Kernel
def take_tangents(problem: Problem, trial: Trial) -> int:
    """Set c and tan φ from the last normal forces or, before the first solution, from a generous stress.

    A tangent lies above a concave envelope, so the iteration closes on F from one side. Starting at a high stress
    keeps the steep part of the envelope away from the toe.
    """
    slices, first = trial.slices, trial.mobilised == 0
    typical = 0.0
    for row in range(slices.count if first else 0):
        typical = max(typical, 0.3 * (slices.vertical[row] / slices.width[row] - slices.pore_pressure[row]))
    for number in range(trial.piece_count):
        piece = trial.pieces[number]
        soil = problem.strengths[problem.cells[piece.cell].soil]
        for row in range(
            piece.first_row, piece.first_row + (piece.rows if soil.last_tangent > soil.first_tangent else 0)
        ):
            if first:
                stress = max(slices.vertical[row] / slices.width[row] - slices.pore_pressure[row], typical)
            else:
                stress = slices.normal[row] / slices.length[row] - slices.pore_pressure[row]
            tangent = problem.tangents[_tangent_at(problem, soil, stress)]
            slices.cohesion[row], slices.friction[row] = tangent.cohesion, tangent.friction
    for row in range(slices.count, slices.rows):
        slices.friction[row] = slices.friction[slices.host[row]]
    return 0


@inline
def _tangent_at(problem: Problem, soil: Strength, stress: float) -> int:
    low, high = soil.first_tangent, soil.last_tangent
    while low < high:
        middle = (low + high + 1) >> 1
        if problem.tangents[middle].stress <= stress:
            low = middle
        else:
            high = middle - 1
    return low
