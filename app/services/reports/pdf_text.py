"""Fonts for PDFs, and any text as markup that prints just that text."""

from __future__ import annotations

from functools import cache
from itertools import groupby
from xml.sax.saxutils import escape

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont

from app.resources import resource_path

FONT, BOLD, ID_FONT = "DejaVuSans", "DejaVuSans-Bold", "JetBrainsMono-Medium"

# Fonts that PDF viewers supply, each with an encoding that tells which characters it has.
_EAST_ASIAN = {"STSong-Light": "gbk", "HeiseiKakuGo-W5": "shift_jis", "HYGothic-Medium": "euc_kr"}


@cache
def register_fonts() -> None:
    for name in (FONT, BOLD, ID_FONT):
        pdfmetrics.registerFont(TTFont(name, str(resource_path("fonts", f"{name}.ttf"))))
    for name in _EAST_ASIAN:
        pdfmetrics.registerFont(UnicodeCIDFont(name))


def markup(text: str, font: str = FONT) -> str:
    """For a `Paragraph` in `font`. A character that no font has is printed as [U+1F9F2]."""
    lines = text.replace("\t", " ").splitlines()
    return "<br/>".join(_line_markup(line, font) for line in lines)


def _line_markup(line: str, font: str) -> str:
    parts = []
    for found, run in groupby(line, lambda character: _font_with(character, font)):
        if found is None:
            parts += [f"[U+{ord(character):04X}]" for character in run]
        else:
            text = escape("".join(run))
            parts.append(text if found == font else f'<font name="{found}">{text}</font>')
    return "".join(parts)


@cache
def _font_with(character: str, preferred: str) -> str | None:
    register_fonts()
    if not (character.isprintable() or character.isspace()) or ord(character) > 0xFFFF:
        return None
    for name in (preferred, FONT):
        if ord(character) in pdfmetrics.getFont(name).face.charToGlyph:
            return name
    return next(
        (name for name, code in _EAST_ASIAN.items() if character.encode(code, "ignore")), None
    )
