"""Models and labelled pieces for tests that are about what happens around training."""

from dataclasses import replace

import cv2

from app import resources
from app.core.networks.model import pack
from app.services.crops.dataset.importing import import_folder
from app.services.models import trust
from app.services.profiles import versions
from app.storage import catalogue
from app.training import launcher
from benchmarks.plates import plate

# Each has a 3, which `confusing` takes for an 8.
LABELLED = [f"G{1 + at}3{4517 + 613 * at}" for at in range(8)]


def labelled_folder(camera, codes=LABELLED):
    rows = "".join(
        f"{camera.coil(code, name=f'labelled/{code}.png').name},{code}\n" for code in codes
    )
    (camera.folder / "labelled" / "labels.csv").write_text("file,id\n" + rows)
    return camera.folder / "labelled"


def import_coils(station, camera, codes=LABELLED):
    report = import_folder(station, station.profiles.named("coil"), labelled_folder(camera, codes))
    assert report.added == len(codes)


def import_plates(station, folder):
    """A plant whose format allows four to seven digits, and whose IDs all have six."""
    versions.add(station, "plates", resources.load_profile("any"), "[0-9]{4,7}")
    codes = [f"{234517 + 70613 * at}" for at in range(10)]
    for at, code in enumerate(codes):
        cv2.imwrite(str(folder / f"{code}.png"), plate((110 + 3 * at, 100 + 2 * at, code)))
    (folder / "labels.csv").write_text("file,id\n" + "".join(f"{c}.png,{c}\n" for c in codes))
    profile = station.profiles.named("plates")
    assert import_folder(station, profile, folder).added == len(codes)
    return profile


def confusing(model, one="3", other="8"):
    """The same network, which now takes each of two classes for the other."""
    swap = {one: other, other: one}
    return replace(model, classes=tuple(swap.get(name, name) for name in model.classes))


def put_to_work(station, profile, change=confusing):
    """Activates an altered copy of the shipped model, with no questions asked."""
    model = change(resources.shipped_model(profile))
    with station.database.write() as connection:
        model_id = catalogue.add_model(
            connection, station.user, profile.name, pack(model), model.classes
        )
        catalogue.activate(connection, station.user, profile.name, model_id)
    return model_id


def skip_learning(monkeypatch, change=lambda model: model):
    """Training returns its starting model at once, after `change`. Gives the list of its jobs."""
    jobs = []

    def train(job, task):
        jobs.append(job)
        task.report(1, 1, launcher.StepResult(0.3, 0.9, 0.0))
        return launcher.Trained([change(job.start)] * len(job.parts), 1, {"python": "3"})

    monkeypatch.setattr(launcher, "train", train)
    monkeypatch.setattr(trust, "COPIES", 10)
    return jobs


def learned_by(job):
    return {sheet.text for part in job.parts for sheet in part}
