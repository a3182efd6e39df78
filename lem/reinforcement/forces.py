"""The force that each crossed layer gives at the current F."""

from lem.geometry.flat import Layer, Problem
from lem.geometry.trial import Crossing, Trial
from lem.kernels.jit import Kernel, inline

RUPTURE, PULLOUT, HEAD = range(3)
LIMIT_NAMES = ("rupture", "pullout", "head")


@Kernel
def apply_forces(problem: Problem, trial: Trial) -> int:
    """Load the row of each crossing with the limit that governs at k = 1/F, as `fixed + k over_f`."""
    slices, k = trial.slices, trial.mobilised
    for number in range(trial.crossing_count):
        crossing = trial.crossings[number]
        layer, row = problem.layers[crossing.layer], crossing.row
        crossing.limit, fixed, over_f = governing_limit(layer, crossing, k)
        crossing.force, crossing.mobilised = fixed + over_f, fixed + k * over_f
        along_x, along_y = (slices.cos[row], slices.sin[row]) if layer.tangent else (crossing.along_x, crossing.along_y)
        slices.vertical[row], slices.horizontal[row] = -fixed * along_y, -fixed * along_x
        slices.passive_vertical[row], slices.passive_horizontal[row] = -over_f * along_y, -over_f * along_x
    return 0


@inline
def governing_limit(layer: Layer, crossing: Crossing, k: float) -> tuple[int, float, float]:
    """The least of the three limits at k: its code, the part that is not divided by F, and the part that is."""
    k = min(max(k, 1e-9), 1e9)
    steel_share, bond_share = k if layer.strength_over_f else 1.0, k if layer.bond_over_f else 1.0
    limit, steel, bond = RUPTURE, layer.rupture, 0.0
    if not layer.anchored and crossing.bond_to_tail * bond_share < steel * steel_share:
        limit, steel, bond = PULLOUT, 0.0, crossing.bond_to_tail
    if layer.head * steel_share + crossing.bond_to_head * bond_share < steel * steel_share + bond * bond_share:
        limit, steel, bond = HEAD, layer.head, crossing.bond_to_head
    over_f = (steel if layer.strength_over_f else 0.0) + (bond if layer.bond_over_f else 0.0)
    return limit, steel + bond - over_f, over_f
