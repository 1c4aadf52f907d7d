"""A control for each shape of value."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QEvent, QLocale, QObject, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QLineEdit, QVBoxLayout, QWidget

from app.services.profiles.draft import parse_value, value_text
from app.services.profiles.keys import Key, Shape
from app.ui.profiles.key_wording import choice_text
from app.ui.widgets.layouts import lay_out

DECIMALS = 4
UNBOUNDED = 1e9

OnEdit = Callable[[Any], None]


@dataclass(frozen=True)
class Field:
    widget: QWidget
    show: Callable[[Any], None]  # leaves alone what a person is typing, if it means the same


class _WheelGuard(QObject):
    """Scrolling down a form must not change the values that pass under the pointer."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        unfocused = isinstance(watched, QWidget) and not watched.hasFocus()
        if event.type() == QEvent.Type.Wheel and unfocused:
            event.ignore()
            return True
        return False


class _NumberBox(QDoubleSpinBox):
    def textFromValue(self, value: float) -> str:
        locale = self.locale()
        locale.setNumberOptions(QLocale.NumberOption.OmitGroupSeparator)
        return locale.toString(
            value, "f", QLocale.FloatingPointPrecisionOption.FloatingPointShortest
        )


def combo_box() -> QComboBox:
    """One that does not widen its form."""
    box = QComboBox(minimumContentsLength=8, maxVisibleItems=20)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    _guard(box)
    return box


def field_for(key: Key, on_edit: OnEdit) -> Field:
    makers = {
        Shape.NUMBER: _number,
        Shape.INTEGER: _number,
        Shape.FLAG: _flag,
        Shape.TEXT: _text,
        Shape.CHOICE: _choice,
        Shape.CHOICES: _choices,
    }
    return makers.get(key.shape, _literal)(key, on_edit)


def _guard(widget: QWidget) -> None:
    widget.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    widget.installEventFilter(_WheelGuard(widget))


def _number(key: Key, on_edit: OnEdit) -> Field:
    whole = key.shape is Shape.INTEGER
    most = UNBOUNDED if key.most is None else key.most
    least = -UNBOUNDED if key.least is None else key.least
    box = _NumberBox(decimals=0 if whole else DECIMALS)
    box.setRange(least + key.above_least * 10 ** -box.decimals(), most)
    box.setSingleStep(1 if whole or most > 40 else 0.1 if most > 2 else 0.01)
    box.setMinimumWidth(80)
    _guard(box)
    box.valueChanged.connect(lambda value: on_edit(int(value) if value.is_integer() else value))

    def show(value: Any) -> None:
        if box.value() != float(value):
            box.blockSignals(True)
            box.setValue(float(value))
            box.blockSignals(False)

    return Field(box, show)


def _flag(_key: Key, on_edit: OnEdit) -> Field:
    box = QCheckBox()
    box.clicked.connect(lambda: on_edit(box.isChecked()))
    return Field(box, lambda value: box.setChecked(bool(value)))


def _text(key: Key, on_edit: OnEdit) -> Field:
    line = QLineEdit(maxLength=int(key.most or 1000))
    line.textEdited.connect(lambda text: on_edit(None if key.optional and not text else text))

    def show(value: Any) -> None:
        if line.text() != value:
            line.setText(value)
            line.setCursorPosition(0)

    return Field(line, show)


def _choice(key: Key, on_edit: OnEdit) -> Field:
    box = combo_box()
    for choice in key.choices:
        box.addItem(choice_text(key, choice), choice)
    box.activated.connect(lambda: on_edit(box.currentData()))
    return Field(box, lambda value: box.setCurrentIndex(box.findData(value)))


def _choices(key: Key, on_edit: OnEdit) -> Field:
    """The order is kept, and a choice that is ticked comes last."""
    holder = QWidget()
    column = lay_out(QVBoxLayout(holder), margins=(0, 3, 0, 0), gap=1)
    boxes = {choice: QCheckBox(choice_text(key, choice)) for choice in key.choices}
    order: list[Any] = []

    def edit() -> None:
        on_edit([choice for choice in dict.fromkeys([*order, *boxes]) if boxes[choice].isChecked()])

    def show(value: Any) -> None:
        order[:] = value
        for choice, box in boxes.items():
            box.setChecked(choice in value)

    for box in boxes.values():
        box.clicked.connect(edit)
        column.addWidget(box)
    return Field(holder, show)


def _literal(_key: Key, on_edit: OnEdit) -> Field:
    line = QLineEdit()

    def typed() -> Any:
        with suppress(ValueError, RecursionError):
            return parse_value(line.text())
        return line.text()  # which the profile then refuses, naming the key

    def show(value: Any) -> None:
        if typed() != value:
            line.setText(value_text(value))

    line.textEdited.connect(lambda: on_edit(typed()))
    return Field(line, show)
