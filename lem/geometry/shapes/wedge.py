"""Two-part wedges."""

from lem.geometry.flat import Problem
from lem.geometry.legs import floor_level
from lem.geometry.shapes.polyline import add_node, check_end_slopes, start_path
from lem.geometry.trial import Trial
from lem.kernels.jit import Kernel

#: After the two stations: the node's share of the width, and its depth, from 0 on the chord to 1 level with the exit.
SHARE, DEPTH = 2, 3


@Kernel
def wedge_between(problem: Problem, trial: Trial) -> int:
    """Two planes that meet at a node. At depth 1 the lower one is level, and may slide along a layer."""
    path, share = trial.path, trial.parameters[SHARE]
    entry_x, entry_y = start_path(problem, trial)
    x, on_chord = path.x[0] + share * (entry_x - path.x[0]), path.y[0] + share * (entry_y - path.y[0])
    lowest = min(max(path.y[0], floor_level(problem, x)), on_chord)
    add_node(path, x, lowest + (1 - trial.parameters[DEPTH]) * (on_chord - lowest))
    add_node(path, entry_x, entry_y)
    return check_end_slopes(problem, path)
