"""Writes a profile's labelled crops as class folders, or as PPOCRLabel's files."""

from __future__ import annotations

import io
import re
import secrets
import shutil
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
from PIL import ExifTags, Image

from app.common.tasks import UNWATCHED, Task
from app.core.geometry import Box, Pixels
from app.core.prepare.images import decode_image
from app.core.results import NOISE
from app.core.sheets import Mark, cut_crop
from app.services.crops.dataset import contents, ppocr
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.pictures import encode
from app.storage import blobs
from app.storage.learning import sheets

_LINE_MARGIN = 4
_SUFFIXES = {"PNG": ".png", "JPEG": ".jpg"}


def export_folders(
    station: Station, profile_name: str, folder: Path, *, task: Task = UNWATCHED
) -> int:
    """Returns the number of crops. A name has its group, so that an import keeps pieces whole."""
    written = 0
    with whole_folder(station, profile_name, folder) as draft:
        for example in counted(station, profile_name, task):
            for mark in _labelled(example):
                _write_crop(draft / str(mark.label), example, mark)
                written += 1
    return written


def export_ppocr(
    station: Station, profile_name: str, folder: Path, *, task: Task = UNWATCHED
) -> int:
    """Whole IDs are boxed line by line in their images. Other crops are listed one by one."""
    written, listed = 0, []
    boxes: dict[str, list[ppocr.TextBox]] = defaultdict(list)
    with whole_folder(station, profile_name, folder) as draft:
        cuts = draft / ppocr.CUT_FOLDER
        cuts.mkdir()
        for example in counted(station, profile_name, task):
            sheet, marks = (
                example.sheet,
                [mark for mark in _labelled(example) if mark.label != NOISE],
            )
            written += len(marks)
            if sheet.text is None:
                listed += [(_write_crop(cuts, example, mark), mark.label) for mark in marks]
                continue
            image, _ = write_image(station, example, draft)
            for text, box in _lines(sheet.text, marks):
                cut = cuts / f"{image.stem}_crop_{len(boxes[image.name])}.png"
                cut.write_bytes(encode(_within(sheet.region.pixels, box), ".png"))
                listed.append((cut, text))
                boxes[image.name].append(ppocr.TextBox(text, sheet.region.to_source(box.corners)))
        # PPOCRLabel names an image by its folder and itself.
        names = {name: f"{folder.resolve().name}/{name}" for name in boxes}
        texts = {
            ppocr.BOXES_FILE: [ppocr.boxes_line(names[image], boxes[image]) for image in boxes],
            ppocr.STATE_FILE: [f"{folder.resolve() / name}\t1\n" for name in boxes],
            ppocr.LINES_FILE: [f"{cuts.name}/{cut.name}\t{text}\n" for cut, text in listed],
        }
        for name, lines in texts.items():
            (draft / name).write_bytes("".join(lines).encode("utf-8", "replace"))
    return written


@contextmanager
def whole_folder(station: Station, profile_name: str, folder: Path) -> Iterator[Path]:
    """What is written appears in `folder` only if the block ends well."""
    station.require(Permission.LABEL)
    if not any(count.crops for count in contents.class_counts(station, profile_name)):
        raise ServiceError(
            "the profile “{profile}” has no labelled crops in {database}",
            profile=profile_name,
            database=station.location,
        )
    draft = folder / f".millmark-{secrets.token_hex(4)}.part"
    try:
        # Files of an earlier export would bring back labels that have changed since.
        if folder.exists() and any(not entry.name.startswith(".") for entry in folder.iterdir()):
            raise ServiceError(
                "{folder}: it is not empty; choose a new or empty folder", folder=folder
            )
        draft.mkdir(parents=True)
        yield draft
        for entry in sorted(draft.iterdir()):
            entry.rename(folder / entry.name)
    except OSError as error:
        raise ServiceError(
            "{folder}: cannot be written: {cause}", folder=folder, cause=error
        ) from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def counted(station: Station, profile: str, task: Task) -> Iterator[contents.Example]:
    with station.database.read() as connection:
        total = len(sheets.teaching(connection, profile))
    for done, example in enumerate(contents.examples(station, profile)):
        task.advance(done, total)
        yield example


def _labelled(example: contents.Example) -> list[Mark]:
    return [mark for mark in example.sheet.marks if mark.label is not None]


def _write_crop(folder: Path, example: contents.Example, mark: Mark) -> Path:
    folder.mkdir(exist_ok=True)
    path = folder / f"{example.group}-{mark.key}.png"
    path.write_bytes(encode(cut_crop(example.sheet.region.pixels, mark.box), ".png"))
    return path


def write_image(
    station: Station, example: contents.Example, folder: Path
) -> tuple[Path, tuple[int, int]]:
    """With its height and width. The camera's own file is kept where every tool shows it alike."""
    with station.database.read() as connection:
        image_hash = sheets.sheet(connection, example.id)["image_hash"]
        content = blobs.get(connection, image_hash) or b""
    pixels, suffix = decode_image(content), None
    with suppress(OSError), Image.open(io.BytesIO(content)) as stored:
        is_plain = stored.mode in ("L", "RGB") and stored.size == pixels.shape[1::-1]
        if is_plain and stored.getexif().get(ExifTags.Base.Orientation, 1) == 1:
            suffix = _SUFFIXES.get(stored.format or "")
    stem = re.sub(r"[^\w-]", "_", Path(example.name).stem)[:50]
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{stem}-{image_hash[:8]}{suffix or '.png'}"
    if not path.exists():
        path.write_bytes(content if suffix else encode(pixels, ".png"))
    return path, (pixels.shape[0], pixels.shape[1])


def _lines(text: str, marks: Sequence[Mark]) -> Iterator[tuple[str, Box]]:
    """A line ends where the next character stands further left."""
    places = [at for at, character in enumerate(text) if character.isalnum()]
    breaks = [at for at in range(1, len(marks)) if marks[at].box.x < marks[at - 1].box.x]
    for first, end in zip([0, *breaks], [*breaks, len(marks)], strict=True):
        box = Box.around(tuple(point for mark in marks[first:end] for point in mark.box.corners))
        size = box.width + 2 * _LINE_MARGIN, box.height + 2 * _LINE_MARGIN
        yield text[places[first] : places[end - 1] + 1], Box.centred(*box.centre, *size)


def _within(pixels: Pixels, box: Box) -> Pixels:
    x, y, width, height = box.rounded()
    rows = np.arange(y, y + height).clip(0, pixels.shape[0] - 1)
    columns = np.arange(x, x + width).clip(0, pixels.shape[1] - 1)
    return np.asarray(pixels[np.ix_(rows, columns)])
