"""The real drivers of SQL Server and Oracle, against stand-ins for their servers."""

from contextlib import ExitStack, closing
from datetime import UTC, datetime
from pathlib import Path
from unittest.mock import MagicMock

import oracledb
import pytest
from oracledb.errors import _Error
from sqlalchemy import exc

from app.services.inputs.tracking_query import Query, QueryTracking
from app.storage.line import plant, plant_servers
from tests.peers.stand_ins import OracleListener, SqlServer

BY_FILE = "SELECT id FROM coils WHERE image = :file"


@pytest.fixture
def server():
    with SqlServer() as started:
        yield started


@pytest.fixture
def tracking():
    with ExitStack() as opened:
        yield lambda url, sql=BY_FILE: opened.enter_context(
            closing(QueryTracking(Query.checked(url, sql), "coil", "s3cret"))
        )


def answer_of(tracking, name="a.png"):
    return tracking.answer(Path(name), datetime.now(UTC))


def url_of(server):
    return f"mssql://reader@127.0.0.1:{server.port}/plant"


def test_sql_server_gets_the_query_as_it_was_written(server, tracking):
    sql = "SELECT id FROM coils WHERE n % 2 = 0 AND grade = '5%' AND id LIKE '%s' AND image = :file"
    server.answer = "G512345   "
    assert answer_of(tracking(url_of(server), sql), "it's 50%(file)s.png").ids == ("G512345",)
    assert server.asked == [sql.replace(":file", "N'it''s 50%(file)s.png'")]


def test_a_query_that_the_driver_cannot_fill_in_is_a_failure(server, tracking):
    answer = answer_of(tracking(url_of(server), f"{BY_FILE} AND id LIKE '%(a)s'"))
    assert "the tracking query failed" in answer.failure and not server.asked


@pytest.mark.parametrize(
    ("number", "said", "of_one_image"),
    [
        (245, "Conversion failed when converting the nvarchar value 'a.png' to int.", True),
        (8134, "Divide by zero error encountered.", True),
        (208, "Invalid object name 'coils'.", False),
        (229, "The SELECT permission was denied.", False),
    ],
)
def test_an_unfit_name_on_sql_server_fails_no_other_image(
    server, tracking, number, said, of_one_image
):
    asking, server.answer = tracking(url_of(server)), (number, said)
    failure = answer_of(asking).failure
    server.answer = "G512345"
    assert answer_of(asking, "7").ids == (("G512345",) if of_one_image else ())
    assert failure.endswith(f"the tracking query failed: {said}")


def test_rows_before_an_error_are_no_answer(server, tracking):
    server.before_error, server.answer = "G512345", (245, "Conversion failed.")
    asking = tracking(url_of(server))
    answer = answer_of(asking)
    assert (answer.ids, "Conversion failed" in answer.failure, asking.resting) == ((), True, False)


def test_a_silent_sql_server_is_cut_off(server, tracking, monkeypatch):
    monkeypatch.setattr(plant, "TIMEOUT_SECONDS", 1)
    assert "took longer" in answer_of(tracking(url_of(server))).failure


@pytest.mark.parametrize(
    ("path", "known", "asked"),
    [
        ("/MES", "SID=MES", ["SID=MES"]),
        ("/mes.plant", "SERVICE_NAME=mes.plant", ["SID=mes.plant", "SERVICE_NAME=mes.plant"]),
        ("/?service_name=mes", "SERVICE_NAME=mes", ["SERVICE_NAME=mes"]),
    ],
)
def test_oracles_name_is_a_sid_or_else_a_service(tracking, path, known, asked):
    with OracleListener(known) as listener:
        failure = answer_of(tracking(f"oracle://reader@127.0.0.1:{listener.port}{path}")).failure
    assert listener.asked == asked and "ORA-1017" in failure


def test_a_name_that_oracle_does_not_know_is_given(tracking):
    with OracleListener() as listener:
        failure = answer_of(tracking(f"oracle://reader@127.0.0.1:{listener.port}/typo")).failure
    assert 'Service "typo" is not registered' in failure


def test_oracle_is_given_text_as_char():
    """No stand-in gets as far as a query, so this shows only what the driver is asked to do."""
    connection = MagicMock()
    connection.dialect.name, connection.dialect.loaded_dbapi = "oracle", oracledb
    plant_servers.run(connection, BY_FILE, {"file": "a.png"}, 1, 5)
    handler, cursor = connection.connection.driver_connection.inputtypehandler, MagicMock()
    assert handler(cursor, datetime.now(), 1) is None
    assert handler(cursor, "a.png", 1) is cursor.var.return_value
    cursor.var.assert_called_once_with(oracledb.DB_TYPE_CHAR, arraysize=1)


@pytest.mark.parametrize(
    ("code", "message", "said", "resting"),
    [
        (1722, "ORA-01722: invalid number", "invalid number", False),
        (1843, "ORA-01843: not a valid month", "not a valid month", False),
        (942, "ORA-00942: table or view does not exist", "does not exist", True),
        (0, "DPY-4024: call timeout of 5000 ms exceeded", "took longer", True),
    ],
)
def test_oracles_errors_are_told_apart(tracking, monkeypatch, code, message, said, resting):
    def refuse(_engine):
        error = _Error(message, code=code)
        raise exc.DBAPIError.instance(None, None, error.exc_type(error), oracledb.Error)

    monkeypatch.setattr("sqlalchemy.Engine.connect", refuse)
    asking = tracking("oracle://reader@127.0.0.1/mes")
    assert (said in answer_of(asking).failure, asking.resting) == (True, resting)
