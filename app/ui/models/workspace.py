"""The Models workspace: a profile's models, and the classifiers compared on its crops."""

from __future__ import annotations

from functools import cached_property

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from app.services.models.model_state import ModelState
from app.services.models.new_letters import NewLetters
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.models.classifiers import ClassifiersTab
from app.ui.models.moving import ask_to_export, ask_to_import
from app.ui.models.page import ModelsPage
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.profile_box import ProfileBox
from app.ui.widgets.workspace import Workspace


class ModelsWorkspace(Workspace):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.page = ModelsPage(context)
        self.profiles = ProfileBox()
        self.profiles.setMinimumContentsLength(16)
        self.profiles.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        choose = make_action(self, tr("Profile"), "P", self.profiles.showPopup)
        self._page_tab = make_action(self, tr("Train and activate"), "Ctrl+PgUp", self._open_page)
        self._classifiers_tab = make_action(
            self, tr("Classifiers"), "Ctrl+PgDown", self._open_classifiers
        )
        self._stack = QStackedWidget()
        self._stack.addWidget(self.page)
        top, group = QHBoxLayout(), QActionGroup(self)
        lay_out(top, KeyButton(choose, flat=True), self.profiles, 3 * GAP)
        self._tabs = [
            KeyButton(group.addAction(tab), flat=True)
            for tab in (self._page_tab, self._classifiers_tab)
        ]
        self.advanced = make_action(self, tr("Advanced"), "Ctrl+D", lambda: None)
        for action in (self._page_tab, self._classifiers_tab, self.advanced):
            action.setCheckable(True)
        self._moves = (
            make_action(
                self, tr("Import a profile…"), "Ctrl+I", lambda: ask_to_import(context, self)
            ),
            make_action(self, tr("Export the profile…"), "Ctrl+E", self._export),
        )
        others = (KeyButton(action, flat=True) for action in (*self._moves, self.advanced))
        lay_out(top, *self._tabs, ..., *others)
        self.advanced.toggled.connect(self._show_advanced)
        self.page.sections.advanced_wanted.connect(lambda: self.advanced.setChecked(True))
        lay_out(QVBoxLayout(self), top, (self._stack, 1), margins=(GAP, GAP, GAP, 0), gap=GAP)
        self.page.loaded.connect(self._list_profiles)
        self.profiles.textActivated.connect(self._choose_profile)
        self._show_advanced(False)

    @cached_property
    def classifiers(self) -> ClassifiersTab:
        """Built when first needed, so that Models opens without a stall."""
        tab = ClassifiersTab(self.context)
        self._stack.addWidget(tab)
        return tab

    def open(self, argument: object) -> None:
        """`argument` is the `NewLetters` to teach, or a profile's name."""
        if isinstance(argument, NewLetters):
            self.page.teach(argument)
        else:
            self.page.choose_profile(str(argument))
        self._open_page()

    def _show_advanced(self, shown: bool) -> None:
        """Hashes, the training's tuning, and the classic classifiers."""
        for tab in self._tabs:
            tab.setVisible(shown)
        self.page.sections.show_advanced(shown)
        if not shown:
            self._open_page()

    def _export(self) -> None:
        if self.page.state:
            ask_to_export(self.context, self, self.page.state)

    def _open_page(self) -> None:
        self._show(self.page)

    def _open_classifiers(self) -> None:
        self.advanced.setChecked(True)
        if self.page.profile:
            self.classifiers.show_profile(self.page.profile)
        self._show(self.classifiers)

    def _show(self, tab: QWidget) -> None:
        (self._page_tab if tab is self.page else self._classifiers_tab).setChecked(True)
        self._stack.setCurrentWidget(tab)
        self.setFocusProxy(tab)
        self.setFocus()

    def _choose_profile(self, name: str) -> None:
        self.page.choose_profile(name)
        if self._classifiers_tab.isChecked():
            self.classifiers.show_profile(name)
        self.setFocus()

    def _list_profiles(self, state: ModelState) -> None:
        for action in self._moves:
            action.setEnabled(self.context.station.may(Permission.TRAIN))
        with QSignalBlocker(self.profiles):
            if state.profiles != [*map(self.profiles.itemText, range(self.profiles.count()))]:
                self.profiles.clear()
                self.profiles.addItems(state.profiles)
            if not self.profiles.view().isVisible():
                self.profiles.setCurrentText(state.profile.name)
