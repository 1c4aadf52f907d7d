"""Turns a sheet into what is stored of it, and back."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass

import cv2
import numpy as np
from sqlalchemy import Connection

from app.core.geometry import Box, Pixels, Pose, Region, mapping_from_json, mapping_to_json
from app.core.id_format import plain
from app.core.networks.network import FIRST_CLASS, Network, softmax
from app.core.reader import Reader
from app.core.results import NOISE, Reading
from app.core.sheets import Mark, Sheet, cut_crop
from app.core.teaching.alignment import AlignmentError, Problem, align
from app.core.teaching.contradictions import contradicted
from app.services.crops.dataset.features import features_of
from app.services.support.pictures import encode
from app.storage import blobs
from app.storage.database import Record
from app.storage.errors import StorageError
from app.storage.learning import sheets
from app.storage.learning.labels import Checked, LabelState, LabelStatus, Origin

GROUP_LENGTH = 16
ALIGNED = "alignment"  # stands for the attempt, where a known ID placed the boxes
_LONGEST_DRAFT_SIDE = 1600


@dataclass(frozen=True)
class SheetSource:
    """Where a sheet comes from."""

    profile: str
    key: str  # withdrawing it withdraws every version of the sheet
    group: str
    name: str
    image_hash: str
    origin: Origin
    piece_id: int | None = None
    attempt: str | None = None
    area: Box | None = None  # the piece's, in an image with several, or as a person drew it
    unfound: bool = False  # reading did not find the piece


@dataclass(frozen=True, eq=False)
class PackedSheet:
    columns: Record  # of its row in `sheets`
    region: bytes
    crops: tuple[sheets.NewCrop, ...]

    def store(self, connection: Connection, actor: str) -> Record:
        blobs.put(connection, self.region)
        return sheets.add(connection, actor, self.columns, self.crops)


def group_of(image_hash: str) -> str:
    return image_hash[:GROUP_LENGTH]


def keep(
    source: SheetSource,
    sheet: Sheet,
    network: Network,
    text: str,
    *,
    checked: Checked = Checked.NO,
    problem: Problem | None = None,
    overruled: Sequence[Reading] | None = None,
) -> PackedSheet:
    """Encodes and classifies, so call it before the transaction begins.

    `overruled` are the readings of a piece whose ID an operator gave.
    """
    region = encode(sheet.region.pixels, ".png")
    area = source.area and astuple(source.area)
    mapping = mapping_to_json(sheet.region.mapping)
    geometry = {"mapping": mapping, "area": area, "unfound": source.unfound}
    columns = {
        "profile": source.profile,
        "source_key": source.key,
        "group_key": source.group,
        "name": source.name,
        "origin": source.origin.value,
        "piece_id": source.piece_id,
        "attempt": source.attempt,
        "text": sheet.text or text,
        "whole": sheet.text is not None,
        "problem": problem and problem.name.lower(),
        "image_hash": source.image_hash,
        "region_hash": blobs.digest(region),
        "geometry": json.dumps(geometry, separators=(",", ":"), default=float),
    }
    crops = _new_crops(sheet, network, source.origin, checked, overruled)
    return PackedSheet(columns, region, tuple(crops))


def keep_aligned(
    source: SheetSource,
    reader: Reader,
    rgb: Pixels,
    text: str,
    *,
    disputed: bool = False,
    overruled: Sequence[Reading] | None = None,
) -> PackedSheet:
    """Where alignment fails, or the text is `disputed`, a draft for a person to finish."""
    problem = None
    try:
        sheet = align(reader, rgb, text, source.area, unfound=source.unfound)
    except AlignmentError as error:
        problem = error.problem
        sheet = error.draft or Sheet(
            plain_region(reader.profile.settings.locator.grey(rgb), source.area), ()
        )
    if disputed:
        problem, text = Problem.DISPUTED, sheet.text or text
        sheet = Sheet(sheet.region, tuple(Mark(mark.box, None) for mark in sheet.marks))
    return keep(source, sheet, reader.network, text, problem=problem, overruled=overruled)


def plain_region(grey: Pixels, area: Box | None = None) -> Region:
    """The area, or the whole image, as the camera saw it."""
    box = area or Box(0, 0, *grey.shape[::-1])
    return Pose.of_box(box, min(1, _LONGEST_DRAFT_SIDE / max(box.width, box.height))).cut(grey)


def source_of(row: Record) -> SheetSource:
    geometry = json.loads(row["geometry"])
    area = geometry["area"]
    return SheetSource(
        row["profile"],
        row["source_key"],
        row["group_key"],
        row["name"],
        row["image_hash"],
        Origin(row["origin"]),
        row["piece_id"],
        row["attempt"],
        area and Box(*area),
        geometry.get("unfound", False),
    )


def region_of(row: Record) -> Region:
    """`row` is one of `sheets.with_regions`."""
    packed = np.frombuffer(row["region"] or b"\0", np.uint8)
    pixels = cv2.imdecode(packed, cv2.IMREAD_GRAYSCALE)
    if pixels is None:
        raise StorageError(
            "the database is damaged: the crops of {name} have no picture", name=row["name"]
        )
    return Region(pixels, mapping_from_json(json.loads(row["geometry"])["mapping"]))


def box_of(crop: Record) -> Box:
    return Box(*(crop[name] for name in sheets.BOX_COLUMNS))


def text_of(row: Record, crops: Sequence[Record]) -> str | None:
    """The sheet's text as its crops are labelled now; None unless they still spell all of it."""
    said = [crop["label"] for crop in crops if crop["status"] == LabelStatus.LIVE]
    if NOISE in said or len(said) != len(plain(row["text"])):
        return None
    characters = iter(said)
    return "".join(next(characters) if plain(character) else character for character in row["text"])


def _new_crops(
    sheet: Sheet,
    network: Network,
    origin: Origin,
    checked: Checked,
    overruled: Sequence[Reading] | None,
) -> Iterator[sheets.NewCrop]:
    """A label that the model has not learned gets a confidence of 0."""
    if not sheet.marks:
        return
    labels, classes = [mark.label for mark in sheet.marks], network.classes
    crops = [cut_crop(sheet.region.pixels, mark.box) for mark in sheet.marks]
    chances, features = softmax(network.classify(crops)[:, FIRST_CLASS:]), features_of(crops)
    waiting = set() if checked else contradicted(labels, chances, classes, overruled)
    for at, (mark, own) in enumerate(zip(sheet.marks, chances, strict=True)):
        status = LabelStatus.WAITING if at in waiting else LabelStatus.LIVE
        yield sheets.NewCrop(
            at,
            mark.box,
            LabelState(mark.label, origin, status, checked) if mark.label else None,
            float(own[classes.index(mark.label)]) if mark.label in classes else 0.0,
            classes[own.argmax()] if at in waiting else None,
            features[at],
        )
