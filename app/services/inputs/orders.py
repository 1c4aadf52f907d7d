"""The day's orders: a table with the columns `order` and `side`, reloaded when it changes."""

from __future__ import annotations

import logging
import re
import threading
import time
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from app.common.messages import Message
from app.core.id_format import IdFormat, plain
from app.core.pair.orders import OrderRules
from app.core.profile import Profile, parse_profile
from app.core.reasons import Cause, Reason
from app.core.results import Finding, Verdict
from app.services.inputs.damage import spreadsheet_damage
from app.services.inputs.folder import Signature, signature_of
from app.services.inputs.live_table import PATIENCE_SECONDS
from app.services.inputs.tables import TableRow, read_table
from app.services.support.errors import ServiceError

_SIDE_COLUMNS = ("side", "side_mm", "side mm", "side (mm)", "size", "size_mm")
# 130, 130.5, 130,5, 130 mm and 130 x 130.
_SIDE = re.compile(r"([0-9]{1,4}(?:[.,][0-9]+)?)(?:\s*[x×]\s*\1)?\s*(?:mm)?", re.IGNORECASE)

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Orders:
    sides: dict[str, float]  # in mm
    problems: tuple[str, ...]  # an order with a problem is left out, so its pieces are rejected


def read_orders(path: Path, digits: int) -> Orders:
    """Raises ServiceError."""
    table = read_table(path, required=("order",), optional=_SIDE_COLUMNS)
    if table.rows and not any(map(_written_side, table.rows)):
        raise ServiceError(
            "{path}: no order has a size; add a column called side, in mm", path=path
        )
    sides: dict[str, float] = {}
    problems, withheld = list(table.unread), set()
    for row in table.rows:
        order, side = plain(row["order"]), _SIDE.fullmatch(_written_side(row))
        millimetres = float(side[1].replace(",", ".")) if side else 0
        if not re.fullmatch(f"[0-9A-Z]{{{digits}}}", order):
            damage = spreadsheet_damage(row["order"], IdFormat.parse(f"[0-9]{{{digits}}}"))
            problem = damage or spreadsheet_damage(row["order"])
            problem = problem or Message(
                "the order {order!r} is not {digits} characters long",
                order=row["order"][:40],
                digits=digits,
            )
        elif not millimetres:
            problem = Message(
                "the side of order {order} is not a length in mm, such as 130", order=order
            )
        elif sides.setdefault(order, millimetres) != millimetres:
            problem = Message("order {order} is listed with two sizes", order=order)
        else:
            continue
        problems.append(table.problem(row, problem))
        withheld.add(order)
    return Orders({key: sides[key] for key in sides.keys() - withheld}, tuple(problems))


def with_orders(profile: Profile, table: Path) -> Profile:
    """The table is written into the profile's text, so that a stored verdict cites it."""
    import tomlkit  # slow to import, and seldom needed

    document = tomlkit.parse(profile.source)
    document.setdefault("orders", tomlkit.table())["table"] = str(table.absolute())
    return parse_profile(
        tomlkit.dumps(document),
        Message("profile {name} with the orders {table}", name=profile.name, table=table),
    )


def order_problems(profile: Profile) -> tuple[str, ...]:
    """The faulty rows of the profile's table. Raises ServiceError if it cannot be read at all."""
    rules = profile.settings.orders
    return read_orders(Path(rules.table), rules.digits).problems if rules.table else ()


def checked(finding: Finding, rules: OrderRules) -> Finding:
    """A piece that would pass is rejected unless the orders bear it out."""
    if rules.table is None or finding.rejected or finding.text is None:
        return finding
    try:
        sides = _live(rules.table, rules.digits).current().sides
        reason = rules.objection(finding.text, finding.outline, sides)
    except ServiceError as error:
        reason = Reason.of(Cause.NO_ORDERS, problem=error)
    if reason is None:
        return finding
    return replace(finding, verdict=Verdict.UNREADABLE, reason=reason, lenient=False)


class _LiveOrders:
    """The last good version bridges a rewrite, but no outage: it may be yesterday's list."""

    def __init__(self, path: Path, digits: int) -> None:
        self._path, self._digits = path, digits
        self._lock = threading.Lock()
        self._orders: Orders | None = None
        self._loaded: Signature | None = None
        self._failing_since: float | None = None

    def current(self) -> Orders:
        with self._lock:
            signature = signature_of(self._path)
            if self._orders is None or signature is None or signature != self._loaded:
                try:
                    self._orders, self._loaded = read_orders(self._path, self._digits), signature
                except ServiceError:
                    now = time.monotonic()
                    self._failing_since = self._failing_since or now
                    if self._orders is None or now - self._failing_since >= PATIENCE_SECONDS:
                        raise
                    return self._orders
                for problem in self._orders.problems[:20]:
                    _log.warning("%s", problem)
            self._failing_since = None
            return self._orders


@lru_cache(maxsize=16)
def _live(table: str, digits: int) -> _LiveOrders:
    return _LiveOrders(Path(table), digits)


def _written_side(row: TableRow) -> str:
    return next((row[name] for name in _SIDE_COLUMNS if row[name]), "")
