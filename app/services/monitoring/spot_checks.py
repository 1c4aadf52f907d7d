"""Blind checks of a random share of the matches, which measure how often a wrong ID passes."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from sqlalchemy import Connection

from app.core.geometry import Pixels, Polygon
from app.core.id_format import plain
from app.core.results import Verdict
from app.services.cases import evidence
from app.services.monitoring.alerts import raise_alert
from app.services.monitoring.alerts.signs import Advice, Grounds, Sign, Symptom
from app.services.review import MAX_TEXT_LENGTH, ConflictError
from app.services.station import Station, trial_runs
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.pictures import decode_stored
from app.storage import blobs, events, settings
from app.storage.database import Record
from app.storage.history import pieces
from app.storage.history import spot_checks as stored
from app.storage.schema.checks import spot_checks, spot_draws

SETTING = "spot_checks.share"
CONFIDENCE = 0.95


class CheckResult(StrEnum):
    AGREES = "agrees"
    RETRY = "retry"  # the first answer differed, which may be a slip of the finger
    DIFFERS = "differs"
    ILLEGIBLE = "illegible"


@dataclass(frozen=True, eq=False)
class BlindCheck:
    """Nothing here tells the expected ID: no file name, no reading, no character boxes."""

    draw_id: int
    profile: str
    seen_at: datetime
    image: Pixels | None
    outline: Polygon  # which piece is meant, where the image shows several
    retrying: bool


@dataclass(frozen=True)
class Checks:
    """The pieces that were drawn in a period, by outcome."""

    agreed: tuple[int, ...] = ()
    differed: tuple[int, ...] = ()
    illegible: tuple[int, ...] = ()
    open: tuple[int, ...] = ()
    bound: float | None = None  # the false-match rate is below this, with `CONFIDENCE`

    @property
    def checked(self) -> int:
        return len(self.agreed) + len(self.differed)

    @property
    def rate(self) -> float | None:
        return len(self.differed) / self.checked if self.checked else None


def share(station: Station) -> float:
    return float(station.setting(SETTING, 0))


def change_share(station: Station, new_share: float) -> None:
    if not 0 <= new_share <= 1:
        raise ServiceError("the share of matches to check must be from 0 to 100%")
    station.change_setting(SETTING, new_share)


def after_verdict(connection: Connection, station: Station, file: Record, verdict: Record) -> None:
    if verdict["verdict"] != Verdict.MATCH:
        return
    # The image's hash is the lot, so reading a piece again cannot draw it in or out.
    lot = hashlib.sha256(f"{file['image_hash']} {verdict['piece_id']}".encode()).digest()
    on_trial = trial_runs.is_on(connection, file["profile"])
    drawn = max(settings.get(connection, SETTING, 0), trial_runs.CHECKED_SHARE * on_trial)
    if int.from_bytes(lot[:6]) < drawn * 256**6:
        values = {"piece_id": verdict["piece_id"], "verdict_id": verdict["id"]}
        events.record(connection, station.background("spot checks").user, spot_draws, values)


def waiting(station: Station, piece_id: int | None = None) -> list[int]:
    """The open draws, newest first: that piece is the likeliest to be still in the plant."""
    with station.database.read() as connection:
        return stored.open_ids(connection, piece_id)


def blind_check(station: Station, draw_id: int) -> BlindCheck | None:
    """None if it is no longer open. Decodes the image, so call it off the UI thread."""
    with station.database.read() as connection:
        draw = next(iter(stored.open_draws(connection, draw_id)), None)
        if draw is None:
            return None
        content = blobs.get(connection, pieces.file(connection, draw["file_id"])["image_hash"])
        verdict = pieces.verdict(connection, draw["verdict_id"])
    image = decode_stored(content)  # without one, the answer is "cannot read it"
    outline = evidence.restore(verdict, lambda _: None).outline
    return BlindCheck(draw_id, draw["profile"], draw["seen_at"], image, outline, draw["retrying"])


def answer(station: Station, draw_id: int, typed: str | None) -> CheckResult:
    """Records what a person read; None if they cannot. A second difference raises a warning."""
    station.require(Permission.CHECK)
    if typed is not None and not 0 < len(plain(typed)) <= len(typed) <= MAX_TEXT_LENGTH:
        raise ServiceError("type the ID, in at most {most} characters", most=MAX_TEXT_LENGTH)
    with station.database.write() as connection:
        draw = next(iter(stored.open_draws(connection, draw_id)), None)
        if draw is None:
            raise ConflictError("this piece no longer needs a spot check")
        if typed is None:
            outcome = CheckResult.ILLEGIBLE
        elif plain(typed) == plain(draw["expected"]):
            outcome = CheckResult.AGREES
        else:
            outcome = CheckResult.DIFFERS if draw["retrying"] else CheckResult.RETRY
        values = {"draw_id": draw_id, "piece_id": draw["piece_id"], "outcome": outcome.value}
        events.record(connection, station.user, spot_checks, {**values, "typed": typed})
        if outcome is CheckResult.DIFFERS:
            symptom = Symptom(Sign.SPOT_CHECK, Advice.PIECE, Grounds((draw["piece_id"],)))
            raise_alert(connection, station.user, symptom)
    return outcome


def in_period(
    connection: Connection, start: datetime, end: datetime, profile: str | None
) -> Checks:
    rows = [
        row for row in stored.outcomes(connection, start, end) if profile in (None, row.profile)
    ]
    agreed, differed, illegible, still_open = (
        tuple(row.id for row in rows if row.outcome == outcome)
        for outcome in (CheckResult.AGREES, CheckResult.DIFFERS, CheckResult.ILLEGIBLE, None)
    )
    bound = upper_bound(len(differed), len(agreed) + len(differed))
    return Checks(agreed, differed, illegible, still_open, bound)


def upper_bound(wrong: int, checked: int) -> float | None:
    """Clopper and Pearson's exact bound, one-sided."""
    if checked == 0:
        return None
    if wrong == checked:
        return 1.0
    from scipy.special import betaincinv  # slow to import, and ingest needs this module

    return float(betaincinv(wrong + 1, checked - wrong, CONFIDENCE))
