"""Actions: the one source of menu items, buttons, keys and the sheet of shortcuts."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from app.ui.held_keys import key_watch


def make_action(
    owner: QObject,
    text: str,
    keys: str | list[str],
    on_trigger: Callable[[], object],
    *,
    repeats: bool = False,
) -> QAction:
    """If `owner` is a widget, the keys work while it is visible. A held key fires only once."""
    action = QAction(text, owner)
    action.setShortcuts([QKeySequence(key) for key in ([keys] if isinstance(keys, str) else keys)])
    action.setAutoRepeat(repeats)
    if not repeats:
        action.installEventFilter(key_watch())
    action.triggered.connect(lambda: on_trigger())
    if isinstance(owner, QWidget):
        owner.addAction(action)
    return action


def key_text(action: QAction) -> str:
    """The action's first key, as it is printed on a keyboard."""
    key = action.shortcut()
    if key == QKeySequence("Return"):
        key = QKeySequence("Enter")
    return key.toString(QKeySequence.SequenceFormat.NativeText)


def keyed_actions(owner: QWidget) -> list[QAction]:
    """The actions with a key that `owner` and its visible parts offer."""
    widgets = [owner, *(child for child in owner.findChildren(QWidget) if child.isVisibleTo(owner))]
    offered = dict.fromkeys(action for widget in widgets for action in widget.actions())
    return [action for action in offered if not action.shortcut().isEmpty()]
