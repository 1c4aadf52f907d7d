"""How the window looks for this person."""

from __future__ import annotations

from PySide6.QtWidgets import QComboBox, QFormLayout, QWidget

from app.ui import theme
from app.ui.context import Context


class AppearancePage(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.themes = QComboBox()
        self.themes.setAccessibleName(self.tr("Theme"))
        self.themes.addItem(self.tr("Same as the system"), "system")
        self.themes.addItem(self.tr("Light"), "light")
        self.themes.addItem(self.tr("Dark"), "dark")
        self.themes.setCurrentIndex(max(0, self.themes.findData(theme.chosen_theme())))
        self.themes.currentIndexChanged.connect(self._choose_theme)
        form = QFormLayout(self)
        form.setContentsMargins(0, 8, 0, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        form.addRow(self.tr("&Theme"), self.themes)

    def _choose_theme(self) -> None:
        theme.choose_theme(self.themes.currentData())
        self._context.theme_changed.emit()
