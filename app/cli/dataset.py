"""`millmark dataset`."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from app.cli.console import UNUSABLE_INPUT, progress_bar, reported_errors, say
from app.cli.options import Db, ProfileName

Folder = Annotated[Path, typer.Argument(metavar="FOLDER", readable=False)]


class DatasetFormat(StrEnum):
    FOLDERS = "folders"
    PPOCR = "ppocr"
    COCO = "coco"
    YOLO = "yolo"


def import_folder(folder: Folder, profile: ProfileName, db: Db = None) -> None:
    """Take labels.csv, PPOCRLabel's files, or a subfolder per class. Repeating it adds nothing."""
    from app.services.crops.dataset import importing
    from app.services.crops.labelling import browsing
    from app.services.station import Station

    with reported_errors(), Station.open(db) as station, progress_bar("Importing") as task:
        chosen = station.profiles.named(profile)
        report = importing.import_folder(station, chosen, folder, task=task)
        waiting = browsing.crop_ids(station, chosen.name, browsing.View.WAITING)
    if waiting:
        say(f"crops that look like other characters, and wait in Labelling: {len(waiting)}")
    for line in report.unaligned:
        say(f"not aligned: {line}")
    if report.unaligned:
        say("Draw the boxes of those not aligned in the Labelling workspace, or leave them out.")
    for problem in report.problems:
        say(problem)
    withdrawn = f", withdrawn: {report.withdrawn}" if report.withdrawn else ""
    classes = f", new classes: {' '.join(report.new_classes)}" if report.new_classes else ""
    print(
        f"added: {report.added}, crops: {report.crops}, already stored: {report.known}, "
        f"not aligned: {len(report.unaligned)}, blank or faulty: {report.skipped}"
        f"{withdrawn}{classes}"
    )
    if report.problems:
        raise typer.Exit(UNUSABLE_INPUT)


def export(
    folder: Folder,
    profile: ProfileName,
    layout: Annotated[
        DatasetFormat,
        typer.Option(
            "--format",
            case_sensitive=False,
            help="A subfolder per class, or whole pictures with boxes.",
        ),
    ] = DatasetFormat.FOLDERS,
    db: Db = None,
) -> None:
    """Write the labelled crops into a new or empty folder."""
    from app.services.crops import harvest
    from app.services.crops.dataset import detection, exporting
    from app.services.station import Station

    write = {
        DatasetFormat.FOLDERS: exporting.export_folders,
        DatasetFormat.PPOCR: exporting.export_ppocr,
        DatasetFormat.COCO: detection.export_coco,
        DatasetFormat.YOLO: detection.export_yolo,
    }[layout]
    with reported_errors(), Station.open(db) as station, progress_bar("Exporting") as task:
        name = station.profiles.named(profile).name
        harvest.catch_up(station)
        written = write(station, name, folder, task=task)
    print(f"crops: {written}")
