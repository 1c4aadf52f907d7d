"""PPOCRLabel's `Label.txt` has boxes in whole images. Lists such as `rec_gt.txt` have lines."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from app.common.messages import Message, about
from app.core.geometry import Box, Polygon
from app.core.id_format import MAX_LENGTH, IdFormat, plain
from app.services.crops.dataset.listing import Finder, Kind, ListedLabel, Listing, class_named
from app.services.inputs.tables import read_text
from app.services.support.errors import ServiceError

BOXES_FILE, LINES_FILE = "Label.txt", "rec_gt.txt"
STATE_FILE = "fileState.txt"  # the images that count as checked
CUT_FOLDER = "crop_img"

# What PPOCRLabel and the ICDAR sets write where a box has no usable text.
_NO_TEXT = ("", "###", "*", "TEMPORARY", "待识别")
_MOST_LINES = 4
_MOST_BOXES = 1000
_BOXES_LINE = re.compile(r'(.{0,4096}?)[\t,; ]{1,50}("?\[(?:\s*\{.*|\s*\]"?))[\t,; ]*')
_TEXT_LINE = re.compile(r'(.*?\.\w{3,4}"?)[,; ]+(.*)')


@dataclass(frozen=True)
class TextBox:
    text: str
    points: Polygon


def boxes_line(path: str, boxes: Sequence[TextBox]) -> str:
    listed = [
        {
            "transcription": box.text,
            "points": [[round(x), round(y)] for x, y in box.points],
            "difficult": False,
        }
        for box in boxes
    ]
    return f"{path}\t{json.dumps(listed)}\n"


def read(folder: Path, boxes: Path | None, lists: list[Path], id_format: IdFormat) -> Listing:
    """With both files, the lines are cut from the boxes, so only single characters are new."""
    listing, finder = Listing(), Finder(folder)
    for place, line in _lines(boxes):
        try:
            name, found = _parse_boxes(line)
            image = finder.find(name)
        except (ValueError, LookupError) as error:
            listing.problems.append(about(place, error))
            continue
        claims, misfits = _claims(found, id_format)
        listing.claims[image] += claims
        listing.problems += [
            Message(
                "{place}: {text} does not fit the format {format}",
                place=place,
                text=text[:80],
                format=id_format.pattern,
            )
            for text in misfits
        ]
    boxed = {path.stem for path in listing.claims}
    for place, line in chain(*map(_lines, lists)):
        try:
            name, claim = _parse_line(line)
            if boxes is None or re.split(r"[/\\]", name)[-1].rpartition("_crop_")[0] not in boxed:
                image = finder.find(name)
                listing.claims[image].append(claim)
        except (ValueError, LookupError) as error:
            listing.problems.append(about(place, error))
    if not listing.claims and not listing.problems:
        raise ServiceError("{path}: the file is empty", path=boxes or lists[0])
    return listing


def _lines(path: Path | None) -> Iterator[tuple[str, str]]:
    if path is not None:
        for number, line in enumerate(re.split("\r\n|\r|\n", read_text(path)), 1):
            if line.strip("\t,; \x1a"):
                yield (
                    Message("{path}, line {number}", path=path, number=number),
                    line.strip(Message(" \ufeff")),
                )


def _parse_boxes(line: str) -> tuple[str, list[TextBox]]:
    expected = Message("expected a path, a tab and a JSON list of transcription and points")
    found = _BOXES_LINE.fullmatch(line) if "[" in line[:4096] else None
    if found is None:
        raise ValueError(expected)
    if found[2].count("transcription") > _MOST_BOXES:
        raise ValueError(Message("an image may have at most {most} boxes", most=_MOST_BOXES))
    try:
        return found[1], [
            TextBox(_text(entry["transcription"]), _points(entry["points"]))
            for entry in json.loads(_unquoted(found[2]))
            if not entry.get("difficult") and _text(entry["transcription"]) not in _NO_TEXT
        ]
    except (
        ValueError,
        TypeError,
        KeyError,
        AttributeError,
        RecursionError,
        OverflowError,
    ) as error:
        raise ValueError(expected) from error


def _text(value: object) -> str:
    if not isinstance(value, str | int):
        raise TypeError
    return str(value).strip()


def _points(listed: list[list[float]]) -> Polygon:
    points = tuple((float(x), float(y)) for x, y in listed)
    if len(points) < 2 or not all(abs(number) < 1e6 for point in points for number in point):
        raise ValueError
    return points


def _unquoted(cell: str) -> str:
    """A spreadsheet wraps a cell in quotation marks, and doubles those in it."""
    cell = cell.strip()
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _parse_line(line: str) -> tuple[str, ListedLabel]:
    if "\t" in line:
        name, text = line.split("\t")[:2]
    elif found := _TEXT_LINE.fullmatch(line[:4096]):
        name, text = found.groups()
    else:
        raise ValueError(Message("expected a path, a tab and the text"))
    text = _unquoted(text)
    if text in _NO_TEXT:
        return name, ListedLabel(Kind.LINE, None)
    if label := class_named(text):
        return name, ListedLabel(Kind.CHARACTER, label)
    if not re.fullmatch(f"[0-9A-Z]{{2,{MAX_LENGTH}}}", plain(text)):
        raise ValueError(
            Message(
                "the text {text} must be up to {most} letters and digits",
                text=text[:80],
                most=MAX_LENGTH,
            )
        )
    return name, ListedLabel(Kind.LINE, text)


def _claims(boxes: list[TextBox], id_format: IdFormat) -> tuple[list[ListedLabel], list[str]]:
    """An ID on several lines has a box for each, so neighbours are joined until they fit."""
    claims, misfits = [], []
    left = list(boxes)
    while left:
        label = class_named(left[0].text)
        if run := _fitting_run(left[:1] if label else left, id_format):
            around = Box.around(tuple(point for box in run for point in box.points))
            claims.append(
                ListedLabel(Kind.PIECE, " ".join(box.text for box in run), _with_room(around))
            )
        elif label:
            claims.append(ListedLabel(Kind.CHARACTER, label, Box.around(left[0].points)))
        else:
            misfits.append(left[0].text)
        for used in run or left[:1]:
            left.remove(used)
    return claims, misfits


def _fitting_run(boxes: list[TextBox], id_format: IdFormat) -> list[TextBox]:
    """The first box with those nearest to it: people may box a frame row by row."""
    first = boxes[0]
    x, y = Box.around(first.points).centre

    def distance(other: TextBox) -> float:
        other_x, other_y = Box.around(other.points).centre
        return abs(complex(other_x - x, other_y - y))

    nearest = sorted(boxes[1:], key=distance)
    for count in range(min(len(boxes), _MOST_LINES)):
        run = sorted([first, *nearest[:count]], key=boxes.index)
        for order in (run, run[::-1]):
            if id_format.fits(" ".join(box.text for box in order)):
                return order
    return []


def _with_room(text: Box) -> Box:
    """The piece round its text."""
    margin = 0.6 * min(text.width, text.height)
    return Box.centred(*text.centre, max(8, text.width + margin), max(8, text.height + margin))
