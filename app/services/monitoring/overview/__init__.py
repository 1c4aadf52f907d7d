"""The figures of a period. Pieces count when the camera saw them, and as they stand now."""

from app.services.monitoring.overview.figures import (
    Bar,
    Overview,
    Tally,
    complete,
    count_bars,
    overview,
)

__all__ = ["Bar", "Overview", "Tally", "complete", "count_bars", "overview"]
