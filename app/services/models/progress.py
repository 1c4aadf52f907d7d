"""How far a training has come, quick or full."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum


class Phase(StrEnum):
    TRACKING = "labelling stored pieces by their expected IDs"
    GATHERING = "gathering the labelled crops"
    STARTING = "starting the training process"
    LEARNING = "learning"
    ENDS = "learning the steel after the IDs"
    TRUST = "learning how far to trust a reading"
    COMPARING = "comparing with the active model"


@dataclass(frozen=True)
class TrainingState:
    """The detail of a training's progress."""

    phase: Phase
    seconds_left: float | None = None
    curve: tuple[tuple[int, float, float], ...] = ()  # step, loss and accuracy, so far
