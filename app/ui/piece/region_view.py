"""A picture that shows one box, and on which another can be drawn."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPainterPath, QPaintEvent, QPen

from app.core.geometry import Box
from app.ui.theme import DARK
from app.ui.widgets.picture import PictureView

SHADE = QColor(0, 0, 0, 150)
LEAST_DRAG = 3


class RegionView(PictureView):
    """While `drawing`, dragging draws instead of panning."""

    drawn = Signal(object)  # a Box in the picture's pixels

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.drawing = False
        self._region: Box | None = None
        self._corners: tuple[QPointF, QPointF] | None = None

    def show_region(self, region: Box | None) -> None:
        self._region = region
        self.update()

    def set_drawing(self, drawing: bool) -> None:
        self.drawing, self._corners = drawing, None
        self.setCursor(Qt.CursorShape.CrossCursor if drawing else Qt.CursorShape.ArrowCursor)
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if self.drawing and self.pixels is not None:
            self._corners = event.position(), event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._corners is None:
            super().mouseMoveEvent(event)
        else:
            self._corners = self._corners[0], event.position()
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._corners is None:
            super().mouseReleaseEvent(event)
            return
        dragged = QRectF(self._corners[0], event.position()).normalized() & self._picture_area()
        self._corners = None
        self.update()
        if min(dragged.width(), dragged.height()) >= LEAST_DRAG:
            box = self.to_widget().inverted()[0].mapRect(dragged)
            self.drawn.emit(Box(box.x(), box.y(), box.width(), box.height()))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.pixels is None:
            return
        with QPainter(self) as painter:
            painter.setPen(QPen(QColor(DARK.text), 1, Qt.PenStyle.DashLine))
            if box := self._region:
                inside = self.to_widget().mapRect(QRectF(box.x, box.y, box.width, box.height))
                outside = QPainterPath()
                outside.addRect(self._picture_area())
                outside.addRect(inside)
                painter.fillPath(outside, SHADE)
                painter.drawRect(inside)
            if self._corners:
                painter.drawRect(QRectF(*self._corners).normalized())

    def _picture_area(self) -> QRectF:
        return self.to_widget().mapRect(QRectF(0, 0, *self._picture_size()))
