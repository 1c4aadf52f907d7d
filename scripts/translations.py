"""Updates resources/translations from the source: python -m scripts.translations [--check]

With --check nothing is written. The exit code is 1 if a translation is incomplete or out of date,
or if a message is written so that it cannot be translated.
"""

from __future__ import annotations

import argparse
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from PySide6.QtCore import QTranslator

from app.ui.messages import CONTEXT
from scripts.templates import Key, find_templates

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ROOT / "app"
CATALOGUES = ROOT / "resources" / "translations"
PLACEHOLDER = re.compile(r"\{[^{}]*\}|[{}]")
MNEMONIC = re.compile(r"&\w")


def update(catalogue: Path, sources: Path = SOURCES) -> None:
    """Add new strings, drop those that are gone, and compile what is finished."""
    held = _translations(catalogue)
    root = ElementTree.Element("TS", version="2.1", language=catalogue.stem.partition("_")[2])
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for key in sorted(find_templates(sources).keys):
        message = ElementTree.SubElement(context, "message")
        for tag, text in zip(("source", "comment"), key, strict=True):
            if text:
                ElementTree.SubElement(message, tag).text = text
        message.append(held.get(key, ElementTree.Element("translation", type="unfinished")))
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(catalogue, "utf-8", True, short_empty_elements=False)
    program = shutil.which("pyside6-lrelease", path=sysconfig.get_path("scripts"))
    options = "-silent", "-nounfinished", catalogue, "-qm", catalogue.with_suffix(".qm")
    subprocess.run([program or "pyside6-lrelease", *options], check=True)


def faults(catalogue: Path, sources: Path = SOURCES) -> list[str]:
    wanted, held = find_templates(sources), _translations(catalogue)
    found = [(key, "missing") for key in sorted(wanted.keys) if key not in held]
    found += [(key, "no longer in the source") for key in held if key not in wanted.keys]
    compiled = QTranslator()
    compiled.load(str(catalogue.with_suffix(".qm")))
    for key, translation in held.items():
        if key in wanted.keys:
            found += [(key, fault) for fault in _faults_of(key, translation, compiled)]
    return wanted.faults + [f"{catalogue.name}: {key[0]!r}: {fault}" for key, fault in found]


def _faults_of(key: Key, translation: ElementTree.Element, compiled: QTranslator) -> Iterator[str]:
    english, text = key[0], translation.text
    if translation.get("type") or not text:
        yield "unfinished"
        return
    if set(PLACEHOLDER.findall(text)) != set(PLACEHOLDER.findall(english)):
        yield "the placeholders differ"
    if len(MNEMONIC.findall(text)) != len(MNEMONIC.findall(english)):
        yield "a mnemonic (&) was added or lost"
    # By content, since the file's bytes may differ between releases of Qt.
    if compiled.translate(CONTEXT, *key) != text:
        yield "the .qm file is out of date"


def _translations(catalogue: Path) -> dict[Key, ElementTree.Element]:
    if not catalogue.stat().st_size:  # a new language
        return {}
    return {
        (message.findtext("source", ""), message.findtext("comment", "")): translation
        for message in ElementTree.parse(catalogue).iterfind("context/message")
        for translation in message.iterfind("translation")
    }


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
