"""Decides which of tracking's rows are an image's own, where a camera uses a name again.

A row serves one image. It may come before its image or after it, so rows are counted off: each
goes to the first image that has none. Once the count may have slipped, a row is trusted only if
it comes on the same side of its image as that of the last piece released under the name.
"""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from sqlalchemy import Connection

from app.core.id_format import plain
from app.core.results import Verdict
from app.services.inputs.answers import Answer, Listed
from app.services.inputs.arrivals import Arrival
from app.services.tracking.late_ids import brings_news
from app.services.tracking.terms import Terms
from app.storage import blobs
from app.storage.database import Record
from app.storage.line import arrivals, used_rows
from app.storage.schema.base import storable

# Two images from one camera have their headers in common.
_TELLING_BYTES = 1024


class RowStanding(StrEnum):
    OWN = "own"
    # A change to the rows of a name's first image. It is the next image's, unless this one fits it.
    LENT = "lent"
    DOUBTFUL = "doubtful"  # it may be another image's, and so releases nothing


@dataclass(frozen=True)
class Claim:
    """What an answer means for one image."""

    answer: Answer
    ids: tuple[str, ...] = ()  # to verify it against; none leaves a stored image as it is
    taken: tuple[Listed, ...] = ()  # the rows that it has not had before
    standing: RowStanding = RowStanding.OWN
    early: bool | None = None  # whether they came before the image, if that is known
    reused: bool = False
    may_be_early: bool = False  # rows were added that the image has no piece for
    spent: tuple[str, ...] = ()  # the IDs of the listed rows that other images have taken
    gone: tuple[int, ...] = ()  # used rows that tracking has dropped
    called_in: tuple[int, ...] = ()  # lent rows that this image takes over
    basis: tuple[int, ...] = ()  # see `still_holds`

    def among(self, markings: int) -> Claim:
        """With more rows than markings, some may be those of an image that was never seen."""
        surplus = self.reused and len(self.ids) > max(markings, 1)
        return replace(self, standing=RowStanding.DOUBTFUL) if surplus else self


@dataclass(frozen=True)
class _StoredImage:
    """A stored image's rows and pieces."""

    rows: Sequence[Record] = ()
    pieces: Sequence[Record] = ()  # their latest verdicts

    @classmethod
    def of(cls, connection: Connection, file: Record | None) -> _StoredImage:
        if file is None:
            return cls()
        rows = used_rows.of_file(connection, file["id"])
        return cls(rows, arrivals.latest_verdicts(connection, file["id"]))

    @property
    def readings(self) -> Counter[str]:
        return _counted(
            piece["expected"] if _matched(piece) else piece["text"] for piece in self.pieces
        )

    def ids(self, standing: RowStanding) -> Counter[str]:
        return _counted(row["expected"] for row in self.rows if row["standing"] == standing)

    def borrowed(self) -> list[Record]:
        """The lent rows that none of its pieces bears out."""
        unclaimed = self.readings - self.ids(RowStanding.OWN)
        lent = [row for row in self.rows if row["standing"] == RowStanding.LENT]
        return [row for row in lent if not _take(unclaimed, row["expected"])]

    @property
    def in_step(self) -> bool:
        return bool(self.rows) and not self.ids(RowStanding.DOUBTFUL) and not self.borrowed()


def claim(
    connection: Connection, profile: str, arrival: Arrival, file: Record | None, terms: Terms
) -> Claim:
    """`file` is the image's record, if it is stored already."""
    answer = arrival.answer
    assert answer is not None
    if not answer.rows:
        return Claim(answer)
    used = used_rows.in_use(connection, profile, arrival.source, answer.address, terms.feed)
    basis = _basis(connection, profile, arrival.source, used)
    if file and file["id"] != basis[0]:
        overtaken = any(row["file_id"] > file["id"] for row in used)
        if overtaken or not answer.exclusive:
            return Claim(answer, spent=answer.ids)
    before, beginning = _predecessor(connection, profile, arrival, file)
    own, previous = _StoredImage.of(connection, file), _StoredImage.of(connection, before)
    borrowed = {row["id"] for row in previous.borrowed()}
    users = _users(answer.rows, [row for row in used if row["file_id"] != beginning])
    listed = list(zip(answer.rows, users, strict=True))
    fresh = tuple(row for row, user in listed if user is None or user["id"] in borrowed)
    still_listed = {user["id"] for user in users if user}
    mine = {row["id"] for row in own.rows}
    found = Claim(
        answer,
        ids=tuple(row.id for row, user in listed if not user or user["id"] in mine | borrowed),
        taken=fresh,
        early=_is_early(connection, file),
        reused=terms.reused_names or before is not None,
        spent=tuple(row.id for row, user in listed if user and user["id"] not in mine | borrowed),
        gone=tuple(row["id"] for row in used if row["id"] not in still_listed),
        called_in=tuple(borrowed & still_listed),
        basis=basis,
    )
    if not found.reused:
        return _as_revision(found, own) if own.rows else found
    if not fresh:
        return replace(found, ids=())
    usually_early, proven = used_rows.timing(connection, profile, arrival.source)
    slipped = _has_slipped(found, own, previous)
    # What this piece carries outweighs a habit that no released piece has shown.
    contested = slipped or bool(own.readings & own.ids(RowStanding.DOUBTFUL))
    on_time = found.early == usually_early and (proven or not contested)
    if _wants_rows(own, found, on_time):
        in_step = before is None or (previous.in_step and not slipped)
        if (on_time or in_step) and not _may_be_late_rows_of(previous, fresh):
            return found if _has_spare_marking(own) else _only(found, fresh)
        if found.early is not False:
            return replace(found, standing=RowStanding.DOUBTFUL)
    return _narrowed_to_readings(found, own)


def still_holds(
    connection: Connection, profile: str, source: str, found: Claim, terms: Terms
) -> bool:
    """Whether no image or row of this name has been stored since the claim was made."""
    if not found.taken:
        return True
    used = used_rows.in_use(connection, profile, source, found.answer.address, terms.feed)
    return found.basis == _basis(connection, profile, source, used)


def record(connection: Connection, file: Record, found: Claim) -> None:
    if not found.taken:
        return
    # Once tracking has dropped a row and moved on, the same ID in it again is a new row.
    own = {row["id"] for row in used_rows.of_file(connection, file["id"])}
    used_rows.change(connection, set(found.gone) - own, listed=False)
    used_rows.change(connection, found.called_in, listed=False, standing=RowStanding.DOUBTFUL.value)
    common = {
        "file_id": file["id"],
        "profile": file["profile"],
        "source": file["source"],
        "address": found.answer.address,
        "standing": found.standing.value,
        "early": found.early,
    }
    rows = [{**common, "expected": row.id, "marks": json.dumps(row.marks)} for row in found.taken]
    used_rows.add(connection, rows)


def is_doubtful(connection: Connection, file_id: int, expected: str) -> bool:
    """Whether the image has this ID only from a row that may be another image's."""
    standings = {
        row["standing"]
        for row in used_rows.of_file(connection, file_id)
        if _key(row["expected"]) == _key(expected)
    }
    return standings == {RowStanding.DOUBTFUL}


def _as_revision(found: Claim, own: _StoredImage) -> Claim:
    """While a name has had one image, a change to its rows is a correction or a further piece."""
    if not brings_news(found.ids, own.pieces):
        return _only(found, ())
    added = len(found.ids) > len(found.taken) and all(map(_matched, own.pieces))
    return replace(found, standing=RowStanding.LENT, early=None, may_be_early=added)


def _wants_rows(own: _StoredImage, found: Claim, on_time: bool) -> bool:
    if not own.rows:
        return True
    if own.ids(RowStanding.OWN):  # a frame's rows may come one by one
        return _has_spare_marking(own) and len(found.ids) > len(found.taken)
    return on_time and not found.early and all(row["early"] is not False for row in own.rows)


def _has_slipped(found: Claim, own: _StoredImage, previous: _StoredImage) -> bool:
    """Whether the image before took a row that this piece fits, other than by a swap."""
    if any(row["early"] for row in previous.rows):  # then that row was not this image's
        return False
    swapped = previous.readings & _counted(row.id for row in found.taken)
    return bool(own.readings & (previous.ids(RowStanding.OWN) - previous.readings) and not swapped)


def _may_be_late_rows_of(previous: _StoredImage, rows: Sequence[Listed]) -> bool:
    """Whether these may be the earlier image's rows, come late."""
    return not previous.rows and bool(previous.readings & _counted(row.id for row in rows))


def _narrowed_to_readings(found: Claim, own: _StoredImage) -> Claim:
    """A row that may be the next image's is left to it, unless a rejected piece carries its ID."""
    matched = [piece["expected"] for piece in own.pieces if _matched(piece)]
    wanted = own.readings - _counted(row["expected"] for row in own.rows)
    fitting = tuple(row for row in found.taken if _take(wanted, row.id))
    ids = (*matched, *(row.id for row in fitting)) if fitting else ()
    early = None if own.rows else found.early  # a correction says nothing of when rows come
    return replace(found, ids=ids, taken=fitting, standing=RowStanding.DOUBTFUL, early=early)


def _only(found: Claim, rows: tuple[Listed, ...]) -> Claim:
    return replace(found, ids=tuple(row.id for row in rows), taken=rows)


def _has_spare_marking(own: _StoredImage) -> bool:
    return any(piece["verdict"] == Verdict.READ for piece in own.pieces)


def _is_early(connection: Connection, file: Record | None) -> bool | None:
    if file is None:
        return True
    wait = arrivals.wait_of(connection, file["id"])
    return None if wait and wait["unanswered"] else False


def _predecessor(
    connection: Connection, profile: str, arrival: Arrival, file: Record | None
) -> tuple[Record | None, int | None]:
    """The image before this one at its path; and the id of this one's own unusable beginning."""
    before = file["id"] if file else None
    earlier = arrivals.last_versions(connection, profile, arrival.source, 2, before)
    if earlier and _is_beginning(connection, earlier[0], arrival, file):
        return next(iter(earlier[1:]), None), earlier[0]["id"]
    return next(iter(earlier), None), None


def _is_beginning(
    connection: Connection, stored: Record, arrival: Arrival, file: Record | None
) -> bool:
    """Whether `stored` is this very image, while it was locked or half-written."""
    if stored["image_hash"] is None:
        return (stored["size"], stored["modified_at"]) == (arrival.size, arrival.modified_at)
    if arrivals.latest_verdicts(connection, stored["id"])[0]["verdict"] != Verdict.ERROR:
        return False
    part = (blobs.get(connection, stored["image_hash"]) or b"").rstrip(b"\0")
    whole = blobs.get(connection, file["image_hash"]) if file else arrival.content
    return len(part) >= _TELLING_BYTES and (whole or b"").startswith(part)


def _users(rows: Sequence[Listed], used: Sequence[Record]) -> list[Record | None]:
    """For each listed row, its use. Equal rows are counted, so one that is added is new."""
    left: dict[str, list[tuple[dict[str, str], Record]]] = defaultdict(list)
    for use in used:
        left[_key(use["expected"])].append((dict(json.loads(use["marks"])), use))
    users: list[Record | None] = [None] * len(rows)
    for alike in (dict.__eq__, _agree):
        for at, row in enumerate(rows):
            uses, marks = left[_key(row.id)], dict(row.marks)
            found = next((use for use in uses if not users[at] and alike(use[0], marks)), None)
            if found:
                users[at] = found[1]
                uses.remove(found)
    return users


def _agree(marks: dict[str, str], other: dict[str, str]) -> bool:
    """A column that was added, or a cell that was filled in, does not make a row new."""
    return all(marks[name] == other[name] for name in marks.keys() & other.keys())


def _basis(
    connection: Connection, profile: str, source: str, used: Sequence[Record]
) -> tuple[int, int]:
    latest = arrivals.last_versions(connection, profile, source, 1)
    return latest[0]["id"] if latest else 0, used[0]["id"] if used else 0


def _matched(verdict: Record) -> bool:
    return bool(verdict["verdict"] == Verdict.MATCH)


def _key(code: str) -> str:
    return plain(storable(code))


def _counted(codes: Iterable[str | None]) -> Counter[str]:
    return Counter(_key(code) for code in codes if code)


def _take(stock: Counter[str], code: str) -> bool:
    stock[_key(code)] -= 1
    return stock[_key(code)] >= 0
