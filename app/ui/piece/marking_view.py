"""The marking, large, with its doubtful and differing characters marked on the picture."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple
from statistics import median

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QResizeEvent

from app.core.geometry import Box
from app.services.cases.closeups import Closeup
from app.ui.piece.id_columns import IdColumn
from app.ui.theme import DARK
from app.ui.widgets.picture import PictureView

# Heights of a character on screen. The reader's boxes are a little taller than the paint.
LEAST_HEIGHT = 58
GREATEST_HEIGHT = 120
# Shown round the reading where there is room, in character heights.
BESIDE, ABOVE = 1.5, 0.6
# Always shown, or the marks and any stroke that the reader's boxes missed would be cut off.
LEAST_BESIDE, LEAST_ABOVE = 0.3, 0.15
CLEARANCE = 7
# A dim marking is always lifted somewhat; the contrast key does the rest.
LEAST_CONTRAST = 0.5


class MarkingView(PictureView):
    """As in the IDs below it, a difference has a solid mark and a doubt a dotted one."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.closeup: Closeup | None = None
        self._columns: Sequence[IdColumn] = ()
        self.setMinimumSize(200, 64)
        self.set_contrast(0)

    def show_closeup(
        self, closeup: Closeup | None, columns: Sequence[IdColumn] = (), absence: str = ""
    ) -> None:
        """`columns` line up the reading that `closeup` has the boxes of."""
        self.closeup, self._columns = closeup, columns
        self.show_pixels(closeup.pixels if closeup else None, absence=absence)
        self._frame_the_text()

    def set_contrast(self, amount: float) -> None:
        super().set_contrast(LEAST_CONTRAST + amount * (1 - LEAST_CONTRAST))

    def turn(self) -> None:
        if self.closeup:
            self.show_closeup(self.closeup.turned(), self._columns)

    def character_areas(self) -> list[QRectF]:
        """Where the reading's characters are in the widget."""
        boxes = self.closeup.characters if self.closeup else ()
        return [self.to_widget().mapRect(QRectF(*astuple(box))) for box in boxes]

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._frame_the_text()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        areas = self.character_areas()
        if not areas:
            return
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            passed = 0
            for column in self._columns:
                area = (
                    areas[passed]
                    if column.read
                    else _missing_character_area(areas, passed, starts_group=column.starts_group)
                )
                passed += column.read is not None
                if column.differs:
                    _draw_mark(painter, area, DARK.alarm, Qt.PenStyle.SolidLine)
                elif column.doubtful:
                    _draw_mark(painter, area, DARK.warning, Qt.PenStyle.DotLine)

    def _frame_the_text(self) -> None:
        self.viewpoint.reset()
        if not (self.closeup and self.closeup.characters):
            return
        boxes = self.closeup.characters
        text = Box.around(tuple(point for box in boxes for point in box.corners))
        height = max(1.0, median(max(box.width, box.height) for box in boxes))
        roomy = self.scale_for(text.grown(BESIDE * height, ABOVE * height))
        # Size comes before the surroundings, but no character is ever cut off for it.
        least = min(
            LEAST_HEIGHT / height,
            self.scale_for(text.grown(LEAST_BESIDE * height, LEAST_ABOVE * height)),
        )
        self.look_at(text.centre, max(least, min(roomy, GREATEST_HEIGHT / height)))


def _missing_character_area(areas: Sequence[QRectF], passed: int, *, starts_group: bool) -> QRectF:
    """Where a character is missing, after this many that were read."""
    if passed < len(areas) and (starts_group or not passed):
        return areas[passed].translated(-areas[passed].width(), 0)
    before = areas[passed - 1]
    return before.translated(before.width() / (1 if passed == len(areas) else 2), 0)


def _draw_mark(painter: QPainter, area: QRectF, colour: str, style: Qt.PenStyle) -> None:
    """Brackets above and below, since the sides of a box would hide the strokes that touch it."""
    left, right = area.left(), area.right()
    for pen in (QPen(QColor(0, 0, 0, 160), 6), QPen(QColor(colour), 3, style)):
        painter.setPen(pen)
        for edge, tip in (
            (area.top() - CLEARANCE, area.top()),
            (area.bottom() + CLEARANCE, area.bottom()),
        ):
            corners = (left, tip), (left, edge), (right, edge), (right, tip)
            painter.drawPolyline([QPointF(*corner) for corner in corners])
