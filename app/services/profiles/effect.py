"""What a draft would have made of recent pieces, beside the profile in use. Nothing is stored."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from difflib import SequenceMatcher
from enum import IntEnum, auto

from sqlalchemy import Connection

from app.common.tasks import UNWATCHED, Task
from app.core.id_format import plain
from app.core.profile import Profile
from app.core.reader import Reader
from app.core.results import Finding, Verdict
from app.services.cases.decisions import DecisionReason
from app.services.crops import disputes
from app.services.profiles import samples
from app.services.profiles.draft import ProfileDraft
from app.services.profiles.samples import Sample
from app.services.profiles.versions import checked
from app.services.station import Station
from app.storage import profile_history
from app.storage.database import Record
from app.storage.history.pieces import contradicts

DECIDED_CASES = 100
# A draft that reads nothing at all would change no case, so pieces that passed are tried too.
MATCHES = 40

_NOT_ON_THE_PIECE = (
    DecisionReason.WRONG_ID,
    DecisionReason.INCOMPLETE,
    DecisionReason.ABSENT,
    DecisionReason.TRACKING,
    DecisionReason.NOT_GIVEN,
    DecisionReason.NOT_AN_ID,
)


class Consequence(IntEnum):
    """The gravest first."""

    FALSE_MATCH = auto()  # it would pass, and a person found that it does not carry its ID
    WRONG_READING = auto()  # newly sure of something that the piece does not say
    UNCONFIRMED_MATCH = auto()  # it would pass, and nobody said what it carries
    NOW_REJECTED = auto()
    NOW_MATCHES = auto()
    SAME = auto()


@dataclass(frozen=True)
class Retrial:
    verdict: Verdict
    text: str | None


@dataclass(frozen=True)
class Retried:
    sample: Sample
    piece: int  # among the sample's findings
    seen_at: datetime
    expected: str | None
    decision: DecisionReason | None  # None for a piece that passed
    true_text: str | None
    before: Retrial
    after: Retrial
    outcome: Consequence


@dataclass(frozen=True)
class Effect:
    pieces: tuple[Retried, ...]  # the gravest first
    complete: bool

    def count(self, outcome: Consequence) -> int:
        return sum(piece.outcome is outcome for piece in self.pieces)


def effect_of(
    station: Station,
    draft: Profile,
    in_use: Profile,
    task: Task = UNWATCHED,
) -> Effect:
    """On the pieces of `in_use`. Both read afresh, so the draft gets no newer model's credit."""
    with station.database.read() as connection:
        decided = profile_history.recent_decided(connection, in_use.name, DECIDED_CASES)
        rows = [
            *({**row, "truth": _truth(connection, row)} for row in decided),
            *profile_history.recent_matches(connection, in_use.name, MATCHES),
        ]
        files: dict[int, list[Record]] = {}
        for row in rows:
            files.setdefault(row["file_id"], []).append(row)
        expected = {file: profile_history.expected_in(connection, file) for file in files}
    readers = [
        Reader(_without_orders(version), station.readers.active_model(version))
        for version in (in_use, draft)
    ]
    retried: list[Retried] = []
    for done, (file, pieces) in enumerate(files.items()):
        if task.cancelled():
            break
        task.report(done, len(files))
        retried += _retry(station, readers, pieces, expected[file])
    return Effect(tuple(sorted(retried, key=lambda piece: piece.outcome)), not task.cancelled())


def _truth(connection: Connection, piece: Record) -> str | None:
    said: str | None = piece["true_text"]
    if said and contradicts(said, piece["verdict"], piece["cause"], piece["text"]):
        return disputes.confirmed_text(connection, piece["decision_id"])
    return said


def _without_orders(profile: Profile) -> Profile:
    """Today's orders would reject older pieces, and so hide their false matches."""
    return checked(ProfileDraft(profile.source).with_value(("orders",), None).text)


def _retry(
    station: Station, readers: list[Reader], pieces: list[Record], expected: list[Record]
) -> list[Retried]:
    ids = tuple(piece["expected"] for piece in expected)
    sample = Sample(pieces[0]["name"], ids, image_hash=pieces[0]["image_hash"])
    before = samples.read(station, readers[0], sample)
    if before.problem:
        return []
    same = readers[0].profile.source == readers[1].profile.source
    after = before if same else samples.read(station, readers[1], sample)
    retried = []
    for piece in pieces:
        earlier, _ = _result(before.findings, piece, expected)
        later, place = _result(after.findings, piece, expected)
        decision = DecisionReason(piece["reason"]) if "reason" in piece else None
        truth = piece["truth"] if decision else piece["expected"]
        # A disputed text cannot speak for a draft, but it can still warn against one.
        false = _is_false(piece["expected"], decision, truth or piece.get("true_text"))
        outcome = _outcome(false, truth, earlier, later)
        facts = piece["seen_at"], piece["expected"], decision, truth
        retried.append(Retried(sample, place, *facts, earlier, later, outcome))
    return retried


def _result(
    findings: Sequence[Finding], piece: Record, expected: list[Record]
) -> tuple[Retrial, int]:
    """Findings follow the expected IDs. A piece without one is known again by its text."""
    places = [at for at, sibling in enumerate(expected) if sibling["id"] == piece["id"]]
    places = places or list(range(len(expected), len(findings)))
    if not places:
        return Retrial(Verdict.UNREADABLE, None), 0
    known = plain(piece.get("true_text") or piece["text"] or "")
    place = max(
        places, key=lambda at: SequenceMatcher(None, known, plain(findings[at].text or "")).ratio()
    )
    return Retrial(findings[place].verdict, findings[place].text), place


def _outcome(
    false_if_passed: bool, truth: str | None, before: Retrial, after: Retrial
) -> Consequence:
    passed, passes = (retrial.verdict is Verdict.MATCH for retrial in (before, after))
    if passes and false_if_passed:
        return Consequence.FALSE_MATCH  # even if it is one already
    sure = after.verdict in (Verdict.READ, Verdict.MISMATCH)
    if sure and after != before and truth and plain(after.text or "") != plain(truth):
        return Consequence.WRONG_READING
    if passes and not passed:
        return Consequence.NOW_MATCHES if truth else Consequence.UNCONFIRMED_MATCH
    return Consequence.NOW_REJECTED if passed and not passes else Consequence.SAME


def _is_false(expected: str | None, decision: DecisionReason | None, truth: str | None) -> bool:
    if truth and plain(truth) != plain(expected or ""):
        return True
    # A tracking error may leave the right ID on the piece, which is known only if it was typed.
    return decision in _NOT_ON_THE_PIECE and not (decision is DecisionReason.TRACKING and truth)
