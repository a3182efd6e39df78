"""Planes."""

from lem.geometry import status
from lem.geometry.flat import Problem
from lem.geometry.shapes.polyline import add_node, start_path
from lem.geometry.trial import Trial
from lem.kernels.jit import Kernel


@Kernel
def plane_between(problem: Problem, trial: Trial) -> int:
    """The plane from an exit station to an entry station."""
    x, y = start_path(problem, trial)
    add_node(trial.path, x, y)
    return status.SOLVED if x - trial.path.x[0] > 1000 * problem.setup.tolerance else status.MISSES_GROUND
