"""The height of face that each layer carries."""

from dataclasses import dataclass

from lem.model.products import Product
from lem.model.wall import WallLayers
from lem.walls.site import Site


@dataclass(frozen=True)
class Lift:
    """A layer, the height of face that it carries, and the depths at which the stress on that is taken."""

    depth: float
    group: WallLayers
    product: Product
    height: float
    stress_depths: tuple[float, ...]


def carried(
    depth: float, above: float | None, below: float | None, height: float, wrapped: bool, below_wraps: bool
) -> tuple[float, float]:
    """The top and bottom of the face that a layer carries, from the depths of its neighbours, if it has any."""
    top = 0.0 if above is None else above if wrapped else (above + depth) / 2
    return top, height if below is None else depth if below_wraps else (depth + below) / 2


def lifts(site: Site) -> list[Lift]:
    """From the top down. A layer carries the face half way to its neighbours, and the end ones reach the top and base.

    In NCHRP 290 a wrapped geotextile carries the lift above it, at the stress of its middle, and a wire mat at least
    that lift. The LRFD method takes the mean of the stresses at the top and bottom. Otherwise the stress is that at
    the layer, unless the layer is in the top quarter of what it carries.
    """
    wall, found = site.wall, []
    layers = wall.top_down
    for index, (depth, group) in enumerate(layers):
        product, last = site.case.products[group.product], index == len(layers) - 1
        previous, following = layers[index - 1][0] if index else None, None if last else layers[index + 1][0]
        wrapped = wall.method == "nchrp-290" and product.type == "geotextile"
        below_wraps = wrapped and not last and site.case.products[layers[index + 1][1].product].type == "geotextile"
        top, bottom = carried(depth, previous, following, wall.height, wrapped, below_wraps)
        height = bottom - top
        if group.lift:
            height, at = group.lift, (max(depth - group.lift / 2, 0.0) if wrapped else depth,)
        elif wall.method == "fhwa-lrfd":
            found.append(Lift(depth, group, product, height, (top, bottom)))
            continue
        else:
            at = ((top + bottom) / 2 if wrapped else max(depth, top + height / 4),)
            height = max(height, depth - (previous or 0.0)) if product.type == "welded-wire" else height
        found.append(Lift(depth, group, product, height, at))
    return found
