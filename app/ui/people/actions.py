"""What a signed-in user can do from anywhere."""

from __future__ import annotations

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication

from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.people.dialogs import OwnPasswordDialog
from app.ui.people.presence import presence_of


class UserActions(QObject):
    """Shared by the File menu and the status bar."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._context = context
        self._presence = presence_of(context)
        self.change_user = make_action(self, tr("Change user"), "Ctrl+L", self._presence.sign_out)
        self.change_password = make_action(
            self, tr("Change password…"), "Ctrl+Shift+P", self._ask_for_password
        )
        self._presence.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        for action in (self.change_user, self.change_password):
            action.setVisible(self._presence.standing.user is not None)

    def _ask_for_password(self) -> None:
        OwnPasswordDialog(self._context, QApplication.activeWindow()).open()


def user_actions(context: Context) -> UserActions:
    return context.findChild(UserActions) or UserActions(context)


def people_actions(context: Context) -> list[QAction]:
    actions = user_actions(context)
    return [actions.change_user, actions.change_password]
