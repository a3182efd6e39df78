"""Ground and water lines from a table of points."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from lem.io.headings import length_of, mentions, role_of, unit_in, words_of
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
    rows: list[Line]

    @classmethod
    def of(cls, name: str, lines: list[Line], named: Sequence[str | int] = ()) -> "LineTable":
        """Part a sheet from its title, its comments and its closing notes."""
        headings, rows = _headed(lines, {each.casefold() for each in named if isinstance(each, str)})
        rows = [row for row in rows if not _is_remark(row) and (headings is None or row.cells != headings.cells)]
        while headings and rows and not re.search(r"\d", "".join(map(str, rows[0].cells))) and _goes_on(rows[0]):
            width, more = max(len(headings.cells), len(rows[0].cells)), rows.pop(0)
            headings = Line(headings.number, [f"{headings.cell(c)} {more.cell(c)}".strip() for c in range(width)])
        while rows and _is_closing_note(rows[-1]):
            rows.pop()
        for row in (row for row in rows[-3:] if {"total", "sum", "mean", "average"} & set(words_of(row.cells[0]))):
            raise CaseError(f"line {row.number}: '{str(row.cells[0])[:30]}' is no point of the line; remove it")
        if len(rows) > MAX_VERTICES:
            raise CaseError(f"has {len(rows):,} points; the limit is {MAX_VERTICES:,}")
        if len(rows) < 2:
            raise CaseError("needs at least two points")
        return cls(name, headings, rows)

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


def _headed(lines: list[Line], wanted: set[str]) -> tuple[Line | None, list[Line]]:
    """The row of headings, if there is one, and all below it."""
    top = next((n for n, line in enumerate(lines[:200]) if _is_heading(line, wanted)), None)
    if top is not None:
        while top + 1 < len(lines) and _is_heading(lines[top + 1], wanted):
            top += 1
        for line in (line for line in lines[:top] if _numbers(line) == len(_filled(line)) > 1):
            raise CaseError(f"line {line.number}: has numbers above the headings on line {lines[top].number}")
        return lines[top], lines[top + 1 :]
    first = next((n for n, line in enumerate(lines) if _is_data(line)), None)
    if first is None:
        raise CaseError("has no row with two numbers, a distance and an elevation")
    if first == 0:
        return None, lines
    above = lines[first - 1]
    headed = _filled(above) == _filled(lines[first]) and not (_is_remark(above) and not any(map(role_of, above.cells)))
    if _begins_with_number(above) or (headed and _numbers(above)):
        raise CaseError(f"line {above.number}: is neither a row of headings nor a whole point")
    return above if headed else None, lines[first:]


def _filled(line: Line) -> list[int]:
    return [column for column, cell in enumerate(line.cells) if cell != ""]


def _begins_with_number(line: Line) -> bool:
    return bool(re.match(r"[-+]?\.?\d", str(line.cells[_filled(line)[0]])))


def _goes_on(line: Line) -> bool:
    """Whether a row without digits is the rest of the headings, or their units."""
    return all(unit_in(cell) or role_of(cell) or not words_of(cell) for cell in line.cells)


def _is_closing_note(line: Line) -> bool:
    return len(_filled(line)) == 1 and not _begins_with_number(line) and bool(words_of(line.cells))


def _is_data(line: Line) -> bool:
    return _numbers(line) > 1 and not _is_remark(line)


def _is_heading(line: Line, wanted: set[str]) -> bool:
    if wanted:
        return wanted <= {str(cell).casefold() for cell in line.cells}
    roles = {role_of(cell) for cell in line.cells if isinstance(cell, str)}
    return not _numbers(line) and "x" in roles and bool(roles & {"y", "water"})
