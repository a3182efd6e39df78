"""The methods by name: which surfaces each takes, and what it assumes. Nothing here loads a kernel."""

from collections.abc import Sequence
from dataclasses import dataclass

from lem.model.errors import CaseError


@dataclass(frozen=True)
class Method:
    """An equilibrium method. Its stage is the function named `kernel`, in the module of that name."""

    title: str
    kernel: str
    surfaces: tuple[str, ...]
    source: str
    assumption: str


METHODS = {
    "fellenius": Method(
        "Fellenius",
        "fellenius",
        ("circle",),
        "Fellenius (1936)",
        "Moment equilibrium, with no forces between slices: N′ = W cos α − u l.",
    ),
    "bishop": Method(
        "Bishop",
        "bishop",
        ("circle",),
        "Bishop (1955)",
        "Moment equilibrium, and vertical equilibrium of each slice, with no shear between slices.",
    ),
    "phan": Method(
        "Phan",
        "bishop",
        ("circle",),
        "derived from the account of Phan et al. (1979) in Mitchell & Villet (1987)",
        "Bishop's equilibrium, with F on the soil alone and fixed factors on rupture and pullout. The equation "
        "is derived, since the published one is lost.",
    ),
}
DEFAULT_PAIRS = (("bishop", "circle"),)


def pairs(methods: Sequence[str], surfaces: Sequence[str]) -> tuple[tuple[str, str], ...]:
    """The (method, surface) searches that a request stands for. Either list may be empty."""
    if not methods and not surfaces:
        return DEFAULT_PAIRS
    methods = methods or ["bishop"]
    surfaces = surfaces or ["circle"]
    chosen = tuple(dict.fromkeys((m, s) for s in surfaces for m in methods if s in METHODS[m].surfaces))
    for method in methods:
        for surface in surfaces:
            if all(method != m for m, _ in chosen) or all(surface != s for _, s in chosen):
                raise mismatch(method, surface)
    return chosen


def mismatch(method: str, surface: str) -> CaseError:
    """The error for a method and a surface that do not go together."""
    others = [name for name, known in METHODS.items() if surface in known.surfaces]
    return CaseError(
        f"method: {method} does not go with the surface {surface}. {method} takes "
        f"{', '.join(METHODS[method].surfaces)}; a {surface} takes {', '.join(others)}"
    )
