"""How the window looks for this person."""

from __future__ import annotations

from PySide6.QtWidgets import QComboBox, QFormLayout, QWidget

from app.ui import language, theme
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.labels import PlainLabel


class AppearancePage(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.themes = QComboBox()
        self.themes.setAccessibleName(tr("Theme"))
        self.themes.addItem(tr("Same as the system"), "system")
        self.themes.addItem(tr("Light"), "light")
        self.themes.addItem(tr("Dark"), "dark")
        self.themes.setCurrentIndex(max(0, self.themes.findData(theme.chosen_theme())))
        self.themes.currentIndexChanged.connect(self._choose_theme)
        self.languages = QComboBox()
        self.languages.setAccessibleName(tr("Language"))
        self.languages.addItem(tr("Same as the system"), language.SYSTEM)
        for code, name in language.LANGUAGES.items():
            self.languages.addItem(name, code)
        self.languages.setCurrentIndex(self.languages.findData(language.chosen_language()))
        self.languages.currentIndexChanged.connect(self._choose_language)
        self.restart_note = PlainLabel(role="muted")
        form = QFormLayout(self)
        form.setContentsMargins(0, 8, 0, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        form.addRow(tr("&Theme"), self.themes)
        form.addRow(tr("&Language"), self.languages)
        form.addRow("", self.restart_note)

    def _choose_language(self) -> None:
        language.choose_language(self.languages.currentData())
        self.restart_note.setText(tr("The language changes when Millmark is next started."))

    def _choose_theme(self) -> None:
        theme.choose_theme(self.themes.currentData())
        self._context.theme_changed.emit()
