"""The steps of teaching a new letter, and where the engineer stands among them."""

from __future__ import annotations

from enum import IntEnum

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout

from app.ui import formats
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out


class TeachingStep(IntEnum):
    COLLECT = 0
    CONFIRM = 1
    TRAIN = 2
    COMPARE = 3
    ACTIVATE = 4
    DONE = 5


class Steps(Panel):
    def __init__(self, examples: QAction, close: QAction) -> None:
        super().__init__(margin=4)
        self.step = TeachingStep.COLLECT
        self._title = PlainLabel(role="heading")
        self._names = [
            tr("Collect"),
            tr("Confirm"),
            tr("Train"),
            tr("Compare"),
            tr("Activate"),
        ]
        self._labels = [PlainLabel() for _ in self._names]
        row = lay_out(QHBoxLayout(), margins=(8, 0, 0, 0), gap=18)
        for label in (self._title, *self._labels):
            row.addWidget(label)
        row.addStretch()
        for action in (examples, close):
            self.addAction(action)
            row.addWidget(KeyButton(action, flat=True))
        self.column.addLayout(row)

    def show_step(self, characters: tuple[str, ...], step: TeachingStep) -> None:
        self.step = step
        title = tr("Learned {new}") if step is TeachingStep.DONE else tr("Teaching {new}")
        self._title.setText(title.format(new=", ".join(characters)))
        for place, (label, name) in enumerate(zip(self._labels, self._names, strict=True)):
            sign = "✓" if place < step else "▶" if place == step else formats.number(place + 1)
            label.setText(f"{sign} {name}")
            font = label.font()
            font.setBold(place == step)
            label.setFont(font)
            label.setEnabled(place <= step)
