from pathlib import Path

import pytest

SECOND_REGION = '\n[[regions]]\nsoil = "clay"\npoints = {}\n'

EDITS = [
    ("cohesion = 5.0", "cohesoin = 5.0", ["soils.clay.cohesoin", "did you mean 'cohesion'"]),
    ('title = "Cut"', 'colour = "red"', ["colour", "unknown key"]),
    ("cohesion = 5.0", "cohesion = nan", ["soils.clay.cohesion", "finite"]),
    ("cohesion = 5.0", "cohesion = inf", ["soils.clay.cohesion", "finite"]),
    ("cohesion = 5.0", "cohesion = true", ["soils.clay.cohesion", "must be a number"]),
    ("cohesion = 5.0", 'cohesion = "5,5"', ["soils.clay.cohesion", "decimals with a point"]),
    ("cohesion = 5.0", "cohesion = 5.0\nCohesion = 6.0", ["soils.clay.cohesion", "twice"]),
    ("cohesion = 5.0", "cohesion = 5,0", ["line 7", "cohesion = 5,0"]),
    ("unit_weight = 19.0", "unit_weight = -19.0", ["soils.clay.unit_weight", "greater than 0"]),
    ("unit_weight = 19.0", 'unit_weight = "19 kPa"', ["soils.clay.unit_weight", "wrong unit"]),
    ("unit_weight = 19.0", 'unit_weight = "19 furlongz"', ["soils.clay.unit_weight", "unknown unit"]),
    ("unit_weight = 19.0", "", ["soils.clay.unit_weight", "required"]),
    ("friction_angle = 26.0", "friction_angle = 90", ["friction_angle", "less than 90"]),
    ("friction_angle = 26.0", "cohesion_gradient = 1.0", ["cohesion_datum", "required"]),
    ('soil = "clay"', 'soil = "caly"', ["regions.0.soil", "unknown soil 'caly'", "did you mean 'clay'"]),
    ("format = 1", "format = 2\nnew_table = 1", ["format", "newer"]),
    ('units = "SI"', 'units = "metric"', ["units", "SI, US"]),
    ("[50, 0], [50, 15]", "[50, 15], [50, 0]", ["regions.0.points", "crosses itself"]),
    ("[50, 0], [50, 15]", "[50, 0, 1], [50, 15]", ["regions.0.points.1", "at most 2"]),
]
ADDITIONS = [
    (SECOND_REGION.format("[[0, 1], [50, 1], [50, -5], [0, -5]]"), ["regions.0", "overlaps regions.1", "near ("]),
    (SECOND_REGION.format("[[0, -0.1], [50, -0.1], [50, -5], [0, -5]]"), ["regions.0", "gap of 0.1", "near ("]),
    (SECOND_REGION.format("[[60, 0], [70, 0], [70, 5]]"), ["regions", "gap", "x = 55"]),
    (SECOND_REGION.format("[[0, 0], [1, 0], [2, 0]]"), ["regions.1.points", "no area"]),
    ("[[loads]]\nx = [60, 70]\npressure = 5", ["loads.0.x", "outside the section"]),
    ("[[loads]]\nx = [30, 40]\nforce = 5", ["loads.0.force", "line load"]),
    ("[water]\ntable = [[0, 4], [30, 6], [20, 6], [50, 9]]", ["water.table", "turns back"]),
    ("[[reinforcement]]\nstart = [0, 20]\nend = [9, 20]\nstrength = 9", ["reinforcement.0", "outside"]),
    ('[[reinforcement]]\nstart = [20, 10]\nend = [30, 9]\nstrength = "9 kN/m"\nspacing = 2', ["strength", "spacing"]),
    ("[analysis]\nexit = [[10, 9], [20, 10]]", ["analysis.exit", "away from the ground"]),
    ("[analysis]\nentry = [60, 70]", ["analysis.entry", "outside the section"]),
    ('[analysis]\nmethods = ["bishopp"]', ["analysis.methods.0", "did you mean 'bishop'"]),
    ("[analysis]\nslices = 1000000", ["analysis.slices", "at most 10000"]),
]


def assert_refused(result, words):
    assert result.status == 2
    assert result.out == ""
    for word in words:
        assert word in result.err


@pytest.mark.parametrize(("old", "new", "words"), EDITS)
def test_a_bad_value_is_refused_by_file_key_and_cause(run, cut_text, old, new, words):
    Path("cut.toml").write_text(cut_text.replace(old, new))
    assert_refused(run("search", "cut.toml", "--json"), ["cut.toml: ", *words])


@pytest.mark.parametrize(("addition", "words"), ADDITIONS)
def test_a_bad_table_is_refused_by_file_key_and_cause(run, cut_text, addition, words):
    Path("cut.toml").write_text(f"{cut_text}\n{addition}\n")
    assert_refused(run("search", "cut.toml"), ["cut.toml: ", *words])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--method", "bishup"], ["did you mean 'bishop'"]),
        (["--slices", "0"], ["slices", "at least 4"]),
        (["--circle", "10", "20", "-3"], ["circle", "greater than 0"]),
        (["--circle", "10", "nan", "3"], ["circle", "finite"]),
        (["--threads", "0"], ["threads"]),
        (["--plot", "out.bmp"], ["out.bmp", ".png"]),
        (["--plot", "missing/out.png"], ["no folder"]),
    ],
)
def test_a_bad_option_is_refused(run, cut_text, arguments, words):
    Path("cut.toml").write_text(cut_text)
    assert_refused(run("search", "cut.toml", *arguments), words)


@pytest.mark.parametrize(("content", "word"), [(None, "cannot be read"), (b"", "empty"), (b"PK\x03\x04\0ab", "text")])
def test_a_file_that_is_no_case_is_refused(run, content, word):
    if content is not None:
        Path("cut.toml").write_bytes(content)
    assert_refused(run("search", "cut.toml"), ["cut.toml", word])
