"""Labels stored pieces by their expected IDs, so that a line learns with nobody typing."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from typing import TypeVar

from app.common.tasks import UNWATCHED, Task
from app.core.prepare.images import ImageError
from app.core.profile import Profile
from app.core.reader import Reader
from app.core.results import Finding, Verdict
from app.core.teaching.line_layer import QuickLines
from app.core.teaching.mix_ups import TrackedPiece, Worth, worth_of
from app.services.cases import evidence
from app.services.crops import harvest, sampling
from app.services.crops.dataset import keeping, stored_piece
from app.services.models import lettering
from app.services.models.material import TooLittleDataError, gather
from app.services.models.progress import Phase, TrainingState
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.parallel import map_in_order, one_thread_each
from app.storage.database import Record
from app.storage.history import pieces
from app.storage.learning import harvests, labels, sheets
from app.storage.learning.labels import Origin
from app.training.quick_cnn import QuickCnn

Result = TypeVar("Result")

MOST_PIECES = 600  # the latest; each takes about as long as reading it twice
_FIRST_LESSON = 40  # pieces


@dataclass(frozen=True)
class MixUp:
    piece_id: int
    name: str  # of its image's file
    expected: str
    read: str


@dataclass(frozen=True)
class Tracked:
    pieces: int  # with an expected ID
    added: int  # that now teach, and did not before
    mix_ups: tuple[MixUp, ...]  # suspected; they teach nothing


def label(station: Station, profile: Profile, task: Task = UNWATCHED) -> Tracked:
    """The stored readings label what they can. A first lesson from those then reads the rest."""
    station.require(Permission.TRAIN)
    task.report(detail=TrainingState(Phase.TRACKING))
    harvest.catch_up(station, task.part())
    with station.database.read() as connection:
        rows = harvests.tracked(connection, profile.name, MOST_PIECES)
        rows = [row for row in rows if profile.format.fits(row["expected"])]
        verdicts = [pieces.verdict(connection, row["verdict_id"]) for row in rows]
    run = [_tracked(evidence.restore(verdict, lambda _: None)) for verdict in verdicts]
    reader = station.setup(profile).reader
    classes = reader.model.classes
    with one_thread_each():
        agreeing = [row for row, piece in zip(rows, run, strict=True) if piece.agrees]
        added = _cut(station, reader, agreeing, task)
        doubtful = [at for at, piece in enumerate(run) if not piece.agrees]
        if doubtful and (taught := _after_a_first_lesson(station, profile, task)):
            reader = taught
            again = _each(lambda at: _read_again(station, taught, rows[at]), doubtful, task)
            for at, piece in zip(doubtful, again, strict=True):
                # A piece that was surely another stays so, unless it now reads as expected.
                sure = run[at].mismatch and not (piece and piece.agrees)
                run[at] = run[at] if sure or piece is None else piece
        found = worth_of(run, classes)
        sound = [rows[at] for at in doubtful if found[at] is Worth.TEACHES]
        added += _cut(station, reader, sound, task)
    mix_ups = tuple(
        MixUp(row["id"], row["name"], row["expected"], piece.text)
        for row, piece, worth in zip(rows, run, found, strict=True)
        if worth is Worth.MIX_UP
    )
    with station.database.write() as connection:
        for mix_up in mix_ups:  # an earlier run may have known less
            for sheet in sheets.standing(connection, "source_key", _key(mix_up.piece_id)):
                labels.withdraw(connection, station.user, sheet)
    return Tracked(len(rows), added, mix_ups)


def _key(piece_id: int) -> str:
    return f"{sheets.TRACKING_KEY}{piece_id}"


def _tracked(finding: Finding) -> TrackedPiece:
    mismatch = finding.verdict is Verdict.MISMATCH
    return TrackedPiece(finding.expected or "", finding.reading, mismatch)


def _each(work: Callable[[int], Result], places: Sequence[int], task: Task) -> list[Result]:
    done: list[Result] = []
    with closing(map_in_order(work, places)) as results:
        for result in results:
            done.append(result)
            task.advance(len(done), len(places), TrainingState(Phase.TRACKING))
    return done


def _load(station: Station, row: Record) -> stored_piece.StoredPiece:
    return stored_piece.load(station, row["verdict_id"], _key(row["id"]), Origin.TRACKING)


def _cut(station: Station, reader: Reader, rows: Sequence[Record], task: Task) -> int:
    """What a person has decided or labelled is left as it is."""
    rows = [row for row in rows if not (row["decision_id"] or row["has_sheet"])]

    def stored(at: int) -> bool:
        row = rows[at]

        def cut() -> keeping.PackedSheet:
            piece = _load(station, row)
            return keeping.keep_aligned(piece.source, reader, piece.rgb, row["expected"])

        kept = stored_piece.unless_it_fails(cut, row["id"])
        if kept is None or kept.columns["problem"]:
            return False
        with station.database.write() as connection:
            now = pieces.piece(connection, row["id"])
            if now is None or now["decision_id"] or not sampling.is_new(connection, kept.columns):
                return False
            kept.store(connection, station.user)
            return True

    return sum(_each(stored, range(len(rows)), task))


def _after_a_first_lesson(station: Station, profile: Profile, task: Task) -> Reader | None:
    try:
        material = gather(station, profile)
    except TooLittleDataError:
        return None
    start = material.active.model
    lesson = [[example.sheet for example in material.examples[-_FIRST_LESSON:]]]
    model = QuickCnn(start, start.classes, lesson, 0, task.check, briefly=True).fitted()
    if profile.reads_lines:
        layer = QuickLines(start.line_layer, lesson, 0, task.check).fitted()
        model = replace(model, line_layer=layer)
    return Reader(profile, lettering.with_scene(station, material, model))


def _read_again(station: Station, reader: Reader, row: Record) -> TrackedPiece | None:
    with suppress(ImageError):  # retention may have removed it
        piece = _load(station, row)
        judgements, area = reader.read(piece.rgb), piece.source.area
        own = [judged for judged in judgements if not area or area.contains(judged.box.centre)]
        return _tracked(reader.pair(own, [row["expected"]])[0])
    return None
