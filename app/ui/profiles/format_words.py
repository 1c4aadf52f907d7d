"""An ID format and the ways of naming files, in words."""

from __future__ import annotations

from app.core.id_format import ALPHABET, IdFormat, Slot
from app.services.profiles.suggestions import EITHER, Naming
from app.ui import formats
from app.ui.messages import tr


def format_in_words(id_format: IdFormat) -> str:
    each = tr("; or ").join(map(_in_words, id_format.each))
    return tr("That is: {parts}.", parts=each)


def _in_words(id_format: IdFormat) -> str:
    runs: list[list[Slot]] = []
    for slot in id_format.slots:
        if not runs or slot.separator or slot.allowed != runs[-1][0].allowed:
            runs.append([])
        runs[-1].append(slot)
    separators = {
        " ": tr("a gap or a new line"),
        "-": tr("a hyphen"),
        "/": tr("a slash"),
        ".": tr("a dot"),
    }
    parts = [
        part
        for run in runs
        for part in (separators.get(run[0].separator, run[0].separator), _run_in_words(run))
        if part
    ]
    return ", ".join(parts)


def _run_in_words(run: list[Slot]) -> str:
    least, most = sum(not slot.optional for slot in run), len(run)
    count = formats.number(most)
    if least < most:
        count = tr("{least:,} to {most}", least=least, most=count)
    named = {
        ALPHABET[:10]: (tr("a digit"), tr("{count} digits")),
        ALPHABET[10:]: (tr("a letter"), tr("{count} letters")),
        EITHER: (
            tr("a digit or a letter but I and O"),
            tr("{count} digits or letters but I and O"),
        ),
        ALPHABET: (tr("a letter or digit"), tr("{count} letters or digits")),
    }
    others = tr("one of {characters}"), tr("{count} of {characters}")
    allowed = run[0].allowed
    if len(allowed) == least == most == 1:
        return allowed
    singular, plural = named.get(allowed, others)
    return (singular if least == most == 1 else plural).format(count=count, characters=allowed)


def naming_examples() -> dict[Naming, str]:
    return {
        Naming.NONE: tr("Hold no ID"),
        Naming.ID: tr("ID.jpg"),
        Naming.ID_FIRST: tr("ID_anything.jpg"),
        Naming.ID_LAST: tr("anything_ID.jpg"),
        Naming.SHORT_TIME_AND_ID: tr("25-03-14-06-30-00-ID.jpg"),
        Naming.SHORT_TIME_ID_AND_MORE: tr("25-03-14-06-30-00-ID-….jpg"),
        Naming.LONG_TIME_AND_ID: tr("20250314_063000_ID.jpg"),
    }
