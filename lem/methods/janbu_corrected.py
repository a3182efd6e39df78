"""Janbu's method with his correction for the shear between slices (Janbu 1973)."""

import math

from lem.geometry.flat import Problem
from lem.geometry.legs import elevation
from lem.geometry.trial import Trial
from lem.kernels.jit import Kernel, call, inline


@Kernel
def janbu_corrected(problem: Problem, trial: Trial) -> int:
    """Janbu's F, times f₀ = 1 + b₁ [d/L − 1.4 (d/L)²], for a chord L and a greatest depth d below it."""
    slices = trial.slices
    frictional = cohesive = False
    for row in range(slices.count):
        frictional |= slices.friction[row] > 0
        cohesive |= slices.cohesion[row] * slices.width[row] > 1e-9 * slices.weight[row]
    b1 = 0.5 if frictional and cohesive else 0.31 if frictional else 0.69
    ratio = _depth_over_chord(trial)
    trial.correction = 1 + b1 * (ratio - 1.4 * ratio * ratio)
    return call(problem.setup.simpler, problem, trial)


@inline
def _depth_over_chord(trial: Trial) -> float:
    path, mass = trial.path, trial.mass
    run, rise = mass.entry_x - mass.exit_x, mass.entry_y - mass.exit_y
    square = run * run + rise * rise
    if path.curved:
        return (path.radius - math.sqrt(max(path.radius**2 - square / 4, 0.0))) / math.sqrt(square)
    deepest = 0.0
    for number in range(trial.piece_count):
        piece = trial.pieces[number]
        x, y = piece.left - mass.exit_x, elevation(path, piece.leg, piece.left) - mass.exit_y
        deepest = max(deepest, x * rise - y * run)
    return deepest / square
