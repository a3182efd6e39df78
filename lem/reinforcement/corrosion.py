"""The loss of steel from each exposed face (Mitchell & Villet 1987, Chapter Six and Appendix B; FHWA GEC 11)."""

from lem.model.products import Product
from lem.model.units import System, metre

#: In µm a year: (early rate, years at it, later rate), for zinc and then for bare steel.
_RATES = {
    "normal": ((6, 2, 2), (45, 2, 9)),
    "high-resistivity": ((6, 2, 2), (45, 2, 6)),
    "saline": ((17, 3, 2), (80, 2, 12)),
    "wire": ((6.096, 2, 2.032), (18.3, 6, 9.144)),  # published in mils
    "wire-saturated": ((10, 3, 2), (24, 6, 9.144)),
    "wire-salted": ((17, 3, 2), (41, 6, 12)),
    "fhwa": ((15, 2, 4), (12, 0, 12)),
}


def steel_loss(product: Product, system: System) -> float:
    """The thickness lost from one face over the design life. Zinc goes first, and then steel at its later rate."""
    if product.design_life is None:
        return product.steel_loss or 0.0
    micron, life = 1e-6 * metre(system), product.design_life
    (zinc_early, zinc_years, zinc_later), (early, years, later) = _RATES[product.exposure or default_exposure(product)]
    if product.zinc == 0:
        return micron * (early * min(life, years) + later * max(life - years, 0))
    zinc = product.zinc / micron
    zinc_life = min(zinc / zinc_early, zinc_years) + max(zinc - zinc_early * zinc_years, 0) / zinc_later
    return micron * later * max(life - zinc_life, 0)


def default_exposure(product: Product) -> str:
    """The rates that apply if the product names none."""
    return "wire" if product.type == "welded-wire" else "normal"
