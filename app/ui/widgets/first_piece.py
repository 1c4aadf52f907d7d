"""The piece that was released with an ID that may be used only once."""

from __future__ import annotations

from PySide6.QtWidgets import QVBoxLayout, QWidget

from app.services.cases import PieceSummary
from app.services.cases.closeups import Closeup
from app.ui import formats
from app.ui.messages import tr
from app.ui.piece.marking_view import MarkingView
from app.ui.widgets.labels import ElidedLabel
from app.ui.widgets.layouts import lay_out


class FirstPiece(QWidget):
    def __init__(self) -> None:
        super().__init__()
        title = tr("Released earlier with this ID")
        self.view = MarkingView(title)
        self.view.setMinimumSize(120, 50)
        self.about = ElidedLabel(role="caption")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        lay_out(column, ElidedLabel(title, "alarm"), (self.view, 1), self.about)
        self.hide()

    def show_piece(self, piece: PieceSummary | None, closeup: Closeup | None) -> None:
        self.setVisible(piece is not None)
        self.view.show_closeup(closeup, absence=tr("No image to show"))
        if piece:
            self.about.setText(f"{formats.date_time(piece.seen_at)}  ·  {piece.file_name}")
