"""The camera's whole picture, with every piece in it outlined and its verdict given."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen

from app.core.results import Verdict
from app.services.cases import OtherPiece, PieceSummary
from app.services.cases.decisions import DecisionKind
from app.ui import formats, wording
from app.ui.messages import tr
from app.ui.piece.region_view import RegionView
from app.ui.theme import DARK
from app.ui.widgets.labels import draw_line

SIGN_SIDE = 16
BEHIND_TEXT = QColor(0, 0, 0, 190)


@dataclass(frozen=True)
class Emphasis:
    """How a piece stands. Its sign says so without colour."""

    sign: str
    text: str
    colour: str


def standing_of(piece: PieceSummary) -> Emphasis:
    if piece.decided is DecisionKind.OCR_ERROR:
        return Emphasis("→", tr("Released"), DARK.text)
    if piece.decided is DecisionKind.NOT_AN_ID:
        return Emphasis("–", tr("Not an ID"), DARK.muted)
    if piece.decided:
        return Emphasis("■", tr("Held"), DARK.alarm)
    text = wording.piece_verdict_text(piece)
    if piece.verdict is Verdict.MISMATCH:
        return Emphasis("≠", text, DARK.alarm)
    return Emphasis("?", text, DARK.warning) if piece.waiting else Emphasis("✓", text, DARK.text)


class FrameView(RegionView):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.others: Sequence[OtherPiece] = ()
        self.caption = ""
        self.setMinimumSize(160, 90)

    def show_others(self, others: Sequence[OtherPiece], title: str = "") -> None:
        """The caption is `title`, or else the key to the others' signs."""
        counts = Counter(standing_of(other.piece) for other in others)
        key = (
            f"{standing.sign} {standing.text}: {formats.number(count)}"
            for standing, count in counts.items()
        )
        self.others, self.caption = others, title or "   ".join(key)
        self.setAccessibleDescription(self.caption)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.pixels is None:
            return
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for other in self.others:
                if other.outline:
                    self._draw_other(painter, other)
            if self.others:  # this piece must stand out among them
                self.draw_outlines(painter, 3)
            if self.caption:
                metrics = painter.fontMetrics()
                width = min(self.width(), metrics.horizontalAdvance(self.caption) + 14)
                strip = self.rect().adjusted(0, self.height() - metrics.height() - 4, 0, 0)
                strip.setWidth(width)
                painter.fillRect(strip, BEHIND_TEXT)
                draw_line(painter, strip.adjusted(6, 0, -4, 0), self.caption, DARK.text)

    def _draw_other(self, painter: QPainter, other: OtherPiece) -> None:
        standing, outline = standing_of(other.piece), self.on_screen(other.outline)
        painter.setPen(QPen(QColor(standing.colour), 1))
        painter.drawPolygon(outline)
        area, sign = outline.boundingRect(), QRectF(0, 0, SIGN_SIDE, SIGN_SIDE)
        top = max(area.top() - SIGN_SIDE / 2, SIGN_SIDE / 2) if area.bottom() > 0 else area.top()
        sign.moveCenter(QPointF(area.center().x(), top))
        painter.fillRect(sign, BEHIND_TEXT)
        painter.drawText(sign, Qt.AlignmentFlag.AlignCenter, standing.sign)
