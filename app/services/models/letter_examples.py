"""Collects pieces that should show a new letter. A case teaches only once a person confirms it."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass

import cv2
import numpy as np
from sqlalchemy import Connection

from app.common.tasks import UNWATCHED, Task
from app.core.geometry import CHARACTER_HEIGHT, Box, Pixels
from app.core.prepare.images import ImageError
from app.core.sheets import Mark, Sheet
from app.core.teaching.alignment import AlignmentError, align
from app.services.crops import harvest
from app.services.crops.dataset import keeping, stored_piece
from app.services.models.new_letters import NewLetters
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.parallel import map_in_order
from app.storage.database import Record
from app.storage.history import pieces
from app.storage.learning import crops, labels, letters, sheets
from app.storage.learning.crop_filters import CropFilter
from app.storage.learning.labels import Action, Checked, LabelStatus, Origin

PICTURE_SIZE = 300, 130
# More would take long to look through, and teach little more.
MOST_EXAMPLES = 48
_DOUBTED_BELOW = 0.2
_OUTLINE = 90, 200, 255


@dataclass(frozen=True, eq=False)
class LetterExample:
    name: str  # of its image's file
    text: str
    picture: Pixels  # with the new characters outlined
    doubted: bool  # a character that the model does know looks like another
    source: int | keeping.PackedSheet  # a stored sheet's id, or a sheet that is not stored yet


@dataclass(frozen=True)
class Collected:
    examples: tuple[LetterExample, ...] = ()
    not_found: int = 0  # cases on which the expected ID could not be found


def collect(
    station: Station,
    new: NewLetters,
    task: Task = UNWATCHED,
) -> Collected:
    """From the waiting cases, and from the crops that decisions and imports have given."""
    station.require(Permission.LABEL)
    harvest.catch_up(station, task.part())
    with station.database.read() as connection:
        stored = _stored(connection, new)
        cases = letters.uncut_cases(connection, new.profile, new.characters, MOST_EXAMPLES)
    cut: list[LetterExample | None] = []
    with closing(map_in_order(lambda case: _cut(station, new, case), cases)) as results:
        for result in results:
            if task.cancelled():
                break
            cut.append(result)
            task.report(len(cut), len(cases))
    return Collected((*filter(None, reversed(cut)), *stored), cut.count(None))


def confirm(station: Station, profile: str, answers: Sequence[tuple[LetterExample, bool]]) -> None:
    """One that is refused is kept as discarded, so that it is not offered again."""
    station.require(Permission.LABEL)
    with station.database.write() as connection:
        confirmed, discarded = {}, {}
        for example, accepted in answers:
            sheet_id = _sheet_id(connection, station, example)
            states = labels.states_in_sheet(connection, sheet_id) if sheet_id else {}
            for crop_id, state in states.items():
                if state.status == LabelStatus.LIVE and not accepted:
                    discarded[crop_id] = state, state._replace(status=LabelStatus.DISCARDED)
                elif state.status == LabelStatus.LIVE and not state.checked:
                    confirmed[crop_id] = state, state._replace(checked=Checked.CONFIRMED)
        for action, changes in ((Action.CONFIRM, confirmed), (Action.DISCARD, discarded)):
            if changes:
                labels.record(connection, station.user, profile, action, changes)


def _sheet_id(connection: Connection, station: Station, example: LetterExample) -> int | None:
    """None for a case that was decided, or confirmed by someone else, meanwhile."""
    kept = example.source
    if isinstance(kept, int):
        return kept
    piece = pieces.piece(connection, kept.columns["piece_id"])
    taken = sheets.standing(connection, "source_key", kept.columns["source_key"])
    if taken or piece is None or piece["decision_id"]:
        return None
    return int(kept.store(connection, station.user)["id"])


def _stored(connection: Connection, new: NewLetters) -> list[LetterExample]:
    ids = [
        crop_id
        for character in new.characters
        for crop_id in crops.oddest(connection, new.profile, CropFilter(character))[:MOST_EXAMPLES]
    ]
    sheet_ids = sorted({crop["sheet_id"] for crop in crops.by_id(connection, ids).values()})
    found = []
    for sheet_id, row in sorted(sheets.with_regions(connection, sheet_ids).items()):
        members = crops.of_sheets(connection, [sheet_id])
        marks = tuple(Mark(keeping.box_of(crop), crop["label"]) for crop in members)
        text = keeping.text_of(row, members) or row["text"]
        picture = _picture(Sheet(keeping.region_of(row), marks), new)
        found.append(LetterExample(row["name"], text, picture, False, sheet_id))
    return found


def _cut(station: Station, new: NewLetters, case: Record) -> LetterExample | None:
    key = f"{letters.CASE_KEY}{case['id']}"
    try:
        piece = stored_piece.load(station, case["verdict_id"], key, Origin.PERSON)
        source, reader = piece.source, piece.reader
        sheet = align(reader, piece.rgb, case["expected"], source.area, unfound=source.unfound)
    except (AlignmentError, ImageError):
        return None
    kept = keeping.keep(source, sheet, reader.network, case["expected"])
    doubted = any(
        crop.confidence < _DOUBTED_BELOW and mark.label in reader.model.classes
        for crop, mark in zip(kept.crops, sheet.marks, strict=True)
    )
    return LetterExample(source.name, kept.columns["text"], _picture(sheet, new), doubted, kept)


def _picture(sheet: Sheet, new: NewLetters) -> Pixels:
    text = Box.around(tuple(point for mark in sheet.marks for point in mark.box.corners))
    room = np.array([text.width, text.height]) + CHARACTER_HEIGHT
    scale = float(np.min(PICTURE_SIZE / room))
    x, y = np.array(PICTURE_SIZE) / 2 - scale * np.array(text.centre)
    matrix = np.array([[scale, 0, x + (scale - 1) / 2], [0, scale, y + (scale - 1) / 2]])
    grey = cv2.warpAffine(sheet.region.pixels, matrix, PICTURE_SIZE, flags=cv2.INTER_CUBIC)
    picture = cv2.cvtColor(grey, cv2.COLOR_GRAY2RGB)
    for box in (mark.box for mark in sheet.marks if mark.label in new.characters):
        across, down = box.centre
        size = scale * box.width + 6, scale * box.height + 10
        outline = Box.centred(x + scale * across, y + scale * down, *size)
        cv2.rectangle(picture, outline.rounded(), _OUTLINE)
    return picture
