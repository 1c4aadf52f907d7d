"""Takes in a folder of labelled images. Repeating it adds nothing."""

from __future__ import annotations

import logging
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

import cv2
import numpy as np
from sqlalchemy import Connection

from app.common.messages import Message, UserError, about, failure_of, message_of
from app.common.tasks import UNWATCHED, Task
from app.core.geometry import AffineMapping, Box, Pixels, Region
from app.core.id_format import plain
from app.core.networks.network import FIRST_CLASS, softmax
from app.core.prepare.images import ImageError, decode_image, read_file
from app.core.profile import Profile
from app.core.reader import Reader
from app.core.sheets import CROP_SIZE, sheet_of_picture
from app.core.teaching.alignment import Problem
from app.services.crops.dataset import contents, keeping, layouts, lines
from app.services.crops.dataset.listing import Kind, ListedLabel, Listing
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.parallel import map_in_order
from app.storage import blobs
from app.storage.database import Record
from app.storage.learning import crops, labels, sheets
from app.storage.learning.labels import Checked, Origin

_IMAGES_IN_A_COMMIT = 32
_LINE_SHAPE = 2.5  # width over height
_PLAINLY = 0.8  # the chance from which the CNN names a character
# The name that `exporting` gives a crop: its group and its id.
EXPORTED = re.compile(rf"([0-9a-f]{{{keeping.GROUP_LENGTH}}})-([0-9]{{1,15}})")

_log = logging.getLogger(__name__)


@dataclass
class ImportCounts:
    """What has been committed so far. Labels are counted, since an image may have several."""

    total: int = 0  # images
    done: int = 0
    added: int = 0
    crops: int = 0
    known: int = 0
    skipped: int = 0  # blank, or with a fault
    withdrawn: int = 0  # stored earlier, and now changed, blank or with a fault
    unaligned: list[str] = field(default_factory=list)  # "file: ID: cause"; each is now a draft
    problems: list[str] = field(default_factory=list)
    new_classes: tuple[str, ...] = ()
    cancelled: bool = False


@dataclass(frozen=True, eq=False)
class _Image:
    path: Path
    content: bytes = b""
    # Each claim's key, and its sheet unless it is stored already or teaches nothing.
    claims: Sequence[tuple[str, ListedLabel, keeping.PackedSheet | None]] = ()
    problem: str | None = None


def import_folder(
    station: Station,
    profile: Profile,
    folder: Path,
    *,
    task: Task = UNWATCHED,
) -> ImportCounts:
    """Cancelling keeps what has been aligned."""
    station.require(Permission.LABEL)
    listing = layouts.read_folder(folder, profile.format)
    if _are_class_numbers(station.setup(profile).reader, listing):
        raise layouts.numbered_folders(folder)
    return import_listing(station, profile, listing, task=task)


def _are_class_numbers(reader: Reader, listing: Listing) -> bool:
    """Folders 1 to 9 may hold 0 to 8, or A to I. Most then plainly show another character."""
    firsts = {
        claim.text: path
        for path, claims in listing.claims.items()
        for claim in claims
        if claim.kind is Kind.CHARACTER and claim.text and claim.text.isdigit() and not claim.area
    }
    others, network = 0, reader.network
    for label, path in firsts.items():
        with suppress(ImageError):  # the import names it
            grey = cv2.cvtColor(decode_image(read_file(path)), cv2.COLOR_RGB2GRAY)
            crops = [sheet_of_picture(shown, label).region.pixels for shown in (grey, 255 - grey)]
            chances = softmax(network.classify(crops)[:, FIRST_CLASS:])[:, :-1].max(axis=0)
            seen = {network.classes[at] for at in np.flatnonzero(chances > _PLAINLY)}
            others += bool(seen) and label not in seen
    return others > max(2, len(firsts) / 2)


def import_listing(
    station: Station, profile: Profile, listing: Listing, *, task: Task = UNWATCHED
) -> ImportCounts:
    station.require(Permission.LABEL)
    reader = station.setup(profile).reader
    before = contents.classes(station, profile.name)
    report = ImportCounts(total=len(listing.claims), problems=listing.problems)
    met: dict[str, tuple[Path, str | None]] = {}
    batch: list[_Image] = []

    def commit() -> None:
        with station.database.write() as connection:
            for image in batch:
                _store(connection, station.user, image, met, report)
        batch.clear()

    task.report(0, report.total)
    images = map_in_order(lambda item: _prepare(station, reader, *item), listing.claims.items())
    with closing(images):
        for image in images:
            batch.append(image)
            if len(batch) >= _IMAGES_IN_A_COMMIT or len(image.content) > 1_000_000:
                commit()
            report.done += 1
            task.report(report.done, report.total)
            if task.cancelled():
                report.cancelled = report.done < report.total
                break
    commit()
    after = contents.classes(station, profile.name)
    report.new_classes = tuple(name for name in after if name not in before)
    return report


def _prepare(station: Station, reader: Reader, path: Path, claims: list[ListedLabel]) -> _Image:
    try:
        # Each of its IDs has the same lines looked at.
        return _prepared(station, reader.remembering({}), path, claims)
    except ImageError as error:
        return _Image(path, problem=message_of(error))
    except UserError:
        raise
    except Exception as error:  # one odd picture must not stop the rest
        _log.exception("could not import %s", path)
        return _Image(
            path, problem=Message("it could not be imported: {cause}", cause=failure_of(error))
        )


def _prepared(station: Station, reader: Reader, path: Path, claims: list[ListedLabel]) -> _Image:
    content = read_file(path)
    image_hash, profile = blobs.digest(content), reader.profile.name
    exported = EXPORTED.fullmatch(path.stem)
    group = exported[1] if exported else keeping.group_of(image_hash)
    keyed = _keyed(profile, image_hash, claims)
    with station.database.read() as connection:
        own = exported and _exported_label(connection, profile, group, int(exported[2]))
        if own and own != claims[0].text:
            raise ImageError(
                "this crop is stored already, as {own}; change it in Labelling", own=own
            )
        stored = [
            row
            for row in sheets.standing(connection, "group_key", group)
            if row["profile"] == profile
        ]
    # The same piece may have come by another way: a decision, or a label with another box.
    elsewhere = {
        plain(row["text"]) for row in stored if row["source_key"] not in keyed and row["whole"]
    }
    rgb: Pixels | None = None
    prepared = []
    for key, claim in keyed.items():
        kept, versions = None, [row for row in stored if row["source_key"] == key]
        if claim.text and not (own or _says(versions, claim) or plain(claim.text) in elsewhere):
            rgb = decode_image(content) if rgb is None else rgb
            source = keeping.SheetSource(profile, key, group, path.name, image_hash, Origin.IMPORT)
            kept = _cut(replace(source, area=claim.area), reader, rgb, claim.kind, claim.text)
        prepared.append((key, claim, kept))
    return _Image(path, content, prepared)


def _keyed(profile: str, image_hash: str, claims: list[ListedLabel]) -> dict[str, ListedLabel]:
    """A key names a place in an image and not its text, so that a corrected label finds it."""
    keyed = {}
    earlier: Counter[str] = Counter()
    for claim in dict.fromkeys(claims):
        place = str(claim.area and claim.area.rounded())
        keyed[blobs.digest(f"{profile} {image_hash} {place} {earlier[place]}".encode())] = claim
        earlier[place] += 1
    return keyed


def _exported_label(connection: Connection, profile: str, group: str, crop_id: int) -> str | None:
    crop = crops.by_id(connection, [crop_id]).get(crop_id)
    ours = crop and sheets.sheet(connection, crop["sheet_id"])
    return (
        crop["label"]
        if crop and ours and (ours["profile"], ours["group_key"]) == (profile, group)
        else None
    )


def _says(versions: Sequence[Record], claim: ListedLabel) -> bool:
    """The first version has the imported text; later ones are a person's corrections of it."""
    return bool(versions) and plain(versions[0]["text"]) == plain(claim.text or "")


def _cut(
    source: keeping.SheetSource, reader: Reader, rgb: Pixels, kind: Kind, text: str
) -> keeping.PackedSheet:
    height, width = rgb.shape[:2]
    if source.area and not Box(0, 0, width, height).contains(source.area.centre):
        raise ImageError(
            "the box of {text} lies outside the image, which is {width} x {height}",
            text=text,
            width=width,
            height=height,
        )
    if kind is Kind.CHARACTER:
        return _character(source, reader, rgb, text)
    source = replace(source, attempt=keeping.ALIGNED)
    if kind is Kind.PIECE:
        kept = keeping.keep_aligned(source, reader, rgb, text)
        # Other tools list cut-out lines in the same way, and a locator finds no piece in those.
        if not kept.columns["problem"] or source.area or width < _LINE_SHAPE * height:
            return kept
    kept = keeping.keep_aligned(source, lines.line_reader(reader, text), rgb, text)
    # One line of a longer ID cannot be read under the profile's format.
    whole = kept.columns["whole"] and reader.profile.format.fits(text)
    return replace(kept, columns={**kept.columns, "whole": whole})


def _character(
    source: keeping.SheetSource, reader: Reader, rgb: Pixels, label: str
) -> keeping.PackedSheet:
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    area = source.area or Box(0, 0, *grey.shape[::-1])
    (x, y, width, height), picture = area.rounded(), grey[area.nearest_window(grey)]
    sheet = sheet_of_picture(picture, label)
    # Near enough to outline the character in its image.
    step = 1 if picture.shape == (CROP_SIZE, CROP_SIZE) else height / sheet.marks[0].box.height
    left, top = x + (width - step * CROP_SIZE) / 2, y + (height - step * CROP_SIZE) / 2
    region = Region(sheet.region.pixels, AffineMapping((step, 0, left, 0, step, top)))
    sheet = replace(sheet, region=region)
    return keeping.keep(source, sheet, reader.network, label, checked=Checked.CONFIRMED)


def _store(
    connection: Connection,
    actor: str,
    image: _Image,
    met: dict[str, tuple[Path, str | None]],
    report: ImportCounts,
) -> None:
    if image.problem:
        report.problems.append(about(image.path, image.problem))
    for key, claim, kept in image.claims:
        twin, twin_text = met.setdefault(key, (image.path, claim.text))
        if plain(twin_text or "") != plain(claim.text or ""):
            report.problems.append(
                Message(
                    "{path}: the same picture as {twin}, with another label",
                    path=image.path,
                    twin=twin,
                )
            )
            continue
        versions = sheets.standing(connection, "source_key", key)
        if versions and not _says(versions, claim):
            for version in versions:
                labels.withdraw(connection, actor, version)
            report.withdrawn += 1
        if claim.text is None:
            report.skipped += 1
        elif kept is None or _says(versions, claim):
            report.known += 1
        else:
            blobs.put(connection, image.content)
            kept.store(connection, actor)
            if problem := kept.columns["problem"]:
                report.unaligned.append(
                    about(image.path, about(claim.text, Problem[problem.upper()]))
                )
            else:
                report.added += 1
                report.crops += len(kept.crops)
