"""How far a reading can be trusted, and whether it is the expected ID."""

from __future__ import annotations

from enum import IntEnum
from typing import Annotated, NamedTuple

from pydantic import Field

from app.core.decoding import Decoded
from app.core.id_format import IdFormat, plain
from app.core.judge.check_digits import Scheme, is_consistent
from app.core.networks.model import Floors
from app.core.reasons import Cause, Reason
from app.core.results import NOISE, Reading
from app.core.settings import Settings, Share

# One scan can be 99% sure and wrong; a second look or a second reader then usually shows it.
BEYOND_DOUBT = 0.998
_GRAVE = {
    *(Cause.ATTEMPTS_DISAGREE, Cause.NO_WITNESS, Cause.PARTLY_HIDDEN, Cause.DOUBLED),
    *(Cause.CHECK_DIGIT, Cause.CODE_DISAGREES),
}


class Trust(IntEnum):
    NONE = 0
    FAIR = 1  # enough to pass a piece, if the reading is the expected ID
    SURE = 2  # enough to stand alone


class Assessment(NamedTuple):
    trust: Trust
    doubt: Reason | None  # why it is not SURE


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

    def raised_to(self, floors: Floors | None) -> Rules:
        if floors is None:
            return self
        names = ("match", "read", "margin")
        raised = {name: max(getattr(self, name), getattr(floors, name)) for name in names}
        return self.model_copy(update=raised)

    def assess(self, decoded: Decoded, id_format: IdFormat) -> Assessment:
        flaw = self.flaw(decoded, id_format)
        if flaw is not None or decoded.reading is None:
            return Assessment(Trust.NONE, flaw)
        reading = decoded.reading
        lead = min(one.confidence - one.runner_up_confidence for one in reading.characters)
        if reading.confidence < self.match or lead < self.margin:
            return Assessment(Trust.NONE, unsure(reading))
        if reading.confidence < self.read:
            return Assessment(Trust.FAIR, unsure(reading))
        if decoded.gapped:
            return Assessment(Trust.FAIR, Reason.of(Cause.GAP))
        return Assessment(Trust.SURE, None)

    def flaw(self, decoded: Decoded, id_format: IdFormat) -> Reason | None:
        """What is wrong with the marking as a whole, however clear its characters are."""
        needed = id_format.shortest
        if decoded.reading is None or decoded.present < min(2, needed):
            return Reason.of(Cause.NO_MARKING)
        if not decoded.fits and decoded.present >= needed:
            return Reason.of(Cause.OTHER_LAYOUT)
        # One faint character is a matter of confidence; more, and the ID is not all there.
        if not decoded.fits or decoded.present < needed - 1:
            return Reason.of(Cause.INCOMPLETE, found=decoded.present, needed=needed)
        if decoded.adjoining >= self.adjoining_ink or decoded.clutter >= 1:
            return Reason.of(Cause.ADJOINING_INK)
        if decoded.gapped and decoded.could_be_longer:
            return Reason.of(Cause.GAP)
        return Reason.of(Cause.BLURRED) if decoded.blurred else None

    def forgives(self, reading: Reading, expected: str, doubt: Reason | None) -> bool:
        """The published rule: the last five digits, with at most one stray after them."""
        tail = plain(expected)[-5:]
        disputed = doubt is not None and doubt.cause in _GRAVE
        if not self.last_five_digits or disputed or len(tail) < 5 or not tail.isdigit():
            return False
        if not is_consistent(self.check_digit, reading.text):
            return False
        return any(
            "".join(one.text for one in five) == tail
            and min(one.confidence for one in five) >= self.read
            for five in (reading.characters[-5:], reading.characters[-6:-1])
        )


def unsure(reading: Reading) -> Reason:
    """Of its weakest character."""
    position, character = min(enumerate(reading.characters, 1), key=lambda pair: pair[1].confidence)
    if character.runner_up == NOISE:
        return Reason.of(Cause.ILLEGIBLE, position=position, best=character.text)
    return Reason.of(
        Cause.UNSURE, position=position, best=character.text, runner_up=character.runner_up
    )
