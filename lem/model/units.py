"""The two systems of units, and values typed with a unit of their own."""

import re
from contextvars import ContextVar
from functools import cache
from typing import Any, Literal

System = Literal["SI", "US"]

#: What a bare number means, by dimension: (SI, US).
UNITS = {
    "length": ("m", "ft"),
    "area": ("m²", "ft²"),
    "force": ("kN", "lb"),
    "strength": ("kN", "lb"),
    "force per length": ("kN/m", "lb/ft"),
    "stress": ("kPa", "psf"),
    "stress per length": ("kPa/m", "psf/ft"),
    "unit weight": ("kN/m³", "pcf"),
    "moment": ("kN·m", "lb·ft"),
    "moment per length": ("kN·m/m", "lb·ft/ft"),
    "angle": ("deg", "deg"),
}
WATER_UNIT_WEIGHT = {"SI": 9.81, "US": 62.4}
METRES_PER_FOOT = 0.3048
KILONEWTONS_PER_POUND = 0.0044482216152605

#: The system of the case that is being validated.
active_system: ContextVar[System] = ContextVar("active_system", default="SI")

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_FACTOR = r"[A-Za-zµμ°_]+(?:(?:\^|\*\*)?-?[1-4]|[²³])?"
_VALUE = re.compile(rf"({_NUMBER})\s*({_FACTOR}(?:(?:\s*[/*·]\s*|[ -]){_FACTOR}){{0,3}})?\.?")
_PER_WIDTH = re.compile(r"/|^[pk]lf$")
#: In this field a pound or a tonne is a force, and a mil is a thousandth of an inch.
_SPELLINGS = {
    "lb": "lbf", "lbs": "lbf", "kips": "kip", "t": "tf", "mil": "thou", "mils": "thou", "°": "deg",
    "psf": "(lbf/ft**2)", "ksf": "(kip/ft**2)", "tsf": "(short_ton_force/ft**2)",
    "pcf": "(lbf/ft**3)", "kcf": "(kip/ft**3)", "plf": "(lbf/ft)", "klf": "(kip/ft)",
    "kn": "kN", "kpa": "kPa", "knm": "(kN*m)",
}  # fmt: skip


def unit_of(dimension: str, system: System) -> str:
    """The unit in which a system states a dimension."""
    return UNITS[dimension][system == "US"]


def metre(system: System) -> float:
    """One metre in the system's unit of length, for laws that hold in fixed units."""
    return 1.0 if system == "SI" else 1 / METRES_PER_FOOT


def kilonewton(system: System) -> float:
    """One kilonewton in the system's unit of force."""
    return 1.0 if system == "SI" else 1 / KILONEWTONS_PER_POUND


def read_value(text: str, dimension: str | None, system: System) -> float:
    """A string such as "60 mm" as a number in the system's units. Raises `ValueError` with the cause."""
    match = _VALUE.fullmatch(text.strip().replace("−", "-")) if len(text) < 80 else None
    if match is None:
        hint = "; write decimals with a point, and no thousands separator" if "," in text else ""
        raise ValueError(f"'{text[:80]}' is not a number, or a number and a unit such as \"60 mm\"{hint}")
    number, unit = float(match[1]), match[2]
    if unit is None:
        return number
    if dimension is None:
        raise ValueError(f"'{text}' has a unit, but this value is a pure number")
    if dimension == "strength":
        dimension = "force per length" if _PER_WIDTH.search(unit) else "force"
    return number * _conversion(unit, dimension, system)


def typed_per_width(value: object) -> bool:
    """Whether a strength was typed as a force per unit width."""
    match = _VALUE.fullmatch(value.strip()) if isinstance(value, str) and len(value) < 80 else None
    return bool(match and match[2] and _PER_WIDTH.search(match[2]))


@cache
def _conversion(unit: str, dimension: str, system: System) -> float:
    import pint

    target = unit_of(dimension, system)
    try:
        given = _registry().Quantity(1.0, _for_pint(unit))
    except (pint.PintError, ValueError, TypeError, AttributeError):
        raise ValueError(f"unknown unit '{unit}'; this is a {dimension}, such as {target}") from None
    wanted = _registry().Quantity(1.0, _for_pint(target))
    if given.to_root_units().units != wanted.to_root_units().units:
        raise ValueError(f"'{unit}' is the wrong unit: it must measure {dimension}, as {target} does")
    return float(given.to(wanted.units).magnitude)


def _for_pint(unit: str) -> str:
    unit = re.sub(r"·|(?<=[A-Za-z])-(?=[A-Za-z])", "*", unit.replace("²", "2").replace("³", "3"))
    unit = re.sub(r"(?<=[A-Za-z])\^?(-?\d)", r"**\1", unit)
    return re.sub(r"[A-Za-z_°]+", lambda word: _spelling(word[0]), unit)


def _spelling(word: str) -> str:
    return _SPELLINGS.get(word.lower() if len(word) > 1 else word, word)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
