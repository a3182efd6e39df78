"""Checks and designs of structures, against the time of a default search."""

from collections.abc import Iterator
from pathlib import Path

import lem
from benchmarks.problems import tables
from benchmarks.timing import Row, at_most, seconds

_CASES = Path(__file__).parent.parent / "cases" / "structures"


def measure() -> Iterator[Row]:
    plain, bank = lem.Case(**tables("A")), lem.load(_CASES / "embankment-steel-strips.toml")
    search = seconds(lambda: lem.analyse(plain, "bishop"))
    against, taken = f"a circle search on A, {1000 * search:.1f} ms", seconds(lambda: lem.check(bank))
    yield at_most("Embankment check, three heights", f"{1000 * taken:.0f} ms", against, taken / search, 10)
    depths = [0.2 + 0.4 * number for number in range(30)]
    wall = lem.load(_CASES / "wall-steel-strips.toml").with_values({"wall.layers.0.depths": depths})
    taken = seconds(lambda: lem.check(wall))
    yield at_most("Wall check, 30 layers, with slips", f"{1000 * taken:.0f} ms", against, taken / search, 30)
