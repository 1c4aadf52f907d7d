"""A comparison in figures, each with what it means on the line."""

from __future__ import annotations

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QTableWidgetItem, QWidget

from app.services.models.comparison import Comparison
from app.ui import formats
from app.ui.labelling.wording import class_name
from app.ui.messages import tr
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.tables import FactTable, cell, share_of

MEANING_COLUMN = 3
NARROWEST_WITH_MEANINGS = 850


class Results(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.summary = FactTable(tr("Results on the held-out pieces"))
        self.classes = FactTable(tr("Results by class"))
        lay_out(QHBoxLayout(self), (self.summary, 2), (self.classes, 1), margins=0)
        self.classes.setMinimumWidth(270)

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._fit_meanings()

    def _fit_meanings(self) -> None:
        """Squeezed to a word a line, they would push the figures out of sight."""
        self.summary.setColumnHidden(MEANING_COLUMN, self.width() < NARROWEST_WITH_MEANINGS)

    def show_comparison(self, compared: Comparison) -> None:
        name = tr("Model {number}")
        models = [
            name.format(number=model_id) for model_id in (compared.rival_id, compared.model_id)
        ]
        self.summary.fill(["", *models, tr("What it means")], self._summary(compared))
        self._fit_meanings()
        self.classes.fill(
            [tr("Class"), tr("Crops"), *models],
            [
                (
                    class_name(result.label),
                    formats.number(result.crops),
                    formats.percent(result.rival_right / result.crops),
                    cell(
                        formats.percent(result.candidate_right / result.crops),
                        worse=result.candidate_right < result.rival_right,
                    ),
                )
                for result in compared.classes
            ],
        )

    def _summary(self, compared: Comparison) -> list[list[str | QTableWidgetItem]]:
        old, new = compared.rival, compared.candidate
        pieces = len(new.trials)

        def successes(before: int, after: int, total: int) -> list[str | QTableWidgetItem]:
            return [share_of(before, total), cell(share_of(after, total), worse=after < before)]

        def failures(before: int, after: int) -> list[str | QTableWidgetItem]:
            if not pieces:
                return ["–", "–"]
            return [formats.number(before), cell(formats.number(after), worse=after > before)]

        return [
            [
                tr("Matched"),
                *successes(old.matched, new.matched, pieces),
                tr("Pass without an operator when the right ID is expected."),
            ],
            [
                tr("False matches"),
                *failures(len(old.false_matches), len(new.false_matches)),
                tr("Would pass under an ID that is one character off. Should be none."),
            ],
            [
                tr("Read", "pieces"),
                *successes(old.read, new.read, pieces),
                tr("Read surely and rightly with no expected ID to lean on."),
            ],
            [
                tr("Read wrongly", "pieces"),
                *failures(len(old.wrong), len(new.wrong)),
                tr("Sure of a text that differs from the label."),
            ],
            [
                tr("Crops right"),
                *successes(old.crops_right, new.crops_right, new.crops),
                tr("Single characters given the class of their label."),
            ],
        ]
