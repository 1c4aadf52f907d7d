"""The line that is being set up. It outlives its pages, and is remembered for the next start."""

from __future__ import annotations

import hashlib
from dataclasses import replace
from enum import IntEnum

from PySide6.QtCore import QObject, Signal

from app.common.tasks import Task
from app.services.new_line import trying
from app.services.new_line.notes import Notes
from app.services.station.roles import Permission
from app.ui import preferences
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.models.trainer import Trainer

_FEWEST_FOR_FULL_TRAINING = 10  # IDs


class SetUpStep(IntEnum):
    PICTURES = 0
    IDS = 1
    FORMAT = 2
    RESULT = 3
    CONNECT = 4


class SetUp(QObject):
    changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._context = context
        self._key = f"new-line/{hashlib.sha256(context.station.location.encode()).hexdigest()[:16]}"
        self.notes = Notes.from_json(preferences.recall(self._key))
        self.trying, self.saving = context.jobs["trying a line"], context.jobs["saving a line"]
        self._tried: tuple[Notes, trying.Estimate] | None = None
        self._being_tried: Notes | None = None
        self.trying.done.connect(self._take_estimate)
        self.saving.done.connect(self._train_fully)
        self.trying.changed.connect(self._try_again)
        self.trying.progressed.connect(self.changed)

    @classmethod
    def of(cls, context: Context) -> SetUp:
        return context.findChild(cls) or cls(context)

    @property
    def estimate(self) -> trying.Estimate | None:
        """None until it is known for the notes as they are now."""
        if self._tried and self._tried[0] == self._grounds:
            return self._tried[1]
        first: trying.Estimate | None = self.trying.progress.detail
        return first if self._being_tried == self._grounds else None

    def change(self, notes: Notes) -> None:
        self.notes = notes
        preferences.remember(self._key, notes.to_json())
        self.changed.emit()
        if self.trying.running and self._being_tried != self._grounds:
            self.trying.cancel()
        self._try_again()

    def try_it(self) -> None:
        if (
            not (self.estimate and self.estimate.taught)
            and self.notes.all_ids
            and not self.notes.examples
            and not self.trying.running
        ):
            notes = self._being_tried = self._grounds
            self.trying.start(
                tr("Teaching and trying the new line…"),
                Permission.TRAIN,
                lambda task: (notes, trying.best_estimate(notes, task)),
                if_stopped=" ",  # mostly for a newer try
            )

    def save(self, name: str) -> None:
        station, source = self._context.station, self.estimate.source if self.estimate else "any"
        notes = replace(self.notes, name=name, saved=self.notes.saved and name == self.notes.name)

        def work(task: Task) -> str:
            trying.teach(station, station.profiles.named(name), notes, task)
            return name

        def begin(_profile: object) -> None:
            self.trying.cancel()
            self.change(replace(self.notes, name=name, saved=True, step=SetUpStep.CONNECT))
            if not notes.examples:
                self.saving.start(tr("Teaching “{profile}”…", profile=name), Permission.TRAIN, work)

        self._context.workers.start(self, lambda _: trying.save(station, notes, source), begin)

    @property
    def _grounds(self) -> Notes:
        return replace(self.notes, step=0, name="", saved=False, skipped=())

    def _train_fully(self, name: str) -> None:
        """The line can start on the quick model meanwhile. A person activates the full one."""
        if len(self.notes.all_ids) >= _FEWEST_FOR_FULL_TRAINING:
            Trainer.of(self._context).start(name, quickly=False)

    def _take_estimate(self, tried: tuple[Notes, trying.Estimate]) -> None:
        self._tried = tried
        self.changed.emit()

    def _try_again(self) -> None:
        """It begins while the format is being read, which seldom changes it."""
        if (
            self.notes.step in (SetUpStep.FORMAT, SetUpStep.RESULT)
            and self._being_tried != self._grounds
        ):
            self.try_it()
