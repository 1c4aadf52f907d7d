"""Looks for early warnings, and shows them until someone acknowledges them."""

from __future__ import annotations

import time
from collections.abc import Hashable
from contextlib import suppress

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent

from app.common.messages import UserError
from app.services.monitoring import alerts
from app.services.monitoring.alerts import Advice, Alert, Sign
from app.services.station import Station
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.actions import key_text, make_action
from app.ui.context import Context
from app.ui.jobs.polling import Poller
from app.ui.labelling.controls import SubmittingField
from app.ui.messages import tr
from app.ui.overview import wording
from app.ui.people.presence import presence_of
from app.ui.widgets.banner import Notice, NoticeBanner, Tone
from app.ui.widgets.workspace import Workspace

LONGEST_NOTE = 200
POLL_MS = 3000
TYPING_PAUSE_MS = 5000
BUSY_SHARE = 0.01
LONGEST_REST_SECONDS = 10


class AlertBanner(NoticeBanner):
    """Earlier warnings that say the same of the same profile are acknowledged with the newest."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._groups: dict[Hashable, list[Alert]] = {}
        self._notes: dict[Hashable, str] = {}  # typed for warnings that are not in front
        self._next_search = time.monotonic() + 1  # after the launch
        self.note = SubmittingField(tr("Note"))
        self._write = make_action(self, tr("Note"), "Ctrl+Shift+T", self._start_note)
        self.note.setPlaceholderText(f"{self._write.text()} ({key_text(self._write)})")
        self.note.setToolTip(tr("What was done (optional)"))
        self.note.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.note.setMaxLength(LONGEST_NOTE)
        self.note.setFixedWidth(140)
        self._evidence = make_action(self, tr("Evidence"), "Ctrl+Shift+Y", self._open_evidence)
        self._accept = make_action(self, tr("Acknowledge"), "Ctrl+Shift+A", self._acknowledge)
        self.add_button(self._evidence)
        self.row.addWidget(self.note)
        self.add_button(self._accept)
        self.note.returnPressed.connect(self._accept.trigger)
        self.note.escaped.connect(self._give_focus_back)
        self._pause = QTimer(self, singleShot=True, interval=TYPING_PAUSE_MS)
        self._pause.timeout.connect(self.changed)
        self.note.textEdited.connect(lambda: self._pause.start())
        presence_of(context).user_changed.connect(self._forget_notes)
        poller = Poller(self, context, self._look, self._show, POLL_MS)
        context.data_changed.connect(poller.ask_soon)

    @property
    def shown(self) -> list[Alert]:
        return self._groups.get(self.key, [])

    @property
    def typing(self) -> bool:
        return self._pause.isActive() and self.note.hasFocus()

    def turn_to(self, key: Hashable) -> None:
        if key != self.key:
            self._give_focus_back()
            if self.key in self._groups:
                self._notes[self.key] = self.note.text()
            self.note.setText(self._notes.pop(key, ""))
        super().turn_to(key)

    def hideEvent(self, _event: QHideEvent) -> None:
        self._give_focus_back()

    def _look(self, station: Station) -> list[Alert]:
        """On a worker thread. It rests between searches, so that an import keeps its speed."""
        if time.monotonic() >= self._next_search:
            started = time.thread_time()
            with suppress(UserError):  # what was raised must still show if the disk is full
                alerts.scan(station)
            rest = (time.thread_time() - started) / BUSY_SHARE
            self._next_search = time.monotonic() + min(rest, LONGEST_REST_SECONDS)
        return alerts.unacknowledged(station)

    def _show(self, found: list[Alert]) -> None:
        self._groups = {}
        for alert in found:
            self._groups.setdefault(_subject(alert), []).append(alert)
        self._notes = {key: note for key, note in self._notes.items() if key in self._groups}
        if not self.shown:
            self.note.clear()
        allowed = self._context.station.may(Permission.CHECK)
        if not allowed:
            self._give_focus_back()
        for control in (self._evidence, self._accept, self._write, self.note):
            control.setEnabled(allowed)
        self.announce_all({key: self._notice(group) for key, group in self._groups.items()})

    def _notice(self, group: list[Alert]) -> Notice:
        newest = group[0]
        sentences = [
            f"{wording.advice_text(newest.advice)} ({wording.place_text(newest)}).",
            f"{wording.sign_text(newest)}.",
        ]
        if len(group) > 1:
            times = formats.number(len(group))
            sentences.append(tr("Raised {count} times.", count=times))
        early = all(alert.sign in (Sign.CONTRAST, Sign.CONFIDENCE) for alert in group)
        tone = Tone.WARNING if early else Tone.ALARM
        return Notice(" ".join(sentences), tone, urgent=newest.advice is Advice.PIECE)

    def _start_note(self) -> None:
        self.note.setFocus()
        self._pause.start()

    def _forget_notes(self) -> None:
        self._notes.clear()
        self.note.setText("")  # unlike clear(), it leaves nothing to undo

    def _open_evidence(self) -> None:
        if self.shown:
            self._context.navigate("audit", wording.evidence_of(self.shown[0]))

    def _acknowledge(self) -> None:
        station, note, seen = (
            self._context.station,
            self.note.text(),
            [alert.id for alert in self.shown],
        )
        self._give_focus_back()
        self._context.workers.start(
            self, lambda _: alerts.acknowledge(station, seen, note), self._confirm
        )

    def _confirm(self, _nothing: None) -> None:
        self._context.show_message(tr("Acknowledged. The warning stays listed in Overview."))
        self._context.data_changed.emit()

    def _give_focus_back(self) -> None:
        if self.window().focusWidget() is self.note:
            for workspace in self.window().findChildren(Workspace):
                if workspace.isVisible():
                    workspace.setFocus()


def _subject(alert: Alert) -> Hashable:
    if alert.advice is Advice.PIECE:  # each is a piece of its own to find
        return alert.id
    return alert.profile, alert.advice
