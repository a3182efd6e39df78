"""Colours and sizes. Everything that colour tells is also told by hatching, line style or a label."""

from typing import Any

WIDTH = 9.0  # inches
FONT = 8.5
INK, GREY, WATER, POND = "#1a1a1a", "#666666", "#0072B2", "#d6eaf8"
CRITICAL, REINFORCEMENT, LOAD = "#D55E00", "#00543d", "#5b3a7a"
#: Okabe and Ito's colours, with a line style and a marker for each.
SERIES: tuple[dict[str, Any], ...] = tuple(
    {"color": colour, "linestyle": line, "marker": marker}
    for colour, line, marker in zip(
        ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#000000", "#E69F00", "#56B4E9"),
        ("-", "--", "-.", ":", (0, (6, 1, 1, 1, 1, 1)), (0, (8, 3)), (0, (2, 1))),
        "os^Dv<>",
        strict=True,
    )
)
_FILLS = ("#f3e5c0", "#d9cbb3", "#dfe8d0", "#e8d3cd", "#f5f0e1", "#cfd6d2", "#e2dcec")
_HATCHES = ("", "..", "//", "\\\\", "--", "||")


def soil_style(number: int, rock: bool) -> dict[str, Any]:
    """The fill of the soil with this number."""
    fill, hatch = ("#c4c4c4", "xx") if rock else (_FILLS[number % len(_FILLS)], _HATCHES[number % len(_HATCHES)])
    return {"facecolor": fill, "hatch": hatch, "edgecolor": "#a39c8c", "linewidth": 0.5}
