"""Builds the Windows installer, on Linux. It needs micromamba and NSIS.

python run.py installer [--out FOLDER]
"""

from __future__ import annotations

import argparse
import compileall
import io
import json
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from collections.abc import Iterable
from importlib import metadata, resources
from pathlib import Path
from py_compile import PycInvalidationMode

from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from app.training.installed import TRAINING_LIBRARIES
from scripts import bundle
from scripts.bundle import ROOT, Target

TOOLS = {"micromamba": "see mamba.readthedocs.io", "makensis": "apt-get install nsis"}
# This Python compiles the modules, so the installed one has its version.
TARGET = Target("Windows", f"3.{sys.version_info[1]}")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
PROGRAM = "millmark-program"  # the one folder that an upgrade replaces
_PYTHON_PARTS = "*.dll", "python*.exe", "DLLs", "Lib"
_LIBRARIES = Path(PROGRAM, "Lib", "site-packages")


def require(tools: dict[str, str]) -> None:
    if missing := [f"{name} ({how})" for name, how in tools.items() if not shutil.which(name)]:
        sys.exit(f"This needs {' and '.join(missing)}.")


def build(out: Path) -> Path:
    require(TOOLS)
    path = out.resolve() / f"millmark-{PROJECT['version']}-setup.exe"
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as spare:
        work = Path(spare)
        main, training, wheels = work / "main", work / "training", work / "wheels"
        listed = _add_python(work / "conda", main / PROGRAM)
        everything = bundle.fetch(TARGET, bundle.DRIVERS, wheels)
        needed = bundle.fetch(TARGET, bundle.DRIVERS, wheels, without=TRAINING_LIBRARIES)
        listed += _add_wheels(needed.values(), main)
        listed += _add_wheels((everything[name] for name in everything.keys() - needed), training)
        _add_own_files(main, listed)
        values = {
            "VERSION": PROJECT["version"],
            "WORK": work,
            "OUT": work / path.name,
            "PROGRAM": PROGRAM,
            "PYTHON": f"python{TARGET.python.replace('.', '')}",
        }
        defines = [f"-D{name}={value}" for name, value in values.items()]
        script = Path(__file__).with_name("millmark.nsi")
        subprocess.run(["makensis", "-V2", "-WX", *defines, script], check=True)
        shutil.move(work / path.name, path)
    return path


def _add_python(environment: Path, program: Path) -> list[str]:
    """conda-forge's build brings the C and C++ runtimes. Gives a line for each of its packages."""
    places = "--root-prefix", f"{environment}-cache", "--prefix", environment
    source = "--platform", "win-64", "--override-channels", "--channel", "conda-forge"
    create = "micromamba", "create", "--quiet", "--yes", "--no-rc"
    subprocess.run([*create, *places, *source, f"python={TARGET.python}"], check=True)
    program.mkdir(parents=True)
    unused = shutil.ignore_patterns("*.pdb", "site-packages", "test", "idlelib", "*tkinter*")
    for part in (path for pattern in _PYTHON_PARTS for path in environment.glob(pattern)):
        if part.is_dir():
            shutil.copytree(part, program / part.name, ignore=unused)
        else:
            shutil.copy(part, program)
    for library in environment.glob("Library/bin/*.dll"):  # beside the modules that load them
        if not (program / library.name).exists() and not library.name.startswith(("tcl", "tk")):
            shutil.copy(library, program / "DLLs")
    _compile(program / "Lib", program)
    listed = []
    for record in sorted(environment.glob("conda-meta/*.json")):
        package = json.loads(record.read_text("utf-8"))
        if (texts := Path(package["extracted_package_dir"], "info", "licenses")).is_dir():
            shutil.copytree(texts, program / "licences" / package["name"])
        listed.append(f"{package['name']} {package['version']}: {package['license']}")
    return listed


def unpack_wheels(wheels: Iterable[Path], libraries: Path) -> None:
    options = "--only-binary=:all:", "--no-compile", "--no-index", "--root-user-action=ignore"
    bundle.pip("install", *options, *TARGET.pip_options, "--target", libraries, *wheels)


def _add_wheels(wheels: Iterable[Path], part: Path) -> list[str]:
    """Gives a line for each."""
    unpack_wheels(wheels, libraries := part / _LIBRARIES)
    # Starters made for Linux, C++ headers with paths too long for Windows, and this build's paths.
    for unused in ("bin", "tensorflow/include"):
        shutil.rmtree(libraries / unused, ignore_errors=True)
    for origin in libraries.glob("*.dist-info/direct_url.json"):
        origin.unlink()
    _compile(libraries, part / PROGRAM)
    listed = []
    for package in metadata.distributions(path=[str(libraries)]):
        for file in package.files or ():
            is_licence = any(word in str(file).upper() for word in ("LICEN", "COPYING", "NOTICE"))
            if is_licence and file.suffix != ".py" and (libraries / file).is_file():
                copy = (
                    part / PROGRAM / "licences" / package.name / Path(*file.parts[1:] or file.parts)
                )
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(libraries / file, copy)
        listed.append(f"{package.name} {package.version}: {_licence_of(package)}")
    return listed


def _licence_of(package: metadata.Distribution) -> str:
    facts = package.metadata.json
    classed = [one for one in facts.get("classifier", ()) if one.startswith("License")]
    names = ", ".join(one.rpartition(" :: ")[2] for one in classed)
    return str(facts.get("license_expression") or names or facts.get("license", "")).split("\n")[0]


def _compile(folder: Path, program: Path) -> None:
    """Users cannot write under Program Files, so each start would compile anew."""
    mode = PycInvalidationMode.UNCHECKED_HASH
    compileall.compile_dir(
        folder, quiet=2, workers=0, invalidation_mode=mode, stripdir=str(program)
    )


def _add_own_files(main: Path, listed: list[str]) -> None:
    program = main / PROGRAM
    (program / "Scripts").mkdir()
    for kind, launcher, python in (("scripts", "t64", "python"), ("gui-scripts", "w64", "pythonw")):
        for name, entry in PROJECT[kind].items():
            for folder, way in ((program / "Scripts", ".."), (main, PROGRAM)):
                content = starter(launcher, f"{way}\\{python}.exe", entry)
                (folder / f"{name}.exe").write_bytes(content)
    shutil.copytree(ROOT / "docs", program / "manual")
    _draw_icon(program / "millmark.ico")
    for name in ("LICENSE", "NOTICE.md"):
        shutil.copy(ROOT / name, program / "licences")
    # Qt's wheels name these licences, but do not hold their texts.
    for name in ("LGPL-2.1", "LGPL-3", "GPL-3", "Apache-2.0"):
        shutil.copy(f"/usr/share/common-licenses/{name}", program / "licences" / f"{name}.txt")
    index = "\n".join(sorted(listed, key=str.lower))
    (program / "licences" / "index.txt").write_text(index, "utf-8", newline="\r\n")


def _draw_icon(path: Path) -> None:
    image = QImage(256, 256, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(ROOT / "resources" / "icons" / "millmark.svg")).render(painter)
    Image.fromqimage(image).save(path)


def starter(launcher: str, python: str, entry: str) -> bytes:
    """An .exe as pip makes them, but which finds its Python from its own folder."""
    module, function = entry.split(":")
    with zipfile.ZipFile(script := io.BytesIO(), "w") as archive:
        archive.writestr("__main__.py", f"from {module} import {function}\n{function}()\n")
    head = resources.files("distlib").joinpath(f"{launcher}.exe").read_bytes()
    return head + f'#!<launcher_dir>\\"{python}" -I\n'.encode() + script.getvalue()


def main() -> None:
    parser = argparse.ArgumentParser("python run.py installer", description=__doc__.splitlines()[0])
    parser.add_argument("--out", type=Path, default=Path("dist"), help="default: dist")
    print(build(parser.parse_args().out))


if __name__ == "__main__":
    main()
