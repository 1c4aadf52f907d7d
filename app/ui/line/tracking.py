"""Sets and tries the query that asks the plant's database for expected IDs."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QPlainTextEdit

from app.services.inputs import tracking_query
from app.services.inputs.arrivals import Arrival
from app.services.inputs.tracking_query import Query
from app.ui import theme
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.line.section import Section
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel

EXAMPLE_URL = "postgresql://USER@HOST/NAME"
EXAMPLE_SQL = "SELECT id FROM coils WHERE image = :file"
NO_QUERY = Query("", "")


class TrackingSection(Section):
    def __init__(self, context: Context) -> None:
        explanation = tr(
            "Expected IDs come from a feed's table if it has one, or else from this query on the "
            "plant's database. For an image that neither knows, they come from its file name, "
            "unless the feed takes IDs from tracking only."
        )
        super().__init__(context, explanation)
        self._saved: dict[str, Query] = {}  # by profile
        self._drafts: dict[str, Query] = {}
        self._shown = ""
        self.profile = QComboBox(minimumContentsLength=16)
        self.state = PlainLabel(role="muted")
        self.database, self.password = QLineEdit(), self.secret_field()
        self.database.setPlaceholderText(tr("A SQLite file, or {url}", url=EXAMPLE_URL))
        self.sql = QPlainTextEdit(tabChangesFocus=True)
        self.sql.setPlaceholderText(tr("For example: {sql}", sql=EXAMPLE_SQL))
        self.sql.setFont(theme.id_font(13))
        self.sql.setFixedHeight(110)
        self.sample = QLineEdit(placeholderText=tr("An image's name or path"))
        self.attempt = make_action(self, tr("Try"), "Ctrl+T", self._try)
        self.save = make_action(self, tr("Save"), "Ctrl+S", lambda: self._store(self.typed))
        self.turn_off = make_action(self, tr("Turn off"), "Ctrl+U", lambda: self._store(None))
        self._lay_out()
        self.profile.currentTextChanged.connect(self._show_profile)
        for field in (self.database, self.password, self.sql, self.sample):
            field.textChanged.connect(self.show_controls)
        self.sample.returnPressed.connect(self.attempt.trigger)
        self.show_controls()

    @property
    def typed(self) -> Query:
        # Windows' "Copy as path" adds the quotes.
        return Query(self.database.text().strip().strip('"'), self.sql.toPlainText().strip())

    def showEvent(self, _event: QShowEvent) -> None:
        station = self.context.station

        def load(_task: object) -> dict[str, Query]:
            names = station.profiles.names()
            return {name: tracking_query.saved_query(station, name) or NO_QUERY for name in names}

        self.context.workers.start(self, load, self._show_saved)

    def show_controls(self) -> None:
        super().show_controls()
        saved, typed = self._saved.get(self._shown), self.typed
        editable = self.may_configure and saved is not None
        ready = editable and not self.busy and bool(typed.database and typed.sql)
        changed = typed != (saved or NO_QUERY) or bool(self.password.text())
        for field in (self.database, self.password, self.sql, self.sample):
            field.setEnabled(editable)
        self.profile.setEnabled(not self.busy)
        self.attempt.setEnabled(ready and bool(self.sample.text().strip()))
        self.save.setEnabled(ready and changed)
        self.turn_off.setEnabled(editable and not self.busy and saved != NO_QUERY)
        if changed:
            self.state.setText(tr("Not saved yet."))
        elif saved in (None, NO_QUERY):
            self.state.setText(tr("This profile has no query."))
        else:
            self.state.setText(tr("This query is in use."))

    def _lay_out(self) -> None:
        self.add_field(tr("Profile"), self.profile)
        self.add_field(tr("Database"), self.database)
        self.add_field(tr("Password"), self.password)
        self.add_field(tr("Query"), self.sql)
        advice = tr(
            "It runs read-only for each image, and gives a row for each piece. It can use :file "
            "(the image's name), :stem (without the extension), :folder, :time and :profile."
        )
        self.form.addRow("", PlainLabel(advice, "muted", wrap=True))
        self.add_field(tr("Try it on"), self.sample, KeyButton(self.attempt))
        self.add_buttons(self.save, self.turn_off, self.state)

    def _show_saved(self, saved: dict[str, Query]) -> None:
        untouched = self.typed == self._saved.get(self._shown, NO_QUERY)
        first, self._saved = not self._saved, saved
        if untouched and not first:
            self._fill(saved.get(self._shown, NO_QUERY))
        self.profile.addItems([name for name in saved if self.profile.findText(name) < 0])
        if first:
            self.profile.setCurrentText(next((name for name in saved if saved[name].sql), ""))

    def _show_profile(self, name: str) -> None:
        if self.typed != self._saved.get(self._shown, NO_QUERY):
            self._drafts[self._shown] = self.typed
        self._shown = name
        self.outcome.clear()
        self.password.clear()
        self._fill(self._drafts.pop(name, self._saved[name]))

    def _fill(self, query: Query) -> None:
        self.database.setText(query.database)
        self.sql.setPlainText(query.sql)
        self.show_controls()

    def _try(self) -> None:
        station, name, typed = self.context.station, self._shown, self.typed
        path, password = Path(self.sample.text().strip().strip('"')), self.password.text()

        def ask() -> tuple[str, ...]:
            query = Query.checked(typed.database, typed.sql)
            moment = Arrival.of_file(path, station.profiles.named(name)).seen_at
            return tracking_query.try_query(station, name, query, path, moment, password)

        found, none = (
            tr("Expected in {file}: {ids}"),
            tr("It runs, but has no ID for {file}."),
        )
        self.run(
            ask, lambda ids: (found if ids else none).format(file=path.name, ids=", ".join(ids))
        )

    def _store(self, query: Query | None) -> None:
        station, name, password = self.context.station, self._shown, self.password.text()

        def store() -> Query | None:
            tracking_query.save_query(station, name, query, password)
            return tracking_query.saved_query(station, name)

        def stored(saved: Query | None) -> str:
            self._saved[name] = saved or NO_QUERY
            self.password.clear()
            if saved is None:  # the text stays, so that Save undoes this
                return tr("Turned off for every station. Save turns it on again.")
            self._fill(saved)
            return tr("Saved for every station. Running feeds use it at once.")

        self.run(store, stored)
