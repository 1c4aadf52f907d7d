"""The Settings page for backups and retention."""

from __future__ import annotations

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from app.common.tasks import Task
from app.services.maintenance import backup, daily, retention
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.jobs.job import Summary
from app.ui.maintenance.forms import BackupForm, RetentionForm, size_text
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

AFTER_TYPING_MS = 300
WIDTH = 780


class MaintenancePage(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._saved: daily.MaintenancePlan | None = None
        self._job = context.jobs["maintenance"]
        self._counting = context.latest(self)
        self._removable = retention.Pruned()
        self.back_up = make_action(self, tr("Back up now"), "Ctrl+B", self._back_up)
        self.prune = make_action(self, tr("Remove them now"), "Ctrl+R", self._prune)
        self.save = make_action(self, tr("Save"), "Ctrl+S", self._save)
        self.backups = BackupForm(self.back_up)
        self.images = RetentionForm(self.prune)
        self._state = PlainLabel(role="muted")
        self._recount = QTimer(self, singleShot=True, interval=AFTER_TYPING_MS)
        self._lay_out()

        self._recount.timeout.connect(self._count)
        self.backups.changed.connect(self._update)
        self.images.changed.connect(self._forget_count)
        self._job.done.connect(self._conclude)
        self._job.changed.connect(self._update)
        context.data_changed.connect(self._update)
        self._update()

    @property
    def chosen(self) -> daily.MaintenancePlan:
        form = self.backups
        return daily.MaintenancePlan(
            self.images.chosen_days, form.path, form.computer, form.kept.value()
        )

    def showEvent(self, _event: QShowEvent) -> None:
        station = self._context.station
        self._context.workers.start(self, lambda _: daily.plan(station), self._show_plan)

    def _lay_out(self) -> None:
        foot = lay_out(QHBoxLayout(), KeyButton(self.save, primary=True), (self._state, 1))
        lay_out(
            QVBoxLayout(self), self.backups, self.images, foot, ..., margins=(0, 8, 0, 0), gap=20
        )
        self.setMaximumWidth(WIDTH)

    def _show_plan(self, plan: daily.MaintenancePlan) -> None:
        if self._saved in (None, self.chosen):  # else there are changes to keep
            self.backups.show_plan(plan)
            self.images.show_plan(plan)
        self._saved = plan
        self._forget_count()

    def _update(self) -> None:
        allowed, busy = self._context.station.may(Permission.ADMINISTER), self._job.running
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
        if allowed:
            self._state.setText(tr("Not saved yet.") if changed else "")
        else:
            self._state.setText(tr("Only an administrator can change these."))

    def _forget_count(self) -> None:
        self._counting.drop()
        self._show_count(None)
        self._recount.start()

    def _count(self) -> None:
        station, days = self._context.station, self.images.days.value()
        self._counting.ask(lambda task: retention.preview(station, days, task), self._show_count)

    def _show_count(self, removable: retention.Pruned | None) -> None:
        self._removable = removable or retention.Pruned()
        self.images.show_count(removable)
        self._update()

    def _save(self) -> None:
        station, chosen = self._context.station, self.chosen

        def work(_task: Task) -> daily.MaintenancePlan:
            daily.change_plan(station, chosen)
            return chosen

        saved = tr("Saved for every station.")
        self._job.start(tr("Saving…"), Permission.ADMINISTER, work, lambda _: saved)

    def _back_up(self) -> None:
        station, folder = self._context.station, self.backups.path
        said = tr("Backed up and checked. Pieces: {count}. File: {file}")
        self._job.start(
            tr("Backing up…"),
            Permission.ADMINISTER,
            lambda task: backup.back_up(station, daily.backup_folder(folder), task),
            lambda copied: Summary(
                said.format(count=formats.number(copied.pieces), file=copied.location)
            ),
            if_stopped=tr("Stopped. No backup was written."),
        )

    def _prune(self) -> None:
        station, days = self._context.station, self.images.days.value()
        said = tr("Images removed: {count} ({size}). New images will use that space.")
        self._job.start(
            tr("Removing old images…"),
            Permission.ADMINISTER,
            lambda task: retention.prune(station, days, task),
            lambda pruned: Summary(
                said.format(count=formats.number(pruned.images), size=size_text(pruned.size))
            ),
        )

    def _conclude(self, result: object) -> None:
        if isinstance(result, daily.MaintenancePlan):
            self._saved = result
        elif isinstance(result, retention.Pruned):
            self._forget_count()
