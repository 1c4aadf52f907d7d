"""The boxes of both exports lie on their characters."""

import cv2
import numpy as np
import pytest
from PIL import ExifTags, Image
from pycocotools.coco import COCO

from app.services.crops.dataset import detection
from app.services.crops.labelling import editing, pinning
from tests.labelled import take_in, write_table

IDS = "G512345", "F909003"


def coco_boxes(folder):
    coco = COCO(folder / "annotations.json")
    for image in coco.loadImgs(coco.getImgIds()):
        found = coco.loadAnns(coco.getAnnIds(image["id"]))
        assert all(coco.annToMask(one).any() for one in found)
        with Image.open(folder / image["file_name"]) as picture:
            assert picture.size == (image["width"], image["height"])
            pixels = np.array(picture.convert("L"))
        yield pixels, [(coco.cats[one["category_id"]]["name"], one["bbox"]) for one in found]


def yolo_boxes(folder):
    names = [
        line.split('"')[1]
        for line in (folder / "data.yaml").read_text().splitlines()
        if '"' in line
    ]
    for path in sorted(folder.glob("images/*/*")):
        pixels = cv2.imread(str(path), cv2.IMREAD_GRAYSCALE)
        listed = folder / "labels" / path.parent.name / f"{path.stem}.txt"
        rows = np.loadtxt(listed) * (1, *pixels.shape[::-1] * 2)
        yield pixels, [(names[int(n)], (x - w / 2, y - h / 2, w, h)) for n, x, y, w, h in rows]


@pytest.mark.parametrize(
    ("write", "read"), [(detection.export_coco, coco_boxes), (detection.export_yolo, yolo_boxes)]
)
def test_the_boxes_hold_the_paint_also_in_a_picture_that_its_file_says_to_turn(
    sqlite_station, camera, tmp_path, write, read
):
    plain, turned = camera.coil(IDS[0]), camera.coil(IDS[1], name="turned.jpg")
    with Image.open(turned) as upright:
        exif = upright.getexif()
        exif[ExifTags.Base.Orientation] = 6
        lying = upright.transpose(Image.Transpose.ROTATE_90)
    lying.save(turned, exif=exif, quality=95)
    write_table(camera, [(plain.name, IDS[0]), (turned.name, IDS[1])])
    take_in(sqlite_station, camera.folder, "coil")

    assert write(sqlite_station, "coil", tmp_path / "out") == 14
    pictures = list(read(tmp_path / "out"))
    assert sorted("".join(label for label, _ in boxes) for _, boxes in pictures) == sorted(IDS)
    for pixels, boxes in pictures:
        strokes = cv2.morphologyEx(pixels, cv2.MORPH_TOPHAT, np.ones((9, 9))) > 60
        for x, y, width, height in (np.round(box).astype(int) for _, box in boxes):
            assert strokes[y : y + height, x : x + width].mean() > 0.1 > 5 * strokes.mean()


def test_pinned_pieces_are_the_validation_set_and_what_teaches_nothing_is_left_out(
    sqlite_station, camera, tmp_path
):
    write_table(camera, [(camera.coil(code).name, code) for code in IDS])
    take_in(sqlite_station, camera.folder, "coil")
    pinning.pin(sqlite_station, "coil", [8])
    editing.discard(sqlite_station, "coil", [1])
    editing.label(sqlite_station, "coil", [2], "noise")
    detection.export_yolo(sqlite_station, "coil", out := tmp_path / "out")
    assert [len(boxes) for _, boxes in yolo_boxes(out)] == [5, 7]
    assert "train: images/train\nval: images/val\n" in (out / "data.yaml").read_text()
