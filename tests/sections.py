"""Small cases for the tests, and ways to mirror, move and scan them."""

from pathlib import Path

import numpy as np

import lem

CASES = Path(__file__).parent.parent / "cases"
METHODS = ("fellenius", "bishop")

#: A 10 m slope at 2:1 and a 6 m vertical cut. Both slide to the left, from a toe at (20, 10).
SLOPE = [(0, 10), (20, 10), (40, 20), (70, 20)]
CUT = [(0, 10), (20, 10), (20, 16), (50, 16)]
#: Through SLOPE: out at x = 14.9, down to y = 7, in at x = 46.1.
CIRCLE = (26.0, 29.0, 22.0)
ROCK = {"impenetrable": True, "unit_weight": 24.0}


def soil(cohesion=10.0, friction_angle=25.0, unit_weight=19.0, **more):
    return {"cohesion": cohesion, "friction_angle": friction_angle, "unit_weight": unit_weight, **more}


def layered(ground, strata, **tables):
    """A case from (soil, bottom) pairs. The soils are named a, b, c and so on."""
    names = "abcdefgh"[: len(strata)]
    return lem.Case(
        soils={name: material for name, (material, _) in zip(names, strata, strict=True)},
        ground={"points": ground},
        strata=[{"soil": name, "bottom": bottom} for name, (_, bottom) in zip(names, strata, strict=True)],
        **tables,
    )


def uniform(ground=SLOPE, material=None, **tables):
    """One soil, named a, down to y = 0."""
    return layered(ground, [(material or soil(), 0.0)], **tables)


def drawn(regions, **tables):
    """A case from (soil, points) pairs. The soils are named a, b, c and so on."""
    names = "abcdefgh"[: len(regions)]
    return lem.Case(
        soils={name: material for name, (material, _) in zip(names, regions, strict=True)},
        regions=[{"soil": name, "points": points} for name, (_, points) in zip(names, regions, strict=True)],
        **tables,
    )


def level(elevation):
    """A level water table."""
    return {"table": [(-1000, elevation), (1000, elevation)]}


def nail(**changes):
    """A row from the face of SLOPE that CIRCLE crosses."""
    return {"start": (28, 14), "end": (52, 10), "strength": 150.0, **changes}


def busy():
    """SLOPE with one of every input, each of which bears on CIRCLE."""
    upper = soil(8, 28, 18, saturated_unit_weight=20, ru=0.15)
    lower = soil(15, 18, 19, cohesion_gradient=1.5, cohesion_datum=10)
    return layered(
        SLOPE,
        [(upper, [(0, 8), (70, 14)]), (lower, 0)],
        water={"table": [(0, 11), (24, 11), (45, 15), (70, 16)], "unit_weight": 10},
        loads=[{"x": (38, 43), "pressure": (10, 30)}, {"x": 41.5, "force": 40, "inclination": -20}],
        seismic={"kh": 0.08, "kv": 0.04},
        tension_crack={"depth": 1.5, "water_fill": 0.6},
        reinforcement=[
            nail(spacing=1.5, bond=40),
            nail(start=(32, 16), end=(47, 16), interface_friction_angle=10, adhesion=2, action="mixed"),
            nail(start=(24, 12), end=(55, 6), bond=30, head_strength=10, strength=900, action="active"),
        ],
    )


def transformed(case, sign=1, dx=0.0, dy=0.0):
    """The case with x replaced by sign · x + dx, and y by y + dy."""

    def move(value):
        """An x, a point, or a list of either."""
        return [point(each) if np.ndim(each) else sign * each + dx for each in value]

    def point(xy):
        return sign * xy[0] + dx, xy[1] + dy

    tables = case.model_dump(exclude_unset=True)
    for material in tables["soils"].values():
        if "cohesion_datum" in material:
            material["cohesion_datum"] += dy
    for region in tables.get("regions", ()):
        region["points"] = move(region["points"])
    for name, key in (("ground", "points"), ("water", "table")):
        if key in tables.get(name, {}):
            tables[name][key] = move(tables[name][key])[::sign]
    for stratum in tables.get("strata", ()):
        bottom = stratum["bottom"]
        stratum["bottom"] = move(bottom)[::sign] if np.ndim(bottom) else bottom + dy
    for load in tables.get("loads", ()):
        load["x"] = move(load["x"]) if np.ndim(load["x"]) else sign * load["x"] + dx
        if "inclination" in load:
            load["inclination"] *= sign
    for row in tables.get("reinforcement", ()):
        row["start"], row["end"] = point(row["start"]), point(row["end"])
    for key in {"entry", "exit"} & set(tables.get("analysis", ())):
        tables["analysis"][key] = move(tables["analysis"][key])
    return lem.Case(**tables)


def mirrored(case):
    return transformed(case, sign=-1)


def moved_circle(circle, sign=1, dx=0.0, dy=0.0):
    return sign * circle[0] + dx, circle[1] + dy, circle[2]


def through(exit_, entry, radius):
    """The circle of some radius that sags between two points, the left one first."""
    middle, run = np.add(exit_, entry) / 2, np.subtract(entry, exit_)
    rise = np.sqrt(radius**2 / (run @ run) - 0.25)
    return float(middle[0] - rise * run[1]), float(middle[1] + rise * run[0]), float(radius)


def solve(case, circle=CIRCLE, method="bishop", slices=1000):
    """The result for a given circle, with so many slices that their number does not matter."""
    return lem.analyse(case, method=method, surface="circle", circle=circle, slices=slices)


def search(case, method="bishop", **settings):
    return lem.analyse(case, method=method, surface="circle", **settings)


def circle_of(result):
    return (*result.surface.centre, result.surface.radius)


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def scan(case, ground, method="bishop", places=60, sags=16):
    """The least F among circles of many depths between every pair of many places on a ground line."""
    ground = np.array(ground, dtype=float)
    stations = np.append(0, np.cumsum(np.hypot(*np.diff(ground, axis=0).T)))
    along = np.union1d(np.linspace(0, stations[-1], places), stations)
    points = np.column_stack([np.interp(along, stations, column) for column in ground.T])
    left, right = (points[index] for index in np.triu_indices(len(points), 1))
    middle, run = (left + right) / 2, right - left
    circles = [
        np.column_stack([middle + run[:, ::-1] * (-1, 1) / (2 * np.tan(angle)), np.hypot(*run.T) / (2 * np.sin(angle))])
        for angle in np.radians(np.linspace(2, 80, sags))
    ]
    return np.nanmin(lem.evaluate(case, np.vstack(circles), method=method, threads=1))
