"""Writing a case file, as a change to the text that the user wrote."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.items import AoT

from lem.io.case_file import parse_toml
from lem.model.case import Case


def case_text(case: Case) -> str:
    """A case as TOML."""
    return tomlkit.dumps({"format": case.format, **case.model_dump(mode="json", exclude_unset=True, exclude_none=True)})


def changed_text(text: str, changes: Mapping[str, Any]) -> str:
    """TOML with values set by path, or removed if they are empty lists. No comment is lost.

    Comments that stood in a table that is replaced are gathered at the end.
    """
    document = tomlkit.parse(text)
    for path, value in changes.items():
        table: Any = document
        *parents, last = path.split(".")
        for name in parents:
            table = table.setdefault(_as_written(table, name), tomlkit.table())
        key = _as_written(table, last)
        if value == []:
            table.pop(key, None)
        else:
            table[key] = (
                _tables(value)
                if isinstance(value, list) and isinstance(value[0], dict) and not _inline(table)
                else value
            )
    written = tomlkit.dumps(document).rstrip("\n") + "\n"
    lost = [comment for comment in dict.fromkeys(_comments(text)) if comment not in written]
    return written + ("\n# Comments from the tables that were replaced:\n" + "\n".join(lost) + "\n" if lost else "")


def relocated_files(text: str, source: Path, target: Path) -> dict[str, str]:
    """New values for the keys that name a file, if a case is to be written to another folder."""
    if source.resolve().parent == target.resolve().parent:
        return {}
    tables = {name.lower(): table for name, table in parse_toml(text).items() if isinstance(table, dict)}
    named = [(name, value) for name, table in tables.items() for key, value in table.items() if key.lower() == "file"]
    return {f"{name}.file": str((source.parent / value).resolve()) for name, value in named if isinstance(value, str)}


def _as_written(table: Mapping[str, Any], key: str) -> str:
    return next((name for name in table if name.strip().lower() == key), key)


def _inline(table: Any) -> bool:
    return isinstance(table, tomlkit.items.InlineTable)


def _tables(rows: list[dict[str, Any]]) -> AoT:
    tables = tomlkit.aot()
    for row in rows:
        table = tomlkit.table()
        for key, value in row.items():
            if isinstance(value, dict):
                table[key] = tomlkit.inline_table()
                table[key].update(value)
            else:
                table[key] = value
        tables.append(table)
    return tables


def _comments(text: str) -> list[str]:
    """From the first # of each line that is not inside quotes."""
    comments = []
    for line in text.splitlines():
        places = (index for index, character in enumerate(line) if character == "#")
        start = next((i for i in places if line[:i].count('"') % 2 == 0 and line[:i].count("'") % 2 == 0), None)
        comments += [] if start is None else [line[start:].rstrip()]
    return comments
