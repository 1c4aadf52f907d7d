"""One sample as the draft reads it: picture, verdict and stages, and the drawing tools."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from app.core.geometry import Box
from app.core.profile import MAX_MASKED_AREAS
from app.core.results import Finding, StageKind
from app.services.profiles.samples import Preview
from app.services.profiles.suggestions import takes_character_height, with_character_height
from app.ui import wording
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.piece.stage_grid import Cell, StageGrid
from app.ui.profiles.editing import Editing
from app.ui.profiles.masks_view import MasksView
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import RememberedSplitter
from app.ui.widgets.labels import ElidedLabel, PlainLabel
from app.ui.widgets.layouts import lay_out


class SampleView(QWidget):
    """`beside` goes to the left of the picture."""

    piece_chosen = Signal(int)

    def __init__(self, editing: Editing, beside: QWidget) -> None:
        super().__init__()
        self._editing = editing
        self.preview: Preview | None = None
        self._enlarged: Cell | None = None
        self.picture = MasksView(tr("Sample image"))
        self.picture.setMinimumSize(200, 110)
        self.stages = StageGrid()
        self._not_found = tr("Nothing was found. Check the locator, its sizes and the region.")
        self._no_stages = PlainLabel(role="muted", wrap=True)
        self._no_stages.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._no_stages.hide()
        self.verdict = ElidedLabel(role="heading")
        self.facts = ElidedLabel(role="muted")
        self.pieces = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.pieces.setAccessibleName(tr("Piece in the image"))
        self.pieces.hide()
        self.draw = self._tool(tr("Draw region"), "Ctrl+R")
        self.mask_area = self._tool(tr("Mask"), "Ctrl+K")
        self.measure = self._tool(tr("Measure a character"), "Ctrl+M")
        make_action(self, tr("Enlarge stage"), "Ctrl+E", self._enlarge_next)
        make_action(self, tr("Back to the image"), "Esc", partial(self._use, None))
        self._lay_out(beside)
        self.pieces.activated.connect(self.piece_chosen)
        self.stages.chosen.connect(
            lambda cell: self._enlarge(None if cell == self._enlarged else cell)
        )
        self.picture.drawn.connect(self._take_box)
        editing.changed.connect(self._follow_draft)

    def show_preview(self, preview: Preview) -> None:
        self.preview = preview
        finding, findings = preview.finding, preview.inspection.findings
        self.pieces.clear()
        self.pieces.addItems([sibling.expected or sibling.text or "–" for sibling in findings])
        self.pieces.setCurrentIndex(preview.shown)
        self.pieces.setVisible(len(findings) > 1)
        self.verdict.setText(self._verdict_text(finding))
        self.stages.show_finding(finding)
        self.stages.setVisible(bool(finding.attempts))
        self._no_stages.setVisible(not finding.attempts)
        self._no_stages.setText("" if preview.inspection.problem else self._not_found)
        self._enlarge(self._enlarged if self._enlarged in self.stages.filled_cells() else None)

    def scroll_to(self, attempt: int) -> None:
        if view := self.stages.views.get((attempt, StageKind.REGION)):
            self.stages.ensureWidgetVisible(view, 0, 0)

    def _lay_out(self, beside: QWidget) -> None:
        tools = lay_out(QHBoxLayout(), gap=2)
        for tool in (self.draw, self.mask_area, self.measure):
            tools.addWidget(KeyButton(tool, flat=True))
        tools.addStretch()
        picture = lay_out(QVBoxLayout(), (self.picture, 1), tools, gap=3)
        upper, lower = QWidget(), QWidget()
        row = lay_out(QHBoxLayout(upper), beside, (picture, 1))
        words = lay_out(QVBoxLayout(), self.verdict, self.facts, gap=0)
        head = lay_out(QHBoxLayout(), (words, 1), self.pieces)
        below = lay_out(QVBoxLayout(lower), head, (self.stages, 1), (self._no_stages, 1), gap=3)
        column = QVBoxLayout(self)
        panes = {upper: 1000, lower: 1000}
        column.addWidget(RememberedSplitter("profile-sample", panes, Qt.Orientation.Vertical))
        for layout in (row, below, column):
            layout.setContentsMargins(0, 0, 0, 0)

    def _tool(self, text: str, key: str) -> QAction:
        tool: QAction = make_action(
            self, text, key, lambda: self._use(tool if tool.isChecked() else None)
        )
        tool.setCheckable(True)
        return tool

    def _use(self, tool: QAction | None) -> None:
        for action in (self.draw, self.mask_area, self.measure):
            action.setChecked(action is tool)
        self.picture.set_drawing(tool is not None)
        self._enlarge(None)

    def _enlarge_next(self) -> None:
        cells = [None, *self.stages.filled_cells()]
        self._enlarge(cells[(cells.index(self._enlarged) + 1) % len(cells)])

    def _enlarge(self, cell: Cell | None) -> None:
        if cell is not None and self.picture.drawing:
            self._use(None)
        if cell != self._enlarged:
            self.picture.viewpoint.reset()
        self._enlarged = cell
        self.stages.mark(cell)
        if cell is not None:
            self.picture.show_pixels(self.stages.views[cell].pixels)
        elif self.preview:
            inspection = self.preview.inspection
            outlines = [finding.outline for finding in inspection.findings if finding.outline]
            self.picture.show_pixels(inspection.image, outlines, tr("No image to show"))
        self._follow_draft()

    def _follow_draft(self) -> None:
        profile, image = self._editing.profile, self.picture.pixels
        if profile and image is not None and self._enlarged is None:
            region, masked = profile.settings.region, profile.settings.masked_areas
            self.picture.show_region(region.box(image) if region else None)
            self.picture.show_masked([area.box(image) for area in masked])
        else:
            self.picture.show_region(None)
            self.picture.show_masked([])
        self.mask_area.setEnabled(len(self._editing.draft.masked_areas) < MAX_MASKED_AREAS)
        self.measure.setEnabled(takes_character_height(self._editing.draft))
        self.facts.setText(self._advice() or self._facts())

    def _take_box(self, box: Box) -> None:
        assert self.picture.pixels is not None
        height, width = self.picture.pixels.shape[:2]
        draft = self._editing.draft
        if self.measure.isChecked():
            # The longer side, since a turned character lies on its back.
            draft = with_character_height(draft, max(box.width, box.height), (width, height))
        elif self.mask_area.isChecked():
            draft = draft.with_masked_areas([*draft.masked_areas, _edges(box, width, height)])
        else:
            for edge, share in _edges(box, width, height).items():
                draft = draft.with_value(("region", edge), share)
        self._editing.change(draft)
        self._use(None)

    def _verdict_text(self, finding: Finding) -> str:
        parts = (
            " ".join(filter(None, (wording.verdict_text(finding.verdict), finding.text))),
            wording.reason_text(finding.reason) if finding.reason else "",
        )
        return "  ·  ".join(filter(None, parts))

    def _advice(self) -> str:
        if self.draw.isChecked():
            return tr("Drag a box round everywhere that a marking can appear. Esc cancels.")
        if self.mask_area.isChecked():
            return tr("Drag a box round what must never be read. Esc cancels.")
        if self.measure.isChecked():
            return tr("Zoom in with the wheel, then drag a box round one character.")
        return ""

    def _facts(self) -> str:
        if self.preview is None:
            return ""
        finding, spare = self.preview.finding, self.preview.spare
        expected = tr("Expected {id}") if finding.expected else tr("No ID expected")
        parts = [expected.format(id=finding.expected)]
        if spare:
            parts.append(tr("Not needed here: {names}", names=", ".join(spare)))
        return "  ·  ".join(parts)


def _edges(box: Box, width: int, height: int) -> dict[str, float]:
    (left, top), _, (right, bottom), _ = box.corners
    shares = left / width, top / height, right / width, bottom / height
    edges = zip(("left", "top", "right", "bottom"), shares, strict=True)
    return {edge: round(min(max(0.0, share), 1.0), 3) for edge, share in edges}
