"""Takes crops from a sample of the sure matches, up to a quota for each class."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from sqlalchemy import Connection

from app.common.tasks import Task
from app.core.id_format import plain
from app.core.sheets import Sheet
from app.core.teaching.alignment import sheet_of_reading
from app.services.crops.dataset import keeping, stored_piece
from app.services.crops.dataset.contents import ENOUGH_PER_CLASS
from app.services.station import Station
from app.storage.database import Record
from app.storage.learning import crops, harvests, sheets
from app.storage.learning.labels import Origin

MOST_AUTOMATIC_PER_CLASS = 200
# Once its classes have enough, only one match in this many is taken, to spread them over days.
SAMPLE_ONE_IN = 10
SURE_ENOUGH = 0.9
# After a long time with nobody catching up, older matches than these are passed over.
_MOST_VERDICTS_BEHIND = 5000
_VERDICTS_IN_A_COMMIT = 100
# Other readers only estimate where each character is.
_EXACT_READERS = ("scan", "segmented")


def key_of(piece_id: int) -> str:
    """The `source_key` of the sheet that is cut from a match."""
    return f"match {piece_id}"


def catch_up(station: Station, task: Task) -> int:
    """Goes through the verdicts that no station has sampled. Returns how many pieces it took."""
    with station.database.read() as connection:
        first, last = harvests.last_sampled(connection), harvests.last_verdict(connection)
    stored = 0
    for after in range(max(first, last - _MOST_VERDICTS_BEHIND), last, _VERDICTS_IN_A_COMMIT):
        if task.cancelled():
            break
        stored += _sample(station, after, min(after + _VERDICTS_IN_A_COMMIT, last), task)
    return stored


def _sample(station: Station, after: int, last: int, task: Task) -> int:
    with station.database.read() as connection:
        position = harvests.last_sampled(connection)
        if position > after:  # another station is at it
            return 0
        matches = harvests.sure_matches(connection, after, last, SURE_ENOUGH)
        stocks = {
            name: _CropsPerClass(connection, name)
            for name in {match["profile"] for match in matches}
        }
    taken = []
    for match in matches:
        if task.cancelled():
            return 0
        stock = stocks[match["profile"]]
        if stock.wants(match) and (kept := _cut_match(station, match)):
            taken.append((match, stock.take(kept)))
    stored = 0
    with station.database.write() as connection:
        if harvests.last_sampled(connection) != position:
            return 0
        harvests.set_last_sampled(connection, last)
        standing = {
            match["id"] for match in harvests.sure_matches(connection, after, last, SURE_ENOUGH)
        }
        for match, kept in taken:
            if match["id"] in standing and is_new(connection, kept.columns):
                kept.store(connection, station.user)
                stored += 1
    return stored


class _CropsPerClass:
    """How many crops of each class a profile has."""

    def __init__(self, connection: Connection, profile: str) -> None:
        self._all: Counter[str] = Counter()
        self._automatic: Counter[str] = Counter()
        for row in crops.counts(connection, profile):
            self._all[row["label"]] += row["count"]
            self._automatic[row["label"]] += row["count"] * (row["origin"] == Origin.AUTOMATIC)

    def wants(self, match: Record) -> bool:
        open_classes = [
            character for character in plain(match["text"]) if self._has_room(character)
        ]
        scarce = any(self._all[label] < ENOUGH_PER_CLASS for label in open_classes)
        return scarce or (bool(open_classes) and match["piece_id"] % SAMPLE_ONE_IN == 0)

    def take(self, kept: keeping.PackedSheet) -> keeping.PackedSheet:
        """Without the crops of classes that are full."""
        wanted = []
        for crop in kept.crops:
            if crop.state and self._has_room(crop.state.label):
                self._all[crop.state.label] += 1
                self._automatic[crop.state.label] += 1
                wanted.append(crop)
        return replace(kept, crops=tuple(wanted))

    def _has_room(self, label: str) -> bool:
        return self._automatic[label] < MOST_AUTOMATIC_PER_CLASS


def _cut_match(station: Station, match: Record) -> keeping.PackedSheet | None:
    def cut() -> keeping.PackedSheet | None:
        piece = stored_piece.load(station, match["id"], key_of(match["piece_id"]), Origin.AUTOMATIC)
        if sheet := _sheet_as_read(piece):
            return keeping.keep(piece.source, sheet, piece.reader.network, match["text"])
        kept = keeping.keep_aligned(piece.source, piece.reader, piece.rgb, match["text"])
        return None if kept.columns["problem"] else kept

    return stored_piece.unless_it_fails(cut, match["piece_id"])


def _sheet_as_read(piece: stored_piece.StoredPiece) -> Sheet | None:
    finding, settings = piece.finding, piece.reader.profile.settings
    exact = {attempt.name for attempt in settings.attempts if attempt.reader in _EXACT_READERS}
    if finding.attempt not in exact or finding.region is None or finding.reading is None:
        return None
    return sheet_of_reading(finding.region, finding.reading)


def is_new(connection: Connection, sheet: Record) -> bool:
    """A frozen camera, or an image that was imported too, must not teach twice."""
    same_image = sheets.standing(connection, "group_key", sheet["group_key"])
    said = {(verdict["profile"], plain(verdict["text"])) for verdict in same_image}
    return (sheet["profile"], plain(sheet["text"])) not in said
