"""A decision in the making, and what each key would do with it. It knows nothing of widgets."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum, auto

from app.core.geometry import Box
from app.core.id_format import plain
from app.services.cases import Case, PieceSummary, releasing
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.services.cases.releasing import Obstacle
from app.services.review import MAX_NOTE_LENGTH, MAX_TEXT_LENGTH


class Typed(Enum):
    NOTHING = auto()
    EXPECTED_ID = auto()
    OTHER_ID = auto()
    NOTE = auto()


@dataclass(frozen=True)
class DecisionDraft:
    """What the operator has put in so far. A reason of None follows the case."""

    text: str = ""  # in the field
    note: str = ""
    hold_reason: DecisionReason | None = None
    release_reason: DecisionReason | None = None
    box: Box | None = None

    def with_text_as_note(self) -> DecisionDraft:
        """It is added, so that a stray scan loses no note. What does not fit stays in the field."""
        whole = "; ".join(filter(None, (self.note, self.text.strip())))
        return replace(self, note=whole[:MAX_NOTE_LENGTH], text=whole[MAX_NOTE_LENGTH:])


@dataclass(frozen=True)
class ChosenDecision:
    """A decision that is ready to be stored."""

    reason: DecisionReason
    note: str
    true_text: str | None
    box: Box | None


@dataclass(frozen=True)
class Subject:
    """What a decision would apply to: the case on screen, and any others selected with it."""

    case: Case
    others: tuple[PieceSummary, ...] = ()

    def typed(self, draft: DecisionDraft) -> Typed:
        """An ID is about one piece, so in a run all text is a note."""
        said, id_format = plain(draft.text), self.case.id_format
        if not draft.text.strip():
            return Typed.NOTHING
        if self.others or not said or len(draft.text) > MAX_TEXT_LENGTH:
            return Typed.NOTE
        if said == plain(self.case.piece.expected or ""):
            return Typed.EXPECTED_ID
        return Typed.OTHER_ID if id_format and id_format.fits(said) else Typed.NOTE

    def obstacles(self, draft: DecisionDraft) -> list[Obstacle]:
        """One for each case that cannot be released as things stand."""
        typed = self.typed(draft)
        in_doubt = bool(self.case.first_released or draft.box)
        said = draft.text if typed in (Typed.EXPECTED_ID, Typed.OTHER_ID) else None
        own = releasing.obstacle(
            self.case.piece, said, in_doubt=in_doubt, tracked=self.case.tracked
        )
        return list(
            filter(None, [own, *(releasing.obstacle(other, None) for other in self.others)])
        )

    def hold_reason(self, draft: DecisionDraft) -> DecisionReason:
        suggested = self.case.suggested
        if draft.hold_reason:
            return draft.hold_reason
        if self.typed(draft) is Typed.OTHER_ID and suggested is not DecisionReason.TRACKING:
            return DecisionReason.TRACKING if self._slipped(draft) else DecisionReason.WRONG_ID
        holds = suggested and suggested.kind is DecisionKind.PROCESS_ERROR
        return suggested if suggested and holds else DecisionReason.NOT_GIVEN

    def release_reason(self, draft: DecisionDraft) -> DecisionReason:
        if draft.release_reason:
            return draft.release_reason
        if self.case.suggested and self.case.suggested.kind is DecisionKind.OCR_ERROR:
            return self.case.suggested
        expected, text = plain(self.case.piece.expected or ""), plain(self.case.piece.text or "")
        boxed_well = text and len(text) == len(expected or text) and not draft.box
        return DecisionReason.CLASSIFICATION if boxed_well else DecisionReason.SEGMENTATION

    def hold(self, draft: DecisionDraft) -> ChosenDecision:
        reason = self.hold_reason(draft)
        if self.typed(draft) is Typed.NOTE:
            return ChosenDecision(reason, draft.with_text_as_note().note, None, draft.box)
        return ChosenDecision(reason, draft.note, draft.text.strip() or None, draft.box)

    def release(self, draft: DecisionDraft) -> ChosenDecision | None:
        """None if it may not be released. Text in the field may be an ID that was mistyped."""
        if self.obstacles(draft) or self.typed(draft) is Typed.NOTE:
            return None
        return ChosenDecision(
            self.release_reason(draft), draft.note, draft.text.strip() or None, draft.box
        )

    def dismiss(self, draft: DecisionDraft) -> ChosenDecision | None:
        """As other text. None if any of them has an expected ID, and so is a piece."""
        if any(piece.expected for piece in (self.case.piece, *self.others)):
            return None
        return ChosenDecision(DecisionReason.NOT_AN_ID, draft.with_text_as_note().note, None, None)

    def entered(self, draft: DecisionDraft) -> ChosenDecision | None:
        """What Enter decides. That is nothing, unless the field holds an ID."""
        typed = self.typed(draft)
        if typed is Typed.EXPECTED_ID:
            return self.release(draft)
        return self.hold(draft) if typed is Typed.OTHER_ID else None

    def _slipped(self, draft: DecisionDraft) -> bool:
        """Tracking gave no ID, or gave the typed one to a piece nearby."""
        case = self.case
        nearby = (*case.before, *(other.piece for other in case.others), *case.after)
        expected_nearby = {plain(other.expected) for other in nearby if other.expected}
        return case.piece.expected is None or plain(draft.text) in expected_nearby
