"""Step 3: the ID format, read back in words and widened position by position."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from app.core.id_format import ALPHABET, IdFormat, Slot
from app.core.judge.check_digits import is_consistent
from app.services.new_line import widening
from app.services.profiles.suggestions import DIGITS, EITHER, LETTERS, confusable
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.new_line.set_up import SetUp, SetUpStep
from app.ui.profiles.format_words import format_in_words
from app.ui.widgets.containers import GAP, scrolled
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

_CONVINCING = 4  # IDs, since one in ten fits a check digit by chance


class FormatPage(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._set_up = SetUp.of(context)
        self._shown: IdFormat | None = None
        self.positions: list[QPushButton] = []
        self._rows = scrolled(QWidget(), sideways=True)
        self.words, self.warning = PlainLabel(wrap=True), PlainLabel(role="warning", wrap=True)
        self.check_digit = QComboBox()
        self.check_digit.setAccessibleName(tr("Check digit"))
        self.check_digit.addItem(tr("None"), "none")
        self.check_digit.addItem(tr("ISO 6346, as on containers"), "iso6346")
        self.check_digit.addItem(tr("Luhn, or modulo 10"), "luhn")
        self.checks = PlainLabel(role="muted", wrap=True)
        self.barcode = QCheckBox(tr("The pieces also carry the ID as a barcode"))
        advice = tr(
            "Click a position, or press Space on it, if other characters can stand there. Think of "
            "next year and of other products: a piece whose ID does not fit is always rejected."
        )
        check = lay_out(
            QHBoxLayout(), PlainLabel(tr("Check digit")), self.check_digit, (self.checks, 1)
        )
        column = lay_out(QVBoxLayout(self), margins=(0, GAP, 0, 0), gap=GAP + 4)
        lay_out(column, PlainLabel(tr("Does every ID look like this?"), "title"), self.words)
        lay_out(column, PlainLabel(advice, "muted", wrap=True), self._rows, self.warning)
        lay_out(column, check, self.barcode, ...)
        self.check_digit.activated.connect(self._note_choices)
        self.barcode.clicked.connect(self._note_choices)
        self._set_up.changed.connect(self._present)
        self._present()

    def _present(self) -> None:
        notes = self._set_up.notes
        if notes.step < SetUpStep.FORMAT or not notes.all_ids:
            return
        id_format = notes.id_format
        if id_format != self._shown:
            self._show_positions(id_format)
        self.words.setText(format_in_words(id_format))
        pairs = ", ".join(" / ".join(pair) for pair in confusable(id_format))
        warning = tr(
            "⚠ These look alike and may stand in the same position: {pairs}. More pieces will go "
            "to review. If one of them is a typing slip, go back and correct it.",
            pairs=pairs,
        )
        self.warning.setText(warning if pairs else "")
        self.check_digit.setCurrentIndex(self.check_digit.findData(notes.check_digit))
        self.barcode.setChecked(notes.barcode)
        self.checks.setText(self._about_check_digit())

    def _about_check_digit(self) -> str:
        notes = self._set_up.notes
        if wrong := [code for code in notes.all_ids if not is_consistent(notes.check_digit, code)]:
            return tr("⚠ It does not fit {id}, so that piece would be rejected.", id=wrong[0])
        for at in range(1, self.check_digit.count()):
            scheme = self.check_digit.itemData(at)
            fits = all(is_consistent(scheme, code) for code in notes.all_ids)
            if fits and len(set(notes.all_ids)) >= _CONVINCING:
                return tr(
                    "All your IDs fit this one: {scheme}", scheme=self.check_digit.itemText(at)
                )
        return tr("A check digit may reject a reading. It never repairs one.")

    def _show_positions(self, id_format: IdFormat) -> None:
        focused = next(
            (at for at, position in enumerate(self.positions) if position.hasFocus()), None
        )
        self._shown, self.positions, sheet = id_format, [], QWidget()
        column = lay_out(QVBoxLayout(sheet), margins=0)
        for which, alternative in enumerate(id_format.each):
            row = lay_out(QHBoxLayout(), gap=4)
            for at, slot in enumerate(alternative.slots):
                if slot.separator:
                    lay_out(row, GAP, PlainLabel(slot.separator.strip(), "title"), GAP)
                name = tr("Position {number}", number=at + 1)
                row.addWidget(self._button(_sign(slot), name, widening.next_set, which, at))
            last = len(alternative.slots) - 1
            longer = self._button(
                tr("+ one\nmore"), tr("One more character"), widening.longer, which, last
            )
            shorter = self._button(
                tr("− one\nfewer"), tr("One character fewer"), widening.shorter, which, last
            )
            column.addLayout(lay_out(row, 2 * GAP, longer, shorter, ...))
        self._rows.setWidget(sheet)
        self._rows.setFixedHeight(min(sheet.sizeHint().height() + 20, 180))
        self.setFocusProxy(self.positions[0])
        for first, second in pairwise([*self.positions, self.check_digit]):
            self.setTabOrder(first, second)
        if focused is not None:
            self.positions[min(focused, len(self.positions) - 1)].setFocus()

    def _button(self, text: str, name: str, change: widening.Change, *place: int) -> QPushButton:
        def apply() -> None:
            notes = self._set_up.notes
            self._set_up.change(widening.changed(notes, change, *place))

        button = QPushButton(text)
        button.setAccessibleName(name)
        button.setMinimumSize(64, 56)
        # Queued, since the button is replaced.
        button.clicked.connect(lambda: QTimer.singleShot(0, self, apply))
        self.positions.append(button)
        return button

    def _note_choices(self) -> None:
        chosen = {
            "check_digit": self.check_digit.currentData(),
            "barcode": self.barcode.isChecked(),
        }
        self._set_up.change(replace(self._set_up.notes, **chosen))


def _sign(slot: Slot) -> str:
    names = {DIGITS: "0–9", LETTERS: "A–Z", EITHER: "0–9 A–Z", ALPHABET: "0–9 A–Z"}
    note = tr("or none") if slot.optional else tr("not I, O") if slot.allowed == EITHER else ""
    return f"{names.get(slot.allowed, '0–9 A–Z')}\n{note}".strip()
