"""Where a model looks for IDs, drawn on one of the plant's pictures."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QFormLayout, QHBoxLayout, QSpinBox, QVBoxLayout, QWidget

from app.core.geometry import Box
from app.core.scene import Scene
from app.services.models import scenes
from app.services.models.model_state import ModelState
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.piece.region_view import RegionView
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

_FORM_WIDTH = 340


class SceneView(QWidget):
    changed = Signal(object)  # the `Scene` to save

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._loading = context, context.latest(self)
        self._shown: scenes.PicturedScene | None = None
        self._place = 0.0, 0.0, 1.0, 1.0
        self.picture = RegionView(tr("Where IDs stand"))
        self.picture.set_drawing(True)
        self.heights = _number(tr("Smallest characters")), _number(tr("Largest characters"))
        self.pieces = _number(tr("Fewest pieces")), _number(tr("Most pieces"))
        self.any_turn = QCheckBox(tr("Pieces may come any way up"))
        self.save = make_action(self, tr("Save as a new model"), "Ctrl+S", self._save)
        self._form = QWidget()
        self._lay_out()
        self.setFocusProxy(self.heights[0])
        self.picture.drawn.connect(self._take_place)
        self.any_turn.toggled.connect(self._present)
        for field in (*self.heights, *self.pieces):
            field.valueChanged.connect(self._present)

    def show_state(self, state: ModelState) -> None:
        station, selected = self._context.station, state.selected
        self._take(None)
        if selected:
            self._loading.ask(
                lambda _: scenes.pictured(station, state.profile, selected.id), self._take
            )

    @property
    def scene(self) -> Scene:
        """As the form has it. What was not touched stays exactly as it was learned."""
        assert self._shown
        learned, picture = self._shown.scene, self._shown.picture
        unit = len(picture) if learned.relative else 1
        smallest, largest = (
            before if field.value() == round(before * unit) else field.value() / unit
            for field, before in zip(self.heights, learned.heights, strict=True)
        )
        free = self.any_turn.isChecked() and not all(learned.turns)
        most = max(learned.turns)
        return replace(
            learned,
            place=self._place,
            heights=(smallest, largest),
            pieces=(self.pieces[0].value(), self.pieces[1].value()),
            turns=(most, most, most, most) if free else learned.turns,
        )

    def _lay_out(self) -> None:
        form = QFormLayout()
        for field in self.heights:
            field.setSuffix(tr(" px"))
        for field in (*self.heights, *self.pieces):
            form.addRow(field.accessibleName(), field)
        advice = tr(
            "IDs stood in the bright part; drag to change it. The two boxes show the sizes. If "
            "the usual pieces are not found, every size and turn is tried."
        )
        parts = PlainLabel(advice, "muted", wrap=True), form, self.any_turn, KeyButton(self.save)
        lay_out(QVBoxLayout(self._form), *parts, ..., margins=0)
        self._form.setFixedWidth(_FORM_WIDTH)
        lay_out(QHBoxLayout(self), (self.picture, 1), self._form, margins=0, gap=12)

    def _take(self, shown: scenes.PicturedScene | None) -> None:
        self._shown = None
        if shown:
            scene, self._place = shown.scene, shown.scene.place
            values = *map(round, scene.pixel_heights(shown.picture)), *scene.pieces
            for field, value in zip((*self.heights, *self.pieces), values, strict=True):
                field.setValue(value)
            self.any_turn.setChecked(all(scene.turns))
            self.any_turn.setEnabled(not all(scene.turns))
        self._shown = shown
        self._present()

    def _take_place(self, box: Box) -> None:
        assert self._shown
        height, width = self._shown.picture.shape[:2]
        (left, top), _, (right, bottom), _ = box.corners
        self._place = left / width, top / height, right / width, bottom / height
        self._present()

    def _present(self) -> None:
        shown = self._shown
        self._form.setVisible(shown is not None)
        allowed = self._context.station.may(Permission.TRAIN)
        self.save.setEnabled(bool(shown and allowed and self.scene != shown.scene))
        if shown is None:
            absence = tr("A scene is learned from five pieces or more, in a profile made from any.")
            self.picture.show_pixels(None, absence=absence)
            return
        box = self.scene.box(shown.picture)
        small, large = (field.value() for field in self.heights)
        sizes = Box(box.x, box.y, 0.6 * small, small), Box(box.x + small, box.y, 0.6 * large, large)
        self.picture.show_pixels(shown.picture, [size.corners for size in sizes])
        self.picture.show_region(box)

    def _save(self) -> None:
        self.changed.emit(self.scene)


def _number(name: str) -> QSpinBox:
    field = QSpinBox(minimum=1, maximum=5000)
    field.setAccessibleName(name)
    return field
