"""Rows and columns, written as the list of what is in them."""

from __future__ import annotations

from types import EllipsisType
from typing import TypeVar

from PySide6.QtWidgets import QBoxLayout, QLayout, QWidget

Boxed = TypeVar("Boxed", bound=QBoxLayout)
LayoutItem = QWidget | QLayout | tuple[QWidget | QLayout, int] | int | EllipsisType


def lay_out(
    layout: Boxed,
    *parts: LayoutItem,
    margins: int | tuple[int, ...] | None = None,
    gap: int | None = None,
) -> Boxed:
    """A pair gives a part its share of spare room. A number is a gap, and `...` takes the rest."""
    if margins is not None:
        layout.setContentsMargins(*(margins,) * 4 if isinstance(margins, int) else margins)
    if gap is not None:
        layout.setSpacing(gap)
    for entry in parts:
        part, share = entry if isinstance(entry, tuple) else (entry, 0)
        if isinstance(part, QWidget):
            layout.addWidget(part, share)
        elif isinstance(part, QLayout):
            layout.addLayout(part, share)
        elif isinstance(part, int):
            layout.addSpacing(part)
        else:
            layout.addStretch()
    return layout
