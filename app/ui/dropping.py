"""Files dragged onto the window."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QDropEvent


def local_paths(dropped: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in dropped.urls() if url.isLocalFile()]


def accept_as_copy(event: QDropEvent) -> list[Path]:
    # Never the proposed action: after a move, the file manager would delete the originals.
    event.setDropAction(Qt.DropAction.CopyAction)
    event.accept()
    return local_paths(event.mimeData())
