import hashlib
import json
import shutil
from dataclasses import asdict, replace

import pytest
from typer.testing import CliRunner

from app import resources
from app.cli.main import cli
from app.core.networks import pretrained
from app.core.networks.line_ends import SHIPPED_FILE
from app.core.networks.model import Weights
from app.core.networks.pretrained import DETECTOR, NAMED, RECOGNISER, WeightsError
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.crops import harvest
from app.services.feeds.watch import Watcher
from app.services.feeds.watch_request import WatchRequest
from app.services.intake import ingest
from app.services.models import activation, training
from app.services.models.history import provenance
from app.services.station import Station
from app.training.shipped import ENDS, LINES, RECIPES
from tests.teaching import import_coils, put_to_work, skip_learning

COIL = resources.load_profile("coil")
OTHER = Weights("PP-OCRv9_rec.onnx", "0" * 64)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A copy of the weights, which the setting points to."""
    for weights in NAMED:
        shutil.copy(pretrained._path(weights), tmp_path)
    monkeypatch.setenv(pretrained.FOLDER_VARIABLE, str(tmp_path))
    return tmp_path


def read(image, *more):
    return CliRunner().invoke(cli, ["read", "--profile", "coil", *more, str(image)])


def test_a_folder_can_hold_the_weights(folder, camera):
    assert "match" in read(camera.coil()).stdout


@pytest.mark.parametrize("weights", NAMED)
@pytest.mark.parametrize("content", [None, b"other weights"])
def test_weights_that_are_missing_or_differ_are_refused(folder, camera, weights, content):
    (folder / weights.file).unlink()
    if content:
        (folder / weights.file).write_bytes(content)
    result = read(camera.coil())
    assert (result.exit_code, result.stdout) == (1, "")
    assert weights.file in result.stderr and pretrained.FOLDER_VARIABLE in result.stderr
    assert content is None or hashlib.sha256(content).hexdigest() in result.stderr


def test_a_file_that_changes_after_the_check_is_not_loaded(folder):
    pretrained.require(NAMED)
    (folder / RECOGNISER.file).write_bytes(pretrained.content(DETECTOR))
    with pytest.raises(WeightsError, match="other weights"):
        pretrained.content(RECOGNISER)


def test_a_feed_passes_nothing_with_a_model_made_with_other_weights(sqlite_station, camera):
    stored, said = [], []
    watcher = Watcher(
        sqlite_station, WatchRequest("coil", camera.folder), stored.append, said.append
    )
    put_to_work(sqlite_station, COIL, lambda model: replace(model, pretrained=(DETECTOR, OTHER)))
    camera.coil()
    watcher.step()
    assert not stored and OTHER.file in "".join(watcher.health().troubles.values())
    activation.roll_back(sqlite_station, COIL)
    watcher.step()
    assert not watcher.health().troubles


def test_cases_can_be_decided_without_the_weights(sqlite_db, camera, tmp_path, monkeypatch):
    with Station.open(sqlite_db) as station:
        ingest(station, COIL, [camera.coil("H512347")])
    monkeypatch.setenv(pretrained.FOLDER_VARIABLE, str(tmp_path))
    with Station.open(sqlite_db) as station:
        assert review.case(station, 1).piece.expected == "H512347"
        review.decide(station, [1], DecisionReason.CLASSIFICATION)
        assert review.waiting_count(station) == 0
        with pytest.raises(WeightsError):
            harvest.catch_up(station)
        monkeypatch.delenv(pretrained.FOLDER_VARIABLE)
        assert harvest.catch_up(station) == 1


def test_a_model_that_names_none_reads_and_what_is_trained_from_it_names_them(
    sqlite_station, sqlite_db, camera, monkeypatch
):
    import_coils(sqlite_station, camera)
    old = put_to_work(sqlite_station, COIL, lambda model: replace(model, pretrained=()))
    assert ingest(sqlite_station, COIL, [camera.coil()]).matches == 1
    skip_learning(monkeypatch)
    trained = training.train(sqlite_station, COIL).model_id
    named = [provenance(sqlite_station, one).pretrained for one in (1, old, trained)]
    assert named == [NAMED, (), NAMED]
    listed = CliRunner().invoke(cli, ["models", "list", "--profile", "coil", "--db", sqlite_db])
    assert listed.stdout.count(RECOGNISER.sha256) == 2 and "seed: 2" in listed.stdout


@pytest.mark.parametrize("name", resources.shipped_models())
def test_a_shipped_model_has_a_card_with_its_hash_and_recipe(name):
    path = resources.resource_path("models", f"{name}.zip")
    card = json.loads(path.with_suffix(".json").read_text())
    assert card["sha256"] == hashlib.sha256(path.read_bytes()).hexdigest()
    assert tuple(Weights(**one) for one in card["pretrained"]) == NAMED
    (recipe,) = (asdict(one) for one in RECIPES if one.name == name)
    assert all(card["recipe"][key] == recipe[key] for key in recipe.keys() - {"floors"})


def test_the_shipped_line_layer_has_a_card_with_its_hash_and_recipe():
    path = resources.resource_path("models", "lines.npz")
    card = json.loads(path.with_suffix(".json").read_text())
    assert card == {"sha256": hashlib.sha256(path.read_bytes()).hexdigest(), "recipe": LINES}
    assert resources.shipped_model(COIL).line_layer == path.read_bytes()


def test_the_shipped_end_network_has_a_card_with_its_hash_and_recipe():
    card = json.loads(SHIPPED_FILE.with_suffix(".json").read_text())
    assert card["sha256"] == hashlib.sha256(SHIPPED_FILE.read_bytes()).hexdigest()
    assert card["recipe"] == ENDS
