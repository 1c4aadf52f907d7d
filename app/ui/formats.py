"""Numbers and times as the user's locale writes them. Times are shown in local time."""

from __future__ import annotations

from datetime import UTC, datetime

from PySide6.QtCore import QDateTime, QLocale

from app.ui.messages import tr


def number(value: int) -> str:
    return QLocale().toString(value)


def percent(share: float, decimals: int = 0) -> str:
    return QLocale().toString(100.0 * share, "f", decimals) + QLocale().percent()


def date_time(moment: datetime) -> str:
    local = QDateTime.fromSecsSinceEpoch(int(moment.timestamp()))
    return QLocale().toString(local, QLocale.FormatType.ShortFormat)


def age(moment: datetime) -> str:
    minutes = int((datetime.now(UTC) - moment).total_seconds() // 60)
    if minutes < 1:
        return tr("now")
    if minutes < 60:
        return tr("{count} min", count=number(minutes))
    if minutes < 48 * 60:
        return tr("{count} h", count=number(minutes // 60))
    days = minutes // (24 * 60)
    return tr("{count} d", count=number(days))
