"""The expected ID above the reading, with differences and doubts marked."""

from __future__ import annotations

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from app.core.results import NOISE, Character, Reading
from app.ui import formats
from app.ui.messages import tr
from app.ui.piece.id_columns import IdColumn
from app.ui.theme import colours, id_font
from app.ui.widgets.labels import draw_line

ROW, LOW_ROW = 40, 28
FOOT = 30
WIDEST_COLUMN = 46
GAP_SHARE = 0.45


class IdComparison(QWidget):
    """Colour is never the only sign: a difference is boxed, and a doubt has a dotted line."""

    def __init__(self) -> None:
        super().__init__()
        self.columns: list[IdColumn] = []
        self._has_expected = self._has_reading = False
        self.set_low(False)
        self.setAccessibleName(tr("Expected and read IDs"))

    def set_low(self, low: bool) -> None:
        self._row = LOW_ROW if low else ROW
        self.setFixedHeight(2 * self._row + FOOT)

    def compare(
        self, expected: str | None, reading: Reading | None, columns: list[IdColumn]
    ) -> None:
        self.columns = columns
        self._has_expected, self._has_reading = bool(expected), reading is not None
        self.setAccessibleDescription(
            tr(
                "Expected {expected}, read {text}",
                expected=expected or "–",
                text=reading.text if reading else "–",
            )
        )
        self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        titles = tr("Expected"), tr("Read"), tr("Confidence")
        left = max(map(self.fontMetrics().horizontalAdvance, titles)) + 12
        muted = colours().muted
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            draw_line(painter, QRect(2, 0, left, self._row), titles[0], muted)
            draw_line(painter, QRect(2, self._row, left, self._row), titles[1], muted)
            rest = QRect(left + 8, 0, self.width() - left - 8, self._row)
            if not self._has_expected:
                draw_line(painter, rest, tr("No ID was expected"), muted)
            if self._has_reading:
                draw_line(painter, QRect(2, 2 * self._row + 2, left, FOOT // 2), titles[2], muted)
            else:
                draw_line(painter, rest.translated(0, self._row), tr("Nothing was read"), muted)
            self._draw_columns(painter, left)

    def _draw_columns(self, painter: QPainter, left: float) -> None:
        shares = sum(1 + GAP_SHARE * column.starts_group for column in self.columns)
        width = min(WIDEST_COLUMN, (self.width() - left) / max(shares, 1))
        left = max(left, (self.width() - width * shares) / 2)  # under the marking
        for column in self.columns:
            left += GAP_SHARE * width * column.starts_group
            self._draw_column(painter, column, QRectF(left, 0, width, self._row))
            left += width

    def _draw_column(self, painter: QPainter, column: IdColumn, top: QRectF) -> None:
        named, differs = colours(), column.differs
        if differs:
            painter.setPen(QPen(QColor(named.alarm), 1.5))
            painter.setBrush(QColor(named.alarm_fill))
            painter.drawRoundedRect(top.adjusted(1.5, 1, -1.5, self._row - 1), 4, 4)
        painter.setFont(id_font(max(6, min(self._row - 4, int(top.width() * 1.2)))))
        painter.setPen(QColor(named.alarm if differs else named.text))
        hole = "·" if differs else ""
        centred = Qt.AlignmentFlag.AlignCenter
        painter.drawText(top, centred, column.expected or hole)
        painter.drawText(
            top.translated(0, self._row), centred, column.read.text if column.read else hole
        )
        if column.read:
            foot = QRectF(top.left(), 2 * self._row + 2, top.width(), FOOT / 2 - 1)
            self._draw_confidence(painter, column.read, foot, doubtful=column.doubtful)

    def _draw_confidence(
        self, painter: QPainter, read: Character, area: QRectF, *, doubtful: bool
    ) -> None:
        ink = QColor(colours().warning if doubtful else colours().muted)
        font = QFont(self.font())
        font.setPixelSize(max(6, min(11, int(area.width() / 3))))
        font.setBold(doubtful)
        painter.setFont(font)
        painter.setPen(ink)
        # Rounded down, so that 100% is never claimed for less.
        share = int(read.confidence * 100) / 100
        painter.drawText(area, Qt.AlignmentFlag.AlignCenter, formats.percent(share))
        if not doubtful:
            return
        if read.runner_up and read.runner_up != NOISE:
            other = tr("or {character}", character=read.runner_up)
            painter.drawText(area.translated(0, area.height()), Qt.AlignmentFlag.AlignCenter, other)
        painter.setPen(QPen(ink, 2, Qt.PenStyle.DotLine))
        line = area.adjusted(6, -6, -6, 0)
        painter.drawLine(line.topLeft(), line.topRight())
