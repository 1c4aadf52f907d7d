"""The crops that classifiers are compared on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import cv2

from app import resources
from app.common.messages import about
from app.common.tasks import UNWATCHED, Task
from app.core.methods.classifiers.crop_set import CropSet, evenly_sampled
from app.core.networks.model import Model, unpack
from app.core.prepare.images import ImageError, decode_image, read_file
from app.core.sheets import sheet_of_picture
from app.services.crops import dataset, disputes
from app.services.crops.dataset.importing import EXPORTED
from app.services.crops.dataset.listing import class_named
from app.services.inputs.batch import find_images
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError

# More would take far longer, and hardly change the ranking.
MOST_CROPS = 3000
MOST_CLASSES = 100


class TooFewCropsError(ServiceError):
    pass


@dataclass(frozen=True, eq=False)
class ComparedCrops:
    origin: str  # names it in errors
    crop_set: CropSet
    available: int  # crops, before any were left out for their number
    starts: tuple[Model, ...]  # for `cnn`; none has seen these crops


def of_folder(folder: Path, on_problem: Callable[[str], None]) -> ComparedCrops:
    """A subfolder for each class. Crops exported from one piece stay in one group."""
    files, labels = [], []
    for subfolder in _class_folders(folder):
        images, problems = find_images([subfolder], may_be_empty=True)
        for problem in problems:
            on_problem(problem)
        files += images
        labels += [class_named(subfolder.name) or subfolder.name] * len(images)
    chosen, crops = evenly_sampled(labels, MOST_CROPS), {}
    for at in chosen:
        try:
            grey = cv2.cvtColor(decode_image(read_file(files[at])), cv2.COLOR_RGB2GRAY)
        except ImageError as error:
            on_problem(about(files[at], error))
        else:
            crops[at] = sheet_of_picture(grey, labels[at]).region.pixels
    if not crops:
        raise ServiceError(
            "{folder}: it needs a subfolder of images for each class, such as 7, A or noise",
            folder=folder,
        )
    shipped = sorted(resources.resource_path("models").glob("*.zip"))
    groups = [found[1] if (found := EXPORTED.fullmatch(files[at].stem)) else at for at in crops]
    return ComparedCrops(
        str(folder),
        CropSet.of(list(crops.values()), [labels[at] for at in crops], groups),
        len(crops) + len(files) - len(chosen),
        tuple(unpack(path.read_bytes()) for path in shipped),
    )


def of_profile(station: Station, profile_name: str, task: Task = UNWATCHED) -> ComparedCrops:
    """Grouped by piece."""
    station.require(Permission.TRAIN)
    # Not the active model, which may have been trained on the crops that it would be tried on.
    start = resources.shipped_model(station.profiles.named(profile_name))
    disputes.recall_unconfirmed(station)
    crops = []
    for crop in dataset.crops(station, profile_name):
        crops.append(crop)
        task.check()
    if not crops:
        raise TooFewCropsError(
            "too little data: the profile “{profile}” has no labelled crops", profile=profile_name
        )
    kept = [crops[at] for at in evenly_sampled([crop.label for crop in crops], MOST_CROPS)]
    crop_set = CropSet.of(
        [crop.pixels for crop in kept], [crop.label for crop in kept], [crop.group for crop in kept]
    )
    return ComparedCrops(profile_name, crop_set, len(crops), (start,))


def _class_folders(folder: Path) -> list[Path]:
    try:
        found = [entry for entry in sorted(folder.iterdir()) if entry.is_dir()]
    except OSError as error:
        raise ServiceError(
            "{folder}: the folder cannot be read: {cause}", folder=folder, cause=error
        ) from error
    found = [entry for entry in found if not entry.name.startswith((".", "__", "@"))]
    if len(found) > MOST_CLASSES:
        raise ServiceError(
            "{folder}: it has more than the limit of {most} class folders",
            folder=folder,
            most=MOST_CLASSES,
        )
    return found
