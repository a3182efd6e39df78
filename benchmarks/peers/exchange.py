"""What both drivers share. It runs in a peer's environment, so it needs only the standard library."""

import json
import sys
import time
from collections.abc import Callable
from itertools import cycle
from typing import Any

REQUEST: dict[str, Any] = json.loads(sys.argv[1])


def report_rate(solve: Callable[[list[float]], object]) -> None:
    """Solve the trial circles over and over for two seconds, and print how many were solved in each."""
    circles = cycle(REQUEST["circles"])
    solve(next(circles))
    count, start = 0, time.perf_counter()
    while (elapsed := time.perf_counter() - start) < 2:
        solve(next(circles))
        count += 1
    print(json.dumps({"rate": count / elapsed}))


def report_search(search: Callable[[], float]) -> None:
    """Run one search, and print its time and its least F."""
    start = time.perf_counter()
    least = search()
    print("\n" + json.dumps({"seconds": time.perf_counter() - start, "fs": least}))
