"""The held-out pieces that a model got wrong or was not sure of."""

from __future__ import annotations

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QStackedLayout, QVBoxLayout, QWidget

from app.core.judge.evidence import Trust
from app.services.models.comparison import Comparison, HeldOutPiece
from app.services.models.held_pieces import Exhibit, exhibit
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.labels import ElidedLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.picture import PictureView
from app.ui.widgets.tables import FactTable, cell


class Mistakes(QWidget):
    crops_requested = Signal(str, object)  # a title, and the crops' ids

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._pieces: list[HeldOutPiece] = []
        self._crop_ids: tuple[int, ...] = ()
        self._loading = context.latest(self)
        self.table = FactTable(tr("Pieces that were not matched"), selectable=True)
        self.table.currentCellChanged.connect(self._load)
        self.table.cellDoubleClicked.connect(self._open)
        self.picture = PictureView(tr("The selected piece"))
        self._name = ElidedLabel(role="muted")
        self._listing = QWidget()
        self._open_action = make_action(self._listing, tr("Open its crops"), "Return", self._open)
        self._open_action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        foot = lay_out(QHBoxLayout(), (self._name, 1), KeyButton(self._open_action))
        side = lay_out(QVBoxLayout(), (self.picture, 1), foot)
        lay_out(QHBoxLayout(self._listing), (self.table, 1), (side, 1), margins=0, gap=12)
        self._none = EmptyState(tr("Nothing to look into"), "")
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self._listing)
        self._stack.addWidget(self._none)
        self.setFocusProxy(self.table)

    def show_comparison(self, compared: Comparison) -> None:
        new = compared.candidate
        missed = [trial for trial in new.trials if not trial.right or trial.trust is Trust.NONE]
        false_matches = set(new.false_matches)
        outcomes = dict.fromkeys(new.wrong, tr("Read wrongly"))
        outcomes |= dict.fromkeys(false_matches, tr("False match"))
        missed.sort(key=lambda trial: (trial not in false_matches, trial not in outcomes))
        harmless = tr("Goes to review")
        self._pieces = [compared.pieces[trial.sheet] for trial in missed]
        with QSignalBlocker(self.table):
            self.table.fill(
                [tr("Labelled"), tr("Read"), tr("On the line")],
                [
                    (
                        trial.truth,
                        trial.text or "–",
                        cell(outcomes.get(trial, harmless), worse=trial in outcomes),
                    )
                    for trial in missed
                ],
            )
            self.table.setCurrentCell(0, 0)
        self._none.advice.setText(
            tr("It matched every held-out piece.")
            if new.trials
            else tr("No whole ID was held out.")
        )
        self._stack.setCurrentWidget(self._listing if missed else self._none)
        self._load()

    def _load(self) -> None:
        self._loading.drop()
        self._open_action.setEnabled(False)
        self.picture.show_pixels(None)
        if self._pieces:
            station, piece = self._context.station, self._pieces[self.table.currentRow()]
            self._name.setText(piece.name)
            self._loading.ask(lambda _: exhibit(station, piece.example_id), self._show)

    def _show(self, found: Exhibit) -> None:
        self._crop_ids = found.crop_ids
        self.picture.viewpoint.reset()
        self.picture.show_pixels(found.pixels)
        self._open_action.setEnabled(True)

    def _open(self) -> None:
        if self._open_action.isEnabled():
            self.crops_requested.emit(self._name.text(), self._crop_ids)
