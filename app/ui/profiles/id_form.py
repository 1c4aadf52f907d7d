"""A profile's name, its ID format, and where file names hold the ID."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtWidgets import QLineEdit

from app import resources
from app.services.profiles.keys import Shape, profile_keys
from app.services.profiles.suggestions import Naming, id_format_of
from app.services.support.errors import ServiceError
from app.ui.messages import message_text, tr
from app.ui.profiles.editing import Editing
from app.ui.profiles.fields import combo_box
from app.ui.profiles.form import KeysForm
from app.ui.profiles.format_words import format_in_words, naming_examples
from app.ui.profiles.key_wording import key_words
from app.ui.profiles.key_wording.words import Words
from app.ui.widgets.labels import PlainLabel

ID_KEYS = ("name", "id_format", "classes", "model", "file_name")


class IdForm(KeysForm):
    def __init__(self, editing: Editing) -> None:
        super().__init__(editing)
        keys = profile_keys()
        self.examples = QLineEdit(placeholderText="F909003, G512345", maxLength=2000)
        self.examples.textEdited.connect(self._take_examples)
        self.meaning = PlainLabel(role="muted", wrap=True)
        self.naming = combo_box()
        for naming, text in naming_examples().items():
            self.naming.addItem(text, naming.name)
        self.naming.addItem(tr("A pattern of its own"))
        self.naming.activated.connect(self._choose_naming)
        self._own_naming = False
        editing.opened.connect(self._start_afresh)

        self.add_keys([keys["name"]])
        examples = Words(
            tr("Example IDs"),
            tr(
                "Type a few real IDs with commas between them, and the format follows. Put a space "
                "where the marking has a gap or a new line. Include the longest and the shortest."
            ),
        )
        self.add_row(examples, self.examples)
        self.add_keys([keys["id_format"]])
        self.column.addWidget(self.meaning)
        self.add_row(key_words(keys["file_name"]), self.naming)
        self.add_changing(lambda: self.naming.currentData() is None, self._fill_own_naming)
        models = tuple(resources.shipped_models())
        self.add_keys([replace(keys["model"], shape=Shape.CHOICE, choices=models), keys["classes"]])

    def refresh(self) -> None:
        table = self.editing.draft.get("file_name")
        usual = [naming.name for naming in Naming if naming.table == table]
        own = not usual or (self._own_naming and table is not None)
        self.naming.setCurrentIndex(len(Naming) if own else self.naming.findData(usual[0]))
        profile = self.editing.profile
        self.meaning.setText(format_in_words(profile.format) if profile else "")
        super().refresh()

    def _start_afresh(self) -> None:
        self.examples.clear()

    def _fill_own_naming(self, form: KeysForm) -> None:
        if self.naming.currentData() is None:
            form.add_keys(profile_keys()["file_name"].keys, ("file_name",))

    def _choose_naming(self) -> None:
        chosen = self.naming.currentData()
        self._own_naming = chosen is None
        own = self.editing.draft.get("file_name") or Naming.ID.table
        table = own if chosen is None else Naming[chosen].table
        self.editing.change(self.editing.draft.with_value(("file_name",), table))
        self.refresh()

    def _take_examples(self, text: str) -> None:
        try:
            self.editing.set(("id_format",), id_format_of(text.replace(";", ",").split(",")))
        except ServiceError as error:
            self.meaning.setText(message_text(error))
        else:
            self.refresh()
