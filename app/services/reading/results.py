"""A piece's verdict as plain values."""

from __future__ import annotations

from dataclasses import dataclass

from app.core.id_source import IdSource
from app.core.results import Finding


@dataclass(frozen=True)
class Result:
    """The verdict on one piece, as `read --json` and the Python interface give it."""

    expected: str | None
    text: str | None
    verdict: str
    reason: str | None
    confidence: float | None
    attempt: str | None
    box: tuple[int, ...] | None
    ms: float
    expected_from: str | None = None  # an IdSource


def result_of(finding: Finding, ms: float, id_source: IdSource | None = None) -> Result:
    return Result(
        expected=finding.expected,
        text=finding.text,
        verdict=finding.verdict.value,
        reason=finding.reason.text if finding.reason else None,
        confidence=round(float(finding.reading.confidence), 4) if finding.reading else None,
        attempt=finding.attempt,
        box=tuple(finding.box.rounded()) if finding.box else None,
        ms=round(ms, 1),
        expected_from=id_source.value if id_source and finding.expected else None,
    )
