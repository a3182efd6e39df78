"""Run lem from a checkout, on a machine that has only Python.

    python run.py search CASE     any lem command
    python run.py test            the tests; further arguments go to pytest

The first use makes a virtual environment in .venv (or in $LEM_VENV), and installs lem into it.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent


def environment(extra: str) -> Path:
    """The Python of an environment in which this checkout is installed."""
    folder = Path(os.environ.get("LEM_VENV") or ROOT / ".venv")
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()[:12]
    stamp = folder / f"installed-{digest}{extra}"
    if not stamp.exists():
        print(f"Installing lem into {folder} ...", file=sys.stderr)
        if not python.exists():
            venv.create(folder, with_pip=True)
        install = [str(python), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", f".{extra}"]
        if subprocess.call(install, cwd=ROOT, stdout=sys.stderr):
            sys.exit("The installation failed: see pip's message above.")
        stamp.touch()
    return python


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("lem needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        in_parallel = ["--numprocesses", "auto", "--maxprocesses", "4"]
        return subprocess.call([str(environment("[test]")), "-m", "pytest", *in_parallel, *arguments[1:]], cwd=ROOT)
    return subprocess.call([str(environment("")), "-m", "lem", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
