"""A4 reports, with the chain's head on every page.

A `Message` or a stored word, such as a verdict, is printed in the report's language. Any other
text is printed as it is.
"""

from __future__ import annotations

import io
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from datetime import UTC, datetime
from enum import StrEnum
from pathlib import Path
from typing import Any, BinaryIO

from reportlab import platypus
from reportlab.lib import pagesizes
from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth

from app.common.files import whole_file
from app.common.messages import Message, spoken
from app.services.reports.pdf_text import BOLD, FONT, ID_FONT, markup, register_fonts
from app.services.station import Station
from app.services.station.chain import Head
from app.services.support.phrases import local_time

INK, MUTED, RULE, SHADE, ALARM = map(
    HexColor, ("#1c2024", "#5b636b", "#c9ced3", "#eef0f2", "#b3261e")
)

_MARGIN = 15 * mm
_PADDING = 4
_BODY = ParagraphStyle("body", fontName=FONT, fontSize=9, leading=12.5, textColor=INK, spaceAfter=3)
_NOTE = ParagraphStyle("note", _BODY, textColor=MUTED)
_WARNING = ParagraphStyle("warning", _BODY, fontName=BOLD, textColor=ALARM)
_TITLE = ParagraphStyle("title", _BODY, fontName=BOLD, fontSize=17, leading=22)
_HEADING = ParagraphStyle(
    "heading", _BODY, fontName=BOLD, fontSize=11, leading=15, spaceBefore=10, spaceAfter=4
)
_CELL = ParagraphStyle("cell", _BODY, fontSize=8, leading=10, spaceAfter=0)
_LABEL = ParagraphStyle("label", _CELL, textColor=MUTED)
_ID = ParagraphStyle("id", _CELL, fontName=ID_FONT)
_LARGE_ID = ParagraphStyle("large id", _ID, fontSize=15, leading=20)
_NUMBER = ParagraphStyle("number", _CELL, alignment=TA_RIGHT)
_GRID = [
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ("FONT", (0, 0), (-1, -1), FONT, _CELL.fontSize, _CELL.leading),
    ("TEXTCOLOR", (0, 0), (-1, -1), INK),
    *((f"{side}PADDING", (0, 0), (-1, -1), _PADDING) for side in ("LEFT", "RIGHT")),
    *((f"{side}PADDING", (0, 0), (-1, -1), 2.5) for side in ("TOP", "BOTTOM")),
]
_RULED = [*_GRID, ("LINEBELOW", (0, 0), (-1, -1), 0.3, RULE)]


Wording = Callable[[str], str]


def in_english(text: str) -> str:
    return spoken(text) if isinstance(text, StrEnum) else text


class Report:
    def __init__(
        self,
        station: Station,
        title: str,
        subtitle: str,
        head: Head,
        *,
        landscape: bool = False,
        say: Wording = in_english,
    ) -> None:
        register_fonts()
        self.say = say
        self._title = say(title)
        self._user = station.user
        self._head = head
        made = Message("Made with Millmark by {user}", user=station.user)
        origin = [*[Message("DEMO DATA")] * station.is_demo, made, local_time(datetime.now(UTC))]
        self._origin = "  ·  ".join(map(say, origin))
        self._page = pagesizes.landscape(pagesizes.A4) if landscape else pagesizes.A4
        self.width: float = self._page[0] - 2 * _MARGIN
        self._story: list[Any] = [self._paragraph(title, _TITLE), self._paragraph(subtitle, _NOTE)]

    def add(self, flowable: Any) -> None:
        self._story.append(flowable)

    def heading(self, text: str, *, room: float = 50) -> None:
        """Starts a new page unless `room` points are left for what follows."""
        self._story += [platypus.CondPageBreak(room + 30), self._paragraph(text, _HEADING)]

    def new_page(self, title: str) -> None:
        self._story += [platypus.PageBreak(), self._paragraph(title, _TITLE)]

    def headline(self, figures: Mapping[str, str]) -> None:
        """Large figures side by side, under their names."""
        names = [self._paragraph(name, _LABEL) for name in figures]
        values = [self._paragraph(value, _TITLE) for value in figures.values()]
        look = [*_GRID, ("BACKGROUND", (0, 0), (-1, -1), SHADE)]
        widths = [self.width / len(figures)] * len(figures)
        self.add(platypus.Table([names, values], widths, style=look, spaceBefore=6, spaceAfter=4))

    def statements(self, rows: Iterable[tuple[str, str, str]]) -> None:
        """Who gave which ID, in large letters one above the other, each with a remark."""
        cells = [list(map(self._paragraph, row, (_CELL, _LARGE_ID, _LABEL))) for row in rows]
        look = [
            *_GRID,
            ("BACKGROUND", (0, 0), (-1, -1), SHADE),
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ]
        widths = [share * self.width for share in (0.25, 0.42, 0.33)]
        self.add(platypus.Table(cells, widths, style=look, spaceBefore=6, spaceAfter=4))

    def text(self, text: str, *, muted: bool = False) -> None:
        self.add(self._paragraph(text, _NOTE if muted else _BODY))

    def warning(self, text: str) -> None:
        self.add(self._paragraph(text, _WARNING))

    def facts(self, pairs: Iterable[tuple[str, str]], *, ids: Collection[str] = ()) -> None:
        """Labelled values. Those whose label is in `ids` are set in the face for IDs."""
        rows = [
            [self._paragraph(label, _LABEL), self._paragraph(value, _ID if label in ids else _CELL)]
            for label, value in pairs
        ]
        widths = [0.25 * self.width, 0.75 * self.width]
        if rows:
            self.add(
                platypus.Table(
                    rows, widths, style=_RULED, splitInRow=1, spaceBefore=4, spaceAfter=4
                )
            )

    def table(
        self,
        headers: Sequence[str],
        rows: Iterable[Sequence[str]],
        *,
        widths: Sequence[float] | None = None,
        ids: Collection[int] = (),
        numbers: Collection[int] = (),
    ) -> None:
        """`widths` are shares of the page. `ids` and `numbers` name columns by position."""
        shares = widths or [1] * len(headers)
        points = [self.width * share / sum(shares) for share in shares]
        styles = [
            _ID if at in ids else _NUMBER if at in numbers else _CELL for at in range(len(headers))
        ]
        top = [
            self._paragraph(text, ParagraphStyle("top", style, fontName=BOLD))
            for text, style in zip(headers, styles, strict=True)
        ]
        body = [list(map(_cell, map(self.say, row), styles, points)) for row in rows]
        look = [
            *_RULED,
            ("BACKGROUND", (0, 0), (-1, 0), SHADE),
            *(("FONTNAME", (at, 0), (at, -1), ID_FONT) for at in ids),
            *(("ALIGN", (at, 0), (at, -1), "RIGHT") for at in numbers),
        ]
        self.add(
            platypus.LongTable(
                [top, *body],
                points,
                style=look,
                repeatRows=1,
                splitInRow=1,
                spaceBefore=4,
                spaceAfter=3,
            )
        )

    def pictures(self, row: Sequence[tuple[str, bytes]], height: float) -> None:
        """Captioned PNG or JPEG files side by side, each at most `height` points high."""
        width = self.width / len(row)
        images = [
            platypus.Image(io.BytesIO(file), width - 2 * _PADDING, height, kind="proportional")
            for _, file in row
        ]
        captions = [self._paragraph(caption, _LABEL) for caption, _ in row]
        cells = [captions, images]
        self.add(platypus.Table(cells, [width] * len(row), style=_GRID, splitByRow=0))

    def save(self, path: Path) -> None:
        with whole_file(path) as file:
            self.write(file)

    def write(self, file: BinaryIO, on_page: Callable[[], None] = lambda: None) -> None:
        def finish_page(canvas: Any, document: Any) -> None:
            on_page()
            self._draw_footer(canvas, document.page)

        bottom = _MARGIN + 8 * mm
        frame = platypus.Frame(
            _MARGIN, bottom, self.width, self._page[1] - bottom - _MARGIN, 0, 0, 0, 0
        )
        platypus.BaseDocTemplate(
            file,
            pagesize=self._page,
            pageTemplates=[platypus.PageTemplate(frames=[frame], onPageEnd=finish_page)],
            title=self._title,
            author=self._user,
            creator="Millmark",
            initialFontName=FONT,
        ).build(self._story)

    def _paragraph(self, text: str, style: Any) -> Any:
        return _paragraph(self.say(text), style)

    def _draw_footer(self, canvas: Any, page: int) -> None:
        canvas.setStrokeColor(RULE)
        canvas.setLineWidth(0.5)
        canvas.line(_MARGIN, _MARGIN + 5 * mm, _MARGIN + self.width, _MARGIN + 5 * mm)
        canvas.setFillColor(MUTED)
        canvas.setFont(ID_FONT, 7)
        canvas.drawString(
            _MARGIN, _MARGIN + 1 * mm, self.say(Message("Chain head {head}", head=self._head))
        )
        canvas.setFont(FONT, 7)
        canvas.drawRightString(
            _MARGIN + self.width, _MARGIN + 1 * mm, self.say(Message("Page {page}", page=page))
        )
        origin = self._paragraph(self._origin, ParagraphStyle("origin", _LABEL, fontSize=7))
        _, height = origin.wrap(self.width, _MARGIN)
        origin.drawOn(canvas, _MARGIN, _MARGIN - height)


def _paragraph(text: str, style: Any) -> Any:
    return platypus.Paragraph(markup(text, style.fontName), style)


def _cell(text: str, style: Any, width: float) -> Any:
    """A bare string where that will do: it is laid out many times faster than a paragraph."""
    simple = text.isascii() and text.isprintable()
    if simple and stringWidth(text, style.fontName, style.fontSize) <= width - 2 * _PADDING:
        return text
    return _paragraph(text, style)
