"""The window's one training run, which goes on whichever workspace is open."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from app.common.tasks import Task
from app.services.models.progress import Phase, TrainingState
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.context import Context
from app.ui.jobs.job import Summary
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
        if state.phase is Phase.TRACKING:
            return tr("Labelling stored pieces by their expected IDs…")
        if state.phase is Phase.ENDS:
            return tr("Learning the steel after the IDs…")
        if state.phase is Phase.TRUST:
            return tr("Learning how far to trust a reading…")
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

    def start(self, profile: str, *, quickly: bool, tracked: bool = False) -> None:
        if self.job.running:
            return
        station, self.last_profile, self.quickly = self._context.station, profile, quickly

        mix_ups: list[str] = []
        ready = tr("Model {number} is trained. Compare and activate it in Models.")
        suspected = tr("Suspected mix-ups, which taught nothing: {count}.")
        mix_up, title = tr("{name}: expected {expected}, read {read}"), tr("Suspected mix-ups")

        def work(task: Task) -> Comparison:
            from app.services.models import from_tracking, quick, training

            chosen = station.profiles.named(profile)
            found = from_tracking.label(station, chosen, task).mix_ups if tracked else ()
            mix_ups.extend(
                mix_up.format(**vars(piece) | {"read": piece.read or "–"}) for piece in found
            )
            return (quick.train if quickly else training.train)(station, chosen, task=task)

        def summarise(compared: Comparison) -> Summary | str:
            text = ready.format(number=compared.model_id)
            if not mix_ups:
                return text
            return Summary(f"{text} {suspected.format(count=len(mix_ups))}", mix_ups, listed=title)

        self.job.start(
            lambda _: tr("Training “{profile}”  ·  {status}", profile=profile, status=self.status),
            Permission.TRAIN,
            work,
            summarise,
            if_stopped=tr("Training was cancelled. The active model is unchanged."),
        )

    def set_guiding(self, profile: str | None) -> None:
        self.guiding = profile
        self.guiding_changed.emit()
