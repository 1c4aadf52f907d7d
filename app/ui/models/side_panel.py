"""What there is to train on, and the list of a profile's models."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from app.services.models.history import StoredModel
from app.services.models.model_state import ModelState
from app.ui import formats
from app.ui.messages import tr
from app.ui.models.about_model import score_text
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out

WIDTH = 270


class SidePanel(Panel):
    def __init__(self, *actions: QAction) -> None:
        super().__init__()
        self.setFixedWidth(WIDTH)
        self.crops = PlainLabel(wrap=True)
        self._scarce = PlainLabel(role="muted", wrap=True)
        self.models = QListWidget()
        self.models.setProperty("role", "plain")
        self.models.setAccessibleName(tr("Models"))
        self.models.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        lay_out(self.column, self.crops, self._scarce)
        for action in actions:
            self.column.addWidget(KeyButton(action))
        lay_out(self.column, 8, PlainLabel(tr("Models"), "heading"), (self.models, 1))
        self._ids: Sequence[int] = ()

    @property
    def selected(self) -> int | None:
        row = self.models.currentRow()
        return self._ids[row] if row >= 0 else None

    def show_state(self, state: ModelState) -> None:
        crops = tr("Labelled crops to train on: {count:,}", count=state.crops)
        self.crops.setText(crops)
        scarce = tr(
            "Few or none of {classes}. Rendered characters stand in for them.",
            classes=" ".join(state.scarce),
        )
        self._scarce.setText(scarce)
        self._scarce.setVisible(bool(state.scarce and state.crops))
        models = state.history.models
        with QSignalBlocker(self.models):
            if self._ids != (ids := [model.id for model in models]):
                self._ids = ids
                self.models.clear()
                self.models.addItems([""] * len(ids))
            for row, model in enumerate(models):
                self._describe(self.models.item(row), model, state)
            if state.selected:
                self.models.setCurrentRow(self._ids.index(state.selected.id))

    def _describe(self, item: QListWidgetItem, model: StoredModel, state: ModelState) -> None:
        active = model.id == state.history.active_id
        if active:
            title = tr("Model {number}  ·  active")
        elif state.history.was_active(model.id):
            title = tr("Model {number}  ·  retired")
        else:
            title = tr("Model {number}  ·  candidate")
        origin = formats.date_time(model.at) if model.recipe else tr("Shipped with Millmark")
        if model.recipe and model.recipe.quick:
            origin = tr("{time}  ·  quick", time=origin)
        if model.recipe and model.recipe.imported:
            origin = tr("{time}  ·  imported", time=origin)
        score = state.scores.by_model.get(model.id)
        lines = (
            title.format(number=model.id),
            model.name,
            origin,
            score_text(score) if score else "",
        )
        item.setText("\n".join(filter(None, lines)))
        item.setToolTip(plain_tooltip("\n".join(filter(None, (*lines, model.note)))))
        font = self.font()
        font.setBold(active)
        item.setFont(font)
