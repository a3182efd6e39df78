"""The results of `lem search`, as tables and sentences."""

from collections.abc import Iterable, Iterator, Sequence
from textwrap import fill

from lem.model.base import Point
from lem.model.case import Case, unit
from lem.report.tables import Table, figures
from lem.search.analysis import Row, least
from lem.search.outcome import Outcome
from lem.search.results import Unsolved

_WIDTH = 110
_ON_FORCE = (
    "The required force replaces the case's reinforcement, acts a third of the way up the mass, and is not divided "
    "by F. K = 2T/(γH²), with γ the mean unit weight of the mass and H the height of the slope."
)


def search_text(case: Case, rows: Sequence[Row]) -> str:
    """Everything that `lem search` prints on standard output."""
    blocks = [case.title, rows_table(rows).as_text()]
    if lowest := least(rows):
        blocks += [verdict(lowest), *_details(lowest)]
    if needed := rows[0].required_force:
        blocks += [f"Horizontal force for F = {needed.target_fs:g}:\n{forces_table(case, rows).as_text()}"]
    if assumptions := all_assumptions(rows):
        blocks += [bullets("Assumptions", assumptions)]
    return "\n\n".join(block for block in blocks if block)


def rows_table(rows: Sequence[Row]) -> Table:
    """One line for each method and surface."""
    lowest, lines = least(rows), []
    for row in rows:
        counts = (f"{row.trials.solved:,}", f"{row.trials.tried - row.trials.solved:,}")
        if isinstance(row, Unsolved):
            lines.append((row.method, row.surface_type, "none", "-", "-", *counts, "no solution"))
            continue
        notes = ["least"] if row is lowest and len(rows) > 1 else []
        notes += [f"composite F = {row.composite_fs:.3f}"] if row.composite_fs is not None else []
        ends = (place(row.surface.entry), place(row.surface.exit))
        lines.append((row.method, row.surface.type, f"{row.fs:.3f}", *ends, *counts, ", ".join(notes)))
    return Table(("Method", "Surface", "F", "Entry", "Exit", "Solved", "Rejected", "Note"), lines)


def verdict(outcome: Outcome) -> str:
    """The least F in one sentence."""
    text = f"Least factor of safety: F = {outcome.fs:.3f} ({outcome.method}, {outcome.surface.type})"
    required = outcome.case.analysis.required_fs
    if required is None:
        return f"{text}."
    return f"{text}, which {'meets' if outcome.fs >= required else 'is BELOW'} the required {required:g}."


def forces_table(case: Case, rows: Sequence[Row]) -> Table:
    """The force that each method and surface needs."""
    lines = [
        (row.method, needed.surface.type, figures(needed.force), f"{needed.k:.4f}", *map(place, (s.entry, s.exit)))
        for row in rows
        if (needed := row.required_force)
        for s in [needed.surface]
    ]
    return Table(("Method", "Surface", f"Force ({unit(case, 'force per length')})", "K", "Entry", "Exit"), lines)


def modes_table(outcome: Outcome) -> Table:
    """The distinct modes of failure."""
    lines = [
        (str(number), f"{mode.fs:.3f}", place(s.entry), place(s.exit), figures(s.depth, 3), s.direction)
        for number, mode in enumerate(outcome.modes, start=1)
        for s in [mode.surface]
    ]
    return Table(("Mode", "F", "Entry", "Exit", f"Depth ({unit(outcome.case, 'length')})", "Slides"), lines)


def layers_table(outcome: Outcome) -> Table:
    """Each row of reinforcement, numbered as in the paths of the case."""
    per_run = unit(outcome.case, "force per length")
    lines = [
        (str(index), place(layer.point), figures(layer.force), figures(layer.mobilised), layer.limit or "not stretched")
        for index, layer in enumerate(outcome.reinforcement)
    ]
    return Table(("Layer", "Crosses at", f"Force ({per_run})", f"Mobilised ({per_run})", "Limit"), lines)


def describe_surface(outcome: Outcome) -> str:
    """The surface, with enough digits to solve it again."""
    surface = outcome.surface
    if surface.centre and surface.radius:
        return f"Circle: centre {place(surface.centre, 4)}, radius {surface.radius:.4f}."
    if surface.centre:
        return f"Spiral: pole {place(surface.centre, 4)}."
    return "Points: " + " ".join(f"{x:.4f},{y:.4f}" for x, y in surface.points)


def all_warnings(rows: Sequence[Row]) -> list[str]:
    """Each warning once. One that only some rows have is labelled with them."""
    owners: dict[str, list[str]] = {}
    for row in rows:
        kind = row.surface_type if isinstance(row, Unsolved) else row.surface.type
        for warning in [f"No solution. {row.reason}"] if isinstance(row, Unsolved) else row.warnings:
            owners.setdefault(warning, []).append(f"{row.method}, {kind}")
    return [text if len(who) == len(rows) else f"[{'; '.join(who)}] {text}" for text, who in owners.items()]


def all_assumptions(rows: Sequence[Row]) -> list[str]:
    """Each assumption once, with those of the methods first."""
    solved = [row.assumptions for row in rows if isinstance(row, Outcome)]
    on_force = [_ON_FORCE] if rows[0].required_force else []
    return list(dict.fromkeys([each[0] for each in solved] + [text for each in solved for text in each] + on_force))


def bullets(heading: str, items: Iterable[str]) -> str:
    """A list under a heading."""
    return "\n".join([heading, *(fill(item, _WIDTH, initial_indent="- ", subsequent_indent="  ") for item in items)])


def place(point: Point | None, decimals: int = 2) -> str:
    """A point as (x, y)."""
    if point is None:
        return "-"
    x, y = (round(value, decimals) + 0.0 for value in point)
    return f"({x:.{decimals}f}, {y:.{decimals}f})"


def _details(outcome: Outcome) -> Iterator[str]:
    yield fill(f"{describe_surface(outcome)} {len(outcome.slices)} slices.", _WIDTH)
    if outcome.reinforcement:
        yield layers_table(outcome).as_text()
    if len(outcome.modes) > 1:
        yield modes_table(outcome).as_text()
    if rejected := outcome.trials.rejected:
        yield fill("Rejected trials: " + ", ".join(f"{name} {n:,}" for name, n in rejected.items()) + ".", _WIDTH)
