"""What the heading of a column says: which coordinate it holds, and in what unit."""

import re
import unicodedata

from lem.model.units import System, read_value

_WORDS = {
    "water": "water groundwater watertable gwl gwt wl wt phreatic piezo piezometric nappe wasser grundwasser agua",
    "other": "depth depths below bgl mbgl easting northing east north thickness pressure head content moisture unit "
    "weight rock bedrock clay sand base tiefe profondeur",
    "x": "x station stations sta stn chainage chain ch chn distance dist offset abscissa abscisse pk horizontal "
    "abstand distancia progressiva",
    "y": "y z elevation elevations elev el level levels lvl rl height altitude ground gl ogl egl ngl surface vertical "
    "h existing hohe hoehe kote cote cota niveau nivel quota",
}
_UNITS = {
    "mm": "mm millimetres millimeters",
    "cm": "cm",
    "m": "m metre metres meter meters maod mod masl mahd mamsl",
    "km": "km",
    "ft": "ft feet foot usft",
    "inch": "inch inches",
    "yd": "yd yards",
}


def words_of(text: object) -> list[str]:
    """The words of a heading or a name, in lower case and without accents."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", str(text)[:200])
    return re.findall(r"[a-z]+", unicodedata.normalize("NFKD", spaced).encode("ascii", "ignore").decode().lower())


def role_of(heading: object) -> str | None:
    """One of x, y and water; "other" for a quantity that is none of them; or None if the heading is not known."""
    if "%" in str(heading) or mentions(heading, "other"):
        return "other"
    name = re.sub(r"[(\[].*", "", str(heading)) or heading
    return next((role for role in _WORDS if mentions(name, role)), None)


def mentions(heading: object, role: str) -> bool:
    """Whether a heading has any word of a role."""
    return not set(words_of(heading)).isdisjoint(_WORDS[role].split())


def unit_in(heading: object) -> str | None:
    """The unit of length that a heading names."""
    words = words_of(heading)
    named = next((unit for unit, spellings in _UNITS.items() if set(words) & set(spellings.split())), None)
    return named or ("inch" if words[-1:] == ["in"] else None)


def length_of(unit: str | None, system: System) -> float:
    """One of a unit, in the case's unit of length. With no unit, that is 1."""
    return 1.0 if unit in (None, "m" if system == "SI" else "ft") else read_value(f"1 {unit}", "length", system)
