"""Folders of labelled renders, and what a database makes of them."""

from app.services.crops import dataset
from app.services.crops.dataset.importing import import_folder

IDS = "60731 5312", "81428 5964", "60731 5377"


def write_table(camera, rows, header="file,id"):
    lines = [header, *(",".join(map(str, row)) for row in rows)]
    (camera.folder / "labels.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


def take_in(station, folder, profile="billet"):
    return import_folder(station, station.profiles.named(profile), folder)


def import_billets(station, camera, ids=IDS, faded=()):
    """The IDs in `faded` are on bare faces, so they become drafts."""
    rows = [(camera.billet(code).name, code) for code in ids]
    rows += [(camera.billet(code, fault="absent").name, code) for code in faded]
    write_table(camera, rows)
    return take_in(station, camera.folder)


def taught(station, profile="billet"):
    """Each sheet's labels, joined; a crop that teaches nothing is a dot."""
    return [
        "".join((mark.label or ".").replace("noise", "~") for mark in example.sheet.marks)
        for example in dataset.examples(station, profile)
    ]
