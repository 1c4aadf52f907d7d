"""When a person may release a case. The screen asks beforehand, and `review.decide` insists."""

from __future__ import annotations

from enum import Enum, auto

from app.core.id_format import plain
from app.core.reasons import Cause, Reason
from app.services.cases.case import PieceSummary

# The reader's own doubts, which a look at the marking settles. Any other cause says that a piece
# may be the wrong one even though it reads well.
_DOUBTS = frozenset(
    {
        Cause.INCOMPLETE,
        Cause.UNSURE,
        Cause.ILLEGIBLE,
        Cause.ADJOINING_INK,
        Cause.GAP,
        Cause.PARTLY_HIDDEN,
        Cause.BLURRED,
        Cause.DOUBLED,
        Cause.OTHER_LAYOUT,
        Cause.ATTEMPTS_DISAGREE,
        Cause.NO_WITNESS,
        Cause.UNKNOWN_CHARACTER,
        Cause.UNTRAINED,
        Cause.LETTER_HIDDEN,
    }
)
_UNANSWERED = frozenset({Cause.NO_TRACKING, Cause.ROW_USED, Cause.UNEXPECTED_PIECE})


class Obstacle(Enum):
    NOT_TYPED = auto()  # the person must type what the piece says
    OTHER_ID = auto()  # what was typed is not the expected ID
    NO_ANSWER = auto()  # tracking is in use, and has given no ID to release it on


def obstacle(
    piece: PieceSummary, typed: str | None, *, in_doubt: bool = False, tracked: bool = False
) -> Obstacle | None:
    """None if it may be released.

    `in_doubt` says that the reading alone must not release it, and `tracked` that the pieces round
    it have expected IDs. Only on a line without any may a person's word stand in for one.
    """
    cause, said = piece.reason and piece.reason.cause, plain(typed or "")
    if piece.expected is None and (tracked or cause in _UNANSWERED):
        return Obstacle.NO_ANSWER
    if not said:
        backed = reads_as_expected(piece.expected, piece.text, piece.reason)
        by_sight = backed and cause in _DOUBTS and not (in_doubt or piece.repeated or typed)
        return None if by_sight else Obstacle.NOT_TYPED
    return None if piece.expected is None or said == plain(piece.expected) else Obstacle.OTHER_ID


def reads_as_expected(expected: str | None, text: str | None, reason: Reason | None) -> bool:
    """They agree, but for at most one letter that the model has not learned."""
    wanted, read = plain(expected or ""), plain(text or "")
    if not wanted or len(read) != len(wanted):
        return False
    unlearned = ""
    if reason and reason.cause is Cause.UNKNOWN_CHARACTER:
        unlearned = reason.details["characters"]
    differing = [
        character for character, other in zip(wanted, read, strict=True) if character != other
    ]
    return len(differing) <= 1 and all(
        character.isalpha() and character in unlearned for character in differing
    )
