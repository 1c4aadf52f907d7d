"""What a person says against a sure reading is no truth until an engineer confirms its crops.

One slip of the hand would otherwise teach the model that a 4 is a 5.
"""

from __future__ import annotations

from weakref import WeakSet

from sqlalchemy import Connection

from app.core.id_format import plain
from app.core.reader import Reader
from app.core.reasons import HELD_THOUGH_READ, Cause
from app.core.results import Finding
from app.core.teaching.alignment import Problem
from app.services.crops.dataset import keeping
from app.services.station import Station
from app.storage.database import Database, Record
from app.storage.history.pieces import SURE, contradicts
from app.storage.learning import crops, harvests, labels, sheets
from app.storage.learning.labels import LabelStatus, Origin

_recalled: WeakSet[Database] = WeakSet()


def is_disputed(said: str, finding: Finding, reader: Reader) -> bool:
    reason = finding.reason
    if not (finding.reading and reason and reason.cause is Cause.UNKNOWN_CHARACTER):
        return contradicts(said, finding.verdict, reason.cause if reason else None, finding.text)
    # A letter that the model lacks rules out a mismatch, however plain the other characters are.
    characters, floor = finding.reading.characters, reader.judge.rules.read
    unknown = reason.details["characters"]
    return len(characters) == len(plain(said)) and any(
        label not in unknown and character.text != label and character.confidence >= floor
        for character, label in zip(characters, plain(said), strict=True)
    )


def confirmed_text(connection: Connection, decision_id: int) -> str | None:
    """What an engineer has found a decided piece to say, if one has looked."""
    for sheet in sheets.standing(connection, "source_key", f"{sheets.DECISION_KEY}{decision_id}"):
        members = crops.of_sheets(connection, [sheet["id"]])
        text = keeping.text_of(sheet, members)
        if text and (
            sheet["origin"] == Origin.PERSON or all(member["checked"] for member in members)
        ):
            return text
    return None


def recall_unconfirmed(station: Station) -> None:
    """Withdraws what an earlier release cut against a sure reading, to be cut again as disputed.

    That release cannot write here any more, so it is enough to look once in each run.
    """
    if station.database in _recalled:
        return
    with station.database.read() as connection:
        found = sheets.unlike_their_reading(connection, SURE, HELD_THOUGH_READ)
        suspect = [sheet for sheet in found if _was_never_confirmed(connection, sheet)]
    for sheet in suspect:
        with station.database.write() as connection:
            live = sheets.status(connection, sheet["id"]) is LabelStatus.LIVE
            if live and _was_never_confirmed(connection, sheet):
                labels.withdraw(connection, station.background("crops").user, sheet)
                harvests.add(connection, sheet["decision_id"])
    _recalled.add(station.database)


def _was_never_confirmed(connection: Connection, sheet: Record) -> bool:
    if not contradicts(sheet["text"], sheet["verdict"], sheet["cause"], sheet["read"]):
        return False
    if sheet["problem"]:
        return bool(sheet["problem"] != Problem.DISPUTED.name.lower())
    read = plain(sheet["read"])
    in_step = len(read) == len(plain(sheet["text"]))
    return any(
        crop["status"] == LabelStatus.LIVE
        and not crop["checked"]
        and not (in_step and crop["label"] == read[crop["place"]])
        for crop in crops.of_sheets(connection, [sheet["id"]])
    )
