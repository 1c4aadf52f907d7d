"""Pairs markings with expected IDs, one to one, and gives each piece its verdict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from app.core.id_format import LIKE_AN_ID, IdFormat, plain
from app.core.judge.rules import Rules, Trust
from app.core.profile import Profile
from app.core.reasons import Cause, Reason
from app.core.results import Finding, Verdict
from app.core.search.regions import CascadeResult

_RESEMBLES = 0.5
_SEEN = 0.5  # a character's confidence


@dataclass(frozen=True)
class Judge:
    id_format: IdFormat
    classes: tuple[str, ...]
    rules: Rules

    def findings(
        self, outcomes: Sequence[CascadeResult], expected: Sequence[str], nothing_found: Reason
    ) -> tuple[Finding, ...]:
        """One finding for each expected ID, in order, then one for each further marking."""
        if not outcomes and not expected:
            return (Finding(None, Verdict.UNREADABLE, nothing_found),)
        paired = _pair(outcomes, expected)
        any_piece = any(not outcome.spare for outcome in outcomes)
        missing = Reason.of(Cause.MISSING_PIECE) if any_piece else nothing_found
        findings = [
            self._verify(outcomes[paired[at]], code)
            if at in paired
            else Finding(code, Verdict.UNREADABLE, self._malformed(code) or missing)
            for at, code in enumerate(expected)
        ]
        # An ID painted twice is one piece, whichever copy was paired.
        copies = [outcomes[at].reading for at in paired.values() if outcomes[at].spare]
        for at, outcome in enumerate(outcomes):
            spare = outcome.spare or any(one and _same(outcome, one.text) for one in copies)
            if at not in paired.values() and not (spare and findings):
                finding = _unverified(outcome, None)
                if outcome.trust is Trust.SURE:
                    reason = Reason.of(Cause.UNEXPECTED_PIECE) if expected else None
                    finding = replace(finding, verdict=Verdict.READ, reason=reason)
                findings.append(finding)
        return tuple(findings)

    def _verify(self, outcome: CascadeResult, expected: str) -> Finding:
        finding, reading = _unverified(outcome, expected), outcome.reading
        sure = outcome.trust is Trust.SURE
        if malformed := self._malformed(expected):
            verdict = Verdict.MISMATCH if sure and not _same(outcome, expected) else finding.verdict
            return replace(finding, verdict=verdict, reason=malformed)
        if reading is None:
            return finding
        if outcome.trust >= Trust.FAIR and _same(outcome, expected):
            return replace(finding, verdict=Verdict.MATCH, reason=None)
        if self.rules.forgives(reading, expected, outcome.doubt):
            return replace(finding, verdict=Verdict.MATCH, reason=None, lenient=True)
        if unknown := sorted(set(plain(expected)) - set(self.classes)):
            # The model cannot be sure that a character it lacks is not there.
            return replace(
                finding, reason=Reason.of(Cause.UNKNOWN_CHARACTER, characters=", ".join(unknown))
            )
        if sure:
            other = Reason.of(Cause.OTHER_ID, text=reading.text)
            return replace(finding, verdict=Verdict.MISMATCH, reason=other)
        return finding

    def _malformed(self, expected: str) -> Reason | None:
        if self.id_format.fits(expected):
            return None
        return Reason.of(Cause.EXPECTED_MALFORMED, format=self.id_format.pattern)


def is_other_text(finding: Finding, profile: Profile) -> bool:
    """A further marking, too little of which suits the format for it to be a damaged ID."""
    if finding.expected or finding.verdict is not Verdict.UNREADABLE or finding.reading is None:
        return False
    # The line reader fills the format whatever it sees, so only the CNN can count characters.
    forced = {attempt.name for attempt in profile.settings.attempts if attempt.reader == "general"}
    readings = [tried.reading for tried in finding.attempts if tried.name not in forced]
    suiting = [
        profile.format.suiting("".join(c.text for c in reading.characters if c.confidence >= _SEEN))
        for reading in filter(None, readings)
    ]
    return bool(suiting) and max(suiting) < LIKE_AN_ID * profile.format.shortest


def _unverified(outcome: CascadeResult, expected: str | None) -> Finding:
    return Finding(
        expected,
        Verdict.UNREADABLE,
        outcome.doubt,
        outcome.reading,
        outcome.attempt,
        outcome.region,
        outcome.outline,
        outcome.attempts,
    )


def _same(outcome: CascadeResult, expected: str) -> bool:
    return outcome.reading is not None and plain(outcome.reading.text) == plain(expected)


def _pair(outcomes: Sequence[CascadeResult], expected: Sequence[str]) -> dict[int, int]:
    """Expected ID to marking, by index: the most alike first, the surest among equals."""

    def likeness(pair: tuple[int, int]) -> tuple[float, Trust, float]:
        code, outcome = plain(expected[pair[0]]), outcomes[pair[1]]
        if outcome.reading is None:
            return 0.0, outcome.trust, 0.0
        ratio = SequenceMatcher(None, code[:200], plain(outcome.reading.text)).ratio()
        return ratio, outcome.trust, outcome.reading.confidence

    pairs = [(code, marking) for code in range(len(expected)) for marking in range(len(outcomes))]
    paired: dict[int, int] = {}
    for code, marking in sorted(pairs, key=likeness, reverse=True):
        unlike = outcomes[marking].spare and likeness((code, marking))[0] < _RESEMBLES
        if code not in paired and marking not in paired.values() and not unlike:
            paired[code] = marking
    return paired
