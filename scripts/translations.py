"""Updates resources/translations from the source: python -m scripts.translations [--check]

With --check nothing is written. The exit code is 1 if a translation is incomplete or out of date.
"""

from __future__ import annotations

import argparse
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from PySide6.QtCore import QTranslator

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ROOT / "app" / "ui"
CATALOGUES = ROOT / "resources" / "translations"
PLACEHOLDER = re.compile(r"\{[^{}]*\}|[{}]|%n")
MNEMONIC = re.compile(r"&\w")

Key = tuple[str, str, str]  # context, English text, disambiguation


def update(catalogue: Path, sources: Path = SOURCES) -> None:
    """Add new strings, drop those that are gone, and compile what is finished."""
    _extract(sources, catalogue)
    _run("lrelease", "-nounfinished", catalogue, "-qm", catalogue.with_suffix(".qm"))


def faults(catalogue: Path, sources: Path = SOURCES) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        _extract(sources, Path(folder, catalogue.name))
        wanted = _messages(Path(folder, catalogue.name))
    held = _messages(catalogue)
    found = [(key, "missing") for key in wanted if key not in held]
    found += [(key, "no longer in the source") for key in held if key not in wanted]
    compiled = QTranslator()
    compiled.load(str(catalogue.with_suffix(".qm")))
    for key, translation in held.items():
        if key in wanted:
            found += [(key, fault) for fault in _faults_of(key, translation, compiled)]
    return [f"{catalogue.name}: {key[0]}: {key[1]!r}: {fault}" for key, fault in found]


def _faults_of(key: Key, translation: ElementTree.Element, compiled: QTranslator) -> Iterator[str]:
    english = key[1]
    forms = [form.text or "" for form in translation.findall("numerusform") or [translation]]
    if translation.get("type") or not all(forms):
        yield "unfinished"
        return
    if any(set(PLACEHOLDER.findall(form)) != set(PLACEHOLDER.findall(english)) for form in forms):
        yield "the placeholders differ"
    if any(len(MNEMONIC.findall(form)) != len(MNEMONIC.findall(english)) for form in forms):
        yield "a mnemonic (&) was added or lost"
    # By content, since the file's bytes may differ between releases of Qt.
    counts = range(112) if len(forms) > 1 else [-1]
    if {compiled.translate(*key, count) for count in counts} != set(forms):
        yield "the .qm file is out of date"


def _messages(catalogue: Path) -> dict[Key, ElementTree.Element]:
    return {
        (
            context.findtext("name", ""),
            message.findtext("source", ""),
            message.findtext("comment", ""),
        ): translation
        for context in ElementTree.parse(catalogue).iterfind("context")
        for message in context.iterfind("message")
        for translation in message.iterfind("translation")
    }


def _extract(sources: Path, catalogue: Path) -> None:
    # Without locations, the catalogue changes only when a string does.
    options = "-extensions", "py", "-locations", "none", "-no-obsolete"
    _run("lupdate", *options, sources, "-ts", catalogue)


def _run(tool: str, *arguments: str | Path) -> None:
    name = f"pyside6-{tool}"
    program = shutil.which(name, path=sysconfig.get_path("scripts")) or name
    subprocess.run([program, "-silent", *arguments], check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="only report; write nothing")
    check = parser.parse_args().check
    found = []
    for catalogue in sorted(CATALOGUES.glob("*.ts")):
        if not check:
            update(catalogue)
        found += faults(catalogue)
    sys.exit("\n".join(found) or None)


if __name__ == "__main__":
    main()
