"""Stands in place of the workspaces while nobody is signed in."""

from __future__ import annotations

from PySide6.QtCore import QStringListModel, Qt, QTimer
from PySide6.QtWidgets import QCompleter, QFormLayout, QHBoxLayout, QVBoxLayout, QWidget

from app.common.messages import UserError
from app.services import review
from app.services.people import signing_in, users
from app.services.people.signing_in import DelayedError, Standing, TemporaryPasswordError
from app.services.station import Station
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.jobs.polling import Poller
from app.ui.messages import tr
from app.ui.people import wording
from app.ui.people.fields import NewPassword, moved_on
from app.ui.people.presence import POLL_MS, presence_of
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.form_dialog import add_field
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out


class SignInScreen(QWidget):
    """Made anew for each sign-in, so that nothing typed into it is kept."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._presence = presence_of(context)
        self._form = QFormLayout()
        self.name = add_field(self._form, tr("Name"))
        self.password = add_field(self._form, tr("Password"), secret=True)
        self.new_password = NewPassword(self._form)
        self._names = QStringListModel(self)
        completer = QCompleter(self._names, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
        self.name.setCompleter(completer)
        self.waiting = PlainLabel(role="muted")
        self.cause = PlainLabel(role="muted", wrap=True)
        self.cause.hide()
        self.advice = PlainLabel(wrap=True)
        self.problem = PlainLabel(role="alarm", wrap=True)
        self._submit = make_action(self, tr("Sign in"), ["Return", "Enter"], self._sign_in)
        self._again = make_action(self, tr("Start again"), "Esc", self._start_again)
        self._seconds_left = 0
        self._countdown = QTimer(self, interval=1000)
        self._countdown.timeout.connect(self._count_down)
        Poller(self, context, _who_and_waiting, self._show, POLL_MS, on_failure=self._show_nothing)
        self._lay_out()
        self._start_again()
        self.name.textEdited.connect(self._forget_attempt)
        self._presence.dismissed.connect(self._explain_dismissal)
        self._presence.timed_out.connect(self._explain_lock)
        self.setFocusProxy(self.name)

    def _lay_out(self) -> None:
        buttons = QHBoxLayout()
        buttons.addStretch()
        buttons.addWidget(KeyButton(self._again, flat=True))
        buttons.addWidget(KeyButton(self._submit, primary=True))
        card = Panel(margin=24)
        card.setFixedWidth(440)
        card.column.setSpacing(12)
        card.column.addWidget(PlainLabel(tr("Sign in"), "title"))
        card.column.addWidget(self.cause)
        card.column.addWidget(self.advice)
        card.column.addLayout(self._form)
        card.column.addWidget(self.problem)
        card.column.addLayout(buttons)
        centred = QHBoxLayout()
        centred.addWidget(card)
        column = lay_out(QVBoxLayout(self), gap=16)
        column.addStretch(2)
        column.addLayout(centred)
        column.addWidget(self.waiting, alignment=Qt.AlignmentFlag.AlignHCenter)
        column.addStretch(3)

    def _show(self, news: tuple[list[str], int]) -> None:
        names, waiting = news
        if names != self._names.stringList():
            self._names.setStringList(names)
        self.waiting.setText(tr("Cases waiting: {count:,}", count=waiting))

    def _show_nothing(self, _error: Exception) -> None:
        # An old count would pass for a current one. A lost connection has its own banner.
        self.waiting.clear()

    def _sign_in(self) -> None:
        new = self.new_password
        if moved_on([self.name, self.password, new.first, new.again]):
            return
        self._say(new.problem())
        if self.problem.text():
            return
        station, name, password = self._context.station, self.name.text(), self.password.text()
        replacement = new.first.text() or None
        self._set_busy(True)
        self._context.workers.start(
            self,
            lambda _: signing_in.sign_in(station, name, password, replacement),
            self._admit,
            on_error=self._refuse,
        )

    def _admit(self, standing: Standing) -> None:
        self._set_busy(False)
        self._start_again()
        self._presence.take(standing)

    def _refuse(self, error: Exception) -> None:
        self._set_busy(False)
        self.new_password.clear()
        if isinstance(error, TemporaryPasswordError):
            self._ask_for_new_password(True)
        elif isinstance(error, UserError):
            self._say(wording.problem_text(error))
        else:
            self._context.show_error(error)
        if isinstance(error, DelayedError):
            self._seconds_left = error.seconds
            self._countdown.start()
        if self.new_password.first.isVisible():
            self.new_password.first.setFocus()
        else:
            self.password.setText("")
            self.password.setFocus()

    def _set_busy(self, busy: bool) -> None:
        self._submit.setEnabled(not busy)
        self._again.setEnabled(not busy)
        self.name.setReadOnly(busy)

    def _ask_for_new_password(self, ask: bool) -> None:
        self._form.setRowVisible(self.new_password.first, ask)
        self._form.setRowVisible(self.new_password.again, ask)
        self.advice.setText(tr("Your password is temporary. Choose one of your own."))
        self.advice.setVisible(ask)

    def _start_again(self) -> None:
        self.name.setText("")
        self._forget_attempt()
        self.name.setFocus()

    def _forget_attempt(self) -> None:
        self.password.setText("")
        self.new_password.clear()
        self._ask_for_new_password(False)
        self._say("")

    def _count_down(self) -> None:
        self._seconds_left -= 1
        if self._seconds_left > 0:
            self.problem.setText(wording.delay_text(self._seconds_left))
        else:
            self._say("")

    def _explain_dismissal(self, name: str) -> None:
        text = tr("{name} was signed out, because an administrator disabled that user.", name=name)
        self._say(text)

    def _explain_lock(self, name: str) -> None:
        text = tr("{name} was signed out after {count} min without input.")
        minutes = formats.number(self._presence.standing.idle_minutes or 0)
        self.cause.setText(text.format(name=name, count=minutes))
        self.cause.show()

    def _say(self, problem: str) -> None:
        self._countdown.stop()
        self.problem.setText(problem)
        self.problem.setVisible(bool(problem))


def _who_and_waiting(station: Station) -> tuple[list[str], int]:
    names = [user.name for user in users.users(station) if user.enabled]
    return names, review.waiting_count(station)
