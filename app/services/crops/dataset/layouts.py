"""Tells how a folder of labelled images is laid out, and reads tables and class folders."""

from __future__ import annotations

import math
import re
from itertools import combinations
from pathlib import Path

from app.common.messages import Message, message_of
from app.core.geometry import Box
from app.core.id_format import IdFormat
from app.services.crops.dataset import ppocr
from app.services.crops.dataset.listing import Finder, Kind, ListedLabel, Listing, class_named
from app.services.inputs.batch import find_images
from app.services.inputs.damage import spreadsheet_damage
from app.services.inputs.tables import TableRow, read_table, read_text
from app.services.support.errors import ServiceError

_TABLES = "labels.csv", "labels.xlsx", "labels.tsv"
_OTHER_TABLES = "metadata.csv", "annotations.csv", "gt.csv"  # only if there is nothing else
# As PaddleOCR, MMOCR, EasyOCR and the text recognition benchmarks name them.
_LISTS = re.compile(r"(.*[_-])?(gt|labels?|list|train|val|valid|annotations?)([_-].*)?\.txt")
_CLASS_NUMBER = re.compile("[0-9]{2,3}|(class|sample|label)[ _-]?[0-9]+", re.IGNORECASE)
_BOX_COLUMNS = ("x", "y", "width", "height")
_OTHER_HEADINGS = {
    "file": ("filename", "file_name", "image", "image_path", "img", "path"),
    "id": ("words", "text", "label", "plate_text", "transcription"),
}
_NO_FAULT = ("", "-", "0", "no", "none", "false", "ok")


def read_folder(folder: Path, id_format: IdFormat) -> Listing:
    """Raises ServiceError if nothing in it can be used."""
    try:
        entries = sorted(folder.iterdir())
        files = {entry.name.casefold(): entry for entry in entries if entry.is_file()}
        folders = [entry for entry in entries if entry.is_dir() and entry.name[0] not in "._"]
    except OSError as error:
        raise ServiceError(
            "{folder}: the folder cannot be read: {cause}", folder=folder, cause=error
        ) from error
    if table := next((files[name] for name in _TABLES if name in files), None):
        return _read_table(table, id_format)
    boxes, lines = (files.get(name.casefold()) for name in (ppocr.BOXES_FILE, ppocr.LINES_FILE))
    if boxes or lines:
        return ppocr.read(folder, boxes, [lines] if lines else [], id_format)
    if lists := [path for name, path in files.items() if _LISTS.fullmatch(name) and _is_list(path)]:
        return ppocr.read(folder, None, lists, id_format)
    if any(_CLASS_NUMBER.fullmatch(subfolder.name) for subfolder in folders):
        raise numbered_folders(folder)
    if any(class_named(subfolder.name) for subfolder in folders):
        return _read_class_folders(folders)
    if table := next((files[name] for name in _OTHER_TABLES if name in files), None):
        return _read_table(table, id_format)
    listing = _read_names(folder, id_format)
    if not listing.claims:
        raise ServiceError(
            "{folder}: it has no labels.csv, no list such as {boxes} or gt.txt, no image that is "
            "named after its ID, and no subfolder named after a class, such as 7, A or noise",
            folder=folder,
            boxes=ppocr.BOXES_FILE,
        )
    return listing


def _is_list(path: Path) -> bool:
    """Of images with their texts. Such a file may also name just the classes, or just images."""
    return re.search(r"\.[A-Za-z]{3,4}\"?[\t,; ]+\S", read_text(path)[:10_000]) is not None


def numbered_folders(folder: Path) -> ServiceError:
    return ServiceError(
        "{folder}: its folders have class numbers, which do not say what each holds; name the "
        "folders after their characters, such as 7, A or noise",
        folder=folder,
    )


def _read_names(folder: Path, id_format: IdFormat) -> Listing:
    """As in KD4071_1.png or 17_KD4071.png."""
    images, problems = find_images([folder], may_be_empty=True)
    listing = Listing(problems=list(problems))
    names = {image: _ids_in_name(image.stem, id_format) for image in images}
    if 2 * sum(len(ids) == 1 for ids in names.values()) < len(images):
        return Listing()  # a few fit by chance
    numbers = sorted(int(image.stem) for image in images if re.fullmatch("[0-9]+", image.stem))
    if numbers and len(numbers) == len(images) and numbers[-1] < 2 * len(numbers):
        return Listing()  # a running number says nothing of what a picture shows
    for image, ids in names.items():
        if len(ids) == 1:
            listing.claims[image].append(ListedLabel(Kind.PIECE, ids[0]))
        else:
            listing.problems.append(
                Message(
                    "{path}: its name must hold one ID that fits the format {format}",
                    path=image,
                    format=id_format.pattern,
                )
            )
    return listing


def _ids_in_name(stem: str, id_format: IdFormat) -> list[str]:
    words = re.sub(r" ?\([0-9]+\)$", "", stem).split("_")
    runs = (" ".join(words[start:end]) for start, end in combinations(range(len(words) + 1), 2))
    gaps = max(sum(bool(slot.separator) for slot in each.slots) for each in id_format.each)
    return [run for run in runs if run.count(" ") <= gaps + stem.count(" ") and id_format.fits(run)]


def _read_table(path: Path, id_format: IdFormat) -> Listing:
    table = read_table(path, ("file", "id"), ("fault", *_BOX_COLUMNS), _OTHER_HEADINGS)
    listing, finder = Listing(), Finder(path.parent)
    listing.problems += table.unread
    for row in table.rows:
        text = row["id"] if row["id"] and row["fault"].casefold() in _NO_FAULT else None
        try:
            claim = ListedLabel(Kind.PIECE, text, _area(row))
            if text and not id_format.fits(text):
                misfit = Message(
                    "the ID {text} does not fit the format {format}",
                    text=text[:80],
                    format=id_format.pattern,
                )
                raise ValueError(spreadsheet_damage(text, id_format) or misfit)
            if not row["file"]:
                raise ValueError(Message("the ID {text} has no file", text=text))
            image = finder.find(row["file"])
        except (ValueError, LookupError) as error:
            if text:
                listing.problems.append(table.problem(row, message_of(error)))
        else:
            listing.claims[image].append(claim)
    if not table.rows:
        raise ServiceError("{path}: the table has no rows", path=path)
    return listing


def _area(row: TableRow) -> Box | None:
    cells = ["".join(row[name].split()).replace(",", ".") for name in _BOX_COLUMNS]
    if not any(cells):
        return None
    if unclear := next((cell for cell in cells if re.fullmatch(r"[1-9]\.[0-9]{3}", cell)), None):
        raise ValueError(
            Message(
                "{unclear} may have a thousands separator; write the box without any",
                unclear=unclear,
            )
        )
    try:
        numbers = [float(cell) for cell in cells]
    except ValueError:
        numbers = [math.nan]
    if not all(abs(number) < 1e6 for number in numbers) or min(numbers[2:]) < 4:
        raise ValueError(
            Message("x, y, width and height must all be numbers of pixels, or all be blank")
        )
    return Box(*numbers)


def _read_class_folders(folders: list[Path]) -> Listing:
    listing = Listing()
    for folder in folders:
        label = class_named(folder.name)
        if label is None:
            listing.problems.append(
                Message("{folder}: a class is one digit or letter, or noise", folder=folder)
            )
            continue
        images, problems = find_images([folder], may_be_empty=True)
        listing.problems += problems
        for image in images:
            listing.claims[image].append(ListedLabel(Kind.CHARACTER, label))
    if not listing.claims:
        raise ServiceError(
            "{folder}: there are no images in its class folders", folder=folders[0].parent
        )
    return listing
