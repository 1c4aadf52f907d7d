"""The window's one training run, which goes on whichever workspace is open."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from app.common.tasks import Task
from app.services.models.progress import Phase, TrainingState
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.context import Context
from app.ui.messages import tr

if TYPE_CHECKING:
    from app.services.models.comparison import Comparison


class Trainer(QObject):
    guiding_changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._context = context
        self.job = context.jobs["training"]
        self.last_profile, self.quickly = "", False
        # The profile whose steps for a new letter are on screen, so that its banner is not.
        self.guiding: str | None = None

    @classmethod
    def of(cls, context: Context) -> Trainer:
        return context.findChild(cls) or cls(context)

    @property
    def profile(self) -> str | None:
        return self.last_profile if self.job.running else None

    @property
    def status(self) -> str:
        """What it is doing, in a few words."""
        state: TrainingState | None = self.job.progress.detail
        if self.job.stopping:
            return self.job.status
        if state is None:
            return tr("Starting…")
        if state.phase is Phase.GATHERING:
            return tr("Gathering the labelled crops…")
        if state.phase is Phase.COMPARING:
            return tr("Comparing with the active model…")
        if self.quickly:
            return tr("Learning: a few seconds…")
        if state.seconds_left is None:
            return tr("Starting…")
        if state.seconds_left < 55:
            return tr("Learning: less than a minute left")
        minutes = formats.number(round(state.seconds_left / 60))
        return tr("Learning: about {minutes} min left", minutes=minutes)

    def start(self, profile: str, *, quickly: bool) -> None:
        if self.job.running:
            return
        station, self.last_profile, self.quickly = self._context.station, profile, quickly

        def work(task: Task) -> Comparison:
            from app.services.models import quick, training

            train = quick.train if quickly else training.train
            return train(station, station.profiles.named(profile), task=task)

        ready = tr("Model {number} is trained. Compare and activate it in Models.")
        self.job.start(
            lambda _: tr("Training {profile}  ·  {status}", profile=profile, status=self.status),
            Permission.TRAIN,
            work,
            lambda compared: ready.format(number=compared.model_id),
            if_stopped=tr("Training was cancelled. Nothing has changed."),
        )

    def set_guiding(self, profile: str | None) -> None:
        self.guiding = profile
        self.guiding_changed.emit()
