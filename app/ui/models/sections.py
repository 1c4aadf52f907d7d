"""The evidence under a model's verdict, one section at a time."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QWidget

from app.services.models.model_state import ModelState
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.models.about_model import AboutModel
from app.ui.models.confusion import ConfusionView
from app.ui.models.mistakes import Mistakes
from app.ui.models.records import ActivationRecord, TrainingRecord, WeightsRecord
from app.ui.models.results import Results
from app.ui.models.scene_view import SceneView
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import ElidedLabel
from app.ui.widgets.layouts import lay_out


class Sections(Panel):
    crops_requested = Signal(str, object)  # a title, and the crops' ids
    advanced_wanted = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__(margin=12)
        self.results, self.confusion, self.mistakes = Results(), ConfusionView(), Mistakes(context)
        self.training, self.activations = TrainingRecord(context), ActivationRecord()
        self.weights, self.scene = WeightsRecord(), SceneView(context)
        self.about = AboutModel(context)
        self.addAction(self.about.rename)
        self._advanced: dict[QWidget, KeyButton] = {}
        self._shown: ModelState | None = None
        self._stack = QStackedWidget()
        self._stack.setMinimumHeight(
            40
        )  # or an offer above it pushes the window off a small screen
        self._openers: dict[QWidget, QAction] = {}
        self._when = ElidedLabel(role="caption")
        titles: dict[QWidget, str] = {
            self.results: tr("Results"),
            self.confusion: tr("Confusions"),
            self.mistakes: tr("Missed pieces"),
            self.training: tr("Training"),
            self.activations: tr("Activations"),
            self.weights: tr("Weights"),
            self.scene: tr("Scene"),
            self.about: tr("About"),
        }
        group, row = QActionGroup(self), QHBoxLayout()
        for key, (section, title) in enumerate(titles.items(), 1):
            opener = make_action(self, title, str(key), partial(self._open, section, focus=True))
            opener.setCheckable(True)
            self._openers[section] = group.addAction(opener)
            self._stack.addWidget(section)
            row.addWidget(button := KeyButton(opener, flat=True))
            if section in (self.training, self.weights):
                self._advanced[section] = button
        lay_out(row, 12, (self._when, 1), ...)
        lay_out(self.column, row, (self._stack, 1))
        self.confusion.crops_requested.connect(self.crops_requested)
        self.mistakes.crops_requested.connect(self.crops_requested)
        self.about.crops_requested.connect(self.crops_requested)
        context.theme_changed.connect(self._fill)

    def show_state(self, state: ModelState) -> None:
        before, self._shown = self._shown, state
        self.activations.show_history(state.history)
        self.about.show_state(state)
        same_model = (
            before
            and before.selected
            and state.selected
            and before.selected.id == state.selected.id
        )
        if before and same_model and before.comparison == state.comparison:
            return
        self._fill()
        if state.selected and state.provenance:
            self.weights.show_provenance(state.selected.id, state.provenance)
        compared = state.comparison
        for section in (self.results, self.confusion, self.mistakes):
            self._openers[section].setEnabled(compared is not None)
        trained = bool(compared and state.selected and state.selected.recipe)
        imported = state.selected and state.selected.recipe and state.selected.recipe.imported
        self._openers[self.training].setEnabled(trained and not imported)
        self._openers[self.scene].setEnabled(trained and state.profile.finds_lines)
        self.scene.show_state(state)
        self._open(self.results if compared else self.about, focus=False)

    def show_advanced(self, shown: bool) -> None:
        for button in self._advanced.values():
            button.setVisible(shown)
        if not shown and self._stack.currentWidget() in self._advanced:
            self._open(self.about, focus=False)

    def open_weights(self) -> None:
        self._open(self.weights, focus=False)

    def _fill(self) -> None:
        compared = self._shown.comparison if self._shown else None
        self._when.setVisible(compared is not None)
        if self._shown is None or compared is None:
            return
        when = tr(
            "Compared with model {number}, {time}",
            number=compared.rival_id,
            time=formats.date_time(compared.at),
        )
        self._when.setText(when)
        self.results.show_comparison(compared)
        self.confusion.show_comparison(compared)
        self.mistakes.show_comparison(compared)
        if self._shown.selected and self._shown.selected.recipe:
            self.training.show_recipe(self._shown.selected.recipe, compared.floors)

    def _open(self, section: QWidget, *, focus: bool) -> None:
        if section in self._advanced:
            self.advanced_wanted.emit()
        self._openers[section].setChecked(True)
        self._stack.setCurrentWidget(section)
        if focus and section.focusProxy():
            section.setFocus()
