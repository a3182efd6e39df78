"""What the heading of a column says: which coordinate it holds, and in what unit."""

import re
import unicodedata

from lem.model.units import System, read_value

_WORDS = {
    "water": "water groundwater watertable gwl gwt wl wt phreatic piezo piezometric nappe wasser grundwasser agua",
    "other": "depth easting northing east north thickness pressure head tiefe profondeur",
    "x": "x station stations sta stn chainage chain ch chn distance dist offset abscissa abscisse pk horizontal "
    "abstand distancia progressiva",
    "y": "y z elevation elevations elev el level levels lvl rl height altitude ground gl ogl egl ngl surface vertical "
    "hohe hoehe cote cota niveau nivel quota",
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
    """ "x", "y", "water", "other" for a quantity that is none of them, or None if the heading is not known."""
    words = words_of(re.sub(r"[(\[].*", "", str(heading)) or heading)
    roles = [role for role, known in _WORDS.items() if set(words) & set(known.split())]
    return "other" if "other" in roles else next(iter(roles), None)


def unit_in(heading: object) -> str | None:
    """The unit of length that a heading names."""
    words = words_of(heading)
    named = next((unit for unit, spellings in _UNITS.items() if set(words) & set(spellings.split())), None)
    return named or ("inch" if words[-1:] == ["in"] else None)


def length_of(unit: str | None, system: System) -> float:
    """One of a unit, in the case's unit of length. With no unit, that is 1."""
    return 1.0 if unit in (None, "m" if system == "SI" else "ft") else read_value(f"1 {unit}", "length", system)
