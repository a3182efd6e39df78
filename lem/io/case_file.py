"""Reading a case file."""

import tomllib
from pathlib import Path
from typing import Any

from lem.geometry.section import section_of
from lem.io.text import read_text
from lem.model.case import Case, has_section
from lem.model.errors import CaseError, naming
from lem.model.expansion import expanded


def read_case(path: Path) -> Case:
    """The case in a file, with its section checked."""
    with naming(str(path)):
        text = read_text(path)
        case = Case(**parse_toml(text))
        if has_section(case):
            section_of(expanded(case))
    case._source, case._text = str(path), text
    return case


def parse_toml(text: str) -> dict[str, Any]:
    """The tables of a TOML text."""
    try:
        tables = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise CaseError(f"is not valid TOML: {str(error)[:200]}{_quoted_line(text, str(error))}") from None
    if not tables:
        raise CaseError("is empty; `lem new slope FILE` writes a case to start from")
    return tables


def _quoted_line(text: str, message: str) -> str:
    number = message.rpartition("(at line ")[2].partition(",")[0]
    return f": {text.split(chr(10))[int(number) - 1].strip()[:80]}" if number.isdecimal() else ""
