"""Compares, activates, rolls back and re-reads, one at a time."""

from __future__ import annotations

from collections.abc import Callable

from app.common.tasks import Task
from app.core.profile import Profile
from app.core.scene import Scene
from app.services.models import activation, comparison, scenes, waiting_cases
from app.services.models.model_state import ModelState
from app.services.station.roles import Permission
from app.ui.context import Context
from app.ui.messages import tr


class ModelJobs:
    """The job's result is the id of the model to show, if there is one."""

    def __init__(self, context: Context) -> None:
        self._station = context.station
        self.job = context.jobs["models"]

    def compare(self, profile: Profile, model_id: int) -> None:
        def work(task: Task) -> int:
            return comparison.compare(self._station, profile, model_id, task=task).model_id

        self.job.start(tr("Comparing with the active model…"), Permission.TRAIN, work)

    def activate(self, state: ModelState, model_id: int, reason: str) -> None:
        def work(task: Task) -> int:
            if state.current_comparison is None:
                comparison.compare(self._station, state.profile, model_id, task=task)
            activation.activate(self._station, state.profile, model_id, reason)
            return model_id

        self._change_model(work)

    def roll_back(self, profile: Profile) -> None:
        self._change_model(lambda _: activation.roll_back(self._station, profile))

    def change_scene(self, profile: Profile, model_id: int, scene: Scene) -> None:
        self.job.start(
            tr("Saving…"),
            Permission.TRAIN,
            lambda _: scenes.change(self._station, profile, model_id, scene),
            lambda new: tr("Model {number} has the new scene. Activate it to use it.", number=new),
        )

    def reread(self, profile: Profile) -> None:
        self.job.start(
            tr("Reading the waiting cases again…"),
            Permission.TRAIN,
            lambda task: waiting_cases.reread(self._station, profile, task=task),
            lambda counts: tr(
                "Cases read again: {read:,}. Passed now: {passed:,}.",
                read=counts.done - counts.skipped,
                passed=counts.passed,
            ),
        )

    def _change_model(self, work: Callable[[Task], int]) -> None:
        self.job.start(
            tr("Changing the active model…"),
            Permission.TRAIN,
            work,
            lambda model_id: tr("Model {number} is active.", number=model_id),
            quiet_errors=(activation.OverrideNeededError,),
        )
