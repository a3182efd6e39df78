"""Spencer's method (Spencer 1967): all interslice forces have one inclination, whose tangent is λ."""

from lem.geometry import status
from lem.geometry.flat import Problem
from lem.geometry.trial import Trial
from lem.kernels.jit import Kernel, inline, shared
from lem.methods.common import NO_STRENGTH, loads, m_inclined
from lem.methods.two_equations import Residuals, solver_for


@shared
def _equations(trial: Trial, k: float, factor: float) -> Residuals:
    """The net interslice force on a row is Q (1, λ), with Q = (driving − k resisting) / m.

    Forces balance if Σ Q = 0, and moments if Σ Q (λ x − y) + Σ M = 0.
    """
    slices, terms = trial.slices, trial.terms
    for number in range(trial.piece_count):
        piece = trial.pieces[number]
        friction = k * slices.friction[piece.first_row]
        at_left = m_inclined(piece.sin, piece.cos, friction, factor)
        if min(at_left, m_inclined(piece.last_sin, piece.last_cos, friction, factor)) <= 0:
            return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, False
    origin_x, origin_y = trial.mass.exit_x, trial.mass.exit_y
    force = force_k = force_factor = moment = moment_k = moment_factor = 0.0
    for row in range(slices.rows):
        sin, cos, friction = slices.sin[row], slices.cos[row], slices.friction[row]
        inverse = 1 / m_inclined(sin, cos, k * friction, factor)
        q = (terms.first[row] + k * (terms.second[row] + k * terms.third[row])) * inverse
        q_k = (terms.second[row] + 2 * k * terms.third[row] - q * friction * (sin - factor * cos)) * inverse
        q_factor = -q * (sin - k * friction * cos) * inverse
        x = slices.x[row] - origin_x
        arm = factor * x - (slices.y[row] - origin_y)
        force, force_k, force_factor = force + q, force_k + q_k, force_factor + q_factor
        moment, moment_k, moment_factor = moment + q * arm, moment_k + q_k * arm, moment_factor + q_factor * arm + q * x
    return force, force_k, force_factor, moment + terms.couples, moment_k, moment_factor, True


_solve = solver_for(_equations)


@Kernel
def spencer(problem: Problem, trial: Trial) -> int:
    """Force and moment equilibrium, with parallel interslice forces."""
    outcome = _solve(problem, trial)
    if outcome == status.SOLVED and trial.wants_normals and trial.mobilised < NO_STRENGTH:
        _normals(trial, trial.mobilised, trial.interslice)
    return outcome


@inline
def _normals(trial: Trial, k: float, factor: float) -> None:
    slices, terms = trial.slices, trial.terms
    for row in range(slices.rows):
        sin, cos = slices.sin[row], slices.cos[row]
        unbalanced = terms.first[row] + k * (terms.second[row] + k * terms.third[row])
        q = unbalanced / m_inclined(sin, cos, k * slices.friction[row], factor)
        vertical, horizontal = loads(slices, row, k)
        slices.normal[row] = (vertical - factor * q) * cos - (horizontal - q) * sin
