"""The Settings page for shifts and spot checks."""

from __future__ import annotations

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDoubleSpinBox, QHBoxLayout, QVBoxLayout, QWidget

from app.common.tasks import Task
from app.services.monitoring import spot_checks
from app.services.station import shifts
from app.services.station.roles import Permission
from app.services.station.shifts import Shift
from app.services.support.errors import ServiceError
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.overview.shift_form import ShiftForm
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

WIDTH = 780

Plan = tuple[tuple[Shift, ...], float]  # and the share of matches to check


class QualityPage(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._saved: Plan | None = None
        self.shifts = ShiftForm()
        self.share = QDoubleSpinBox(decimals=1, maximum=100, suffix=" %", singleStep=0.5)
        self.share.setSpecialValueText(tr("Off"))
        self.share.setAccessibleName(tr("Share of matches to check"))
        self.save = make_action(self, tr("Save"), "Ctrl+S", self._save)
        self.state = PlainLabel(role="muted", wrap=True)
        self._lay_out()
        self.shifts.changed.connect(self._note_edit)
        self.share.valueChanged.connect(self._note_edit)
        context.data_changed.connect(self._update)
        self._update()

    @property
    def chosen(self) -> Plan:
        return self.shifts.chosen, round(self.share.value() / 100, 3)

    def showEvent(self, _event: QShowEvent) -> None:
        self._context.workers.start(self, self._read, self._show_unless_edited)

    def _lay_out(self) -> None:
        about_shifts = tr(
            "Each shift lasts until the next one starts, by the clock on the wall. A change "
            "applies to the whole history. This takes the engineer or administrator role."
        )
        about_checks = tr(
            "A random share of the matches goes to a person, who types the ID without seeing the "
            "expected one. 300 clean checks show that under 1% of matches are false. This takes "
            "the quality or administrator role."
        )
        share, foot = QHBoxLayout(), QHBoxLayout()
        lay_out(share, PlainLabel(self.share.accessibleName()), self.share, ...)
        lay_out(foot, KeyButton(self.save, primary=True), (self.state, 1))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 8, 0, 0)
        column.addWidget(PlainLabel(tr("Shifts"), "heading"))
        column.addWidget(PlainLabel(about_shifts, "muted", wrap=True))
        column.addWidget(self.shifts)
        column.addSpacing(14)
        column.addWidget(PlainLabel(tr("Spot checks"), "heading"))
        column.addWidget(PlainLabel(about_checks, "muted", wrap=True))
        column.addLayout(share)
        column.addSpacing(14)
        column.addLayout(foot)
        column.addStretch()
        self.setMaximumWidth(WIDTH)

    def _read(self, _task: Task) -> Plan:
        station = self._context.station
        return shifts.current_rota(station).shifts, round(spot_checks.share(station), 3)

    def _show_unless_edited(self, plan: Plan) -> None:
        if self._saved in (None, self.chosen):
            self._show(plan)

    def _show(self, plan: Plan, state: str = "") -> None:
        self._saved = plan
        self.shifts.show_shifts(plan[0])
        self.share.setValue(100 * plan[1])
        self._note_edit()
        self.state.setText(state)

    def _note_edit(self) -> None:
        self._update()
        self.state.setText(tr("Not saved yet.") if self.save.isEnabled() else "")

    def _update(self) -> None:
        station, loaded = self._context.station, self._saved is not None
        self.shifts.setEnabled(loaded and station.may(Permission.CONFIGURE))
        self.share.setEnabled(loaded and station.may(Permission.AUDIT))
        self.save.setEnabled(loaded and self._saved != self.chosen)

    def _save(self) -> None:
        station, (rota, share), saved = self._context.station, self.chosen, self._saved

        def store(task: Task) -> Plan:
            if saved and rota != saved[0]:
                shifts.save_shifts(station, rota)
            if saved and share != saved[1]:
                spot_checks.change_share(station, share)
            return self._read(task)

        self._context.workers.start(self, store, self._confirm, on_error=self._refuse)

    def _confirm(self, plan: Plan) -> None:
        self._show(plan, tr("Saved for every station."))
        self._context.data_changed.emit()

    def _refuse(self, error: Exception) -> None:
        if isinstance(error, ServiceError):
            self.state.setText(tr("Not saved: {cause}.", cause=error))
        else:
            self._context.show_error(error)
