import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from app.services.profiles import versions
from app.services.station import Station

FORMAT = r"\d{4} [0-9]{3}"


def run(db, *arguments):
    return CliRunner().invoke(cli, [*map(str, arguments), "--db", db], catch_exceptions=False)


def add(db, name, *arguments, id_format=FORMAT):
    return run(db, "profiles", "add", name, "--id-format", id_format, *arguments)


def test_other_commands_find_an_added_profile(db, camera):
    assert add(db, "saw 3", "--from", "billet").exit_code == 0
    image = camera.billet("4471 208", name="a.png")
    table = camera.folder / "labels.csv"
    table.write_text("file,id\na.png,4471 208\n")
    named = "--profile", "saw 3"
    read = run(db, "read", *named, "--expected", table, "--json", image)
    assert json.loads(read.stdout)["verdict"] == "match"
    assert "matches: 1" in run(db, "ingest", *named, "--expected", table, image).stdout
    assert run(db, "dataset", "import", *named, camera.folder).exit_code == 0
    with Station.open(db) as station:
        assert versions.history(station, "saw 3").current.note == "made from billet"
        assert station.profiles.named("billet").format.pattern != FORMAT


def test_the_source_is_any_unless_another_is_named(sqlite_db, camera):
    assert add(sqlite_db, "mine").exit_code == 0
    read = run(sqlite_db, "read", "--profile", "mine", "--json", camera.billet("4471 208"))
    assert json.loads(read.stdout)["text"] == "4471 208"
    with Station.open(sqlite_db) as station:
        assert station.profiles.named("mine").settings.locator.kind == "text"


def test_a_stored_profile_or_a_file_can_be_the_source(sqlite_db, tmp_path):
    add(sqlite_db, "first", "--from", "ring")
    assert add(sqlite_db, "second", "--from", "first", id_format="[A-Z]{4}").exit_code == 0
    with Station.open(sqlite_db) as station:
        versions.export_file(station.profiles.named("second").source, tmp_path / "mine.toml")
    assert add(sqlite_db, "third", "--from", tmp_path / "mine.toml").exit_code == 0
    with Station.open(sqlite_db) as station:
        made = [station.profiles.named(name) for name in ("second", "third")]
    assert [one.format.pattern for one in made] == ["[A-Z]{4}", FORMAT]
    assert {one.settings.locator.kind for one in made} == {"ring"}


@pytest.mark.parametrize(
    ("name", "source", "code", "cause"),
    [
        ("mine", "mine", 1, "already a profile called mine"),
        ("MINE", "coil", 1, "already a profile called mine"),
        ("coil", "coil", 1, "already a profile called coil"),
        ('a"\nb', "coil", 2, "name: write up to 64"),
        ("", "coil", 2, "name: write up to 64"),
        ("other", "nothing", 2, "nothing: not a built-in profile"),
    ],
)
def test_a_refusal_says_why_and_changes_nothing(sqlite_db, name, source, code, cause):
    add(sqlite_db, "mine", "--from", "billet")
    with Station.open(sqlite_db) as station:
        before = {one: versions.history(station, one) for one in station.profiles.names()}
        refused = add(sqlite_db, name, "--from", source, id_format="[A-Z]{9}")
        assert (refused.exit_code, cause in refused.stderr) == (code, True)
        assert {one: versions.history(station, one) for one in station.profiles.names()} == before


def test_a_bad_format_creates_no_database(sqlite_db):
    refused = add(sqlite_db, "mine", "--from", "coil", id_format="[0-9]+")
    assert (refused.exit_code, "cannot use '+'" in refused.stderr) == (2, True)
    assert not Path(sqlite_db).exists()
