"""A model's name and note, and the data that it learned."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from app.services.models import naming
from app.services.models.history import StoredModel
from app.services.models.model_state import ModelState
from app.services.models.pinned_scores import PinnedScore
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.actions import make_action
from app.ui.audit.notes import NotesView
from app.ui.context import Context
from app.ui.labelling.wording import origin_text
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.form_dialog import FormDialog, FormWork, add_field
from app.ui.widgets.layouts import lay_out


class NameDialog(FormDialog):
    def __init__(
        self, context: Context, parent: QWidget, state: ModelState, model: StoredModel
    ) -> None:
        super().__init__(context, parent, tr("Model {number}", number=model.id))
        self._subject = state.profile, model.id
        self.name, self.note = add_field(self.form, tr("Name")), add_field(self.form, tr("Note"))
        for field, text, longest in (
            (self.name, model.name, naming.LONGEST_NAME),
            (self.note, model.note, naming.LONGEST_NOTE),
        ):
            field.setMaxLength(longest)
            field.setText(text)

    def change(self) -> FormWork:
        return partial(
            naming.name_model, self.station, *self._subject, self.name.text(), self.note.text()
        )


class AboutModel(QWidget):
    crops_requested = Signal(str, object)  # a title, and the crops' ids

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._state: ModelState | None = None
        self.facts = NotesView(context, tr("About the model"))
        self.rename = make_action(context, tr("Name and note…"), "N", self._ask_for_name)
        self.rename.setParent(self)
        self._look = make_action(self, tr("Show the crops that it learned"), "D", self._show_crops)
        buttons = lay_out(QHBoxLayout(), KeyButton(self.rename), KeyButton(self._look), ...)
        lay_out(QVBoxLayout(self), (self.facts, 1), buttons, margins=0)

    def show_state(self, state: ModelState) -> None:
        self._state, model = state, state.selected
        self.rename.setEnabled(model is not None and self._context.station.may(Permission.TRAIN))
        self._look.setEnabled(bool(state.learned and state.learned.crop_ids))
        if model is None:
            return
        score = state.scores.by_model.get(model.id)
        tested = tr("Pin pieces in Labelling, and every model is tested on them.")
        if state.scores.grounds:
            tested = score_text(score) if score else tr("Testing…")
        notes = [(tr("Learned from"), _learned(state, model)), (tr("On the test set"), tested)]
        self.facts.show_notes([*[(tr("Note"), model.note)] * bool(model.note), *notes])

    def _ask_for_name(self) -> None:
        if self._state and self._state.selected:
            NameDialog(self._context, self, self._state, self._state.selected).open()

    def _show_crops(self) -> None:
        if self._state and self._state.selected and self._state.learned:
            title = tr("Learned by model {number}", number=self._state.selected.id)
            self.crops_requested.emit(title, self._state.learned.crop_ids)


def score_text(score: PinnedScore) -> str:
    said = tr("Test: {right:,} of {total:,} crops", right=score.crops_right, total=score.crops)
    if score.pieces:
        said = tr(
            "Test: {matched:,} of {pieces:,} pass, {false:,} false",
            matched=score.matched,
            pieces=score.pieces,
            false=score.false_matches,
        )
    return tr("{score} (it learned some of them)", score=said) if score.learned else said


def _learned(state: ModelState, model: StoredModel) -> str:
    recipe, data = model.recipe, state.learned
    if recipe is None:
        return tr("Rendered markings only.")
    lines = [tr("Pieces: {pieces:,}. Crops: {crops:,}.", pieces=recipe.pieces, crops=recipe.crops)]
    if recipe.imported:
        return "\n".join([*lines, tr("It was imported from {file}.", file=recipe.imported)])
    if data and data.seen:
        first, last = map(formats.date_time, data.seen)
        lines.append(tr("Pictures from {first} to {last}.", first=first, last=last))
    lines += [
        f"{origin_text(origin)}: {formats.number(count)}"
        for origin, count in (data.pictures if data else {}).items()
    ]
    return "\n".join(
        [*lines, tr("It also keeps what model {number} had learned.", number=recipe.parent_id)]
    )
