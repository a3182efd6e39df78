"""Seeded random sections: benches, dipping and thin weak layers, water, loads and reinforcement."""

from typing import Any

import numpy as np

import lem


def random_section(seed: int) -> lem.Case:
    rng = np.random.default_rng(seed)
    height = rng.uniform(6, 30)
    ground = _ground(rng, height)
    tables = {"ground": {"points": ground.tolist()}, **_strata(rng, ground, height)}
    (left, _), (right, _), crest = ground[0], ground[-1], ground[-2, 0]
    if rng.random() < 0.5:
        at_toe, inland = rng.uniform(-0.2, 0.15) * height, rng.uniform(0.2, 0.6) * height
        x = np.union1d(ground[:, 0], np.linspace(left, right, 5))
        level = np.minimum(np.interp(x, (0, right), (at_toe, inland)), np.maximum(np.interp(x, *ground.T), at_toe))
        tables["water"] = {"table": np.column_stack([x, level]).tolist()}
    if rng.random() < 0.5:
        start = crest + rng.uniform(0, 0.4) * height
        tables["loads"] = [{"x": [start, start + rng.uniform(0.2, 1) * height], "pressure": rng.uniform(5, 50)}]
    if rng.random() < 0.4:
        tables["reinforcement"] = _reinforcement(rng, ground, height)
    return lem.Case(title=f"Random section {seed}", **tables)


def _ground(rng: np.random.Generator, height: float) -> np.ndarray:
    points = [(-2 * height, 0.0), (0.0, 0.0)]
    for share in rng.dirichlet(np.full(rng.integers(1, 4), 4.0)):
        x, y = points[-1]
        x, y = x + share * height / np.tan(np.radians(rng.uniform(20, 70))), y + share * height
        points += [(x, y), (x + rng.uniform(0.1, 0.4) * height, y)]
    points[-1] = (points[-2][0] + 2.5 * height, points[-2][1])
    return np.array(points)


def _strata(rng: np.random.Generator, ground: np.ndarray, height: float) -> dict[str, Any]:
    def soil() -> dict[str, float]:
        cohesion = 0.0 if rng.random() < 0.1 else rng.uniform(0.3, 2) * height
        return {"unit_weight": rng.uniform(17, 22), "cohesion": cohesion, "friction_angle": rng.uniform(18, 38)}

    ends, middle = ground[[0, -1], 0], ground[-2, 0] / 2
    dip = np.tan(np.radians(rng.uniform(-5, 12))) * (rng.random() < 0.6)
    levels = np.sort(rng.choice(np.arange(-4, 8), rng.integers(0, 4), replace=False))[::-1] * height / 10
    layers = []
    for level in levels + rng.uniform(-0.02, 0.02) * height:
        layers.append((soil(), level))
        if rng.random() < 0.4:
            weak = {"unit_weight": 18.0, "cohesion": rng.uniform(0, 0.3) * height, "friction_angle": rng.uniform(8, 16)}
            layers.append((weak, level - rng.uniform(0.01, 0.05) * height))
    floor = -rng.uniform(0.6, 1) * height
    bottoms = [
        np.column_stack([ends, np.maximum(level + dip * (ends - middle), floor)]).tolist() for _, level in layers
    ]
    soils = [properties for properties, _ in layers] + [soil()]
    return {
        "soils": {f"soil{n}": properties for n, properties in enumerate(soils)},
        "strata": [{"soil": f"soil{n}", "bottom": bottom} for n, bottom in enumerate([*bottoms, floor])],
    }


def _reinforcement(rng: np.random.Generator, ground: np.ndarray, height: float) -> list[dict[str, Any]]:
    count, length = rng.integers(2, 11), rng.uniform(0.5, 1.1) * height
    dip, pullout = [(0.0, {"interface_friction_angle": 24.0}), (0.27, {"bond": 2 * height}), (0.0, {})][rng.integers(3)]
    common = {"strength": rng.uniform(0.3, 2) * height**2 / count, "action": rng.choice(["passive", "active", "mixed"])}
    levels = (np.arange(count) + 0.5) / count * height
    heads = zip(np.interp(levels, ground[1:-1, 1], ground[1:-1, 0]), levels, strict=True)
    return [{"start": (x, y), "end": (x + length, y - dip * length), **common, **pullout} for x, y in heads]
