"""Reading a table of numbers from CSV or xlsx, as people save them. Nothing that is ambiguous is guessed."""

import csv
import io
import math
import re
import zipfile
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from lem.io.text import read_bytes, read_text
from lem.model.errors import CaseError
from lem.model.limits import MAX_FILE_BYTES

#: The rows allowed for titles, blanks and notes, and the columns that are read.
_SPARE_ROWS, _MOST_COLUMNS = 1000, 200
_PLAIN = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?")
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}([{groups}]\d{{3}})+(\{mark}\d*)?")
    for mark, groups in ((".", ", '"), (",", ". '"))
}
_UNCALCULATED = re.compile(rb'<c r="(\w+)"(?: s="\d+")?><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_STATION = re.compile(r"(?:(?:sta|ch)\.?\s*)?(-?)(\d+)\+(\d{2,3})([.,]\d*)?", re.IGNORECASE)


@dataclass(frozen=True)
class Line:
    """A row that is not blank, with its number in the file. Cells are trimmed text, or numbers from a workbook."""

    number: int
    cells: list[Any]
    semicolons: bool = False  # as programs write where the decimal mark is a comma

    def cell(self, column: int) -> Any:
        """A cell, which is empty if the row is short."""
        return self.cells[column] if column < len(self.cells) else ""


def read_sheets(path: Path, most_rows: int) -> dict[str, list[Line]]:
    """The lines of each sheet that has any, by its name. A CSV file is one sheet, with no name."""
    data = read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise CaseError("is an old .xls workbook; save it as .xlsx or CSV")
    sheets = (
        _workbook(data, most_rows)
        if data.startswith(b"PK\x03\x04")
        else {"": _delimited(read_text(path, words_matter=False), most_rows)}
    )
    sheets = {
        name: [line for line in lines if any(cell != "" for cell in line.cells)] for name, lines in sheets.items()
    }
    if not any(sheets.values()):
        raise CaseError("is empty")
    return {name: lines for name, lines in sheets.items() if lines}


def looks_numeric(cell: Any) -> bool:
    """Whether a cell is a number or a station, in any of the usual spellings."""
    if not isinstance(cell, str):
        return isinstance(cell, int | float) and not isinstance(cell, bool)
    return any(pattern.fullmatch(cell) for pattern in (_PLAIN, _STATION, *_GROUPED.values()))


def read_numbers(lines: list[Line], columns: list[int]) -> list[list[float]]:
    """The numbers in some columns. One decimal mark must serve them all."""
    texts = [(line.number, cell) for line in lines for column in columns if isinstance(cell := line.cell(column), str)]
    mark = _decimal_mark(texts, any(line.semicolons for line in lines[:1]))
    return [[_number(line, column, mark) for column in columns] for line in lines]


def _decimal_mark(texts: list[tuple[int, str]], semicolons: bool) -> str:
    """A cell such as 1,250 tells nothing. Any other with a comma or a point does."""
    telling: dict[str, tuple[int, str]] = {}
    for number, text in texts:
        marks = [mark for mark in ".," if mark in text]
        readings = [mark for mark in ".," if _read(text, mark) is not None] if marks else []
        if len(readings) == 1:
            telling.setdefault(readings[0], (number, text))
    if len(telling) == 2:
        (first, one), (second, other) = sorted(telling.values())
        raise CaseError(f"line {second}: '{other}' and '{one}' on line {first} have different decimal marks")
    whole = semicolons and any(text.isdecimal() for _, text in texts)
    for number, text in texts if not telling else ():
        if "," in text and looks_numeric(text):
            raise CaseError(
                f"line {number}: '{text}' could have a decimal comma or a thousands separator; write it with a point"
            )
        if whole and "." in text and looks_numeric(text):
            raise CaseError(
                f"line {number}: '{text}' could have a decimal point or a thousands separator; use a decimal comma"
            )
    return next(iter(telling), ".")


def _read(text: str, mark: str) -> float | None:
    other = "," if mark == "." else "."
    if station := _STATION.fullmatch(text):
        sign, whole, plus, fraction = station.groups()
        return None if other in (fraction or "") else float(f"{sign}{whole}{plus}.{(fraction or '')[1:]}0")
    if _PLAIN.fullmatch(text) and other not in text:
        return float(text.replace(",", "."))
    if _GROUPED[mark].fullmatch(text):
        return float(re.sub(f"[{other} ']", "", text).replace(",", "."))
    return None


def _number(line: Line, column: int, mark: str) -> float:
    cell = line.cell(column)
    value = _read(cell, mark) if isinstance(cell, str) else float(cell) if looks_numeric(cell) else None
    if value is None or not math.isfinite(value):
        cause = "is empty" if cell == "" else f"holds '{str(cell)[:40]}', which is not a number"
        raise CaseError(f"line {line.number}: column {column + 1} {cause}")
    return value


def _refuse_beyond(rows: int, most_rows: int) -> None:
    if rows > most_rows + _SPARE_ROWS:
        raise CaseError(f"has too many rows; the limit is {most_rows:,}")


def _tidy(cell: Any) -> Any:
    if cell is None or not isinstance(cell, str):
        return "" if cell is None else cell
    return re.sub("[\u00a0\u202f\u2009]", " ", cell).replace("\u2212", "-").replace("\u200b", "").strip().lstrip("'")


def _delimited(text: str, most_rows: int) -> list[Line]:
    """The delimiter is the first of tab, semicolon, bar and comma that most rows with digits have; or else spaces."""
    rows = text.split("\n")
    _refuse_beyond(len(rows) - rows.count(""), most_rows)
    sample = [re.sub(r'"[^"]*"', "0", row).strip(" ") for row in rows[-2000:] if re.search(r"\d", row)]
    delimiter = next((mark for mark in "\t;|," if sum(mark in row for row in sample) > len(sample) / 2), None)
    if (
        delimiter == ","
        and sum(bool(re.fullmatch(r"[-+\d]+(,\d+)? +[-+\d]+(,\d+)?", row)) for row in sample) > len(sample) / 2
    ):
        delimiter = None  # decimal commas, with spaces between
    if delimiter is None:
        return [
            Line(n, [_tidy(cell) for cell in re.findall(r'[^\s"]+(?:\s+[(\[][^)\]]*[)\]])?', row)])
            for n, row in enumerate(rows, 1)
        ]
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        return [Line(reader.line_num, [_tidy(cell) for cell in cells], delimiter == ";") for cells in reader]
    except csv.Error as error:
        raise CaseError(f"line {reader.line_num}: {error}") from None


def _workbook(data: bytes, most_rows: int) -> dict[str, list[Line]]:
    from openpyxl import load_workbook

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > 10 * MAX_FILE_BYTES:
            raise CaseError(f"unpacks to more than the limit of {10 * MAX_FILE_BYTES // 1_000_000} MB")
        for name in (name for name in archive.namelist() if "worksheets/" in name):
            if cell := _UNCALCULATED.search(archive.read(name)):
                raise CaseError(
                    f"cell {cell[1].decode()}: is a formula with no saved value; open the workbook and save it again"
                )
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = {}
        for sheet in (sheet for sheet in book.worksheets if sheet.sheet_state == "visible"):
            sheet.reset_dimensions()
            rows = (
                (n, row) for n, row in enumerate(sheet.iter_rows(values_only=True), 1) if row.count(None) < len(row)
            )
            kept = list(islice(rows, most_rows + _SPARE_ROWS + 1))
            _refuse_beyond(len(kept), most_rows)
            sheets[sheet.title] = [Line(n, [_tidy(cell) for cell in row[:_MOST_COLUMNS]]) for n, row in kept]
    except CaseError:
        raise
    except Exception as error:  # a damaged archive fails in many ways
        raise CaseError(f"is not a readable xlsx workbook: {str(error)[:100]}") from None
    return sheets
