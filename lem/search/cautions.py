"""Warnings: what an engineer should know before trusting a result."""

from collections.abc import Iterator
from itertools import compress

import numpy as np
import shapely

from lem.geometry.section import section_of
from lem.model.case import Case, factors_of, is_limit_state, product_references, soil_references, unit
from lem.model.products import BARS
from lem.model.units import WATER_UNIT_WEIGHT
from lem.search.results import Solution
from lem.search.sliding import LEAST_M_ALPHA, Sliding

#: A surface within this share of the slope's height from a limit touches it.
_TOUCH = 2e-3
#: Interslice forces of a smaller slope than this, 2°, are all but level.
_LEVEL = 0.035


def limit_cautions(sliding: Sliding, solution: Solution) -> Iterator[str]:
    """The limits that the critical surface touches. A lower F may lie beyond each."""
    setup, surface, length = sliding.setup, solution.surface, unit(sliding.case, "length")
    near = _TOUCH * setup.height
    limits = {"exit": (setup.exit_from, setup.exit_to), "entry": (setup.entry_from, setup.entry_to)}
    for (name, (low, high)), station in zip(limits.items(), solution.stations, strict=True):
        if min(station, sliding.mesh.ground.length - station) < near:
            yield f"The critical surface's {name} touches the limit of the section, at its side. Widen the section."
        elif high > low and min(station - low, high - station) < near:
            yield f"The critical surface touches the {name} limit. A lower F may lie beyond it."
    if _clearance(sliding, solution) < near:
        yield "The critical surface touches the limit of the section, at its bottom. Deepen it, unless that is rock."
    if surface.depth < 1.02 * setup.min_depth:
        yield (
            f"The critical surface touches the limit on least depth ({setup.min_depth:.3g} {length}): it is a skin "
            "slip. Look at the other modes, or set min_depth."
        )
    if 0 < surface.points[-1][0] - surface.points[0][0] < 0.5 * surface.crack_depth:
        yield "The critical mass is a narrow slab in front of the tension crack. Look at the other modes too."
    if surface.depth > setup.max_depth - near:
        yield "The critical surface touches the limit max_depth. A lower F may lie deeper."
    if solution.m_alpha < 1.03 * LEAST_M_ALPHA:
        yield f"The critical surface touches the limit m_alpha = {LEAST_M_ALPHA}. Steeper exits were rejected."


def given_cautions(limited: Sliding, solution: Solution) -> Iterator[str]:
    """The rules of a search that a given surface breaks. It is solved all the same."""
    setup, (exit_, entry) = limited.setup, solution.stations
    near = _TOUCH * setup.height
    if solution.m_alpha < LEAST_M_ALPHA:
        yield f"m_alpha falls to {solution.m_alpha:.2f} on the passive side. Below {LEAST_M_ALPHA}, F is unreliable."
    if setup.crack_depth > solution.surface.depth:
        yield "The surface is nowhere as deep as the tension crack, so it was solved without one."
    ends_within = setup.exit_from - near <= exit_ <= setup.exit_to + near
    ends_within &= setup.entry_from - near <= entry <= setup.entry_to + near
    if not ends_within or not setup.min_depth - near <= solution.surface.depth <= setup.max_depth + near:
        yield "The given surface is outside the entry, exit or depth limits, which apply only to a search."


def polyline_cautions(solution: Solution, on_circles: float, full_equilibrium: bool) -> Iterator[str]:
    """How the critical polyline stands to the least F on circles."""
    sides = solution.interslice if full_equilibrium else None
    if solution.surface.radius:
        yield "No polyline was as low as the critical circle, so that is shown. To solve it again, give it as a circle."
    elif sides and np.abs(sides.shear).max() < _LEVEL * np.abs(sides.normal).max() and solution.fs < 0.97 * on_circles:
        yield (
            "The critical polyline balances with almost no shear between slices, so its F is about that of Janbu "
            f"uncorrected, and is likely too low. Circles give {on_circles:.3f}."
        )


def solution_cautions(case: Case, solution: Solution) -> Iterator[str]:
    """What is doubtful in the solution itself."""
    slices, surface = solution.slices, solution.surface
    if solution.doubtful_root:
        yield "Its root is ill-conditioned, very steep, or has shear that drives the slide. Compare other methods."
    if solution.fs == 0:
        soils = ", ".join(dict.fromkeys(slices.soil.tolist()))
        yield f"F is zero: the base, in {soils}, has no strength, or pore pressure has taken it all."
    negative = (slices.normal_force < -1e-9 * slices.weight.sum()) & (slices.friction_angle > 0)
    if negative.any() and solution.fs > 0:
        yield (
            f"The effective normal force is negative on {negative.sum()} of {len(slices)} slices, and is kept as "
            "it is. Near the crest this calls for a tension crack."
        )
    if surface.crack_depth > 0 and case.tension_crack and case.water and case.water.table:
        x, top = surface.entry
        level = np.interp(x, *np.array(case.water.table).T)
        filled = top - surface.crack_depth * (1 - case.tension_crack.water_fill)
        if filled + 0.01 * surface.crack_depth < level <= top:
            yield "The water table is above the water in the tension crack. Raise water_fill, unless the crack drains."


def case_cautions(case: Case) -> Iterator[str]:
    """Inputs that are valid, but probably not what was meant."""
    left, _, right, _ = section_of(case).bounds
    if case.water and (table := case.water.table) and (table[0][0] > left or table[-1][0] < right):
        yield (
            f"water.table spans x = {table[0][0]:g} to {table[-1][0]:g}, short of the section ({left:g} to "
            f"{right:g}). It was extended level to both sides."
        )
    for index, load in enumerate(case.loads):
        if min(load.span) < left or max(load.span) > right:
            yield f"loads.{index} reaches beyond the section. Only the part over the section acts."
    if case.analysis.facing and not case.reinforcement:
        yield "analysis.facing has no effect, since there is no reinforcement."
    for name in sorted(
        case.products.keys()
        - {name for _, name, _ in product_references(case)}
        - set(case.design.products if case.design else ())
    ):
        yield f"products.{name} is not used."
    yield from dict.fromkeys(_interface_cautions(case))
    factors = factors_of(case)
    if (
        is_limit_state(case)
        and max(factors.friction, factors.resistance) == 1
        and any(s.friction_angle for s in case.soils.values())
    ):
        yield "No partial factor bears on friction, and one on weight cancels in it. Check a set that has one too."
    used = {name for _, name in soil_references(case)}
    for name, soil in case.soils.items():
        if name not in used:
            yield f"soils.{name} is not used in the section."
        elif soil.weight and not (0.7 if case.units == "US" else 0) < soil.weight / WATER_UNIT_WEIGHT[case.units] < 4:
            yield f"soils.{name}.unit_weight is {soil.weight:g} {unit(case, 'unit weight')}. Check the units."


def _interface_cautions(case: Case) -> Iterator[str]:
    """Layers whose grip does not fit the soil just above their middle."""
    middles = np.array([np.add(row.start, row.end) / 2 for row in case.reinforcement]).reshape(-1, 2)
    for part in section_of(case).parts if len(middles) else ():
        soil, inside = case.soils[part.soil], shapely.contains_xy(part.polygon, middles[:, 0], middles[:, 1] + 1e-6)
        for row in compress(case.reinforcement, inside & (not soil.curved and not soil.impenetrable)):
            product = case.products[row.product] if row.product else None
            if product and soil.friction_angle == 0 and product.type not in BARS:
                yield (
                    f"products.{row.product} has no grip in {part.soil}, which has no friction. Use a row with "
                    "adhesion."
                )
            elif ((product or row).interface_friction_angle or 0) > soil.friction_angle:
                used = (
                    "The soil's was used instead." if product else "It was used as given, so pullout may be too high."
                )
                yield f"An interface_friction_angle is above the friction angle of {part.soil}. {used}"


def _clearance(sliding: Sliding, solution: Solution) -> float:
    """The least height of the surface above the bottom of the section, away from its ends."""
    mesh, surface = sliding.mesh, solution.surface
    points = mesh.frame.local(surface.points)[:: mesh.frame.sign]
    x = np.union1d(np.linspace(points[0, 0], points[-1, 0], 200)[2:-2], points[1:-1, 0])
    y = np.interp(x, *points.T)
    if surface.centre and surface.radius:
        centre_x, centre_y = mesh.frame.local(surface.centre)
        y = centre_y - np.sqrt(np.maximum(surface.radius**2 - (x - centre_x) ** 2, 0))
    return float((y - np.interp(x, *mesh.floor.T)).min())
