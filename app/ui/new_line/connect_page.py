"""Step 5: where the pictures and the expected IDs come from, tried on a real picture."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from app.core.id_format import plain
from app.services.feeds.watch_request import WatchRequest
from app.services.inputs.arrivals import Arrival
from app.services.new_line import connecting
from app.services.new_line.notes import Notes
from app.services.profiles.suggestions import Naming
from app.services.reading import Inspection
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.line.feed_form import FeedForm
from app.ui.line.monitor import monitor_of
from app.ui.messages import tr
from app.ui.new_line.set_up import SetUp
from app.ui.profiles.format_words import naming_examples
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP, scrolled
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.picture import PictureView
from app.ui.wording import reason_text, source_text, verdict_text

_MOST_NAMED = 3


class ConnectPage(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._set_up, self._asking = context, SetUp.of(context), context.latest(self)
        self.form = FeedForm(context, None, brief=True)
        self.unique = QCheckBox(tr("Each ID is on one piece only"))
        self.repeats = PlainLabel(role="muted", wrap=True)
        self.view, self.outcome = PictureView(tr("Picture")), PlainLabel(wrap=True)
        self.test = make_action(self, tr("Test on a picture"), "F5", self._test)
        query = make_action(self, tr("Tracking query…"), "Ctrl+G", self._open_tracking)
        self.naming = QComboBox()
        self.naming.setAccessibleName(tr("File names"))
        for naming, example in naming_examples().items():
            self.naming.addItem(example, naming.name)
        self.form.rows.addRow(tr("File names"), self.naming)
        for widget in (self.unique, self.repeats):
            self.form.rows.addRow("", widget)
        left = QWidget()
        buttons = lay_out(QHBoxLayout(), KeyButton(self.test), KeyButton(query), ...)
        lay_out(QVBoxLayout(left), self.form, buttons, ..., margins=0)
        right = lay_out(QVBoxLayout(), (self.view, 1), self.outcome)
        lay_out(
            QHBoxLayout(self), (scrolled(left), 3), (right, 2), margins=(0, GAP, 0, 0), gap=2 * GAP
        )
        self.setFocusProxy(self.form)
        self.view.show_pixels(None, absence=tr("Test it, and the newest picture is read here."))
        self._set_up.saving.changed.connect(self._present)
        self._previewing = context.latest(self)
        self.form.folder.textEdited.connect(self._previewing.drop)

    def showEvent(self, _event: QShowEvent) -> None:
        notes = self._set_up.notes
        self.form.choose_profile(notes.name)
        counts = Counter(map(plain, notes.all_ids))
        again = next((code for code in notes.all_ids if counts[plain(code)] > 1), None)
        self.repeats.setVisible(not notes.examples)
        self.repeats.setText(
            tr("⚠ {id} is on more than one piece in your pictures.", id=again)
            if again
            else tr("No ID repeats in your pictures. If ticked, a second piece with an ID is held.")
        )
        self._present()

    def hideEvent(self, _event: QHideEvent) -> None:
        self._previewing.drop()

    def start_line(self) -> None:
        station, own = self._context.station, monitor_of(self._context).own_feeds
        adjust, trial = self._adjustment(), self.form.on_trial

        def work(request: WatchRequest) -> None:
            adjust()
            own.change(station, None, request, trial=trial)

        def finish(_: None) -> None:
            self._context.show_message(
                tr("The line “{profile}” is running.", profile=self._set_up.notes.name)
            )
            self._set_up.change(Notes())
            monitor_of(self._context).refresh()
            self._context.navigate("review")

        if request := self.form.request():
            self._previewing.drop()
            self._asking.ask(lambda _: work(request), finish, on_error=self.form.refuse)

    def _present(self) -> None:
        self.test.setEnabled(not self._set_up.saving.running)

    def _open_tracking(self) -> None:
        self._context.navigate("settings", "line")
        self._context.show_message(tr("Ctrl+Shift+B takes you back to New line."))

    def _adjustment(self) -> Callable[[], None]:
        station, name = self._context.station, self._set_up.notes.name
        unique, naming = self.unique.isChecked(), Naming[self.naming.currentData()]
        return lambda: connecting.adjust(station, name, unique=unique, naming=naming)

    def _test(self) -> None:
        station, adjust = self._context.station, self._adjustment()

        def work(request: WatchRequest) -> tuple[Arrival, Inspection]:
            adjust()
            return connecting.try_feed(station, request)

        if request := self.form.request():
            self._previewing.drop()
            self.outcome.setText(tr("Reading…"))
            self._asking.ask(lambda _: work(request), self._show, on_error=self._fail)

    def _fail(self, error: Exception) -> None:
        self.outcome.clear()
        self.form.refuse(error)

    def _show(self, tried: tuple[Arrival, Inspection]) -> None:
        arrival, inspection = tried
        outlines = [finding.box.corners for finding in inspection.findings if finding.box]
        self.view.show_pixels(inspection.image, outlines)
        lines = [arrival.name]
        if arrival.expected:
            ids, source = arrival.expected[:_MOST_NAMED], source_text(arrival.id_source)
            lines.append(tr("Expected {ids}, {source}.", ids=ids, source=source))
        else:
            lines.append(tr("⚠ No ID is expected for it, so it cannot be checked."))
        for finding in inspection.findings[:_MOST_NAMED]:
            parts = (
                verdict_text(finding.verdict),
                finding.text,
                reason_text(finding.reason) if finding.reason else "",
            )
            lines.append("  ·  ".join(filter(None, parts)))
        self.outcome.setText("\n".join(lines))
        if url := self.form.camera:
            self._previewing.ask(
                lambda task: connecting.preview(url, task),
                lambda _: None,
                on_progress=lambda now: self.view.show_pixels(
                    now.detail, absence=tr("No image to show")
                ),
            )
