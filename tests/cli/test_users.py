import pytest
from sqlalchemy import select
from typer.testing import CliRunner

from app.cli.main import cli
from app.services.people.signing_in import sign_in
from app.services.station import Station, system_user
from app.storage.schema.events import events
from tests.staff import PASSWORD, quick_hashes  # noqa: F401

pytestmark = pytest.mark.usefixtures("quick_hashes")


def run(db, *arguments, typed=""):
    return CliRunner().invoke(
        cli, ["users", *arguments, "--db", db], input=typed, catch_exceptions=False
    )


def test_users_are_administered_under_the_system_users_name(db):
    for arguments in (
        ("add", "administrator-1", "--role", "Administrator"),
        ("sign-in", "on"),
        ("add", "operator-1", "--role", "quality,operator", "--temporary"),
        ("add", "operator-2", "--role", "operator"),
        ("roles", "operator-2", "--role", "engineer", "--role", "quality"),
        ("disable", "operator-2"),
    ):
        assert run(db, *arguments, typed=f"{PASSWORD}\n").exit_code == 0
    listed = run(db, "list")
    assert listed.stdout.splitlines() == [
        "administrator-1\tadministrator\tactive",
        "operator-1\toperator,quality\ttemporary password",
        "operator-2\tengineer,quality\tdisabled",
    ]
    assert listed.stderr == "sign-in is on\n"
    run(db, "enable", "operator-2")
    run(db, "reset", "operator-2", typed=" second secret \r\n")
    with Station.open(db) as station:
        with station.database.read() as connection:
            assert list(connection.scalars(select(events.c.actor))) == [system_user()] * 8
        assert sign_in(station, "operator-2", " second secret ").user
    run(db, "sign-in", "off")
    assert run(db, "list").stderr == "sign-in is off\n"


@pytest.mark.parametrize(
    ("arguments", "typed", "code", "cause"),
    [
        (("add", "operator-1", "--role", "boss"), PASSWORD, 2, "operator, engineer, quality"),
        (("add", "operator-1", "--role", "operator"), "", 1, "8 to 256 characters"),
        (("reset", "operator-9"), PASSWORD, 1, "no user called operator-9"),
        (("sign-in", "on"), "", 1, "add an administrator"),
        (("list",), "", 1, "no such database"),
    ],
)
def test_a_refusal_names_its_cause(sqlite_db, arguments, typed, code, cause):
    result = run(sqlite_db, *arguments, typed=typed)
    assert (result.exit_code, cause in result.stderr) == (code, True)
