"""Gives each case to one station at a time. A station that stops asking loses its cases."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import timedelta

from sqlalchemy import Connection

from app.services.station import Station, this_computer
from app.services.station.roles import Permission
from app.storage.line import leases

LENGTH = timedelta(seconds=30)
RENEWED_AFTER = timedelta(seconds=10)
# The next case is reserved only if this many are free, so that nobody idles while a case waits.
PLENTY = 5
# Of a longer run the rest is unleased. Deciding it is still all or none.
MOST_HELD = 1000


@dataclass(frozen=True)
class Holder:
    user: str
    computer: str


@dataclass(frozen=True)
class Holdings:
    mine: frozenset[int] = frozenset()
    elsewhere: Mapping[int, Holder] = field(default_factory=dict)
    gone: frozenset[int] = frozenset()  # asked about, but no longer waiting

    def available(self, piece_id: int) -> bool:
        return piece_id not in self.elsewhere and piece_id not in self.gone


def hold(
    station: Station,
    shown: Sequence[int],
    upcoming: Sequence[int] = (),
    *,
    take_over: bool = False,
) -> Holdings:
    """Lease the free ones of `shown`, reserve one of `upcoming`, and give up all others.

    Call it every few seconds: it writes only to change or to renew. Someone who may not decide
    holds nothing, but learns who does. `take_over` takes `shown` from other stations too.
    """
    if take_over:
        station.require(Permission.DECIDE)
    shown = shown[:MOST_HELD]
    with station.database.read() as connection:
        holdings, settled = _plan(connection, station, shown, upcoming, take_over)
    if settled:
        return holdings
    with station.database.write() as connection:
        holdings, _ = _plan(connection, station, shown, upcoming, take_over)
        lease = {
            "token": station.database.token,
            "actor": station.user,
            "computer": this_computer(),
            "expires_at": leases.now(connection) + LENGTH,
        }
        leases.replace(connection, holdings.mine, lease)
    return holdings


def release(station: Station) -> None:
    hold(station, ())


def _plan(
    connection: Connection,
    station: Station,
    shown: Sequence[int],
    upcoming: Sequence[int],
    take_over: bool,
) -> tuple[Holdings, bool]:
    """What the station should hold, and whether the database says so already."""
    running = leases.running(connection)
    own = [lease for lease in running if lease["token"] == station.database.token]
    elsewhere = {
        lease["piece_id"]: Holder(lease["actor"], lease["computer"])
        for lease in running
        if lease["token"] != station.database.token
        and not (take_over and lease["piece_id"] in shown)
    }
    asked = {*shown, *upcoming}
    waiting = leases.still_waiting(connection, asked)
    free = waiting - elsewhere.keys() if station.may(Permission.DECIDE) else set()
    mine = free.intersection(shown)
    spare = [piece_id for piece_id in upcoming if piece_id in free and piece_id not in mine]
    if len(spare) >= PLENTY:
        mine.add(spare[0])
    stale = leases.now(connection) + LENGTH - RENEWED_AFTER
    settled = mine == {lease["piece_id"] for lease in own} and all(
        lease["expires_at"] > stale and lease["actor"] == station.user for lease in own
    )
    return Holdings(frozenset(mine), elsewhere, frozenset(asked - waiting)), settled
