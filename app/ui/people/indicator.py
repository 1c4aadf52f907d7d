"""Says under whose name the work is recorded."""

from __future__ import annotations

from PySide6.QtWidgets import QHBoxLayout, QWidget

from app.ui.context import Context
from app.ui.messages import tr
from app.ui.people import wording
from app.ui.people.actions import user_actions
from app.ui.people.presence import presence_of
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out


class UserIndicator(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._presence = presence_of(context)
        self.label = PlainLabel(role="heading")
        self._button = KeyButton(user_actions(context).change_user, flat=True)
        self._button.setFixedHeight(self.fontMetrics().height() + 4)
        lay_out(QHBoxLayout(self), self.label, self._button, margins=(8, 0, 4, 0))
        self._presence.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        standing = self._presence.standing
        self._button.setVisible(standing.user is not None)
        name = self._context.station.user
        if standing.user:
            detail = wording.roles_text(standing.user.roles)
        elif standing.locked:
            name, detail = tr("Nobody is signed in"), ""
        else:
            detail = tr("Sign-in is off, so work is recorded under the system user's name.")
        self.label.setText(name)
        self.label.setToolTip(plain_tooltip(detail))
