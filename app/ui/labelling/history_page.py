"""Every change to a profile's labels, and taking one back."""

from __future__ import annotations

from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHBoxLayout

from app.services.crops.dataset import CropSelection
from app.services.crops.labelling import changes, editing
from app.services.crops.labelling.changes import Action, PastChange
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.actions import make_action
from app.ui.audit.wording import actor_text, exact_time
from app.ui.context import Context
from app.ui.labelling import wording
from app.ui.labelling.editor import Editor
from app.ui.messages import tr
from app.ui.theme import colours
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import ElidedLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.paged_model import PagedModel
from app.ui.widgets.tables import STRETCH, RowTable


class _Changes(PagedModel[PastChange]):
    def cell(self, row: PastChange, column: int, role: int) -> Any:
        if role == Qt.ItemDataRole.ForegroundRole and not row.can_be_taken_back:
            return QColor(colours().muted)
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        count = formats.number(len(row.change.crop_ids))
        return (exact_time(row.at), actor_text(row.user), count, _deed(row))[column]


class HistoryPage(Panel):
    crops_requested = Signal(object)  # a `CropSelection`

    def __init__(self, context: Context, editor: Editor) -> None:
        super().__init__()
        self._context, self._editor = context, editor
        headers = tr("When"), tr("Who"), tr("Crops"), tr("What")
        self.model = _Changes(context.workers, lambda row: row.change.id, headers=headers)
        self.table = RowTable(tr("Changes to labels"), self.model, (150, 150, 70, STRETCH), 26)
        self._look = make_action(self, tr("Show its crops"), ["Return", "Enter"], self._show_crops)
        self.revert = make_action(self, tr("Take it back"), "Ctrl+Backspace", self._revert)
        hint = ElidedLabel(
            tr("A crop that was relabelled again since keeps its newer label."), "muted"
        )
        foot = lay_out(
            QHBoxLayout(), (hint, 1), KeyButton(self._look), KeyButton(self.revert, primary=True)
        )
        lay_out(self.column, (self.table, 1), foot)
        self.setFocusProxy(self.table)
        self.table.doubleClicked.connect(self._show_crops)
        self.table.selectionModel().currentRowChanged.connect(self._enable)
        self.model.loaded.connect(self._enable)
        editor.stored.connect(lambda: self.model.refresh() if self.isVisible() else None)

    def show_profile(self, profile: str) -> None:
        station = self._context.station
        self.model.load(
            lambda last, limit: changes.past_changes(station, profile, after=last, limit=limit)
        )
        self._enable()

    @property
    def _current(self) -> PastChange | None:
        place = self.table.place
        return None if place is None else self.model.rows[place]

    def _enable(self) -> None:
        past, may = self._current, self._context.station.may(Permission.LABEL)
        self._look.setEnabled(bool(past and past.change.crop_ids))
        self.revert.setEnabled(bool(may and past and past.can_be_taken_back))

    def _show_crops(self) -> None:
        if past := self._current:
            title = f"{exact_time(past.at)}  ·  {_deed(past)}"
            self.crops_requested.emit(
                CropSelection(past.change.profile, past.change.crop_ids, title)
            )

    def _revert(self) -> None:
        if past := self._current:
            self.revert.setEnabled(False)
            said = tr(
                "Taken back. Crops: {count} of {total:,}.",
                count="{count}",
                total=len(past.change.crop_ids),
            )
            self._editor.apply(lambda station: editing.reverse(station, past.change), said)


def _deed(past: PastChange) -> str:
    said = {
        Action.LABEL: tr("Labelled {label}; before: {before}"),
        Action.CONFIRM: tr("Confirmed"),
        Action.DISCARD: tr("Discarded"),
        Action.DRAW: tr("Boxes drawn"),
        Action.ALIGN: tr("Aligned again"),
        Action.WITHDRAW: tr("Withdrawn with their source"),
        Action.ADD_CLASS: tr("Class {label} added"),
        Action.UNDO: tr("Took a change back"),
        Action.REDO: tr("Made a change again"),
    }[past.action].format(
        label=wording.class_name(past.label or ""),
        before=" ".join(map(wording.class_name, past.labels_before)),
    )
    return tr("{what} (taken back)", what=said) if past.taken_back else said
