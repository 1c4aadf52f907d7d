"""Small forms about one user. Each stays open until its change is stored."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from app.common.messages import UserError
from app.services.people import signing_in, users
from app.services.people.users import User
from app.services.station.roles import Role
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.people import wording
from app.ui.people.fields import NewPassword, RolePicker, add_field, moved_on
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

Change = Callable[[], object]


class UserDialog(QDialog):
    def __init__(self, context: Context, parent: QWidget | None, title: str) -> None:
        super().__init__(parent)
        self._context = context
        self.station = context.station
        self.new_password: NewPassword | None = None
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.form = QFormLayout()
        self.form.setVerticalSpacing(10)
        self.problem = PlainLabel(role="alarm", wrap=True)
        self.problem.hide()
        self._save = make_action(self, tr("Save"), ["Return", "Enter"], self._submit)
        self._cancel = make_action(self, tr("Cancel"), "Esc", self.reject)
        heading = PlainLabel(title, "title", wrap=True)
        heading.setMinimumWidth(440)
        self._buttons = QHBoxLayout()
        self._buttons.addStretch()
        column = lay_out(QVBoxLayout(self), margins=(20, 16, 20, 16), gap=14)
        column.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        lay_out(column, heading, self.form, self.problem, self._buttons)

    def open(self) -> None:
        # Added last, so that they come after the form's fields in the order of Tab.
        lay_out(self._buttons, KeyButton(self._cancel), KeyButton(self._save, primary=True))
        super().open()

    def reject(self) -> None:
        if self._cancel.isEnabled():  # a change that is being stored cannot be called back
            super().reject()

    def change(self) -> Change:
        """What to store. It is called on another thread."""
        raise NotImplementedError

    def ask_for_password(self, *, temporary: bool) -> tuple[NewPassword, QCheckBox]:
        self.new_password = NewPassword(self.form)
        box = QCheckBox(tr("Temporary: the user replaces it when signing in"))
        box.setChecked(temporary)
        self.form.addRow("", box)
        return self.new_password, box

    def _submit(self) -> None:
        if moved_on(self.findChildren(QLineEdit)):
            return
        self._say(self.new_password.problem() if self.new_password else "")
        if not self.problem.text():
            change = self.change()
            self._set_busy(True)
            self._context.workers.start(self, lambda _: change(), self._finish, on_error=self._fail)

    def _finish(self, _: object) -> None:
        self.accept()
        self._context.data_changed.emit()

    def _fail(self, error: Exception) -> None:
        self._set_busy(False)
        self._say(wording.problem_text(error))
        if not isinstance(error, UserError):
            self._context.show_error(error)

    def _set_busy(self, busy: bool) -> None:
        self._save.setEnabled(not busy)
        self._cancel.setEnabled(not busy)

    def _say(self, problem: str) -> None:
        self.problem.setText(problem)
        self.problem.setVisible(bool(problem))


class AddUserDialog(UserDialog):
    def __init__(self, context: Context, parent: QWidget, *, first: bool) -> None:
        """The `first` administrator is most likely whoever is typing."""
        title = tr("Add an administrator") if first else tr("Add a user")
        super().__init__(context, parent, title)
        self.name = add_field(self.form, tr("Name"))
        self._password, self.temporary = self.ask_for_password(temporary=not first)
        self.picker = RolePicker([Role.ADMINISTRATOR if first else Role.OPERATOR])
        self.form.addRow(tr("Roles"), self.picker)

    def change(self) -> Change:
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

    def change(self) -> Change:
        return partial(users.set_roles, self.station, self._name, self.picker.roles)


class ResetDialog(UserDialog):
    def __init__(self, context: Context, parent: QWidget, user: User) -> None:
        title = tr("Reset the password of {name}", name=user.name)
        super().__init__(context, parent, title)
        self._name = user.name
        self._password, self.temporary = self.ask_for_password(temporary=True)

    def change(self) -> Change:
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

    def change(self) -> Change:
        old, new = self.password.text(), self._new.first.text()
        return partial(signing_in.change_password, self.station, old, new)

    def _confirm(self) -> None:
        self._context.show_message(tr("Your password is changed."))
