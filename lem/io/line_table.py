"""Ground and water lines from a table of points."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from lem.io.headings import length_of, role_of, unit_in, words_of
from lem.io.table_reader import Line, looks_numeric, read_numbers, read_sheets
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
    units: Line | None  # a row of units beneath the headings
    rows: list[Line]

    @classmethod
    def of(cls, name: str, lines: list[Line], named: Sequence[str | int] = ()) -> "LineTable":
        """Part a sheet from its title, its comments and its closing notes."""
        wanted = {str(each).casefold() for each in named if isinstance(each, str)}
        known = (n for n, line in enumerate(lines[:200]) if _is_heading(line, wanted))
        top = next(known, None)
        if top is None:
            first = next((n for n, line in enumerate(lines) if _is_data(line)), None)
            if first is None:
                raise CaseError("has no row with two numbers, a distance and an elevation")
            headed = (
                first > 0 and sum(cell != "" for cell in lines[first - 1].cells) > 1 and not _is_title(lines, first)
            )
            headings, rows = lines[first - 1] if headed else None, lines[first:]
            if (first > 0 and looks_numeric(lines[first - 1].cells[0])) or (headings and _numbers(headings)):
                raise CaseError(f"line {lines[first - 1].number}: is neither a row of headings nor a whole point")
        else:
            while top + 1 < len(lines) and _is_heading(lines[top + 1], wanted):
                top += 1
            headings, rows = lines[top], lines[top + 1 :]
            for line in (line for line in lines[:top] if _numbers(line) == sum(cell != "" for cell in line.cells) > 1):
                raise CaseError(f"line {line.number}: has numbers above the headings on line {headings.number}")
        rows = [row for row in rows if not _is_remark(row) and (headings is None or row.cells != headings.cells)]
        units = rows.pop(0) if rows and _is_units(rows[0]) else None
        while (
            rows
            and not _numbers(rows[-1])
            and sum(cell != "" for cell in rows[-1].cells) == 1
            and words_of(rows[-1].cells)
        ):
            rows.pop()
        if len(rows) > MAX_VERTICES:
            raise CaseError(f"has {len(rows):,} points; the limit is {MAX_VERTICES:,}")
        if len(rows) < 2:
            raise CaseError("needs at least two points")
        return cls(name, headings, units, rows)

    @cached_property
    def numeric(self) -> list[int]:
        """The columns that hold any number."""
        return sorted({column for row in self.rows for column, cell in enumerate(row.cells) if looks_numeric(cell)})

    def heading(self, column: int) -> str:
        """The heading of a column, which may be empty."""
        return str(self.headings.cell(column)) if self.headings else ""

    def unit(self, column: int) -> str | None:
        """The unit that a column is marked with."""
        return unit_in(self.heading(column)) or (unit_in(self.units.cell(column)) if self.units else None)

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
        xs, ys = ([c for c in found if c in self.numeric] or found for found in (xs, ys))
        for found, what in ((xs, "distance"), (ys, "elevation")):
            if len(found) != 1:
                listed = ", ".join(f"'{self.heading(c)[:30]}'" for c in found or self.numeric[:8])
                cause = f"any of {listed} could be the {what}" if found else f"none of {listed} is known as the {what}"
                raise CaseError(f"line {self.headings.number}: {cause}; {_CHOOSE}")
        return xs[0], ys[0]

    def points(self, columns: tuple[int, int], system: System, gaps: bool = False) -> list[Point]:
        """A line in the units of the case, from left to right. With `gaps`, rows with no elevation are passed over."""
        rows = [row for row in self.rows if row.cell(columns[1]) != ""] if gaps else self.rows
        units = [self.unit(column) for column in columns]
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

    def _named(self, name: str | int) -> int:
        if isinstance(name, int):
            return name - 1
        headings = [str(cell).casefold() for cell in self.headings.cells] if self.headings else []
        if headings.count(name.strip().casefold()) != 1:
            raise CaseError(f"has no one column '{name}'; {suggest(name.casefold(), filter(None, headings))}")
        return headings.index(name.strip().casefold())


def read_tables(path: Path, named: Sequence[str | int] = (), sheet: str | None = None) -> list[LineTable]:
    """The sheets of a file that hold points, or the one that is asked for."""
    sheets = read_sheets(path)
    if sheet is not None:
        chosen = {name: lines for name, lines in sheets.items() if name.casefold() == sheet.casefold()}
        if not chosen:
            raise CaseError(f"has no sheet '{sheet}'; {suggest(sheet, filter(None, sheets))}")
        sheets = chosen
    with_points = {name: lines for name, lines in sheets.items() if sum(map(_is_data, lines[:300])) > 1}
    return [LineTable.of(name, lines, named) for name, lines in (with_points or sheets).items()]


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


def _numbers(line: Line) -> int:
    return sum(map(looks_numeric, line.cells))


def _is_remark(line: Line) -> bool:
    """A line that is commented out. A spreadsheet's #N/A or #REF! is no comment."""
    return bool(re.match(r"//|#(?!\d+$|N/A|[A-Z/0]+[!?]|#+$)", str(line.cells[0])))


def _is_units(line: Line) -> bool:
    return not _numbers(line) and (any(map(unit_in, line.cells)) or not any(map(words_of, line.cells)))


def _is_data(line: Line) -> bool:
    return _numbers(line) > 1 and not _is_remark(line)


def _is_heading(line: Line, wanted: set[str]) -> bool:
    if wanted:
        return wanted <= {str(cell).casefold() for cell in line.cells}
    roles = {role_of(cell) for cell in line.cells if isinstance(cell, str)}
    return not _numbers(line) and "x" in roles and bool(roles & {"y", "water"})


def _is_title(lines: list[Line], first: int) -> bool:
    """Words above the numbers are a title unless there is one over each column."""
    above, below = lines[first - 1], lines[first]
    filled = [[column for column, cell in enumerate(line.cells) if cell != ""] for line in (above, below)]
    return filled[0] != filled[1] or (_is_remark(above) and not any(map(role_of, above.cells)))
