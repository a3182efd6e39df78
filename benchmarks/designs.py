"""Designs against Jewell's chart layouts, and the time that one takes."""

import math
import time
from collections.abc import Iterator
from typing import Any

import lem
from benchmarks.peers import ask
from benchmarks.timing import Row, at_most

#: From Mitchell & Villet (1987), in SI: H, β, φ, γ, surcharge, design strength, lift, and the most lifts apart.
JEWELL = {
    "Netlon": (6.0, 70, 29.0, 19.0, 0, 16.5, 0.225, 4),
    "Newport 1": (9.0, 80, 32.8, 22.0, 0, 15.8, 0.3, 3),
    "Newport 2": (9.0, 80, 35.0, 22.0, 0, 18.9, 0.3, 3),
    "La Honda": (9.5, 48, 32.0, 19.0, 5, 5.6, 0.3, 3),
    "Brampton": (9.5, 45, 24.8, 22.0, 10, 32.0, 0.3, 4),
}


def jewell_slope(name: str, **limits: Any) -> lem.Case:
    """A slope on a firm base. Its values are already factored, so the target is 1."""
    height, angle, friction, weight, surcharge, strength, lift, widest = JEWELL[name]
    crest = height / math.tan(math.radians(angle))
    right = crest + 3 * height
    return lem.Case(
        title=name,
        soils={"fill": {"unit_weight": weight, "friction_angle": friction}},
        regions=[{"soil": "fill", "points": [(0, 0), (right, 0), (right, height), (crest, height)]}],
        loads=[{"x": (crest, right), "pressure": surcharge}] if surcharge else [],
        products={"grid": {"type": "geogrid", "strength": strength, "interaction": 0.8}},
        analysis={"required_fs": 1.0, "facing": True},
        design={"lift": lift, "max_spacing": widest * lift, **limits},
    )


def measure() -> Iterator[Row]:
    for name in JEWELL:
        found = lem.design(jewell_slope(name, zones=2))
        chart, quantity = found.to_dict()["baselines"][0], f"{found.quantity:.1f} m"
        saving = chart["saving"]
        against = "the chart's spacing fails the checks" if saving is None else f"chart {chart['quantity']:.1f} m"
        ratio = "" if saving is None else f"{100 * saving:.0f} % less"
        yield Row(f"Design, {name}, two zones", quantity, against, ratio, "15 % less", (saving or 0) >= 0.15)
        least = lem.analyse(found.case.with_values({"analysis.effort": 20})).fs
        yield Row("  F with 20 times the effort", f"{least:.4f}", "target 1", "", "≥ 0.995", least >= 0.995)
    start = time.perf_counter()
    layers = len(lem.design(jewell_slope("Newport 1").with_values({"products.grid.strength": 12.5})).layout)
    taken, peer = time.perf_counter() - start, ask("xslope", "circle", "A")["seconds"]
    yield at_most(f"Design of {layers} layers", f"{taken:.1f} s", f"one xslope search, {peer:.1f} s", taken / peer, 1)
