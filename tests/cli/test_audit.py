import csv
import io
from pathlib import Path

import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from app.services import review
from app.services.cases.decisions import DecisionReason
from tests.recording import START, alter, record_pieces


@pytest.fixture
def audit(sqlite_station, sqlite_db, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    record_pieces(sqlite_station, "G500001", {"expected": "G500002", "read": "G500008"})
    review.decide(sqlite_station, [2], DecisionReason.WRONG_ID)

    def run(command, *arguments, db=sqlite_db):
        line = ["audit", command, "--db", db, *map(str, arguments)]
        return CliRunner().invoke(cli, line, catch_exceptions=False)

    return run


def listed(result):
    rows = csv.DictReader(io.StringIO(result.stdout))
    return [(row["file"], row["expected"], row["text"], row["verdict"]) for row in rows]


def test_csv_goes_to_standard_output_and_the_head_beside_it(audit):
    result = audit("export", "--format", "csv")
    due = [("0.png", "G500001", "G500001", "match"), ("1.png", "G500002", "G500008", "mismatch")]
    assert (result.exit_code, listed(result)) == (0, due)
    assert audit("verify").stdout.splitlines() == ["intact", result.stderr.splitlines()[-1]]
    day = START.astimezone().date()
    assert listed(audit("export", "--reason", "Wrong ID", "--from", day, "--to", day)) == due[1:]
    assert listed(audit("export", "--from", "0001-01-01", "--to", "9999-12-31")) == due
    assert listed(audit("export", "--waiting")) == []


def test_the_format_follows_the_name_and_a_name_is_made_when_none_is_given(audit):
    for arguments in (
        ("export", "--out", "a.XLSX"),
        ("export", "--format", "pdf"),
        ("evidence", 2),
    ):
        assert audit(*arguments).exit_code == 0
    assert Path("a.XLSX").read_bytes()[:2] == b"PK"
    assert [path.read_bytes()[:4] for path in Path().glob("piece*.pdf")] == [b"%PDF"] * 2


def test_verify_exits_1_and_names_the_record(audit, sqlite_station):
    alter(sqlite_station, "UPDATE decisions SET reason = 'lighting'")
    result = audit("verify")
    assert (result.exit_code, "row 1 of decisions was edited" in result.stdout) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "code", "said"),
    [
        (("export", "--format", "doc"), 2, "csv, xlsx, pdf"),
        (("export", "--verdict", "fine"), 2, "mismatch"),
        (("export", "--from", "2025-02-02", "--to", "2025-02-01"), 2, "before --from"),
        (("export", "--shift", "Dusk"), 1, "no shift Dusk"),
        (("export", "--out", "no/such/a.csv"), 1, "cannot be written"),
        (("export", "--out", "millmark.db"), 1, "this is a database"),
        (("evidence", 3), 1, "no piece 3"),
        (("verify", "--head", "7:abc"), 2, "not a chain head"),
    ],
)
def test_a_mistake_gets_a_message(audit, arguments, code, said):
    result = audit(*arguments)
    assert (result.exit_code, result.stdout) == (code, "")
    assert said in result.stderr


def test_a_mistyped_database_is_neither_created_nor_called_intact(audit):
    result = audit("verify", db="typo.db")
    assert (result.exit_code, result.stdout, Path("typo.db").exists()) == (1, "", False)
