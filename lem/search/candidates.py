"""Sets of solved trials, and the choice of those worth refining."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lem.kernels.records import Floats, Integers
from lem.search.compiled.batch import ENTRY_STATION, EXIT_STATION, MASS_DEPTH, VALUE
from lem.search.compiled.solve import REJECTED


@dataclass(frozen=True)
class Candidates:
    """Solved trials of one shape, best first. `family` numbers the kinds of seed, such as the guide touched."""

    points: Floats
    steps: Floats
    family: Integers
    outcomes: Floats

    @classmethod
    def ranked(cls, points: Floats, steps: Floats, family: Integers, outcomes: Floats) -> Self:
        """The solved ones among some trials."""
        values = outcomes[:, VALUE]
        order = np.argsort(values, kind="stable")[: np.count_nonzero(values < REJECTED)]
        return cls(points[order], steps[order], family[order], outcomes[order])

    def __len__(self) -> int:
        return len(self.points)

    def take(self, rows: Integers) -> "Candidates":
        """Some rows."""
        return Candidates(self.points[rows], self.steps[rows], self.family[rows], self.outcomes[rows])

    def first(self, count: int) -> "Candidates":
        """The best few."""
        return self.take(np.arange(min(count, len(self))))

    def joined(self, other: "Candidates") -> "Candidates":
        """These and some others, best first."""
        names = ("points", "steps", "family", "outcomes")
        return Candidates.ranked(*(np.concatenate([getattr(self, name), getattr(other, name)]) for name in names))

    @property
    def values(self) -> Floats:
        """The objective of each."""
        return self.outcomes[:, VALUE]

    @property
    def sizes(self) -> Floats:
        """The length of ground that each mass covers."""
        sizes: Floats = np.maximum(self.outcomes[:, ENTRY_STATION] - self.outcomes[:, EXIT_STATION], 1e-12)
        return sizes

    def promising(self, count: int, fineness: float, each: int = 1) -> "Candidates":
        """The `count` best that lie apart, and besides them the best of each family and of each depth.

        Masses lie apart if they differ in family, or in an end or in depth by about 1/`fineness` of themselves.
        """
        scale = np.round(np.log2(self.sizes))
        depth = np.log2(np.maximum(self.outcomes[:, MASS_DEPTH], 1e-12))
        ends = self.outcomes[:, [EXIT_STATION, ENTRY_STATION]] * (fineness / 2**scale)[:, None]
        apart = _first_of_each(self.family, scale, *np.round(ends).T, np.round(depth * fineness / 2))
        chosen = np.arange(len(apart)) < count
        for kind in (self.family[apart], np.round(depth[apart])):
            order = np.argsort(kind.astype(np.int16), kind="stable")
            chosen[order[:each]] = True
            chosen[order[each:][kind[order[each:]] != kind[order[:-each]]]] = True
        return self.take(apart[chosen])


def _first_of_each(*keys: np.ndarray) -> Integers:
    """In order, the first row of each distinct combination of whole-numbered keys."""
    combined = np.zeros(len(keys[0]), np.int64)
    for key in keys:
        combined = combined * 1_000_003 + key.astype(np.int64)
    return np.sort(np.unique(combined, return_index=True)[1])
