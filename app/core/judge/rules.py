"""The floors and checks that a profile asks of the judge."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from app.core.judge.check_digits import Scheme
from app.core.networks.model import Floors
from app.core.reasons import Cause, Reason
from app.core.results import NOISE, Reading
from app.core.settings import Settings, Share


class Rules(Settings):
    """The `[verify]` table."""

    match: Annotated[float, Field(ge=0.5, le=1)] = 0.8
    read: Annotated[float, Field(ge=0.5, le=1)] = 0.95
    margin: Share = 0.5
    adjoining_ink: Share = 0.2
    second_reading: bool = False  # of what the attempts cannot trust, as `any` would read it
    last_five_digits: bool = False
    unique_ids: bool = False  # no two pieces share an ID, so a second one is held
    check_digit: Scheme = "none"
    barcode: bool = False
    camera_text: bool = True  # print along the edges is the camera's, and is wiped

    def raised_to(self, floors: Floors | None) -> Rules:
        if floors is None:
            return self
        names = ("match", "read", "margin")
        raised = {name: max(getattr(self, name), getattr(floors, name)) for name in names}
        return self.model_copy(update=raised)


def unsure(reading: Reading) -> Reason:
    """Of its weakest character."""
    position, character = min(enumerate(reading.characters, 1), key=lambda pair: pair[1].confidence)
    if character.runner_up == NOISE:
        return Reason.of(Cause.ILLEGIBLE, position=position, best=character.text)
    return Reason.of(
        Cause.UNSURE, position=position, best=character.text, runner_up=character.runner_up
    )
