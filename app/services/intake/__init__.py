"""Reads image files and stores their pieces."""

from app.services.intake.ingesting import BATCH_FILES, IngestCounts, ingest
from app.services.intake.storing import Stored, commit, hold, store_verdict

__all__ = ["BATCH_FILES", "IngestCounts", "Stored", "commit", "hold", "ingest", "store_verdict"]
