"""Lists every feed on the database, and starts and stops this window's own."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QHeaderView,
    QStackedWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from app.services.feeds import states
from app.services.feeds.own_feeds import ListedFeed
from app.services.feeds.states import FeedState
from app.services.feeds.watch_request import WatchRequest
from app.services.station.roles import Permission
from app.ui import formats, theme
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.line import sound, wording
from app.ui.line.feed_dialog import FeedDialog
from app.ui.line.monitor import monitor_of
from app.ui.messages import tr
from app.ui.overview.saving import ReportSaver
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.labels import PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out

FOLDER_COLUMN = 2


class FeedsSection(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._monitor = monitor_of(context)
        self.listed: list[ListedFeed] = []
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.details = PlainLabel(wrap=True)
        self.add = make_action(self, tr("Add a feed…"), "A", lambda: self._ask(None))
        self.edit = make_action(self, tr("Edit…"), "E", self._edit)
        self.switch = make_action(self, tr("Stop"), "Ctrl+K", self._start_or_stop)
        self.remove = make_action(self, tr("Remove"), "Ctrl+Del", self._remove)
        self.report = make_action(self, tr("Trial report…"), "R", self._save_trial_report)
        self.chime = QCheckBox(tr("&Sound an alert at this window when a new case arrives"))
        self.chime.setChecked(sound.is_on())
        self._views = QStackedWidget()
        self._set_up_table()
        self._lay_out()
        self.chime.toggled.connect(sound.turn)
        self.table.currentItemChanged.connect(self._show_current)
        self.table.itemActivated.connect(self.edit.trigger)
        for signal in (self._monitor.changed, context.data_changed, context.theme_changed):
            signal.connect(self._show_feeds)
        self._show_feeds()

    @property
    def current(self) -> ListedFeed | None:
        row = self.table.currentIndex().row()
        return self.listed[row] if 0 <= row < len(self.listed) else None

    def _set_up_table(self) -> None:
        table, header = self.table, self.table.header()
        table.setAccessibleName(tr("Camera feeds"))
        table.setHeaderLabels(
            [
                tr("State"),
                tr("Profile"),
                tr("Pictures"),
                tr("Runs on"),
                tr("Last image"),
                tr("To read"),
            ]
        )
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(FOLDER_COLUMN, QHeaderView.ResizeMode.Stretch)
        table.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        table.setAllColumnsShowFocus(True)
        table.setStyleSheet("QTreeView::item { padding: 5px 16px 5px 2px; }")

    def _lay_out(self) -> None:
        advice = tr(
            "A feed reads the images in a camera's folder as they arrive, and never changes them.\n"
            "One added here runs while this window is open. “millmark watch” runs one without it."
        )
        self._views.addWidget(EmptyState(tr("No camera feed yet"), advice))
        self._views.addWidget(self.table)
        column = lay_out(QVBoxLayout(self), margins=(0, 14, 0, 0), gap=12)
        buttons = QHBoxLayout()
        column.addLayout(buttons)
        for action in (self.add, self.edit, self.switch, self.remove, self.report):
            buttons.addWidget(KeyButton(action))
        buttons.addStretch()
        lay_out(column, (self._views, 1), self.details)
        alert = QHBoxLayout()
        column.addLayout(alert)
        alert.addWidget(self.chime)
        alert.addWidget(KeyButton(make_action(self, tr("Play it"), "P", self._monitor.sound.play)))
        alert.addStretch()

    def _show_feeds(self) -> None:
        chosen, line = self.current, self._monitor.line
        self.listed = line.feeds if line else []
        # Rows are rewritten in place, so that the selection and an open tooltip stay.
        while self.table.topLevelItemCount() > len(self.listed):
            self.table.takeTopLevelItem(len(self.listed))
        for row, listed in enumerate(self.listed):
            self._fill(self.table.topLevelItem(row) or QTreeWidgetItem(self.table), listed)
        rows = {_identity(listed): row for row, listed in enumerate(self.listed)}
        row = rows.get(_identity(chosen), 0) if chosen else 0
        if row != self.table.currentIndex().row():
            self.table.setCurrentIndex(self.table.model().index(row, 0))
        self._views.setCurrentIndex(bool(self.listed))
        self._show_current()

    def _fill(self, item: QTreeWidgetItem, listed: ListedFeed) -> None:
        feed, named = listed.feed, theme.colours()
        status = wording.unknown_status() if self._monitor.failure else wording.feed_status(feed)
        cells = (
            status.text,
            feed.profile,
            feed.folder,
            tr("This window") if listed.request else feed.computer,
            formats.date_time(feed.last_image_at) if feed.last_image_at else "",
            formats.number(feed.backlog),
        )
        for column, text in enumerate(cells):
            item.setText(column, text)
        item.setToolTip(FOLDER_COLUMN, plain_tooltip(feed.folder))
        item.setForeground(0, QColor((named.text, named.warning, named.alarm)[status.severity]))

    def _show_current(self) -> None:
        current, may = self.current, self._context.station.may
        own = bool(current and current.request)
        running = bool(current and current.feed.state is FeedState.WATCHING)
        self.add.setEnabled(may(Permission.CONFIGURE))
        self.edit.setEnabled(may(Permission.CONFIGURE) and own)
        self.switch.setText(tr("Stop") if running else tr("Start"))
        self.switch.setEnabled(may(Permission.INGEST) and own)
        # Only once it is stopped, so that one stray key cannot take a camera off the line for good.
        self.remove.setEnabled(may(Permission.CONFIGURE) and current is not None and not running)
        self.report.setEnabled(
            current is not None and (may(Permission.CONFIGURE) or may(Permission.AUDIT))
        )
        lines = wording.feed_details(current.feed) if current else []
        if current and current.request and current.request.table:
            lines.append(tr("Expected IDs: {table}", table=current.request.table))
        self.details.setText(self._monitor.failure or "\n".join(lines))

    def _ask(self, old: WatchRequest | None) -> None:
        dialog = FeedDialog(self._context, self, old)
        dialog.accepted.connect(self._monitor.refresh)
        dialog.open()

    def _edit(self) -> None:
        if self.current and self.current.request:
            self._ask(self.current.request)

    def _start_or_stop(self) -> None:
        if self.current and (request := self.current.request):
            station, own = self._context.station, self._monitor.own_feeds
            switch = own.stop if self.current.feed.state is FeedState.WATCHING else own.start
            self._run(lambda: switch(station, request))

    def _remove(self) -> None:
        if current := self.current:
            station, own, feed = self._context.station, self._monitor.own_feeds, current.feed
            if current.request:
                self._run(lambda: own.change(station, current.request, None))
            else:
                self._run(lambda: states.forget_ended(station, feed.computer, feed.folder))

    def _save_trial_report(self) -> None:
        if self.current:
            ReportSaver(self._context, self).save_trial_report(self.current.feed.profile)

    def _run(self, work: Callable[[], None]) -> None:
        self._context.workers.start(self, lambda _: work(), lambda _: self._monitor.refresh())


def _identity(listed: ListedFeed) -> str:
    return listed.feed.folder if listed.request else listed.feed.token
