"""Crops that cost no work: from decisions, and from a sample of the sure matches.

A decision's transaction only notes that its crops are due, and a match is its own note.
`catch_up` cuts them later, so neither waits for it and a crash loses nothing.
"""

from __future__ import annotations

import logging
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace

from sqlalchemy import Connection

from app.core.alignment import sheet_of_reading
from app.core.geometry import Box, Pixels, Region
from app.core.id_format import plain
from app.core.images import ImageError, decode_image
from app.core.reader import Reader
from app.core.results import Finding, Verdict
from app.core.sheets import Sheet
from app.services import evidence
from app.services.dataset import keeping
from app.services.dataset.contents import ENOUGH_PER_CLASS
from app.services.decisions import DecisionKind, DecisionReason
from app.services.station import Station
from app.storage import blobs, crops, harvests, labels, letters, pieces, sheets
from app.storage.database import Record
from app.storage.errors import StorageError
from app.storage.labels import Origin

MOST_AUTOMATIC_PER_CLASS = 200
# Once its classes have enough, only one match in this many is taken, to spread them over days.
SAMPLE_ONE_IN = 10
SURE_ENOUGH = 0.9
# After a long time with nobody catching up, older matches than these are passed over.
_MOST_VERDICTS_BEHIND = 5000
_VERDICTS_IN_A_COMMIT = 100
# The paint is sound, and only the ID is not the expected one.
_READABLE = (DecisionReason.WRONG_ID, DecisionReason.TRACKING)
# Other readers only estimate where each character is.
_EXACT_READERS = ("scan", "segmented")

_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class _Piece:
    source: keeping.Source
    reader: Reader
    rgb: Pixels
    finding: Finding


def after_decision(
    connection: Connection, station: Station, piece: Record, decision: Record
) -> None:
    """A mis-painted piece may teach what a person typed for it, but never its expected ID."""
    # The decision overrules whatever the case taught while it waited.
    _withdraw(connection, station, f"{letters.CASE_KEY}{piece['id']}")
    said = plain(decision["true_text"] or "")
    corrected = decision["reason"] in _READABLE and said != piece["plain_expected"]
    usable = said and piece["verdict"] != Verdict.ERROR
    if usable and (decision["kind"] == DecisionKind.OCR_ERROR or corrected):
        harvests.add(connection, decision["id"])


def after_undo(connection: Connection, station: Station, undo: Record) -> None:
    harvests.remove(connection, undo["decision_id"])
    _withdraw(connection, station, f"decision {undo['decision_id']}")


def after_verdict(connection: Connection, station: Station, verdict: Record) -> None:
    """A match that is read again, and no longer holds, takes its sample with it."""
    if verdict["occasion"] != "ingest" and verdict["verdict"] != Verdict.MATCH:
        _withdraw(connection, station, f"match {verdict['piece_id']}")


def catch_up(
    station: Station,
    *,
    on_progress: Callable[[int], None] = lambda _waiting: None,
    cancelled: Callable[[], bool] = lambda: False,
) -> int:
    """Cuts whatever is due, and returns how many pieces that was. Any station may run it."""
    worker, stored = station.background("crops"), 0
    with worker.database.read() as connection:
        due = harvests.waiting(connection)
        first, last = harvests.last_sampled(connection), harvests.last_verdict(connection)
    for done, decision_id in enumerate(due):
        if cancelled():
            return stored
        on_progress(len(due) - done)
        stored += _harvest(worker, decision_id)
    for after in range(max(first, last - _MOST_VERDICTS_BEHIND), last, _VERDICTS_IN_A_COMMIT):
        if cancelled():
            break
        stored += _sample(worker, after, min(after + _VERDICTS_IN_A_COMMIT, last), cancelled)
    return stored


def _withdraw(connection: Connection, station: Station, key: str) -> None:
    for sheet in sheets.standing(connection, "source_key", key):
        labels.withdraw(connection, station.user, sheet)


def _harvest(station: Station, decision_id: int) -> bool:
    with station.database.read() as connection:
        decision = pieces.decision(connection, decision_id)

    def cut() -> keeping.Kept:
        key = f"decision {decision_id}"
        piece = _load(station, decision["verdict_id"], key, Origin.CORRECTED_ID)
        return keeping.keep_aligned(piece.source, piece.reader, piece.rgb, decision["true_text"])

    kept = _unless_it_fails(cut, decision["piece_id"])
    with station.database.write() as connection:
        if harvests.remove(connection, decision_id) and kept:
            kept.store(connection, station.user)
            return True
    return False


def _sample(station: Station, after: int, last: int, cancelled: Callable[[], bool]) -> int:
    with station.database.read() as connection:
        position = harvests.last_sampled(connection)
        if position > after:  # another station is at it
            return 0
        matches = harvests.sure_matches(connection, after, last, SURE_ENOUGH)
        stocks = {name: _Stock(connection, name) for name in {one["profile"] for one in matches}}
    taken = []
    for match in matches:
        if cancelled():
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
            one["id"] for one in harvests.sure_matches(connection, after, last, SURE_ENOUGH)
        }
        for match, kept in taken:
            if match["id"] in standing and _is_new(connection, kept.columns):
                kept.store(connection, station.user)
                stored += 1
    return stored


class _Stock:
    """How many crops of each class a profile has."""

    def __init__(self, connection: Connection, profile: str) -> None:
        self._all: Counter[str] = Counter()
        self._automatic: Counter[str] = Counter()
        for row in crops.counts(connection, profile):
            self._all[row["label"]] += row["count"]
            self._automatic[row["label"]] += row["count"] * (row["origin"] == Origin.AUTOMATIC)

    def wants(self, match: Record) -> bool:
        open_classes = [one for one in plain(match["text"]) if self._has_room(one)]
        scarce = any(self._all[one] < ENOUGH_PER_CLASS for one in open_classes)
        return scarce or (bool(open_classes) and match["piece_id"] % SAMPLE_ONE_IN == 0)

    def take(self, kept: keeping.Kept) -> keeping.Kept:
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


def _cut_match(station: Station, match: Record) -> keeping.Kept | None:
    def cut() -> keeping.Kept | None:
        piece = _load(station, match["id"], f"match {match['piece_id']}", Origin.AUTOMATIC)
        if sheet := _sheet_as_read(piece):
            return keeping.keep(piece.source, sheet, piece.reader.network, match["text"])
        kept = keeping.keep_aligned(piece.source, piece.reader, piece.rgb, match["text"])
        return None if kept.columns["problem"] else kept

    return _unless_it_fails(cut, match["piece_id"])


def _sheet_as_read(piece: _Piece) -> Sheet | None:
    finding, settings = piece.finding, piece.reader.profile.settings
    exact = {one.name for one in settings.attempts if one.reader in _EXACT_READERS}
    if finding.attempt not in exact or finding.region is None or finding.reading is None:
        return None
    # Cut again, from the picture that the locator gives the reader.
    height, width = finding.region.pixels.shape
    region = Region.cut(settings.locator.grey(piece.rgb), finding.region.mapping, width, height)
    return sheet_of_reading(region, finding.reading)


def _is_new(connection: Connection, sheet: Record) -> bool:
    """A frozen camera, or an image that was imported too, must not teach twice."""
    same_image = sheets.standing(connection, "group_key", sheet["group_key"])
    said = {(one["profile"], plain(one["text"])) for one in same_image}
    return (sheet["profile"], plain(sheet["text"])) not in said


def _load(station: Station, verdict_id: int, key: str, origin: Origin) -> _Piece:
    with station.database.read() as connection:
        verdict = pieces.verdict(connection, verdict_id)
        file = pieces.file(connection, verdict["file_id"])
        content = blobs.get(connection, file["image_hash"])
        crowded = harvests.pieces_in_file(connection, file["id"]) > 1
    rgb = decode_image(content or b"")
    finding = evidence.restore(verdict, lambda _: None, rgb)
    source = keeping.Source(
        file["profile"],
        key,
        keeping.group_of(file["image_hash"]),
        file["name"],
        file["image_hash"],
        origin,
        verdict["piece_id"],
        finding.attempt if origin is Origin.AUTOMATIC else keeping.ALIGNED,
        Box.around(finding.outline) if crowded and finding.outline else None,
    )
    return _Piece(source, station.setup(station.profile(file["profile"])).reader, rgb, finding)


def _unless_it_fails(cut: Callable[[], keeping.Kept | None], piece_id: int) -> keeping.Kept | None:
    """One odd picture must not hold up those behind it. A database that is away is tried again."""
    try:
        return cut()
    except StorageError:
        raise
    except ImageError as error:  # retention may have removed it
        _log.warning("piece %s gives no crops: %s", piece_id, error)
    except Exception:
        _log.exception("could not cut the crops of piece %s", piece_id)
    return None
