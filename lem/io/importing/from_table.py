"""A draft from a table of points: the ground, and the water if it is there."""

from collections.abc import Sequence
from pathlib import Path

from lem.io.headings import role_of
from lem.io.importing.draft import Draft
from lem.io.line_table import read_tables, table_for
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
    used = set(columns)
    wet = table_for("water", tables) if any(role_of(table.name) == "water" for table in tables) else ground
    if wet is not ground:
        draft.water = wet.points(wet.columns("water"), system)
    elif len(beside := [column for column in ground.with_role("water") if column in ground.numeric]) == 1:
        draft.water = ground.points((columns[0], beside[0]), system, gaps=True)
        used.add(beside[0])
    draft.left_out += [f"Column {c + 1} '{ground.heading(c)}'." for c in ground.numeric if c not in used]
    return draft
