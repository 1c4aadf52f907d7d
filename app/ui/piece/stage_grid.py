"""A row for each attempt and a column for each stage."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QVBoxLayout, QWidget

from app.core.results import Attempt, Finding, StageKind
from app.ui import wording
from app.ui.messages import tr
from app.ui.theme import id_font
from app.ui.widgets.labels import ElidedLabel, FlowingLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.picture import PictureView, Viewpoint

# A place in the grid: the attempt's row, and the stage.
Cell = tuple[int, StageKind]

LOWEST_ROW = 42
HEADER_ROOM = 20
SPACING = 3
CAPTION_WIDTH = 132
# Stretching the tones of a black-and-white mask would show nothing new.
_MASKS = (StageKind.THRESHOLDED, StageKind.CLEANED)


class _AttemptCaption(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._name = ElidedLabel(role="caption")
        self._text = ElidedLabel()
        self._text.setFont(id_font(12))
        self._doubt = FlowingLabel(role="caption")
        self.setFixedWidth(CAPTION_WIDTH)
        column = lay_out(QVBoxLayout(self), margins=(0, 0, 2, 0), gap=0)
        for label in (self._name, self._text, self._doubt):
            column.addWidget(label)

    def show_attempt(self, attempt: Attempt) -> None:
        self._name.setText(attempt.name)
        self._text.setText(attempt.reading.text if attempt.reading else "–")
        self._doubt.setText(wording.reason_text(attempt.doubt) if attempt.doubt else tr("Sure"))


class StageGrid(QScrollArea):
    """Zoom and pan are linked: among the strips, and among all the other stages."""

    chosen = Signal(object)  # the `Cell` that was clicked

    def __init__(self) -> None:
        super().__init__()
        self.views: dict[Cell, PictureView] = {}
        self._captions: list[_AttemptCaption] = []
        self._area_viewpoint, self._strip_viewpoint = Viewpoint(self), Viewpoint(self)
        self._contrast = 0.0
        self._rows = 0
        self._marking = PictureView(tr("The marking, straightened"))
        sheet = QWidget()
        self._grid = QGridLayout()
        self._grid.setSpacing(SPACING)
        lay_out(QVBoxLayout(sheet), self._grid, (self._marking, 1), ..., margins=0)
        self._headers = {
            kind: ElidedLabel(wording.stage_text(kind), "caption") for kind in StageKind
        }
        for place, header in enumerate(self._headers.values(), start=1):
            self._grid.addWidget(header, 0, place)
        self.setWidget(sheet)
        self.setWidgetResizable(True)
        sheet.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName(tr("Stages"))

    def show_finding(self, finding: Finding) -> None:
        attempts = finding.attempts
        self._marking.show_pixels(finding.region.pixels if finding.region else None)
        self._marking.viewpoint.reset()
        # Not every reader has every stage, and a stored piece that passed keeps only its strip.
        kinds = {stage.kind for attempt in attempts for stage in attempt.stages}
        for place, (kind, header) in enumerate(self._headers.items(), start=1):
            header.setVisible(kind in kinds)
            self._grid.setColumnStretch(place, int(kind in kinds))
        # Rows are reused, since building widgets would delay the next case.
        while len(self._captions) < len(attempts):
            self._add_row()
        for row, caption in enumerate(self._captions):
            used = row < len(attempts)
            stages = {stage.kind: stage.pixels for stage in attempts[row].stages} if used else {}
            caption.setVisible(used)
            if used:
                caption.show_attempt(attempts[row])
            for kind in StageKind:
                self.views[row, kind].setVisible(used and kind in kinds)
                self.views[row, kind].show_pixels(stages.get(kind))
        self._area_viewpoint.reset()
        self._strip_viewpoint.reset()
        self._rows = len(attempts)
        self._fit_rows()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_rows()

    def filled_cells(self) -> list[Cell]:
        return [cell for cell, view in self.views.items() if view.pixels is not None]

    def mark(self, marked: Cell | None) -> None:
        for cell, view in self.views.items():
            view.set_marked(cell == marked)
        if marked:
            self.ensureWidgetVisible(self.views[marked], 0, 0)

    def set_contrast(self, amount: float) -> None:
        self._contrast = amount
        self._marking.set_contrast(amount)
        for (_, kind), view in self.views.items():
            view.set_contrast(0.0 if kind in _MASKS else amount)

    def _fit_rows(self) -> None:
        """Rows share the height, but grow no taller than square. The marking gets what is left."""
        share = (self.height() - HEADER_ROOM) // max(self._rows, 1) - SPACING
        square = (self.width() - CAPTION_WIDTH) // len(StageKind)
        for cell in (*self._captions, *self.views.values()):
            cell.setFixedHeight(max(LOWEST_ROW, min(share, square)))
        self._marking.setVisible((share - square) * self._rows > 1.5 * square)

    def _add_row(self) -> None:
        row = len(self._captions)
        self._captions.append(_AttemptCaption())
        self._grid.addWidget(self._captions[row], row + 1, 0)
        for place, kind in enumerate(StageKind, start=1):
            viewpoint = self._strip_viewpoint if kind is StageKind.STRIP else self._area_viewpoint
            view = self.views[row, kind] = PictureView(wording.stage_text(kind), viewpoint)
            view.clicked.connect(partial(self._choose, (row, kind)))
            self._grid.addWidget(view, row + 1, place)
        self.set_contrast(self._contrast)

    def _choose(self, cell: Cell) -> None:
        if self.views[cell].pixels is not None:
            self.chosen.emit(cell)
