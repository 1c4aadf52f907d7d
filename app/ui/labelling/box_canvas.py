"""A picture on which character boxes are drawn, moved and resized."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen

from app.core.geometry import CHARACTER_HEIGHT, Box, Point
from app.services.crops.labelling.boxes import SMALLEST_SIDE, in_reading_order
from app.ui.theme import DARK, id_font
from app.ui.widgets.picture import PictureView

_GRIP = 6  # how near to an edge the pointer takes it, in the widget's pixels
_ARROWS: dict[int, Point] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}
# Which of left, top, right and bottom follow the pointer.
_Edges = tuple[bool, bool, bool, bool]


class BoxCanvas(PictureView):
    """The left button edits, the others pan."""

    edited = Signal(object)  # the boxes, once an edit is complete

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.boxes: list[Box] = []  # in reading order, except during a drag
        self.at = 0
        self._characters = self._read = ""
        self._drag: tuple[QPointF, Box, _Edges] | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.CrossCursor)

    @property
    def current(self) -> Box | None:
        return self.boxes[self.at] if self.at < len(self.boxes) else None

    def show_boxes(self, boxes: tuple[Box, ...], characters: str, read: str = "") -> None:
        """A box whose character differs from that of a sure `read` text shows both."""
        self._read = read if len(read) == len(characters) else ""
        self.boxes, self._characters, self._drag = in_reading_order(boxes), characters, None
        self.at = max(0, min(self.at, len(boxes) - 1))
        self.update()

    def add_box(self) -> None:
        """After the selected one."""
        if box := self.current:
            self._put(box, replace(box, x=box.x + box.width + 1))
        elif self.pixels is not None:
            height, width = self.pixels.shape[:2]
            self._put(Box.centred(width / 2, height / 2, 0.6 * CHARACTER_HEIGHT, CHARACTER_HEIGHT))

    def split_box(self) -> None:
        if (box := self.current) and box.width >= 2 * SMALLEST_SIDE:
            half = replace(box, width=box.width / 2)
            self._put(replace(half, x=box.x + half.width), half)

    def delete_box(self) -> None:
        if self.current:
            self._put()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        box, step = self.current, _ARROWS.get(event.key())
        if box is None or step is None:
            event.ignore()
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._put(replace(box, x=box.x + step[0], y=box.y + step[1]))
        elif event.modifiers() & Qt.KeyboardModifier.AltModifier:
            sides = (
                max(SMALLEST_SIDE, side + by)
                for side, by in zip((box.width, box.height), step, strict=True)
            )
            self._put(Box(box.x, box.y, *sides))
        else:
            self.at = (self.at + int(sum(step))) % len(self.boxes)
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() != Qt.MouseButton.LeftButton or self.pixels is None or self._drag:
            return
        point = self._in_picture(event)
        # The selected box comes first, so that it can be had where boxes overlap.
        for at in sorted(range(len(self.boxes)), key=lambda index: index != self.at):
            if edges := self._edges_at(self.boxes[at], point, grips=at == self.at):
                self.at, self._drag = at, (point, self.boxes[at], edges)
                break
        else:
            self.at = len(self.boxes)
            self.boxes.append(Box(point.x(), point.y(), 0, 0))
            self._drag = point, self.boxes[-1], (False, False, True, True)
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag is None:
            super().mouseMoveEvent(event)
            return
        start, box, (left, top, right, bottom) = self._drag
        moved = self._in_picture(event) - start
        (x, y), _, (far_x, far_y), _ = box.corners
        near = x + left * moved.x(), y + top * moved.y()
        self.boxes[self.at] = Box.around(
            (near, (far_x + right * moved.x(), far_y + bottom * moved.y()))
        )
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._drag is None or event.button() != Qt.MouseButton.LeftButton:
            return
        self.mouseMoveEvent(event)
        (start, before, _), box, self._drag = self._drag, self.boxes[self.at], None
        if self._in_picture(event) != start and min(box.width, box.height) >= SMALLEST_SIDE:
            self._put(box)
        else:  # a click, or a box too small to mean anything
            self.boxes[self.at : self.at + 1] = [before] if before.width else []
            self.show_boxes(tuple(self.boxes), self._characters)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        transform = self.to_widget()
        with QPainter(self) as painter:
            painter.setFont(id_font(18))
            for at, box in enumerate(self.boxes):
                area = transform.mapRect(QRectF(box.x, box.y, box.width, box.height))
                character = self._characters[at : at + 1]
                rival = self._read[at : at + 1].replace(character, "")
                colour = QColor(DARK.outline if character and not rival else DARK.alarm)
                painter.setPen(QPen(colour, 3.5 if at == self.at else 1.5))
                painter.drawRect(area)
                said = f"{character}≠{rival}" if rival else character or "?"
                tag = QRectF(area.left(), area.top() - 20, 7 + 11 * len(said), 20)
                painter.fillRect(tag, colour)
                painter.setPen(QColor(DARK.on_accent))
                painter.drawText(tag, Qt.AlignmentFlag.AlignCenter, said)

    def _put(self, *boxes: Box) -> None:
        """In place of the selected box. The last of them is then selected."""
        assert self.pixels is not None
        height, width = self.pixels.shape[:2]
        inside = [
            Box.centred(min(max(x, 0), width), min(max(y, 0), height), box.width, box.height)
            for box in boxes
            for x, y in [box.centre]
        ]
        ordered = in_reading_order([*self.boxes[: self.at], *inside, *self.boxes[self.at + 1 :]])
        if inside:
            self.at = ordered.index(inside[-1])
        self.edited.emit(tuple(ordered))

    def _in_picture(self, event: QMouseEvent) -> QPointF:
        point: QPointF = self.to_widget().inverted()[0].map(event.position())
        return point

    def _edges_at(self, box: Box, point: QPointF, grips: bool) -> _Edges | None:
        reach = min(_GRIP / self.to_widget().m11(), box.width / 4) if grips else 0
        x, y = point.x(), point.y()
        if not Box.centred(*box.centre, box.width + 2 * reach, box.height + 2 * reach).contains(
            (x, y)
        ):
            return None
        right, bottom = box.corners[2]
        near = x < box.x + reach, y < box.y + reach, x > right - reach, y > bottom - reach
        return near if any(near) else (True, True, True, True)
