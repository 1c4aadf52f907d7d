"""Images and models, each stored once under the SHA-256 of its bytes."""

from sqlalchemy import Column, LargeBinary, Table

from app.storage.schema.base import AnyText, metadata

blobs = Table(
    "blobs",
    metadata,
    Column("hash", AnyText, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)
