"""The frame that a piece is in, or one of its stages enlarged, and the keys that work on them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout

from app.core.geometry import Box
from app.services.cases import Case, OtherPiece
from app.ui import wording
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.piece.frame_view import FrameView
from app.ui.piece.stage_grid import Cell, StageGrid
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.layouts import lay_out

KEY_ZOOM = 1.5
KEY_PAN = 0.25


class FramePanel(Panel):
    def __init__(self, grid: StageGrid) -> None:
        super().__init__(margin=4)
        self.view = FrameView(tr("The frame"))
        self.pictures = lay_out(QHBoxLayout(), gap=6)
        self.pictures.addWidget(self.view, 1)
        self._grid = grid
        self._grid.chosen.connect(self._toggle_stage)
        self._frame_viewpoint = self.view.viewpoint
        self._case: Case | None = None
        self._cell: Cell | None = None
        self._box: Box | None = None
        self._drawing = False
        self._others: Sequence[OtherPiece] = ()
        self._tools = lay_out(QHBoxLayout(), gap=0)
        self._tools.addStretch()
        make_action(self, tr("Enlarge the next stage"), "Ctrl+E", partial(self._step_stage, 1))
        make_action(self, tr("Previous stage"), "Ctrl+Shift+E", partial(self._step_stage, -1))
        self.back = make_action(self, tr("Back to the frame"), "Esc", self.show_frame)
        make_action(self, tr("Zoom to the piece"), "Ctrl+G", self._toggle_zoom)
        self.next_frame = make_action(self, tr("Other frames"), "Ctrl+M", self._step_frame)
        self._frames_button, self._frame = KeyButton(self.next_frame, flat=True), 0
        self._tools.insertWidget(0, self._frames_button)
        self._frames_button.hide()
        self._add_view_keys()
        self.column.setSpacing(2)
        lay_out(self.column, self._tools, (self.pictures, 1))

    def add_tool(self, action: QAction) -> None:
        self._tools.insertWidget(0, KeyButton(action, flat=True))

    def show_case(self, case: Case) -> None:
        self._case, self._box = case, case.decision.box if case.decision else None
        self._frame_viewpoint.reset()
        self.next_frame.setEnabled(bool(case.finding.other_frames))
        self._frames_button.setVisible(bool(case.finding.other_frames))
        self.show_frame()

    def show_others(self, others: Sequence[OtherPiece]) -> None:
        self._others = others
        if self._cell is None:
            self.view.show_others(others)

    def show_box(self, box: Box | None, *, drawing: bool) -> None:
        """While `drawing`, dragging on the frame makes `view` emit `drawn`."""
        self._box, self._drawing = box, drawing
        self.show_frame()

    def show_frame(self) -> None:
        self._enlarge(None)

    def _add_view_keys(self) -> None:
        for text, keys, move in (
            (tr("Zoom in"), ["Ctrl++", "Ctrl+="], partial(self.view.zoom_by, KEY_ZOOM)),
            (tr("Zoom out"), ["Ctrl+-"], partial(self.view.zoom_by, 1 / KEY_ZOOM)),
            (tr("Pan left"), ["Alt+Left"], partial(self._pan, -1, 0)),
            (tr("Pan right"), ["Alt+Right"], partial(self._pan, 1, 0)),
            (tr("Pan up"), ["Alt+Up"], partial(self._pan, 0, -1)),
            (tr("Pan down"), ["Alt+Down"], partial(self._pan, 0, 1)),
        ):
            make_action(self, text, keys, move, repeats=True)

    def _enlarge(self, cell: Cell | None) -> None:
        if self._case is None:
            return
        self._cell, self._frame = cell, 0
        self._grid.mark(cell)
        self.view.set_drawing(self._drawing and cell is None)
        self.view.show_region(self._box if cell is None else None)
        finding = self._case.finding
        if cell is None:
            self.view.link(self._frame_viewpoint)
            outlines = [finding.outline] if finding.outline else []
            self.view.show_pixels(self._case.original, outlines, tr("No image to show"))
            self.view.show_others(self._others)
        else:
            row, kind = cell
            title = tr(
                "{stage} · {attempt}. Esc shows the frame.",
                stage=wording.stage_text(kind),
                attempt=finding.attempts[row].name,
            )
            self.view.link(self._grid.views[cell].viewpoint)
            self.view.show_pixels(self._grid.views[cell].pixels)
            self.view.show_others((), title)

    def _step_frame(self) -> None:
        frames = self._case.finding.other_frames if self._case else ()
        place = (self._frame + 1) % (len(frames) + 1)
        self.show_frame()
        if place:
            self._frame, title = (
                place,
                tr("Other frame {number} of {count}. Esc shows the deciding one."),
            )
            self.view.set_drawing(False)
            self.view.show_pixels(frames[place - 1])
            self.view.show_others((), title.format(number=place, count=len(frames)))

    def _toggle_stage(self, cell: Cell) -> None:
        self._enlarge(None if cell == self._cell else cell)

    def _step_stage(self, step: int) -> None:
        cells = [None, *self._grid.filled_cells()]
        self._enlarge(cells[(cells.index(self._cell) + step) % len(cells)])

    def _toggle_zoom(self) -> None:
        zoomed = self._cell is None and self.view.viewpoint.zoom > 1
        self.show_frame()
        if zoomed:
            self.view.viewpoint.reset()
        elif self._case and self._case.finding.outline:
            self.view.zoom_to(Box.around(self._case.finding.outline))

    def _pan(self, across: int, down: int) -> None:
        viewpoint = self.view.viewpoint
        step = QPointF(across, down) * (KEY_PAN / viewpoint.zoom)
        viewpoint.look(viewpoint.zoom, viewpoint.centre + step)
