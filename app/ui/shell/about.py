"""What to quote when asking for help: the version, and where this window keeps things."""

from __future__ import annotations

from importlib.metadata import PackageNotFoundError, version

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from app.services.support.logs import log_path
from app.ui import preferences
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.shell.failures import LOG_NAME
from app.ui.widgets.labels import PlainLabel


class AboutSheet(QDialog):
    def __init__(self, parent: QWidget, context: Context) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("About Millmark"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(620)
        form = QFormLayout(self)
        form.setContentsMargins(20, 16, 20, 16)
        form.addRow(PlainLabel(f"Millmark {_version()}", "title"))
        purpose = tr("Reads the IDs on coils and billets, and checks them against tracking.")
        form.addRow(PlainLabel(purpose, "muted", wrap=True))
        places = {
            tr("Database"): context.station.location,
            tr("Log"): log_path(LOG_NAME),
            tr("Window preferences"): preferences.preferences_path(),
        }
        for name, place in places.items():
            field = QLineEdit(str(place), readOnly=True)
            field.setAccessibleName(name)
            form.addRow(name, field)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        form.addRow(buttons)
        buttons.setFocus()


def _version() -> str:
    try:
        return version("millmark")
    except PackageNotFoundError:  # run from a checkout that was never installed
        return ""
