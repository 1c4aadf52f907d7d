"""Early warnings. They are looked for after pieces are stored, so they never hold up ingest."""

from app.services.monitoring.alerts.raised import (
    ADVICE,
    Alert,
    acknowledge,
    in_period,
    unacknowledged,
)
from app.services.monitoring.alerts.search import raise_alert, scan, scanning
from app.services.monitoring.alerts.signs import Advice, Sign

__all__ = [
    "ADVICE",
    "Advice",
    "Alert",
    "Sign",
    "acknowledge",
    "in_period",
    "raise_alert",
    "scan",
    "scanning",
    "unacknowledged",
]
