"""How far a training has come, quick or full."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from app.services.errors import ServiceError


class Phase(StrEnum):
    GATHERING = "gathering the labelled crops"
    STARTING = "starting the training process"
    LEARNING = "learning"
    COMPARING = "comparing with the active model"


@dataclass(frozen=True)
class Progress:
    phase: Phase
    done: int = 0
    total: int = 0  # 0 while it is not known
    seconds_left: float | None = None
    curve: tuple[tuple[int, float, float], ...] = ()  # step, loss and accuracy, so far


class CancelledError(ServiceError):
    def __init__(self) -> None:
        super().__init__("training was cancelled; the active model is unchanged")
