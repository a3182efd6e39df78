"""The figures of a check, by the kind of case."""

from matplotlib.figure import Figure

from lem.checking.checked import Checked
from lem.model.errors import CaseError
from lem.report.check_text import check_verdict
from lem.report.embankment_figures import embankment_figure, height_chart
from lem.report.slip_figure import slip_figure
from lem.report.wall_figures import wall_figure
from lem.search.analysis import least


def main_figure(checked: Checked) -> Figure:
    """The structure, with what governs it."""
    if checked._embankment:
        return embankment_figure(checked.case, checked._embankment, check_verdict(checked))
    if checked._wall:
        return wall_figure(checked.case, checked._wall, checked.rows, check_verdict(checked))
    lowest = least(checked.rows)
    if lowest is None:
        raise CaseError("plot: the case has no section to draw")
    return slip_figure(lowest, checked.rows, check_verdict(checked))


def chart(checked: Checked) -> Figure:
    """The second figure, where there is one."""
    if checked._embankment:
        return height_chart(checked.case, checked._embankment)
    raise CaseError("chart: only an embankment has one")
