"""Solving force and moment equilibrium together, for k = 1/F and the interslice factor λ.

The interslice shear is X = λ f(x) E. A method supplies the two residuals with their derivatives.

There may be several roots, or none. Interslice forces are *compressive* at a root if raising λ there raises the F
of force equilibrium; that is the sign of E, averaged over the bends of the base. With λ ≥ 0, their shear then
resists the movement between slices, and the root is taken. Any other root is taken only for want of that one, and
only if its F is near or above that of the simpler method with no interslice shear. Shear that resists movement
cannot lower F, so a root far below is false.
"""

import math
from collections.abc import Callable

from lem.geometry import status
from lem.geometry.flat import Problem
from lem.geometry.trial import Trial
from lem.kernels.jit import call, inline, shared
from lem.methods.common import NO_STRENGTH, intercept, least_m_alpha

#: Force, its derivatives by k and λ; moment, its derivatives by k and λ; and whether every slice's m is positive.
Residuals = tuple[float, float, float, float, float, float, bool]
Equations = Callable[[Trial, float, float], Residuals]
Solver = Callable[[Problem, Trial], int]

_STEEPEST = 12.0
#: The scan for roots takes these steps in the interslice angle, to each side of zero.
_SCAN_STEP, _SCAN_STEPS = math.radians(7.0), 11


@shared
def prepare_terms(trial: Trial) -> float:
    """Write each row's unbalanced force along its base as first + k second + k² third. Give a guess at k."""
    slices, terms = trial.slices, trial.terms
    driving = resisting = couples = 0.0
    for row in range(slices.rows):
        sin, cos, friction = slices.sin[row], slices.cos[row], slices.friction[row]
        vertical, horizontal = slices.vertical[row], slices.horizontal[row]
        passive_vertical, passive_horizontal = slices.passive_vertical[row], slices.passive_horizontal[row]
        terms.first[row] = vertical * sin + horizontal * cos
        strength = intercept(slices, row) + friction * (vertical * cos - horizontal * sin)
        terms.second[row] = passive_vertical * sin + passive_horizontal * cos - strength
        terms.third[row] = -friction * (passive_vertical * cos - passive_horizontal * sin)
        driving += terms.first[row]
        resisting -= terms.second[row]
        couples += slices.moment[row]
    terms.couples = couples
    return 0.93 * driving / resisting if driving > 0 and resisting > 0 else 0.0


@inline
def _is_plane(trial: Trial) -> bool:
    """On a plane of one friction angle, force equilibrium fixes F whatever λ may be."""
    slices = trial.slices
    if trial.path.curved:
        return False
    for row in range(1, slices.count):
        if abs(slices.sin[row] - slices.sin[0]) > 1e-7 or slices.friction[row] != slices.friction[0]:
            return False
    return True


def solver_for(equations: Equations) -> Solver:
    """The solver of one method. It leaves k in `trial.mobilised` and λ in `trial.interslice`."""
    newton = _newton_for(equations)
    scan = _scan_for(equations, newton)

    @inline
    def solve(problem: Problem, trial: Trial) -> int:
        mass, plane = trial.mass, _is_plane(trial)
        slope = (mass.entry_y - mass.exit_y) / (mass.entry_x - mass.exit_x)
        guess = 0.0 if plane else prepare_terms(trial)
        k, factor, compressive = newton(trial, guess, min(max(0.8 * slope, 0.05), 1.0), False)
        if not (k > 0 and compressive and factor >= 0):
            outcome = call(problem.setup.simpler, problem, trial)
            simpler = trial.mobilised
            trial.interslice = 0.0
            if outcome != status.SOLVED:
                return outcome
            prepare_terms(trial)
            if plane:
                k, factor, _ = newton(trial, simpler, slope, True)
                trial.interslice = factor if k > 0 else 0.0
                return status.SOLVED
            k, factor, outcome = scan(trial, min(simpler, 20.0), simpler / problem.setup.root_floor, k, factor)
            if outcome != status.SOLVED:
                return status.SOLVED if simpler >= NO_STRENGTH else outcome
        trial.mobilised, trial.interslice, trial.m_alpha = k, factor, least_m_alpha(trial, k)
        return status.SOLVED

    return solve


Newton = Callable[[Trial, float, float, bool], tuple[float, float, bool]]


def _newton_for(equations: Equations) -> Newton:
    @shared
    def newton(trial: Trial, k: float, factor: float, hold_k: bool) -> tuple[float, float, bool]:
        """The root near a guess, and whether it is compressive. k is 0 if none was reached."""
        step_k, step_factor = 0.0, factor
        for _ in range(24 if k > 0 else 0):
            force, force_k, force_factor, moment, moment_k, moment_factor, feasible = equations(trial, k, factor)
            if not feasible:
                step_k, step_factor = step_k / 2, step_factor / 2
                k, factor = k - step_k, factor - step_factor
                continue
            if hold_k:
                step_k, step_factor = 0.0, -moment / moment_factor
            else:
                determinant = force_k * moment_factor - force_factor * moment_k
                step_k = (force_factor * moment - moment_factor * force) / determinant
                step_factor = (moment_k * force - force_k * moment) / determinant
            scale = 1 + factor * factor
            if abs(step_k) < 1e-5 * k and abs(step_factor) < 1e-4 * scale:
                return (k + step_k if force_k < 0 else 0.0), factor + step_factor, force_factor <= 0
            damping = 1 / max(1.0, 2 * abs(step_k) / k, 3 * abs(step_factor) / scale)
            step_k, step_factor = step_k * damping, step_factor * damping
            k, factor = k + step_k, factor + step_factor
            if not abs(factor) < _STEEPEST:
                break
        return 0.0, 0.0, False

    return newton


def _scan_for(
    equations: Equations, newton: Newton
) -> Callable[[Trial, float, float, float, float], tuple[float, float, int]]:
    @shared
    def balance_forces(trial: Trial, k: float, factor: float) -> tuple[float, float]:
        """The k of force equilibrium at one λ, and the moment that is left. k is 0 if there is none."""
        for _ in range(12):
            force, force_k, _, moment, moment_k, _, feasible = equations(trial, k, factor)
            if not feasible:
                k *= 0.6
                continue
            step = min(max(-force / force_k, -0.5 * k), k)
            if abs(step) < 2e-3 * k and force_k < 0:
                return k + step, moment + moment_k * step
            k += step
        return 0.0, 0.0

    @inline
    def scan(trial: Trial, start: float, greatest: float, known_k: float, known: float) -> tuple[float, float, int]:
        """Follow force equilibrium out from λ = 0, and choose among the roots met and one already `known`."""
        outcome = status.NO_ROOT if known_k == 0 else status.SOLVED if known_k <= greatest else status.INADMISSIBLE_ROOT
        start, start_moment = balance_forces(trial, start, 0.0)
        for side in (1.0, -1.0):
            k, factor, moment = start, 0.0, start_moment
            for number in range(1, _SCAN_STEPS + 1 if start > 0 else 0):
                next_factor = math.tan(side * number * _SCAN_STEP)
                next_k, next_moment = balance_forces(trial, k, next_factor)
                if next_k == 0 or (moment < 0) != (next_moment < 0):
                    # Past the last feasible step, a root may still lie before the edge.
                    share = moment / (moment - next_moment) if next_k > 0 else 0.0
                    near_k, near = k + share * (next_k - k), factor + share * (next_factor - factor)
                    root_k, root, compressive = newton(trial, near_k, near, False)
                    if root_k > 0 and compressive and root >= 0:
                        return root_k, root, status.SOLVED
                    if 0 < root_k <= greatest and (outcome != status.SOLVED or abs(root) < abs(known)):
                        known_k, known, outcome = root_k, root, status.SOLVED
                    elif root_k > 0 and outcome == status.NO_ROOT:
                        outcome = status.INADMISSIBLE_ROOT
                if next_k == 0:
                    break
                k, factor, moment = next_k, next_factor, next_moment
        return known_k, known, outcome

    return scan
