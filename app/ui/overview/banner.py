"""Looks for early warnings, and shows them until someone acknowledges them."""

from __future__ import annotations

import time
from contextlib import suppress

from app.services import alerts
from app.services.alerts import Advice, Alert, Sign
from app.services.errors import USER_ERRORS
from app.services.roles import Permission
from app.services.station import Station
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.overview import wording
from app.ui.overview.polling import Poller
from app.ui.people.handover import handover_of
from app.ui.widgets.banner import Banner, Tone
from app.ui.widgets.fields import EscapableField
from app.ui.widgets.workspace import Workspace

LONGEST_NOTE = 200
BUSY_SHARE = 0.01
LONGEST_REST_SECONDS = 10


class AlertBanner(Banner):
    """Earlier warnings that say the same of the same profile are acknowledged with the newest."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.shown: list[Alert] = []
        self._next_search = time.monotonic() + 1  # after the launch
        self.note = EscapableField(self.tr("Note"), self.tr("What was done (optional)"))
        self.note.setMaxLength(LONGEST_NOTE)
        self.note.setFixedWidth(190)
        self._evidence = make_action(self, self.tr("Evidence"), "Ctrl+Shift+Y", self._open_evidence)
        self._accept = make_action(self, self.tr("Acknowledge"), "Ctrl+Shift+A", self._acknowledge)
        self.add_button(self._evidence)
        self.row.addWidget(self.note)
        self.add_button(self._accept)
        self.note.returnPressed.connect(self._accept.trigger)
        self.note.escaped.connect(self._give_focus_back)
        handover_of(context).user_changed.connect(self.note.clear)
        Poller(self, context, self._look, self._show)

    def _look(self, station: Station) -> list[Alert]:
        """On a worker thread. It rests between searches, so that an import keeps its speed."""
        if time.monotonic() >= self._next_search:
            started = time.thread_time()
            with suppress(*USER_ERRORS):  # what was raised must still show if the disk is full
                alerts.scan(station)
            rest = (time.thread_time() - started) / BUSY_SHARE
            self._next_search = time.monotonic() + min(rest, LONGEST_REST_SECONDS)
        return alerts.unacknowledged(station)

    def _show(self, found: list[Alert]) -> None:
        self.shown = [one for one in found if _says_the_same(one, found[0])]
        allowed = self._context.station.may(Permission.CHECK)
        for control in (self._evidence, self._accept, self.note):
            control.setEnabled(allowed)
        if not found:
            self._give_focus_back()
            self.hide()
            return
        first, others = found[0], len(found) - len(self.shown)
        sentences = [
            f"{wording.advice_text(first.advice)} ({wording.place_text(first)}).",
            f"{wording.sign_text(first)}.",
        ]
        if len(self.shown) > 1:
            times = formats.number(len(self.shown))
            sentences.append(self.tr("Raised {count} times.").format(count=times))
        if others:
            more = self.tr("Other warnings: {count}.")
            sentences.append(more.format(count=formats.number(others)))
        early = first.sign in (Sign.CONTRAST, Sign.CONFIDENCE)
        self.announce(" ".join(sentences), Tone.WARNING if early else Tone.ALARM)

    def _open_evidence(self) -> None:
        if self.shown:
            self._context.navigate("audit", wording.evidence_of(self.shown[0]))

    def _acknowledge(self) -> None:
        station, note, seen = (
            self._context.station,
            self.note.text(),
            [one.id for one in self.shown],
        )
        self._give_focus_back()
        self._context.workers.start(
            self, lambda _: alerts.acknowledge(station, seen, note), self._confirm
        )

    def _confirm(self, _nothing: None) -> None:
        self.note.clear()
        self._context.show_message(self.tr("Acknowledged. The warning stays listed in Overview."))
        self._context.data_changed.emit()

    def _give_focus_back(self) -> None:
        focused = self.window().focusWidget()
        if focused and self.isAncestorOf(focused):
            for workspace in self.window().findChildren(Workspace):
                if workspace.isVisible():
                    workspace.setFocus()


def _says_the_same(one: Alert, first: Alert) -> bool:
    if first.advice is Advice.PIECE:  # each is a piece of its own to find
        return one is first
    return (one.profile, one.advice) == (first.profile, first.advice)
