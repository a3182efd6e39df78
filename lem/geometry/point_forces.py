"""Point forces, each on a row of no width.

Added to a whole slice, a force would meet the base angle of that slice's middle. F would then jump as the force
passed from slice to slice, and a search would settle on the error.
"""

from lem.geometry.flat import Problem
from lem.geometry.legs import elevation
from lem.geometry.pieces import direction_at
from lem.geometry.trial import Trial
from lem.kernels.jit import inline


@inline
def add_point_row(trial: Trial, x: float) -> int:
    """Append an unloaded row at `x` on the base, and give its index."""
    slices, path = trial.slices, trial.path
    low, high = 0, trial.piece_count - 1
    while low < high:
        middle = (low + high + 1) >> 1
        if trial.pieces[middle].left <= x:
            low = middle
        else:
            high = middle - 1
    piece = trial.pieces[low]
    sin, cos = direction_at(path, piece.leg, x)
    if path.curved:
        share = (sin / (1 + cos) - piece.start) / (piece.stop - piece.start)
        y = path.centre_y - path.radius * cos
    else:
        share, y = (x - piece.left) / (piece.right - piece.left), elevation(path, piece.leg, x)
    row, host = slices.rows, piece.first_row + min(max(int(share * piece.rows), 0), piece.rows - 1)
    slices.rows += 1
    slices.host[row], slices.friction[row] = host, slices.friction[host]
    slices.x[row], slices.y[row], slices.sin[row], slices.cos[row] = x, y, sin, max(cos, 1e-6)
    slices.width[row] = slices.length[row] = slices.weight[row] = 0.0
    slices.cohesion[row] = slices.pore_pressure[row] = 0.0
    slices.vertical[row] = slices.horizontal[row] = slices.moment[row] = 0.0
    slices.passive_vertical[row] = slices.passive_horizontal[row] = 0.0
    return row


@inline
def add_line_loads(problem: Problem, trial: Trial) -> None:
    """Each line load that stands on the mass, its ends included, counts once."""
    mass, slices, tolerance = trial.mass, trial.slices, problem.setup.tolerance
    for number in range(len(problem.line_loads)):
        load = problem.line_loads[number]
        if mass.exit_x - tolerance <= load.x <= mass.entry_x + 1e-3 * tolerance:
            row = add_point_row(trial, min(max(load.x, mass.exit_x), mass.entry_x))
            slices.vertical[row], slices.horizontal[row] = load.vertical, load.horizontal
            slices.moment[row] = -load.horizontal * (load.y - slices.y[row])
