import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from tests.teaching import confusing, import_coils, skip_learning


@pytest.fixture
def millmark(sqlite_db):
    def run(*arguments):
        given = [*map(str, arguments), "--db", sqlite_db, "--profile", "coil"]
        return CliRunner().invoke(cli, given, catch_exceptions=False)

    return run


def test_train_activates_only_when_asked(millmark, sqlite_station, camera, monkeypatch):
    import_coils(sqlite_station, camera)
    jobs = skip_learning(monkeypatch)
    assert millmark("train", "--seed", 5, "--steps", 9).exit_code == 0
    assert (jobs[0].seed, jobs[0].steps) == (5, 9)
    assert "*   1" in millmark("models", "list").stdout

    result = millmark("train", "--activate")
    assert (result.exit_code, result.stdout.splitlines()[-1]) == (0, "model 3 is active")
    assert millmark("models", "rollback").stdout == "model 1 is active\n"


def test_an_objection_exits_1_until_a_reason_is_given(
    millmark, sqlite_station, camera, monkeypatch
):
    import_coils(sqlite_station, camera)
    skip_learning(monkeypatch, confusing)
    result = millmark("train", "--activate")
    assert result.exit_code == 1
    assert "false match: G" in result.stdout
    assert "was not activated" in result.stderr
    assert millmark("models", "activate", 2).exit_code == 1
    assert millmark("models", "activate", 2, "--reason", "trial").exit_code == 0
    assert "*   2" in millmark("models", "list").stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["train"], "too little data"),
        (["models", "activate", 99], "has no model 99"),
        (["models", "compare", 10**30], "has no model"),
        (["models", "rollback"], "nothing to roll back"),
    ],
)
def test_what_cannot_be_done_is_explained(millmark, arguments, cause):
    result = millmark(*arguments)
    assert result.exit_code == 1
    assert cause in result.stderr
