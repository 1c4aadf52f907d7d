"""The few stages of the attempt that came nearest, with the one that failed marked."""

from __future__ import annotations

from functools import partial

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from app.core.geometry import Pixels
from app.core.results import Finding, StageKind
from app.services.cases.explaining import failing_stage, nearest_attempt
from app.ui import wording
from app.ui.messages import message_text, tr
from app.ui.piece.stage_grid import Cell
from app.ui.widgets.labels import ElidedLabel, FlowingLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.picture import PictureView

# Each place shows the first of its stages that the attempt has.
_PLACES = (
    (StageKind.REGION,),
    (StageKind.THRESHOLDED, StageKind.FILTERED),
    (StageKind.BOXES,),
    (StageKind.STRIP,),
)
_LOW = 170
_MARGIN = 0.25  # round the boxes, as a share of their extent


class StageStrip(QWidget):
    chosen = Signal(object)  # the `Cell` that was clicked

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Stages"))
        self.views = [PictureView(wording.stage_text(kinds[0])) for kinds in _PLACES]
        self.titles = [ElidedLabel(role="caption") for _ in _PLACES]
        self.sentence = FlowingLabel()
        self.sentence.setFixedHeight(2 * self.fontMetrics().height())
        self._cells: list[Cell | None] = [None] * len(_PLACES)
        self._telling = StageKind.BOXES
        self.setMinimumHeight(70)
        grid = QGridLayout()
        grid.setSpacing(2)
        for at, (title, view) in enumerate(zip(self.titles, self.views, strict=True)):
            row, column = divmod(at, 2)
            grid.addWidget(title, 2 * row, column)
            grid.addWidget(view, 2 * row + 1, column)
            view.clicked.connect(partial(self._choose, at))
        lay_out(QVBoxLayout(self), self.sentence, (grid, 1), margins=2, gap=2)

    def show_finding(self, finding: Finding) -> None:
        row, failed = nearest_attempt(finding), failing_stage(finding)
        stages = {} if row is None else {it.kind: it.pixels for it in finding.attempts[row].stages}
        kinds = [next((kind for kind in choice if kind in stages), None) for choice in _PLACES]
        self._cells = [None if row is None or kind is None else (row, kind) for kind in kinds]
        # Where characters are missing, they would lie outside the boxes.
        whole = failed in (StageKind.REGION, StageKind.BOXES)
        boxes = None if whole else stages.get(StageKind.BOXES)
        number = 0
        for kind, title, view in zip(kinds, self.titles, self.views, strict=True):
            if kind is not None:
                number += 1
                name = f"{number}  {wording.stage_text(kind)}"
                title.setText(tr("{stage}: it failed here", stage=name) if kind is failed else name)
                title.set_role("warning" if kind is failed else "caption")
                view.set_marked(kind is failed)
                view.show_pixels(_round_the_boxes(stages[kind], boxes))
                view.viewpoint.reset()
        self.sentence.setText(_sentence(finding, failed))
        self._telling = failed or StageKind.BOXES
        self._fit()

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """Where four pictures would be too small to read, the most telling one stands alone."""
        kinds = [cell and cell[1] for cell in self._cells]
        alone = self.height() < _LOW and self._telling in kinds
        for kind, title, view in zip(kinds, self.titles, self.views, strict=True):
            for part in (title, view):
                part.setVisible(kind is self._telling if alone else kind is not None)

    def set_contrast(self, amount: float) -> None:
        for view in self.views:
            view.set_contrast(amount)

    def _choose(self, at: int) -> None:
        if cell := self._cells[at]:
            self.chosen.emit(cell)


def _round_the_boxes(pixels: Pixels, boxes: Pixels | None) -> Pixels:
    """The boxes are all that is coloured in their stage."""
    if boxes is None or boxes.ndim < 3 or boxes.shape[:2] != pixels.shape[:2]:
        return pixels
    rows, columns = np.nonzero(np.ptp(boxes, axis=2) > 60)
    if not len(rows):
        return pixels
    margin = round(_MARGIN * min(np.ptp(rows), np.ptp(columns))) + 4
    top, left = max(0, rows.min() - margin), max(0, columns.min() - margin)
    return np.ascontiguousarray(pixels[top : rows.max() + margin, left : columns.max() + margin])


def _sentence(finding: Finding, failed: StageKind | None) -> str:
    if finding.reason is None:
        return tr("Every stage worked, and the piece passed.")
    if failed is None:
        return tr("Every stage worked. The piece was not rejected for how it was read.")
    said = {
        StageKind.REGION: tr("It failed on the picture itself ({reason})."),
        StageKind.BOXES: tr("It failed at finding the characters ({reason})."),
        StageKind.STRIP: tr("It found the characters, and failed at naming them: {reason}."),
    }[failed]
    return said.format(reason=message_text(finding.reason.text))
