"""The Settings page for backups and retention."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from app.services import backup, care, retention
from app.services.roles import Permission
from app.ui import formats
from app.ui.actions import make_action
from app.ui.care.forms import BackupForm, RetentionForm, size_text
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.workers import Task

AFTER_TYPING_MS = 300
WIDTH = 780

Result = TypeVar("Result")


class CarePage(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._saved: care.Plan | None = None
        self._job: Task | None = None
        self._counting: Task | None = None
        self._removable = retention.Pruned()
        self.back_up = make_action(self, tr("Back up now"), "Ctrl+B", self._back_up)
        self.prune = make_action(self, tr("Remove them now"), "Ctrl+R", self._prune)
        self.save = make_action(self, tr("Save"), "Ctrl+S", self._save)
        self._stop = make_action(self, tr("Stop"), "Esc", self._cancel)
        self._stop_button = KeyButton(self._stop)
        self.backups = BackupForm(self.back_up)
        self.images = RetentionForm(self.prune)
        self.outcome = PlainLabel(wrap=True)
        self._state = PlainLabel(role="muted")
        self._progress = QProgressBar(textVisible=False)
        self._progress.setAccessibleName(tr("Progress"))
        self._recount = QTimer(self, singleShot=True, interval=AFTER_TYPING_MS)
        self._lay_out()

        self._recount.timeout.connect(self._count)
        self.backups.changed.connect(self._update)
        self.images.changed.connect(self._forget_count)
        context.data_changed.connect(self._update)
        self._update()

    @property
    def chosen(self) -> care.Plan:
        form = self.backups
        return care.Plan(self.images.chosen_days, form.path, form.computer, form.kept.value())

    def showEvent(self, _event: QShowEvent) -> None:
        station = self._context.station
        self._context.workers.start(self, lambda _: care.plan(station), self._show_plan)

    def _lay_out(self) -> None:
        foot = QHBoxLayout()
        foot.addWidget(KeyButton(self.save, primary=True))
        foot.addWidget(self._state, 1)
        foot.addWidget(self._progress, 1)
        foot.addWidget(self._stop_button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 8, 0, 0)
        column.setSpacing(20)
        column.addWidget(self.backups)
        column.addWidget(self.images)
        column.addLayout(foot)
        column.addWidget(self.outcome)
        column.addStretch()
        self.setMaximumWidth(WIDTH)

    def _show_plan(self, plan: care.Plan) -> None:
        if self._saved in (None, self.chosen):  # else there are changes to keep
            self.backups.show_plan(plan)
            self.images.show_plan(plan)
        self._saved = plan
        self._forget_count()

    def _update(self) -> None:
        allowed, busy = self._context.station.may(Permission.ADMINISTER), self._job is not None
        free = allowed and not busy and self._saved is not None
        changed = self._saved not in (None, self.chosen)
        for form in (self.backups, self.images):
            form.setEnabled(allowed and self._saved is not None)
        self.save.setEnabled(free and changed)
        self.back_up.setEnabled(free and bool(self.backups.path))
        # It cannot be undone, so it takes a saved age and a count that is on screen.
        self.prune.setEnabled(
            free and not changed and bool(self.chosen.image_days and self._removable.size)
        )
        self._stop.setEnabled(busy)
        self._stop_button.setVisible(busy)
        self._progress.setVisible(busy)
        if allowed:
            self._state.setText(tr("Not saved yet.") if changed else "")
        else:
            self._state.setText(tr("Only an administrator can change these."))

    def _forget_count(self) -> None:
        if self._counting:
            self._counting.discard()
        self._show_count(None)
        self._recount.start()

    def _count(self) -> None:
        station, days = self._context.station, self.images.days.value()
        self._counting = self._context.workers.start(
            self, lambda task: retention.preview(station, days, task.cancelled), self._show_count
        )

    def _show_count(self, removable: retention.Pruned | None) -> None:
        self._removable = removable or retention.Pruned()
        self.images.show_count(removable)
        self._update()

    def _save(self) -> None:
        station, chosen = self._context.station, self.chosen

        def saved(_: None) -> str:
            self._saved = chosen
            return tr("Saved for every station.")

        self._run(lambda _: care.change_plan(station, chosen), saved)

    def _back_up(self) -> None:
        station, folder = self._context.station, self.backups.path

        def work(task: Task) -> backup.Copied:
            def report(done: int, total: int) -> None:
                if task.cancelled():
                    raise care.Interrupted
                task.report(100 * done // max(total, 1))

            return backup.back_up(station, care.backup_folder(folder), report)

        said = tr("Backed up and checked. Pieces: {count}. File: {file}")
        self._run(
            work, lambda one: said.format(count=formats.number(one.pieces), file=one.location)
        )

    def _prune(self) -> None:
        station, days = self._context.station, self.images.days.value()

        def pruned(result: retention.Pruned) -> str:
            self._forget_count()
            return tr(
                "Images removed: {count} ({size}). New images will use that space.",
                count=formats.number(result.images),
                size=size_text(result.size),
            )

        self._run(lambda task: retention.prune(station, days, task.cancelled), pruned)

    def _run(self, work: Callable[[Task], Result], conclude: Callable[[Result], str]) -> None:
        def end(text: str) -> None:
            self._job = None
            self.outcome.setText(text)
            self._context.data_changed.emit()

        def fail(error: Exception) -> None:
            if isinstance(error, care.Interrupted):
                end(tr("Stopped. No backup was written."))
            else:
                end("")
                self._context.show_error(error)

        self.outcome.clear()
        self._progress.setRange(0, 0)
        self._job = self._context.workers.start(
            self, work, lambda got: end(conclude(got)), on_progress=self._advance, on_error=fail
        )
        self._update()

    def _advance(self, percent: int) -> None:
        self._progress.setRange(0, 100)
        self._progress.setValue(percent)

    def _cancel(self) -> None:
        if self._job:
            self._job.cancel()
