"""The details of nailed cuts, infinite slopes and creeping slopes."""

from collections.abc import Iterator, Mapping
from typing import Any

from lem.model.case import Case, unit
from lem.report.content import Block
from lem.report.tables import figures


def value_blocks(case: Case, values: Mapping[str, Any]) -> Iterator[Block]:
    """What the table of checks does not show."""
    length = unit(case, "length")
    if nailed := values.get("nailed"):
        yield f"The local pressure on the facing is {figures(nailed['facing_pressure'], 3)} {unit(case, 'stress')}."
    if slope := values.get("infinite_slope"):
        yield f"Infinite slope: F = {slope['fs']:.3f} with the sheets, and {slope['fs_unreinforced']:.3f} without."
    if slide := values.get("creeping_slope"):
        spacing = (
            f" They may be up to {figures(slide['greatest_spacing'], 3)} {length} apart."
            if "greatest_spacing" in slide
            else ""
        )
        yield (
            f"Creeping slope: each dowel carries {figures(slide['shear'])} {unit(case, 'force')}, and the slide slows "
            f"to {slide['rate_ratio']:.3g} of its rate.{spacing}"
        )
