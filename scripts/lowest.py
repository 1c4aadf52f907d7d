"""Installs the lowest version of each library that Millmark allows, and runs tests on them.

python run.py lowest [--keep FOLDER] [PYTEST ARGUMENTS]

Use Python 3.11, since the oldest libraries have no wheels for later ones.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
import tomllib
import venv
from collections.abc import Iterable
from pathlib import Path

from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

ROOT = Path(__file__).resolve().parents[1]
MAIN_JOB = "tests/cli", "tests/e2e", "tests/test_api.py"
TEST_TOOLS = "hypothesis", "pypdf", "pytest", "pytest-qt", "pytest-xdist"


def at_lowest(requirements: Iterable[str]) -> list[str]:
    wanted = list(map(Requirement, requirements))
    for one in wanted:
        bounds = [bound.version for bound in one.specifier if bound.operator in (">=", "==")]
        if not bounds:
            raise ValueError(f"{one.name} has no lower bound")
        one.specifier = SpecifierSet(f"=={bounds[0]}")
    return list(map(str, wanted))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--keep", type=Path, help="make the environment here, and keep it")
    options, for_pytest = parser.parse_known_args()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = [one for name, one in project["optional-dependencies"].items() if name != "dev"]
    lowest = at_lowest(one for group in (project["dependencies"], *extras) for one in group)
    with tempfile.TemporaryDirectory() as spare:
        folder = (options.keep or Path(spare)).resolve()
        venv.create(folder, with_pip=True)
        python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
        install = (
            python,
            "-m",
            "pip",
            "install",
            "--quiet",
            "--no-compile",
            "--only-binary",
            ":all:",
        )
        tests = python, "-m", "pytest", "--numprocesses", "2", "--dist", "worksteal"
        return subprocess.call(
            [*install, *lowest, *TEST_TOOLS, "--editable", ROOT]
        ) or subprocess.call([*tests, *(for_pytest or MAIN_JOB)], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
