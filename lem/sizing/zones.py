"""Zones of length. A profile gives each slot the index of its length, and its neighbours are a step away from it."""

from collections.abc import Iterator, Sequence
from itertools import groupby

Profile = tuple[int, ...]
#: A zone is split at these shares of its height, and the steps that its two parts may then take.
_SPLITS = (0.2, 0.4, 0.6, 0.8)
_STEPS = ((0, -1), (0, -2), (1, -1), (1, -2))


def neighbours(profile: Profile, sides: Sequence[int], zones: int, lengths: int) -> list[Profile]:
    """Profiles with a zone longer or shorter, a boundary moved, or a zone split. No face has more than `zones`."""
    found = dict.fromkeys(_changed(profile, sides))
    return [each for each in found if min(each) >= 0 and max(each) < lengths and _most_zones(each, sides) <= zones]


def _changed(profile: Profile, sides: Sequence[int]) -> Iterator[Profile]:
    def stepped(own: Profile, start: int, stop: int, step: int) -> Profile:
        return tuple(length + step * (start <= slot < stop) for slot, length in enumerate(own))

    start = 0
    for size in (len(list(run)) for _, run in groupby(zip(sides, profile, strict=True))):
        stop = start + size
        yield from (stepped(profile, start, stop, step) for step in (-1, 1, -2))
        if stop < len(profile) and sides[stop] == sides[start]:
            rise = profile[stop] - profile[start]
            for moved in (1, 2, 4):
                yield stepped(profile, max(stop - moved, start), stop, rise)
                yield stepped(profile, stop, stop + moved, -rise)
        for split in dict.fromkeys(start + round(share * size) for share in _SPLITS):
            for lower, upper in (*_STEPS, *(steps[::-1] for steps in _STEPS)):
                yield stepped(stepped(profile, start, split, lower), split, stop, upper)
        start = stop


def _most_zones(profile: Profile, sides: Sequence[int]) -> int:
    runs = [side for (side, _), _ in groupby(zip(sides, profile, strict=True))]
    return max(map(runs.count, runs))
