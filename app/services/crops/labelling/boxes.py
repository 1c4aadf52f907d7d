"""Boxes drawn by a person, where alignment failed or put one in the wrong place."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np
from sqlalchemy import Connection

from app.common.tasks import UNWATCHED, Task
from app.core.geometry import CHARACTER_HEIGHT, AffineMapping, ArcMapping, Box, Pixels, Pose, Region
from app.core.id_format import ALPHABET, MAX_LENGTH, plain
from app.core.prepare.images import decode_image
from app.core.reader import Reader
from app.core.results import NOISE
from app.core.sheets import Mark, Sheet
from app.core.teaching.alignment import Problem
from app.services.crops import disputes
from app.services.crops.dataset import keeping
from app.services.crops.labelling.editing import EDITABLE, LabelChange
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage import blobs
from app.storage.database import Record
from app.storage.learning import crops, labels, sheets
from app.storage.learning.labels import Action, Checked, LabelStatus, Origin

SMALLEST_SIDE = 3
# Steel kept round the boxes, in character heights.
_SURROUNDINGS = 1.5
_LARGEST_REGION = 4_000_000


@dataclass(frozen=True)
class SheetDraft:
    sheet_id: int
    name: str
    text: str
    problem: Problem
    read: str | None = None  # the sure reading that a disputed text contradicts


@dataclass(frozen=True, eq=False)
class Drawing:
    """A picture to draw on, with its boxes."""

    sheet_id: int
    name: str
    text: str
    problem: Problem | None
    grey: Pixels  # the whole image
    region: Region
    boxes: tuple[Box, ...]
    read: str | None = None  # as a draft's

    def turned(self) -> Drawing:
        """A quarter turn clockwise. An unwrapped ring can only be turned over."""
        height, width = self.region.pixels.shape
        mapping = self.region.mapping
        if isinstance(mapping, ArcMapping):
            over = replace(
                _moved(mapping, width, height),
                radius_step=-mapping.radius_step,
                angle_step=-mapping.angle_step,
            )
            return self._on(Region(np.rot90(self.region.pixels, 2).copy(), over))
        a, b, c, d, e, f = mapping.matrix
        turned = AffineMapping((-b, a, c + b * height, -e, d, f + e * height))
        return self._on(Region(np.rot90(self.region.pixels, -1).copy(), turned))

    def on_whole_image(self) -> Drawing:
        """For when the region is not where the ID is."""
        return replace(self, region=keeping.plain_region(self.grey), boxes=())

    def _on(self, region: Region) -> Drawing:
        moved = (region.from_source(self.region.to_source(box.corners)) for box in self.boxes)
        return replace(self, region=region, boxes=tuple(map(Box.around, moved)))


def drafts(station: Station, profile: str) -> list[SheetDraft]:
    with station.database.read() as connection:
        rows = sheets.drafts(connection, profile)
    problems = [Problem[row["problem"].upper()] for row in rows]
    return [
        SheetDraft(row["id"], row["name"], row["text"], problem, _disputed(problem, row["read"]))
        for row, problem in zip(rows, problems, strict=True)
    ]


def drawing(station: Station, sheet_id: int) -> Drawing:
    with station.database.read() as connection:
        (row,) = sheets.with_regions(connection, [sheet_id]).values()
        members = crops.of_sheets(connection, [sheet_id])
        content = blobs.get(connection, row["image_hash"])
        read = sheets.text_read(connection, sheet_id)
    grey = station.profiles.named(row["profile"]).settings.locator.grey(
        decode_image(content or b"")
    )
    problem = Problem[row["problem"].upper()] if row["problem"] else None
    said = {crop["place"]: crop["label"] for crop in members if crop["label"] != NOISE}
    places = count()
    text = "".join(said.get(next(places), sign) if plain(sign) else sign for sign in row["text"])
    region, found = keeping.region_of(row), tuple(sheets.first_boxes(row))
    read = _disputed(problem, read)
    return Drawing(sheet_id, row["name"], text, problem, grey, region, found, read)


def in_reading_order(boxes: Sequence[Box]) -> list[Box]:
    """Line by line from the top. Each box joins its left neighbour, so that a line may slope."""
    lines: list[list[Box]] = []
    for box in sorted(boxes, key=lambda box: box.centre):
        level = [(abs(line[-1].centre[1] - box.centre[1]), at) for at, line in enumerate(lines)]
        offset, nearest = min(level, default=(np.inf, 0))
        if level and offset < 0.6 * max(box.height, lines[nearest][-1].height):
            lines[nearest].append(box)
        else:
            lines.append([box])
    lines.sort(key=lambda line: np.mean([box.centre[1] for box in line]))
    return [box for line in lines for box in line]


def save(station: Station, drawn: Drawing) -> LabelChange:
    """The boxes get the text's characters in reading order, and take the earlier crops' place.

    A crop that was discarded, or called noise, stays so.
    """
    station.require(Permission.LABEL)
    characters = plain(drawn.text)
    if not 0 < len(characters) <= MAX_LENGTH or set(characters) - set(ALPHABET):
        raise ServiceError(
            "the ID must be up to {most} digits and letters from A to Z", most=MAX_LENGTH
        )
    if len(characters) != len(drawn.boxes):
        raise ServiceError(
            "the ID has {characters} characters, but there are {boxes} boxes",
            characters=len(characters),
            boxes=len(drawn.boxes),
        )
    if min(min(box.width, box.height) for box in drawn.boxes) <= 0:
        raise ServiceError("a box is empty")
    with station.database.read() as connection:
        (row,) = sheets.with_regions(connection, [drawn.sheet_id]).values()
    profile = station.profiles.named(row["profile"])
    region, boxes = _at_usual_size(drawn)
    narrowed = profile.format.narrowed_to(characters)
    sheet = Sheet(
        region, tuple(map(Mark, boxes, characters)), narrowed.pattern if narrowed else None
    )
    source = replace(keeping.source_of(row), origin=Origin.PERSON, attempt=None)
    network = station.setup(profile).reader.network
    kept = keeping.keep(source, sheet, network, characters, checked=Checked.CONFIRMED)
    with station.database.write() as connection:
        kept = _without_reviving(kept, region, row, crops.of_sheets(connection, [row["id"]]))
        return _replace(connection, station, row, kept, Action.DRAW)


def _without_reviving(
    new: keeping.PackedSheet, region: Region, old: Record, members: Sequence[Record]
) -> keeping.PackedSheet:
    """An old crop is the box round its middle, or if it was moved away, the one in its place."""
    made, before = list(new.crops), keeping.region_of(old)
    for crop in members:
        (middle,) = region.from_source(before.to_source((keeping.box_of(crop).centre,)))
        same_place = crop["place"] if len(made) == len(plain(old["text"])) else None
        at = next((at for at, box in enumerate(made) if box.box.contains(middle)), same_place)
        if at is None or (state := made[at].state) is None:
            continue
        # Saving vouches for the boxes. Only typing another label vouches for that.
        waits = crop["status"] == LabelStatus.WAITING and crop["label"] == state.label
        if waits or crop["status"] == LabelStatus.DISCARDED:
            state = state._replace(status=crop["status"], checked=Checked.NO)
        elif crop["label"] == NOISE:
            state = state._replace(label=NOISE)
        made[at] = replace(made[at], state=state, looks_like=crop["predicted"] if waits else None)
    return replace(new, crops=tuple(made))


def discard(station: Station, sheet_id: int) -> LabelChange:
    """For a piece that should teach nothing."""
    station.require(Permission.LABEL)
    with station.database.write() as connection:
        return _replace(
            connection, station, sheets.sheet(connection, sheet_id), None, Action.DISCARD
        )


def align_again(
    station: Station,
    profile_name: str,
    *,
    task: Task = UNWATCHED,
) -> int:
    """A trained model aligns much that the shipped one could not. Returns how many it did.

    A disputed piece is left for a person: that its text can be aligned does not make it true.
    """
    station.require(Permission.LABEL)
    reader = station.setup(station.profiles.named(profile_name)).reader
    waiting, aligned = undisputed(station, profile_name), 0
    for done, draft in enumerate(waiting):
        if task.cancelled():
            break
        task.report(done, len(waiting))
        aligned += align_draft(station, reader, draft)
    return aligned


def undisputed(station: Station, profile_name: str) -> list[SheetDraft]:
    disputes.recall_unconfirmed(station)
    return [
        draft for draft in drafts(station, profile_name) if draft.problem is not Problem.DISPUTED
    ]


def align_draft(station: Station, reader: Reader, draft: SheetDraft) -> bool:
    """If this reader can align it, its sheet takes the draft's place."""
    with station.database.read() as connection:
        row = sheets.sheet(connection, draft.sheet_id)
        content = blobs.get(connection, row["image_hash"])
    rgb = decode_image(content or b"")
    kept = keeping.keep_aligned(keeping.source_of(row), reader, rgb, draft.text)
    if kept.columns["problem"]:
        return False
    with station.database.write() as connection:
        if sheets.status(connection, draft.sheet_id) is not LabelStatus.LIVE:
            return False
        _replace(connection, station, row, kept, Action.ALIGN)
    return True


def pose_of(region: Region) -> Pose:
    return Pose(region.mapping, *region.pixels.shape[::-1])


def _disputed(problem: Problem | None, read: str | None) -> str | None:
    return read if problem is Problem.DISPUTED else None


def _replace(
    connection: Connection,
    station: Station,
    old: Record,
    new: keeping.PackedSheet | None,
    action: Action,
) -> LabelChange:
    states = labels.states_in_sheet(connection, old["id"])
    standing = {sheets.status(connection, old["id"]), *(state.status for state in states.values())}
    if standing - set(EDITABLE):
        raise ServiceError(
            "the boxes of {name} have been redrawn or withdrawn meanwhile", name=old["name"]
        )
    status = LabelStatus.REPLACED if new else LabelStatus.DISCARDED
    changes = {crop: (state, state._replace(status=status)) for crop, state in states.items()}
    if new:
        stored = new.store(connection, station.user)
        # Listed as a change, so that an undo puts them aside again.
        for crop_id, state in labels.states_in_sheet(connection, stored["id"]).items():
            changes[crop_id] = state._replace(status=LabelStatus.REPLACED), state
    closed = {"sheet_id": old["id"], "sheet_status": status}
    return LabelChange.of(
        labels.record(connection, station.user, old["profile"], action, changes, **closed)
    )


def _at_usual_size(drawn: Drawing) -> tuple[Region, list[Box]]:
    """A new region round the boxes, in which characters are as high as the network expects."""
    boxes = in_reading_order(drawn.boxes)
    size = float(np.median([box.height for box in boxes]))
    text = Box.around(tuple(point for box in boxes for point in box.corners))
    room = 2 * _SURROUNDINGS * size
    area, scale = (
        Box.centred(*text.centre, text.width + room, text.height + room),
        CHARACTER_HEIGHT / size,
    )
    if area.width * area.height * scale**2 > _LARGEST_REGION:
        raise ServiceError("the boxes are too small, or too far apart, to be those of one ID")
    mapping = drawn.region.mapping
    if isinstance(mapping, ArcMapping):
        mapping = _moved(mapping, area.x, area.y)
    else:
        a, b, _, d, e, _ = mapping.matrix
        ((x, y),) = drawn.region.to_source(((area.x, area.y),))
        mapping = AffineMapping((a, b, x, d, e, y))
    region = Pose(mapping, round(area.width), round(area.height)).zoomed(scale).cut(drawn.grey)
    scaled = [
        Box(*(scale * side for side in (box.x - area.x, box.y - area.y, box.width, box.height)))
        for box in boxes
    ]
    return region, scaled


def _moved(arc: ArcMapping, x: float, y: float) -> ArcMapping:
    """The same ring, starting at this point of its region."""
    return replace(
        arc,
        outer_radius=arc.outer_radius - y * arc.radius_step,
        first_angle=arc.first_angle + x * arc.angle_step,
    )
