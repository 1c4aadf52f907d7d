"""Chooses what Overview shows: the period, its division and the profile."""

from __future__ import annotations

from datetime import UTC, date, datetime, timedelta
from functools import partial

from PySide6.QtCore import QDate, QLocale, Signal
from PySide6.QtWidgets import QComboBox, QDateEdit, QHBoxLayout, QWidget

from app.services.audit.search import FIRST_DAY, LAST_DAY
from app.services.monitoring.overview.periods import Grouping, Length, Period
from app.services.station.shifts import Rota
from app.ui.actions import make_action
from app.ui.audit.choice import FilterBox
from app.ui.messages import tr
from app.ui.overview.wording import clock_text
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import ElidedLabel, PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.wording import shift_text


class PeriodBar(QWidget):
    """A period that holds the present moves on with the clock."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._rota = Rota()
        self._live = True
        self.period = Period.around(datetime.now(UTC), Length.WEEK, self._rota)
        self.lengths = self._choice(
            tr("Period"),
            {
                Length.SHIFT: tr("Shift"),
                Length.DAY: tr("Day"),
                Length.WEEK: tr("7 days"),
                Length.MONTH: tr("Month"),
                Length.YEAR: tr("Year"),
                Length.CHOSEN: tr("Chosen days"),
            },
        )
        self.groupings = self._choice(
            tr("Each bar"),
            {
                Grouping.HOUR: tr("By hour"),
                Grouping.SHIFT: tr("By shift"),
                Grouping.DAY: tr("By day"),
            },
        )
        self.profiles = FilterBox(tr("Profile"), tr("All profiles"))
        self.first, self.last = _day_field(tr("First day")), _day_field(tr("Last day"))
        self._shift = ElidedLabel(role="heading")
        earlier, later = partial(self._step, -1), partial(self._step, 1)
        self._earlier = make_action(self, tr("Earlier"), "Alt+Left", earlier, repeats=True)
        self._later = make_action(self, tr("Later"), "Alt+Right", later, repeats=True)
        self._now = make_action(self, tr("Now"), "N", lambda: self.go_to(datetime.now(UTC)))
        for length, text, key in (
            (Length.SHIFT, tr("Show a shift"), "S"),
            (Length.DAY, tr("Show a day"), "D"),
            (Length.WEEK, tr("Show 7 days"), "W"),
            (Length.MONTH, tr("Show a month"), "M"),
            (Length.YEAR, tr("Show a year"), "Y"),
        ):
            make_action(self, text, key, partial(self._change_length, length))
        self._lay_out()
        self._show(self.period, regroup=True)

        self.lengths.activated.connect(
            lambda: self._change_length(Length(self.lengths.currentData()))
        )
        self.first.dateChanged.connect(lambda: self._take_days(self.first))
        self.last.dateChanged.connect(lambda: self._take_days(self.last))
        self.groupings.activated.connect(self.changed)
        self.profiles.activated.connect(self.changed)

    @property
    def grouping(self) -> Grouping:
        return Grouping(self.groupings.currentData())

    def go_to(self, moment: datetime) -> None:
        length = self.period.length
        chosen = length is Length.CHOSEN
        self._choose(Period.around(moment, Length.WEEK if chosen else length, self._rota))

    def follow(self, rota: Rota | None = None) -> None:
        """Keep up with the clock, and with a change of the shifts."""
        self._rota = rota or self._rota
        period = self._of_length(self.period.length)
        if period != self.period:
            self._choose(period)
        else:
            self._name_shift()

    def _choice(self, name: str, texts: dict[str, str]) -> QComboBox:
        box = QComboBox()
        box.setAccessibleName(name)
        for value, text in texts.items():
            box.addItem(text, str(value))
        return box

    def _lay_out(self) -> None:
        self.row = lay_out(QHBoxLayout(self), margins=0)
        for widget in (self.lengths, self.first, PlainLabel("–"), self.last):
            self.row.addWidget(widget)
        for action in (self._earlier, self._later, self._now):
            self.row.addWidget(KeyButton(action, flat=True))
        lay_out(self.row, (self._shift, 1), self.groupings, self.profiles)

    def _of_length(self, length: Length) -> Period:
        if length is Length.CHOSEN:
            first, last = map(self._rota.day_of, (self.period.start, self.period.last_moment))
            return Period(self._rota.moment(first), self._rota.moment(last + timedelta(days=1)))
        moment = datetime.now(UTC) if self._live else self.period.last_moment
        return Period.around(moment, length, self._rota)

    def _change_length(self, length: Length) -> None:
        self._choose(self._of_length(length))

    def _step(self, direction: int) -> None:
        period = self.period.step(direction, self._rota)
        if FIRST_DAY <= period.start.date() <= period.end.date() <= LAST_DAY:
            self._choose(period)

    def _take_days(self, edited: QDateEdit) -> None:
        first, last = _day_in(self.first), _day_in(self.last)
        if first > last:
            first = last = _day_in(edited)
        end = self._rota.moment(last + timedelta(days=1))
        self._choose(Period(self._rota.moment(first), end))

    def _choose(self, period: Period) -> None:
        self._show(period, regroup=period.natural_grouping is not self.period.natural_grouping)
        self.changed.emit()

    def _show(self, period: Period, *, regroup: bool) -> None:
        self.period, self._live = period, period.start <= datetime.now(UTC) < period.end
        self.lengths.setCurrentIndex(self.lengths.findData(period.length.value))
        if regroup:
            self.groupings.setCurrentIndex(self.groupings.findData(period.natural_grouping.value))
        for field, moment in ((self.first, period.start), (self.last, period.last_moment)):
            day = self._rota.day_of(moment)
            field.blockSignals(True)
            field.setDate(QDate(day.year, day.month, day.day))
            field.blockSignals(False)
        self._name_shift()

    def _name_shift(self) -> None:
        start, end = self.period.start, self.period.end
        name = f"{shift_text(self._rota.name_at(start))}, {clock_text(start)}–{clock_text(end)}"
        self._shift.setText(name if self.period.length is Length.SHIFT else "")


def _day_field(name: str) -> QDateEdit:
    field = QDateEdit()
    field.setCalendarPopup(True)
    field.setAccessibleName(name)
    field.setKeyboardTracking(False)  # a half-typed date would move the other field
    field.setDateRange(*(QDate(day.year, day.month, day.day) for day in (FIRST_DAY, LAST_DAY)))
    pattern = QLocale().dateFormat(QLocale.FormatType.ShortFormat)
    field.setDisplayFormat(pattern if "yyyy" in pattern else pattern.replace("yy", "yyyy"))
    return field


def _day_in(field: QDateEdit) -> date:
    shown = field.date()
    return date(shown.year(), shown.month(), shown.day())
