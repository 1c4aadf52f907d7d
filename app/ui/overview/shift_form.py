"""A row for each shift: its name, its start, and the end that follows from the next."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import time

from PySide6.QtCore import QLocale, QTime, Signal
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLineEdit, QTimeEdit, QVBoxLayout, QWidget

from app.services.station.shifts import LONGEST_NAME, MOST_SHIFTS, Shift
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.wording import shift_text


class ShiftForm(QWidget):
    """Every row exists from the start, so that the tab order holds; unused ones are hidden."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._count = 0
        self._stored: dict[str, str] = {}  # by the name shown, which may be a translation
        self.names = [QLineEdit(maxLength=LONGEST_NAME) for _ in range(MOST_SHIFTS)]
        self.starts = [QTimeEdit() for _ in range(MOST_SHIFTS)]
        self._ends = [PlainLabel(role="muted") for _ in range(MOST_SHIFTS)]
        self._add = make_action(self, tr("Add a shift"), "Ctrl+N", self._add_one)
        self._remove = make_action(self, tr("Remove the last"), "Ctrl+D", self._remove_one)
        column, grid, buttons = QVBoxLayout(self), QGridLayout(), QHBoxLayout()
        column.setContentsMargins(0, 0, 0, 0)
        lay_out(column, grid, buttons)
        grid.setColumnStretch(3, 1)
        for place, title in enumerate((tr("Name"), tr("Starts"), tr("Ends"))):
            grid.addWidget(PlainLabel(title), 0, place)
        for row, (name, start, end) in enumerate(self._rows(), 1):
            name.setAccessibleName(tr("Name of shift {number}", number=row))
            start.setAccessibleName(tr("Start of shift {number}", number=row))
            name.setFixedWidth(240)
            start.setWrapping(True)
            name.textChanged.connect(self._update)
            start.timeChanged.connect(self._update)
            for place, widget in enumerate((name, start, end)):
                grid.addWidget(widget, row, place)
        lay_out(buttons, KeyButton(self._add), KeyButton(self._remove), ...)
        self._update()

    @property
    def chosen(self) -> tuple[Shift, ...]:
        return tuple(
            Shift(
                self._stored.get(name.text(), name.text()),
                time(start.time().hour(), start.time().minute()),
            )
            for name, start, _ in self._rows()[: self._count]
        )

    def show_shifts(self, shifts: Sequence[Shift]) -> None:
        self._count = len(shifts)
        self._stored = {shift_text(shift.name): shift.name for shift in shifts}
        for shift, name, start in zip(shifts, self.names, self.starts, strict=False):
            name.setText(shift_text(shift.name))
            start.setTime(QTime(shift.start.hour, shift.start.minute))
        self._update()

    def _rows(self) -> list[tuple[QLineEdit, QTimeEdit, PlainLabel]]:
        return list(zip(self.names, self.starts, self._ends, strict=True))

    def _add_one(self) -> None:
        self.show_shifts([*self.chosen, Shift("", time.min)])
        self.names[self._count - 1].setFocus()

    def _remove_one(self) -> None:
        self.show_shifts(self.chosen[:-1])

    def _update(self) -> None:
        starts = [shift.start for shift in self.chosen]
        for at, row in enumerate(self._rows()):
            for widget in row:
                widget.setVisible(at < self._count)
        for start, label in zip(starts, self._ends, strict=False):
            end = min(
                (other_start for other_start in starts if other_start > start), default=min(starts)
            )
            clock = QTime(end.hour, end.minute)
            label.setText(QLocale().toString(clock, QLocale.FormatType.ShortFormat))
        self._add.setEnabled(self._count < MOST_SHIFTS)
        self._remove.setEnabled(self._count > 1)
        self.changed.emit()
