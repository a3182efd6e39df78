"""Slip analyses of any case, and the checks that they give."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lem.embankments.assessment import beyond_bearing, footing_of
from lem.embankments.inputs import Design
from lem.model.case import Case
from lem.model.checks import Check
from lem.model.errors import CaseError, NoSolutionError
from lem.model.expansion import expanded
from lem.search.analysis import Row, run_analyses
from lem.search.given import Given
from lem.search.outcome import Outcome
from lem.search.results import Unsolved

#: The F that a slope must reach without partial factors, unless the case says otherwise.
DEFAULT_FS = 1.5


def slip_rows(case: Case, threads: int, given: Given | None = None, target: float | None = None) -> tuple[Row, ...]:
    """The analyses of a case, in short form or not. On an embankment, each is held against the bearing limit."""
    rows = run_analyses(expanded(case), threads, given, target)
    if case.embankment is None or given:
        return rows
    plain = case.model_copy(
        update=dict.fromkeys(("water", "seismic", "tension_crack")) | {"loads": (), "reinforcement": ()}
    )
    try:
        limit = footing_of(Design.of(plain, case.embankment.model_copy(update={"layers": ()}))).ratio
    except CaseError:
        return rows  # the limit is known only for undrained clay
    return tuple(
        replace(row, warnings=(beyond_bearing(row.fs, limit), *row.warnings))
        if isinstance(row, Outcome) and row.fs > limit
        else row
        for row in rows
    )


def slip_checks(rows: Sequence[Row], required: float, name: str = "slip") -> list[Check]:
    """One check for each row that was solved. If none was, there is nothing to pass on."""
    solved = [row for row in rows if isinstance(row, Outcome)]
    if not solved:
        raise no_solution(rows)
    return [Check(f"{name}: {row.method}, {row.surface.type}", row.fs, required, slip_working(row)) for row in solved]


def no_solution(rows: Sequence[Row]) -> NoSolutionError:
    """The error for analyses of which none was solved."""
    return NoSolutionError("\n".join(f"{row.method}: {row.reason}" for row in rows if isinstance(row, Unsolved)))


def slip_working(outcome: Outcome) -> str:
    """F from the sums of the slice table: moments on a circle, and otherwise horizontal forces."""
    tables = (outcome.slices, outcome.point_forces)
    column = {name: np.concatenate([table[name] for table in tables]) for name in tables[0].keys()}  # noqa: SIM118
    angle, friction = np.radians(column["base_angle"]), np.tan(np.radians(column["friction_angle"]))
    strength = column["cohesion"] * column["base_length"] + column["normal_force"] * friction
    if outcome.fs == 0:
        return "no positive F balances this surface"
    if outcome.surface.radius and not outcome.method.startswith("janbu"):
        along = column["vertical_load"] * np.sin(angle) + column["horizontal_load"] * np.cos(angle)
        sums = strength.sum(), (along + column["moment"] / outcome.surface.radius).sum()
        return f"Σ (c l + N′ tan φ) / Σ (V sin α + H cos α + M/R) = {sums[0]:.6g} / {sums[1]:.6g}"
    if (outcome.method, outcome.surface.type) == ("rigid-body", "log-spiral"):
        mobilised = column["shear_force"].sum()
        return f"Σ (c l + N′ tan φ) / Σ S, with S from moments about the pole = {strength.sum():.6g} / {mobilised:.6g}"
    normal = column["normal_force"] + column["pore_pressure"] * column["base_length"]
    sums = (strength * np.cos(angle)).sum(), (normal * np.sin(angle) + column["horizontal_load"]).sum()
    corrected = ("f₀ ", f"{outcome.fs * sums[1] / sums[0]:.4f} × ") if outcome.method == "janbu-corrected" else ("", "")
    return f"{corrected[0]}Σ (c l + N′ tan φ) cos α / Σ (N sin α + H) = {corrected[1]}{sums[0]:.6g} / {sums[1]:.6g}"
