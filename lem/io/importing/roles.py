"""What a layer of a drawing is taken for, by its name."""

from lem.io.headings import words_of

ROLES = ("soil", "boundary", "water", "reinforcement", "ignore")
#: The first of these that has a word of the name decides, so "reinforced fill" is a soil and "soil nails" is not.
_WORDS = (
    (
        "ignore",
        "defpoints text txt dim dims dimension dimensions anno annotation annotations note notes label labels border "
        "frame title titleblock legend axis axes viewport scale scalebar slip failure load loads surcharge borehole "
        "boreholes",
    ),
    ("reinforcement", "reinforcement reinforcements nail nails dowel dowels tieback tiebacks geogrid geogrids"),
    (
        "soil",
        "soil fill backfill clay sand silt gravel rock bedrock peat till loam marl shale chalk alluvium colluvium "
        "rockfill topsoil core shell zone block",
    ),
    ("water", "water groundwater watertable gwl gwt wl wt gw phreatic piezo piezometric nappe grundwasser wasser"),
    (
        "reinforcement",
        "reinf reinforcing geotextile geotextiles geosynthetic geosynthetics anchor anchors strip strips",
    ),
    ("ignore", "grid gridlines"),
)
_BOUNDARY = (
    "ground surface existing profile terrain topo outline boundary boundaries section geometry line lines layer level"
)


def role_of_layer(name: str) -> str:
    """A name that says nothing else is that of a soil. A boundary parts soils, and names none."""
    words = set(words_of(name))
    named = next((role for role, known in _WORDS if words & set(known.split())), None)
    numbered = any(map(str.isdigit, name))
    return named or (
        "boundary" if name == "0" or (words and words <= set(_BOUNDARY.split()) and not numbered) else "soil"
    )
