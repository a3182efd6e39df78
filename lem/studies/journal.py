"""Results written as they come, so that a study can be stopped and taken up again.

The journal is a file of JSON lines. The first identifies the study, and each later one holds a batch of rows. A line
that a kill cut short is dropped.
"""

import hashlib
import json
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lem.model.errors import CaseError
from lem.studies.measure import Measure, Row
from lem.version import __version__


def fingerprint(measure: Measure, variants: list[list[Any]]) -> str:
    """What makes two studies the same: lem's version, the case, the measure and every variant."""
    content = (
        __version__,
        measure.case.model_dump(mode="json"),
        measure.by_check,
        measure.check_name,
        measure.paths,
        variants,
    )
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


class Journal:
    """The rows of one study that are done, by index."""

    def __init__(self, path: Path, identity: str) -> None:
        self.path, self.rows = path, dict[int, Row]()
        try:
            whole = self._read(identity) if path.exists() else 0
            self._file = path.open("ab")
            self._file.truncate(whole)
            if whole == 0:
                self._append({"study": identity})
        except OSError as error:
            raise CaseError(f"{path}: cannot be written: {error.strerror}") from None

    def add(self, indices: list[int], rows: list[Row]) -> None:
        """Record a batch."""
        self._append([[index, *vars(row).values()] for index, row in zip(indices, rows, strict=True)])

    def close(self) -> None:
        """Stop writing. The file stays until `discard`."""
        os.fsync(self._file.fileno())
        self._file.close()

    def discard(self) -> None:
        """Remove the file, once the results are safe elsewhere."""
        self.path.unlink(missing_ok=True)

    def _append(self, content: object) -> None:
        self._file.write(json.dumps(content).encode() + b"\n")
        self._file.flush()

    def _read(self, identity: str) -> int:
        """Load the rows, and give the length of the part of the file that is whole."""
        whole = 0
        for line, content in self._lines():
            if whole == 0 and content != {"study": identity}:
                raise CaseError(
                    f"{self.path}: holds an unfinished study, but the case or the study has changed since; "
                    "restore them, or start again with --force"
                )
            if whole:
                self.rows |= {index: Row(*values) for index, *values in content}
            whole += len(line)
        return whole

    def _lines(self) -> Iterator[tuple[bytes, Any]]:
        with self.path.open("rb") as file:
            for line in file:
                try:
                    content = json.loads(line)
                except ValueError:
                    return
                if line.endswith(b"\n"):
                    yield line, content
