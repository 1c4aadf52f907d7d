import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from app.services import review
from app.services.station import Station, data_folder
from tests.teaching import put_to_work

MAIN = Path(__file__).parents[2] / "main.py"


def millmark(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


def read_json(*arguments):
    result = millmark("read", "--json", *arguments)
    return result, [json.loads(line) for line in result.stdout.splitlines()]


def test_read_prints_a_line_for_each_piece_and_stores_nothing(camera, user_folders):
    good, _ = camera.coil("G512345"), camera.coil("G512346", painted="G598702")
    result, (match, mismatch) = read_json("--profile", "coil", camera.folder)
    assert result.exit_code == 0
    assert match.items() >= {"file": good.name, "text": "G512345", "reason": None}.items()
    assert (match["verdict"], len(match["box"])) == ("match", 4)
    assert match.keys() >= {"expected", "confidence", "attempt", "ms"}
    assert (mismatch["verdict"], mismatch["expected"]) == ("mismatch", "G512346")
    assert list(user_folders.iterdir()) == []


def test_bad_files_give_errors_and_exit_1_after_the_rest(camera, tmp_path):
    camera.billet(name="b [red].png")
    (camera.folder / "a.png").touch()
    table = tmp_path / "ids.csv"
    table.write_text("file,id\na.png,11111 22\na.png,11111 23\n")
    result, lines = read_json("--profile", "billet", "--expected", table, camera.folder, "gone.png")
    assert result.exit_code == 1
    assert [(line["file"], line["expected"], line["verdict"]) for line in lines] == [
        ("a.png", "11111 22", "error"),
        ("a.png", "11111 23", "error"),
        ("b [red].png", None, "read"),
        ("gone.png", None, "error"),
    ]
    assert "a.png: the file is empty" in result.stderr


def test_an_id_outside_the_format_is_rejected_and_the_run_goes_on(camera):
    result = millmark(
        "read", "--profile", "billet", "--id-format", "[0-9]{5} [0-9]{3}", camera.billet()
    )
    assert result.exit_code == 0
    assert "does not fit the format" in result.stdout


def test_read_uses_the_active_model_and_leaves_the_database_alone(sqlite_db, camera, tmp_path):
    with Station.open(sqlite_db) as station:
        put_to_work(station, station.profiles.named("billet"))  # it takes 3 for 8
    before = Path(sqlite_db).read_bytes()
    _, (line,) = read_json("--profile", "billet", "--db", sqlite_db, camera.billet())
    assert line["text"] == "60781 5812"
    assert Path(sqlite_db).read_bytes() == before
    assert millmark("read", "--profile", "billet", "--db", tmp_path / "no.db", "x").exit_code == 1
    assert sorted(path.name for path in tmp_path.iterdir()) == ["camera", "millmark.db"]


def test_ingest_twice_stores_once(db, camera):
    camera.billet()
    runs = [millmark("ingest", "--db", db, "--profile", "billet", camera.folder) for _ in "12"]
    assert [run.exit_code for run in runs] == [0, 0]
    assert "already stored: 1, new pieces: 0" in runs[1].stdout
    with Station.open(db) as station:
        assert review.piece_count(station) == 1


def test_ingest_defaults_to_the_data_folder_and_names_an_empty_folder(camera):
    result = millmark("ingest", "--profile", "billet", camera.folder)
    assert result.exit_code == 1
    assert "no images" in result.stderr
    assert (data_folder() / "millmark.db").is_file()


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        ("read a.png", 2, "--profile"),
        ("read --profile coil", 2, "PATH"),
        ("read --profile coils a.png", 2, "not a built-in profile"),
        ("read --profile coil --id-format .* a.png", 2, "ID format"),
        ("--db a.db ingest --profile coil a.png", 2, "after the command"),
        ("read --profile coil --expected gone.csv a.png", 1, "gone.csv"),
        ("ingest --db . --profile coil a.png", 1, "a folder"),
    ],
)
def test_mistakes_get_a_message_and_an_exit_code(arguments, code, message):
    result = millmark(*arguments.split())
    assert (result.exit_code, result.stdout) == (code, "")
    assert message in result.stderr


def test_version():
    assert re.fullmatch(r"millmark \d+\.\d+\.\d+\n", millmark("--version").stdout)


@pytest.mark.parametrize("command", ["read", "ingest"])
def test_commands_import_only_what_they_need(command, camera):
    Station.open().close()
    arguments = ["-X", "importtime", MAIN, command, "--profile", "billet", camera.billet()]
    done = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, check=True)
    imported = set(re.findall(r"\| +(\w+)$", done.stderr, re.MULTILINE))
    assert "onnxruntime" in imported
    assert not imported & {"alembic", "PySide6", "tensorflow", "sklearn", "openpyxl", "psycopg"}
    assert ("sqlalchemy" in imported) == (command == "ingest")
