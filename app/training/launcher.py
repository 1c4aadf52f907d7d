"""Trains the CNN in a child process. Importing this does not import TensorFlow."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from app.common.children import Child, ChildError
from app.common.messages import UserError
from app.common.tasks import UNWATCHED, Task
from app.core.networks.model import Model
from app.core.sheets import Sheet
from app.training.installed import require_training

_ENVIRONMENT = {
    "TF_CPP_MIN_LOG_LEVEL": "3",
    "KERAS_BACKEND": "tensorflow",
    "TF_ENABLE_ONEDNN_OPTS": "1",  # quicker on AMD's processors too, where it is off by default
}


class TrainingError(UserError):
    pass


@dataclass(frozen=True)
class TrainingRun:
    classes: tuple[str, ...]  # in output order; NOISE is the last
    start: Model
    # With several parts, each but the last is left out by one twin of the model.
    parts: Sequence[Sequence[Sheet]]
    seed: int
    steps: int | None = None  # None: as many as the sheets are worth
    line_ends: bool = False  # the end network learns too, since the IDs' length can vary

    def sheets(self, without: int | None = None) -> list[Sheet]:
        return [sheet for at, part in enumerate(self.parts) if at != without for sheet in part]


@dataclass(frozen=True)
class StepResult:
    """The detail of a run's progress."""

    loss: float
    accuracy: float  # on the varied tiles just learned from
    seconds_left: float


@dataclass(frozen=True)
class Trained:
    models: list[Model]  # the twins, and then the one that has learned every part
    steps: int
    libraries: dict[str, str]  # versions, by name


def train(run: TrainingRun, task: Task = UNWATCHED) -> Trained:
    with explained(), tensorflow_child() as child:
        trained: Trained = child.call("app.training.worker:train", run, task=task)
        return trained


def tensorflow_child(**environment: str) -> Child:
    """Reviewing and ingesting go first."""
    require_training()
    return Child("training", _ENVIRONMENT | environment, low_priority=True)


@contextmanager
def explained() -> Iterator[None]:
    try:
        yield
    except ChildError as error:
        raise TrainingError("training stopped: {cause}", cause=error) from error
    except OSError as error:
        raise TrainingError("training could not run: {cause}", cause=error) from error
