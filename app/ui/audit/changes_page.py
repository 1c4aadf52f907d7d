"""The log of changes to labels, models, profiles, users and settings."""

from __future__ import annotations

from datetime import datetime
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from app.services.audit import timeline
from app.services.audit.timeline import Entry, Topic
from app.ui.actions import make_action
from app.ui.audit.choice import FilterBox
from app.ui.audit.notes import NotesView
from app.ui.audit.wording import actor_text, entry_text, exact_time, topic_names
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel, RememberedSplitter
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.labels import PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.paged_model import PagedModel
from app.ui.widgets.tables import STRETCH, RowTable


class ChangesModel(PagedModel[Entry]):
    def __init__(self, context: Context) -> None:
        headers = tr("When"), tr("Who"), tr("What"), tr("Piece")
        super().__init__(context.workers, lambda entry: entry.event, headers=headers)
        self._station = context.station

    def show_topic(self, topic: Topic | None) -> None:
        self.load(
            lambda last, limit: timeline.changes(self._station, topic, after=last, limit=limit)
        )

    def cell(self, row: Entry, column: int, role: int) -> Any:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            return None
        actor = actor_text(row.actor)
        text = (exact_time(row.at), actor, entry_text(row), str(row.piece_id or ""))[column]
        return (
            " ".join(text.split()) if role == Qt.ItemDataRole.DisplayRole else plain_tooltip(text)
        )


class ChangesPage(QWidget):
    opened = Signal(int)  # a piece's id

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._open = make_action(self, tr("Open its piece"), ["Return", "Enter"], self._open_piece)
        self._open.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self.topic = FilterBox(tr("Show"), tr("All changes"))
        self.topic.offer(topic_names())
        self.topic.setMinimumContentsLength(24)
        self.model = ChangesModel(context)
        self.table = RowTable(tr("Changes"), self.model, (152, 185, STRETCH, 72), 28)
        self.record = NotesView(context, tr("The record as it is stored"))
        self._empty = EmptyState(tr("Nothing of this kind yet"), tr("Choose another kind above."))
        self._list = QStackedWidget()
        self._lay_out()

        self.topic.activated.connect(lambda: self.model.show_topic(self.topic.value))
        self.model.loaded.connect(self._show_record)
        self.table.selectionModel().currentRowChanged.connect(self._show_record)
        self.table.doubleClicked.connect(self._open_piece)
        self.setFocusProxy(self.table)
        self.model.show_topic(None)

    @property
    def entry(self) -> Entry | None:
        return None if self.table.place is None else self.model.rows[self.table.place]

    def refresh(self) -> None:
        self.model.refresh()

    def _lay_out(self) -> None:
        label = PlainLabel(self.topic.accessibleName(), "muted")
        label.setBuddy(self.topic)
        top = lay_out(QHBoxLayout(), label, self.topic, ..., KeyButton(self._open))
        self._list.addWidget(self.table)
        self._list.addWidget(self._empty)
        side = Panel()
        lay_out(side.column, PlainLabel(self.record.accessibleName(), "heading"), (self.record, 1))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        lay_out(
            column, top, (RememberedSplitter("audit-changes", {self._list: 1400, side: 600}), 1)
        )

    def _show_record(self) -> None:
        entry = self.entry
        self._list.setCurrentWidget(self.table if self.model.rows else self._empty)
        self.setFocusProxy(self.table if self.model.rows else self.topic)
        self._open.setEnabled(bool(entry and entry.piece_id))
        notes = []
        if entry:
            notes.append((tr("Event {number}", number=entry.event), entry_text(entry, "\n")))
            if entry.difference:
                notes.append((tr("Lines changed since the version before"), entry.difference))
            notes += [
                (name, exact_time(value) if isinstance(value, datetime) else str(value))
                for name, value in entry.fields.items()
            ]
        self.record.show_notes(notes)

    def _open_piece(self) -> None:
        if self.entry and self.entry.piece_id:
            self.opened.emit(self.entry.piece_id)
