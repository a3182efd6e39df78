"""Timing calls and whole processes, and the rows that a benchmark reports."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """One measurement, what it is compared with, and the aim."""

    name: str
    measured: str
    against: str
    ratio: str
    aim: str
    met: bool


def at_least(name: str, measured: str, against: str, ratio: float, aim: float) -> Row:
    return Row(name, measured, against, _times(ratio), f"≥ {aim:,g}", ratio >= aim)


def at_most(name: str, measured: str, against: str, ratio: float, aim: float) -> Row:
    return Row(name, measured, against, _times(ratio), f"≤ {aim:,g}", ratio <= aim)


def _times(ratio: float) -> str:
    return f"{ratio:,.0f}" if ratio >= 100 else f"{ratio:.4f}" if 0.98 < ratio < 1.02 else f"{ratio:.2f}"


def seconds(work: Callable[[], object], repeats: int = 7) -> float:
    """The median wall time of a call, after one call to warm it."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def speed_ratio(work: Callable[[], object], reference: Callable[[], object], repeats: int = 21) -> float:
    """How many times as fast one call is as another. They take turns, so that a drift in the machine cancels."""
    return statistics.median(seconds(reference, 1) / seconds(work, 1) for _ in range(repeats))


@dataclass(frozen=True)
class Process:
    """A finished process."""

    seconds: float
    megabytes: float
    output: str


#: A child's peak memory starts from its parent's, so a small process stands between this one and the command.
_WATCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.call(sys.argv[1:])
print()
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
sys.exit(status)
"""


def process(command: Sequence[str], **environment: str) -> Process:
    """Run a command to its end, and measure its wall time and peak memory."""
    watched, streams = (
        [sys.executable, "-c", _WATCHER, *command],
        {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT},
    )
    done = subprocess.run(watched, env=os.environ | environment, text=True, **streams)
    if done.returncode:
        raise RuntimeError(f"{' '.join(command)} failed:\n{done.stdout}")
    output, _, measured = done.stdout.rstrip().rpartition("\n")
    return Process(*map(float, measured.split()), output.rstrip())
