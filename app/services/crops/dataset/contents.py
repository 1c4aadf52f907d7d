"""What a profile's labelled crops have to teach."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from app.core.geometry import Pixels
from app.core.results import NOISE
from app.core.sheets import Mark, Sheet, cut_crop
from app.services.crops.dataset import keeping
from app.services.station import Station
from app.storage.database import Record
from app.storage.learning import crops as stored_crops
from app.storage.learning import labels, sheets
from app.storage.learning.labels import LabelStatus

# With fewer crops than this, a class leans mostly on renders.
ENOUGH_PER_CLASS = 30
_SHEETS_AT_ONCE = 200


@dataclass(frozen=True, eq=False)
class Example:
    id: int
    name: str  # of its image's file
    group: str  # the same for every piece in one image
    sheet: Sheet  # each mark's key is its crop's id


@dataclass(frozen=True, eq=False)
class Crop:
    id: int
    label: str
    group: str
    pixels: Pixels  # grey, CROP_SIZE square


@dataclass(frozen=True)
class CropSelection:
    """Asks the Labelling workspace to show these crops."""

    profile: str
    crop_ids: tuple[int, ...]
    title: str


@dataclass(frozen=True)
class ClassSelection:
    """Asks the Labelling workspace to show one class's unconfirmed crops."""

    profile: str
    label: str | None  # None: every class


@dataclass(frozen=True)
class ClassCount:
    label: str
    crops: int
    unconfirmed: int
    in_format: bool = True  # an ID can hold it

    @property
    def shortfall(self) -> int:
        """Noise has none: it is learned from the steel round whole IDs."""
        return max(0, ENOUGH_PER_CLASS - self.crops) if self.in_format else 0


def examples(
    station: Station, profile_name: str, groups: Collection[str] | None = None
) -> Iterator[Example]:
    """Every sheet with a live crop, confirmed or not, oldest first."""
    with station.database.read() as connection:
        ids = sheets.teaching(connection, profile_name, groups)
    for at in range(0, len(ids), _SHEETS_AT_ONCE):
        some = ids[at : at + _SHEETS_AT_ONCE]
        with station.database.read() as connection:
            rows = sheets.with_regions(connection, some)
            members = defaultdict(list)
            for crop in stored_crops.of_sheets(connection, some):
                members[crop["sheet_id"]].append(crop)
        for sheet_id in some:
            if any(crop["status"] == LabelStatus.LIVE for crop in members[sheet_id]):
                yield _example(rows[sheet_id], members[sheet_id])


def crops(station: Station, profile_name: str) -> Iterator[Crop]:
    for example in examples(station, profile_name):
        for mark in example.sheet.marks:
            if mark.label is not None and mark.key is not None:
                pixels = cut_crop(example.sheet.region.pixels, mark.box)
                yield Crop(mark.key, mark.label, example.group, pixels)


def classes(station: Station, profile_name: str) -> tuple[str, ...]:
    """The profile's own, those added by a person, and any that a live crop has; NOISE is last."""
    return tuple(count.label for count in class_counts(station, profile_name))


def class_counts(station: Station, profile_name: str) -> list[ClassCount]:
    total: Counter[str] = Counter()
    unconfirmed: Counter[str] = Counter()
    with station.database.read() as connection:
        added = labels.added_classes(connection, profile_name)
        for row in stored_crops.counts(connection, profile_name):
            total[row["label"]] += row["count"]
            unconfirmed[row["label"]] += 0 if row["checked"] else row["count"]
    profile = station.profiles.named(profile_name)
    known = {*profile.classes, *added, *total} - {NOISE}
    allowed = {sign for form in profile.format.each for slot in form.slots for sign in slot.allowed}
    return [
        ClassCount(label, total[label], unconfirmed[label], label in allowed)
        for label in (*sorted(known), NOISE)
    ]


def _example(row: Record, members: list[Record]) -> Example:
    marks = tuple(
        Mark(
            keeping.box_of(crop),
            crop["label"] if crop["status"] == LabelStatus.LIVE else None,
            crop["id"],
        )
        for crop in members
    )
    text = keeping.text_of(row, members) if row["whole"] else None
    sheet = Sheet(keeping.region_of(row), marks, text)
    return Example(row["id"], row["name"], row["group_key"], sheet)
