"""Numbers and times as the user's locale writes them. Times are shown in local time."""

from __future__ import annotations

from datetime import UTC, datetime

from PySide6.QtCore import QCoreApplication, QDateTime, QLocale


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
        return QCoreApplication.translate("Formats", "now")
    if minutes < 60:
        return QCoreApplication.translate("Formats", "{count} min").format(count=number(minutes))
    if minutes < 48 * 60:
        return QCoreApplication.translate("Formats", "{count} h").format(
            count=number(minutes // 60)
        )
    days = minutes // (24 * 60)
    return QCoreApplication.translate("Formats", "{count} d").format(count=number(days))
