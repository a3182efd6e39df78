"""The most that any reinforcement can do: the fill as a rigid footing (Rowe & Mylleville 1993, Eqs. 1 to 6)."""

from dataclasses import dataclass

from lem.bearing.rough_footing import PRANDTL, rough_footing
from lem.model.checks import ratio


@dataclass(frozen=True)
class FillOnClay:
    """An embankment and its clay, in design values."""

    height: float
    crest_width: float
    side_slope: float
    unit_weight: float
    surcharge: float
    strength: float
    gradient: float
    clay_depth: float

    @property
    def edge_height(self) -> float:
        """h = (2 + π) c₀ / γ, the height of fill at the footing's edge. A lower fill is a footing of its crest."""
        return min(PRANDTL * self.strength / self.unit_weight, self.height)

    @property
    def footing_width(self) -> float:
        """b = B + 2n (H − h)."""
        return self.crest_width + 2 * self.side_slope * (self.height - self.edge_height)


@dataclass(frozen=True)
class Footing:
    """The equivalent footing, with its capacity q_u and applied pressure q_a."""

    width: float
    edge_height: float
    depth: float
    nc: float
    side_surcharge: float
    capacity: float
    pressure: float

    @property
    def ratio(self) -> float:
        """q_u / q_a."""
        return ratio(self.capacity, self.pressure)


def equivalent_footing(fill: FillOnClay) -> Footing:
    """q_u = N_c c₀ + q_s, where q_s spreads the fill outside the footing over the reach x of the mechanism."""
    height, edge, run, weight = fill.height, fill.edge_height, fill.side_slope, fill.unit_weight
    width = max(fill.footing_width, 1e-9 * height)
    bearing = rough_footing(fill.strength, fill.gradient, width, fill.clay_depth)
    reach = bearing.depth
    side = run * weight * edge**2 / (2 * reach) if reach > run * edge else weight * (edge - reach / (2 * run))
    inside = weight * (height + edge) / 2
    pressure = inside + fill.crest_width / width * (weight * height + fill.surcharge - inside)
    return Footing(width, edge, reach, bearing.nc, side, bearing.pressure + side, pressure)
