"""Jobs show in the status bar while they run, and on the line of notices when they have ended."""

from __future__ import annotations

import itertools
from collections.abc import Hashable

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QWidget

from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.jobs.job import Job, Summary
from app.ui.messages import message_text, tr
from app.ui.widgets.banner import Notice, NoticeBanner, Tone
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import ElidedLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.listing import ListingSheet
from app.ui.widgets.progress_bar import ProgressBar

_WIDEST_TEXT = 0.3  # of the window


class JobIndicator(QWidget):
    """Shows the newest job, and stops it for whoever could have started it."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.label = ElidedLabel()
        self.label.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self._bar = ProgressBar(width=80)
        self._stop = make_action(self, tr("Stop"), "Ctrl+.", self._cancel)
        button = KeyButton(self._stop, flat=True)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.setFixedHeight(self.label.sizeHint().height() + 2)  # or the workspace would move
        row = lay_out(QHBoxLayout(self), margins=(8, 0, 8, 0))
        for part in (self.label, self._bar, button):
            row.addWidget(part)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        context.jobs.changed.connect(self._refresh)
        context.data_changed.connect(self._refresh)  # someone else may have signed in
        self.hide()

    def _refresh(self) -> None:
        running = self._context.jobs.running
        self.setVisible(bool(running))
        if not running:
            return
        job, text = running[-1], running[-1].status
        if others := len(running) - 1:
            text = tr("{job}  ·  More jobs: {count:,}", job=text, count=others)
        self.label.setText(text)
        self.label.setToolTip(
            plain_tooltip("\n".join(running_job.status for running_job in reversed(running)))
        )
        room = round(_WIDEST_TEXT * self.window().width())
        self.label.setFixedWidth(min(self.fontMetrics().horizontalAdvance(text) + 4, room))
        self._bar.show_progress(job.progress)
        self._stop.setEnabled(self._context.station.may(job.permission))

    def _cancel(self) -> None:
        for job in self._context.jobs.running[-1:]:
            job.cancel()


class JobBanner(NoticeBanner):
    """Keeps the latest summary of each kind of job until it is dismissed."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._summaries: dict[Hashable, tuple[Summary, int]] = {}
        self._occasions = itertools.count(1)
        self._list = self.add_button(
            make_action(self, tr("List them"), "Ctrl+Shift+L", self._list_problems)
        )
        self._open = self.add_button(
            make_action(self, tr("Open the file"), "Ctrl+Shift+O", self._open_file)
        )
        self.add_button(make_action(self, tr("Dismiss"), "Ctrl+Shift+X", self._dismiss))
        context.jobs.ended.connect(self._tell)

    @property
    def summary(self) -> Summary:
        return self._summaries[self.key][0]

    def turn_to(self, key: Hashable) -> None:
        super().turn_to(key)
        for button, offered in (
            (self._list, self.summary.problems),
            (self._open, self.summary.file),
        ):
            button.setVisible(bool(offered))
            button.defaultAction().setEnabled(bool(offered))

    def _tell(self, job: Job, news: Summary | str | Exception | None) -> None:
        self._summaries.pop(job, None)
        if isinstance(news, Summary):
            self._summaries[job] = news, next(self._occasions)
        elif isinstance(news, Exception):
            self._context.show_error(news)
        elif news:
            self._context.show_message(news)
        self._present()

    def _present(self) -> None:
        notices: dict[Hashable, Notice] = {}
        for job, (summary, occasion) in reversed(self._summaries.items()):
            tone = Tone.WARNING if summary.warning or summary.problems else Tone.NEWS
            notices[job] = Notice(summary.text, tone, occasion=occasion)
        self.announce_all(notices)

    def _dismiss(self) -> None:
        del self._summaries[self.key]
        self._present()

    def _list_problems(self) -> None:
        listed = "\n".join(map(message_text, self.summary.problems))
        title = self.summary.listed or tr("Files that could not be used")
        ListingSheet(self.window(), title, listed).open()

    def _open_file(self) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(self.summary.file)))
