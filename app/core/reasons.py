"""Why a piece was rejected, in an operator's words."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum


class Cause(StrEnum):
    NO_MARKING = "no_marking"
    NO_MARKER = "no_marker"
    INCOMPLETE = "incomplete"
    UNSURE = "unsure"
    ILLEGIBLE = "illegible"
    ADJOINING_INK = "adjoining_ink"
    GAP = "gap"
    PARTLY_HIDDEN = "partly_hidden"
    BLURRED = "blurred"
    DOUBLED = "doubled"
    OTHER_LAYOUT = "other_layout"
    ATTEMPTS_DISAGREE = "attempts_disagree"
    NO_WITNESS = "no_witness"
    OTHER_ID = "other_id"
    EXPECTED_MALFORMED = "expected_malformed"
    UNKNOWN_CHARACTER = "unknown_character"
    UNTRAINED = "untrained"
    MISSING_PIECE = "missing_piece"
    UNEXPECTED_PIECE = "unexpected_piece"
    LETTER_HIDDEN = "letter_hidden"
    ORDER_NOT_LISTED = "order_not_listed"
    WRONG_SIZE = "wrong_size"
    NO_ORDERS = "no_orders"
    UNUSABLE_FILE = "unusable_file"
    NO_TRACKING = "no_tracking"
    ROW_USED = "row_used"
    ROW_UNSURE = "row_unsure"
    REPEATED_IMAGE = "repeated_image"
    ALREADY_RELEASED = "already_released"


WORDING = {
    Cause.NO_MARKING: "no marking",
    Cause.NO_MARKER: "no laser marker, so the marking could not be located",
    Cause.INCOMPLETE: "incomplete: {found} of {needed} characters",
    Cause.UNSURE: "character {position} unsure ({best} or {runner_up})",
    Cause.ILLEGIBLE: "character {position} unsure (perhaps {best})",
    Cause.ADJOINING_INK: "more ink beside the ID",
    Cause.GAP: "a character may be missing in a gap",
    Cause.PARTLY_HIDDEN: "the picture's edge, a mask or the camera's text may hide part of the ID",
    Cause.BLURRED: "the picture is too blurred to rule out a further character",
    Cause.DOUBLED: "the picture is doubled, interlaced or smeared by motion",
    Cause.OTHER_LAYOUT: "the marking is not laid out like an ID",
    Cause.ATTEMPTS_DISAGREE: "read both as {one} and as {other}",
    Cause.NO_WITNESS: "only the general reader could read it",
    Cause.OTHER_ID: "reads as another ID: {text}",
    Cause.EXPECTED_MALFORMED: "the expected ID does not fit the format {format}",
    Cause.UNKNOWN_CHARACTER: "the model has not learned {characters}",
    Cause.UNTRAINED: "the model has no {classifier} classifier: train one with this profile",
    Cause.MISSING_PIECE: "no piece in the image carries this ID",
    Cause.UNEXPECTED_PIECE: "this piece was not expected",
    Cause.LETTER_HIDDEN: "a letter may be hidden beside the order",
    Cause.ORDER_NOT_LISTED: "order {order} is not among the day's orders",
    Cause.WRONG_SIZE: "the face measures {measured} mm, but order {order} is {side} mm",
    Cause.NO_ORDERS: "the day's orders could not be checked: {problem}",
    Cause.UNUSABLE_FILE: "{problem}",
    Cause.NO_TRACKING: "tracking does not answer: {problem}",
    Cause.ROW_USED: "tracking lists only {ids}, given for another image of this name",
    Cause.ROW_UNSURE: "tracking may have meant this ID for another image of this name",
    Cause.REPEATED_IMAGE: "the image is a copy of {file}; is the camera frozen?",
    Cause.ALREADY_RELEASED: "this ID was already released on piece {piece}, in {file}",
}


@dataclass(frozen=True)
class Reason:
    """A cause and the values its wording needs, kept apart so that screens can translate it."""

    cause: Cause
    details: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, cause: Cause, **details: object) -> Reason:
        return cls(cause, {key: str(value) for key, value in details.items()})

    @property
    def text(self) -> str:
        return WORDING[self.cause].format(**self.details)
