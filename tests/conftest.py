import json
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

from lem.cli.main import app

settings.register_profile(
    "lem", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("lem")


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the command in an empty folder. An exception that would show a traceback fails the test."""
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments):
        result = CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)
        return Run(result.exit_code, result.stdout, result.stderr)

    return invoke


@pytest.fixture(scope="session")
def cases():
    return Path(__file__).parent.parent / "cases"


@pytest.fixture
def cut_text():
    """A small, valid case file."""
    return """format = 1
title = "Cut"
units = "SI"

[soils.clay]
unit_weight = 19.0
cohesion = 5.0
friction_angle = 26.0

[[regions]]
soil = "clay"
points = [[0, 0], [50, 0], [50, 15], [30, 15], [10, 5], [0, 5]]
"""
