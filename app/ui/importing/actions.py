"""The File menu's ways of getting pieces."""

from __future__ import annotations

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QAction

from app.ui.actions import make_action
from app.ui.context import Context


def import_actions(context: Context) -> list[QAction]:
    images = QCoreApplication.translate("Import", "Import images…")
    actions = [make_action(context, images, "Ctrl+O", lambda: context.import_requested.emit([]))]
    if not context.station.is_demo:
        demo = QCoreApplication.translate("Import", "Open the demo")
        actions.append(
            make_action(context, demo, "Ctrl+Shift+D", lambda: context.demo_requested.emit(True))
        )
    return actions
