"""The plant's query on MySQL, MariaDB, SQL Server and Oracle, whose drivers are optional."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import datetime
from functools import partial
from importlib.util import find_spec
from typing import Any

from sqlalchemy import URL, Connection, Dialect, Engine, create_engine, event

from app.storage.errors import StorageError
from app.storage.line import plant_sql

# For each kind of URL: SQLAlchemy's name, the driver, and the extra that installs it.
_DRIVERS = {
    "mysql": ("mysql", "pymysql", "mysql"),
    "mariadb": ("mysql", "pymysql", "mysql"),
    "mssql": ("mssql", "pymssql", "sqlserver"),
    "oracle": ("oracle", "oracledb", "oracle"),
}
_BINDERS = {
    "mysql": plant_sql.for_psycopg,
    "mssql": plant_sql.for_pymssql,
    "oracle": plant_sql.for_oracle,
}
KINDS = tuple(_DRIVERS)
MYSQL_FLOAT = 4  # the type's code
_UNKNOWN_SID = "DPY-6003"


def engine_for(url: URL, seconds: float) -> Engine:
    dialect, driver, extra = _DRIVERS[url.get_backend_name()]
    if find_spec(driver) is None:
        raise StorageError(
            'this database needs a driver: pip install "millmark[{extra}]"', extra=extra
        )
    whole = max(1, round(seconds))
    limits: dict[str, dict[str, Any]] = {
        "mysql": {"connect_timeout": whole, "read_timeout": whole + 2, "write_timeout": whole},
        "mssql": {"login_timeout": whole, "timeout": whole},
        "oracle": {"tcp_connect_timeout": seconds},
    }
    engine = create_engine(
        url.set(drivername=f"{dialect}+{driver}"),
        connect_args=limits[dialect],
        pool_pre_ping=True,
        hide_parameters=True,
    )
    if dialect == "oracle" and url.database:
        event.listen(engine, "do_connect", partial(_connect_to_oracle, url))
    return engine


def run(
    connection: Connection, query: str, values: Mapping[str, Any], limit: int, seconds: float
) -> tuple[list[str], list[object], list[tuple[Any, ...]]]:
    """Gives the columns' names and types, and the rows. The caller never commits."""
    dialect = connection.dialect
    if dialect.name == "mysql":
        mariadb = getattr(dialect, "is_mariadb", False)
        time = (
            f"max_statement_time = {seconds}"
            if mariadb
            else f"max_execution_time = {round(1000 * seconds)}"
        )
        connection.exec_driver_sql(f"SET SESSION {time}, sql_select_limit = {limit:d}")
        connection.exec_driver_sql("START TRANSACTION READ ONLY")
    elif dialect.name == "oracle":
        oracle: Any = connection.connection.driver_connection
        oracle.call_timeout = round(1000 * seconds)
        oracle.inputtypehandler = partial(_text_as_char, dialect.loaded_dbapi)
        connection.exec_driver_sql("SET TRANSACTION READ ONLY")
    # These columns seldom have a zone, so the time is the station's own.
    local = {
        name: value.astimezone().replace(tzinfo=None) if isinstance(value, datetime) else value
        for name, value in values.items()
    }
    result = connection.exec_driver_sql(*_BINDERS[dialect.name](query, local))
    types = [column[1] for column in result.cursor.description]
    return list(result.keys()), types, list(map(tuple, result.fetchmany(limit)))


def _connect_to_oracle(
    url: URL, dialect: Dialect, _record: object, _arguments: object, options: dict[str, Any]
) -> Any:
    """SQLAlchemy takes the URL's name for a SID, though it is more often a service."""
    driver = dialect.loaded_dbapi
    try:
        return driver.connect(**options)
    except driver.Error as error:
        if _UNKNOWN_SID not in str(error):
            raise
    service = driver.makedsn(url.host, url.port or 1521, service_name=url.database)
    return driver.connect(**options | {"dsn": service})


def _text_as_char(driver: Any, cursor: Any, value: object, count: int) -> Any:
    """Oracle ignores a CHAR column's padding only if the other side is CHAR too."""
    return cursor.var(driver.DB_TYPE_CHAR, arraysize=count) if isinstance(value, str) else None
