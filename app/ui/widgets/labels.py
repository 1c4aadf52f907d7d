"""Labels and tooltips that never take a user's text for markup."""

from __future__ import annotations

import html
from functools import lru_cache

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

from app.ui.theme import id_font

SMALLEST_ID = 9
_ONE_LINE = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine


def plain_tooltip(text: str) -> str:
    return f'<p style="white-space: pre-wrap">{html.escape(text)}</p>' if text else ""


def draw_line(painter: QPainter, area: QRect, text: str, colour: str | QColor) -> None:
    """One line of text, cut short with an ellipsis where it does not fit."""
    painter.setPen(QColor(colour))
    fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, area.width())
    painter.drawText(area, _ONE_LINE, fitted)


def draw_id(painter: QPainter, area: QRect, text: str, colour: str, pixels: int) -> None:
    """Smaller rather than cut short. If it must be cut it keeps its end, where IDs differ."""
    painter.setFont(fitted_id_font(text, area.width(), pixels))
    fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideLeft, area.width())
    draw_line(painter, area, fitted, colour)


def fitted_id_font(text: str, room: int, pixels: int) -> QFont:
    while pixels > SMALLEST_ID and id_width(text, pixels) > room:
        pixels -= 1
    return id_font(pixels)


@lru_cache(maxsize=1024)  # the queue asks again at each paint
def id_width(text: str, pixels: int) -> int:
    return QFontMetrics(id_font(pixels)).horizontalAdvance(text) + 1  # it is rounded


class PlainLabel(QLabel):
    """`role` is title, heading, muted, caption, warning, alarm or badge."""

    def __init__(self, text: str = "", role: str = "", *, wrap: bool = False) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setWordWrap(wrap)
        self.setText(text)

    def set_role(self, role: str) -> None:
        if role != self.property("role"):
            self.setProperty("role", role)
            self.style().unpolish(self)
            self.style().polish(self)


class ElidedLabel(PlainLabel):
    """One line that never widens the window. Its tooltip has the whole text."""

    def __init__(self, text: str = "", role: str = "") -> None:
        super().__init__(text, role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def setText(self, text: str) -> None:
        super().setText(" ".join(text.splitlines()))
        self.setToolTip(plain_tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            colour = self.palette().color(self.foregroundRole())
            draw_line(painter, self.contentsRect(), self.text(), colour)


class FlowingLabel(ElidedLabel):
    """Fills as many lines as it is given room for, and cuts the last one short."""

    def __init__(self, text: str = "", role: str = "") -> None:
        super().__init__(text, role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)

    def lines(self) -> list[str]:
        metrics, area = self.fontMetrics(), self.contentsRect()
        lines: list[str] = []
        for word in self.text().split():
            full = len(lines) >= area.height() // metrics.height()
            if lines and (full or metrics.horizontalAdvance(f"{lines[-1]} {word}") <= area.width()):
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return lines

    def paintEvent(self, _event: QPaintEvent) -> None:
        area = self.contentsRect()
        lines, height = self.lines(), self.fontMetrics().height()
        if self.alignment() & Qt.AlignmentFlag.AlignVCenter:
            area.translate(0, (area.height() - len(lines) * height) // 2)
        area.setHeight(height)
        with QPainter(self) as painter:
            for line in lines:
                draw_line(painter, area, line, self.palette().color(self.foregroundRole()))
                area.translate(0, area.height())
