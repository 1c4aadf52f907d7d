import ast
from string import Formatter

import pytest

from app.ui.known_messages import KNOWN_MESSAGES
from scripts import translations
from scripts.translations import CATALOGUES, ROOT, SOURCES

SOURCE = 'def text():\n    return QCoreApplication.translate("Box", "&Keep {count}")\n'
EMPTY = '<?xml version="1.0" encoding="utf-8"?><TS version="2.1" language="pt_BR"></TS>'
UNFINISHED = '<translation type="unfinished"></translation>'


def replace(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.mark.parametrize("catalogue", sorted(CATALOGUES.glob("*.ts")), ids=lambda path: path.stem)
def test_every_string_is_translated(catalogue):
    assert translations.faults(catalogue) == [], "run: python -m scripts.translations"


@pytest.mark.parametrize(
    ("file", "old", "new", "fault"),
    [
        ("box.py", "Keep", "Hold", "missing"),
        ("box.py", "QCoreApplication.translate", "print", "no longer in the source"),
        ("pt.ts", "<translation>", '<translation type="unfinished">', "unfinished"),
        ("pt.ts", "Manter {count}", "Manter {total}", "placeholders differ"),
        ("pt.ts", "&amp;Manter", "Manter", "mnemonic"),
        ("pt.ts", "Manter", "Guardar", "out of date"),
    ],
)
def test_the_check_names_each_kind_of_fault(tmp_path, file, old, new, fault):
    catalogue = tmp_path / "pt.ts"
    catalogue.write_text(EMPTY)
    (tmp_path / "box.py").write_text(SOURCE)
    translations.update(catalogue, tmp_path)
    replace(catalogue, UNFINISHED, "<translation>&amp;Manter {count}</translation>")
    translations.update(catalogue, tmp_path)
    assert translations.faults(catalogue, tmp_path) == []
    replace(tmp_path / file, old, new)
    assert fault in "\n".join(translations.faults(catalogue, tmp_path))


def test_texts_are_literal_and_translated_only_once_the_language_is_known():
    """Qt's tools miss any other text, and a module's own statements run before the choice."""
    faulty = []
    for path in set(SOURCES.rglob("*.py")) - {SOURCES / "messages.py"}:
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        functions = (one for one in nodes if isinstance(one, ast.FunctionDef))
        deferred = {inner for one in functions for line in one.body for inner in ast.walk(line)}
        for call in (one for one in nodes if isinstance(one, ast.Call)):
            name = ast.unparse(call.func)
            if name.endswith((".tr", "Application.translate")):
                literal = all(isinstance(one, ast.Constant) for one in call.args[:2])
                own_context = name in ("self.tr", "QCoreApplication.translate")
                if not (literal and own_context and call in deferred):
                    faulty.append(f"{path.name}:{call.lineno}")
    assert faulty == []


def test_every_known_message_is_still_worded_so_by_a_service():
    said = "\n".join(
        node.value
        for package in ("core", "services", "storage", "training")
        for path in (ROOT / "app" / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    )
    parts = {words.strip(" :;,") for one in KNOWN_MESSAGES for words, *_ in Formatter().parse(one)}
    assert [one for one in parts if one not in said] == []
