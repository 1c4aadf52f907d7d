"""Every key of the draft, on four tabs, above the help for the one that has the keyboard."""

from __future__ import annotations

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QLayout,
    QScrollArea,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from app.services.profiles.keys import profile_keys
from app.ui.messages import tr
from app.ui.profiles.attempts_form import AttemptsForm
from app.ui.profiles.editing import Editing
from app.ui.profiles.form import KeysForm
from app.ui.profiles.id_form import ID_KEYS, IdForm
from app.ui.profiles.masks_form import MasksForm
from app.ui.widgets.containers import scrolled
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

HELP_LINES = 4


class KeyTabs(QWidget):
    def __init__(self, editing: Editing) -> None:
        super().__init__()
        self.ids, self.attempts = IdForm(editing), AttemptsForm(editing)
        keys, locator, checks = profile_keys(), KeysForm(editing), KeysForm(editing)
        locator.add_keys([keys["locator"], keys["region"]])
        self.masks = MasksForm(editing)
        locator.add_form(self.masks)
        placed = (*ID_KEYS, "locator", "region", "masked_areas", "attempts")
        checks.add_keys([key for name, key in keys.items() if name not in placed])
        self._forms = {
            tr("&1 ID"): self.ids,
            tr("&2 Locator"): locator,
            tr("&3 Attempts"): self.attempts,
            tr("&4 Checks"): checks,
        }
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setAccessibleName(tr("Parts of the profile"))
        for title, form in self._forms.items():
            self.tabs.addTab(_scrolled(form), title)
        self.help = PlainLabel(role="muted", wrap=True)
        self.help.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.help.setMinimumHeight(HELP_LINES * self.help.fontMetrics().lineSpacing())
        self.setMinimumWidth(370)
        column = lay_out(QVBoxLayout(self), margins=0)
        column.addWidget(self.tabs, 1)
        rule = QFrame(frameShape=QFrame.Shape.HLine)
        rule.setEnabled(False)  # for the muted colour
        lay_out(column, rule, self.help)
        self._show_help(None, None)
        editing.changed.connect(self._refresh)
        self.attempts.list.currentRowChanged.connect(self._order_tab_stops)
        self.masks.areas.activated.connect(self._order_tab_stops)
        self.ids.naming.activated.connect(self._order_tab_stops)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._show_help)

    def _refresh(self) -> None:
        for form in self._forms.values():
            form.refresh()
        self._order_tab_stops()

    def _order_tab_stops(self) -> None:
        """Controls that were built later would otherwise come after the whole window's."""
        previous: QWidget = self.tabs.tabBar()
        for form in self._forms.values():
            for control in _controls(form.column):
                self.setTabOrder(previous, control)
                previous = control

    def _show_help(self, _old: QWidget | None, focused: QWidget | None) -> None:
        while focused is not None and not focused.accessibleDescription():
            focused = focused.parentWidget()
        if focused is not None and self.isAncestorOf(focused):
            self.help.setText(focused.accessibleDescription())
        else:
            self.help.setText(
                tr(
                    "For a new camera, pick the nearest profile, open some of its images, and go "
                    "through the four tabs. Choose any field to see what it means."
                )
            )


def _scrolled(form: KeysForm) -> QScrollArea:
    sheet = QWidget()
    lay_out(QVBoxLayout(sheet), form, ..., margins=(0, 8, 6, 0))
    return scrolled(sheet)


def _controls(layout: QLayout) -> Iterator[QWidget]:
    for item in filter(None, map(layout.itemAt, range(layout.count()))):
        widget = item.widget()
        if widget is not None and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
            yield widget
        elif inner := (item.layout() if widget is None else widget.layout()):
            yield from _controls(inner)
