"""The frames before and after a piece, where a tracking slip shows as an off-by-one."""

from __future__ import annotations

from collections.abc import Mapping

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from app.core.id_format import plain
from app.services.cases import Case, PieceSummary
from app.services.review import NEIGHBOURS
from app.ui.messages import tr
from app.ui.piece.frame_view import standing_of
from app.ui.theme import colours
from app.ui.widgets.imaging import draw_thumbnail
from app.ui.widgets.labels import draw_id, draw_line

LINE = 16
MARGIN = 4
GAP = 4
NARROWEST_WITH_THUMBNAIL = 170


class NeighbourStrip(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._case: Case | None = None
        self._thumbnails: Mapping[int, QImage] = {}
        self.setFixedHeight(3 * LINE + 2 * MARGIN)
        self.setAccessibleName(tr("Frames before and after"))

    def show_around(self, case: Case, thumbnails: Mapping[int, QImage]) -> None:
        self._case, self._thumbnails = case, thumbnails
        self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        if self._case is None:
            return
        case = self._case
        pieces = dict(enumerate(case.before, -len(case.before))) | dict(enumerate(case.after, 1))
        titles = tr("Frame"), tr("Expected"), tr("Read")
        left = max(map(self.fontMetrics().horizontalAdvance, titles)) + 2 * GAP
        pitch = (self.width() - left - GAP) // (2 * NEIGHBOURS)
        offsets = *range(-NEIGHBOURS, 0), *range(1, NEIGHBOURS + 1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for line, title in enumerate(titles):
                draw_line(
                    painter, QRect(2, MARGIN + line * LINE, left, LINE), title, colours().muted
                )
            own_place = QRect(left + NEIGHBOURS * pitch, 0, GAP, self.height())
            painter.fillRect(own_place, QColor(colours().accent))
            for place, offset in enumerate(offsets):
                start = left + place * pitch + 2 * GAP * (offset > 0)
                tile = QRect(start, 0, pitch - GAP, self.height())
                painter.setPen(QColor(colours().line))
                painter.drawRoundedRect(QRectF(tile).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
                inside = tile.adjusted(MARGIN, MARGIN, -MARGIN, -MARGIN)
                painter.setFont(self.font())
                if offset in pieces:
                    self._draw_piece(painter, inside, pieces[offset], offset, case.piece)
                else:
                    painter.setPen(QColor(colours().disabled))
                    flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                    painter.drawText(inside, flags, tr("No frame"))

    def _draw_piece(
        self, painter: QPainter, area: QRect, piece: PieceSummary, offset: int, own: PieceSummary
    ) -> None:
        if area.width() >= NARROWEST_WITH_THUMBNAIL:
            square = QRect(area.left(), area.top(), area.height(), area.height())
            draw_thumbnail(painter, square, self._thumbnails.get(piece.piece_id, QImage()))
            area = area.adjusted(area.height() + GAP, 0, 0, 0)
        line = QRect(area.left(), area.top(), area.width(), LINE)
        title = f"{offset:+d}  {standing_of(piece).text}"
        draw_line(painter, line, title, colours().muted)
        for text, counterpart in ((piece.expected, own.text), (piece.text, own.expected)):
            line.translate(0, LINE)
            slipped = _same(text, counterpart) and not _same(own.text, own.expected)
            if slipped:
                painter.fillRect(line, QColor(colours().warning_fill))
            shown = f"{text}⇄" if slipped else text or "–"
            draw_id(painter, line, shown, colours().warning if slipped else colours().text, 14)


def _same(code: str | None, other: str | None) -> bool:
    return bool(code and other and plain(code) == plain(other))
