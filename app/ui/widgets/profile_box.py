"""A choice of profile that says what each built-in one is for."""

from __future__ import annotations

from PySide6.QtCore import QModelIndex, QPersistentModelIndex
from PySide6.QtWidgets import QComboBox, QStyledItemDelegate, QStyleOptionViewItem

from app.ui.messages import tr


def purpose_of(profile: str) -> str:
    """Empty for a plant's own profile."""
    return {
        "any": tr("Any marking that fits an ID format"),
        "coil": tr("Coils painted in an arc, with a laser marker"),
        "billet": tr("Painted billet ends, one or several in an image"),
        "billet-stamped": tr("A stamped billet end"),
        "stamped": tr("Engraved or dot-peened lines"),
        "ring": tr("Text along a circle, with no laser marker"),
        "slab": tr("Painted or sprayed lines in a large photograph"),
        "meter": tr("The counter of a gas meter"),
    }.get(profile, "")


class _WithPurpose(QStyledItemDelegate):
    def initStyleOption(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().initStyleOption(option, index)
        option.text = "  ·  ".join(filter(None, (index.data(), purpose_of(index.data()))))


class ProfileBox(QComboBox):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Profile"))
        self.setItemDelegate(_WithPurpose(self))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()
