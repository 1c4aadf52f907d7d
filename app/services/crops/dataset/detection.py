"""Writes whole pictures with their characters' boxes, as COCO or as YOLO."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from app.common.tasks import UNWATCHED, Task
from app.core.geometry import Box, Polygon
from app.core.results import NOISE
from app.services.crops.dataset import contents
from app.services.crops.dataset.exporting import counted, whole_folder, write_image
from app.services.station import Station
from app.storage.learning import pins


@dataclass
class _Picture:
    path: Path  # from the export's folder
    width: int
    height: int
    pinned: bool
    characters: list[tuple[str, Polygon]] = field(default_factory=list)

    def boxes(self) -> Iterator[tuple[str, Box, Polygon]]:
        """Each with its outline, which slants as the character does. Both stay in the picture."""
        for label, outline in self.characters:
            inside = np.clip(outline, 0, (self.width, self.height)).round(2)
            corners = tuple((x, y) for x, y in inside.tolist())
            if (box := Box.around(corners)).width and box.height:
                yield label, box, corners


def export_coco(
    station: Station, profile_name: str, folder: Path, *, task: Task = UNWATCHED
) -> int:
    with whole_folder(station, profile_name, folder) as draft:
        classes, pictures = _write_pictures(station, profile_name, draft, task, apart=False)
        boxes = [
            (number, *box) for number, picture in enumerate(pictures, 1) for box in picture.boxes()
        ]
        listed = {
            "info": {"description": f"Characters of the Millmark profile {profile_name}"},
            "licenses": [],
            "images": [
                {
                    "id": number,
                    "file_name": it.path.as_posix(),
                    "width": it.width,
                    "height": it.height,
                    "pinned": it.pinned,
                }
                for number, it in enumerate(pictures, 1)
            ],
            "categories": [
                {"id": number, "name": label, "supercategory": "character"}
                for number, label in enumerate(classes, 1)
            ],
            "annotations": [
                {
                    "id": number,
                    "image_id": image,
                    "category_id": classes.index(label) + 1,
                    "bbox": [round(side, 2) for side in (box.x, box.y, box.width, box.height)],
                    "area": round(box.width * box.height, 2),
                    "segmentation": [[value for corner in outline for value in corner]],
                    "iscrowd": 0,
                }
                for number, (image, label, box, outline) in enumerate(boxes, 1)
            ],
        }
        (draft / "annotations.json").write_text(json.dumps(listed), "utf-8")
    return len(boxes)


def export_yolo(
    station: Station, profile_name: str, folder: Path, *, task: Task = UNWATCHED
) -> int:
    """The pinned pieces are its validation set."""
    written = 0
    with whole_folder(station, profile_name, folder) as draft:
        classes, pictures = _write_pictures(station, profile_name, draft, task, apart=True)
        for picture in pictures:
            lines, size = [], (picture.width, picture.height) * 2
            for label, box, _ in picture.boxes():
                shares = np.divide((*box.centre, box.width, box.height), size)
                lines.append(f"{classes.index(label)} {' '.join(f'{it:.6f}' for it in shares)}\n")
            path = draft.joinpath("labels", *picture.path.parts[1:]).with_suffix(".txt")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes("".join(lines).encode())
            written += len(lines)
        parts = sorted({picture.path.parent.as_posix() for picture in pictures})
        # Quoted, or YAML would take N and Y for no and yes.
        names = "".join(f'  {number}: "{label}"\n' for number, label in enumerate(classes))
        (draft / "data.yaml").write_text(
            f"train: {parts[0]}\nval: {parts[-1]}\nnames:\n{names}", "utf-8"
        )
    return written


def _write_pictures(
    station: Station, profile: str, folder: Path, task: Task, *, apart: bool
) -> tuple[list[str], list[_Picture]]:
    """With the classes. `apart` puts the pinned pictures in a folder of their own."""
    with station.database.read() as connection:
        pinned = pins.pinned(connection, profile)
    pictures: dict[Path, _Picture] = {}
    for example in counted(station, profile, task):
        is_pinned, region = example.group in pinned, example.sheet.region
        images = folder.joinpath("images", *["val" if is_pinned else "train"] * apart)
        path, (height, width) = write_image(station, example, images)
        picture = pictures.setdefault(
            path, _Picture(path.relative_to(folder), width, height, is_pinned)
        )
        picture.characters += [
            (mark.label, region.to_source(mark.box.corners))
            for mark in example.sheet.marks
            if mark.label is not None and mark.label != NOISE
        ]
    labels = {label for picture in pictures.values() for label, _ in picture.characters}
    return sorted({*contents.classes(station, profile), *labels} - {NOISE}), list(pictures.values())
