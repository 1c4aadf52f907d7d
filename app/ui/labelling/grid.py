"""A grid of crops. It lays out and paints only the rows on screen, however many there are."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QRect, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from app.core.id_format import ALPHABET
from app.ui.context import Context
from app.ui.held_keys import key_watch
from app.ui.labelling.tiles import CELL, TileCache, TilePainter
from app.ui.messages import tr

Key, Modifier = Qt.Key, Qt.KeyboardModifier
_ZOOMS = 0.5, 0.75, 1.0, 1.5, 2.0, 3.0


class CropGrid(QAbstractScrollArea):
    """Crops keep their places while they are labelled, so nothing moves under the fingers."""

    selection_changed = Signal()
    typed = Signal(str)

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.ids: Sequence[int] = ()
        self.at = 0
        self._zoom, self._cell = 1.0, CELL
        self.tiles = TileCache(context, self)
        self._anchor = 0
        self._run = True  # whether the run from the anchor to `at` is selected
        self._picked: set[int] = set()  # places selected besides it
        self.setAccessibleName(tr("Crops"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(self._cell.height() // 3)
        self.tiles.arrived.connect(self.viewport().update)

    @property
    def current(self) -> int | None:
        return self.ids[self.at] if self.ids else None

    @property
    def columns(self) -> int:
        return max(1, self.viewport().width() // self._cell.width())

    def show_crops(self, ids: Sequence[int]) -> None:
        self.ids = ids
        self.tiles.want(())
        self.tiles.outdate()
        self._fit_scroll_bar()
        self.go_to(0)

    def zoom_by(self, steps: int) -> None:
        self._zoom = _ZOOMS[min(max(_ZOOMS.index(self._zoom) + steps, 0), len(_ZOOMS) - 1)]
        self._cell = CELL * self._zoom
        self._fit_scroll_bar()
        self.go_to(self.at, extend=True)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Modifier.ControlModifier:
            self.zoom_by(round(event.angleDelta().y() / 120))
        else:
            super().wheelEvent(event)

    def selected(self) -> list[int]:
        places = (
            sorted(self._picked.union(self._selected_run()))
            if self._picked
            else self._selected_run()
        )
        return [self.ids[place] for place in places]

    def selected_count(self) -> int:
        run = self._selected_run()
        return len(run) + sum(place not in run for place in self._picked)

    def page(self) -> range:
        """The places that are wholly on screen."""
        top = self.verticalScrollBar().value()
        first, end = (
            -(-top // self._cell.height()),
            (top + self.viewport().height()) // self._cell.height(),
        )
        return range(first * self.columns, min(end * self.columns, len(self.ids)))

    def page_is_shown(self) -> bool:
        return all(self.tiles.get(self.ids[place]) for place in self.page())

    def go_to(self, place: int, *, extend: bool = False) -> None:
        self.at, self._run = max(0, min(place, len(self.ids) - 1)), True
        if not extend:
            self._anchor, self._picked = self.at, set()
        bar, top = self.verticalScrollBar(), self.at // self.columns * self._cell.height()
        bar.setValue(
            min(top, max(bar.value(), top + self._cell.height() - self.viewport().height()))
        )
        self._announce()

    def step_past_selection(self) -> None:
        self.go_to(max([self.at, *self._selected_run()[-1:], *self._picked]) + 1)

    def turn_page(self) -> None:
        following = self.page().stop
        if following < len(self.ids):
            self.verticalScrollBar().setValue(following // self.columns * self._cell.height())
        self.go_to(following)

    def select_all(self) -> None:
        self._picked, self._run = set(), True
        self._anchor, self.at = max(0, len(self.ids) - 1), 0
        self._announce()

    def cell(self, place: int) -> QRect:
        row, column = divmod(place, self.columns)
        y = row * self._cell.height() - self.verticalScrollBar().value()
        return QRect(QPoint(self._margin() + column * self._cell.width(), y), self._cell)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        screenful = max(1, self.viewport().height() // self._cell.height()) * self.columns
        steps: dict[int, int] = {
            Key.Key_Left: -1,
            Key.Key_Right: 1,
            Key.Key_Up: -self.columns,
            Key.Key_Down: self.columns,
            Key.Key_PageUp: -screenful,
            Key.Key_PageDown: screenful,
            Key.Key_Home: -len(self.ids),
            Key.Key_End: len(self.ids),
        }
        text, modifiers = event.text(), event.modifiers()
        command = modifiers & (
            Modifier.ControlModifier | Modifier.AltModifier | Modifier.MetaModifier
        )
        if event.key() in steps:
            self.go_to(
                self.at + steps[event.key()], extend=bool(modifiers & Modifier.ShiftModifier)
            )
        elif len(text) == 1 and text.isascii() and text.upper() in ALPHABET and not command:
            if not (event.isAutoRepeat() or key_watch().repeating):
                self.typed.emit(text.upper())
        else:
            event.ignore()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place = self._place_at(event)
        if event.button() != Qt.MouseButton.LeftButton or place >= len(self.ids):
            return
        if event.modifiers() & Modifier.ControlModifier:
            self._picked = self._picked.union(self._selected_run()) ^ {place}
            self.at = self._anchor = place
            self._run = False
            self._announce()
        else:
            self.go_to(place, extend=bool(event.modifiers() & Modifier.ShiftModifier))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton and self._place_at(event) != self.at:
            self.go_to(self._place_at(event), extend=True)

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._fit_scroll_bar()

    def focusInEvent(self, _event: QFocusEvent) -> None:
        self.viewport().update()

    def focusOutEvent(self, _event: QFocusEvent) -> None:
        self.viewport().update()

    def scrollContentsBy(self, _dx: int, _dy: int) -> None:
        self.viewport().update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        top, columns = self.verticalScrollBar().value(), self.columns
        first = top // self._cell.height() * columns
        end = min(
            len(self.ids), ((top + self.viewport().height()) // self._cell.height() + 1) * columns
        )
        run, focused = self._selected_run(), self.hasFocus()
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            tiles = TilePainter(painter)
            for place in range(first, end):
                selected = place in run or place in self._picked
                shown = self.tiles.get(self.ids[place])
                painter.save()
                painter.translate(self.cell(place).topLeft())
                painter.scale(self._zoom, self._zoom)
                tiles.draw(QRect(QPoint(), CELL), shown, selected, focused and place == self.at)
                painter.restore()
        span = end - first
        self.tiles.want(
            [*self.ids[first : end + 2 * span], *self.ids[max(0, first - span) : first]]
        )

    def _selected_run(self) -> range:
        first, last = sorted((self._anchor, self.at))
        return range(first, last + 1) if self.ids and self._run else range(0)

    def _announce(self) -> None:
        self.viewport().update()
        self.selection_changed.emit()

    def _margin(self) -> int:
        return max(0, self.viewport().width() - self.columns * self._cell.width()) // 2

    def _place_at(self, event: QMouseEvent) -> int:
        point = event.position().toPoint()
        column = min(max(0, (point.x() - self._margin()) // self._cell.width()), self.columns - 1)
        return (
            max(0, point.y() + self.verticalScrollBar().value())
            // self._cell.height()
            * self.columns
            + column
        )

    def _fit_scroll_bar(self) -> None:
        rows, height = -(-len(self.ids) // self.columns), self.viewport().height()
        bar = self.verticalScrollBar()
        bar.setRange(0, max(0, rows * self._cell.height() - height))
        bar.setPageStep(max(1, height // self._cell.height()) * self._cell.height())
