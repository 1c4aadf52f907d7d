"""A profile with its model goes into one file, and comes out of it alike or not at all."""

import hashlib
import io
import json
import pickle
import zipfile
from dataclasses import replace

import numpy as np
import onnx
import pytest

from app.core.networks import vetting
from app.core.networks.line_ends import EndNetwork
from app.core.networks.model import Floors, pack, unpack
from app.services import review
from app.services.audit.verify import verify
from app.services.intake import ingest
from app.services.models import activation, comparison, moving, naming, quick
from app.services.models.history import history
from app.services.profiles import versions
from app.services.station import Station
from app.services.support.errors import ServiceError
from tests.conftest import Camera
from tests.labelled import take_in, write_table

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    """A file, the pictures to try, and their verdicts where the model was trained."""
    folder = tmp_path_factory.mktemp("plant")
    camera, codes = Camera(folder / "camera"), [f"H5{12345 + 7919 * at}" for at in range(8)]
    with Station.open(folder / "first.db") as station:
        versions.add(station, "exit", station.profiles.named("coil"), "[A-Z][1-9ABC][0-9]{5}")
        profile = station.profiles.named("exit")
        write_table(camera, [(camera.coil(code).name, code) for code in codes])
        take_in(station, camera.folder, "exit")
        model_id = quick.train(station, profile).model_id
        activation.activate(station, profile, model_id, "for the test")
        naming.name_model(station, profile, model_id, "Year H", "=eight coils")
        moving.export_profile(station, profile, path := folder / "exit.millmark")
        tried = [
            camera.coil("H598702"),
            camera.coil("H598703", painted="H598708"),
            camera.coil("G598704", fault="glare"),
        ]
        return path, tried, verdicts(station, tried)


def verdicts(station, pictures):
    first = review.piece_count(station)
    ingest(station, "exit", pictures)
    found = [review.case(station, first + at).finding for at in range(1, len(pictures) + 1)]
    return [(one.verdict, one.text, one.reading and one.reading.confidence) for one in found]


def test_it_gives_the_same_verdicts_elsewhere_but_only_once_it_is_activated(
    exported, station, camera
):
    path, tried, before = exported
    imported = moving.import_profile(station, path)
    profile = station.profiles.named("exit")
    known = history(station, profile)
    assert known.active_id == known.shipped_id != imported.model_id
    assert (known.models[0].name, known.models[0].note) == ("Year H", "=eight coils")
    assert verdicts(station, [camera.coil("H511111")])[0][0] == "unreadable"
    comparison.compare(station, profile, imported.model_id)
    activation.activate(station, profile, imported.model_id, "as at the first line")
    assert verdicts(station, tried) == before and before[0][0] == "match"
    assert verify(station).intact


def test_another_profile_of_that_name_is_left_alone(exported, sqlite_station):
    own = versions.add(sqlite_station, "exit", sqlite_station.profiles.named("coil"), "[0-9]{7}")
    with pytest.raises(ServiceError, match="under a new name"):
        moving.import_profile(sqlite_station, exported[0])
    assert moving.import_profile(sqlite_station, exported[0], "exit 2").profile == "exit 2"
    assert sqlite_station.profiles.named("exit").source == own.source


def with_model(change):
    def spoil(members):
        members["model.zip"] = pack(change(unpack(members["model.zip"])))
        contents = json.loads(members["contents.json"])
        contents["sha256"]["model.zip"] = hashlib.sha256(members["model.zip"]).hexdigest()
        members["contents.json"] = json.dumps(contents).encode()

    return spoil


def pickled(model):
    np.savez(file := io.BytesIO(), change=np.array([pickle], object)[:0])
    return replace(model, line_layer=file.getvalue())


def with_ends(change):
    def spoil(model):
        np.savez(file := io.BytesIO(), *change(EndNetwork().weights))
        return replace(model, line_ends=file.getvalue())

    return with_model(spoil)


def with_a_loop(model):
    network = onnx.load_model_from_string(model.onnx)
    network.graph.node.append(onnx.helper.make_node("Loop", [], []))
    return replace(model, onnx=network.SerializeToString())


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda members: members.pop("contents.json"), "is no exported profile"),
        (lambda members: members.update({"setup.py": b""}), "it holds setup.py"),
        (lambda members: members.update({"profile.toml": b"name = 'x'"}), "was changed after"),
        (
            lambda members: members.update({"contents.json": b'{"version": 2, "sha256": {}}'}),
            "a newer Millmark",
        ),
        (
            lambda members: members.update({"model.zip": bytes(6_000_000)}),
            "unpacks to more than 5 MB",
        ),
        (with_model(pickled), "not a plain NumPy array"),
        (with_ends(lambda weights: weights[2:]), "the model is damaged"),
        (with_ends(lambda weights: [array * np.nan for array in weights]), "not all numbers"),
        (with_model(with_a_loop), "more than weights"),
        (with_model(lambda model: replace(model, onnx=model.onnx[:999])), "the model is damaged"),
        (
            with_model(lambda model: replace(model, classes=model.classes[1:])),
            "does not fit its classes",
        ),
        (with_model(lambda model: replace(model, floors=Floors(np.nan, 1, 1))), "not all numbers"),
    ],
)
def test_a_spoiled_file_is_refused_with_its_cause(
    exported, sqlite_station, tmp_path, monkeypatch, spoil, cause
):
    monkeypatch.setattr(vetting, "LARGEST_UNPACKED", 5_000_000)
    with zipfile.ZipFile(exported[0]) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    spoil(members)
    with zipfile.ZipFile(path := tmp_path / "bad.millmark", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    with pytest.raises(ServiceError, match=f"bad.millmark: .*{cause}"):
        moving.import_profile(sqlite_station, path)
    assert "exit" not in sqlite_station.profiles.names()


def test_a_file_that_is_cut_short_or_too_large_is_refused(
    exported, sqlite_station, tmp_path, monkeypatch
):
    (path := tmp_path / "half.millmark").write_bytes(exported[0].read_bytes()[:50_000])
    with pytest.raises(ServiceError, match="it is damaged"):
        moving.import_profile(sqlite_station, path)
    monkeypatch.setattr(moving, "LARGEST_FILE", 49_999)
    with pytest.raises(ServiceError, match="larger than"):
        moving.import_profile(sqlite_station, path)
