"""The window's one training run, which goes on whichever workspace is open."""

from __future__ import annotations

import threading
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from app.ui import formats
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.workers import Task

if TYPE_CHECKING:
    from app.services.models.comparison import Comparison
    from app.services.models.progress import Progress


class Trainer(QObject):
    changed = Signal()
    finished = Signal(str, int)  # the profile's name and the candidate's id
    guiding_changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._context = context
        self._cancel = threading.Event()
        self.profile: str | None = None  # set while it runs
        self.quickly = False
        self.progress: Progress | None = None
        # The profile whose steps for a new letter are on screen, so that its banner is not.
        self.guiding: str | None = None
        context.closing.connect(self.cancel)

    @classmethod
    def of(cls, context: Context) -> Trainer:
        return context.findChild(cls) or cls(context)

    @property
    def running(self) -> bool:
        return self.profile is not None

    @property
    def status(self) -> str:
        """What it is doing, in a few words."""
        progress = self.progress
        if self._cancel.is_set():
            return tr("Cancelling…")
        if progress is None:
            return tr("Starting…")
        from app.services.models.progress import Phase

        if progress.phase is Phase.GATHERING:
            return tr("Gathering the labelled crops…")
        if progress.phase is Phase.COMPARING:
            return tr("Comparing with the active model…")
        if self.quickly:
            return tr("Learning: a few seconds…")
        if progress.seconds_left is None:
            return tr("Starting…")
        if progress.seconds_left < 55:
            return tr("Learning: less than a minute left")
        minutes = formats.number(round(progress.seconds_left / 60))
        return tr("Learning: about {minutes} min left", minutes=minutes)

    def start(self, profile: str, *, quickly: bool) -> None:
        if self.running:
            return
        station = self._context.station
        cancel = self._cancel = threading.Event()

        def work(task: Task) -> Comparison:
            from app.services.models import quick, training

            train = quick.train if quickly else training.train
            return train(station, station.profile(profile), on_progress=task.report, cancel=cancel)

        self.profile, self.progress, self.quickly = profile, None, quickly
        self._context.workers.start(
            self, work, self._finish, on_progress=self._advance, on_error=self._fail
        )
        self.changed.emit()

    def set_guiding(self, profile: str | None) -> None:
        self.guiding = profile
        self.guiding_changed.emit()

    def cancel(self) -> None:
        self._cancel.set()
        self.changed.emit()

    def _advance(self, progress: Progress) -> None:
        self.progress = progress
        self.changed.emit()

    def _finish(self, compared: Comparison) -> None:
        profile, self.profile = self.profile, None
        self.finished.emit(profile, compared.model_id)
        self.changed.emit()
        ready = tr(
            "Model {number} is trained. Compare and activate it in Models.",
            number=compared.model_id,
        )
        self._context.show_message(ready)
        self._context.data_changed.emit()

    def _fail(self, error: Exception) -> None:
        self.profile = None
        self.changed.emit()
        if self._cancel.is_set():
            self._context.show_message(tr("Training was cancelled. Nothing has changed."))
        else:
            self._context.show_error(error)
