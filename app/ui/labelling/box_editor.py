"""One piece's boxes: the canvas, its ID and its keys."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout

from app.core.geometry import Box
from app.core.id_format import MAX_LENGTH, plain
from app.services.crops.labelling import boxes
from app.services.crops.labelling.boxes import Drawing
from app.services.crops.labelling.editing import LabelChange
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.labelling.box_canvas import BoxCanvas
from app.ui.labelling.controls import SubmittingField
from app.ui.labelling.editor import Edit, Editor
from app.ui.messages import sentence_text, tr
from app.ui.theme import id_font
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import ElidedLabel, PlainLabel
from app.ui.widgets.layouts import lay_out


class BoxEditor(Panel):
    """Nothing is stored until Save."""

    finished = Signal(int)  # the id of a sheet that was saved or discarded

    def __init__(self, context: Context, editor: Editor) -> None:
        super().__init__()
        self.drawing: Drawing | None = None
        self._context, self._editor = context, editor
        self._earlier: list[Drawing] = []
        self._later: list[Drawing] = []
        self._loading = context.latest(self)
        self.canvas = canvas = BoxCanvas(tr("Character boxes"))
        self.text = SubmittingField(tr("What the piece says"))
        self.text.setFont(id_font(20))
        self.text.setMaxLength(2 * MAX_LENGTH)
        self.text.setFixedWidth(210)
        self.about = ElidedLabel(role="muted")
        self.tally = PlainLabel(role="heading")
        self.dispute = PlainLabel(role="alarm", wrap=True)
        self._change_id = make_action(self, tr("Change ID"), "E", self.text.setFocus)
        self._tools = [
            make_action(self, tr("New box"), "N", canvas.add_box),
            make_action(self, tr("Split"), "S", canvas.split_box),
            make_action(self, tr("Delete"), "Del", canvas.delete_box),
            make_action(self, tr("Turn"), "T", self._turn),
            make_action(self, tr("Whole image"), "W", self._use_whole_image),
        ]
        self._discard = make_action(self, tr("Discard piece"), "Ctrl+Del", self._discard_piece)
        self._save = make_action(self, tr("Save"), ["Return", "Enter"], self._save_boxes)
        self._lay_out()
        self.setFocusProxy(canvas)
        canvas.edited.connect(self._take_boxes)
        editor.stored.connect(self._conclude)
        editor.failed.connect(self._present)
        self.text.textEdited.connect(self._take_text)
        self.text.escaped.connect(canvas.setFocus)
        self.text.returnPressed.connect(canvas.setFocus)
        self._start(None)

    def open(self, sheet_id: int | None) -> None:
        self._loading.drop()
        self._start(None)
        if sheet_id is not None:
            station = self._context.station
            self._loading.ask(lambda _: boxes.drawing(station, sheet_id), self._start)

    def undo(self) -> bool:
        """False if there is no unsaved edit to take back."""
        return self._step(self._earlier, self._later)

    def redo(self) -> bool:
        return self._step(self._later, self._earlier)

    def _lay_out(self) -> None:
        head, tools, foot = QHBoxLayout(), QHBoxLayout(), QHBoxLayout()
        for part in (self.text, KeyButton(self._change_id, flat=True)):
            head.addWidget(part)
        lay_out(head, (self.about, 1), self.tally)
        for action in self._tools:
            tools.addWidget(KeyButton(action, flat=True))
        tools.setSpacing(0)
        tools.addStretch()
        hint = tr("Drag to draw, move or resize. Arrows select; Shift moves, Alt resizes.")
        lay_out(self.column, self.dispute, head, tools, (self.canvas, 1))
        foot.addWidget(ElidedLabel(hint, "muted"), 1)
        foot.addWidget(KeyButton(self._discard))
        foot.addWidget(KeyButton(self._save, primary=True))
        self.column.addLayout(foot)

    def _start(self, drawing: Drawing | None) -> None:
        self.drawing, self._earlier, self._later, self.canvas.at = drawing, [], [], 0
        read = drawing and drawing.read
        if drawing and read:
            warning = tr(
                "A person said {said}, but it was surely read as {read}. "
                "Confirm only if every box shows its label.",
                said=drawing.text,
                read=read,
            )
            self.dispute.setText(warning)
        self.dispute.setVisible(bool(read))
        self._save.setText(tr("Confirm") if read else tr("Save"))
        self._present()

    def _step(self, source: list[Drawing], target: list[Drawing]) -> bool:
        if not source or self.drawing is None:
            return False
        target.append(self.drawing)
        self.drawing = source.pop()
        self._present()
        return True

    def _change(self, drawing: Drawing) -> None:
        self._later = [drawing]
        self.redo()

    def _take_boxes(self, drawn: tuple[Box, ...]) -> None:
        if self.drawing:
            self._change(replace(self.drawing, boxes=drawn))

    def _take_text(self, text: str) -> None:
        if self.drawing:
            self._change(replace(self.drawing, text=text))

    def _turn(self) -> None:
        if self.drawing:
            self._change(self.drawing.turned())

    def _use_whole_image(self) -> None:
        if self.drawing:
            self._change(self.drawing.on_whole_image())

    def _present(self) -> None:
        drawing = self.drawing
        pixels = drawing.region.pixels if drawing else None
        if pixels is None or pixels is not self.canvas.pixels:
            self.canvas.show_pixels(pixels, absence=" ")
            self.canvas.viewpoint.reset()
        text, drawn = (drawing.text, drawing.boxes) if drawing else ("", ())
        if text != self.text.text():
            self.text.setText(text)
        read = (drawing and drawing.read) or ""
        self.canvas.show_boxes(drawn, plain(text), plain(read))
        why = sentence_text(drawing.problem) if drawing and drawing.problem else ""
        self.about.setText(drawing.name if drawing and (read or not why) else why)
        tally = tr("Boxes: {boxes} of {characters}")
        self.tally.setText(
            tally.format(boxes=len(drawn), characters=len(plain(text))) if drawing else ""
        )
        allowed = drawing is not None and self._context.station.may(Permission.LABEL)
        for action in (self._change_id, *self._tools, self._discard):
            action.setEnabled(allowed)
        self._save.setEnabled(allowed and 0 < len(drawn) == len(plain(text)))

    def _save_boxes(self) -> None:
        if drawing := self.drawing:
            self._store(lambda station: boxes.save(station, drawing), tr("The boxes were saved."))

    def _discard_piece(self) -> None:
        if drawing := self.drawing:
            message = tr("The piece was discarded.")
            self._store(lambda station: boxes.discard(station, drawing.sheet_id), message)

    def _store(self, edit: Edit, message: str) -> None:
        """The drawing stays until it is stored, so that a refusal loses no work."""
        self._save.setEnabled(False)
        self._discard.setEnabled(False)
        self._editor.apply(edit, message)

    def _conclude(self, change: LabelChange) -> None:
        if self.drawing and change.sheet_id == self.drawing.sheet_id:
            self._start(None)
            self.finished.emit(change.sheet_id)
