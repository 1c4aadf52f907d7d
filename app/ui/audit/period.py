"""Chooses the period of a search."""

from __future__ import annotations

from datetime import UTC, date, datetime, timedelta

from PySide6.QtCore import QDate, QDateTime, QLocale, QObject, Signal
from PySide6.QtWidgets import QDateTimeEdit

from app.services.audit.search import FIRST_DAY, LAST_DAY, whole_days
from app.ui.audit.choice import FilterBox
from app.ui.messages import tr

Bounds = tuple[datetime | None, datetime | None]

_MINUTE = timedelta(minutes=1)
_CHOSEN = "chosen"


class PeriodPicker(QObject):
    """A list of usual periods, and two times that show only when they are chosen by hand."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._given: Bounds = None, None
        self.choice = FilterBox(tr("Period"))
        # The first and the last day, counted back from today.
        self.choice.offer(
            {
                (0, 0): tr("Today"),
                (1, 1): tr("Yesterday"),
                (6, 0): tr("Last 7 days"),
                (29, 0): tr("Last 30 days"),
                (364, 0): tr("Last 365 days"),
                _CHOSEN: tr("From and to"),
            }
        )
        self.since, self.until = _time_field(tr("From")), _time_field(tr("To"))
        self.choice.activated.connect(self._take_choice)
        self.since.dateTimeChanged.connect(self._take_since)
        self.until.dateTimeChanged.connect(self._take_until)

    @property
    def by_hand(self) -> bool:
        return bool(self.choice.value == _CHOSEN)

    @property
    def bounds(self) -> Bounds:
        if self.by_hand:
            return self._given
        if self.choice.value is None:
            return None, None
        return whole_days(*(date.today() - timedelta(days=back) for back in self.choice.value))

    def show_bounds(self, start: datetime | None, end: datetime | None) -> None:
        """They are kept exactly, though the fields show whole minutes."""
        self._given = start, end
        self.choice.value = _CHOSEN if start or end else None
        for field, moment, otherwise in (
            (self.since, start, self.since.minimumDateTime()),
            (self.until, end and end - timedelta(seconds=1), self.until.maximumDateTime()),
        ):
            field.blockSignals(True)
            minute = moment and int(moment.timestamp()) // 60 * 60
            field.setDateTime(QDateTime.fromSecsSinceEpoch(minute) if minute else otherwise)
            field.blockSignals(False)

    def _take_choice(self) -> None:
        if not self.by_hand:
            self._given = self.bounds
        elif any(self._given):
            self.show_bounds(*self._given)
        else:
            self.show_bounds(*whole_days(date.today() - timedelta(days=6), date.today()))
        self.changed.emit()

    def _take_since(self) -> None:
        self._given = _moment(self.since), self._given[1]
        self.changed.emit()

    def _take_until(self) -> None:
        self._given = self._given[0], _moment(self.until) + _MINUTE
        self.changed.emit()


def _time_field(name: str) -> QDateTimeEdit:
    field = QDateTimeEdit()
    field.setAccessibleName(name)
    field.setCalendarPopup(True)
    field.setDateRange(*(QDate(day.year, day.month, day.day) for day in (FIRST_DAY, LAST_DAY)))
    day = QLocale().dateFormat(QLocale.FormatType.ShortFormat)
    field.setDisplayFormat(f"{day if 'yyyy' in day else day.replace('yy', 'yyyy')} HH:mm")
    return field


def _moment(field: QDateTimeEdit) -> datetime:
    return datetime.fromtimestamp(field.dateTime().toSecsSinceEpoch() // 60 * 60, UTC)
