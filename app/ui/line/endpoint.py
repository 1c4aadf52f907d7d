"""Sets the plant's endpoint, and shows what it has yet to accept."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QHBoxLayout, QLineEdit, QWidget

from app.services.plant import delivery, endpoint
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.line import wording
from app.ui.line.monitor import monitor_of
from app.ui.line.section import Section
from app.ui.line.status_label import StatusLabel
from app.ui.messages import message_text, tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

EXAMPLE_URL = "https://HOST/PATH"


class EndpointSection(Section):
    def __init__(self, context: Context) -> None:
        explanation = tr(
            "Every verdict, decision and undo is posted to this address, in order. What it does "
            "not accept is kept and sent again, also after a restart."
        )
        super().__init__(context, explanation)
        self._monitor = monitor_of(context)
        self._saved = ""
        self.url, self.token = QLineEdit(placeholderText=EXAMPLE_URL), self.secret_field()
        self.state = PlainLabel(role="muted")
        self.backlog = StatusLabel()
        self.details = PlainLabel(role="muted", wrap=True)
        self.save = make_action(self, tr("Save"), "Ctrl+S", lambda: self._store(self.typed))
        self.turn_off = make_action(self, tr("Turn off"), "Ctrl+U", lambda: self._store(None))
        self.send = make_action(self, tr("Send again now"), "Ctrl+R", self._send)
        self.authority = make_action(self, tr("CA file…"), "Ctrl+K", self._ask_for_authority)
        self.set_aside = make_action(self, tr("Set it aside"), "Ctrl+Shift+Del", self._set_aside)
        self.why = QLineEdit(placeholderText=tr("Why this message will never be accepted"))
        self.why.setAccessibleName(self.why.placeholderText())
        self._giving_up = QWidget()
        self._lay_out()
        for field in (self.url, self.token, self.why):
            field.textChanged.connect(self.show_controls)
        self._monitor.changed.connect(self._show_backlog)
        self._show_backlog()

    @property
    def typed(self) -> str:
        return self.url.text().strip()

    def show_controls(self) -> None:
        super().show_controls()
        line, station = self._monitor.line, self.context.station
        editable = self.may_configure and line is not None and not station.is_demo
        changed = self.typed != self._saved or bool(self.token.text())
        for field in (self.url, self.token):
            field.setEnabled(editable)
        self.save.setEnabled(editable and not self.busy and changed and bool(self.typed))
        self.turn_off.setEnabled(editable and not self.busy and bool(self._saved))
        waiting = bool(line and line.backlog.endpoint and line.backlog.count)
        self.send.setEnabled(waiting and station.may(Permission.INGEST))
        self.authority.setEnabled(editable and not self.busy)
        refused = waiting and bool(line and line.backlog.problem)
        self._giving_up.setVisible(refused and station.may(Permission.ADMINISTER))
        self.set_aside.setEnabled(refused and not self.busy and bool(self.why.text().strip()))
        if station.is_demo:
            self.state.setText(tr("The demo never sends anything."))
        else:
            self.state.setText(tr("Not saved yet.") if changed else "")

    def _lay_out(self) -> None:
        self.add_field(tr("Address"), self.url, KeyButton(self.authority))
        self.add_field(tr("Token"), self.token)
        self.add_buttons(self.save, self.turn_off, self.state)
        self.column.addWidget(PlainLabel(tr("Backlog"), "heading"))
        row = lay_out(QHBoxLayout(), (self.backlog, 1), KeyButton(self.send))
        lay_out(QHBoxLayout(self._giving_up), (self.why, 1), KeyButton(self.set_aside), margins=0)
        lay_out(self.column, row, self.details, self._giving_up)

    def _ask_for_authority(self) -> None:
        station, saved = self.context.station, tr("Saved for every station.")
        if name := QFileDialog.getOpenFileName(self, tr("The plant's CA certificate"))[0]:
            self.run(lambda: endpoint.save_authorities(station, Path(name)), lambda _: saved)

    def _set_aside(self) -> None:
        station, note, line = self.context.station, self.why.text(), self._monitor.line
        sequence = (line.backlog.sequence if line else None) or 0

        def done(_: None) -> str:
            self.why.clear()
            self._monitor.refresh()
            return tr("Message {sequence} was set aside, and is kept in Audit.", sequence=sequence)

        self.run(lambda: delivery.set_aside(station, sequence, note), done)

    def _show_backlog(self) -> None:
        if line := self._monitor.line:
            backlog, untouched = line.backlog, self.typed == self._saved
            if not self.busy and self._saved != (backlog.endpoint or ""):
                self._saved = backlog.endpoint or ""
                if untouched:
                    self.url.setText(self._saved)
            self.backlog.show_status(wording.backlog_status(backlog))
            self.details.setText("\n".join(self._details(backlog)))
        self.show_controls()

    def _details(self, backlog: delivery.Backlog) -> list[str]:
        times = {
            tr("The oldest has waited since {time}."): backlog.oldest_at,
            tr("The plant last accepted a message at {time}."): backlog.delivered_at,
        }
        lines = [said.format(time=formats.date_time(at)) for said, at in times.items() if at]
        problem = message_text(backlog.problem or "")
        return [problem, *lines] if problem and backlog.endpoint else lines

    def _store(self, url: str | None) -> None:
        station, token = self.context.station, self.token.text()

        def store() -> None:
            endpoint.save_endpoint(station, url, token)
            delivery.end_back_off(station)

        def stored(_: None) -> str:
            self._saved = url or ""
            self.token.clear()
            self._monitor.refresh()
            if url is None:  # the text stays, so that Save undoes this
                return tr("Turned off for every station. Save turns it on again.")
            return tr("Saved for every station. Sending starts with the next verdict.")

        self.run(store, stored)

    def _send(self) -> None:
        station = self.context.station
        self.context.workers.start(self, lambda _: delivery.end_back_off(station))
        self.context.show_message(tr("Sending again…"))
