"""Parting the headings and points of a sheet from its title, its comments and its closing notes."""

import re
from collections.abc import Sequence

from lem.io.headings import role_of, unit_in, words_of
from lem.io.table_reader import Line, looks_numeric
from lem.model.errors import CaseError
from lem.model.limits import MAX_VERTICES


def headings_and_rows(lines: list[Line], named: Sequence[str | int]) -> tuple[Line | None, list[Line]]:
    """The headings as one row, if there are any, and the rows of points. `named` are headings that must be there."""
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
    return headings, rows


def holds_points(lines: list[Line]) -> bool:
    """Whether a sheet has rows of numbers."""
    return sum(map(_is_data, lines[:300])) > 1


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
