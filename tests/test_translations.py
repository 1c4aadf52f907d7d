import pytest

from scripts import translations
from scripts.templates import find_templates
from scripts.translations import CATALOGUES

SOURCE = 'def text():\n    return tr("&Keep {count}", count=1)\n'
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
        ("box.py", "tr(", "print(", "no longer in the source"),
        ("box_pt_BR.ts", "<translation>", '<translation type="unfinished">', "unfinished"),
        ("box_pt_BR.ts", "Manter {count}", "Manter {total}", "placeholders differ"),
        ("box_pt_BR.ts", "&amp;Manter", "Manter", "mnemonic"),
        ("box_pt_BR.ts", "Manter", "Guardar", "out of date"),
    ],
)
def test_the_check_names_each_kind_of_fault(tmp_path, file, old, new, fault):
    catalogue = tmp_path / "box_pt_BR.ts"
    catalogue.touch()
    (tmp_path / "box.py").write_text(SOURCE)
    translations.update(catalogue, tmp_path)
    replace(catalogue, UNFINISHED, "<translation>&amp;Manter {count}</translation>")
    translations.update(catalogue, tmp_path)
    assert translations.faults(catalogue, tmp_path) == []
    replace(tmp_path / file, old, new)
    assert fault in "\n".join(translations.faults(catalogue, tmp_path))


ERROR = "class LostError(UserError): ...\n"


def test_the_template_of_any_kind_of_user_error_is_found(tmp_path):
    (tmp_path / "a.py").write_text(ERROR + 'raise LostError("{name} is lost", name=name)')
    found = find_templates(tmp_path)
    assert (found.keys, found.faults) == ({("{name} is lost", "")}, [])


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ('raise LostError(f"{name} is lost")', "already in the text"),
        ('raise LostError("{} is lost".format(name))', "already in the text"),
        ('raise LostError("{name} is lost")', "do not fit the placeholders"),
        ('Message("{name} is lost", file=name)', "do not fit the placeholders"),
        ('TITLE = tr("Lost")', "before the language is known"),
        ('problems.append(f"{name} is lost")', "not in a template"),
        ('problem = said or "it is lost"', "not in a template"),
        ('Answer(failure="it is lost")', "not in a template"),
        ('about(name, "it is lost")', "not in a template"),
        ('label.setText("it is lost")', "not in a template"),
    ],
)
def test_a_message_that_could_not_be_translated_is_a_fault(tmp_path, line, fault):
    (tmp_path / "a.py").write_text(ERROR + line)
    (found,) = find_templates(tmp_path).faults
    assert found.startswith("a.py:2: ")
    assert fault in found
