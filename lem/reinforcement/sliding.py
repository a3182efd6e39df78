"""Direct sliding: a base that lies along a sheet has the strength of the interface."""

from lem.geometry.flat import Layer, Problem
from lem.geometry.legs import elevation
from lem.geometry.trial import Piece, Trial
from lem.kernels.jit import inline


@inline
def slide_on_sheets(problem: Problem, trial: Trial, piece: Piece) -> None:
    """Weaken a straight piece of the base wherever it lies on a sheet."""
    for number in range(len(problem.layers)):
        layer = problem.layers[number]
        parallel = abs(piece.sin * layer.along_x - piece.cos * layer.along_y) < 0.02
        if parallel and layer.is_sheet and _lies_on(problem, trial, piece, layer):
            _weaken(trial, piece, layer)


@inline
def _lies_on(problem: Problem, trial: Trial, piece: Piece, layer: Layer) -> bool:
    for x in (piece.left, piece.right):
        off_line = (elevation(trial.path, piece.leg, x) - layer.y) * layer.along_x - (x - layer.x) * layer.along_y
        if abs(off_line) > problem.setup.touch:
            return False
    return True


@inline
def _weaken(trial: Trial, piece: Piece, layer: Layer) -> None:
    """A slice that reaches past the end of the sheet is weakened in proportion."""
    slices, tail = trial.slices, layer.x + layer.length * layer.along_x
    for row in range(piece.first_row, piece.first_row + piece.rows):
        left, right = slices.x[row] - slices.width[row] / 2, slices.x[row] + slices.width[row] / 2
        share = max(min(right, max(layer.x, tail)) - max(left, min(layer.x, tail)), 0.0) / slices.width[row]
        slices.friction[row] -= share * max(slices.friction[row] - layer.slide_friction, 0.0)
        slices.cohesion[row] -= share * max(slices.cohesion[row] - layer.slide_adhesion, 0.0)
