"""Small forms about one user."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import (
    QCheckBox,
    QLineEdit,
    QWidget,
)

from app.services.people import signing_in, users
from app.services.people.users import User
from app.services.station.roles import Role
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.people import wording
from app.ui.people.fields import NewPassword, RolePicker, moved_on
from app.ui.widgets.form_dialog import FormDialog, FormWork, add_field


class UserDialog(FormDialog):
    new_password: NewPassword | None = None

    def ask_for_password(self, *, temporary: bool) -> tuple[NewPassword, QCheckBox]:
        self.new_password = NewPassword(self.form)
        box = QCheckBox(tr("Temporary: the user replaces it when signing in"))
        box.setChecked(temporary)
        self.form.addRow("", box)
        return self.new_password, box

    def objection(self) -> str | None:
        if moved_on(self.findChildren(QLineEdit)):
            return ""
        return (self.new_password.problem() if self.new_password else "") or None

    def _problem_text(self, error: Exception) -> str:
        return wording.problem_text(error)


class AddUserDialog(UserDialog):
    def __init__(self, context: Context, parent: QWidget, *, first: bool) -> None:
        """The `first` administrator is most likely whoever is typing."""
        title = tr("Add an administrator") if first else tr("Add a user")
        super().__init__(context, parent, title)
        self.name = add_field(self.form, tr("Name"))
        self._password, self.temporary = self.ask_for_password(temporary=not first)
        self.picker = RolePicker([Role.ADMINISTRATOR if first else Role.OPERATOR])
        self.form.addRow(tr("Roles"), self.picker)

    def change(self) -> FormWork:
        return partial(
            users.add,
            self.station,
            self.name.text(),
            self.picker.roles,
            self._password.first.text(),
            temporary=self.temporary.isChecked(),
        )


class RolesDialog(UserDialog):
    def __init__(self, context: Context, parent: QWidget, user: User) -> None:
        super().__init__(
            context,
            parent,
            tr("Roles of {name}", name=user.name),
        )
        self._name = user.name
        self.picker = RolePicker(user.roles)
        self.form.addRow(self.picker)

    def change(self) -> FormWork:
        return partial(users.set_roles, self.station, self._name, self.picker.roles)


class ResetDialog(UserDialog):
    def __init__(self, context: Context, parent: QWidget, user: User) -> None:
        title = tr("Reset the password of {name}", name=user.name)
        super().__init__(context, parent, title)
        self._name = user.name
        self._password, self.temporary = self.ask_for_password(temporary=True)

    def change(self) -> FormWork:
        password, temporary = self._password.first.text(), self.temporary.isChecked()
        return partial(
            users.reset_password, self.station, self._name, password, temporary=temporary
        )


class OwnPasswordDialog(UserDialog):
    def __init__(self, context: Context, parent: QWidget | None) -> None:
        super().__init__(context, parent, tr("Change your password"))
        self.password = add_field(self.form, tr("Present password"), secret=True)
        self._new = self.new_password = NewPassword(self.form)
        self.accepted.connect(self._confirm)

    def change(self) -> FormWork:
        old, new = self.password.text(), self._new.first.text()
        return partial(signing_in.change_password, self.station, old, new)

    def _confirm(self) -> None:
        self._context.show_message(tr("Your password is changed."))
