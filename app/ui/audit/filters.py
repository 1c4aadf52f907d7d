"""The filters beside the list of pieces."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QFormLayout, QWidget

from app.core.results import Verdict
from app.services.audit.search import Choices, PieceFilter
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.ui import wording
from app.ui.audit.choice import FilterBox
from app.ui.audit.period import PeriodPicker
from app.ui.audit.wording import cause_names
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel, scrolled
from app.ui.widgets.labels import PlainLabel
from app.ui.wording import shift_text

WIDTH = 272


class FilterPanel(Panel):
    changed = Signal()  # by a person

    def __init__(self, clear: QAction) -> None:
        super().__init__()
        self.period = PeriodPicker(self)
        # By the field of `PieceFilter` that each sets.
        self.choices = {
            "shift": FilterBox(tr("Shift")),
            "profile": FilterBox(tr("Profile")),
            "verdict": FilterBox(tr("Verdict")),
            "cause": FilterBox(tr("Rejected for")),
            "waiting": FilterBox(tr("Waiting")),
            "decision": FilterBox(tr("Decision")),
            "reason": FilterBox(tr("Reason")),
            "disputed": FilterBox(tr("Disputed")),
            "person": FilterBox(tr("Decided by")),
            "model_id": FilterBox(tr("Model")),
            "attempt": FilterBox(tr("Attempt")),
        }
        self.choices["verdict"].offer(
            {verdict: wording.verdict_text(verdict) for verdict in Verdict}
        )
        self.choices["cause"].offer(cause_names())
        for name in ("waiting", "disputed"):
            self.choices[name].offer({True: tr("Yes"), False: tr("No")})
        self.choices["decision"].offer(
            {kind: wording.decision_kind_text(kind) for kind in DecisionKind}
        )
        self.choices["reason"].offer(
            {reason: wording.decision_reason_text(reason) for reason in DecisionReason}
        )
        self.against_reading = QCheckBox(tr("Released against a sure reading"))
        self._form = QFormLayout()
        self._lay_out(clear)
        self._show_times()
        self.period.changed.connect(self._show_times)
        self.period.changed.connect(self.changed)
        self.against_reading.clicked.connect(self.changed)
        for choice in self.choices.values():
            choice.activated.connect(self.changed)

    def narrowed(self, wanted: PieceFilter) -> PieceFilter:
        start, end = self.period.bounds
        values = {name: choice.value for name, choice in self.choices.items()}
        against = self.against_reading.isChecked()
        return replace(wanted, start=start, end=end, against_reading=against, **values)

    def show_filter(self, wanted: PieceFilter) -> None:
        self.period.show_bounds(wanted.start, wanted.end)
        self._show_times()
        self.against_reading.setChecked(wanted.against_reading)
        for name, choice in self.choices.items():
            choice.value = getattr(wanted, name)

    def offer(self, found: Choices) -> None:
        for name, values in (
            ("profile", found.profiles),
            ("person", found.people),
            ("attempt", found.attempts),
        ):
            self.choices[name].offer({value: value for value in values})
        self.choices["shift"].offer({name: shift_text(name) for name in found.shifts})
        models = reversed(found.models.items())
        self.choices["model_id"].offer({number: f"{number} ({name})" for number, name in models})

    def _lay_out(self, clear: QAction) -> None:
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setVerticalSpacing(8)
        self._form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        period = self.period
        for field in (period.choice, period.since, period.until, *self.choices.values()):
            label = PlainLabel(field.accessibleName(), "muted")
            label.setBuddy(field)
            self._form.addRow(label, field)
        self._form.addRow(self.against_reading)
        fields = QWidget()
        fields.setLayout(self._form)
        self.setFixedWidth(WIDTH)
        self.column.addWidget(PlainLabel(tr("Filters"), "heading"))
        self.column.addWidget(scrolled(fields), 1)
        self.column.addWidget(KeyButton(clear))

    def _show_times(self) -> None:
        for field in (self.period.since, self.period.until):
            self._form.setRowVisible(field, self.period.by_hand)
