import subprocess
import sys


def test_help_imports_nothing_heavy():
    result = subprocess.run([sys.executable, "-X", "importtime", "-m", "lem", "--help"], capture_output=True, text=True)
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "search" in result.stdout
    assert "typer" in imported
    assert not imported & {"numba", "matplotlib", "numpy", "pydantic"}
