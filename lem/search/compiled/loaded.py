"""Filling the slice table at a target F, without solving."""

from lem.geometry import status
from lem.geometry.flat import Problem
from lem.geometry.trial import Trial
from lem.kernels.jit import Kernel, call
from lem.search.compiled.solve import prepare


@Kernel
def loaded_at_target(problem: Problem, trial: Trial) -> int:
    """Every layer that is crossed takes the force that it could give at k = `setup.target`."""
    setup = problem.setup
    outcome = prepare(problem, trial)
    if outcome == status.SOLVED:
        trial.mobilised, trial.value = 0.0, 0.0
        if setup.tangents != 0:
            call(setup.tangents, problem, trial)
        trial.mobilised = setup.target
        if setup.forces != 0:
            call(setup.forces, problem, trial)
    return outcome
