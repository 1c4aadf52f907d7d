"""A sample's picture with its masked areas, hatched and numbered."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPaintEvent, QPen

from app.core.geometry import Box
from app.ui import formats
from app.ui.piece.region_view import SHADE, RegionView
from app.ui.theme import DARK

HATCHING = QColor(255, 255, 255, 110)


class MasksView(RegionView):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.masked: Sequence[Box] = ()
        self._chosen = -1

    def show_masked(self, areas: Sequence[Box]) -> None:
        self.masked = areas
        self.update()

    def choose_masked(self, chosen: int) -> None:
        self._chosen = chosen
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            for at, box in enumerate(self.masked):
                area = self.to_widget().mapRect(QRectF(box.x, box.y, box.width, box.height))
                painter.fillRect(area, SHADE)
                painter.fillRect(area, QBrush(HATCHING, Qt.BrushStyle.BDiagPattern))
                painter.setPen(QPen(QColor(DARK.text), 2 if at == self._chosen else 1))
                painter.drawRect(area)
                number = f" {formats.number(at + 1)} "
                label = painter.boundingRect(area, Qt.AlignmentFlag.AlignCenter, number)
                painter.fillRect(label, Qt.GlobalColor.black)
                painter.drawText(label, Qt.AlignmentFlag.AlignCenter, number)
