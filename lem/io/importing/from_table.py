"""A draft from a table of points: the ground, and the water if it is there."""

from collections.abc import Sequence
from pathlib import Path

from lem.io.headings import mentions, role_of
from lem.io.importing.draft import Draft
from lem.io.line_table import LineTable, read_tables, table_for
from lem.model.units import System, unit_of


def table_draft(path: Path, units: System | None, named: Sequence[str | int], sheet: str | None) -> Draft:
    """Without `units`, the case is in US units if the headings say feet or inches."""
    tables = read_tables(path, named, sheet)
    ground = table_for("ground", tables)
    columns = ground.columns("ground", named)
    marked = ground.unit(columns[0])
    system: System = units or ("US" if marked in ("ft", "inch", "yd") else "SI")
    draft = Draft(path.stem, system, ground=ground.points(columns, system), strata=[("soil", None)])
    if marked is None and units is None:
        draft.assumed.append(f"The headings name no unit, so lengths are in {unit_of('length', system)}. See --units.")
    draft.assumed.append(_read_from("ground", ground, columns))
    used = set(columns)
    wet = table_for("water", tables) if any(role_of(table.name) == "water" for table in tables) else ground
    if wet is not ground:
        draft.water = wet.points(wet.columns("water"), system, otherwise=marked)
        draft.assumed.append(_read_from("water", wet, wet.columns("water")))
    elif len(beside := [column for column in ground.with_role("water") if column in ground.numeric]) == 1:
        draft.water = ground.points((columns[0], beside[0]), system, gaps=True)
        draft.assumed.append(_read_from("water", ground, (columns[0], beside[0])))
        used.add(beside[0])
    for column in (column for column in ground.numeric if column not in used):
        dry = " The case has no water table." * (mentions(ground.heading(column), "water") and not draft.water)
        draft.left_out.append(f"Column {column + 1} '{ground.heading(column)}'.{dry}")
    return draft


def _read_from(line: str, table: LineTable, columns: tuple[int, int]) -> str:
    x, y = (f"'{table.heading(column)}'" if table.heading(column) else f"column {column + 1}" for column in columns)
    sheet = f", on sheet '{table.name}'" if table.name else ""
    return f"The {line} has its distance from {x} and its elevation from {y}{sheet}."
