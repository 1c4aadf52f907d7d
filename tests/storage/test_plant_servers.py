from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

import pymysql
import pytest

from app.services.inputs.tracking_query import Query, QueryTracking
from app.storage.errors import StorageError
from app.storage.line import plant, plant_sql
from tests.peers.servers import MariaDb


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    with MariaDb(tmp_path_factory.mktemp("mariadb")) as server:
        with pymysql.connect(
            host="127.0.0.1", port=server.port, user="root", autocommit=True
        ) as own:
            for sql in (
                "CREATE DATABASE plant",
                "CREATE TABLE plant.coils (file TEXT, id TEXT, number FLOAT)",
                "INSERT INTO plant.coils VALUES ('50%.png', 'G512345', 1234567)",
                "CREATE TABLE plant.padded (file CHAR(20), id CHAR(12))",
                "INSERT INTO plant.padded VALUES ('50%.png', 'G512345')",
                "CREATE FUNCTION plant.wipe() RETURNS INT BEGIN DELETE FROM coils; RETURN 1; END",
            ):
                own.cursor().execute(sql)

        def answer(sql, kind="mariadb"):
            query = Query.checked(f"{kind}://root@127.0.0.1:{server.port}/plant", sql)
            with closing(QueryTracking(query, "coil")) as tracking:
                return tracking.ask(Path("50%.png"), datetime.now(UTC)).ids

        yield answer


@pytest.mark.parametrize("kind", ["mariadb", "mysql"])
def test_a_query_gives_the_ids(ask, kind):
    sql = "SELECT id FROM coils WHERE file = :file AND id LIKE 'G%' AND :time > '2020';"
    assert ask(sql, kind) == ("G512345",)
    assert ask("SELECT id FROM padded WHERE file = :file", kind) == ("G512345",)


@pytest.mark.parametrize(
    ("sql", "said"),
    [
        ("DELETE FROM coils WHERE file = :file", "may only read"),
        ("SELECT :file INTO OUTFILE 'written'", "may only read"),
        ("SELECT wipe() FROM DUAL WHERE :file <> ''", "may only read"),
        ("SELECT id FROM coils WHERE file = :file AND SLEEP(5) = 0", "took longer"),
        ("SELECT number FROM coils WHERE file = :file", "not an exact whole number"),
    ],
)
def test_it_cannot_write_or_linger_or_guess(ask, sql, said, monkeypatch):
    monkeypatch.setattr(plant, "TIMEOUT_SECONDS", 0.3)
    with pytest.raises(StorageError, match=said):
        ask(sql)
    assert ask("SELECT id FROM coils WHERE file = :file") == ("G512345",)


def test_a_missing_driver_is_named(monkeypatch):
    monkeypatch.setattr("app.storage.line.plant_servers.find_spec", lambda _: None)
    tracking = QueryTracking(Query.checked("mssql://me@127.0.0.1/plant", "SELECT :file"), "coil")
    assert "millmark[sqlserver]" in tracking.answer(Path("a"), datetime.now(UTC)).failure


def test_the_sql_for_servers_that_do_not_run_here():
    assert not plant_sql.only_reads("SELECT :file UPDATE coils SET id = 1")
    assert plant_sql.only_reads("WITH a AS (SELECT 'delete' b) SELECT b FROM a WHERE b = :file")
    assert plant_sql.for_oracle("SELECT ':a' WHERE :file LIKE '%';", {"file": "x"}) == (
        "SELECT ':a' WHERE :p_file LIKE '%'",
        {"p_file": "x"},
    )
