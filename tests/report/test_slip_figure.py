from itertools import combinations
from xml.etree import ElementTree

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text

import lem
from tests.sections import CASES, busy, search, transformed

AWKWARD = r"_Déblai φ′ #3 $5 \alpha$ =1"


def visible_boxes(figure):
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.draw(renderer)
    texts = [*figure.texts, *figure.axes[0].texts, *figure.legends[0].get_texts()]
    return [Text.get_window_extent(text, renderer) for text in texts if text.get_text()]


@pytest.mark.parametrize("name", ["acads-2b", "pockoski-7-nails", "leshchinsky-baseline", "borges-2", "busy"])
def test_the_figure_is_to_scale_and_its_labels_are_clear_of_each_other(name):
    case = transformed(busy(), -1, 500_000, 300) if name == "busy" else lem.load(CASES / "sections" / f"{name}.toml")
    result = search(case)
    figure = result.plot()
    boxes = visible_boxes(figure)
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes)
    run, rise = figure.axes[0].transData.transform((1, 1)) - figure.axes[0].transData.transform((0, 0))
    assert run == pytest.approx(rise)
    assert f"F = {result.fs:.3f}" in [text.get_text() for text in figure.axes[0].texts]


def test_users_text_stays_literal(tmp_path):
    tables = busy().model_dump(exclude_unset=True)
    tables["soils"][AWKWARD] = tables["soils"].pop("a")
    tables["strata"][0]["soil"] = AWKWARD
    search(lem.Case(**tables, title=AWKWARD)).plot(tmp_path / "a.svg")
    texts = [text for text in ElementTree.parse(tmp_path / "a.svg").getroot().itertext() if AWKWARD in text]
    assert len(texts) == 2


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("SVG", b"<?xml"), ("pdf", b"%PDF")])
def test_each_format_is_written(tmp_path, suffix, start):
    search(busy()).plot(tmp_path / f"a.{suffix}")
    assert (tmp_path / f"a.{suffix}").read_bytes().startswith(start)
