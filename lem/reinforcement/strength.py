"""The tensile capacity of a product, new and at the end of its life."""

import math
from dataclasses import dataclass

from lem.model.products import BARS, POLYMERS, STRIPS, Product
from lem.model.units import System
from lem.reinforcement.corrosion import steel_loss

#: The allowable share of the yield stress, and the share of an anchor's shaft that its thread leaves.
ALLOWABLE, _THREADED = 0.55, 0.85


@dataclass(frozen=True)
class Capacity:
    """The force that one element may carry, or a unit width of sheet."""

    body: float
    connection: float


def capacity(product: Product, system: System, aged: bool, at_yield: bool = False) -> Capacity:
    """The capacity when new or, if `aged`, after corrosion. A polymer's reductions apply in both."""
    if product.type in POLYMERS:
        body = connection = _polymer_strength(product)
    else:
        gross, net = steel_areas(product, steel_loss(product, system) if aged else 0.0)
        if product.strength is None:
            stress = _working_stress(product, aged, at_yield)
            body, connection = stress * gross, stress * net
        else:
            new = steel_areas(product, 0.0)[0]
            body, connection = product.strength * gross / new, product.strength * net / new
    if product.head_strength is not None:
        connection = min(
            product.head_strength, connection if product.bolt_hole or product.type == "anchor" else math.inf
        )
    return Capacity(body, connection)


def steel_areas(product: Product, loss: float) -> tuple[float, float]:
    """The gross area, and the net area at the connection, after a `loss` from each face.

    A product that gives only its strength has no size, and counts as a unit area.
    """
    if product.type in STRIPS:
        thickness, width = max((product.thickness or 1.0) - 2 * loss, 0.0), product.width or 1.0
        return width * thickness, (width - (product.bolt_hole or 0.0)) * thickness
    diameter = product.bar_diameter if product.type in BARS else product.diameter
    area = math.pi / 4 * max((diameter or 1.0) - 2 * loss, 0.0) ** 2
    area *= (product.bars or 1) / (product.longitudinal_spacing or 1.0)
    return area, area * (_THREADED if product.type == "anchor" else 1.0)


def _working_stress(product: Product, aged: bool, at_yield: bool) -> float:
    """A nail works at its yield stress, as the nail methods have it. Other steel works at its allowable stress."""
    if at_yield and product.yield_stress:
        return product.yield_stress
    if aged and product.end_of_life_stress and not at_yield:
        return product.end_of_life_stress
    return product.allowable_stress or (product.yield_stress or 0.0) * (1.0 if product.type in BARS else ALLOWABLE)


def _polymer_strength(product: Product) -> float:
    reduction = product.creep_factor * product.damage_factor * product.durability_factor * product.safety_factor
    at_strain = (
        product.stiffness * product.allowable_strain if product.stiffness and product.allowable_strain else math.inf
    )
    return min((product.strength or 0.0) / reduction, at_strain)
