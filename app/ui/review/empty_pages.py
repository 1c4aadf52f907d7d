"""What Review shows when it has no case."""

from __future__ import annotations

from PySide6.QtGui import QAction

from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.empty_state import EmptyState


def welcome_page(context: Context) -> EmptyState:
    demo = make_action(
        context,
        tr("Try the demo"),
        "Ctrl+D",
        lambda: context.demo_requested.emit(True),
    )
    line = make_action(context, tr("New line"), "Ctrl+K", lambda: context.navigate("new_line"))
    return EmptyState(
        tr("Welcome to Millmark"),
        tr(
            "Millmark reads the ID on each piece, passes those it is sure of, and lists the rest "
            "here.\nSet up a new line from a folder of its pictures, or try it on rendered "
            "pieces in a database of their own."
        ),
        [line, demo, _import_action(context)],
    )


def all_clear_page(context: Context, undo: QAction) -> EmptyState:
    return EmptyState(
        tr("No cases waiting"),
        tr("Rejected pieces appear here by themselves. You can also drop images here."),
        [_import_action(context), undo],
    )


def _import_action(context: Context) -> QAction:
    text = tr("Import images")
    return make_action(context, text, "Ctrl+I", lambda: context.import_requested.emit([]))
