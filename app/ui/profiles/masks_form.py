"""The masked areas, and the edges of the chosen one."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout

from app.core.profile import MAX_MASKED_AREAS
from app.services.profiles.keys import profile_keys
from app.ui import formats
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.profiles.editing import Editing
from app.ui.profiles.fields import combo_box
from app.ui.profiles.form import KeysForm
from app.ui.profiles.key_wording import key_words
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.layouts import lay_out

# Where cameras most often print.
FIRST_AREA = {"left": 0.0, "top": 0.0, "right": 0.3, "bottom": 0.1}


class MasksForm(KeysForm):
    chosen = Signal(int)  # -1 if there is no area

    def __init__(self, editing: Editing) -> None:
        super().__init__(editing)
        self._key = profile_keys()["masked_areas"]
        self.areas = combo_box()
        self.areas.setObjectName(self._key.name)
        self.areas.setPlaceholderText(tr("None"))
        self.add_row(key_words(self._key), self.areas)
        self._add = make_action(self, tr("Add"), "Alt+Ins", self._add_area)
        self._remove = make_action(self, tr("Remove"), "Alt+Del", self._remove_area)
        buttons = lay_out(QHBoxLayout(), gap=2)
        buttons.setAlignment(Qt.AlignmentFlag.AlignRight)
        for action in (self._add, self._remove):
            buttons.addWidget(KeyButton(action, flat=True))
        self.column.addLayout(buttons)
        self.add_changing(self.areas.currentIndex, self._fill)
        self.areas.activated.connect(self.refresh)

    def refresh(self) -> None:
        count, listed = len(self.editing.draft.masked_areas), self.areas.count()
        if count != listed:
            at = count - 1 if count > listed else min(self.areas.currentIndex(), count - 1)
            self.areas.clear()
            for number in map(formats.number, range(1, count + 1)):
                self.areas.addItem(tr("Area {number}", number=number))
            self.areas.setCurrentIndex(at)
        self._add.setEnabled(count < MAX_MASKED_AREAS)
        self._remove.setEnabled(count > 0)
        super().refresh()
        self.chosen.emit(self.areas.currentIndex())

    def _fill(self, form: KeysForm) -> None:
        if self.areas.count():
            form.add_keys(self._key.keys, (self._key.name, self.areas.currentIndex()))

    def _add_area(self) -> None:
        draft = self.editing.draft
        self.editing.change(draft.with_masked_areas([*draft.masked_areas, FIRST_AREA]))

    def _remove_area(self) -> None:
        areas = self.editing.draft.masked_areas
        del areas[self.areas.currentIndex()]
        self.editing.change(self.editing.draft.with_masked_areas(areas))
