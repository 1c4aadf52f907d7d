from typer.testing import CliRunner

from app.cli.main import cli
from app.services import intake, review
from app.services.station import Station
from tests.ageing import Clocks, let_days_pass


def database(*arguments):
    return CliRunner().invoke(cli, ["database", *map(str, arguments)], catch_exceptions=False)


def test_a_backup_brings_back_what_pruning_removed(sqlite_db, camera, tmp_path, monkeypatch):
    with Station.open(sqlite_db) as station:
        intake.ingest(station, "billet", [camera.billet()])
    let_days_pass(monkeypatch, 31)
    assert "pieces: 1" in database("backup", "--db", sqlite_db, tmp_path / "b.db").stdout
    assert database("prune", "--db", sqlite_db).exit_code == 2
    prune = "prune", "--db", sqlite_db, "--older-than", 30
    assert "images would be removed: 1" in database(*prune, "--dry-run").stdout
    assert "images removed: 1" in database(*prune).stdout
    assert "kept as" in database("restore", "--db", sqlite_db, tmp_path / "b.db").stdout
    with Station.open(sqlite_db) as station:
        assert review.case(station, 1).original is not None


def test_prune_says_when_it_doubts_the_clock(sqlite_station, sqlite_db, camera, monkeypatch):
    intake.ingest(sqlite_station, "billet", [camera.billet()])
    Clocks(monkeypatch).set(3650)
    prune = "prune", "--db", sqlite_db, "--older-than", 30
    doubting = database(*prune)
    assert (doubting.exit_code, "images removed: 0" in doubting.stdout) == (0, True)
    assert "a clock was changed" in doubting.stderr and "--trust-clock" in doubting.stderr
    trusting = database(*prune, "--trust-clock")
    assert ("images removed: 1" in trusting.stdout, trusting.stderr) == (True, "")


def test_copy_names_its_target_without_the_password(
    sqlite_station, sqlite_db, postgresql_server, postgresql_db, user_folders
):
    sqlite_station.change_setting("shifts", 3)
    first, second = (database("copy", "--db", sqlite_db, postgresql_db) for _ in range(2))
    assert (first.exit_code, second.exit_code) == (0, 1)
    (log,) = user_folders.rglob("commands.log")
    for said in (first.stdout, second.stderr, log.read_text()):
        assert "127.0.0.1" in said and postgresql_server.password not in said


def test_a_mistyped_database_is_not_created(tmp_path):
    for arguments in (("backup", tmp_path / "b.db"), ("prune", "--older-than", 30)):
        result = database(*arguments, "--db", tmp_path / "typo.db")
        assert (result.exit_code, "no such database" in result.stderr) == (1, True)
    assert not list(tmp_path.iterdir())
