"""Reliability studies of problem B, with every sample searched afresh."""

import sys
from collections.abc import Iterator
from statistics import mean

from benchmarks.peers import ask
from benchmarks.timing import Row, at_least, at_most, process

_STUDY = """
import time, lem
from benchmarks.problems import tables
random = [dict(path="soils.soil1.cohesion", distribution="lognormal", cov=0.3),
dict(path="soils.soil2.friction_angle", std=2)]
case = lem.Case(**tables("B"), random=random)
lem.reliability(case, 2, "bishop")
start = time.perf_counter()
lem.reliability(case, {}, "bishop")
print(time.perf_counter() - start)
"""


def measure() -> Iterator[Row]:
    peer = ask("xslope", "circle", "B")["seconds"]
    # The short study runs before and after the long one, so that a drift in the machine's speed cancels.
    runs = [process([sys.executable, "-c", _STUDY.format(count)]) for count in (2000, 2000, 20_000, 2000, 2000)]
    long = runs.pop(2)
    few, many = mean(float(run.output.split()[-1]) for run in runs), float(long.output.split()[-1])
    whole = mean(run.seconds for run in runs)
    yield at_least(
        "Samples of B in one xslope search", f"2,000 in {few:.1f} s", f"xslope {peer:.1f} s", 2000 * peer / few, 2000
    )
    yield at_most("Ten times the samples", f"{many:.0f} s", f"{few:.1f} s", many / few, 10)
    yield at_most("  with start-up", f"{long.seconds:.0f} s", f"{whole:.1f} s", long.seconds / whole, 10)
    yield Row("  its peak memory, in one process", f"{long.megabytes:.0f} MB", "", "", "< 500 MB", long.megabytes < 500)
