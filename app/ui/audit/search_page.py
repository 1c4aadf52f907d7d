"""The search field, the filters and the pieces that fit them."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QLineEdit,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from app.core.id_format import plain
from app.services.audit import search
from app.services.audit.search import PieceFilter
from app.ui import formats
from app.ui.actions import make_action
from app.ui.audit.filters import FilterPanel
from app.ui.audit.results import ROW_HEIGHT, WIDTHS, ResultColumn, ResultsModel
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.theme import id_font
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.labels import ElidedLabel, PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.tables import RowTable

AFTER_TYPING_MS = 150

_STEPS = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1, Qt.Key.Key_PageUp: -10, Qt.Key.Key_PageDown: 10}


class SearchField(QLineEdit):
    stepped = Signal(int)  # the arrow keys move through the results while typing goes on

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if rows := next((rows for key, rows in _STEPS.items() if key == event.key()), 0):
            self.stepped.emit(rows)
        else:
            super().keyPressEvent(event)


class SearchPage(QWidget):
    opened = Signal(int)  # a piece's id
    chosen = Signal()  # another piece, or none

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._given = PieceFilter()  # holds the chosen pieces, which no control shows
        self._searched: PieceFilter | None = None
        self._counting, self._count_due = context.latest(self), True
        self._open_when_found = False
        self._open = make_action(self, tr("Open"), ["Return", "Enter"], self._open_current)
        # Enter in a banner's field is not meant for this page.
        self._open.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self._clear = make_action(
            self, tr("Clear all"), "Ctrl+R", lambda: self.show_filter(PieceFilter())
        )
        self.field = SearchField()
        self.field.setAccessibleName(tr("Search by ID"))
        self.field.setPlaceholderText(tr("An ID, or any part of it"))
        self.field.setFont(id_font(18))
        self.field.setMaxLength(search.LONGEST_TEXT)
        self.field.setClearButtonEnabled(True)
        self.near = QCheckBox(tr("One character off"))
        self.near.setToolTip(
            tr("Also list IDs with one character wrong, missing, added or swapped.")
        )
        self._widened_for: str | None = None  # a text that found nothing as it was typed
        self.summary = ElidedLabel(role="muted")
        self.only = PlainLabel(role="badge", wrap=True)
        self.only.hide()
        self.widened = PlainLabel(role="badge", wrap=True)
        self.widened.hide()
        self.model = ResultsModel(context)
        self.table = RowTable(tr("Pieces"), self.model, WIDTHS, ROW_HEIGHT)
        self.empty = EmptyState("", "")
        self.filters = FilterPanel(self._clear)
        self._list = QStackedWidget()
        self._typing = QTimer(self, singleShot=True, interval=AFTER_TYPING_MS)
        self._lay_out()

        self._typing.timeout.connect(self._search)
        self.field.textChanged.connect(self._search_soon)
        self.near.clicked.connect(self._choose_near)
        self.field.stepped.connect(self.table.step)
        self.filters.changed.connect(self._search_soon)
        self.model.loaded.connect(self._show_outcome)
        self.model.loaded.connect(self._widen_ids)
        self.table.doubleClicked.connect(self._open_current)
        self.table.selectionModel().currentRowChanged.connect(self.chosen)

    @property
    def wanted(self) -> PieceFilter:
        text = self.field.text().strip()
        near = self.near.isChecked() or text == self._widened_for
        return self.filters.narrowed(replace(self._given, text=text, near=near))

    @property
    def current(self) -> int | None:
        place = self.table.place
        return None if place is None else self.model.rows[place].found.piece.piece_id

    def show_filter(self, wanted: PieceFilter) -> None:
        self._given = wanted
        said = tr(
            "Only these pieces are searched, until you clear all: {title}",
            title=wanted.title or tr("chosen pieces"),
        )
        self.only.setText(said)
        self.only.setVisible(wanted.piece_ids is not None)
        self.field.setText(wanted.text)
        self.near.setChecked(wanted.near)
        self.filters.show_filter(wanted)
        self.field.setFocus()
        self._search()

    def refresh(self) -> None:
        station = self._context.station
        self._context.workers.start(self, lambda _: search.choices(station), self.filters.offer)
        if self._searched == self.wanted:
            self._forget_count()
            self.model.refresh()
        else:
            self._search()

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        top.setSpacing(12)
        lay_out(
            top, (self.field, 2), self.near, (self.summary, 2), KeyButton(self._open, primary=True)
        )
        self._list.addWidget(self.table)
        self._list.addWidget(self.empty)
        found = lay_out(QVBoxLayout(), top, self.only, self.widened, (self._list, 1))
        lay_out(QHBoxLayout(self), (found, 1), self.filters, margins=0, gap=GAP)
        self.setFocusProxy(self.field)

    def _choose_near(self) -> None:
        self._widened_for = None
        self._search()

    def _search_soon(self) -> None:
        self._open.setEnabled(True)
        self._typing.start()

    def _search(self) -> None:
        self._typing.stop()
        if self._searched and replace(self._searched, near=False) != replace(
            self.wanted, near=False
        ):
            self._widened_for = None
        self._searched, self._open_when_found = self.wanted, False
        self._clear.setEnabled(self._searched != PieceFilter())
        self._forget_count()
        self.summary.clear()
        self.model.search(self._searched)
        self.chosen.emit()

    def _forget_count(self) -> None:
        self._counting.drop()
        self._count_due = True

    def _widen_ids(self) -> None:
        for column in (ResultColumn.EXPECTED, ResultColumn.READ):
            needed = self.model.width_for(column)
            self.table.setColumnWidth(column, max(self.table.columnWidth(column), needed))

    def _show_outcome(self) -> None:
        station, wanted = self._context.station, self._searched or PieceFilter()
        may_widen = len(plain(wanted.text)) >= search.SHORTEST_NEAR and not wanted.near
        if may_widen and not self.model.rows and wanted == self.wanted:
            self._widened_for = wanted.text
            self._search()  # which also keeps a scan's Enter from opening a piece with another ID
            return
        self.widened.setText(
            tr("No ID holds {text}. These are one character off.", text=wanted.text)
        )
        self.widened.setVisible(bool(self.model.rows) and wanted.near and not self.near.isChecked())
        self._list.setCurrentWidget(self.table if self.model.rows else self.empty)
        if wanted == PieceFilter():
            self.empty.set_title(tr("No pieces yet"))
            self.empty.advice.setText(
                tr("Import images or start the camera feed. Every piece that is read is kept here.")
            )
        else:
            self.empty.set_title(tr("No piece fits"))
            self.empty.advice.setText(
                tr("Try fewer characters of the ID, such as its last digits, or clear the filters.")
            )
        if not self.model.canFetchMore():
            self._show_count(len(self.model.rows))
        elif self._count_due:
            self._count_due = False
            self._counting.ask(lambda _: search.count(station, wanted), self._show_count)
        self._open.setEnabled(bool(self.model.rows))
        self.chosen.emit()
        if self._open_when_found:
            self._open_when_found = False
            self._open_current()

    def _show_count(self, count: int) -> None:
        said = tr("Pieces: {count}, newest first")
        self.summary.setText(said.format(count=formats.number(count)) if count else "")

    def _open_current(self) -> None:
        if self._searched != self.wanted:  # Enter came straight after the ID, as from a scanner
            self._search()
        if self.current is not None:
            self.opened.emit(self.current)
        elif self.model.loading:
            self._open_when_found = True
