"""The greatest horizontal force that any surface needs to reach a target F."""

import numpy as np

from lem.geometry.trial import address
from lem.model.case import Case
from lem.model.errors import NoSolutionError
from lem.search.compiled.required import required_force
from lem.search.critical import why_none
from lem.search.explorer import Explorer
from lem.search.reading import read_solution
from lem.search.results import RequiredForce, Solution
from lem.search.sliding import Sliding


def without_reinforcement(case: Case) -> Case:
    """The force that is sought takes the place of the case's own reinforcement."""
    return case.model_copy(update={"reinforcement": ()})


def force_rules(target: float) -> dict[str, float]:
    """The fields of a setup that make the force its objective."""
    return {"objective": address(required_force), "target": 1 / target}


def find_required_force(explorer: Explorer, method: str, kind: str, target: float) -> RequiredForce:
    """Search for the surface that needs most. The explorer must have `force_rules`."""
    exploration = explorer.explore(method, kind)
    if not exploration.minima:
        raise NoSolutionError(f"{method}, {kind}: no force gives F = {target:g}. {why_none(exploration.trials)}")
    worst = exploration.minima[0]
    solution = read_solution(worst.sliding, worst.parameters, kind)
    assert isinstance(solution, Solution)
    return read_required_force(worst.sliding, solution, target)


def read_required_force(sliding: Sliding, solution: Solution, target: float) -> RequiredForce:
    """K = 2T / (γ H²), with γ the mean unit weight of the mass and H the height of the slope."""
    slices, mesh = solution.slices, sliding.mesh
    x, y = mesh.frame.local(np.column_stack([slices.x, slices.y])).T
    unit_weight = slices.weight.sum() / (slices.width * (np.interp(x, *mesh.ground.points.T) - y)).sum()
    force = max(-solution.fs, 0.0)
    return RequiredForce(target, force, float(2 * force / (unit_weight * mesh.height**2)), solution.surface)
