"""Pairs markings with expected IDs, one to one, and gives each piece its verdict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from app.common.messages import Message, about
from app.core.id_format import LIKE_AN_ID, IdFormat, foreign_in, plain
from app.core.judge.check_digits import is_consistent
from app.core.judge.evidence import Judgement, ReadBy, Trust
from app.core.judge.rules import Rules
from app.core.reasons import Cause, Reason
from app.core.results import Finding, Verdict

_RESEMBLES = 0.5  # spare text stands for an expected ID if half of the two agree
_SEEN = 0.5  # a character is likelier to be there than not
# The last-five-digits rule forgives missing characters, and none of these.
_GRAVE = {
    *(Cause.ATTEMPTS_DISAGREE, Cause.NO_WITNESS, Cause.PARTLY_HIDDEN, Cause.DOUBLED),
    *(Cause.CHECK_DIGIT, Cause.CODE_DISAGREES, Cause.CROSSED_OUT, Cause.SAYS_MORE, Cause.DATE),
}


@dataclass(frozen=True)
class Pairing:
    id_format: IdFormat
    classes: tuple[str, ...]
    rules: Rules
    nothing_found: Cause

    def findings(
        self, judgements: Sequence[Judgement], expected: Sequence[str]
    ) -> list[tuple[Finding, Judgement | None]]:
        """One for each expected ID, in order, then one for each further marking."""
        any_piece = any(not judged.spare for judged in judgements)
        missing = Reason.of(Cause.MISSING_PIECE if any_piece else self.nothing_found)
        if not judgements and not expected:
            return [(Finding(None, Verdict.UNREADABLE, missing), None)]
        paired = _pair(judgements, expected)
        findings: list[tuple[Finding, Judgement | None]] = [
            (self._verify(paired[at], code), paired[at])
            if at in paired
            else (Finding(code, Verdict.UNREADABLE, self._malformed(code) or missing), None)
            for at, code in enumerate(expected)
        ]
        # An ID painted twice is one piece, whichever copy was paired.
        copies = {judged.text for judged in paired.values() if judged.spare}
        for judged in judgements:
            spare = judged.spare or judged.text in copies
            if judged not in paired.values() and not (spare and findings):
                findings.append((self._unexpected(judged, bool(expected)), judged))
        return findings

    def _verify(self, judged: Judgement, expected: str) -> Finding:
        finding, reading = self._unverified(judged, expected), judged.reading
        sure, same = judged.trust is Trust.SURE, judged.text == plain(expected)
        if malformed := self._malformed(expected):
            verdict = Verdict.MISMATCH if sure and not same else finding.verdict
            return replace(finding, verdict=verdict, reason=malformed)
        if reading is None:
            return finding
        if judged.trust and same:
            return replace(finding, verdict=Verdict.MATCH, reason=None)
        if self._forgives(judged, expected):
            return replace(finding, verdict=Verdict.MATCH, reason=None, lenient=True)
        if unknown := sorted(set(plain(expected)) - set(self.classes)):
            # The model cannot be sure that a character it lacks is not there.
            unlearned = Reason.of(Cause.UNKNOWN_CHARACTER, characters=", ".join(unknown))
            return replace(finding, reason=unlearned)
        if sure:
            other = Reason.of(Cause.OTHER_ID, text=reading.text)
            return replace(finding, verdict=Verdict.MISMATCH, reason=other)
        return finding

    def _unexpected(self, judged: Judgement, among_expected: bool) -> Finding:
        finding = self._unverified(judged, None)
        if judged.trust is Trust.SURE:
            reason = Reason.of(Cause.UNEXPECTED_PIECE) if among_expected else None
            return replace(finding, verdict=Verdict.READ, reason=reason)
        # The line reader fills the format whatever it sees, so only the CNN can count characters.
        counts = [
            self.id_format.suiting(
                "".join(c.text for c in reading.characters if c.confidence >= _SEEN)
            )
            for tried in judged.sighting.proposals
            if tried.read_by is not ReadBy.BOTH and (reading := tried.decoded.reading)
        ]
        unlike = (
            bool(judged.reading and counts) and max(counts) < LIKE_AN_ID * self.id_format.shortest
        )
        return replace(finding, other_text=unlike)

    def _forgives(self, judged: Judgement, expected: str) -> bool:
        """The published rule: the last five digits, with at most one stray after them."""
        tail, reading, rules = plain(expected)[-5:], judged.reading, self.rules
        disputed = judged.doubt is not None and judged.doubt.cause in _GRAVE
        if (
            not (rules.last_five_digits and reading and len(tail) == 5 and tail.isdigit())
            or disputed
        ):
            return False
        return is_consistent(rules.check_digit, reading.text) and any(
            "".join(mark.text for mark in five) == tail
            and min(mark.confidence for mark in five) >= rules.read
            for five in (reading.characters[-5:], reading.characters[-6:-1])
        )

    def _malformed(self, expected: str) -> Reason | None:
        if self.id_format.fits(expected):
            return None
        foreign, pattern = foreign_in(expected), self.id_format.pattern
        return Reason.of(
            Cause.EXPECTED_MALFORMED, format=about(pattern, foreign) if foreign else pattern
        )

    def _unverified(self, judged: Judgement, expected: str | None) -> Finding:
        doubt = judged.doubt
        if doubt and doubt.cause is Cause.INCOMPLETE:  # the judge knows only the shortest ID
            needed: object = self.id_format.shortest
            if expected and self.id_format.fits(expected):
                needed = len(plain(expected))
            elif len(self.id_format.slots) > self.id_format.shortest:
                needed = Message("at least {count}", count=needed)
            doubt = Reason.of(Cause.INCOMPLETE, found=doubt.details["found"], needed=needed)
        return Finding(
            expected,
            Verdict.UNREADABLE,
            doubt,
            judged.reading,
            judged.attempt,
            judged.sighting.region,
            judged.sighting.outline,
            ruling=judged.ruling,
        )


def _pair(judgements: Sequence[Judgement], expected: Sequence[str]) -> dict[int, Judgement]:
    """By each expected ID's place: the most alike first, the surest among equals."""

    def likeness(pair: tuple[int, Judgement]) -> tuple[float, Trust, float]:
        code, judged = plain(expected[pair[0]])[:200], pair[1]
        ratio = SequenceMatcher(None, code, judged.text).ratio() if judged.reading else 0.0
        return ratio, judged.trust, judged.ruling.confidence

    pairs = [(at, judged) for at in range(len(expected)) for judged in judgements]
    paired: dict[int, Judgement] = {}
    for at, judged in sorted(pairs, key=likeness, reverse=True):
        unlike = judged.spare and likeness((at, judged))[0] < _RESEMBLES
        if at not in paired and judged not in paired.values() and not unlike:
            paired[at] = judged
    return paired
