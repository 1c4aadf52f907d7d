"""Why a piece that reads well is held all the same. Asked inside the write transaction."""

from __future__ import annotations

import json
import tomllib
from dataclasses import replace

from sqlalchemy import Connection

from app.common.messages import unpack
from app.core.profile import Profile
from app.core.reasons import Cause, Reason
from app.core.results import Finding, Verdict
from app.services.tracking import claims
from app.storage import catalogue
from app.storage.database import Record
from app.storage.history import pieces

_LASTING = Cause.FRAMES_DISAGREE, Cause.PLC_HOLD


def held(
    connection: Connection,
    profile: Profile,
    file: Record,
    piece_id: int | None,
    finding: Finding,
    veto: Reason | None = None,
) -> Finding:
    """The finding as it is, unless what is stored speaks against passing it."""
    if finding.rejected:
        return finding
    reason = None
    # An import may well hold copies. Older records do not say where they came from.
    if file["same_image_as"] and file["from_feed"] is not False:
        first = pieces.file(connection, file["same_image_as"])
        reason = Reason.of(Cause.REPEATED_IMAGE, file=first["name"])
    elif finding.expected and claims.is_doubtful(connection, file["id"], finding.expected):
        reason = Reason.of(Cause.ROW_UNSURE)
    elif finding.expected and profile.settings.verify.unique_ids:
        reason = _released(connection, profile.name, finding.expected, piece_id)
    reason = veto or _lasting(connection, piece_id) or reason
    if reason is None:
        return finding
    verdict = Verdict.UNREADABLE if finding.verdict is Verdict.MATCH else finding.verdict
    return replace(finding, verdict=verdict, reason=reason, lenient=False)


def released_twin(connection: Connection, piece: Record) -> Reason | None:
    """Names another piece that stands released with this one's expected ID, if IDs are unique."""
    if piece["expected"] is None:
        return None
    reason = _released(connection, piece["profile"], piece["expected"], piece["id"])
    return reason if reason and _has_unique_ids(connection, piece) else None


def _lasting(connection: Connection, piece_id: int | None) -> Reason | None:
    """The stored picture does not show these, so reading it again cannot lift them."""
    verdict = piece_id and pieces.verdict_for(connection, piece_id, _LASTING)
    return (
        Reason(Cause(verdict["cause"]), unpack(json.loads(verdict["details"]))) if verdict else None
    )


def _has_unique_ids(connection: Connection, piece: Record) -> bool:
    """By the profile's version that read the piece, or by the one saved last."""
    version_id = pieces.verdict(connection, piece["verdict_id"])["profile_version_id"]
    sources = (
        catalogue.profile_source(connection, version_id),
        catalogue.latest_profile(connection, piece["profile"], saved_only=True),
    )
    return any(
        tomllib.loads(source).get("verify", {}).get("unique_ids") for source in sources if source
    )


def _released(
    connection: Connection, profile: str, expected: str, piece_id: int | None
) -> Reason | None:
    first = pieces.released_as(connection, profile, expected, piece_id)
    if first is None:
        return None
    return Reason.of(Cause.ALREADY_RELEASED, piece=first["id"], file=first["name"])
