"""A read-only run of captioned paragraphs."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QTextBlockFormat, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QTextEdit

from app.ui.context import Context
from app.ui.theme import colours


class NotesView(QTextEdit):
    """Its text can be selected and copied, and is never taken for markup."""

    def __init__(self, context: Context, name: str) -> None:
        super().__init__()
        self._notes: Sequence[tuple[str, str]] = ()
        self.setAccessibleName(name)
        self.setReadOnly(True)
        self.setTabChangesFocus(True)
        self.setUndoRedoEnabled(False)
        self.setFrameShape(self.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.document().setDocumentMargin(0)
        context.theme_changed.connect(self._write)

    def show_notes(self, notes: Sequence[tuple[str, str]]) -> None:
        if notes != self._notes:
            self._notes = notes
            self._write()

    def _write(self) -> None:
        muted, spaced = QTextCharFormat(), QTextBlockFormat()
        muted.setForeground(QColor(colours().muted))
        spaced.setTopMargin(12)
        self.clear()
        cursor = QTextCursor(self.document())
        for place, (caption, text) in enumerate(self._notes):
            if place:
                cursor.insertBlock(spaced)
            cursor.insertText(caption, muted)
            if caption:
                cursor.insertBlock(QTextBlockFormat())
            cursor.insertText(text, QTextCharFormat())
        self.moveCursor(QTextCursor.MoveOperation.Start)
