import cv2
import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from benchmarks.plates import plate
from tests.labelled import IDS, write_table


def run(command, db, folder, *more, profile="billet"):
    arguments = ["dataset", command, "--db", db, "--profile", profile, *more, str(folder)]
    return CliRunner().invoke(cli, arguments)


def test_a_piece_that_is_not_aligned_is_reported_without_failing(sqlite_db, camera, tmp_path):
    images = camera.billet(IDS[0]), camera.billet(IDS[1], fault="absent")
    write_table(camera, [(image.name, code) for image, code in zip(images, IDS, strict=False)])

    imported = run("import", sqlite_db, camera.folder)
    exported = run("export", sqlite_db, tmp_path / "out", "--format", "folders")

    assert (imported.exit_code, exported.exit_code) == (0, 0)
    assert imported.stdout.startswith("added: 1, crops: 9, already stored: 0, not aligned: 1")
    assert f"not aligned: {images[1]}" in imported.stderr
    assert len(list((tmp_path / "out" / "3").iterdir())) == 2


def test_unusable_input_exits_1_and_wrong_usage_2(sqlite_db, camera):
    unlabelled = run("import", sqlite_db, camera.folder)
    assert (unlabelled.exit_code, "no labels.csv" in unlabelled.stderr) == (1, True)

    write_table(camera, [(camera.billet(IDS[0]).name, IDS[0]), ("gone.png", IDS[1])])
    partly = run("import", sqlite_db, camera.folder)
    assert (partly.exit_code, partly.stdout[:9]) == (1, "added: 1,")

    assert run("export", sqlite_db, camera.folder, "--format", "voc").exit_code == 2
    assert run("import", sqlite_db, camera.folder, profile="ingot").exit_code == 2


@pytest.mark.parametrize(
    ("names", "listing", "row"),
    [
        ("train/{0}.png", "train_list.txt", "train/{0}.png\t{1}"),
        ("images/{0}.png", "gt.txt", "images/{0}.png {1}"),
        ("{0}.png", "labels.csv", "{0}.png,{1}"),
        ("{1}_{0}.png", None, ""),
        ("lines/{0}_{1}.png", None, ""),
    ],
)
def test_lines_are_imported_as_other_tools_list_them(sqlite_db, tmp_path, names, listing, row):
    folder, rows = tmp_path / "set", ["filename,words"] * (listing == "labels.csv")
    for number, text in enumerate(("KD4071", "RS2958")):
        path = folder / names.format(number, text)
        path.parent.mkdir(parents=True, exist_ok=True)
        cv2.imwrite(str(path), plate((12, 6, text), size=(180, 52)))
        rows.append(row.format(number, text))
    if listing:
        (folder / listing).write_text("\n".join(rows))
    imported = run("import", sqlite_db, folder, profile="any")
    assert (imported.exit_code, imported.stdout[:19]) == (0, "added: 2, crops: 12")


@pytest.mark.parametrize("names", ["1 2 3 4 5 6", "01 02 03 04 05 06", "8 9 10 11 12 13"])
def test_folders_with_class_numbers_store_nothing(sqlite_db, tmp_path, names):
    def imported(folder, names):
        for name, sign in zip(names, "012345", strict=True):
            (folder / name).mkdir(parents=True)
            cv2.imwrite(str(folder / name / "a.png"), plate((3, -5, sign), size=(30, 30)))
        (folder / "labels.txt").write_text("\n".join(names))  # no list of images
        return run("import", sqlite_db, folder, profile="any")

    refused = imported(tmp_path / "numbered", names.split())
    assert (refused.exit_code, refused.stdout) == (1, "")
    assert "name the folders after their characters" in refused.stderr
    assert imported(tmp_path / "named", "012345").stdout.startswith("added: 6, crops: 6")
