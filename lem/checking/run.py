"""Choosing the checks of a case."""

from dataclasses import replace
from typing import TypeVar

from lem.checking.checked import Checked
from lem.checking.nailed import check_nailed
from lem.checking.slips import DEFAULT_FS, slip_checks, slip_rows
from lem.checking.wall import check_wall
from lem.embankments.assessment import ASSUMPTIONS, assess, checks_alone, embankment_checks, embankment_warnings
from lem.model.case import Case, has_section, required_factor
from lem.model.embankment import Embankment
from lem.model.expansion import expanded
from lem.nails.closed_forms import creeping_slope, infinite_slope
from lem.search.analysis import all_assumptions, all_warnings, least
from lem.search.assumptions import factor_assumptions
from lem.search.cautions import case_cautions

AnyChecked = TypeVar("AnyChecked", bound=Checked)


def run_checks(case: Case, threads: int, brief: bool = False) -> Checked:
    """Every check that applies. A `brief` run leaves out what no check needs: the heights of an embankment."""
    if brief and case.embankment:
        return Checked(case, tuple(checks_alone(case, case.embankment)), (), ())
    checked = _of_the_section(case, threads) if has_section(case) else Checked(case, (), (), ())
    closed_forms = {
        "infinite_slope": case.infinite_slope and infinite_slope(case, case.infinite_slope),
        "creeping_slope": case.creeping_slope and creeping_slope(case, case.creeping_slope),
    }
    for key, found in closed_forms.items():
        if found:
            checks, assumptions = checked.checks + found.checks, (*checked.assumptions, found.assumption)
            checked = replace(
                checked, checks=checks, assumptions=assumptions, _values={**checked._values, key: found.values}
            )
    return replace(checked, _threads=threads)


def for_report(checked: AnyChecked) -> AnyChecked:
    """The checks of an embankment use no slices, so its report makes a general search beside them."""
    if not checked._embankment or checked.rows:
        return checked
    rows, required = slip_rows(checked.case, checked._threads), checked._embankment.required
    warnings, assumptions = checked.warnings, checked.assumptions
    if (lowest := least(rows)) and lowest.fs < required:
        below = f"F = {lowest.fs:.3f}, below the required {required:g}"
        warnings += (f"The general slip search, which is no part of the verdict, finds {below}.",)
    warnings += tuple(f"General slip search: {text}" for text in all_warnings(rows) if text not in warnings)
    assumptions += tuple(text for text in all_assumptions(rows) if text not in assumptions)
    return replace(checked, rows=rows, warnings=warnings, assumptions=assumptions)


def _of_the_section(case: Case, threads: int) -> Checked:
    if case.nailed:
        return check_nailed(case, case.nailed, threads)
    if case.embankment:
        return _embankment(case, case.embankment)
    if case.wall:
        return check_wall(case, case.wall, threads)
    rows = slip_rows(case, threads)
    checks = slip_checks(rows, required_factor(case, DEFAULT_FS))
    return Checked(case, tuple(checks), tuple(all_warnings(rows)), tuple(all_assumptions(rows)), rows)


def _embankment(case: Case, bank: Embankment) -> Checked:
    found = assess(case, bank)
    checks = embankment_checks(case, bank, found.design, found.reinforced.arc, found.footing)
    warnings = [*embankment_warnings(case, bank, found), *case_cautions(expanded(case))]
    assumptions = [*ASSUMPTIONS, *factor_assumptions(case)]
    if unused := sorted(case.analysis.model_fields_set - {"required_fs"}):
        assumptions.append(f"Only a general slip search uses analysis.{', analysis.'.join(unused)}.")
    return Checked(case, tuple(checks), tuple(warnings), tuple(assumptions), _embankment=found)
