"""The File menu's ways of getting pieces."""

from __future__ import annotations

from PySide6.QtGui import QAction

from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr


def import_actions(context: Context) -> list[QAction]:
    images = tr("Import images…")
    actions = [make_action(context, images, "Ctrl+O", lambda: context.import_requested.emit([]))]
    actions.append(
        make_action(context, tr("New line…"), "Ctrl+Shift+B", lambda: context.navigate("new_line"))
    )
    if not context.station.is_demo:
        demo = tr("Open the demo")
        actions.append(
            make_action(context, demo, "Ctrl+Shift+D", lambda: context.demo_requested.emit(True))
        )
    return actions
