"""The five steps of New line."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtGui import QDragEnterEvent, QDropEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QStackedWidget, QVBoxLayout

from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.dropping import accept_as_copy, local_paths
from app.ui.messages import tr
from app.ui.new_line.connect_page import ConnectPage
from app.ui.new_line.format_page import FormatPage
from app.ui.new_line.pictures_page import PicturesPage
from app.ui.new_line.result_page import ResultPage
from app.ui.new_line.set_up import SetUp, SetUpStep
from app.ui.new_line.typing_page import TypingPage
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP
from app.ui.widgets.labels import ElidedLabel, PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.workspace import Workspace


class NewLineWorkspace(Workspace):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        set_up = self.set_up = SetUp.of(context)
        self.pictures, self.typing = PicturesPage(context), TypingPage(context)
        self.format, self.result = FormatPage(context), ResultPage(context)
        self.connecting = ConnectPage(context)
        self._pages = QStackedWidget()
        for page in (self.pictures, self.typing, self.format, self.result, self.connecting):
            self._pages.addWidget(page)
        names = tr("Pictures"), tr("IDs"), tr("Format"), tr("Result"), tr("Connect")
        self._steps = [PlainLabel(f"{at}  {name}") for at, name in enumerate(names, 1)]
        self.back = make_action(self, tr("Back"), "Ctrl+B", lambda: self._step(-1))
        self.onward = make_action(self, tr("Next"), ["Ctrl+Return", "Ctrl+Enter"], self._go_on)
        self._advice = ElidedLabel(role="muted")
        steps = lay_out(QHBoxLayout(), *self._steps, (self._advice, 1), gap=3 * GAP)
        top = lay_out(
            QHBoxLayout(), (steps, 1), KeyButton(self.back), KeyButton(self.onward, primary=True)
        )
        lay_out(
            QVBoxLayout(self), top, (self._pages, 1), margins=(2 * GAP, GAP, 2 * GAP, GAP), gap=GAP
        )
        self.setAcceptDrops(True)
        self.typing.noted.connect(set_up.change)
        self.result.name.returnPressed.connect(self.onward.trigger)
        self.result.name.textChanged.connect(self._present)
        for signal in (set_up.changed, set_up.saving.changed, context.data_changed):
            signal.connect(self._present)
        self._present()

    def showEvent(self, _event: QShowEvent) -> None:
        self._present()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if local_paths(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.pictures.add(accept_as_copy(event))

    def _present(self) -> None:
        notes, set_up = self.set_up.notes, self.set_up
        stage = SetUpStep(notes.step)
        if self._pages.currentIndex() != stage or self.focusProxy() is None:
            had_focus = self.isAncestorOf(QApplication.focusWidget() or self.window())
            self._pages.setCurrentIndex(stage)
            self.setFocusProxy(self._pages.currentWidget() or self._pages)
            if had_focus:
                self.setFocus()
        if stage is SetUpStep.IDS:
            self.typing.show_notes(notes)
        for at, label in enumerate(self._steps):
            label.set_role("title" if at == stage else "muted")
        ready = {
            SetUpStep.PICTURES: bool(notes.pictures or notes.examples),
            SetUpStep.IDS: bool(notes.all_ids),
            SetUpStep.FORMAT: True,
            SetUpStep.RESULT: bool(
                (set_up.estimate or notes.examples) and self.result.name.text().strip()
            ),
            SetUpStep.CONNECT: True,
        }[stage]
        allowed = self.context.station.may(Permission.CONFIGURE)
        self._advice.setText("" if allowed else tr("Setting up a line takes an engineer."))
        self._pages.setEnabled(allowed)
        self.onward.setEnabled(ready and allowed and not set_up.saving.running)
        self.back.setEnabled(stage > 0 and allowed and not set_up.saving.running)
        deeds = {SetUpStep.RESULT: tr("Save the profile"), SetUpStep.CONNECT: tr("Start the line")}
        self.onward.setText(deeds.get(stage, tr("Next")))

    def _go_on(self) -> None:
        stage = self.set_up.notes.step
        if stage == SetUpStep.RESULT:
            self.set_up.save(self.result.name.text().strip())
        elif stage == SetUpStep.CONNECT:
            self.connecting.start_line()
        else:
            self._step(1)

    def _step(self, steps: int) -> None:
        notes = self.set_up.notes
        skipped = bool(notes.examples) and notes.step + steps == SetUpStep.IDS
        self.set_up.change(replace(notes, step=notes.step + steps * (1 + skipped)))
