"""The attempts in their order, and the keys of the chosen one."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QListWidget

from app.services.profiles.keys import profile_keys
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.profiles.editing import Editing
from app.ui.profiles.form import KeysForm, describe
from app.ui.profiles.key_wording.words import Words
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel

ADDED_READER = "segmented"  # the one with most to tune; its form can change the reader


class AttemptsForm(KeysForm):
    def __init__(self, editing: Editing) -> None:
        super().__init__(editing)
        self.list = QListWidget()
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        order = tr("They are tried from the top until one is sure, so put the quickest first.")
        describe(self.list, Words(tr("Attempts"), order))
        self._up = make_action(self, tr("Earlier", "in a list"), "Alt+Up", partial(self._move, -1))
        self._down = make_action(self, tr("Later", "in a list"), "Alt+Down", partial(self._move, 1))
        self._new = make_action(self, tr("Add"), "Alt+Ins", self._add)
        self._remove = make_action(self, tr("Remove"), "Alt+Del", self._take_out)
        grid = QGridLayout()
        grid.setSpacing(2)
        grid.setColumnStretch(0, 1)
        grid.addWidget(self.list, 0, 0, 4, 1)
        for row, action in enumerate((self._up, self._down, self._new, self._remove)):
            button = KeyButton(action, flat=True)
            grid.addWidget(button, row, 1, Qt.AlignmentFlag.AlignRight)
            self.list.setFixedHeight(4 * (button.sizeHint().height() + 2))
        self.column.addLayout(grid)
        fixed = tr("This locator always reads with both of these, and weighs them together.")
        self._fixed = PlainLabel(fixed, "muted", wrap=True)
        self.column.addWidget(self._fixed)
        self.add_changing(
            lambda: (self.list.currentRow(), editing.draft.attempts_are_fixed), self._fill
        )
        self.list.currentRowChanged.connect(self.refresh)

    def refresh(self) -> None:
        self._list_attempts(self.list.currentRow())
        row, count = self.list.currentRow(), self.list.count()
        free = not self.editing.draft.attempts_are_fixed
        self._up.setEnabled(free and row > 0)
        self._down.setEnabled(free and row < count - 1)
        self._new.setEnabled(free)
        self._remove.setEnabled(free and count > 1)
        self._fixed.setVisible(not free)
        super().refresh()

    def _list_attempts(self, chosen: int) -> None:
        names = [attempt["name"] for attempt in self.editing.draft.get("attempts")]
        self.list.blockSignals(True)
        if names != [self.list.item(row).text() for row in range(self.list.count())]:
            self.list.clear()
            self.list.addItems(names)
        self.list.setCurrentRow(min(max(chosen, 0), len(names) - 1))
        self.list.blockSignals(False)

    def _fill(self, form: KeysForm) -> None:
        key, place = profile_keys()["attempts"], ("attempts", self.list.currentRow())
        if self.editing.draft.attempts_are_fixed:  # the other keys would change nothing
            keys = key.kinds[self.editing.draft.get(*place, key.tag)]
            form.add_keys([member for member in keys if member.name == "name"], place)
        else:
            form.add_key(key, place)

    def _move(self, step: int) -> None:
        row, order = self.list.currentRow(), list(range(self.list.count()))
        order.insert(row + step, order.pop(row))
        self.editing.change(self.editing.draft.with_attempts_in(order))
        self.list.setCurrentRow(row + step)

    def _add(self) -> None:
        self.editing.change(self.editing.draft.with_new_attempt(ADDED_READER))
        self.list.setCurrentRow(self.list.count() - 1)

    def _take_out(self) -> None:
        kept = [row for row in range(self.list.count()) if row != self.list.currentRow()]
        self.editing.change(self.editing.draft.with_attempts_in(kept))
