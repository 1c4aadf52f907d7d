"""What the Labelling workspace shows. Everything here queries or decodes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from app.core.geometry import CHARACTER_HEIGHT, Pixels, Polygon
from app.core.prepare.images import decode_image
from app.core.sheets import cut_crop
from app.services.crops import dataset
from app.services.crops.dataset import keeping
from app.services.crops.labelling import boxes
from app.services.station import Station
from app.storage import blobs, catalogue
from app.storage.database import Record
from app.storage.learning import crop_filters, crops, pins, sheets
from app.storage.learning.crop_filters import UNFILTERED
from app.storage.learning.crop_filters import CropFilter as CropFilter
from app.storage.learning.labels import Checked, LabelStatus
from app.storage.learning.labels import Origin as Origin


class View(StrEnum):
    UNCONFIRMED = "unconfirmed"  # least sure first
    ODDEST = "oddest"
    SUSPECTED = "suspected"
    WAITING = "waiting"
    DISCARDED = "discarded"
    NEWEST = "newest"


_QUERIES = {
    View.UNCONFIRMED: crops.unconfirmed,
    View.ODDEST: crops.oddest,
    View.SUSPECTED: crops.suspected,
    View.WAITING: crops.waiting,
    View.DISCARDED: crops.discarded,
    View.NEWEST: crops.newest,
}


@dataclass(frozen=True)
class Stock:
    profile: str
    profiles: tuple[str, ...]
    classes: tuple[dataset.ClassCount, ...]
    drafts: tuple[boxes.SheetDraft, ...]
    has_sheets: bool
    waiting: int  # crops

    @property
    def unaligned(self) -> tuple[boxes.SheetDraft, ...]:
        return tuple(draft for draft in self.drafts if draft.read is None)

    @property
    def disputed(self) -> tuple[boxes.SheetDraft, ...]:
        return tuple(draft for draft in self.drafts if draft.read is not None)


@dataclass(frozen=True, eq=False)
class CropTile:
    id: int
    pixels: Pixels
    width: float  # of the character in the middle of `pixels`
    label: str
    confirmed: bool
    teaches: bool  # False once discarded, withdrawn or replaced
    looks_like: str | None  # the label check's class, if it disagrees
    waits: bool = False
    pinned: bool = False


@dataclass(frozen=True, eq=False)
class CropProvenance:
    tile: CropTile
    sheet_id: int
    name: str
    text: str
    place: int  # from 1
    origin: Origin
    piece_id: int | None
    attempt: str | None
    confidence: float
    image: Pixels
    outline: Polygon  # of the crop, in the image
    surroundings: Polygon  # of its region


def stock(station: Station, profile: str | None) -> Stock:
    """Without a known `profile`: the one that got crops last, or else one that has been used."""
    with station.database.read() as connection:
        taught = sheets.profile_names(connection)
        used = catalogue.profile_names(connection)
    names = tuple(dict.fromkeys([*station.profiles.names(), *taught]))
    chosen = profile if profile and profile in names else next(iter([*taught, *used, *names]))
    counts = tuple(dataset.class_counts(station, chosen))
    waiting = len(crop_ids(station, chosen, View.WAITING))
    return Stock(
        chosen, names, counts, tuple(boxes.drafts(station, chosen)), chosen in taught, waiting
    )


def crop_ids(
    station: Station, profile: str, view: View, wanted: CropFilter = UNFILTERED
) -> list[int]:
    """ODDEST and SUSPECTED go by the checks that `label_check.refresh` stored last."""
    with station.database.read() as connection:
        return _QUERIES[view](connection, profile, wanted)


def filter_choices(station: Station, profile: str) -> tuple[list[str], list[str]]:
    """The places that its pictures came from, and who has labelled them."""
    with station.database.read() as connection:
        return crop_filters.places(connection, profile), crop_filters.labellers(connection, profile)


def tiles(station: Station, ids: Sequence[int]) -> list[CropTile]:
    with station.database.read() as connection:
        found = crops.by_id(connection, ids).values()
        rows = sheets.with_regions(connection, {crop["sheet_id"] for crop in found})
        pinned = {
            group
            for name in {row["profile"] for row in rows.values()}
            for group in pins.pinned(connection, name)
        }
    regions = {sheet_id: keeping.region_of(row) for sheet_id, row in rows.items()}
    return [
        _tile(crop, regions[crop["sheet_id"]].pixels, rows[crop["sheet_id"]]["group_key"] in pinned)
        for crop in found
    ]


def provenance(station: Station, crop_id: int) -> CropProvenance:
    with station.database.read() as connection:
        crop = crops.by_id(connection, [crop_id])[crop_id]
        (row,) = sheets.with_regions(connection, [crop["sheet_id"]]).values()
        content = blobs.get(connection, row["image_hash"])
        pinned = row["group_key"] in pins.pinned(connection, row["profile"])
    region = keeping.region_of(row)
    return CropProvenance(
        _tile(crop, region.pixels, pinned),
        row["id"],
        row["name"],
        row["text"],
        crop["place"] + 1,
        Origin(crop["origin"]),
        row["piece_id"],
        row["attempt"],
        crop["confidence"],
        decode_image(content or b""),
        region.to_source(keeping.box_of(crop).corners),
        boxes.pose_of(region).outline,
    )


def _tile(crop: Record, region: Pixels, pinned: bool) -> CropTile:
    label, box = crop["label"], keeping.box_of(crop)
    waits = crop["status"] == LabelStatus.WAITING
    disputed = (waits or crop["judged_label"] == label) and crop["predicted"] != label
    return CropTile(
        crop["id"],
        cut_crop(region, box),
        box.width / box.height * CHARACTER_HEIGHT,
        label,
        confirmed=bool(crop["checked"]),
        teaches=crop["status"] == LabelStatus.LIVE,
        looks_like=crop["predicted"] if disputed and crop["checked"] != Checked.CLEARED else None,
        waits=waits,
        pinned=pinned,
    )
