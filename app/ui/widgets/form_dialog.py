"""A small form that stays open until its change is stored."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from app.common.messages import UserError
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import sentence_text, tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

FormWork = Callable[[], object]


class FormDialog(QDialog):
    """Subclasses fill `form`, and give `change`."""

    def __init__(self, context: Context, parent: QWidget | None, title: str) -> None:
        super().__init__(parent)
        self._context = context
        self.station = context.station
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.form = QFormLayout()
        self.form.setVerticalSpacing(10)
        self.problem = PlainLabel(role="alarm", wrap=True)
        self.problem.hide()
        self.save = make_action(self, tr("Save"), ["Return", "Enter"], self._submit)
        self._cancel = make_action(self, tr("Cancel"), "Esc", self.reject)
        heading = PlainLabel(title, "title", wrap=True)
        heading.setMinimumWidth(440)
        self._buttons = lay_out(QHBoxLayout(), ...)
        column = lay_out(QVBoxLayout(self), margins=(20, 16, 20, 16), gap=14)
        column.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        lay_out(column, heading, self.form, self.problem, self._buttons)

    def open(self) -> None:
        # Added last, so that they come after the form's fields in the order of Tab.
        lay_out(self._buttons, KeyButton(self._cancel), KeyButton(self.save, primary=True))
        super().open()

    def reject(self) -> None:
        if self._cancel.isEnabled():  # a change that is being stored cannot be called back
            super().reject()

    def explain(self, text: str = "") -> PlainLabel:
        label = PlainLabel(text, "muted", wrap=True)
        self.form.addRow(label)
        return label

    def change(self) -> FormWork:
        """What to store. It is called on another thread."""
        raise NotImplementedError

    def objection(self) -> str | None:
        """Why the form is not sent yet, if it is not. It may be empty, to say nothing."""
        return None

    def stored(self, _answer: object) -> None:
        self._context.data_changed.emit()

    def _submit(self) -> None:
        objection = self.objection()
        self._say(objection or "")
        if objection is None:
            change = self.change()
            self._set_busy(True)
            self._context.workers.start(self, lambda _: change(), self._finish, on_error=self._fail)

    def _finish(self, answer: object) -> None:
        self.accept()
        self.stored(answer)

    def _fail(self, error: Exception) -> None:
        self._set_busy(False)
        self._say(self._problem_text(error))
        if not isinstance(error, UserError):
            self._context.show_error(error)

    def _problem_text(self, error: Exception) -> str:
        return sentence_text(error)

    def _set_busy(self, busy: bool) -> None:
        self.save.setEnabled(not busy)
        self._cancel.setEnabled(not busy)

    def _say(self, problem: str) -> None:
        self.problem.setText(problem)
        self.problem.setVisible(bool(problem))


def add_field(form: QFormLayout, name: str, *, secret: bool = False) -> QLineEdit:
    field = QLineEdit()
    field.setAccessibleName(name)
    if secret:
        field.setEchoMode(QLineEdit.EchoMode.Password)
    form.addRow(name, field)
    return field
