"""Ground and water lines from a table of points."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from lem.io.headings import length_of, mentions, role_of, unit_in, words_of
from lem.io.table_reader import Line, looks_numeric, read_numbers, read_sheets
from lem.io.table_rows import headings_and_rows, holds_points
from lem.model.base import Point
from lem.model.errors import CaseError, suggest
from lem.model.limits import MAX_VERTICES
from lem.model.units import System

_CHOOSE = "give the headings or numbers of the two to read, as columns = [2, 3] in a case or --columns 2 3 to import"


@dataclass(frozen=True)
class LineTable:
    """Rows of numbers, under headings if there are any."""

    name: str
    headings: Line | None
    rows: list[Line]

    @cached_property
    def numeric(self) -> list[int]:
        """The columns that hold any number."""
        return sorted({column for row in self.rows for column, cell in enumerate(row.cells) if looks_numeric(cell)})

    def heading(self, column: int) -> str:
        """The heading of a column, which may be empty."""
        return str(self.headings.cell(column)) if self.headings else ""

    def unit(self, column: int) -> str | None:
        """The unit that a column is marked with. Stations such as 1+250 are in metres, though headed as km."""
        marked = unit_in(self.heading(column))
        return "m" if marked == "km" and self._has_stations(column) else marked

    def with_role(self, role: str) -> list[int]:
        """The columns whose headings say that they hold this."""
        return [c for c in range(len(self.headings.cells) if self.headings else 0) if role_of(self.heading(c)) == role]

    def columns(self, line: str, named: Sequence[str | int] = ()) -> tuple[int, int]:
        """The columns of x and y for the "ground" or the "water"."""
        if named:
            x, y = map(self._named, named)
            return x, y
        if self.headings is None:
            if len(self.numeric) != 2:
                count = len(self.numeric)
                raise CaseError(
                    f"line {self.rows[0].number}: has {count} columns of numbers and no headings; {_CHOOSE}"
                )
            return self.numeric[0], self.numeric[1]
        for row in self.rows:
            if any(looks_numeric(cell) for cell in row.cells[len(self.headings.cells) :]):
                raise CaseError(f"line {row.number}: has more values than headings; is a comma also its decimal mark?")
        xs, ys = self.with_role("x"), (line == "water" and self.with_role("water")) or self.with_role("y")
        if line == "water" and not self.with_role("water"):
            for column in (column for column in self.numeric if mentions(self.heading(column), "water")):
                raise CaseError(f"line {self.headings.number}: '{self.heading(column)[:40]}' is not an elevation")
        if [words_of(self.heading(column))[:1] for column in ys] == [["y"]]:  # on a plan, y is no elevation
            ys += [
                column
                for column in self.numeric
                if column > ys[0] and column not in xs and not role_of(self.heading(column))
            ]
        xs, ys = ([c for c in found if c in self.numeric] or found for found in (xs, ys))
        for found, what in ((xs, "distance"), (ys, "elevation")):
            if len(found) != 1:
                listed = ", ".join(f"'{self.heading(c)[:30]}'" for c in found or self.numeric[:8])
                cause = f"any of {listed} could be the {what}" if found else f"none of {listed} is known as the {what}"
                raise CaseError(f"line {self.headings.number}: {cause}; {_CHOOSE}")
        return xs[0], ys[0]

    def points(
        self, columns: tuple[int, int], system: System, gaps: bool = False, otherwise: str | None = None
    ) -> list[Point]:
        """A line in the units of the case, from left to right.

        With `gaps`, rows with no elevation are passed over. `otherwise` is the unit if the headings name none.
        """
        rows = [row for row in self.rows if not gaps or str(row.cell(columns[1])).lower() not in ("", "-", "dry")]
        units = [self.unit(column) for column in columns]
        units[0] = units[0] or (units[1] if self._has_stations(columns[0]) else None)
        units = units if any(units) else [otherwise] * 2
        if len({length_of(unit, system) for unit in units}) > 1 and None in units and self.headings:
            raise CaseError(f"line {self.headings.number}: only one column has a unit; give that of the other too")
        along, up = (length_of(unit, system) for unit in units)
        points = [(x * along, y * up) for x, y in read_numbers(rows, list(columns))]
        if len(points) < 2:
            raise CaseError(f"column {columns[1] + 1} needs at least two points")
        sign = 1 if points[-1][0] >= points[0][0] else -1
        for row, (before, after) in zip(rows[1:], pairwise(points), strict=True):
            if sign * (after[0] - before[0]) < 0:
                raise CaseError(
                    f"line {row.number}: the distance turns back, from {before[0]:.10g} to {after[0]:.10g}; "
                    "the points must run from one end of the section to the other"
                )
        return points[::sign]

    def _has_stations(self, column: int) -> bool:
        return "+" in str(self.rows[0].cell(column))[1:]

    def _named(self, name: str | int) -> int:
        if isinstance(name, int):
            return name - 1
        headings = [str(cell).casefold() for cell in self.headings.cells] if self.headings else []
        if headings.count(name.strip().casefold()) != 1:
            raise CaseError(f"has no one column '{name}'; {suggest(name.casefold(), filter(None, headings))}")
        return headings.index(name.strip().casefold())


def read_tables(path: Path, named: Sequence[str | int] = (), sheet: str | None = None) -> list[LineTable]:
    """The sheets of a file that hold points, or the one that is asked for."""
    sheets = read_sheets(path, MAX_VERTICES)
    if sheet is not None:
        chosen = {name: lines for name, lines in sheets.items() if name.casefold() == sheet.casefold()}
        if not chosen:
            raise CaseError(f"has no sheet '{sheet}'; {suggest(sheet, filter(None, sheets))}")
        sheets = chosen
    with_points = {name: lines for name, lines in sheets.items() if holds_points(lines)}
    return [LineTable(name, *headings_and_rows(lines, named)) for name, lines in (with_points or sheets).items()]


def table_for(line: str, tables: list[LineTable]) -> LineTable:
    """Among several sheets, the one whose name says that it holds the "ground" or the "water"."""
    wet = [table for table in tables if role_of(table.name) == "water"]
    fitting = (wet if line == "water" else [table for table in tables if table not in wet]) or tables
    if len(fitting) > 1:
        names = ", ".join(f"'{table.name}'" for table in fitting[:8])
        raise CaseError(
            f"any of the sheets {names} could hold the {line}; name one, with the key sheet or with --sheet"
        )
    return fitting[0]


def read_line(path: Path, line: str, system: System, named: Sequence[str | int], sheet: str | None) -> list[Point]:
    """The "ground" or the "water" in a file. Beside the ground, the water need not be given in every row."""
    table = table_for(line, read_tables(path, named, sheet))
    return table.points(table.columns(line, named), system, gaps=line == "water" and len(table.numeric) > 2)
