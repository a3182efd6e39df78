"""Polylines: given by their points, or drawn between two points of the ground through free vertices."""

from lem.geometry import status
from lem.geometry.flat import Problem
from lem.geometry.legs import floor_level, ground_point
from lem.geometry.trial import Path, Trial
from lem.kernels.jit import Kernel, inline

#: The parameters of a trial polyline: two stations, the number of vertices between, and then x and y of each.
EXIT, ENTRY, COUNT, FIRST_VERTEX = range(4)
MOST_VERTICES = 32


@Kernel
def given_polyline(problem: Problem, trial: Trial) -> int:
    """The polyline that `problem.guides` traces."""
    path, legs = trial.path, problem.guides
    path.curved, path.nodes = False, len(legs) + 1
    path.x[0], path.y[0] = legs[0].x0, legs[0].y0
    for leg in range(len(legs)):
        path.x[leg + 1], path.y[leg + 1] = legs[leg].x1, legs[leg].y1
    return status.SOLVED


@Kernel
def polyline_between(problem: Problem, trial: Trial) -> int:
    """The lower convex hull of the ends and the vertices, none of which may sink below the floor."""
    path, parameters = trial.path, trial.parameters
    entry_x, entry_y = start_path(problem, trial)
    gap = 1000 * problem.setup.tolerance
    for vertex in range(int(parameters[COUNT])):
        x, y = parameters[FIRST_VERTEX + 2 * vertex], parameters[FIRST_VERTEX + 2 * vertex + 1]
        if path.x[path.nodes - 1] + gap < x < entry_x - gap:
            _extend_hull(path, x, max(y, floor_level(problem, x)))
    _extend_hull(path, entry_x, entry_y)
    return check_end_slopes(problem, path)


@inline
def start_path(problem: Problem, trial: Trial) -> tuple[float, float]:
    """Begin a path of straight legs at the exit station. Give its other end: the entry, or the foot of its crack."""
    path = trial.path
    path.curved, path.nodes = False, 1
    path.x[0], path.y[0] = ground_point(problem.ground, trial.parameters[EXIT])
    x, y = ground_point(problem.ground, trial.parameters[ENTRY])
    return x, y - problem.setup.crack_depth


@inline
def add_node(path: Path, x: float, y: float) -> None:
    """Append a node."""
    path.x[path.nodes], path.y[path.nodes] = x, y
    path.nodes += 1


@inline
def check_end_slopes(problem: Problem, path: Path) -> int:
    """The toe must be flatter than 45°, and the scarp flatter than the setup allows."""
    last = path.nodes - 1
    if path.x[last] - path.x[0] <= 2000 * problem.setup.tolerance:
        return status.MISSES_GROUND
    toe_too_steep = path.y[0] - path.y[1] > path.x[1] - path.x[0]
    scarp_too_steep = path.y[last] - path.y[last - 1] > problem.setup.scarp_slope * (path.x[last] - path.x[last - 1])
    return status.INADMISSIBLE_SHAPE if toe_too_steep or scarp_too_steep else status.SOLVED


@inline
def _extend_hull(path: Path, x: float, y: float) -> None:
    while path.nodes > 1:
        last = path.nodes - 1
        run, rise = path.x[last] - path.x[last - 1], path.y[last] - path.y[last - 1]
        if run * (y - path.y[last]) - rise * (x - path.x[last]) > 1e-11 * (x - path.x[last - 1]) ** 2:
            break
        path.nodes -= 1
    add_node(path, x, y)
