"""The result that `lem.analyse` returns."""

from dataclasses import dataclass, field, fields
from os import PathLike
from typing import TYPE_CHECKING, Any, Self

from lem.report.slip_json import search_json
from lem.search.analysis import Row
from lem.search.outcome import Outcome

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Result(Outcome):
    """The analysis with the least factor of safety. `rows` holds every analysis that was run."""

    rows: tuple[Row, ...] = field(default=(), repr=False)

    @classmethod
    def _of(cls, least: Outcome, rows: tuple[Row, ...]) -> Self:
        return cls(**{each.name: getattr(least, each.name) for each in fields(Outcome)}, rows=rows)

    def plot(self, path: str | PathLike[str] | None = None) -> "Figure":
        """The figure of the section and its critical surface. With a path, it is saved as PNG, SVG or PDF."""
        from lem.report.figure_files import finish
        from lem.report.slip_figure import slip_figure

        return finish(slip_figure(self, self.rows), path)

    def to_dict(self) -> dict[str, Any]:
        """What `lem search --json` prints."""
        return search_json(self.case, self.rows)
