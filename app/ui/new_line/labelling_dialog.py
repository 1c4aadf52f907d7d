"""The typing of IDs, for a profile that exists and a folder of unlabelled pictures."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QHBoxLayout, QVBoxLayout, QWidget

from app.common.messages import joined
from app.services.new_line.notes import Notes, with_pictures
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.new_line.typing_page import TypingPage
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.layouts import lay_out


class TypingDialog(QDialog):
    """However it is closed, what was confirmed is kept."""

    typed = Signal(object)  # the IDs of each picture

    def __init__(self, context: Context, parent: QWidget, profile: str, folder: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Type IDs for “{profile}”", profile=profile))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._context, self.page = context, TypingPage(context, profile)
        done = make_action(self, tr("Add the labels"), ["Ctrl+Return", "Ctrl+Enter"], self.accept)
        lay_out(QVBoxLayout(self), (self.page, 1), lay_out(QHBoxLayout(), ..., KeyButton(done)))
        self.resize(parent.window().size() * 0.9)
        self.page.setFocus()
        self.finished.connect(self._hand_over)
        context.workers.start(self, lambda _: with_pictures(Notes(), [folder]), self._begin)

    def _begin(self, found: tuple[Notes, list[str]]) -> None:
        self.page.show_notes(found[0])
        if found[1]:
            self._context.show_error(joined(found[1][:3]))

    def _hand_over(self) -> None:
        if self.page.notes.all_ids:
            self.typed.emit(self.page.notes.ids)
