"""Reading a DXF file into lines, hatched areas and labels, each with its layer."""

import io
import logging
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from lem.io.text import read_bytes
from lem.kernels.records import Floats
from lem.model.errors import CaseError
from lem.model.limits import LARGEST_NUMBER, MAX_DRAWING_BYTES, MAX_ENTITIES, MAX_VERTICES

#: The codes of $INSUNITS.
_UNITS = {1: "inch", 2: "ft", 4: "mm", 5: "cm", 6: "m", 7: "km", 10: "yd", 14: "dm", 21: "survey_foot"}
_CURVES = ("LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE")
#: A curve becomes chords that stray from it by no more than this share of its size.
_SAG = 1e-4
_DEEPEST_BLOCK = 16


@dataclass(frozen=True)
class Shape:
    """One entity: a line, the rings of a hatch, or the place of a label with its `text`."""

    layer: str
    lines: list[Floats]
    hatch: bool = False
    curved: bool = False
    text: str | None = None

    @property
    def closed(self) -> bool:
        """Whether it ends where it began, or nearly."""
        line = self.lines[0]
        return self.hatch or bool(np.abs(line[-1] - line[0]).max() <= 0.01 * np.ptp(line, axis=0).max())


@dataclass
class Drawing:
    """The model space, flat. `unit` is None if the file names none that is known."""

    unit: str | None
    shapes: list[Shape] = field(default_factory=list)
    unread: Counter[tuple[str, str]] = field(default_factory=Counter)  # by layer and kind
    repaired: list[str] = field(default_factory=list)


def read_drawing(path: Path) -> Drawing:
    """Blocks are opened. What is on a frozen or hidden layer is counted, and not read."""
    data = read_bytes(path, MAX_DRAWING_BYTES)
    if data.startswith(b"AC10"):
        raise CaseError("is a DWG drawing; save it as DXF")
    logger = logging.getLogger("ezdxf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        return _flat(_read(data, path))
    except CaseError:
        raise
    except Exception as error:  # a damaged drawing fails in many ways
        raise CaseError(f"is not a readable DXF drawing: {str(error)[:120] or type(error).__name__}") from None
    finally:
        logger.setLevel(level)


def _read(data: bytes, path: Path) -> Drawing:
    from ezdxf import filemanagement, recover

    faults = []
    if data.startswith(b"AutoCAD Binary DXF"):
        document = filemanagement.readfile(path)
    else:
        document, auditor = recover.read(io.BytesIO(_as_bytes_of_text(data)))
        faults = [fault.message for fault in (*auditor.errors, *auditor.fixes) if "eleted" in fault.message]
    hidden = {layer.dxf.name.casefold() for layer in document.layers if layer.is_frozen() or layer.is_off()}
    drawing = Drawing(_UNITS.get(document.header.get("$INSUNITS", 0)) if document.dxfversion > "AC1009" else None)
    drawing.repaired += [f"The file is damaged: {message}" for message in faults[:5]]
    vertices, spellings = 0, dict[str, str]()
    for count, (entity, written) in enumerate(_entities(document.modelspace(), "0", 0, hidden)):
        layer = spellings.setdefault(written.casefold(), written)
        if layer.casefold() in hidden or entity.dxf.get("invisible", 0):
            drawing.unread[layer, "hidden"] += 1
        elif shape := _shape(entity, layer):
            drawing.shapes.append(shape)
            vertices += sum(map(len, shape.lines))
        elif entity.dxftype() != "INSERT":
            drawing.unread[layer, entity.dxftype()] += 1
        if count >= MAX_ENTITIES or vertices > 4 * MAX_VERTICES:
            raise CaseError(f"has more than the limit of {MAX_ENTITIES:,} entities or {4 * MAX_VERTICES:,} points")
    return drawing


def _as_bytes_of_text(data: bytes) -> bytes:
    """Undo what a text editor may have done. A file that stops short has lost entities, and is refused."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        data = data.decode("utf-16").encode()
    data = data.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n").replace(b"\r", b"\n").lstrip(b"\n")
    data = b"\n".join(line.rstrip(b" \t") for line in data.split(b"\n"))
    if b"SECTION" not in data:
        raise CaseError("is not a DXF drawing")
    if b"EOF" not in data[-2000:]:
        raise CaseError("stops short of its end, so part of the drawing may be missing; save it again")
    return data


def _entities(entities: Iterable[Any], outer: str, depth: int, hidden: set[str]) -> Iterator[tuple[Any, str]]:
    """In a block, what is on layer 0 takes the layer of the block's reference."""
    if depth > _DEEPEST_BLOCK:
        raise CaseError(f"has blocks nested more than {_DEEPEST_BLOCK} deep")
    for entity in entities:
        own = "".join(filter(str.isprintable, entity.dxf.get("layer", "0"))).strip()[:255] or "0"
        layer = outer if own == "0" else own
        yield entity, layer
        if entity.dxftype() == "INSERT" and layer.casefold() not in hidden:
            if entity.is_xref():
                raise CaseError(
                    f"refers to another drawing, '{entity.dxf.name}'; bind it into this one, or freeze its layer"
                )
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield copy, layer
                yield from _entities(copy.virtual_entities(), layer, depth + 1, hidden)


def _shape(entity: Any, layer: str) -> Shape | None:
    from ezdxf import path

    kind = entity.dxftype()
    if kind in ("TEXT", "MTEXT"):
        return Shape(layer, [np.array([entity.dxf.insert.xyz])], text=" ".join(entity.plain_text().split())[:60])
    if kind in ("HATCH", "MPOLYGON"):
        paths = [part for each in path.from_hatch(entity) for part in each.sub_paths()]
    elif kind in _CURVES and not (kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh)):
        paths = [path.make_path(entity)]
    else:
        return None
    lines = []
    for each in (each for each in paths if len(each)):
        controls = np.array([vertex.xyz for vertex in each.control_vertices()])
        if not (np.abs(controls) < LARGEST_NUMBER).all():
            raise CaseError(f"layer '{layer}': a {kind} has a coordinate that is too large, or not a number")
        sag = max(_SAG * np.ptp(controls, axis=0).max(), 1e-12 * np.abs(controls).max(), 1e-12)
        lines.append(np.array([vertex.xyz for vertex in each.flattening(sag)]) if each.has_curves else controls)
    curved = any(each.has_curves for each in paths)
    return Shape(layer, lines, hatch=kind not in _CURVES, curved=curved) if lines else None


def _flat(drawing: Drawing) -> Drawing:
    """A section is drawn in x and y, or else upright in x and z."""
    drawn = [line for shape in drawing.shapes if shape.text is None for line in shape.lines]
    if not drawn:
        raise CaseError("has no lines, polylines or hatches in its model space")
    width, height, depth = np.ptp(np.vstack(drawn), axis=0)
    upright = height <= 1e-9 * width < depth
    if upright:
        drawing.repaired.append("The section stands in the x-z plane, so z is the elevation.")
    elif depth > 1e-9 * width:
        drawing.repaired.append(f"The drawing was flattened onto the x-y plane. Its z varied by {depth:.4g}.")
    for shape in drawing.shapes:
        shape.lines[:] = [line[:, [0, 2 if upright else 1]] for line in shape.lines]
    return drawing
