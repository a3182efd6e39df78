"""The two errors that lem raises on purpose."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class CaseError(ValueError):
    """Bad input. The message names the file, the key and the cause, one fault to a line."""


class NoSolutionError(RuntimeError):
    """The input is valid, but no surface has a factor of safety. The message says why."""


@contextmanager
def naming(source: str) -> Iterator[None]:
    """Put the name of the file in front of each line of a `CaseError` raised inside."""
    try:
        yield
    except CaseError as error:
        if not source or str(error).startswith(f"{source}: "):
            raise
        raise CaseError("\n".join(f"{source}: {line}" for line in str(error).splitlines())) from None


def suggest(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else all of them."""
    choices = list(known)
    nearest = get_close_matches(word[:100], choices, n=1, cutoff=0.6)
    if nearest:
        return f"did you mean '{nearest[0]}'?"
    return f"choose from {', '.join(choices)}" if choices else "none is defined"
