"""Expected IDs from a query on the plant's database."""

from __future__ import annotations

import threading
import time
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from pathlib import Path

from app.common.messages import Message, message_of
from app.core.id_source import IdSource
from app.services.inputs.answers import Answer, Listed, Marks, marks_of
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support import credentials
from app.services.support.credentials import Credential
from app.services.support.errors import ServiceError
from app.storage.connecting.address import Address
from app.storage.errors import StorageError
from app.storage.line import plant
from app.storage.line.plant_servers import KINDS
from app.storage.schema.base import storable

PARAMETERS = ("file", "stem", "folder", "time", "profile")
MAX_IDS = 200
MAX_QUERY_LENGTH = 20_000
# After a failure, images do not each wait for the timeout.
REST_SECONDS = 10.0

NO_TRACKING = Answer(
    IdSource.QUERY,
    failure=Message("IDs are to come from tracking only, but there is no table and no query"),
)


@dataclass(frozen=True)
class Query:
    database: str  # a SQLite path, or a server's URL without its password
    sql: str

    @classmethod
    def checked(cls, database: str, sql: str) -> Query:
        """Raises ServiceError or StorageError, neither of which quotes a password."""
        if not database.strip():
            raise ServiceError("name the tracking database: a SQLite file or a server's URL")
        address = Address.parse(database.strip(), KINDS)
        if address.has_password:
            raise ServiceError(
                "leave the password out of the URL, which is shared and kept for good; enter it by "
                "itself, or set {variable}",
                variable=Credential.TRACKING_PASSWORD.value,
            )
        if len(sql) > MAX_QUERY_LENGTH:
            raise ServiceError(
                "the query is longer than {most:,} characters", most=MAX_QUERY_LENGTH
            )
        used, offered = plant.parameters_of(sql), ", ".join(f":{name}" for name in PARAMETERS)
        if unknown := used - set(PARAMETERS):
            raise ServiceError(
                "the query uses :{name}; the parameters are {offered}",
                name=min(unknown),
                offered=offered,
            )
        if not used - {"profile"}:
            raise ServiceError(
                "the query would give every image the same answer; use one of {offered}",
                offered=offered,
            )
        return cls(address.location, sql.strip())


def saved_query(station: Station, profile: str) -> Query | None:
    saved = station.setting(_key(profile))
    return Query(**saved) if saved else None


def save_query(station: Station, profile: str, query: Query | None, password: str = "") -> None:
    """None turns it off. The query is shared by all stations; the password stays here."""
    station.require(Permission.CONFIGURE)
    if query:
        query = Query.checked(query.database, query.sql)
        if password:
            credentials.save(Credential.TRACKING_PASSWORD, query.database, password)
    station.change_setting(_key(profile), query and asdict(query))


def try_query(
    station: Station, profile: str, query: Query, path: Path, seen_at: datetime, password: str = ""
) -> tuple[str, ...]:
    station.require(Permission.CONFIGURE)
    tracking = QueryTracking(query, profile, password)
    try:
        return tracking.ask(path, seen_at).ids
    finally:
        tracking.close()


class QueryTracking:
    """Safe to share between threads."""

    def __init__(self, query: Query, profile: str, password: str = "") -> None:
        self.query = query
        self.problem: str | None = None
        self._profile = profile
        self._typed_password = password
        self._database: plant.PlantDatabase | None = None
        self._lock = threading.Lock()
        self._rest_until, self._outage = 0.0, ""
        self._parameters = plant.parameters_of(query.sql)

    @property
    def resting(self) -> bool:
        return time.monotonic() < self._rest_until

    def answer(self, path: Path, seen_at: datetime) -> Answer:
        """Never raises: a failure is an answer of its own kind, and `problem` says why too."""
        if self.resting:
            return Answer(IdSource.QUERY, failure=self._outage)
        try:
            answer = self.ask(path, seen_at)
        except (ServiceError, plant.DataError) as error:  # about this image alone
            failure = message_of(error)
        except StorageError as error:
            failure = self._outage = message_of(error)
            self._rest_until = time.monotonic() + REST_SECONDS
            self.close()  # so that a password entered meanwhile is picked up
        else:
            self.problem = None
            return answer
        self.problem = failure
        return Answer(IdSource.QUERY, failure=failure)

    def ask(self, path: Path, seen_at: datetime) -> Answer:
        given = path.name, path.stem, path.parent.name, seen_at, self._profile
        values = {
            name: storable(value) if isinstance(value, str) else value
            for name, value in zip(PARAMETERS, given, strict=True)
        }
        columns, rows = self._connected().ask(self.query.sql, values, MAX_IDS + 1)
        names = [name.casefold() for name in columns]
        if len(names) != 1 and names.count("id") != 1:
            raise ServiceError("the tracking query must give one column, or one called id")
        if len(rows) > MAX_IDS:
            raise ServiceError(
                "the tracking query gives more than {most} IDs for {name}",
                most=MAX_IDS,
                name=path.name,
            )
        place = names.index("id") if len(names) > 1 else 0
        listed = (Listed(plant.id_text(row[place]), _marks(names, row, place)) for row in rows)
        return Answer(IdSource.QUERY, tuple(row for row in listed if row.id), self._address(path))

    def close(self) -> None:
        with self._lock:
            if self._database:
                self._database.close()
            self._database = None

    def _address(self, path: Path) -> str:
        name = path.stem if self._parameters & {"file", "stem"} == {"stem"} else path.name
        return f"{path.parent.name}/{name}" if "folder" in self._parameters else name

    def _connected(self) -> plant.PlantDatabase:
        with self._lock:
            if self._database is None:
                password = self._typed_password or credentials.recall(
                    Credential.TRACKING_PASSWORD, self.query.database
                )
                self._database = plant.PlantDatabase(
                    Address.parse(self.query.database, KINDS), password
                )
            return self._database


def _marks(names: Sequence[str], row: Sequence[object], id_place: int) -> Marks:
    # A time with a zone is written in UTC, so that it is the same on every station.
    cells = (
        cell.astimezone(UTC) if isinstance(cell, datetime) and cell.tzinfo else cell for cell in row
    )
    return marks_of((names[at], str(cell)) for at, cell in enumerate(cells) if at != id_place)


def _key(profile: str) -> str:
    return f"tracking_query/{profile}"
