"""Periods, waits and warnings in the user's language."""

from __future__ import annotations

from datetime import date, datetime, timedelta

from PySide6.QtCore import QDate, QDateTime, QLocale

from app.services.audit.search import PieceFilter
from app.services.monitoring.alerts import ADVICE, Advice, Alert, Sign
from app.services.station.shifts import ShiftPeriod
from app.ui import formats
from app.ui.messages import message_text, tr
from app.ui.wording import shift_text


def day_text(day: date, pattern: str = "ddd d MMM yyyy") -> str:
    return QLocale().toString(QDate(day.year, day.month, day.day), pattern)


def clock_text(moment: datetime) -> str:
    local = QDateTime.fromSecsSinceEpoch(int(moment.timestamp()))
    return QLocale().toString(local.time(), QLocale.FormatType.ShortFormat)


def shift_period_text(shift_period: ShiftPeriod, *, whole_day: bool = False) -> str:
    hours = "" if whole_day else f"{clock_text(shift_period.start)}–{clock_text(shift_period.end)}"
    shift = shift_text(shift_period.shift or "")
    return ", ".join(filter(None, (day_text(shift_period.day), shift, hours)))


def duration_text(length: timedelta) -> str:
    seconds = length.total_seconds()
    if seconds < 60:
        size, wording = 1, tr("{count} s")
    elif seconds < 3600:
        size, wording = 60, tr("{count} min")
    else:
        size, wording = 3600, tr("{count} h")
    return wording.format(count=QLocale().toString(round(seconds / size, 1), "g", 7))


def band_text(least: timedelta | None, under: timedelta | None) -> str:
    if least is None:
        wording = tr("Under {under}")
    elif under is None:
        wording = tr("{least} or more")
    else:
        wording = tr("{least} to {under}")
    return wording.format(
        least=least and duration_text(least), under=under and duration_text(under)
    )


def advice_text(advice: Advice) -> str:
    hold = tr("Hold and check this piece")
    return hold if advice is Advice.PIECE else message_text(ADVICE[advice])


def sign_text(alert: Alert) -> str:
    wording = {
        Sign.RUN: tr("{count} of the last {among} pieces were rejected"),
        Sign.CONTRAST: tr("Print contrast fell from {usual} to {now}, over {count} pieces"),
        Sign.CONFIDENCE: tr("Confidence fell from {usual} to {now}, over {count} pieces"),
        Sign.SPOT_CHECK: tr("It passed, but a spot check read another ID"),
    }[alert.sign]
    found = alert.evidence
    if found.frames:
        wording = tr(
            "In {count} of the last {among} frames, half or more of the pieces were rejected"
        )
    return wording.format(
        count=formats.number(len(found.piece_ids)),
        among=formats.number(found.among),
        usual=formats.percent(found.usual),
        now=formats.percent(found.now),
    )


def place_text(alert: Alert) -> str:
    return f"{alert.profile}, {formats.date_time(alert.seen_at)}"


def evidence_of(alert: Alert) -> PieceFilter:
    return PieceFilter(piece_ids=alert.evidence.piece_ids, title=sign_text(alert))
