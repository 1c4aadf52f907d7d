"""The plant's query on MySQL, MariaDB, SQL Server and Oracle, whose drivers are optional."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import datetime
from importlib.util import find_spec
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine

from app.storage.errors import StorageError
from app.storage.line import plant_sql

# For each kind of URL: SQLAlchemy's name, the driver, and the extra that installs it.
_DRIVERS = {
    "mysql": ("mysql", "pymysql", "mysql"),
    "mariadb": ("mysql", "pymysql", "mysql"),
    "mssql": ("mssql", "pymssql", "sqlserver"),
    "oracle": ("oracle", "oracledb", "oracle"),
}
KINDS = tuple(_DRIVERS)
MYSQL_FLOAT = 4  # the type's code
TOO_LONG = 1969, 3024  # MariaDB's and MySQL's numbers for a statement that ran out of time
READ_ONLY = 1792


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
    return create_engine(
        url.set(drivername=f"{dialect}+{driver}"),
        connect_args=limits[dialect],
        pool_pre_ping=True,
        hide_parameters=True,
    )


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
        connection.connection.driver_connection.call_timeout = round(1000 * seconds)  # type: ignore[union-attr]
        connection.exec_driver_sql("SET TRANSACTION READ ONLY")
    # These columns seldom have a zone, so the time is the station's own.
    local = {
        name: one.astimezone().replace(tzinfo=None) if isinstance(one, datetime) else one
        for name, one in values.items()
    }
    bind = plant_sql.for_oracle if dialect.name == "oracle" else plant_sql.for_psycopg
    result = connection.exec_driver_sql(*bind(query, local))
    types = [column[1] for column in result.cursor.description]
    return list(result.keys()), types, list(map(tuple, result.fetchmany(limit)))
