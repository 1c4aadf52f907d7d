"""A choice of profile that says what each built-in one is for."""

from __future__ import annotations

from PySide6.QtCore import QCoreApplication, QModelIndex, QPersistentModelIndex
from PySide6.QtWidgets import QComboBox, QStyledItemDelegate, QStyleOptionViewItem


def purpose_of(profile: str) -> str:
    """Empty for a plant's own profile."""
    return {
        "any": QCoreApplication.translate("ProfileBox", "Any marking that fits an ID format"),
        "coil": QCoreApplication.translate(
            "ProfileBox", "Coils painted in an arc, with a laser marker"
        ),
        "billet": QCoreApplication.translate(
            "ProfileBox", "Painted billet ends, one or several in an image"
        ),
        "billet-stamped": QCoreApplication.translate("ProfileBox", "A stamped billet end"),
        "stamped": QCoreApplication.translate("ProfileBox", "Engraved or dot-peened lines"),
        "ring": QCoreApplication.translate(
            "ProfileBox", "Text along a circle, with no laser marker"
        ),
        "slab": QCoreApplication.translate(
            "ProfileBox", "Painted or sprayed lines in a large photograph"
        ),
        "meter": QCoreApplication.translate("ProfileBox", "The counter of a gas meter"),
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
        self.setAccessibleName(self.tr("Profile"))
        self.setItemDelegate(_WithPurpose(self))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()
