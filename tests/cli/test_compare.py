import json
import shutil

import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from app.services.crops.comparing import material
from tests.crops import write_class_folders

pytestmark = pytest.mark.slow


@pytest.fixture
def folder(tmp_path):
    return write_class_folders(tmp_path / "crops")


def compare(*arguments):
    return CliRunner().invoke(cli, ["compare", *map(str, arguments)], catch_exceptions=False)


def test_every_classifier_is_cross_validated(folder):
    result = compare("--folds", 2, "--json", folder)
    scores = json.loads(result.stdout)
    assert result.exit_code == 0
    assert set(scores) == {"cnn", "classic-cnn", "knn", "svm", "elm", "correlation"}
    assert all((one["crops"], one["folds"]) == (24, 2) for one in scores.values())
    assert all(scores[kind]["accuracy"] > 0.9 for kind in ("cnn", "knn", "svm", "correlation"))


def test_no_crop_is_tried_on_a_classifier_that_learned_it_and_copies_are_told(tmp_path):
    folder = write_class_folders(tmp_path / "crops", "1", each=40)
    (folder / "other").mkdir()
    for number in range(20):
        (folder / "1" / f"{number}.png").rename(folder / "other" / f"{number}.png")
    assert json.loads(compare("--json", "--only", "svm", folder).stdout)["svm"]["accuracy"] < 0.75
    for path in list(folder.glob("*/*0.png")):
        shutil.copy(path, path.with_name(f"copy of {path.name}"))
    result = compare("--json", "--only", "svm", folder)
    assert 0 < json.loads(result.stdout)["svm"]["copies"] <= 8 and "exact copy" in result.stderr


def test_a_damaged_picture_is_named_and_the_rest_is_compared(folder):
    (folder / "4" / "0.png").write_bytes(b"\x89PNG")
    (folder / "4" / "Thumbs.db").write_bytes(b"")
    (folder / "empty").mkdir()
    result = compare("--folds", 2, "--only", "KNN, elm", folder)
    assert result.exit_code == 1 and result.stderr.count("error:") == 1
    assert "0.png: the PNG image is truncated" in result.stderr and "23 crops" in result.stderr
    assert {line.split()[0] for line in result.stdout.splitlines()} == {"classifier", "knn", "elm"}


def test_exported_crops_of_one_piece_share_a_fold(folder):
    for path in list(folder.glob("*/*.png")):
        path.rename(path.with_stem(f"{int(path.stem) % 3:016x}-{path.stem}"))
    assert json.loads(compare("--json", "--only", "knn", folder).stdout)["knn"]["folds"] == 3


def test_a_large_folder_is_sampled(folder, monkeypatch):
    monkeypatch.setattr(material, "MOST_CROPS", 6)
    result = compare("--json", "--only", "knn", folder)
    assert "6 of 24 crops" in result.stderr and json.loads(result.stdout)["knn"]["folds"] == 6


@pytest.mark.parametrize(
    ("name", "message"),
    [("absent", "cannot be read"), ("one/1", "a subfolder of images"), ("one", "two classes")],
)
def test_an_unusable_folder_is_named(tmp_path, name, message):
    write_class_folders(tmp_path / "one", "1")
    result = compare(tmp_path / name)
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr and str(tmp_path / name) in result.stderr


@pytest.mark.parametrize("flags", [("--folds", 1), ("--only", "forest")])
def test_wrong_usage(folder, flags):
    assert compare(*flags, folder).exit_code == 2
