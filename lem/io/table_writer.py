"""Writing tables as CSV or xlsx. Text stays text: no cell can become a formula."""

import csv
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from lem.io.text import check_not_input, check_writable, writing
from lem.model.errors import CaseError

Sheet = tuple[Sequence[str], Iterable[Sequence[Any]]]
_FORBIDDEN_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def check_table_path(path: Path) -> None:
    """Refuse a path that a table cannot be written to."""
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise CaseError(f"{path}: a table must be saved as .csv or .xlsx")
    check_writable(path)


def write_tables(path: Path, sheets: Mapping[str, Sheet], keep: Sequence[str] = ()) -> None:
    """One workbook; or one CSV file for each table, named after the first. None may replace a file to `keep`."""
    check_table_path(path)
    if path.suffix.lower() == ".xlsx":
        check_not_input(path, keep)
        _write_workbook(path, sheets)
        return
    paths = [path, *(path.with_stem(f"{path.stem}-{name}") for name in list(sheets)[1:])]
    for each in paths:
        check_not_input(each, keep)
    for each, (headings, rows) in zip(paths, sheets.values(), strict=True):
        with writing(each) as scratch, scratch.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(map(_for_csv, headings))
            writer.writerows(map(_for_csv, row) for row in rows)


def _for_csv(cell: Any) -> Any:
    """A spreadsheet runs text that starts like a formula, unless an apostrophe comes first."""
    if isinstance(cell, str):
        return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
    return "" if isinstance(cell, float) and math.isnan(cell) else cell


def _write_workbook(path: Path, sheets: Mapping[str, Sheet]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)

    def cell(sheet: Any, value: Any) -> Any:
        if isinstance(value, float) and not math.isfinite(value):
            return None if math.isnan(value) else "unbounded"
        if not isinstance(value, str) or not value:
            return value if value != "" else None
        text = WriteOnlyCell(sheet, _FORBIDDEN_IN_XML.sub(" ", value))
        text.data_type = "s"
        return text

    for name, (headings, rows) in sheets.items():
        sheet = book.create_sheet(name[:31])
        sheet.append([cell(sheet, heading) for heading in headings])
        for row in rows:
            sheet.append([cell(sheet, value) for value in row])
    with writing(path) as scratch:
        book.save(scratch)
