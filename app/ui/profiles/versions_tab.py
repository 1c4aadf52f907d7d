"""A profile's versions, what each changed, and the way back to one."""

from __future__ import annotations

import itertools
from typing import Any

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from app.services.profiles.draft import KeyPath, ProfileDraft
from app.services.profiles.keys import profile_keys
from app.services.profiles.versions import Version
from app.ui import formats
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.profiles.editing import Editing
from app.ui.profiles.key_wording import key_words
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.tables import flat_table


class VersionsTab(QWidget):
    def __init__(self, editing: Editing) -> None:
        super().__init__()
        self._editing = editing
        self.table = flat_table(
            tr("Versions"),
            [tr("Version"), tr("Time"), tr("Person"), tr("Note")],
        )
        self.changes = flat_table(
            tr("Differences from the draft"),
            [tr("Key"), tr("That version"), tr("The draft")],
        )
        self.changes.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.heading = PlainLabel(role="heading")
        self._restore = make_action(self, tr("Restore"), "Ctrl+R", self._bring_back)
        advice = tr("Restoring puts a version in the draft. Save to use it again.")
        foot = lay_out(
            QHBoxLayout(), KeyButton(self._restore), (PlainLabel(advice, "muted", wrap=True), 1)
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 8, 0, 0)
        lay_out(column, (self.table, 1), self.heading, (self.changes, 1), foot)
        self.table.currentItemChanged.connect(self._compare)
        editing.opened.connect(self._list)
        editing.changed.connect(self._compare)

    @property
    def chosen(self) -> Version | None:
        history, row = self._editing.history, self.table.currentIndex().row()
        return history.versions[row] if history and 0 <= row < len(history.versions) else None

    def showEvent(self, _event: QShowEvent) -> None:
        self._compare()

    def _list(self) -> None:
        history = self._editing.history
        assert history is not None
        self.table.clear()
        for version in history.versions:
            name = tr("Built in") if version.id is None else formats.number(version.id)
            if version is history.current:
                name = tr("{version} (in use)", version=name)
            used = tr("Kept when it first read a piece") if version.id else ""
            note = version.note if version.saved else used
            at = formats.date_time(version.at) if version.at else ""
            item = QTreeWidgetItem(self.table, [name, at, version.user, note])
            item.setToolTip(3, plain_tooltip(note))
            if version is history.current:
                self.table.setCurrentItem(item)

    def _compare(self) -> None:
        version, draft = self.chosen, self._editing.draft
        if version is None or not self.isVisible():
            return
        earlier = ProfileDraft(version.source)
        changes = draft.changes_from(earlier)
        self._restore.setEnabled(earlier != draft)
        same = tr("The draft has the same settings")
        self.heading.setText(self.changes.accessibleName() if changes else same)
        self.changes.clear()
        for change in changes:
            cells = [
                _place_text(change.place),
                *map(self._value_text, (change.before, change.after)),
            ]
            item = QTreeWidgetItem(self.changes, cells)
            for column, cell in enumerate(cells):
                item.setToolTip(column, plain_tooltip(cell))

    def _bring_back(self) -> None:
        if version := self.chosen:
            self._editing.restore(version.source)

    def _value_text(self, value: Any) -> str:
        if isinstance(value, list):
            return ", ".join(map(self._value_text, value))
        if isinstance(value, bool):
            return tr("Yes") if value else tr("No")
        if isinstance(value, float):
            return self.locale().toString(value, "g", 8)
        return "–" if value is None else str(value)


def _place_text(place: KeyPath) -> str:
    """Such as "top-hat, Filter, Width"."""
    keys = list(profile_keys().values())
    parts: list[str] = []
    for before, step in itertools.pairwise((None, *place)):
        named = [key for key in keys if key.name == step]
        if before == "attempts":
            parts[-1] = str(step)
        elif named:
            label = tr("Attempts")
            parts.append(label if step == "attempts" else key_words(named[0]).label)
            keys = [key for group in (named[0].keys, *named[0].kinds.values()) for key in group]
        elif step not in ("kind", "reader"):
            parts.append(str(step))
    return ", ".join(parts)
