"""Janbu's simplified method (Janbu 1954). On a plane, or a smooth two-part wedge, it is the rigid-body solution."""

from lem.geometry.flat import Problem
from lem.geometry.trial import Trial
from lem.kernels.jit import Kernel
from lem.methods.common import driven, intercept, why_unbounded
from lem.methods.simplified import solve_simplified


@Kernel
def janbu(problem: Problem, trial: Trial) -> int:
    """Horizontal equilibrium of the mass, with no shear between slices:

    F Σ (V tan α + H) = Σ [c b + (V − u b) tan φ] / (m_α cos α)
    """
    slices, terms = trial.slices, trial.terms
    driving = passive = resisting = weight = 0.0
    for row in range(slices.rows):
        secant, friction = 1 / slices.cos[row], slices.friction[row]
        tangent = slices.sin[row] * secant
        terms.first[row] = intercept(slices, row) + slices.vertical[row] * friction * secant
        terms.second[row] = slices.passive_vertical[row] * friction * secant
        driving += slices.vertical[row] * tangent + slices.horizontal[row]
        passive -= slices.passive_vertical[row] * tangent + slices.passive_horizontal[row]
        resisting += terms.first[row]
        weight += slices.weight[row]
    if not driven(driving, weight):
        return why_unbounded(trial)
    return solve_simplified(trial, driving, passive, (resisting + passive) / driving)
