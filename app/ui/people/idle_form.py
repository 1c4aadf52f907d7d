"""The idle lock's part of the People page."""

from __future__ import annotations

from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QSpinBox, QVBoxLayout, QWidget

from app.services.people import idle_lock
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.people.presence import presence_of
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

SUGGESTED_MINUTES = 10


class IdleForm(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._presence = presence_of(context)
        self._stored = self._presence.standing.idle_minutes
        self.on = QCheckBox(tr("&Lock an idle window. Minutes without input:"))
        self.minutes = QSpinBox(minimum=1, maximum=idle_lock.LONGEST_MINUTES)
        self.minutes.setAccessibleName(tr("Minutes without input"))
        self.advice = PlainLabel(role="muted", wrap=True)
        self._save = make_action(self, tr("Save"), "Ctrl+S", self._store)
        row = lay_out(QHBoxLayout(), gap=8)
        for control in (self.on, self.minutes, KeyButton(self._save)):
            row.addWidget(control)
        row.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 8, 0, 0)
        column.setSpacing(4)
        lay_out(column, PlainLabel(tr("Idle lock"), "heading"), self.advice, row)
        self._show_stored()
        self._show_controls()
        self.on.toggled.connect(self._show_controls)
        self.minutes.valueChanged.connect(self._show_controls)
        self._presence.changed.connect(self._follow)

    @property
    def _chosen(self) -> int | None:
        return self.minutes.value() if self.on.isChecked() else None

    def _follow(self) -> None:
        if self._stored != self._presence.standing.idle_minutes:
            self._stored = self._presence.standing.idle_minutes
            self._show_stored()
        self._show_controls()

    def _show_stored(self) -> None:
        self.on.setChecked(self._stored is not None)
        self.minutes.setValue(self._stored or SUGGESTED_MINUTES)

    def _show_controls(self) -> None:
        allowed = self._context.station.may(Permission.ADMINISTER)
        self.on.setEnabled(allowed)
        self.minutes.setEnabled(allowed and self.on.isChecked())
        self._save.setEnabled(allowed and self._chosen != self._stored)
        working = tr(
            "On every station, signs the user out after this long without a key, click or touch. "
            "Feeds, imports, sending and training go on."
        )
        dormant = tr("While sign-in is off there is nobody to sign out, so no window locks.")
        self.advice.setText(working if self._presence.standing.sign_in_on else dormant)

    def _store(self) -> None:
        station, minutes = self._context.station, self._chosen
        self._context.workers.start(
            self, lambda _: idle_lock.change_minutes(station, minutes), self._confirm
        )

    def _confirm(self, _nothing: None) -> None:
        self._context.show_message(tr("The idle lock is saved."))
        self._presence.check()
