"""Forms built from the keys themselves, so that a new locator or attempt needs no new screen."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QVBoxLayout, QWidget

from app.services.profiles.draft import KeyPath
from app.services.profiles.keys import Key, Shape
from app.ui.profiles.editing import Editing
from app.ui.profiles.fields import combo_box, field_for
from app.ui.profiles.key_wording import key_words, kind_words
from app.ui.profiles.key_wording.words import Words
from app.ui.widgets.labels import PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out

LABEL_WIDTH = 136


class KeysForm(QWidget):
    """A column of labelled rows. Whoever owns it calls `refresh` when the draft changes."""

    def __init__(self, editing: Editing) -> None:
        super().__init__()
        self.editing = editing
        self.column = lay_out(QVBoxLayout(self), margins=0, gap=5)
        self._refreshers: list[Callable[[], None]] = []

    def refresh(self) -> None:
        for refresher in self._refreshers:
            refresher()

    def add_row(self, words: Words, control: QWidget, *beside: QWidget) -> None:
        label = PlainLabel(words.label, wrap=True)
        label.setFixedWidth(LABEL_WIDTH)
        describe(control, words)
        row = lay_out(QHBoxLayout(), gap=6)
        tall = control.sizeHint().height() > 2 * label.fontMetrics().height() + 8
        row.addWidget(label, 0, Qt.AlignmentFlag.AlignTop if tall else Qt.AlignmentFlag(0))
        row.addWidget(control, 1)
        for widget in beside:
            row.addWidget(widget)
        self.column.addLayout(row)

    def add_heading(self, text: str) -> None:
        lay_out(
            self.column, 6 if self.column.count() else 0, PlainLabel(text, "heading", wrap=True)
        )

    def add_keys(self, keys: Sequence[Key], within: KeyPath = ()) -> None:
        for key in sorted(keys, key=lambda key: key.shape is Shape.TABLE):
            place = (*within, key.name)
            if key.optional and key.shape is not Shape.TEXT:
                self._add_optional(key, place)
            elif key.shape is Shape.TABLE:
                self.add_heading(key_words(key).label)
                self.add_keys(key.keys, place)
            else:
                self.add_key(key, place)

    def add_key(self, key: Key, place: KeyPath) -> None:
        if key.shape is Shape.KINDS:
            self._add_kinds(key, place)
            return
        field = field_for(key, partial(self.editing.set, place))
        field.widget.setObjectName(name_of(place))
        if isinstance(field.widget, QCheckBox):
            self._add_check_box(key_words(key), field.widget)
        else:
            self.add_row(key_words(key), field.widget)

        def refresh() -> None:
            value = self.editing.draft.get(*place)
            field.show(key.first_value() if value is None else value)

        self._refreshers.append(refresh)

    def add_form(self, form: KeysForm) -> None:
        self.column.addWidget(form)
        self._refreshers.append(form.refresh)

    def add_changing(self, state: Callable[[], object], fill: Callable[[KeysForm], None]) -> None:
        """A part that `fill` builds anew whenever `state` gives something else."""
        holder = QVBoxLayout()
        self.column.addLayout(holder)
        built: list[tuple[object, KeysForm]] = []

        def refresh() -> None:
            if not built or built[0][0] != state():
                for _, old in built:
                    holder.removeWidget(old)
                    old.hide()
                    old.setParent(None)
                    old.deleteLater()
                form = KeysForm(self.editing)
                fill(form)
                holder.addWidget(form)
                built[:] = [(state(), form)]
            built[0][1].refresh()

        self._refreshers.append(refresh)

    def _add_check_box(self, words: Words, box: QCheckBox) -> None:
        box.setText(words.label)
        describe(box, words)
        self.column.addWidget(box)

    def _add_kinds(self, key: Key, place: KeyPath) -> None:
        def kind() -> str:
            return str((self.editing.draft.get(*place) or key.first_value())[key.tag])

        def choose() -> None:
            self.editing.change(self.editing.draft.with_kind(place, key, box.currentData()))

        def fill(form: KeysForm) -> None:
            if about := kind_words(key, kind()).help:
                form.column.addWidget(PlainLabel(about, "muted", wrap=True))
            form.add_keys(key.kinds.get(kind(), ()), place)

        box = combo_box()
        box.setObjectName(name_of((*place, key.tag)))
        for kind_name in key.kinds:
            box.addItem(kind_words(key, kind_name).label, kind_name)
        box.activated.connect(choose)
        self.add_row(key_words(key), box)
        self._refreshers.append(lambda: box.setCurrentIndex(box.findData(kind())))
        self.add_changing(kind, fill)

    def _add_optional(self, key: Key, place: KeyPath) -> None:
        def given() -> bool:
            return self.editing.draft.get(*place) is not None

        def fill(form: KeysForm) -> None:
            if given() and key.shape is Shape.TABLE:
                form.add_keys(key.keys, place)
            elif given():
                form.add_key(key, place)

        box = QCheckBox()
        box.setObjectName(name_of(place))
        box.clicked.connect(lambda: self.editing.set(place, None if given() else key.first_value()))
        self._add_check_box(key_words(key), box)
        self._refreshers.append(lambda: box.setChecked(given()))
        self.add_changing(given, fill)


def describe(control: QWidget, words: Words) -> None:
    """The page shows the description of whichever control has the keyboard."""
    control.setAccessibleName(words.label)
    control.setAccessibleDescription(words.help)
    control.setToolTip(plain_tooltip(words.help))


def name_of(place: KeyPath) -> str:
    return ".".join(map(str, place))
