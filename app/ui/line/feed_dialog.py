"""Asks for a feed's folder, profile and table. It stays open until they have proved usable."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QVBoxLayout,
    QWidget,
)

from app.services.feeds.watch_request import WatchRequest
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.line.feed_form import FeedForm
from app.ui.line.monitor import monitor_of
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out


class FeedDialog(QDialog):
    def __init__(self, context: Context, parent: QWidget, old: WatchRequest | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Camera feed"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(720)
        self._context, self._old, self._saving = context, old, context.latest(self)
        self.form = FeedForm(context, old)
        text = tr("Save") if old else tr("Start watching")
        self.save = make_action(self, text, ["Return", "Enter"], self._store)
        cancel = KeyButton(make_action(self, tr("Cancel"), "Esc", self.reject))
        column = lay_out(QVBoxLayout(self), margins=16)
        if context.station.is_demo:
            warning = tr("This is the demo: what the feed reads stays in the demo's database.")
            column.addWidget(PlainLabel(warning, "badge"))
        buttons = lay_out(QHBoxLayout(), ..., cancel, KeyButton(self.save, primary=True))
        lay_out(column, (self.form, 1), buttons)
        self.form.setFocus()

    def _store(self) -> None:
        station, old, own = self._context.station, self._old, monitor_of(self._context).own_feeds
        trial = self.form.on_trial
        if not self._saving.busy and (new := self.form.request()):
            self._saving.ask(
                lambda _: own.change(station, old, new, trial=trial),
                lambda _: self.accept(),
                on_error=self.form.refuse,
            )
