"""Which window holds which case. It is no history: a row means nothing once it has expired."""

from sqlalchemy import Column, Table

from app.storage.schema.base import AnyText, Id, UtcTime, metadata

leases = Table(
    "leases",
    metadata,
    Column("piece_id", Id, primary_key=True, autoincrement=False),
    Column("token", AnyText, nullable=False),  # one for each open station
    Column("actor", AnyText, nullable=False),
    Column("computer", AnyText, nullable=False),
    Column("expires_at", UtcTime, nullable=False),  # by the database's clock
)
