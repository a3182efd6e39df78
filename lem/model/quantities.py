"""What the declarations of the inputs say about them: their units, and the tables that they hold."""

from collections.abc import Iterator
from functools import cache
from typing import Any, get_args

from lem.model.base import Input, Measures
from lem.model.units import System, unit_of


@cache
def unit_of_key(table: type[Input], key: str, system: System) -> str:
    """The unit of a key, or nothing for a pure number or a word."""
    field = table.model_fields[key]
    marks = [part for part in _parts((field.annotation, *field.metadata)) if isinstance(part, Measures)]
    if marks and marks[0].dimension:
        return unit_of(marks[0].dimension, system)
    return "years" if key == "design_life" else ""


def tables_in(table: type[Input]) -> list[type[Input]]:
    """A kind of table, and every kind that it can hold."""
    parts = _parts(tuple(field.annotation for field in table.model_fields.values()))
    inner = [part for part in parts if isinstance(part, type) and issubclass(part, Input)]
    return list(dict.fromkeys([table, *(each for part in inner for each in tables_in(part))]))


def _parts(annotations: tuple[Any, ...]) -> Iterator[Any]:
    for annotation in annotations:
        yield annotation
        yield from _parts(get_args(annotation))
