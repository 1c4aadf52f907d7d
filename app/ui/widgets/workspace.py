"""What the window expects of a workspace."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget

from app.ui.context import Context


class Workspace(QWidget):
    """Gets the focus when opened, so set a focus proxy. Refresh in `showEvent`."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.context = context

    def open(self, argument: object) -> None:
        """Show what `Context.navigate` was asked for."""
        raise TypeError(f"{type(self).__name__} takes no argument")
