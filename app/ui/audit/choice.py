"""A drop-down list whose first entry means "any"."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from PySide6.QtWidgets import QComboBox

from app.ui.messages import tr


class FilterBox(QComboBox):
    """Bold while it narrows something. `activated` tells of a person's choice."""

    def __init__(self, name: str, anything: str = "") -> None:
        super().__init__()
        self._values: list[Any] = [None]  # Qt would turn enums into strings, and tuples into lists
        self.addItem(anything or tr("Any"))
        self.setAccessibleName(name)
        self.setMaxVisibleItems(20)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(12)
        self.currentIndexChanged.connect(self._mark)

    @property
    def value(self) -> Any:
        return self._values[self.currentIndex()]

    @value.setter
    def value(self, value: Any) -> None:
        if value not in self._values:
            self._add(value, str(value))
        self.setCurrentIndex(self._values.index(value))

    def offer(self, texts: Mapping[Any, str]) -> None:
        """What is chosen stays chosen, even if it is not among them."""
        chosen = self.value
        if [(value, self.itemText(at)) for at, value in enumerate(self._values)][1:] == [
            *texts.items()
        ]:
            return
        self.setCurrentIndex(0)
        self.model().removeRows(1, self.count() - 1)
        del self._values[1:]
        for value, text in texts.items():
            self._add(value, text)
        self.value = chosen

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 40, 600))
        super().showPopup()

    def _add(self, value: Any, text: str) -> None:
        self._values.append(value)
        self.addItem(text)

    def _mark(self) -> None:
        font = self.font()
        font.setBold(self.currentIndex() > 0)
        self.setFont(font)
