"""The factor of safety of a spiral, which must be redrawn for each F."""

from lem.geometry import status
from lem.geometry.flat import Problem
from lem.geometry.trial import Trial
from lem.kernels.jit import Kernel, call

_ROUNDS = 25
#: A spiral is not drawn for an F below the inverse of this.
_GREATEST_K = 20.0


@Kernel
def spiral_factor_of_safety(problem: Problem, trial: Trial) -> int:
    """Secant steps on the k for which the spiral is drawn, until it is the k that the method gives."""
    setup, path = problem.setup, trial.path
    drawn = earlier = earlier_miss = min(setup.target, _GREATEST_K)
    for number in range(_ROUNDS):
        path.drawn_for = drawn
        outcome = call(setup.solver, problem, trial)
        if outcome != status.SOLVED:
            return outcome
        miss = min(trial.mobilised / trial.correction, _GREATEST_K) - drawn
        if abs(miss) <= 1e-6 * drawn or (setup.one_friction and setup.mean_friction == 0):
            return status.SOLVED
        gain = (drawn - earlier) / (earlier_miss - miss) if number > 0 and miss != earlier_miss else 1.0
        earlier, earlier_miss = drawn, miss
        drawn = min(max(drawn + min(max(gain, 0.2), 3.0) * miss, 0.2 * drawn), _GREATEST_K)
    return status.NOT_CONVERGED
