"""The line beside Review's field: what stands against a release, and what Enter would do."""

from __future__ import annotations

from app.core.geometry import Box
from app.core.id_format import plain
from app.core.results import Verdict
from app.services.cases import Case
from app.services.cases.releasing import Obstacle
from app.services.review.leases import Holder
from app.ui import formats
from app.ui.messages import tr
from app.ui.review.draft import DecisionDraft, Subject, Typed


def hindrance(holder: Holder | None, *, in_run: bool, may_decide: bool) -> str:
    """Why nothing can be decided here, if that is so."""
    if not may_decide:
        return tr("Your role lets you look at cases, but not decide them.")
    if holder is None:
        return ""
    singular = tr("{user} has this case open on {computer}.")
    plural = tr("{user} has one of the selected cases open on {computer}.")
    return (plural if in_run else singular).format(user=holder.user, computer=holder.computer)


def warning(subject: Subject, draft: DecisionDraft) -> str:
    """What the decision in the making would overrule, if anything."""
    case, typed = subject.case, subject.typed(draft)
    if subject.others or typed is Typed.NOTE:
        return ""
    if draft.box and (taken := _passed_in(draft.box, case)):
        return tr("The box is on another piece, which has passed as {id}.", id=taken)
    if (
        typed is Typed.OTHER_ID
        and case.piece.is_sure
        and plain(draft.text) != plain(case.piece.text or "")
    ):
        return tr(
            "Millmark surely read {text}, so this will count as disputed.", text=case.piece.text
        )
    return _against_release(case) if typed is Typed.EXPECTED_ID else ""


def _against_release(case: Case) -> str:
    if case.piece.verdict is Verdict.MISMATCH:
        return tr(
            "A release goes against the sure reading {text}, and is listed in Audit.",
            text=case.piece.text,
        )
    if case.first_released:
        return tr("A release lets a second piece go with this ID.")
    if case.piece.repeated:
        return tr("This picture may be of an earlier piece. Look at the piece itself.")
    return ""


def next_step(subject: Subject, draft: DecisionDraft) -> str:
    expected = subject.case.piece.expected
    match subject.typed(draft):
        case Typed.EXPECTED_ID:
            said = tr("Enter releases the piece as {id}.")
            return said.format(id=expected)
        case Typed.OTHER_ID:
            said = tr("Enter holds the piece, and records that you see {id} on it.")
            return said.format(id=draft.text.strip())
        case Typed.NOTE if _in_another_alphabet(draft.text, expected):
            return tr("If this is an ID, switch the keyboard to Latin letters. Esc clears it.")
        case Typed.NOTE:
            return tr("Enter keeps this as a note, and decides nothing. Esc clears it.")
    return _for_a_run(subject, draft) if subject.others else _before_typing(subject, draft)


def _passed_in(box: Box, case: Case) -> str | None:
    """The ID of a matched piece whose middle is in the box."""
    for other in case.others:
        if other.outline and other.piece.verdict is Verdict.MATCH:
            x, y = Box.around(other.outline).centre
            if 0 <= x - box.x <= box.width and 0 <= y - box.y <= box.height:
                return other.piece.expected
    return None


def _for_a_run(subject: Subject, draft: DecisionDraft) -> str:
    blocked = len(subject.obstacles(draft))
    mixed = tr(
        "Cases selected: {count}. They can be held together, but not released: "
        "{blocked} of them must have the ID typed."
    )
    alike = tr("Cases selected: {count}. Each was read as its expected ID.")
    return (mixed if blocked else alike).format(
        count=formats.number(len(subject.others) + 1), blocked=formats.number(blocked)
    )


def _before_typing(subject: Subject, draft: DecisionDraft) -> str:
    case, obstacles = subject.case, subject.obstacles(draft)
    if Obstacle.NO_ANSWER in obstacles:
        return tr(
            "Tracking has given no ID for it, so it cannot be released. "
            "Hold it, or choose “Not an ID” if it is other text."
        )
    if against := _against_release(case):  # before anything is typed, since a scan is instant
        return against
    if case.piece.verdict is Verdict.ERROR:
        return tr("There is no picture to go by. Hold the piece, or look at it and type its ID.")
    if case.finding.reading is None and case.original is not None and draft.box is None:
        return tr("If the piece is in the frame, drag a box round it. To release it, type its ID.")
    if case.piece.expected is None:
        return tr("No ID was expected. Type what the piece says, then hold or release it.")
    if obstacles:
        return tr("Type or scan the ID that you see on the piece, or hold it.")
    return tr("Release the piece only if you can see its whole expected ID in the picture.")


def _in_another_alphabet(text: str, expected: str | None) -> bool:
    """A scanner types through the keyboard's layout, so its letters change with it."""
    as_long = len(plain(text)) == len(plain(expected or ""))
    return as_long and not text.isascii() and any(map(str.isdigit, text))
