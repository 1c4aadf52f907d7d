"""The crops near the screen, fetched on demand, and how one is drawn."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Iterable, Sequence

import cv2
import numpy as np
from PySide6.QtCore import QObject, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from app.services.crops.labelling import browsing
from app.services.crops.labelling.browsing import CropTile
from app.ui.context import Context
from app.ui.labelling import wording
from app.ui.theme import colours, id_font
from app.ui.widgets.imaging import to_image, with_contrast

CELL = QSize(76, 104)
_PICTURE = QRect(6, 6, 64, 72)
_MIDDLE = slice(6, 42), slice(8, 40)
_MOST_KEPT = 1500
_FETCHED_AT_ONCE = 120


class TileCache(QObject):
    """One fetch runs at a time, so dragging the scroll bar never builds a backlog."""

    arrived = Signal()

    def __init__(self, context: Context, parent: QObject) -> None:
        super().__init__(parent)
        self._context = context
        self._kept: OrderedDict[int, tuple[CropTile, QImage]] = OrderedDict()
        self._stale: set[int] = set()
        self._wanted: Sequence[int] = ()
        self._fetching: Sequence[int] = ()
        self._failed = False

    def get(self, crop_id: int) -> tuple[CropTile, QImage] | None:
        return self._kept.get(crop_id)

    def want(self, crop_ids: Sequence[int]) -> None:
        """The most urgent first."""
        self._wanted = crop_ids
        self._fetch()

    def outdate(self, crop_ids: Iterable[int] | None = None) -> None:
        """These, or all. They stay on show until they have been fetched again."""
        held = {*self._kept, *self._fetching}
        self._stale |= held if crop_ids is None else held.intersection(crop_ids)
        self._failed = False
        self._fetch()

    def _fetch(self) -> None:
        if self._fetching or self._failed:
            return
        due = [
            crop_id
            for crop_id in self._wanted
            if crop_id not in self._kept or crop_id in self._stale
        ]
        if due:
            station, self._fetching = self._context.station, due[:_FETCHED_AT_ONCE]
            some = self._fetching
            self._stale.difference_update(some)
            self._context.workers.start(
                self,
                lambda _: [(tile, _image(tile)) for tile in browsing.tiles(station, some)],
                self._take,
                on_error=self._fail,
            )

    def _take(self, fetched: list[tuple[CropTile, QImage]]) -> None:
        for tile, image in fetched:
            self._kept[tile.id] = tile, image
            self._kept.move_to_end(tile.id)
        while len(self._kept) > max(_MOST_KEPT, 2 * len(self._wanted)):
            self._stale.discard(self._kept.popitem(last=False)[0])
        self._fetching, self._failed = (), not fetched
        self._fetch()
        self.arrived.emit()

    def _fail(self, error: Exception) -> None:
        self._fetching, self._failed = (), True
        self._context.show_error(error)


class TilePainter:
    """Made for one paint, so that it has the current theme."""

    def __init__(self, painter: QPainter) -> None:
        self._painter, self._colours = painter, colours()
        self._large, self._small = id_font(17), id_font(12)

    def draw(
        self, cell: QRect, shown: tuple[CropTile, QImage] | None, selected: bool, current: bool
    ) -> None:
        painter, named = self._painter, self._colours
        if selected:
            painter.fillRect(cell.adjusted(1, 1, -1, -1), QColor(named.selection))
            painter.setPen(QPen(QColor(named.accent), 3 if current else 1))
            painter.drawRect(cell.adjusted(2, 2, -2, -2))
        picture = _PICTURE.translated(cell.topLeft())
        if shown is None:
            painter.fillRect(picture, QColor(named.window))
            return
        tile, image = shown
        painter.setOpacity(1 if tile.teaches or tile.waits else 0.35)
        painter.drawImage(picture, image)
        painter.setOpacity(1)
        if tile.pinned:
            corner = QRect(picture.topLeft(), QSize(14, 16))
            painter.fillRect(corner, QColor(named.accent))
            painter.setFont(self._small)
            self._write(corner, Qt.AlignmentFlag.AlignHCenter, "⚑", named.on_accent)
        caption = QRect(picture.left() + 1, picture.bottom() + 1, picture.width() - 2, 22)
        label = wording.class_name(tile.label)
        painter.setFont(self._large if len(label) == 1 else self._small)
        self._write(
            caption,
            Qt.AlignmentFlag.AlignLeft,
            label,
            named.text if tile.teaches or tile.waits else named.disabled,
        )
        painter.setFont(self._large)
        if not (tile.teaches or tile.waits):
            self._write(caption, Qt.AlignmentFlag.AlignRight, "×", named.muted)
        elif tile.looks_like:
            rival = tile.looks_like if len(tile.looks_like) == 1 else wording.NOISE_KEY
            self._write(caption, Qt.AlignmentFlag.AlignRight, f"{rival}?", named.warning)
        elif tile.confirmed:
            self._write(caption, Qt.AlignmentFlag.AlignRight, "✓", named.muted)

    def _write(self, area: QRect, side: Qt.AlignmentFlag, text: str, colour: str) -> None:
        self._painter.setPen(QColor(colour))
        self._painter.drawText(area, side | Qt.AlignmentFlag.AlignVCenter, text)


def _image(tile: CropTile) -> QImage:
    """Its neighbours are dimmed, so that it is plain which character is meant."""
    pixels = with_contrast(tile.pixels[_MIDDLE], 0.8)
    beyond = abs(np.arange(pixels.shape[1]) + 0.5 - pixels.shape[1] / 2) - tile.width / 2
    dimmed = pixels * np.interp(beyond, (0.5, 2), (1, 0.4))
    # Enlarged here, on the worker, so that painting only copies it.
    enlarged = cv2.resize(dimmed, (_PICTURE.width(), _PICTURE.height()))
    return to_image(enlarged).convertToFormat(QImage.Format.Format_RGB32)
