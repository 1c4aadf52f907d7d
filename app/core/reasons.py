"""Why a piece was rejected, in an operator's words."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum

from app.common.messages import Message, Template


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
    FRAMES_DISAGREE = "frames_disagree"
    PLC_HOLD = "plc_hold"
    CHECK_DIGIT = "check_digit"
    CODE_DISAGREES = "code_disagrees"
    CROSSED_OUT = "crossed_out"
    SAYS_MORE = "says_more"
    DATE = "date"
    TOO_MUCH_TEXT = "too_much_text"
    CAMERA_TEXT = "camera_text"


# With these the verdict is `unreadable`, though the reading was good enough to pass the piece.
HELD_THOUGH_READ = (
    *(Cause.REPEATED_IMAGE, Cause.ROW_UNSURE, Cause.ALREADY_RELEASED),
    *(Cause.ORDER_NOT_LISTED, Cause.WRONG_SIZE, Cause.NO_ORDERS, Cause.PLC_HOLD),
)

WORDING = {
    Cause.NO_MARKING: Template("no marking"),
    Cause.NO_MARKER: Template("no laser marker, so the marking could not be located"),
    Cause.INCOMPLETE: Template("incomplete: {found} of {needed} characters"),
    Cause.UNSURE: Template("character {position} unsure ({best} or {runner_up})"),
    Cause.ILLEGIBLE: Template("character {position} unsure (perhaps {best})"),
    Cause.ADJOINING_INK: Template("more ink beside the ID"),
    Cause.GAP: Template("a character may be missing in a gap"),
    Cause.PARTLY_HIDDEN: Template(
        "the picture's edge, a mask or the camera's text may hide part of the ID"
    ),
    Cause.BLURRED: Template("the picture is too blurred to rule out a further character"),
    Cause.DOUBLED: Template("the picture is doubled, interlaced or smeared by motion"),
    Cause.OTHER_LAYOUT: Template("the marking is not laid out like an ID"),
    Cause.ATTEMPTS_DISAGREE: Template("read both as {one} and as {other}"),
    Cause.NO_WITNESS: Template("only the general reader could read it"),
    Cause.OTHER_ID: Template("reads as another ID: {text}"),
    Cause.EXPECTED_MALFORMED: Template("the expected ID does not fit the format {format}"),
    Cause.UNKNOWN_CHARACTER: Template("the model has not learned {characters}"),
    Cause.UNTRAINED: Template(
        "the model has no {classifier} classifier: train one with this profile"
    ),
    Cause.MISSING_PIECE: Template("no piece in the image carries this ID"),
    Cause.UNEXPECTED_PIECE: Template("this piece was not expected"),
    Cause.LETTER_HIDDEN: Template("a letter may be hidden beside the order"),
    Cause.ORDER_NOT_LISTED: Template("order {order} is not among the day's orders"),
    Cause.WRONG_SIZE: Template("the face measures {measured} mm, but order {order} is {side} mm"),
    Cause.NO_ORDERS: Template("the day's orders could not be checked: {problem}"),
    Cause.UNUSABLE_FILE: Template("{problem}"),
    Cause.NO_TRACKING: Template("tracking does not answer: {problem}"),
    Cause.ROW_USED: Template("tracking lists only {ids}, given for another image of this name"),
    Cause.FRAMES_DISAGREE: Template("its frames show both {one} and {other}"),
    Cause.PLC_HOLD: Template("the PLC was told to hold it: {problem}"),
    Cause.CHECK_DIGIT: Template("the check digit does not fit the reading {text}"),
    Cause.CODE_DISAGREES: Template("the barcode says {code}, but the text reads {text}"),
    Cause.CROSSED_OUT: Template("{text} is crossed out by a stroke"),
    Cause.SAYS_MORE: Template("the piece says {text}"),
    Cause.DATE: Template("{text} is a date or a time, and no ID"),
    Cause.TOO_MUCH_TEXT: Template(
        "the picture has more than the limit of {pieces} pieces or {characters} characters, and "
        "the rest was not read; narrow the view, or draw a region"
    ),
    Cause.CAMERA_TEXT: Template(
        "set aside as the camera's own text: {ids}; in the profile, mask that text, or switch off "
        "verify.camera_text if the camera prints none"
    ),
    Cause.ROW_UNSURE: Template("tracking may have meant this ID for another image of this name"),
    Cause.REPEATED_IMAGE: Template("the image is a copy of {file}; is the camera frozen?"),
    Cause.ALREADY_RELEASED: Template("this ID was already released on piece {piece}, in {file}"),
}


@dataclass(frozen=True)
class Reason:
    """A cause and the values its wording needs, kept apart so that screens can translate it."""

    cause: Cause
    details: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, cause: Cause, **details: object) -> Reason:
        kept = {
            key: value if isinstance(value, Message) else str(value)
            for key, value in details.items()
        }
        return cls(cause, kept)

    @property
    def text(self) -> Message:
        return WORDING[self.cause].of(**self.details)
