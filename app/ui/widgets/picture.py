"""A picture that zooms and pans, alone or together with others."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QImage,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPolygonF,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QSizePolicy, QWidget

from app.core.geometry import Box, Pixels, Point, Polygon
from app.ui.theme import DARK, colours
from app.ui.widgets.imaging import to_image, with_contrast

MAX_ZOOM = 64.0
WHEEL_ZOOM = 1.25


class Viewpoint(QObject):
    """Zoom, where 1 fits, and centre, in fractions of the picture. Share one to link pictures."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.zoom = 1.0
        self.centre = QPointF(0.5, 0.5)

    def look(self, zoom: float, centre: QPointF) -> None:
        self.zoom = min(max(zoom, 1.0), MAX_ZOOM)
        edge = 0.5 / self.zoom
        self.centre = QPointF(*(min(max(at, edge), 1 - edge) for at in (centre.x(), centre.y())))
        self.changed.emit()

    def reset(self) -> None:
        self.look(1.0, self.centre)


class PictureView(QWidget):
    """The wheel zooms and dragging pans. Enlarged pixels stay square: nothing is invented."""

    clicked = Signal()

    def __init__(self, name: str, viewpoint: Viewpoint | None = None) -> None:
        super().__init__()
        self.pixels: Pixels | None = None
        self.viewpoint = viewpoint or Viewpoint(self)
        self.viewpoint.changed.connect(self.update)
        self._image = QImage()
        self._outlines: Sequence[Polygon] = ()
        self._absence = ""
        self._contrast = 0.0
        self._marked = False
        self._pressed_at = self._dragged_to = QPointF()
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_pixels(
        self, pixels: Pixels | None, outlines: Sequence[Polygon] = (), absence: str = ""
    ) -> None:
        """`absence` is shown when there are no pixels."""
        self.pixels, self._outlines, self._absence = pixels, outlines, absence
        self._image = QImage()
        self.update()

    def set_contrast(self, amount: float) -> None:
        self._contrast, self._image = amount, QImage()
        self.update()

    def set_marked(self, marked: bool) -> None:
        self._marked = marked
        self.update()

    def link(self, viewpoint: Viewpoint) -> None:
        self.viewpoint.changed.disconnect(self.update)
        self.viewpoint = viewpoint
        self.viewpoint.changed.connect(self.update)
        self.update()

    def zoom_by(self, factor: float) -> None:
        self.viewpoint.look(self.viewpoint.zoom * factor, self.viewpoint.centre)

    def zoom_to(self, box: Box) -> None:
        self.look_at(box.centre, 0.85 * self.scale_for(box))

    def scale_for(self, box: Box) -> float:
        """The widget's pixels for each of the picture's, if the box just fits."""
        return min(self.width() / max(box.width, 1), self.height() / max(box.height, 1))

    def look_at(self, centre: Point, scale: float) -> None:
        (width, height), (x, y) = self._picture_size(), centre
        self.viewpoint.look(scale / self._fitting_scale(), QPointF(x / width, y / height))

    @property
    def clicked_at(self) -> QPointF:
        """In the picture's pixels."""
        return self.to_widget().inverted()[0].map(self._pressed_at)

    def on_screen(self, outline: Polygon) -> QPolygonF:
        return self.to_widget().map(QPolygonF([QPointF(*point) for point in outline]))

    def draw_outlines(self, painter: QPainter, thickness: float = 1.5) -> None:
        painter.setPen(QPen(QColor(colours().outline), thickness))
        for outline in self._outlines:
            painter.drawPolygon(self.on_screen(outline))

    def to_widget(self) -> QTransform:
        """From the picture's pixels to the widget's."""
        scale = self._fitting_scale() * self.viewpoint.zoom
        width, height = self._picture_size()
        left = _offset(self.width(), width * scale, self.viewpoint.centre.x())
        top = _offset(self.height(), height * scale, self.viewpoint.centre.y())
        return QTransform(scale, 0, 0, scale, left, top)

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self.pixels is not None or self._absence:
                painter.fillRect(self.rect(), QColor(colours().backdrop))
            if self.pixels is None:
                painter.setPen(QColor(DARK.muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(12, 0, -12, 0), flags, self._absence)
            else:
                self._draw_picture(painter, self.pixels)
            if self._marked:
                painter.setPen(QPen(QColor(colours().outline), 4))
                painter.drawRect(QRectF(self.rect()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.pixels is None:
            event.ignore()
            return
        before = self._fraction_at(event.position())
        self.zoom_by(WHEEL_ZOOM ** (event.angleDelta().y() / 120))
        self._bring(before, event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = self._dragged_to = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._bring(self._fraction_at(self._dragged_to), event.position())
        self._dragged_to = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        moved = (event.position() - self._pressed_at).manhattanLength()
        if moved < QApplication.startDragDistance():
            self.clicked.emit()

    def _draw_picture(self, painter: QPainter, pixels: Pixels) -> None:
        if self._image.isNull():
            self._image = to_image(
                with_contrast(pixels, self._contrast) if self._contrast else pixels
            )
        transform = self.to_widget()
        shrunk = transform.m11() * self.devicePixelRatioF() < 1
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, shrunk)
        painter.drawImage(transform.mapRect(QRectF(self._image.rect())), self._image)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.draw_outlines(painter)

    def _bring(self, fraction: QPointF, position: QPointF) -> None:
        """Pan so that this part of the picture lies under the pointer."""
        middle = self._fraction_at(QRectF(self.rect()).center())
        self.viewpoint.look(self.viewpoint.zoom, middle + fraction - self._fraction_at(position))

    def _fraction_at(self, position: QPointF) -> QPointF:
        point = self.to_widget().inverted()[0].map(position)
        width, height = self._picture_size()
        return QPointF(point.x() / width, point.y() / height)

    def _picture_size(self) -> tuple[int, int]:
        return (1, 1) if self.pixels is None else (self.pixels.shape[1], self.pixels.shape[0])

    def _fitting_scale(self) -> float:
        width, height = self._picture_size()
        return max(min(self.width() / width, self.height() / height), 1e-6)


def _offset(room: float, length: float, centre: float) -> float:
    """Where a picture starts along one axis: centred if it fits, else leaving no gap."""
    if length <= room:
        return (room - length) / 2
    return min(0.0, max(room - length, room / 2 - centre * length))
