"""Spreading the rows of a batch over threads. Rows are independent, so results do not depend on the split."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import TypeVar

T = TypeVar("T")

#: More parts than threads, so that one slow part does not leave the other threads idle.
_PARTS_PER_THREAD = 4


def available_threads() -> int:
    """The number of processors that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def over_rows(work: Callable[[slice], T], rows: int, threads: int, least: int, most: int) -> list[T]:
    """Run `work` on consecutive parts of `rows`, each of `least` to `most` rows."""
    size = most if threads == 1 else min(max(-(-rows // (threads * _PARTS_PER_THREAD)), least), most)
    parts = [slice(start, min(start + size, rows)) for start in range(0, rows, size)]
    if threads == 1 or len(parts) <= 1:
        return [work(part) for part in parts]
    return list(_pool(threads, os.getpid()).map(work, parts))


@cache
def _pool(threads: int, process: int) -> ThreadPoolExecutor:
    """One pool for each process, since threads do not survive a fork."""
    return ThreadPoolExecutor(threads, thread_name_prefix="lem")
