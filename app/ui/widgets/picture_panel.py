"""The large picture of a piece: its original, or one stage enlarged."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QHBoxLayout, QSlider

from app.core.geometry import Box
from app.services.cases import Case
from app.ui import wording
from app.ui.actions import make_action
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import ElidedLabel
from app.ui.widgets.picture import PictureView
from app.ui.widgets.stage_grid import Cell, StageGrid

KEY_ZOOM = 1.5
KEY_PAN = 0.25
FULL_CONTRAST = 100


class PicturePanel(Panel):
    """Takes the keys Z, C, E, Shift+E, Esc, +, - and Alt with an arrow."""

    def __init__(self, grid: StageGrid) -> None:
        super().__init__()
        self.view = PictureView(self.tr("Picture"))
        self.view.setMinimumSize(200, 90)
        self.title = ElidedLabel(role="heading")
        self.contrast = QSlider(Qt.Orientation.Horizontal)
        self.contrast.setRange(0, FULL_CONTRAST)
        self.contrast.setAccessibleName(self.tr("Contrast"))
        self.contrast.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.contrast.setMinimumWidth(48)
        self.contrast.setMaximumWidth(120)
        self.contrast.valueChanged.connect(self._set_contrast)
        self._grid = grid
        self._grid.chosen.connect(self._toggle_stage)
        self._original_viewpoint = self.view.viewpoint
        self._case: Case | None = None
        self._cell: Cell | None = None

        zoom = make_action(self, self.tr("Zoom to marking"), "Z", self._toggle_zoom)
        contrast = make_action(self, self.tr("Contrast"), "C", self._step_contrast)
        stage = make_action(self, self.tr("Enlarge stage"), "E", partial(self._step_stage, 1))
        make_action(self, self.tr("Previous stage"), "Shift+E", partial(self._step_stage, -1))
        self._back = make_action(self, self.tr("Original"), "Esc", partial(self._enlarge, None))
        self._back_button = KeyButton(self._back, flat=True)
        self._add_view_keys()

        head = QHBoxLayout()
        head.addWidget(self.title, 1)
        head.addWidget(self._back_button)
        head.addWidget(KeyButton(stage, flat=True))
        foot = QHBoxLayout()
        foot.addWidget(KeyButton(zoom, flat=True))
        foot.addStretch()
        foot.addWidget(KeyButton(contrast, flat=True))
        foot.addWidget(self.contrast, 1)
        self.column.setContentsMargins(8, 4, 8, 4)
        self.column.setSpacing(3)
        self.column.addLayout(head)
        self.column.addWidget(self.view, 1)
        self.column.addLayout(foot)

    def show_case(self, case: Case) -> None:
        self._case = case
        self._original_viewpoint.reset()
        self._enlarge(None)

    def _add_view_keys(self) -> None:
        for text, keys, move in (
            (self.tr("Zoom in"), ["+", "="], partial(self.view.zoom_by, KEY_ZOOM)),
            (self.tr("Zoom out"), ["-"], partial(self.view.zoom_by, 1 / KEY_ZOOM)),
            (self.tr("Pan left"), ["Alt+Left"], partial(self._pan, -1, 0)),
            (self.tr("Pan right"), ["Alt+Right"], partial(self._pan, 1, 0)),
            (self.tr("Pan up"), ["Alt+Up"], partial(self._pan, 0, -1)),
            (self.tr("Pan down"), ["Alt+Down"], partial(self._pan, 0, 1)),
        ):
            make_action(self, text, keys, move, repeats=True)

    def _enlarge(self, cell: Cell | None) -> None:
        if self._case is None:
            return
        self._cell = cell
        self._grid.mark(cell)
        self._back_button.setVisible(cell is not None)
        finding = self._case.finding
        if cell is None:
            self.title.setText(self.tr("Original"))
            self.view.link(self._original_viewpoint)
            outlines = [finding.outline] if finding.outline else []
            self.view.show_pixels(self._case.original, outlines, self.tr("No image to show"))
        else:
            row, kind = cell
            self.title.setText(f"{wording.stage_text(kind)} · {finding.attempts[row].name}")
            self.view.link(self._grid.views[cell].viewpoint)
            self.view.show_pixels(self._grid.views[cell].pixels)

    def _toggle_stage(self, cell: Cell) -> None:
        self._enlarge(None if cell == self._cell else cell)

    def _step_stage(self, step: int) -> None:
        cells = [None, *self._grid.filled_cells()]
        self._enlarge(cells[(cells.index(self._cell) + step) % len(cells)])

    def _toggle_zoom(self) -> None:
        zoomed = self._cell is None and self.view.viewpoint.zoom > 1
        self._enlarge(None)
        if zoomed:
            self.view.viewpoint.reset()
        elif self._case and self._case.finding.outline:
            self.view.zoom_to(Box.around(self._case.finding.outline))

    def _pan(self, across: int, down: int) -> None:
        viewpoint = self.view.viewpoint
        step = QPointF(across, down) * (KEY_PAN / viewpoint.zoom)
        viewpoint.look(viewpoint.zoom, viewpoint.centre + step)

    def _step_contrast(self) -> None:
        value = self.contrast.value()
        self.contrast.setValue(0 if value == FULL_CONTRAST else value + FULL_CONTRAST // 2)

    def _set_contrast(self, value: int) -> None:
        self.view.set_contrast(value / FULL_CONTRAST)
        self._grid.set_contrast(value / FULL_CONTRAST)
