"""Knows who is at the window, and notices what other stations change about them."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from app.common.messages import UserError
from app.services.people import signing_in
from app.services.people.signing_in import Standing
from app.services.station import Seat, Station
from app.ui.context import Context
from app.ui.jobs.polling import Poller

POLL_MS = 2000


class Presence(QObject):
    """Each person gets a `context.station` of their own, so a job they start stays theirs.

    The station that the window opened with follows whoever is signed in.
    """

    user_changed = Signal()  # nothing on screen may pass to whoever comes next
    changed = Signal()  # the user or their roles
    dismissed = Signal(str)  # the name of a user who was disabled while signed in
    timed_out = Signal(str)  # the name of a user whom the idle lock signed out

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._context = context
        self._station = context.station
        self._system_user = self._station.user
        self.standing = signing_in.standing(self._station, None)
        self._station.seat = Seat(None)
        if self.standing.locked:
            signing_in.seat(self._station, self.standing, self._system_user)
        self._poller = Poller(self, context, self._look, self._follow, POLL_MS, first_ms=POLL_MS)
        context.closing.connect(self._leave)

    def check(self) -> None:
        """Look at the database now, not at the next poll."""
        self._poller.ask_now()

    def sign_out(self) -> None:
        """At once, even if the database is out of reach."""
        if self.standing.user:
            self.take(replace(self.standing, user=None))

    def time_out(self) -> None:
        if account := self.standing.account:
            self.sign_out()
            self.timed_out.emit(account)

    def take(self, standing: Standing) -> None:
        self._poller.ask_later()
        before, self.standing = self.standing, standing
        if standing == before:
            return
        same_person = (standing.account, standing.locked) == (before.account, before.locked)
        if same_person:
            signing_in.seat(self._context.station, standing, self._system_user)
        else:
            leaver = self._context.station.pinned()
            self._context.workers.start(self, lambda _: signing_in.sign_out(leaver))
        signing_in.seat(self._station, standing, self._system_user)
        if not same_person:
            self._context.station = self._station.pinned()
            self.user_changed.emit()
        self.changed.emit()
        self._context.data_changed.emit()

    def _look(self, _station: Station) -> Standing:
        return signing_in.standing(self._station, self.standing.account)

    def _follow(self, standing: Standing) -> None:
        account = self.standing.account
        self.take(standing)
        if account and standing.locked:
            self.dismissed.emit(account)

    def _leave(self) -> None:
        if self.standing.user:
            with suppress(UserError):  # the window must close all the same
                signing_in.sign_out(self._context.station)


def presence_of(context: Context) -> Presence:
    return context.findChild(Presence) or Presence(context)
