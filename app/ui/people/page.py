"""The Settings page on which an administrator looks after users."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from app.services.people import users
from app.services.people.users import User
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.people import wording
from app.ui.people.dialogs import AddUserDialog, ResetDialog, RolesDialog, UserDialog
from app.ui.people.idle_form import IdleForm
from app.ui.people.presence import presence_of
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.tables import flat_table


class PeoplePage(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._presence = presence_of(context)
        self.users: list[User] = []
        self._loading = context.latest(self)
        self._loaded = False
        self.state = PlainLabel(role="heading")
        self.advice = PlainLabel(role="muted", wrap=True)
        self.table = flat_table(tr("Users"), [tr("Name"), tr("Roles"), tr("State")])
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.setStyleSheet("QTreeView::item { padding: 5px 2px; }")
        self._turn = make_action(self, tr("Turn sign-in on"), "Ctrl+Shift+S", self._turn_over)
        self._add = make_action(self, tr("Add a user…"), "A", self._ask_for_user)
        self._roles = make_action(self, tr("Roles…"), "R", partial(self._edit, RolesDialog))
        self._reset = make_action(
            self, tr("Reset password…"), "P", partial(self._edit, ResetDialog)
        )
        self._disable = make_action(self, tr("Disable"), "Del", self._disable_or_enable)
        self.idle = IdleForm(context)
        self._lay_out()
        self.setFocusProxy(self.table)
        self.table.currentItemChanged.connect(self._show_controls)
        self.table.itemActivated.connect(self._roles.trigger)
        context.data_changed.connect(self._refresh)
        self._show_controls()

    @property
    def current(self) -> User | None:
        row = self.table.currentIndex().row()
        return self.users[row] if 0 <= row < len(self.users) else None

    def showEvent(self, _event: QShowEvent) -> None:
        self._refresh()

    def _lay_out(self) -> None:
        words = lay_out(QVBoxLayout(), self.state, self.advice, gap=2)
        top = lay_out(QHBoxLayout(), (words, 1), KeyButton(self._turn))
        buttons = lay_out(QHBoxLayout(), gap=6)
        for action in (self._add, self._roles, self._reset, self._disable):
            buttons.addWidget(KeyButton(action))
        buttons.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 8, 0, 0)
        column.setSpacing(12)
        lay_out(column, top, (self.table, 1), buttons, self.idle)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        station = self._context.station
        self._loading.ask(lambda _: users.users(station), self._show_users)

    def _show_users(self, found: list[User]) -> None:
        if found != self.users:
            names, known = [user.name for user in found], {user.name for user in self.users}
            added = [name for name in names if name not in known]
            chosen = added[0] if added else self.current and self.current.name
            self.table.clear()
            self.users = found
            for user in found:
                cells = [user.name, wording.roles_text(user.roles), self._state_of(user)]
                item = QTreeWidgetItem(self.table, cells)
                if user.name == chosen:
                    self.table.setCurrentItem(item)
        self._loaded = True
        self._show_controls()

    def _state_of(self, user: User) -> str:
        if not user.enabled:
            return tr("Disabled")
        return tr("Temporary password") if user.temporary_password else tr("Active")

    def _show_controls(self) -> None:
        on, user = self._presence.standing.sign_in_on, self.current
        allowed = self._context.station.may(Permission.ADMINISTER)
        self.state.setText(tr("Sign-in is on") if on else tr("Sign-in is off"))
        self.advice.setText(self._advice(on, allowed))
        self._turn.setText(tr("Turn sign-in off") if on else tr("Turn sign-in on"))
        self._disable.setText(tr("Enable") if user and not user.enabled else tr("Disable"))
        for action in (self._turn, self._add):
            action.setEnabled(allowed and self._loaded)
        for action in (self._roles, self._reset, self._disable):
            action.setEnabled(allowed and user is not None)

    def _advice(self, on: bool, allowed: bool) -> str:
        if not allowed:
            return tr("Only an administrator can change users.")
        if on:
            return tr("Everyone works under their own name. Changes reach every station.")
        return tr(
            "Anyone at this window can do everything, and is recorded as {name}. "
            "Add an administrator and the other users, then turn sign-in on.",
            name=self._context.station.user,
        )

    def _has_administrator(self) -> bool:
        return any(user.administers for user in self.users)

    def _ask_for_user(self) -> UserDialog:
        dialog = AddUserDialog(self._context, self, first=not self._has_administrator())
        dialog.open()
        return dialog

    def _edit(self, kind: Callable[[Context, QWidget, User], UserDialog]) -> None:
        if self.current:
            dialog = kind(self._context, self, self.current)
            dialog.accepted.connect(self._presence.check)
            dialog.open()

    def _disable_or_enable(self) -> None:
        if user := self.current:
            self._store(
                partial(users.set_enabled, self._context.station, user.name, not user.enabled)
            )

    def _turn_over(self) -> None:
        if self._has_administrator():
            self._turn_sign_in()
        else:
            self._ask_for_user().accepted.connect(self._turn_sign_in)

    def _turn_sign_in(self) -> None:
        on = not self._presence.standing.sign_in_on
        self._store(partial(users.turn_sign_in, self._context.station, on))

    def _store(self, change: Callable[[], None]) -> None:
        self._context.workers.start(self, lambda _: change(), self._after_storing)

    def _after_storing(self, _: None) -> None:
        self._presence.check()
        self._context.data_changed.emit()
