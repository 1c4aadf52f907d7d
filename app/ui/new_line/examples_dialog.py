"""Asks how a line's IDs look, for a start with no pictures."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from app.services.new_line.notes import Notes, from_examples
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.new_line.set_up import SetUp, SetUpStep
from app.ui.theme import id_font
from app.ui.widgets.form_dialog import FormDialog, FormWork, add_field


class ExamplesDialog(FormDialog):
    def __init__(self, context: Context, parent: QWidget) -> None:
        super().__init__(context, parent, tr("Run for a shift, then learn"))
        self.explain(
            tr(
                "The line starts untaught, and learns later from the IDs that tracking gives. "
                "Type a few real IDs, with commas between them, to show their format."
            )
        )
        self.examples = add_field(self.form, tr("Example IDs"))
        self.examples.setFont(id_font(16))
        self.examples.setText(", ".join(SetUp.of(context).notes.examples))
        self.save.setText(tr("Next"))

    def change(self) -> FormWork:
        return partial(from_examples, self.examples.text())

    def stored(self, answer: object) -> None:
        assert isinstance(answer, Notes)
        SetUp.of(self._context).change(replace(answer, step=SetUpStep.FORMAT))
