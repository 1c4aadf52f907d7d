from typer.testing import CliRunner

from app.cli.main import cli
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
