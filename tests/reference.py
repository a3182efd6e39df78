"""A slow solver for one circle, written from the textbook equations. It shares no code with lem.

The mass is cut into thousands of thin slices. Driving moments are taken about the centre, force by force, and F
is found by bisection. Fellenius is the plain N′ = W cos α − u l, which lem follows only where there is no pond.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

SLICES = 1500
HAIR = 1e-9
#: A circle this close to a layer only touches it, and a line load this close to the mass stands on it.
TOUCH = 1e-5
#: A circle that dips under a layer by no more than this share of the slope's height lies on it.
GRAZE = 1.000001e-4


def polygons(case):
    """Each polygon of the section, with its soil."""
    if case.regions:
        return [(shapely.Polygon(region.points), case.soils[region.soil]) for region in case.regions]

    def under(line):
        return shapely.Polygon([*line, (line[-1][0], -1e4), (line[0][0], -1e4)])

    ground = case.ground.points
    rest, found = under(ground), []
    for stratum in case.strata:
        line = stratum.bottom
        below = under(line if isinstance(line, tuple) else [(ground[0][0], line), (ground[-1][0], line)])
        found += [(part, case.soils[stratum.soil]) for part in shapely.get_parts(rest - below) if part.area > 0]
        rest = shapely.union_all([part for part in shapely.get_parts(rest & below) if part.area > 0])
    return found


def meetings(circle, line):
    """The points at which a polyline meets the lower half of a circle."""
    centre, points = np.array(circle[:2]), []
    for start, end in pairwise(np.array(line, dtype=float)):
        run, offset = end - start, start - centre
        a, b, c = run @ run, run @ offset, offset @ offset - circle[2] ** 2
        if a > 0 and b * b > a * c:
            shares = (-b + np.array([-1, 1]) * np.sqrt(b * b - a * c)) / a
            points += [start + share * run for share in shares if -HAIR <= share <= 1 + HAIR]
    return [point for point in points if point[1] <= centre[1] + HAIR]


class Section:
    """A case, mirrored if need be so that the mass slides to the left."""

    def __init__(self, case, direction="left"):
        self.case, self.flip = case, np.array([1.0 if direction == "left" else -1.0, 1.0])
        self.parts = [(shapely.transform(part, lambda xy: xy * self.flip), soil) for part, soil in polygons(case)]
        self.rings = [np.array(shapely.geometry.polygon.orient(part).exterior.coords) for part, _ in self.parts]
        self.table = None
        if case.water and case.water.table:
            self.table = (np.array(case.water.table) * self.flip)[:: int(self.flip[0])]
        self.water_weight = (case.water and case.water.unit_weight) or {"SI": 9.81, "US": 62.4}[case.units]
        self.corners = np.unique(np.vstack(self.rings)[:, 0])
        sides = np.column_stack([self.corners[:-1] + HAIR, self.corners[1:] - HAIR]).ravel()
        self.ground = np.column_stack([np.repeat(self.corners, 2)[1:-1], self.top(sides)])

    @staticmethod
    def edges(ring, x):
        """For each x and edge: its elevation, and 1 for a roof, −1 for a floor or 0 if it is not above or below."""
        (x0, y0), (x1, y1), x = ring[:-1].T, ring[1:].T, x[:, None]
        return y0 + (y1 - y0) * (x - x0) / np.where(x1 == x0, 1, x1 - x0), 1.0 * (x < x0) - (x < x1)

    def top(self, x):
        levels = [np.where(side > 0, y, -np.inf) for y, side in (self.edges(ring, x) for ring in self.rings)]
        return np.hstack(levels).max(axis=1)

    def water(self, x):
        return np.full(len(x), -1e4) if self.table is None else np.interp(x, *self.table.T)

    def column(self, x, base):
        """The weight of soil above each point, and its first moment about y = 0."""
        weight, moment = np.zeros(len(x)), np.zeros(len(x))
        for ring, (_, soil) in zip(self.rings, self.parts, strict=True):
            y, side = self.edges(ring, x)
            dry = soil.unit_weight or 0.0
            wet = soil.saturated_unit_weight or dry
            for gamma, level in ((wet, base), (dry - wet, np.maximum(base, self.water(x)))):
                clipped = np.maximum(y, level[:, None])
                weight += gamma * (side * clipped).sum(axis=1)
                moment += gamma * (side * clipped**2).sum(axis=1) / 2
        return weight, moment

    def soil(self, x, y):
        """c, tan φ and u at each point. They are NaN outside the section and in rock."""
        cohesion, friction, ru = np.full((3, len(x)), np.nan)
        for part, soil in self.parts:
            inside = shapely.intersects_xy(part, x, y + HAIR) & (not soil.impenetrable)
            depth = np.maximum((soil.cohesion_datum or 0.0) - y[inside], 0)
            cohesion[inside] = np.maximum(soil.cohesion + soil.cohesion_gradient * depth, 0)
            friction[inside], ru[inside] = np.tan(np.radians(soil.friction_angle)), soil.ru
        head = self.water(x) - y
        if self.case.water and self.case.water.seepage_correction:
            slope = (self.water(x + 1e-6) - self.water(x - 1e-6)) / 2e-6
            head = np.where(self.water(x) > self.top(x), head, head / (1 + slope**2))
        return cohesion, friction, np.maximum(self.water_weight * head, ru * self.column(x, y)[0])


def arc(circle, x):
    return circle[1] - np.sqrt(np.maximum(circle[2] ** 2 - (x - circle[0]) ** 2, 0))


def stretches(section, circle, lowered=0.0):
    """The ranges of x, from uphill, in which the circle is under the ground lowered by some depth."""
    low, high = max(circle[0] - circle[2], section.corners[0]), min(circle[0] + circle[2], section.corners[-1])
    cuts = np.unique([low, high, *(x for x, _ in meetings(circle, section.ground - (0, lowered)))])
    found = []
    for left, right in pairwise(cuts):
        middle = np.array([(left + right) / 2])
        if right - left > 1e-6 and arc(circle, middle) < section.top(middle) - lowered:
            found.append((left, right))
    return found[::-1]


def ends(section, circle):
    """The x of the exit and of the entry, and the height of the crack. None if either end is buried."""
    depth = section.case.tension_crack.depth if section.case.tension_crack else 0.0
    deep = stretches(section, circle, depth)
    if not deep:
        return None
    entry = deep[0][1]
    exit_ = next(left for left, _ in stretches(section, circle) if left < entry)
    beyond = np.array([exit_ - 1e-7, entry + 1e-7])
    cover = section.top(beyond) - arc(circle, np.array([exit_, entry]))
    if not np.isfinite(cover).all() or cover[0] > 1e-4 or cover[1] > depth + 1e-4:
        return None
    return exit_, entry, float(np.clip(cover[1], 0, depth))


def pond_forces(section, circle, edges, crack):
    """Water on the ground over each slice, and on vertical faces: (slice, x, y, rightward, downward)."""
    x, width = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    top = section.top(x)
    pressure = section.water_weight * np.maximum(section.water(x) - top, 0)
    rise = 2 * (section.top(x + width / 4) - section.top(x - width / 4))
    forces = [(x, top, pressure * rise, pressure * width)]

    def press(place, bottom, summit, level, sense):
        step = (summit - bottom) / 1000
        y = bottom + step * (np.arange(1000) + 0.5)
        forces.append((place + 0 * y, y, sense * section.water_weight * np.maximum(level - y, 0) * step, 0 * y))

    for (x0, y0), (x1, y1) in pairwise(section.ground):
        if x0 == x1 and abs(y1 - y0) > 1e-6 and edges[0] - 1e-7 <= x0 <= edges[-1] + 1e-7:
            sense, bottom = np.sign(y1 - y0), max(min(y0, y1), arc(circle, x0))
            press(x0, bottom, max(y0, y1, bottom), section.water(np.array([x0 - sense * 1e-7]))[0], sense)
    if crack:
        foot, at_crack = arc(circle, edges[-1]), edges[-1:] - 1e-7
        level = foot + min(section.case.tension_crack.depth * section.case.tension_crack.water_fill, crack)
        if section.water(at_crack) > section.top(at_crack):
            level = section.water(at_crack)[0]
        press(edges[-1], foot, foot + crack, level, -1)
    return [np.concatenate(column) for column in zip(*forces, strict=True)]


def bond(section, row, start, end):
    """The pullout resistance of one element between two points."""
    x, y = (start + np.outer((np.arange(2000) + 0.5) / 2000, end - start)).T
    pore_pressure = section.soil(x, y)[2]
    rate = row.bond
    if rate is None:
        pond = section.water_weight * np.maximum(section.water(x) - section.top(x), 0)
        stress = np.maximum(section.column(x, y)[0] + pond - pore_pressure, 0)
        rate = 2 * ((row.adhesion or 0.0) + stress * np.tan(np.radians(row.interface_friction_angle or 0.0)))
    return np.where(np.isnan(pore_pressure), 0.0, rate).mean() * np.hypot(*(end - start))


@dataclass
class Pull:
    """A row of reinforcement where the sliding mass stretches it."""

    row: object
    point: np.ndarray
    direction: np.ndarray
    to_head: float
    to_tail: float

    def force(self, on_steel, on_bond):
        row = self.row
        limits = [row.strength / on_steel]
        if row.head_strength is not None:
            limits.append(row.head_strength / on_steel + self.to_head / on_bond)
        if (row.bond, row.interface_friction_angle, row.adhesion) != (None, None, None):
            limits.append(self.to_tail / on_bond)
        return min(limits) / row.spacing


def pulls(section, circle, exit_, entry):
    height = np.ptp(np.array(section.ground)[:, 1])
    for row in section.case.reinforcement:
        head, tail = np.array(row.start) * section.flip, np.array(row.end) * section.flip
        if shapely.LineString([head, tail]).distance(shapely.Point(circle[:2])) > circle[2] - GRAZE * height:
            continue
        for point in meetings(circle, [head, tail]):
            outward = (point - circle[:2]) / circle[2]
            uphill, along = np.array([-outward[1], outward[0]]), (tail - head) / np.hypot(*(tail - head))
            along *= np.sign(along @ outward)
            if exit_ - HAIR <= point[0] <= entry + HAIR and along @ uphill > 0:
                bonds = bond(section, row, head, point), bond(section, row, point, tail)
                yield Pull(row, point, uphill if row.direction == "tangent" else along, *bonds)


def factor_of_safety(case, circle, method, direction="left", span=None):
    """F of a circle, or NaN if it has none. `span` gives the x of both ends, in place of finding them."""
    section = Section(case, direction)
    circle = xc, yc, radius = circle[0] * section.flip[0], circle[1], circle[2]
    found = (*sorted(np.array(span) * section.flip[0]), 0.0) if span else ends(section, circle)
    if found is None:
        return np.nan
    exit_, entry, crack = found

    angles = np.linspace(*np.arcsin(np.clip((np.array([exit_, entry]) - xc) / radius, -1, 1)), SLICES + 1)
    breaks = [*section.corners, *(x for ring in section.rings for x, _ in meetings(circle, ring))]
    breaks += [x * section.flip[0] for load in case.loads for x in np.atleast_1d(load.x)]
    breaks += [] if section.table is None else list(section.table[:, 0])
    edges = np.union1d(xc + radius * np.sin(angles), [x for x in breaks if exit_ < x < entry])
    edges = edges[np.append(True, np.diff(edges) > 1e-7)]
    angles = np.arcsin(np.clip((edges - xc) / radius, -1, 1))
    alpha, width = (angles[1:] + angles[:-1]) / 2, np.diff(edges)
    x, length = xc + radius * np.sin(alpha), width / np.cos(alpha)
    y = arc(circle, x)
    cohesion, friction, pore_pressure = section.soil(x, y)
    if np.isnan(cohesion).any():
        return np.nan

    # Forces are (x, y, rightward, downward). The mass turns clockwise.
    stress, first_moment = section.column(x, y)
    kh, kv = (case.seismic.kh, case.seismic.kv) if case.seismic else (0.0, 0.0)
    weight, centroid = stress * width, np.divide(first_moment, stress, out=y.copy(), where=stress > 0)
    spread, points = [(x, centroid, -kh * weight, (1 + kv) * weight), pond_forces(section, circle, edges, crack)], []
    for load in case.loads:
        place = np.atleast_1d(load.x) * section.flip[0]
        if load.force is None:
            order = np.argsort(place)
            pressure = np.interp(x, place[order], np.broadcast_to(load.pressure, 2)[order], left=0, right=0)
            spread.append((x, y, 0 * x, pressure * width))
        else:
            sides, lean = place + np.array([-TOUCH, TOUCH]), np.radians(load.inclination)
            top = section.top(sides)
            if any(exit_ < side < entry for side in sides[top > top.max() - 1e-4]):
                points.append(
                    (*place, top.max(), section.flip[0] * load.force * np.sin(lean), load.force * np.cos(lean))
                )
    at_x, at_y, rightward, downward = (np.concatenate(column) for column in zip(*spread, strict=True))
    driving = np.sum(downward * (at_x - xc) + rightward * (at_y - yc))
    owner = np.clip(np.searchsorted(edges, at_x) - 1, 0, len(x) - 1)
    rightward, downward = np.bincount(owner, rightward), np.bincount(owner, downward)
    layers = list(pulls(section, circle, exit_, entry))

    def strength(f, sin, cos, tan_phi, adhesion, right, down):
        """c l + N′ tan φ, where `adhesion` is (c − u tan φ) l."""
        if method == "fellenius":
            return np.sum(adhesion + (down * cos + right * sin) * tan_phi)
        return np.sum((adhesion * cos + down * tan_phi) / (cos + sin * tan_phi / f))

    sin, cos, adhesion = np.sin(alpha), np.cos(alpha), (cohesion - pore_pressure * friction) * length

    def surplus(f):
        """The resisting moment less the driving moment, at a trial F."""
        forces = list(points)
        for layer in layers:
            factors = {"passive": (f, f), "active": (1, 1), "mixed": (1, f)}[layer.row.action]
            if method == "phan":
                factors = case.analysis.rupture_factor, case.analysis.pullout_factor
            forces.append((*layer.point, *(layer.force(*factors) * layer.direction * (1, -1))))
        total = strength(f, sin, cos, friction, adhesion, rightward, downward) * radius / f - driving
        for px, py, right, down in forces:
            tan_phi = friction[np.clip(np.searchsorted(edges, px) - 1, 0, len(x) - 1)]
            total += (
                strength(f, (px - xc) / radius, (yc - arc(circle, px)) / radius, tan_phi, 0, right, down) * radius / f
            )
            total -= down * (px - xc) + right * (py - yc)
        return total

    pole = 0.0 if method == "fellenius" else max(np.max(-np.tan(alpha) * friction), 0.0)
    return largest_root(surplus, pole)


def largest_root(function, pole):
    """Come down from a very large F until the function turns positive, then bisect."""
    high = pole + 1e4
    if function(high) > 0:
        return np.nan
    while function(low := pole + (high - pole) / 2) < 0:
        if (high := low) - pole < 1e-7:
            return np.nan if pole else 0.0
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) > 0 else (low, middle)
    return (low + high) / 2
