"""Makes the reader for a profile, with its model."""

from __future__ import annotations

from pathlib import Path

from app import resources
from app.core.reader import Reader
from app.services.inputs.orders import with_orders


def open_reader(
    profile: str, db: str | None = None, id_format: str | None = None, orders: Path | None = None
) -> Reader:
    """With the model that is active in `db`, which is left as it is; else the shipped one."""
    if db is None:
        chosen = resources.load_profile(profile)
        model = resources.shipped_model(chosen)
    else:
        from app.services.station import Station  # SQLAlchemy is slow to import

        with Station.open(db, read_only=True) as station:
            chosen = station.profiles.named(profile)
            model = station.readers.active_model(chosen)
    chosen = chosen if orders is None else with_orders(chosen, orders)
    return Reader(chosen if id_format is None else chosen.with_id_format(id_format), model)
