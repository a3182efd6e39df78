"""Whether the search misses, on 200 seeded random sections."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np

import lem
from benchmarks.random_sections import random_section
from benchmarks.scan import scan
from benchmarks.timing import Row

SECTIONS = 200


def circles() -> Iterator[Row]:
    above, drift = _on_every_section(_circle)
    yield _worst("Circle search above a scan of two million", above, 0.002)
    yield _worst("Bishop's critical circle at 1,000 slices", drift, 0.002)


def polylines() -> Iterator[Row]:
    above_effort, above_circle, drift = _on_every_section(_polyline)
    share, worst = np.mean(np.array(above_effort) <= 0.01), int(np.argmax(above_effort))
    against = f"worst {100 * above_effort[worst]:+.1f} %, section {worst}"
    yield Row(
        "Polylines within 1 % of 20 times the effort", f"{100 * share:.1f} %", against, "", "≥ 95 %", share >= 0.95
    )
    yield _worst("Polyline search above Spencer's circle", above_circle, 0.002)
    yield _worst("Spencer's critical surfaces at 1,000 slices", drift, 0.002)


def _on_every_section(measure: Callable[[int], tuple[float, ...]]) -> list[list[float]]:
    """One list for each figure that `measure` gives. A section to a process keeps every core busy."""
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        return [list(column) for column in zip(*pool.map(measure, range(SECTIONS)), strict=True)]


def _circle(seed: int) -> tuple[float, ...]:
    case = random_section(seed)
    result = lem.analyse(case, "bishop", threads=1)
    return _excess(result.fs, scan(case, 2_000_000)), _drift(result)


def _polyline(seed: int) -> tuple[float, ...]:
    case = random_section(seed)
    circle, polyline = (lem.analyse(case, "spencer", surface, threads=1) for surface in ("circle", "polyline"))
    thorough = lem.analyse(case.with_values({"analysis.effort": 20}), "spencer", "polyline", threads=1)
    print(f"section {seed}: {polyline.fs:.4f}, and {thorough.fs:.4f} with 20 times the effort", file=sys.stderr)
    return _excess(polyline.fs, thorough.fs), _excess(polyline.fs, circle.fs), max(_drift(circle), _drift(polyline))


def _drift(result: lem.Result) -> float:
    """How far F moves when the critical surface is given back with 1,000 slices."""
    surface = result.surface
    circle = (*surface.centre, surface.radius) if surface.centre and surface.radius else None
    try:
        fine = lem.analyse(
            result.case, result.method, circle=circle, polyline=None if circle else surface.points, slices=1000
        )
    except lem.NoSolutionError:
        return np.inf
    return abs(_excess(fine.fs, result.fs))


def _excess(value: float, reference: float) -> float:
    return (value - reference) / max(reference, 1e-3)


def _worst(name: str, shares: list[float], aim: float) -> Row:
    worst, beyond = int(np.argmax(shares)), sum(share > aim for share in shares)
    measured = f"worst {100 * shares[worst]:+.3f} %, section {worst}"
    return Row(name, measured, f"{beyond} of {len(shares)} beyond", "", f"≤ {100 * aim:g} %", beyond == 0)
