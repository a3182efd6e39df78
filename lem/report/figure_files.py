"""Saving a figure."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from lem.io.text import check_writable, writing
from lem.model.errors import CaseError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FORMATS = (".png", ".svg", ".pdf")


def check_figure_path(path: Path) -> None:
    """Refuse a path that a figure cannot be saved to."""
    if path.suffix.lower() not in _FORMATS:
        raise CaseError(f"{path}: a figure must be saved as {', '.join(_FORMATS)}")
    check_writable(path)


def finish(figure: "Figure", path: str | PathLike[str] | None) -> "Figure":
    """Save a figure if there is a path, and hand it on."""
    if path is not None:
        check_figure_path(Path(path))
        with writing(Path(path)) as scratch:
            figure.savefig(scratch, dpi=200)
    return figure
