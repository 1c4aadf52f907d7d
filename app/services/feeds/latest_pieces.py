"""The last pieces of each feed, for the Line view."""

from __future__ import annotations

from dataclasses import dataclass

from app.core.geometry import Pixels
from app.services.cases import PieceSummary
from app.services.feeds.states import Feed
from app.services.plc.handshake import PlcResult
from app.services.review import summary_of
from app.services.station import Station
from app.services.support.pictures import decode_stored
from app.storage import blobs
from app.storage.history import lists, pieces
from app.storage.line import triggers

SHOWN = 20


@dataclass(frozen=True)
class SentRelease:
    number: int  # rises with each
    text: str


def latest_pieces(station: Station, feed: Feed) -> list[PieceSummary]:
    """Newest first."""
    with station.database.read() as connection:
        return list(
            map(summary_of, lists.latest_from(connection, feed.profile, feed.folder, SHOWN))
        )


def holding(station: Station, feed: Feed) -> list[PieceSummary]:
    """The waiting cases of the trigger for which its PLC has been told to hold."""
    outputs = feed.signals and feed.signals["outputs"]
    if not outputs or outputs["result"] != PlcResult.HOLD:
        return []
    latest = latest_pieces(station, feed)
    if not (latest and latest[0].file_name.endswith(f"-{outputs['answered']}.jpg")):
        return []
    return [piece for piece in latest if piece.waiting and piece.file_name == latest[0].file_name]


def picture_of(station: Station, piece_id: int) -> Pixels | None:
    with station.database.read() as connection:
        piece = pieces.piece(connection, piece_id)
        image = piece and blobs.get(
            connection, pieces.file(connection, piece["file_id"])["image_hash"]
        )
    return decode_stored(image or None)


def last_sent_release(station: Station) -> SentRelease:
    with station.database.read() as connection:
        sent = triggers.last_release(connection)
        piece = sent and pieces.piece(connection, sent["piece_id"])
    return (
        SentRelease(sent["id"], piece["expected"] or "") if sent and piece else SentRelease(0, "")
    )
